//! `#[overload]` on an inherent `impl` block.
//!
//! ```text
//! impl Shape { fn scale(&mut self, by: f64) { .. }  fn scale(&mut self, by: (f64, f64)) { .. } }
//! // becomes
//! impl Shape { fn __overload_1_scale(..) { .. }  fn __overload_2_scale(..) { .. } }
//! const _: () = {
//!     enum scale {}
//!     /* the impls of each overload */
//!     impl Shape { /* `scale`, and the entry points of `call!` */ }
//! };
//! ```
//!
//! `tests/expansions/overload_methods.expanded.rs` has it in full.

use crate::calls::entry_points::PlainFunction;
use crate::calls::rustdoc::{self, Reach};
use crate::calls::slots::Labels;
use crate::calls::{self, Callable, Definition, FunctionKind};
use crate::model::{Block, Context, Function, Member, attributes, names};
use crate::overload::analysis::standalone::Owner;
use crate::overload::emit::method_set::{self, MethodItems, MethodSet};
use crate::overload::emit::{docs, exported};
use crate::overload::parse::grouping::{self, NameGroup};
use crate::overload::parse::options::OverloadOptions;
use crate::overload::parse::overloads::{self, Overload};
use crate::syntax::generics::name_elided;
use crate::syntax::print::display;
use crate::syntax::spans::generated;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{
    Error, GenericParam, ItemImpl, Lifetime, LifetimeParam, Signature, Type, TypeParamBound,
};

pub fn expand(context: &mut Context, mut block: Block<ItemImpl>) -> TokenStream {
    let owner = owner_of(&block.head);
    let mut constants = TokenStream::new();
    for NameGroup { position, mut functions } in grouping::take_groups(&mut block.members) {
        if functions.len() == 1 && stays_as_written(&functions[0]) {
            let mut function = functions.remove(0);
            OverloadOptions::take_from_method(context, &mut function);
            block.members[position] = Member::Function(Box::new(function));
            continue;
        }
        let set = InherentSet::new(context, &block.head, functions);
        let (members, callables) = set.bodies(context);
        constants.extend(set.constant(context, &owner, &callables));
        block.members[position] = grouping::generated_member(members);
    }
    quote!(#block #constants)
}

/// Whether a method without other overloads is left alone. One without a body is for another
/// attribute to fill in, or for rustc to report.
fn stays_as_written(function: &Function) -> bool {
    !grouping::can_have_entry_points(function)
        || (function.body.is_none() && !grouping::has_helper_attributes(function))
}

/// `#[overload]` on a method whose block does not have it. That serves for defaults alone.
pub fn expand_lone_method(
    context: &mut Context,
    options: &OverloadOptions,
    mut function: Function,
) -> syn::Result<TokenStream> {
    if function.first_default().is_some() && options.set.is_none() && options.dyn_token.is_none() {
        attributes::take(&mut function.attrs, "primary");
        return Ok(calls::single(context, function, FunctionKind::Member));
    }
    let message = "to overload a method, move `#[overload]` to its `impl` block";
    let error = Error::new(Span::call_site(), message);
    if options.set.is_some() {
        // After an `Err` the method is emitted too, and would clash with the one it means to join.
        return Ok(error.into_compile_error());
    }
    Err(error)
}

/// The methods of one name.
struct InherentSet<'a> {
    head: &'a ItemImpl,
    overloads: Vec<Overload>,
    /// The number of arguments of the plain call. `None` if the first overload has that to itself.
    plain_arity: Option<usize>,
}

impl<'a> InherentSet<'a> {
    fn new(context: &mut Context, head: &'a ItemImpl, functions: Vec<Function>) -> Self {
        let path = path_in_docs(&head.self_ty);
        let mut overloads = Vec::new();
        for mut function in functions {
            let options = OverloadOptions::take_from_method(context, &mut function);
            let mut overload = Overload::new(context, &options, function, Definition::with_body);
            overload.definition.path.clone_from(&path);
            overloads.push(overload);
        }
        let has_primary = method_set::settle_primary(context, &mut overloads);
        exported::check_methods(context, &head.attrs, &overloads, has_primary);
        let plain_arity = (!has_primary).then(|| overloads[0].definition.required());
        Self { head, overloads, plain_arity }
    }

    fn has_primary(&self) -> bool {
        self.plain_arity.is_none()
    }

    fn reach(&self, index: usize) -> Reach {
        docs::reach(&self.overloads[index], index == 0, self.plain_arity)
    }

    /// The `cfg` under which stubs with the user's signatures replace the method with the plain name.
    /// Where rustdoc needs the real method, the stubs are still there for their examples to run.
    fn stub_condition(&self) -> TokenStream {
        let needs_real_method = |index: usize| {
            rustdoc::needs_real_function(&self.overloads[index].definition)
                && matches!(self.reach(index), Reach::Plain(_))
        };
        if !self.has_primary() && (0..self.overloads.len()).any(needs_real_method) {
            quote!(doctest)
        } else {
            quote!(doc)
        }
    }

    /// The members that stay in the user's block, and the callables of each overload.
    fn bodies(&self, context: &mut Context) -> (TokenStream, Vec<Vec<Callable>>) {
        let stub_condition = self.stub_condition();
        let has_several = self.overloads.len() > 1;
        let mut members = TokenStream::new();
        let mut all_callables = Vec::new();
        for (index, Overload { definition, .. }) in self.overloads.iter().enumerate() {
            let note = rustdoc::how_to_call(definition, has_several.then(|| self.reach(index)));
            if self.has_primary() && index == 0 {
                let PlainFunction { plain, hidden, callables, .. } =
                    PlainFunction::documented(context, definition, FunctionKind::Member, &note);
                members.extend(quote!(#plain #(#hidden)*));
                all_callables.push(callables);
            } else {
                let stub = rustdoc::stub(definition, &note);
                let hidden_name = names::hidden(&(index + 1).to_string(), definition.name());
                let (hidden, callables) = definition.implement(context, &hidden_name);
                let symbol = exported::method_with_symbol(context, definition, &callables[0]);
                members.extend(quote!(#[cfg(#stub_condition)] #stub #(#hidden)* #symbol));
                all_callables.push(callables);
            }
        }
        (members, all_callables)
    }

    /// The constant beside the user's block, with the set's type, its impls and its entry points.
    fn constant(
        &self,
        context: &mut Context,
        owner: &Owner,
        callables: &[Vec<Callable>],
    ) -> TokenStream {
        // Errors print the set's type, so it has the method's name unless that would hide another.
        let names_in_use = self.tokens_repeated_in_constant();
        let mut name = generated(self.overloads[0].definition.name());
        if mentions(&names_in_use, &name.to_string()) {
            name = format_ident!("method_{name}");
        }
        let mut labels = Labels::declared(&names_in_use);
        let vis = overloads::widest_visibility(self.overloads.iter().map(Overload::function));
        let set = MethodSet {
            owner,
            overloads: &self.overloads,
            callables,
            has_primary: self.has_primary(),
            set_type: name.to_token_stream(),
            set_params: quote!(),
            set_vis: vis.clone(),
        };
        let MethodItems { plain, entry_points, impls } = set.expand(context, &mut labels);

        let plain = plain.map(|plain| {
            let stub_condition = self.stub_condition();
            let summary = docs::summary(&self.overloads, self.plain_arity);
            quote!(#[cfg(not(#stub_condition))] #summary #plain)
        });
        let set_type = (!impls.is_empty()).then(|| quote!(#vis enum #name {}));
        let ItemImpl { attrs, generics, self_ty, .. } = self.head;
        let lints = calls::interface(attrs, &["allow"]);
        let allow_deprecated = overloads::allow_deprecated(&self.overloads);
        let where_clause = &generics.where_clause;
        quote! {
            #(#lints)* #allow_deprecated
            const _: () = {
                #labels #set_type #impls
                impl #generics #self_ty #where_clause { #plain #(#entry_points)* }
            };
        }
    }

    /// The user's types and bounds that the constant repeats. Nothing in it may hide their names.
    fn tokens_repeated_in_constant(&self) -> TokenStream {
        let mut tokens = self.head.to_token_stream();
        for function in self.overloads.iter().map(Overload::function) {
            let Signature { generics, output, .. } = &function.sig;
            let params = function.params().map(|param| &param.ty);
            let where_clause = &generics.where_clause;
            tokens.extend(quote!(#generics #(#params)* #output #where_clause));
        }
        tokens
    }
}

/// What the documentation writes before the name of an associated function of `ty`, as in `Money::`.
fn path_in_docs(ty: &Type) -> String {
    if let Type::Path(path) = types::bare(ty)
        && let Some(last) = path.path.segments.last()
    {
        return format!("{}::", last.ident);
    }
    format!("<{}>::", display(ty))
}

fn owner_of(head: &ItemImpl) -> Owner {
    let mut generics = head.generics.clone();
    let mut ty = (*head.self_ty).clone();
    name_elided(&mut ty, &mut |elided| {
        let lifetime = Lifetime::new(&format!("'__owner{}", generics.params.len()), elided.span());
        generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
        lifetime
    });
    // `impl dyn Trait` is for `dyn Trait + 'static`. Behind `&'a` it would come to mean `+ 'a`.
    if let Type::TraitObject(object) = types::bare(&ty) {
        let has_lifetime =
            object.bounds.iter().any(|bound| matches!(bound, TypeParamBound::Lifetime(_)));
        let lifetime = (!has_lifetime).then(|| quote!(+ 'static));
        ty = Type::Verbatim(quote!((#object #lifetime)));
    }
    Owner { generics, scope: quote!(<#ty>::), ty, is_trait: false, is_public_trait: false }
}
