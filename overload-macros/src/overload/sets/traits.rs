//! `#[overload]` on a trait.
//!
//! Each overload becomes a hidden method, which impls provide. The methods that callers use are
//! provided ones. A macro with the trait's name, which one `use` brings along, tells an impl which
//! overload has which hidden name.

use super::trait_impls::{self, MARK};
use crate::calls::entry_points;
use crate::calls::slots::Labels;
use crate::calls::{Definition, param_types, private, rustdoc};
use crate::model::{Block, Context, Function, Member, attributes, names};
use crate::overload::analysis::standalone::Owner;
use crate::overload::emit::docs;
use crate::overload::emit::method_set::{self, Entry, MethodSet, Site};
use crate::overload::emit::selectors::Selector;
use crate::overload::parse::namesakes::{self, take_sets};
use crate::overload::parse::options::{Options, Overload};
use crate::syntax::generics::{as_arguments, in_header, phantom_type, unbounded};
use crate::syntax::print::display;
use crate::syntax::spans::{generated, generated_tokens};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{GenericParam, Generics, ItemTrait, Type, TypeParamBound, parse_quote};

/// Supertraits that rule out `dyn`, or whose associated types an object would have to name.
const NOT_FOR_OBJECTS: &str = "Clone Copy Default Deref DerefMut Deserialize DeserializeOwned Eq \
    From FromStr Future Hash Into IntoIterator Iterator Ord PartialEq PartialOrd Serialize Sized";

pub fn expand(context: &mut Context, mut block: Block<ItemTrait>) -> TokenStream {
    // It makes the methods' futures nameable, and would not see to those that are added here.
    if let [async_trait] = &attributes::take(&mut block.head.attrs, "async_trait")[..] {
        let runtime = &context.runtime;
        return quote!(#async_trait #[#runtime::overload(crate = #runtime)] #block);
    }
    let objects = object_type(&block);
    let head = block.head.clone();
    let module = format_ident!("overloads_of_{}", head.ident, span = Span::call_site());
    let mut expansion = Expansion {
        owner: owner(&head),
        labels: Labels::within(&module),
        has_objects: objects.is_some(),
        needs_attribute: false,
        head,
        module,
        declared: Vec::new(),
        variadic: Vec::new(),
        set_types: TokenStream::new(),
        items: TokenStream::new(),
        selectors: Vec::new(),
    };
    let mut sets = Vec::new();
    for (position, functions) in take_sets(&mut block.members) {
        sets.push((position, expansion.set(context, functions)));
    }
    for (position, (mut functions, entries)) in sets {
        functions.iter_mut().for_each(|function| expansion.reach_unsized_self(function));
        block.members[position] = Member::Other(Vec::new(), quote!(#(#functions)* #entries));
    }
    if expansion.declared.iter().any(|(holder, function)| *holder != function.sig.ident) {
        let mark = Ident::new(MARK, Span::call_site());
        let body = if expansion.needs_attribute { quote!(;) } else { quote!({}) };
        let mark = quote!(#[doc(hidden)] fn #mark(&self) #body);
        block.members.insert(0, Member::Other(Vec::new(), mark));
    }
    let beside = expansion.beside(context, objects);
    quote!(#block #beside)
}

struct Expansion {
    head: ItemTrait,
    owner: Owner,
    /// Holds the types that the trait's signatures name.
    module: Ident,
    labels: Labels,
    has_objects: bool,
    /// False while an impl that was written before the trait had overloads still means the same.
    needs_attribute: bool,
    /// Each function as it was written, and the name under which an impl provides it.
    declared: Vec<(Ident, Function)>,
    /// What hands on a tail is generic, and so stands in a trait of its own, for unsized types too.
    variadic: Vec<Function>,
    set_types: TokenStream,
    items: TokenStream,
    /// The generic methods that an unsized `Self` needs once more, each with the name of its set.
    selectors: Vec<(Ident, Selector)>,
}

impl Expansion {
    /// The members for the functions of one name: those that have the user's bodies, and the others.
    fn set(
        &mut self,
        context: &mut Context,
        functions: Vec<Function>,
    ) -> (Vec<Function>, TokenStream) {
        if let [only] = &functions[..]
            && !namesakes::can_have_entries(only)
        {
            self.declared.push((only.sig.ident.clone(), only.clone()));
            return (functions, TokenStream::new());
        }
        let define = |mut function| {
            let options = Options::take_from_method(context, &mut function);
            let mut overload = Overload::new(context, &options, function, Definition::new);
            overload.definition.path = "Type::".into();
            overload
        };
        let mut overloads: Vec<Overload> = functions.into_iter().map(define).collect();
        let has_primary = method_set::settle_primary(context, &mut overloads);
        let plain_arity = (!has_primary).then(|| overloads[0].definition.required());
        let (first, summary) = (&overloads[0].definition, docs::summary(&overloads, plain_arity));
        let (mut written, mut callables, mut generated_members) =
            (Vec::new(), Vec::new(), Vec::new());
        for (number, Overload { definition, .. }) in overloads.iter().enumerate() {
            let keeps_name = has_primary && number == 0 && definition.is_plain();
            let holder = match keeps_name {
                true => definition.name().clone(),
                false => names::hidden(&(number + 1).to_string(), definition.name()),
            };
            self.needs_attribute |=
                !keeps_name && (number == 0 || definition.function.body.is_none());
            self.declared.push((holder.clone(), definition.function.clone()));
            let (mut functions, mut own) = definition.implement(context, &holder);
            for callable in own.iter_mut().filter(|it| moves_self(&it.function)) {
                let predicates = &mut callable.function.sig.generics.make_where_clause().predicates;
                predicates.push(parse_quote!(Self: ::core::marker::Sized));
            }
            functions.iter_mut().for_each(|it| it.attrs.push(parse_quote!(#[doc(hidden)])));
            match own[0].tail() {
                Some(_) => self.variadic.extend(functions.drain(1..)),
                None => generated_members.extend(functions.drain(1..)),
            }
            if keeps_name {
                functions = vec![definition.written()];
                if overloads.len() > 1 {
                    let others = docs::others(&overloads);
                    functions[0].attrs.extend(rustdoc::only_for_rustdoc(&others));
                }
            }
            written.extend(functions);
            callables.push(own);
        }

        let (module, name) = (&self.module, generated(first.name()));
        let params: Vec<_> = self.head.generics.params.iter().collect();
        let arguments = as_arguments(params.iter().copied());
        let set = quote!(#module::#name<#arguments>);
        let set_params =
            in_header(params.iter().map(|it| unbounded(it)).collect::<Vec<_>>().iter());
        let site = Site {
            owner: &self.owner,
            labels: &mut self.labels,
            set,
            set_params,
            vis: quote!(pub),
        };
        let MethodSet { mut plain, entries, items } =
            MethodSet::new(context, site, &overloads, &callables, has_primary);
        if !items.is_empty() {
            self.set_types.extend(phantom_type(&quote!(pub), &name, &params));
            let deprecation =
                attributes::allow_deprecated(overloads.iter().flat_map(|it| &it.function().attrs));
            self.items.extend(quote!(#deprecation const _: () = { #items };));
        }
        if has_primary && !first.is_plain() {
            let function = entry_points::plain_method(context, &callables[0][0], first.required());
            plain = Some(Entry::Direct(function));
        }

        let mut members: TokenStream = generated_members
            .into_iter()
            .map(|it| self.member(context, &name, Entry::Direct(it)))
            .collect();
        if let Some(plain) = plain {
            let (plain, shown) = (self.member(context, &name, plain), rustdoc::stub_item(first));
            members.extend(quote!(#[cfg(not(doc))] #summary #plain #[cfg(doc)] #summary #shown));
        }
        members.extend(entries.into_iter().map(|entry| self.member(context, &name, entry)));
        (written, members)
    }

    /// `entry` as a provided method, which leaves a trait dyn compatible.
    fn member(&mut self, context: &Context, set: &Ident, entry: Entry) -> TokenStream {
        let sized = quote!(Self: ::core::marker::Sized);
        match entry {
            Entry::Direct(mut function) => {
                let is_generic =
                    !function.generic_arguments().is_empty() || function.receiver().is_none();
                if moves_self(&function) || self.has_objects && is_generic {
                    function.sig.generics.make_where_clause().predicates.push(parse_quote!(#sized));
                }
                function.into_token_stream()
            }
            Entry::Selecting(mut selector) => {
                let is_by_value = selector.receiver.as_ref().is_some_and(is_self);
                if self.has_objects && selector.receiver.is_some() && !is_by_value {
                    self.selectors.push((set.clone(), selector.clone()));
                    let private = private(context);
                    let with: Type = parse_quote!(#private::IfSized<Self>);
                    let mut substitute = types::Substitute { name: "Self", with: &with };
                    selector.receiver.iter_mut().for_each(|ty| substitute.visit_type_mut(ty));
                }
                if self.has_objects || is_by_value {
                    selector.bounds.extend(sized);
                }
                selector.into_token_stream()
            }
        }
    }

    /// In a provided method `Self` may be unsized, so its body gets a trait with the generic methods.
    fn reach_unsized_self(&self, function: &mut Function) {
        let Some(body) = &mut function.body else { return };
        let used =
            self.selectors.iter().filter(|(set, _)| mentions(&body.tokens, &set.to_string()));
        let selectors: Vec<_> = used.map(|(_, selector)| selector).collect();
        if selectors.is_empty() || !mentions(&body.tokens, "self") {
            return;
        }
        body.prepend(self.extension(&format_ident!("__Unsized"), &quote!(#(#selectors)*)));
    }

    /// A trait with `members`, for each type that implements the user's.
    fn extension(&self, extension: &Ident, members: &TokenStream) -> TokenStream {
        let (name, generics) = (&self.head.ident, &self.owner.generics);
        let own = without_defaults(&self.head.generics);
        let (params, arguments) = (in_header(own.params.iter()), as_arguments(own.params.iter()));
        let (own_clause, all, where_clause) =
            (&own.where_clause, in_header(generics.params.iter()), &generics.where_clause);
        quote! {
            trait #extension<#params>: #name<#arguments> #own_clause { #members }
            impl<#all> #extension<#arguments> for __Self #where_clause {}
        }
    }

    fn beside(self, context: &Context, objects: Option<(TokenStream, TokenStream)>) -> TokenStream {
        let (name, variadic) =
            (format_ident!("__Tails{}", self.head.ident, span = Span::call_site()), &self.variadic);
        let tails = (!variadic.is_empty()).then(|| self.extension(&name, &quote!(#(#variadic)*)));
        let Self { head, module, labels, declared, set_types, items, selectors, .. } = self;
        let selectors: Vec<_> = selectors.into_iter().map(|(_, it)| it.made_public()).collect();
        let (runtime, where_clause) = (&context.runtime, &head.generics.where_clause);
        let (send, sync) = (quote!(+ ::core::marker::Send), quote!(+ ::core::marker::Sync));
        let for_objects = objects.filter(|_| !selectors.is_empty()).map(|(params, object)| {
            let auto_traits = [quote!(), send.clone(), sync.clone(), quote!(#send #sync)];
            let selectors = quote!(#(#selectors)*);
            let mut impls =
                quote!(#([#params] [#object #auto_traits] [#where_clause] { #selectors })*);
            // A supertrait may rule out `dyn`, which rustc would report for each parameter here.
            if !head.supertraits.is_empty() {
                impls = generated_tokens(impls, Some(head.ident.span()));
            }
            quote! {
                #[cfg(not(doc))]
                #runtime::__if_the_trait_is_not_for_dyn_give_it_the_supertrait_Sized! { #impls }
            }
        });
        let directory = trait_impls::directory(&head, &declared);
        let vis = &head.vis;
        quote! {
            #[doc(hidden)] #vis mod #module { #labels #set_types }
            #tails #items #for_objects #directory
        }
    }
}

fn without_defaults(generics: &Generics) -> Generics {
    let mut generics = generics.clone();
    for param in &mut generics.params {
        match param {
            GenericParam::Type(param) => param.default = None,
            GenericParam::Const(param) => param.default = None,
            GenericParam::Lifetime(_) => {}
        }
    }
    generics
}

/// Any type that implements the trait.
fn owner(head: &ItemTrait) -> Owner {
    let (mut generics, ty): (_, Type) = (without_defaults(&head.generics), parse_quote!(__Self));
    let (name, arguments) = (&head.ident, as_arguments(head.generics.params.iter()));
    let is_sized = |bound: &TypeParamBound| display(bound).ends_with("Sized");
    let maybe_unsized =
        (!head.supertraits.iter().any(is_sized)).then(|| quote!(+ ?::core::marker::Sized));
    generics.params.push(parse_quote!(__Self: #name<#arguments> #maybe_unsized));
    types::Substitute { name: "Self", with: &ty }.visit_generics_mut(&mut generics);
    Owner {
        generics,
        ty,
        scope: quote!(<__Self>::),
        is_trait: true,
        is_public_trait: matches!(head.vis, syn::Visibility::Public(_)),
    }
}

fn is_self(ty: &Type) -> bool {
    display(ty) == "Self"
}

/// Whether the signature takes or returns a `Self` other than behind a reference.
fn moves_self(function: &Function) -> bool {
    let holds_self = |ty: &Type| !matches!(ty, Type::Reference(_)) && names_self(ty);
    function.receiver_type().is_some_and(|ty| is_self(&ty))
        || function.params().any(|param| holds_self(&param.ty))
        || holds_self(&function.output())
}

/// Whether `ty` has `Self` other than in `Self::Item`.
fn names_self(ty: &Type) -> bool {
    let text = display(ty).replace("Self::", "").replace("Self as", "");
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').any(|word| word == "Self")
}

/// The generics and the bound of the trait's object, unless its tokens show that it has none.
fn object_type(block: &Block<ItemTrait>) -> Option<(TokenStream, TokenStream)> {
    let head = &block.head;
    let rules_out = |bound: &TypeParamBound| match bound {
        TypeParamBound::Trait(bound) => bound.path.segments.last().is_some_and(|last| {
            NOT_FOR_OBJECTS.split(' ').any(|name| last.ident == name) || mentions(last, "Self")
        }),
        _ => false,
    };
    let needs_sized = |generics: &Generics| {
        let mut predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        predicates.any(|it| display(it).starts_with("Self:") && mentions(it, "Sized"))
    };
    let suits = |function: &Function| {
        let mut types = param_types(function).into_iter().chain([function.output()]);
        needs_sized(&function.sig.generics)
            || function.receiver_type().is_some_and(|ty| is_self(&ty))
            || function.receiver().is_some()
                && !function.is_async()
                && function.generic_arguments().is_empty()
                && !types.any(|ty| names_self(&ty) || mentions(&ty, "impl"))
    };
    if head.supertraits.iter().any(rules_out)
        || needs_sized(&head.generics)
        || !block.functions().all(suits)
    {
        return None;
    }
    let (mut names, mut values) = (Vec::new(), Vec::new());
    for member in &block.members {
        let Member::Other(_, tokens) = member else { continue };
        let item: syn::TraitItemType = syn::parse2(tokens.clone()).ok()?;
        if !needs_sized(&item.generics) {
            item.generics.params.is_empty().then_some(())?;
            let (value, bounds) = (format_ident!("__{}", item.ident), item.bounds);
            values.push(quote!(#value: #bounds));
            let name = item.ident;
            names.push(quote!(#name = #value));
        }
    }
    let generics = without_defaults(&head.generics);
    let (name, params, arguments) =
        (&head.ident, in_header(generics.params.iter()), as_arguments(generics.params.iter()));
    Some((quote!(#params #(#values),*), quote!(#name<#arguments #(#names),*>)))
}
