//! The code that chooses among entries, and the constant that tries it on every combination.
//!
//! ```text
//! let key0 = a.index(); let class0_0 = <Shape as Holds<Circle, _>>::INDEX; ..
//! 'chosen: {
//!     if key0 == class0_0 {
//!         if key1 == class1_0 { choice.offer(0, 0, 0); held0 = true; break 'chosen; }
//!     }
//!     if key0 == class0_1 { if !held0 && guard(a, b) { choice.offer(1, 1, 0); } }
//! }
//! ```
//!
//! Entries are tried from the most specific down, and one is passed over once a rank that beats it
//! has held. All but the keys and the guards is constant, so the optimiser is left with a `match`.

use super::arguments::{Call, argument};
use super::home::{self, shown_at};
use super::set::{Entry, Set};
use crate::model::{names, types};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use syn::spanned::Spanned;

/// How far to look once an entry has been offered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Search {
    /// At all that could win or tie.
    Thorough,
    /// No further than is needed where [`check`] has ruled out ties without guards.
    Checked,
    /// No further: the entries are those of one method.
    First,
}

struct Chooser<'a> {
    set: &'a Set<'a>,
    entries: &'a [&'a Entry],
    search: Search,
    /// In a constant, a type parameter has a key like an enum's.
    is_constant: bool,
}

/// A block that gives the `Choice` among `entries`, where each argument is a shared reference.
pub fn choose(set: &Set, entries: &[&Entry], search: Search) -> TokenStream {
    let private = &set.home.private;
    let mut facts = TokenStream::new();
    for (position, at) in set.declaration.positions.iter().enumerate() {
        if at.parameter.is_none() {
            let (key, value, variants) =
                (key(position), argument(at.index), variants(set, position));
            facts.extend(quote!(let #key = #variants::index(#value);));
        }
        for class in classes_among(set, entries, position) {
            let (name, ty) = (class_name(position, class), &set.classes[position][class].ty);
            let fact = match &at.parameter {
                None => index(set, position, class),
                Some(parameter) => {
                    let ty = home::with_lifetimes(ty.clone(), "'static");
                    quote!(#private::is::<#parameter, #ty>())
                }
            };
            facts.extend(quote!(let #name = #fact;));
        }
    }
    let search = Chooser { set, entries, search, is_constant: false }.search();
    quote!({ #facts #search })
}

/// Statements that stop the build at a gap among variants, at a tie while no guard holds, and at a
/// method that no argument could reach.
pub fn check(set: &Set, primaries: &[&Entry]) -> TokenStream {
    let (private, declaration) = (&set.home.private, &set.declaration);
    let entries: Vec<&Entry> =
        primaries.iter().copied().filter(|it| !set.ranks[it.rank].is_guarded).collect();
    let (mut facts, mut axes, mut reachable) = (TokenStream::new(), Vec::new(), TokenStream::new());
    for (position, at) in declaration.positions.iter().enumerate() {
        let classes = classes_among(set, &entries, position);
        let taken: Vec<Ident> = classes.iter().map(|&class| class_name(position, class)).collect();
        let names = if at.parameter.is_some() {
            let all = set.classes[position].iter().map(|class| &class.ty);
            reachable.extend(quote!(#(#private::can_be_sized::<#all>();)*));
            facts.extend(quote!(#(let #taken = #classes;)*));
            let names = set.classes[position].iter().map(|class| &class.spelling);
            quote!(&[#(#names,)* "any other type"])
        } else {
            let indices = classes.iter().map(|&class| index(set, position, class));
            let variants = variants(set, position);

            let refusal = shown_at(quote!(#private::refuse_any(#variants::REPEATS);), at.ty.span());
            facts.extend(quote!(#refusal #(let #taken = #indices;)*));
            quote!(#variants::NAMES)
        };
        let list = names::local(&format!("taken{position}"));
        facts.extend(quote!(let #list = [#(#taken),*];));
        axes.push(quote!(#private::Axis { names: #names, taken: &#list }));
    }

    let search =
        Chooser { set, entries: &entries, search: Search::Thorough, is_constant: true }.search();
    let (grid, keys) = (names::local("grid"), (0..axes.len()).map(key));
    let (name, labels) = (declaration.function.name(), set.labels());
    let allows_gaps =
        declaration.has_fallback() || declaration.positions.iter().any(|it| it.parameter.is_some());
    let finish = shown_at(quote!(#grid.finish()), declaration.function.sig.ident.span());
    let walk = quote!({
        #facts
        let mut #grid = #private::Grid::new(#name, #labels, [#(#axes),*]);
        while let ::core::option::Option::Some([#(#keys),*]) = #grid.cell() {
            #grid.record({ #search }, #allows_gaps);
        }
        #finish;
    });
    // `cargo check` evaluates only an item, which cannot name the generics around it.
    let generics =
        home::parameters(&declaration.function.sig.generics).chain(set.home.parameters());
    let mut outer = generics.map(Ident::to_string).chain(["Self".to_owned()]);
    if outer.any(|name| types::mentions(&walk, &name)) {
        quote!(#reachable const #walk;)
    } else {
        quote!(#reachable const _: () = #walk;)
    }
}

/// `<Enum as Variants>`
pub fn variants(set: &Set, position: usize) -> TokenStream {
    let (private, ty) = (&set.home.private, &set.declaration.positions[position].ty);
    let whole = set.home.resolve(ty);
    shown_at(quote!(<#whole as #private::Variants>), ty.span())
}

pub fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

fn index(set: &Set, position: usize, class: usize) -> TokenStream {
    let holds = set.holds(position, class);
    quote!(#holds::INDEX)
}

fn classes_among(set: &Set, entries: &[&Entry], position: usize) -> Vec<usize> {
    let is_used = |class: &usize| entries.iter().any(|it| it.classes[position] == Some(*class));
    (0..set.classes[position].len()).filter(is_used).collect()
}

fn key(position: usize) -> Ident {
    names::local(&format!("key{position}"))
}

fn class_name(position: usize, class: usize) -> Ident {
    names::local(&format!("class{position}_{class}"))
}

fn held(rank: usize) -> Ident {
    names::local(&format!("held{rank}"))
}

fn only_if(conditions: &[TokenStream], statements: TokenStream) -> TokenStream {
    if conditions.is_empty() { statements } else { quote!(if #(#conditions)&&* { #statements }) }
}

impl Chooser<'_> {
    fn search(&self) -> TokenStream {
        let (private, choice) = (&self.set.home.private, names::local("choice"));
        let (flags, tests) = ((0..self.set.ranks.len()).map(held), self.tests(0, self.entries, 0));
        quote! {
            let mut #choice = #private::Choice::NONE;
            #(let mut #flags = false;)*
            '__chosen: { #tests }
            #choice
        }
    }

    /// Tests `position` and all after it, once for each run of `entries` with one class. `start` is
    /// where these begin among all entries.
    fn tests(&self, position: usize, entries: &[&Entry], mut start: usize) -> TokenStream {
        let Some(at) = self.set.declaration.positions.get(position) else {
            return (start..start + entries.len()).map(|place| self.offer(place)).collect();
        };
        let runs = entries.chunk_by(|one, other| one.classes[position] == other.classes[position]);
        let test = |run: &[&Entry]| {
            let inner = self.tests(position + 1, run, start);
            start += run.len();
            let Some(class) = run[0].classes[position] else { return inner };
            let (key, class) = (key(position), class_name(position, class));
            if at.parameter.is_some() && !self.is_constant {
                quote!(if #class { #inner })
            } else {
                quote!(if #key == #class { #inner })
            }
        };
        runs.map(test).collect()
    }

    fn precedence(&self, entry: &Entry) -> TokenStream {
        let method = &self.set.methods[entry.method];
        let precedence = method.options.precedence();
        if method.known_precedence.is_some() { precedence } else { quote!(const { #precedence }) }
    }

    /// What happens where the arguments have the classes of the entry at `place`.
    fn offer(&self, place: usize) -> TokenStream {
        let (set, entry, choice) = (self.set, self.entries[place], names::local("choice"));
        let (number, method) = (number(entry.number), number(entry.method));
        // Beating is not always transitive, so an entry that is beaten may still have to rule others out.
        let covers = |rank: &usize| {
            set.beats[*rank].iter().zip(&set.beats[entry.rank]).all(|(its, own)| its >= own)
        };
        let beaters = (0..set.ranks.len()).filter(|&rank| set.beats[rank][entry.rank]);
        let (covering, others): (Vec<usize>, Vec<usize>) = beaters.partition(covers);
        let none_of = |ranks: Vec<usize>| {
            Vec::from_iter(ranks.into_iter().map(held).map(|flag| quote!(!#flag)))
        };
        let mut conditions = none_of(covering);
        if set.ranks[entry.rank].is_guarded {
            // The answer matters if this entry could win, or could rule out one that could.
            let beaten = self.entries.iter().filter(|other| set.beats[entry.rank][other.rank]);
            let mut stakes: Vec<TokenStream> =
                beaten.chain([&entry]).map(|it| self.precedence(it)).collect();
            stakes.sort_by_cached_key(ToString::to_string);
            stakes.dedup_by_key(|it| it.to_string());
            conditions.push(quote!((#(#choice.is_open_to(#stakes))||*)));
            if entry.is_swapped && set.entries_of(entry.method).all(|it| it.rank == entry.rank) {
                conditions.push(quote!(!#choice.has_method(#method)));
            }
            conditions.push(Call { set, entry }.guard());
        }
        let (precedence, flag) = (self.precedence(entry), held(entry.rank));
        let exit = self.is_final(place).then(|| quote!(break '__chosen;));
        let offer =
            only_if(&none_of(others), quote!(#choice.offer(#number, #method, #precedence); #exit));
        only_if(&conditions, quote!(#flag = true; #offer))
    }

    /// Whether nothing after the entry at `place` can change the outcome once that has held.
    fn is_final(&self, place: usize) -> bool {
        let (set, entry) = (self.set, self.entries[place]);
        let precedence = |it: &Entry| set.methods[it.method].known_precedence;
        let is_guarded = |it: &Entry| set.ranks[it.rank].is_guarded;
        let cannot_win = |later: &&Entry| {
            if later.method == entry.method {
                return later.number > entry.number;
            }
            set.beats[entry.rank][later.rank]
                || (!is_guarded(entry) && !is_guarded(later))
                    && precedence(later).is_some_and(|it| Some(it) <= precedence(entry))
        };
        match self.search {
            Search::Thorough => false,
            Search::Checked => self.entries[place + 1..].iter().all(cannot_win),
            Search::First => true,
        }
    }
}
