//! `#[overload]` on a trait.
//!
//! Each overload becomes a hidden method, which impls provide. The methods that callers use are
//! provided by the trait.
//!
//! ```text
//! #[overload] trait Sink { fn put(&mut self, byte: u8); fn put(&mut self, text: &str); }
//! // becomes
//! trait Sink {
//!     fn overload_attribute_on_the_impl(&self);      // missing in an impl without the attribute
//!     fn __overload_1_put(&mut self, byte: u8);
//!     fn __overload_2_put(&mut self, text: &str);
//!     fn put<A>(self: &mut IfSized<Self>, byte: A) where Self: Sized, .. { .. }      // a selector
//!     fn put_with_1_argument<..>(..) { .. }          // and the other entry points of `call!`
//! }
//! mod overloads_of_Sink { pub enum put {} }          // the type of each set
//! const _: () = {
//!     impl<__Self: Sink + ?Sized> Takes1<u8, (), &mut __Self> for overloads_of_Sink::put { .. }
//!     ..
//! };
//! impl dyn Sink { pub fn put<A>(..) { .. } .. }      // the selectors again: `trait_objects.rs`
//! macro_rules! Sink { .. }                           // tells impls the hidden names: `trait_macro.rs`
//! ```
//!
//! `tests/expansions/overload_trait.expanded.rs` has it in full.

use super::trait_macro::{self, DeclaredMethod};
use super::trait_objects::{self, ObjectType, is_self, needs_sized_self, without_defaults};
use crate::calls::slots::Labels;
use crate::calls::{Callable, Definition, entry_points, private, rustdoc};
use crate::model::{Block, Context, Function, attributes, names, neighbours};
use crate::overload::analysis::standalone::Owner;
use crate::overload::emit::docs;
use crate::overload::emit::method_set::{self, EntryPoint, MethodItems, MethodSet};
use crate::overload::emit::selectors::Selector;
use crate::overload::parse::grouping::{self, NameGroup};
use crate::overload::parse::options::OverloadOptions;
use crate::overload::parse::overloads::{self, Overload};
use crate::syntax::generics::{as_arguments, in_header, phantom_type, unbounded};
use crate::syntax::guesses;
use crate::syntax::spans::generated;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{GenericParam, ItemTrait, Type, Visibility, parse_quote};

pub fn expand(context: &mut Context, mut block: Block<ItemTrait>) -> TokenStream {
    // `#[async_trait]` must go first: it gives the methods' futures a type, and would not do so for
    // the functions that are added here.
    if let [async_trait] = &attributes::take(&mut block.head.attrs, "async_trait")[..] {
        let runtime = &context.runtime;
        return quote!(#async_trait #[#runtime::overload(crate = #runtime)] #block);
    }

    let mut expansion = TraitExpansion::new(&block);
    let mut sets = Vec::new();
    for NameGroup { position, functions } in grouping::take_groups(&mut block.members) {
        sets.push((position, expansion.expand_set(context, functions)));
    }
    let has_neighbour = neighbours::traits::may_get_impls(&block.head.attrs);
    let mut held_back = TokenStream::new();
    // A body may call any set of the trait, so this waits until all selectors are known.
    for (position, SetMembers { mut written, mut entry_points }) in sets {
        for function in &mut written {
            expansion.give_selectors_to_body(function);
        }
        if has_neighbour {
            held_back.extend(std::mem::take(&mut entry_points));
        }
        block.members[position] = grouping::generated_member(quote!(#(#written)* #entry_points));
    }
    if has_neighbour {
        neighbours::traits::add_members_later(&context.runtime, &mut block.head, &held_back);
    }
    if expansion.declared.iter().any(DeclaredMethod::is_renamed) {
        let body = if expansion.impls_need_attribute { quote!(;) } else { quote!({}) };
        block.members.insert(0, grouping::generated_member(trait_macro::marker_method(body)));
    }
    let beside = expansion.into_items_beside_trait(context);
    quote!(#block #beside)
}

/// What the expansion of a trait collects from its sets.
struct TraitExpansion {
    head: ItemTrait,
    owner: Owner,
    /// `None` if the trait is surely not dyn compatible.
    object: Option<ObjectType>,
    /// The module that has the types which the trait's generated signatures name.
    module: Ident,
    labels: Labels,
    set_types: TokenStream,
    impls: TokenStream,
    associated_items: TokenStream,
    declared: Vec<DeclaredMethod>,
    /// False while an impl that was written before the trait had overloads still means the same.
    impls_need_attribute: bool,
    /// The functions that hand on a variadic tail. They are generic, and would rule out `dyn`, so
    /// they go in an extension trait.
    tail_adapters: Vec<Function>,
    /// The selectors that an unsized `Self` needs once more, each with the name of its set.
    unsized_selectors: Vec<(Ident, Selector)>,
}

/// The members of the trait for the functions of one name.
struct SetMembers {
    /// The functions that the user wrote, most of them under hidden names.
    written: Vec<Function>,
    entry_points: TokenStream,
}

/// What the overloads of one name become, before entry points are added.
#[derive(Default)]
struct HiddenMethods {
    written: Vec<Function>,
    /// The functions that fill in defaults.
    adapters: Vec<Function>,
    /// The callables of each overload.
    callables: Vec<Vec<Callable>>,
}

impl TraitExpansion {
    fn new(block: &Block<ItemTrait>) -> Self {
        let head = block.head.clone();
        let module = format_ident!("overloads_of_{}", head.ident, span = Span::call_site());
        Self {
            owner: any_implementor(&head),
            object: trait_objects::object_type(block),
            labels: Labels::within(&module),
            head,
            module,
            set_types: TokenStream::new(),
            impls: TokenStream::new(),
            associated_items: trait_macro::associated_items(block),
            declared: Vec::new(),
            impls_need_attribute: false,
            tail_adapters: Vec::new(),
            unsized_selectors: Vec::new(),
        }
    }

    /// Expands the `functions` that share a name.
    fn expand_set(&mut self, context: &mut Context, functions: Vec<Function>) -> SetMembers {
        if let [only] = &functions[..]
            && !grouping::can_have_entry_points(only)
        {
            let name_in_impls = only.sig.ident.clone();
            self.declared.push(DeclaredMethod { name_in_impls, function: only.clone() });
            return SetMembers { written: functions, entry_points: TokenStream::new() };
        }

        let mut overloads = Vec::new();
        for mut function in functions {
            let options = OverloadOptions::take_from_method(context, &mut function);
            let mut overload = Overload::new(context, &options, function, Definition::new);
            overload.definition.path = "Type::".into();
            overloads.push(overload);
        }
        let has_primary = method_set::settle_primary(context, &mut overloads);
        let first = &overloads[0].definition;
        let name = generated(first.name());

        let HiddenMethods { written, adapters, callables } =
            self.hide_overloads(context, &overloads, has_primary);
        let MethodItems { mut plain, entry_points, impls } =
            self.method_items(context, &name, &overloads, &callables, has_primary);
        self.add_set_type_and_impls(&name, &overloads, impls);
        // A primary overload with defaults has a hidden name, and a shorter method stands for it.
        if has_primary && !first.is_plain() {
            let method = entry_points::plain_method(context, &callables[0][0], first.required());
            plain = Some(EntryPoint::Direct(method));
        }

        let mut members = TokenStream::new();
        for adapter in adapters {
            members.extend(self.provided_function(adapter));
        }
        if let Some(plain) = plain {
            let plain = self.provided_entry_point(context, &name, plain);
            let summary = docs::summary(&overloads, (!has_primary).then(|| first.required()));
            let stub = rustdoc::stub_item(first);
            members.extend(quote!(#[cfg(not(doc))] #summary #plain #[cfg(doc)] #summary #stub));
        }
        for entry_point in entry_points {
            members.extend(self.provided_entry_point(context, &name, entry_point));
        }
        SetMembers { written, entry_points: members }
    }

    /// Gives each overload the name under which impls provide it.
    fn hide_overloads(
        &mut self,
        context: &mut Context,
        overloads: &[Overload],
        has_primary: bool,
    ) -> HiddenMethods {
        let mut methods = HiddenMethods::default();
        for (index, Overload { definition, .. }) in overloads.iter().enumerate() {
            let keeps_name = has_primary && index == 0 && definition.is_plain();
            let name_in_impls = if keeps_name {
                definition.name().clone()
            } else {
                names::hidden(&(index + 1).to_string(), definition.name())
            };
            let is_required = definition.function.body.is_none();
            if !keeps_name && (index == 0 || is_required) {
                self.impls_need_attribute = true;
            }

            let (mut functions, mut callables) = definition.implement(context, &name_in_impls);
            let function = definition.function.clone();
            self.declared.push(DeclaredMethod { name_in_impls, function });
            for callable in &mut callables {
                if needs_sized_self(&callable.function) {
                    require_sized_self(&mut callable.function);
                }
            }
            for function in &mut functions {
                function.attrs.push(parse_quote!(#[doc(hidden)]));
            }

            // The first function has the user's body.
            let adapters = functions.split_off(1);
            if callables[0].tail().is_some() {
                self.tail_adapters.extend(adapters);
            } else {
                methods.adapters.extend(adapters);
            }
            if keeps_name {
                methods.written.push(documented_primary(overloads));
            } else {
                methods.written.extend(functions);
            }
            methods.callables.push(callables);
        }
        methods
    }

    fn method_items(
        &mut self,
        context: &mut Context,
        name: &Ident,
        overloads: &[Overload],
        callables: &[Vec<Callable>],
        has_primary: bool,
    ) -> MethodItems {
        let module = &self.module;
        let params = &self.head.generics.params;
        let arguments = as_arguments(params.iter());
        let unbounded_params: Vec<GenericParam> = params.iter().map(unbounded).collect();
        let set = MethodSet {
            owner: &self.owner,
            overloads,
            callables,
            has_primary,
            set_type: quote!(#module::#name<#arguments>),
            set_params: in_header(unbounded_params.iter()),
            set_vis: quote!(pub),
        };
        set.expand(context, &mut self.labels)
    }

    fn add_set_type_and_impls(&mut self, name: &Ident, overloads: &[Overload], impls: TokenStream) {
        if impls.is_empty() {
            return;
        }
        let params: Vec<&GenericParam> = self.head.generics.params.iter().collect();
        self.set_types.extend(phantom_type(&quote!(pub), name, &params));
        let allow_deprecated = overloads::allow_deprecated(overloads);
        self.impls.extend(quote!(#allow_deprecated const _: () = { #impls };));
    }

    /// `entry_point` of the set `set_name` as a provided method that leaves the trait dyn compatible.
    fn provided_entry_point(
        &mut self,
        context: &Context,
        set_name: &Ident,
        entry_point: EntryPoint,
    ) -> TokenStream {
        match entry_point {
            EntryPoint::Direct(function) => self.provided_function(function),
            EntryPoint::Selector(selector) => self.provided_selector(context, set_name, selector),
        }
    }

    fn provided_function(&self, mut function: Function) -> TokenStream {
        let rules_out_dyn =
            !function.generic_arguments().is_empty() || function.receiver().is_none();
        if needs_sized_self(&function) || (self.object.is_some() && rules_out_dyn) {
            require_sized_self(&mut function);
        }
        function.into_token_stream()
    }

    fn provided_selector(
        &mut self,
        context: &Context,
        set_name: &Ident,
        mut selector: Selector,
    ) -> TokenStream {
        let has_object = self.object.is_some();
        let takes_self_by_value = selector.receiver.as_ref().is_some_and(is_self);
        if has_object && selector.receiver.is_some() && !takes_self_by_value {
            self.unsized_selectors.push((set_name.clone(), selector.clone()));
            // On `dyn Trait`, rustc would find this method and then fail on `Self: Sized`. With
            // `IfSized<Self>` in its receiver, rustc passes over it and finds the copy.
            let private = private(context);
            let if_sized: Type = parse_quote!(#private::IfSized<Self>);
            if let Some(receiver) = &mut selector.receiver {
                types::Substitute { name: "Self", with: &if_sized }.visit_type_mut(receiver);
            }
        }
        // A generic method rules out `dyn` unless it has this bound.
        if has_object || takes_self_by_value {
            selector.bounds.extend(quote!(Self: ::core::marker::Sized));
        }
        selector.into_token_stream()
    }

    /// In a provided method `Self` may be unsized, so its body could not call the trait's selectors.
    /// This declares an extension trait in that body, with copies of those that it mentions.
    fn give_selectors_to_body(&self, function: &mut Function) {
        let Some(body) = &mut function.body else { return };
        let mut selectors = TokenStream::new();
        for (set_name, selector) in &self.unsized_selectors {
            if mentions(&body.tokens, &set_name.to_string()) {
                selector.to_tokens(&mut selectors);
            }
        }
        if !selectors.is_empty() && mentions(&body.tokens, "self") {
            body.prepend(self.extension_trait(&format_ident!("__Unsized"), &selectors));
        }
    }

    /// A trait `name` with `members`, and its impl for each type that implements the user's trait.
    fn extension_trait(&self, name: &Ident, members: &TokenStream) -> TokenStream {
        let supertrait = &self.head.ident;
        let generics = without_defaults(&self.head.generics);
        let params = in_header(generics.params.iter());
        let arguments = as_arguments(generics.params.iter());
        let where_clause = &generics.where_clause;
        let impl_params = in_header(self.owner.generics.params.iter());
        let impl_where_clause = &self.owner.generics.where_clause;
        quote! {
            trait #name<#params>: #supertrait<#arguments> #where_clause { #members }
            impl<#impl_params> #name<#arguments> for __Self #impl_where_clause {}
        }
    }

    fn into_items_beside_trait(self, context: &Context) -> TokenStream {
        let tail_trait = (!self.tail_adapters.is_empty()).then(|| {
            let name = format_ident!("__Tails{}", self.head.ident, span = Span::call_site());
            let adapters = &self.tail_adapters;
            self.extension_trait(&name, &quote!(#(#adapters)*))
        });
        let Self { head, object, module, labels, set_types, impls, .. } = self;
        let selectors = self.unsized_selectors.into_iter().map(|(_, selector)| selector).collect();
        let object_impls = object.map(|object| object.inherent_impls(context, &head, selectors));
        let trait_macro = trait_macro::declare(&head, &self.associated_items, &self.declared);
        let vis = &head.vis;
        quote! {
            #[doc(hidden)] #vis mod #module { #labels #set_types }
            #tail_trait #impls #object_impls #trait_macro
        }
    }
}

/// The first of `overloads` as the user wrote it, with the others in its documentation.
fn documented_primary(overloads: &[Overload]) -> Function {
    let mut function = overloads[0].definition.written();
    if overloads.len() > 1 {
        let note = docs::note_on_primary_method(overloads);
        function.attrs.extend(rustdoc::only_for_rustdoc(&note));
    }
    function
}

fn require_sized_self(function: &mut Function) {
    let where_clause = function.sig.generics.make_where_clause();
    where_clause.predicates.push(parse_quote!(Self: ::core::marker::Sized));
}

/// The owner of a trait's overloads: a generic `__Self` that implements the trait.
fn any_implementor(head: &ItemTrait) -> Owner {
    let name = &head.ident;
    let arguments = as_arguments(head.generics.params.iter());
    let is_sized = head.supertraits.iter().any(guesses::is_sized_bound);
    let maybe_unsized = (!is_sized).then(|| quote!(+ ?::core::marker::Sized));

    let ty: Type = parse_quote!(__Self);
    let mut generics = without_defaults(&head.generics);
    generics.params.push(parse_quote!(__Self: #name<#arguments> #maybe_unsized));
    types::Substitute { name: "Self", with: &ty }.visit_generics_mut(&mut generics);
    Owner {
        generics,
        ty,
        scope: quote!(<__Self>::),
        is_trait: true,
        is_public_trait: matches!(head.vis, Visibility::Public(_)),
    }
}
