//! Every macro, given generated and damaged input: never a panic, and always output that parses.

use crate::model::{Expander, expand};
use crate::{calls, decorator, delegate, dispatch, overload, slice};
use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The alternatives for each `$name`, divided by ` | `.
const GRAMMAR: &[(&str, &str)] = &[
    ("function", "$attr $attr $vis $qualifier fn $name $generics ($params) $output $where $body"),
    ("method", "$attr $attr $vis $qualifier fn $name $generics ($self $params) $output $body"),
    ("neighbour", " |  |  | #[automock] | #[pymethods] | #[a::b]"),
    (
        "block",
        "$neighbour impl $generics $owner $where { $method $method $method const N: u8 = 1; }",
    ),
    (
        "trait_impl",
        "$neighbour impl $generics $trait for $owner { type Output = $type; $method $method }",
    ),
    (
        "trait",
        "Mul | Index | ops::IndexMut | From | TryFrom | PartialEq | AddAssign | Shape | a::B<T, 3> | Neg",
    ),
    ("definition", "$neighbour $vis trait Shape $generics: Any + Send + $trait $where { $method }"),
    (
        "sealed",
        "mod m { #[singledispatch] $qualifier fn f $generics (a: &E, $params) $output $body #[register($registering)] $function } | mod m { use super::*; fn f<T>(a: $type, b: &[T]) -> T $body #[register(f)] fn g(a: $type, b: &[$type]) $output $body }",
    ),
    ("module", "$vis mod m { #![allow(unused)] $function $function use a::b; }"),
    (
        "struct",
        "struct S $generics ($field $type, $field $type); | enum E $generics { A, B($type), #[cfg(a)] C { c: $type }, D(u8, u8) } | struct S $generics $where { $field a: $type, $field r#b: $type } | struct S;",
    ),
    (
        "any",
        "$function | $method | $block | $trait_impl | $definition | $module | $struct | const A: u8 = 1; | use a;",
    ),
    ("field", " | #[base] | #[base(deref)] | #[base = 1] | #[cfg(a)]"),
    (
        "attr",
        " |  |  |  |  |  |  | #[inline] | #[doc = \"a\"] | #[cfg(a)] | #[track_caller] | #[deprecated] | #[expect(a)] | #[wraps($decorators)] | #[register($registering)] | #[singledispatch] | #[returns(Self)] | #[returns(|x| Self(x))] | #[a::b] | #[decorator] | #[overload] | #[primary] | #[multidispatch] | #[must_use] | #[wasm_bindgen] | #[unsafe(no_mangle)] | #[collect(R)]",
    ),
    ("vis", " | pub | pub(crate)"),
    ("qualifier", " |  |  |  | async | unsafe | const | extern \"C\" | async unsafe"),
    ("name", "f | f | f | r#move | mul | index | from | _g"),
    (
        "generics",
        " |  |  |  | <'a> | <T> | <'a, T: ?Sized + 'a, const N: usize> | <S, A, R> | <#[cfg(b)] T>",
    ),
    ("where", " |  |  | where T: A | where Self: Sized, for<'x> &'x T: A"),
    (
        "self",
        " | self, | mut self, | &self, | &self, | #[dispatch] &self, | #[dispatch] mut self, | &'a mut self, | self: Box<Self>, | self: Pin<&mut Self>,",
    ),
    (
        "params",
        " | $param | $param, $param | a: $dyn, $param | a: $dyn, b: $dyn, $param | call: Call<S, A, R>, $param | mut call: Call<S, A, R>",
    ),
    ("param", "$mark $pattern: $type"),
    (
        "mark",
        " |  |  |  |  | #[default] | #[default(a + 1)] | #[dispatch] | #[cfg(a)] | #[inject] | #[outer] | #[variadic]",
    ),
    ("pattern", "a | b | _ | mut c | ref d | (e, _) | P { x, .. } | &g | r#in | h @ 1..=2"),
    (
        "dyn",
        "&dyn Any | &'a mut (dyn Shape + Send + 'a) | Box<dyn Any + Sync> | &(dyn Send + Sync) | Rc<dyn Shape> | &Arc<dyn Any> | &dyn Error | &E | &T",
    ),
    (
        "type",
        "u8 | T | Self | &str | &'static str | &'a mut [T; N] | $dyn | impl A<B = T> | &impl A | Box<str> | fn(&u8) -> &u8 | (u8, $type) | Vec<$type> | <T as A>::B | m!() | *const dyn A | &Box<dyn Any> | Cow<'_, str>",
    ),
    ("output", " |  | -> $type | -> $type | -> ! | -> impl Iterator<Item = &u8> | -> R"),
    (
        "body",
        "; | {} | { next_method!() } | { next_method!(a, b) } | { call.proceed_with(a) } | { f(a, k = 1).g(b) } | { #![allow(a)] self.0 } | { call.proceed() } | { Self::f(call.attempt()?) } | { a. }",
    ),
    ("owner", "S | S<T> | a::S<'_, 3> | &S | [u8] | dyn A"),
    ("crate", " |  |  |  | , crate = ::a::b | , crate = \"a\""),
    ("target", "f | a::f | S::f | Self::f | <u8>::f | S::<u8>::f"),
    (
        "registering",
        "$target | $target | $target, before | $target, after, precedence = -1 | $target, around | $target, T = [u8, dyn A + Send, str], N = [1, {2}] | $target, T = [&'static str] | $target, symmetric, when = self.a(b) > *a | $target, when = let Some(x) = a && x",
    ),
    (
        "decorators",
        "a | a::b(1, self.c), d | skip | self.a.b(c) | a::<u8>(|x| x) | async, a(k = 1) -> $type, b | cache(key = a), requires(a, || b)",
    ),
    ("bound", " | : | : | :: | - | 0 | 1_u8 | a | None | (a) | <T> | , | .. | + | ."),
    ("arguments", " | a | a, k = 1 | k = 1, a | r#in = a, j = |x| x"),
    (
        "call",
        "$target($arguments) | a.f($arguments).await? | a.f::<T>($arguments).g($arguments) | <T as A>::f(a)[0].g($arguments).0 | a + b",
    ),
];

/// `template` with a random alternative from [`GRAMMAR`] for each `$name`.
fn generate(template: &str, random: &mut Rng) -> String {
    let mut pieces = template.split('$');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let ends_name = |character: char| !character.is_alphabetic() && character != '_';
        let end = piece.find(ends_name).unwrap_or(piece.len());
        let (_, rule) = GRAMMAR.iter().find(|(name, _)| *name == &piece[..end]).expect(piece);
        let choices: Vec<&str> = rule.split(" | ").collect();
        text += &generate(choices[random.usize(..choices.len())], random);
        text += &piece[end..];
    }
    text
}

/// Drops, repeats or swaps about one token in `rarity`.
fn damage(tokens: TokenStream, rarity: u32, random: &mut Rng) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for mut token in tokens {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), damage(group.stream(), rarity, random)).into();
        }
        // A lifetime is two tokens here but one to rustc, which never splits it.
        let is_tick =
            |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == '\'');
        let in_lifetime = is_tick(&token) || output.iter().rev().take(2).any(is_tick);
        match random.u32(..3 * rarity) {
            _ if in_lifetime => output.push(token),
            0 => {}
            1 => output.extend([token.clone(), token]),
            2 => output.insert(output.len().saturating_sub(1), token),
            _ => output.push(token),
        }
    }
    output.into_iter().collect()
}

/// An instance of `template`, damaged one time in four.
fn sample(template: &str, rarity: u32, random: &mut Rng) -> TokenStream {
    let tokens = generate(template, random).parse().expect(template);
    if random.u8(..4) == 0 { damage(tokens, rarity, random) } else { tokens }
}

/// Expands the attribute `name` on samples of the templates `options` and `items`.
fn check_attribute(name: &str, expander: Expander, options: &[&str], items: &[&str]) {
    let mut random = Rng::with_seed(name.len() as u64);
    let mut expanded = 0;
    for _ in 0..1000 {
        let options = format!("{} $crate", options[random.usize(..options.len())]);
        let options = sample(&options, 6, &mut random);
        let item = sample(items[random.usize(..items.len())], 40, &mut random);
        let input = format!("#[{name}({options})] {item}");
        let output =
            catch_unwind(AssertUnwindSafe(|| expand(name, expander, options, item.clone())));
        let output = output.unwrap_or_else(|_| panic!("{input} panicked"));
        // rustc parses an item before it expands its attributes, so only then is output needed.
        if parses_but_for_bodies(item) {
            assert!(parses_but_for_bodies(output.clone()), "{input}\n\ngave\n\n{output}");
            expanded += usize::from(!output.to_string().contains("compile_error"));
        }
    }
    assert!(expanded > 50, "#[{name}] accepted only {expanded} items");
}

/// Whether `tokens` parse, once the half-typed body `{ a. }` is mended. Macros pass a body on unread.
fn parses_but_for_bodies(tokens: TokenStream) -> bool {
    syn::parse_str::<syn::File>(&tokens.to_string().replace("a . }", "a }")).is_ok()
}

#[test]
fn overloads() {
    let items = ["$function", "$block", "$trait_impl", "$definition", "$module", "$any"];
    check_attribute(
        "overload",
        overload::overload,
        &["", "", "a::f", "dyn", "dyn f", "trait", "precedence = 1"],
        &items,
    );
    check_attribute("calls", calls::calls, &["f", "f, S::f, .g"], &items);
}

#[test]
fn dispatchers() {
    let options = [
        "",
        "",
        "?Send",
        "convert",
        "promote",
        "sealed, borrowed",
        "sealed",
        "swap(a = b, return = f)",
        "swap()",
        "sealed, swap(a = -a, return = f)",
        "swap(self)",
    ];
    let items = ["$function", "$method", "$block", "$sealed", "$any"];
    check_attribute("singledispatch", dispatch::singledispatch, &options, &items);
    check_attribute("multidispatch", dispatch::multidispatch, &options, &items);
}

#[test]
fn register() {
    let items = ["$function", "$method", "$any"];
    check_attribute("register", dispatch::register, &["$registering"], &items);
}

#[test]
fn class() {
    let options = ["", "skip", "T = [u8, dyn A]", "T = [u8], N = [1]"];
    check_attribute("class", dispatch::class, &options, &["$struct", "$definition", "$any"]);
}

#[test]
fn decorators() {
    let definition =
        "$attr $qualifier fn d<S, A, R>($self call: Call<S, A, R>, $params) -> R $body";
    check_attribute("wraps", decorator::wraps, &["$decorators"], &["$function", "$method", "$any"]);
    check_attribute(
        "decorator",
        decorator::decorator,
        &["", "sync", "sends", "injects = $type"],
        &[definition, "$any"],
    );
}

#[test]
fn collect() {
    let options = ["R", "a::R.b, $target", "R, $call", "R, a, b", ""];
    check_attribute("collect", decorator::collect, &options, &["$function", "$any"]);
}

#[test]
fn delegation() {
    let matched =
        "match self { A(a) => a, B { b } if b.c => b.d(), _ => match self.e { _ => todo!() } }";
    let options =
        ["self.0", "&*self.a.b().await", matched, "self.0, all", "self, call = g", "A, b::C<T>"];
    let items = ["$block", "$trait_impl", "$method", "$struct", "$any"];
    check_attribute("delegate", delegate::delegate, &options, &items);
    check_attribute("delegatable", delegate::delegatable, &[""], &["$definition", "$any"]);
}

#[test]
fn whole_traits() {
    let declaration = "[trait A $generics $where { type B<'b>; #[f] $qualifier fn f $generics ($self $pattern: $type) $output $where; }]";
    let uses = [
        "(self.0, all) $trait_impl",
        "(A) enum E $generics { A($type), B { b: $type } }",
        "(A<'_, $type>) enum E { A($type), B }",
    ];
    let mut random = Rng::with_seed(1);
    for _ in 0..1000 {
        let template = format!("{declaration} {}", uses[random.usize(..uses.len())]);
        let input = sample(&template, 60, &mut random);
        let output = catch_unwind(AssertUnwindSafe(|| delegate::delegated_impl(input.clone())));
        assert!(output.is_ok(), "{input} panicked");
    }
}

#[test]
fn function_like_macros() {
    type Macro = fn(TokenStream) -> TokenStream;
    let macros: [(Macro, &str); 9] = [
        (|input| calls::call(quote!((runtime) #input)), "$call"),
        (|input| dispatch::function_like(quote!(try_call (runtime) #input)), "$call"),
        (|input| dispatch::function_like(quote!(shortcut_call runtime #input)), "&mut a, $call"),
        (|input| slice::slice(quote!(runtime #input)), "$bound $bound $bound $bound $bound"),
        (|input| dispatch::function_like(quote!(dispatcher runtime #input)), "$target"),
        (|input| dispatch::function_like(quote!(is_a runtime #input)), "$type: $trait"),
        (|input| dispatch::function_like(quote!(is_a runtime #input)), "$type: $trait, |a| a.b()"),
        (|input| dispatch::function_like(quote!(add_is_a runtime #input)), "$type: A + Send"),
        (
            |input| dispatch::function_like(quote!(add_method runtime #input)),
            "$registering, move |$params| $output $body",
        ),
    ];
    let mut random = Rng::with_seed(1);
    for (expander, template) in macros.into_iter().cycle().take(5000) {
        let input = sample(template, 4, &mut random);
        let output = expander(input.clone());
        assert!(parses_but_for_bodies(quote!(fn f() { #output })), "{input}\n\ngave\n\n{output}");
    }
}
