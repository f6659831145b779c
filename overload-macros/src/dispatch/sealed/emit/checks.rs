//! Finding gaps and ties without running a method: at compile time, and ahead of a `try_call!`.
//!
//! The check at compile time runs the search on every combination of classes:
//!
//! ```text
//! const _: () = {
//!     let mut grid = Grid::new("area", LABELS, [Axis { names: Shape::NAMES, taken: &[INDEX0_0] }]);
//!     while let Some([key0]) = grid.cell() { grid.record({ /* see `search` */ }, allows_gaps); }
//!     grid.finish();
//! };
//! ```

use super::search::{Extent, Search, class_index, fits_in_an_item, key, only_if};
use crate::dispatch::front::declaration::unsized_bound;
use crate::dispatch::front::method_options::Role;
use crate::dispatch::sealed::model::{Candidate, Dispatcher, PassMode};
use crate::model::names;
use crate::syntax::spans::respan;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::BTreeSet;
use syn::spanned::Spanned;

/// About how many pairs of a candidate and a combination a constant can try before rustc takes it for
/// an endless loop.
const QUICK_CHECK_LIMIT: usize = 10_000;

/// Statements that stop the build at a gap among variants, at a tie while no guard holds, and at a
/// method that no argument could reach.
pub fn at_compile_time(dispatcher: &Dispatcher, primaries: &[&Candidate]) -> TokenStream {
    let mut unguarded = primaries.to_vec();
    unguarded.retain(|candidate| !dispatcher.is_guarded(candidate));
    let search =
        Search { dispatcher, candidates: &unguarded, extent: Extent::Thorough, is_constant: true };
    let sized = assert_classes_are_sized(dispatcher);
    let walk = walk_all_combinations(&search);

    // `cargo check` evaluates only a `const` item. An inline constant may name generics, but its
    // errors wait for a build.
    let has_free_precedence = |candidate: &&Candidate| {
        fits_in_an_item(dispatcher, &dispatcher.method_of(candidate).options.precedence)
    };
    let can_be_item = unguarded.iter().all(has_free_precedence)
        && (0..dispatcher.dispatched().len()).all(|position| search.has_patterns(position));
    if can_be_item { quote!(#sized const _: () = #walk;) } else { quote!(#sized const #walk;) }
}

/// Whether [`at_compile_time`] needs `#[allow(long_running_const_eval)]`.
pub fn is_long_running(dispatcher: &Dispatcher) -> bool {
    let axis_lengths = dispatcher.classes.iter().map(|classes| classes.len() + 1);
    axis_lengths.fold(dispatcher.candidates.len(), usize::saturating_mul) > QUICK_CHECK_LIMIT
}

/// Where a dispatched type parameter is sized, a method for an unsized class could never run.
fn assert_classes_are_sized(dispatcher: &Dispatcher) -> TokenStream {
    let private = &dispatcher.scope.private;
    let has_unsized_bound = |name: &Ident| {
        let of_impl = dispatcher.scope.head.iter().map(|head| &head.generics);
        let mut generics = of_impl.chain([&dispatcher.declared().sig.generics]);
        generics.any(|generics| unsized_bound(generics, name).is_some())
    };
    let mut statements = TokenStream::new();
    for (dispatched, classes) in dispatcher.dispatched().iter().zip(&dispatcher.classes) {
        if let Some(name) = &dispatched.type_parameter
            && !(dispatcher.declaration.may_be_unsized(name) && has_unsized_bound(name))
        {
            let types = classes.iter().map(|class| &class.ty);
            statements.extend(quote!(#(#private::can_be_sized::<#types>();)*));
        }
    }
    statements
}

/// Statements that stop the build where a method cannot have the payload that it names at `position`.
fn refuse_unfit_payloads(dispatcher: &Dispatcher, position: usize) -> TokenStream {
    let private = &dispatcher.scope.private;
    let mut statements = TokenStream::new();
    // A class must lead to one variant.
    for (number, class) in dispatcher.classes[position].iter().enumerate() {
        let holds = dispatcher.holds(position, number);
        statements.extend(respan(quote!(#private::refuse_any(#holds::REPEATS);), class.ty.span()));
    }
    // Moving a payload out would skip the enum's own `drop`.
    let dispatched = &dispatcher.dispatched()[position];
    let moves_payload = |candidate: &Candidate| {
        let role = dispatcher.method_of(candidate).options.role;
        candidate.classes[position].is_some() && matches!(role, Role::Primary | Role::Around)
    };
    if dispatched.mode == PassMode::Owned && dispatcher.candidates.iter().any(moves_payload) {
        let whole = dispatcher.scope.resolve(&dispatched.ty);
        let refusal = quote!({
            use #private::WithoutDrop as _;
            #private::refuse_any(#private::DropProbe::<#whole>::REFUSALS);
        });
        statements.extend(respan(refusal, dispatched.ty.span()));
    }
    statements
}

fn walk_all_combinations(search: &Search) -> TokenStream {
    let dispatcher = search.dispatcher;
    let private = &dispatcher.scope.private;
    let mut statements = search.class_indices();
    let mut axes = Vec::new();
    for (position, dispatched) in dispatcher.dispatched().iter().enumerate() {
        let class_names = if dispatched.is_enum() {
            statements.extend(refuse_unfit_payloads(dispatcher, position));
            let variants = dispatcher.variants(position);
            quote!(#variants::NAMES)
        } else {
            let spellings = dispatcher.classes[position].iter().map(|class| &class.spelling);
            quote!(&[#(#spellings,)* "any other type"])
        };
        let indices =
            search.classes(position).into_iter().map(|class| class_index(position, class));
        let taken = names::local(&format!("taken{position}"));
        statements.extend(quote!(let #taken = [#(#indices),*];));
        axes.push(quote!(#private::Axis { names: #class_names, taken: &#taken }));
    }

    let declaration = &dispatcher.declaration;
    let grid = names::local("grid");
    let name = dispatcher.declared().name();
    let methods = dispatcher.method_descriptions();
    let keys = (0..axes.len()).map(key);
    let choice = search.statements();
    // No list of methods could cover every type that a type parameter may be.
    let allows_gaps = declaration.has_fallback() || declaration.has_type_parameter();
    let finish = quote!(#private::Grid::finish(&mut #grid));
    let finish = respan(finish, dispatcher.declared().sig.ident.span());
    quote!({
        #statements
        let mut #grid = #private::Grid::new(#name, &[#(#methods),*], [#(#axes),*]);
        while let ::core::option::Option::Some([#(#keys),*]) = #private::Grid::cell(&#grid) {
            #private::Grid::record(&mut #grid, { #choice }, #allows_gaps);
        }
        #finish;
    })
}

/// A block that tells, without asking a guard, whether some answers of the guards could leave the
/// arguments with a gap or a tie. Each argument is a shared reference.
pub fn may_fail(dispatcher: &Dispatcher) -> TokenStream {
    let primaries = dispatcher.primaries();

    // For each rank, count the candidates that have the classes of the arguments.
    let counts = names::numbered("count", dispatcher.ranks.len());
    let mut counting = TokenStream::new();
    for candidate in &primaries {
        let classes = candidate.classes.iter().enumerate();
        let tests: Vec<TokenStream> = classes
            .filter_map(|(position, class)| Some(dispatcher.has_class(position, (*class)?)))
            .collect();
        let count = &counts[candidate.rank];
        counting.extend(only_if(&tests, quote!(#count += 1;)));
    }

    // A tie needs two candidates of one rank, or of two ranks that do not beat each other.
    let ranks: BTreeSet<usize> = primaries.iter().map(|candidate| candidate.rank).collect();
    let beats = &dispatcher.rank_beats;
    let mut risks = Vec::new();
    for &rank in &ranks {
        let own = &counts[rank];
        let rivals =
            ranks.range(..rank).filter(|&&other| !beats[rank][other] && !beats[other][rank]);
        let rivals = rivals.map(|&other| &counts[other]);
        risks.push(quote!(#own > 1 #(|| #own > 0 && #rivals > 0)*));
    }
    // A gap needs every candidate that fits to have a guard.
    if !dispatcher.declaration.has_fallback() {
        let unguarded = ranks.iter().filter(|&&rank| !dispatcher.ranks[rank].is_guarded);
        let unguarded = unguarded.map(|&rank| &counts[rank]);
        risks.push(quote!(true #(&& #unguarded == 0)*));
    }
    quote!({ #(let mut #counts = 0_usize;)* #counting false #(|| #risks)* })
}
