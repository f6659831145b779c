//! The code that chooses among entries, and the constant that tries it on every combination.
//!
//! ```text
//! const CLASS0_0: usize = <Shape as Holds<Circle, _>>::INDEX; ..
//! match (a.index(), b.index()) {
//!     (CLASS0_0, CLASS1_0) if { held0 = true; choice.offer(0, 0, 0); break 'chosen } => {}
//!     (CLASS0_1, _) if { if !held0 && guard(a, b) { choice.offer(1, 1, 0); } false } => {}
//!     _ => {}
//! }
//! ```
//!
//! Entries are tried from the most specific down, and one is passed over once a rank that beats it
//! has held. The work is done in the arms' guards, as several entries may apply. All but the variants
//! and the user's guards is constant, so the optimiser is left with a plain `match`.

use super::arguments::{Call, argument};
use super::set::{Entry, Set};
use crate::model::names;
use crate::syntax::generics::names_of;
use crate::syntax::spans::respan;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};
use std::collections::BTreeSet;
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
    let keys = set.declaration.positions.iter().enumerate().map(|(position, at)| {
        let (variants, value) = (variants(set, position), argument(at.index));
        if at.parameter.is_some() { quote!(()) } else { quote!(#variants::index(#value)) }
    });
    let (names, chooser) =
        ((0..keys.len()).map(key), Chooser { set, entries, search, is_constant: false });
    let (indices, search) = (chooser.indices(), chooser.search());
    quote!({ #indices #(let #names = #keys;)* #search })
}

/// Statements that stop the build at a gap among variants, at a tie while no guard holds, and at a
/// method that no argument could reach.
pub fn check(set: &Set, primaries: &[&Entry]) -> TokenStream {
    let (private, declaration) = (&set.home.private, &set.declaration);
    let mut entries = primaries.to_vec();
    entries.retain(|entry| !set.ranks[entry.rank].is_guarded);
    let chooser = Chooser { set, entries: &entries, search: Search::Thorough, is_constant: true };
    let (mut facts, mut axes, mut reachable) = (chooser.indices(), Vec::new(), TokenStream::new());
    for (position, at) in declaration.positions.iter().enumerate() {
        let (classes, variants) = (&set.classes[position], variants(set, position));
        let names = if at.parameter.is_some() {
            let (types, names): (Vec<_>, Vec<_>) =
                classes.iter().map(|it| (&it.ty, &it.spelling)).unzip();
            reachable.extend(quote!(#(#private::can_be_sized::<#types>();)*));
            quote!(&[#(#names,)* "any other type"])
        } else {
            facts.extend(respan(quote!(#private::refuse_any(#variants::REPEATS);), at.ty.span()));
            quote!(#variants::NAMES)
        };
        let taken = chooser.classes(position).map(|class| index_name(position, class));
        let list = names::local(&format!("taken{position}"));
        facts.extend(quote!(let #list = [#(#taken),*];));
        axes.push(quote!(#private::Axis { names: #names, taken: &#list }));
    }

    let (grid, keys, search) = (names::local("grid"), (0..axes.len()).map(key), chooser.search());
    let (name, labels) = (declaration.function.name(), set.labels());
    let allows_gaps = declaration.has_fallback() || declaration.has_type_parameter();
    let finish =
        respan(quote!(#private::Grid::finish(&mut #grid)), declaration.function.sig.ident.span());
    let walk = quote!({
        #facts
        let mut #grid = #private::Grid::new(#name, #labels, [#(#axes),*]);
        while let ::core::option::Option::Some([#(#keys),*]) = #private::Grid::cell(&#grid) {
            #private::Grid::record(&mut #grid, { #search }, #allows_gaps);
        }
        #finish;
    });
    // `cargo check` evaluates only an item.
    let mut precedences = entries.iter().map(|it| &set.methods[it.method].options.precedence);
    if (0..axes.len()).all(|it| chooser.has_patterns(it))
        && precedences.all(|it| fits_an_item(set, it))
    {
        quote!(#reachable const _: () = #walk;)
    } else {
        quote!(#reachable const #walk;)
    }
}

/// Whether [`check`] may take so many steps that rustc would take it for an endless loop.
pub fn is_long_to_check(set: &Set) -> bool {
    let cells = set.classes.iter().map(|classes| classes.len() + 1);
    cells.fold(set.entries.len(), usize::saturating_mul) > 10_000
}

/// A block that tells, without asking a guard, whether some answers of the guards could leave the
/// arguments with a gap or a tie. Each argument is a shared reference.
pub fn may_fail(set: &Set) -> TokenStream {
    let private = &set.home.private;
    let counts = names::numbered("count", set.ranks.len());
    let primaries = set.primaries();
    let tallies = primaries.iter().map(|entry| {
        let positions = set.declaration.positions.iter().enumerate();
        let tests = positions.filter_map(|(position, at)| {
            let class = entry.classes[position]?;
            let Some(parameter) = &at.parameter else {
                return Some(is_variant(set, position, class));
            };
            let ty = set.classes[position][class].as_static();
            Some(quote!(#private::is::<#parameter, #ty>()))
        });
        let count = &counts[entry.rank];
        only_if(&Vec::from_iter(tests), quote!(#count += 1;))
    });
    let ranks = BTreeSet::from_iter(primaries.iter().map(|entry| entry.rank));
    let mut risks = Vec::new();
    for &rank in &ranks {
        let own = &counts[rank];
        let is_rival = |other: &&usize| !set.beats[rank][**other] && !set.beats[**other][rank];
        let rivals = ranks.range(..rank).filter(is_rival).map(|other| &counts[*other]);
        risks.push(quote!(#own > 1 #(|| #own > 0 && #rivals > 0)*));
    }
    if !set.declaration.has_fallback() {
        let unguarded = ranks.iter().filter(|rank| !set.ranks[**rank].is_guarded);
        let unguarded = unguarded.map(|rank| &counts[*rank]);
        risks.push(quote!(true #(&& #unguarded == 0)*));
    }
    quote!({ #(let mut #counts = 0_usize;)* #(#tallies)* false #(|| #risks)* })
}

/// Whether `tokens` name none of the generics around them, as a nested item cannot.
fn fits_an_item(set: &Set, tokens: &impl ToTokens) -> bool {
    let generics = names_of(&set.declaration.function.sig.generics).chain(set.home.parameters());
    !generics.map(Ident::to_string).chain(["Self".into()]).any(|name| mentions(tokens, &name))
}

/// `<Enum as Variants>`
pub fn variants(set: &Set, position: usize) -> TokenStream {
    let (private, ty) = (&set.home.private, &set.declaration.positions[position].ty);
    let whole = set.home.resolve(ty);
    respan(quote!(<#whole as #private::Variants>), ty.span())
}

/// The test whether the enum at `position` now holds the payload `class`.
pub fn is_variant(set: &Set, position: usize, class: usize) -> TokenStream {
    let holds = set.holds(position, class);
    let value = argument(set.declaration.positions[position].index);
    quote!(::core::option::Option::is_some(&#holds::get(&*#value)))
}

pub fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

fn key(position: usize) -> Ident {
    names::local(&format!("key{position}"))
}

fn index_name(position: usize, class: usize) -> Ident {
    names::local(&format!("INDEX{position}_{class}"))
}

fn held(rank: usize) -> Ident {
    names::local(&format!("held{rank}"))
}

fn only_if(conditions: &[TokenStream], statements: TokenStream) -> TokenStream {
    if conditions.is_empty() { statements } else { quote!(if #(#conditions)&&* { #statements }) }
}

impl Chooser<'_> {
    /// The classes at `position` that some entry takes.
    fn classes(&self, position: usize) -> impl Iterator<Item = usize> + use<> {
        BTreeSet::from_iter(self.entries.iter().filter_map(|it| it.classes[position])).into_iter()
    }

    /// Whether the classes at `position` have indices that can be patterns. Only of those does rustc
    /// reliably make a jump table.
    fn has_patterns(&self, position: usize) -> bool {
        let (set, at) = (self.set, &self.set.declaration.positions[position]);
        if at.parameter.is_some() {
            return self.is_constant;
        }
        let classes = set.classes[position].iter().map(|class| &class.ty);
        classes.chain([&set.home.resolve(&at.ty)]).all(|ty| fits_an_item(set, ty))
    }

    /// Names the index of each class.
    fn indices(&self) -> TokenStream {
        let mut statements = TokenStream::new();
        for (position, at) in self.set.declaration.positions.iter().enumerate() {
            let keyword = if self.has_patterns(position) { quote!(const) } else { quote!(let) };
            for class in self.classes(position) {
                let (name, holds) = (index_name(position, class), self.set.holds(position, class));
                let index = match at.parameter {
                    None => quote!(#holds::INDEX),
                    Some(_) if self.is_constant => quote!(#class),
                    Some(_) => continue,
                };
                statements.extend(quote!(#keyword #name: ::core::primitive::usize = #index;));
            }
        }
        statements
    }

    fn search(&self) -> TokenStream {
        let (private, choice) = (&self.set.home.private, names::local("choice"));
        let positions = &self.set.declaration.positions;
        let has_patterns = Vec::from_iter((0..positions.len()).map(|it| self.has_patterns(it)));
        let arms = self.entries.iter().enumerate().map(|(place, entry)| {
            let (mut patterns, mut tests) = (vec![quote!(_); positions.len()], Vec::new());
            for (position, class) in entry.classes.iter().enumerate() {
                let Some(class) = *class else { continue };
                let (key, index) = (key(position), index_name(position, class));
                match &positions[position].parameter {
                    _ if has_patterns[position] => patterns[position] = quote!(#index),
                    None => tests.push(quote!(#key == #index)),
                    Some(parameter) => {
                        let ty = self.set.classes[position][class].as_static();
                        tests.push(quote!(#private::is::<#parameter, #ty>()));
                    }
                }
            }
            let offer = only_if(&tests, self.offer(place));
            quote!((#(#patterns,)*) if { #offer false } => {})
        });
        let (flags, keys) = ((0..self.set.ranks.len()).map(held), (0..positions.len()).map(key));
        quote! {
            let mut #choice = #private::Choice::NONE;
            #(let mut #flags = false;)*
            '__chosen: { match (#(#keys,)*) { #(#arms)* _ => {} } }
            #choice
        }
    }

    fn precedence(&self, entry: &Entry) -> TokenStream {
        let method = &self.set.methods[entry.method];
        let precedence = method.options.precedence();
        if method.known_precedence.is_some() { precedence } else { quote!(const { #precedence }) }
    }

    /// What happens where the arguments have the classes of the entry at `place`.
    fn offer(&self, place: usize) -> TokenStream {
        let (set, entry, choice) = (self.set, self.entries[place], names::local("choice"));
        let private = &set.home.private;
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
            conditions.push(quote!((#(#private::Choice::is_open_to(&#choice, #stakes))||*)));
            // Once the written order leads, the swapped one counts only for what else it rules out.
            let written = set.entries_of(entry.method).next().unwrap_or(entry);
            let adds =
                |it: &&Entry| set.beats[entry.rank][it.rank] && !set.beats[written.rank][it.rank];
            if entry.is_swapped && !self.entries.iter().any(adds) {
                conditions.push(quote!(!#private::Choice::has_method(&#choice, #method)));
            }
            conditions.push(Call { set, entry }.guard());
        }
        let (precedence, flag) = (self.precedence(entry), held(entry.rank));
        // Without the `if`, rustc would call the rest of the arm unreachable.
        let exit = self.is_final(place).then(|| {
            quote!(if true {
                break '__chosen;
            })
        });
        let offer = quote!(#private::Choice::offer(&mut #choice, #number, #method, #precedence););
        let offer = only_if(&none_of(others), quote!(#offer #exit));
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
