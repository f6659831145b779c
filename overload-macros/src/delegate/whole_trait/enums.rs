//! `#[delegate(Trait, ..)]` on an enum.
//!
//! ```text
//! #[delegate(Source)] enum Either<L> { Left(L), Right(File) }
//! // goes on as for
//! #[delegate(match self { Self::Left(value) => value, Self::Right(value) => value }, all)]
//! impl<L> Source for Either<L> where L: Source<Item = <File as Source>::Item> {
//!     type Item = <File as Source>::Item;
//! }
//! ```

use super::instance::{Instance, MissingArgument, is_maybe_sized};
use super::members::{self, Destination};
use super::request::request;
use crate::delegate::fill::Filler;
use crate::delegate::forwarder::Variant;
use crate::delegate::target::Target;
use crate::delegate::wrapper::{Wrapper, is_object, pointee};
use crate::dispatch::WITNESS;
use crate::model::{Block, Context, Function, Item, Member, attributes, configure, names};
use crate::syntax::generics::{self, name_of};
use crate::syntax::guesses;
use crate::syntax::print::display;
use crate::syntax::spans::{call_site_at, generated};
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{
    Error, GenericParam, ItemEnum, ItemImpl, ItemTrait, Path, PathArguments, Token, TraitItemConst,
    TraitItemType, Type, WherePredicate, parse_quote,
};

/// Emits the enum, and hands it to the macro of each trait in `options`.
pub fn request_for_enum(
    context: &mut Context,
    options: TokenStream,
    definition: &ItemEnum,
) -> syn::Result<TokenStream> {
    let runtime = &context.runtime;
    let paths = Punctuated::<Path, Token![,]>::parse_terminated.parse2(options.clone());
    let is_trait = |path: &Path| !path.is_ident("all") && !path.is_ident("self");
    let Some(paths) = paths.ok().filter(|paths| !paths.is_empty() && paths.iter().all(is_trait))
    else {
        let message = "on an enum, `#[delegate]` takes the traits to forward to its variants, as in \
                       `#[delegate(Shape)]`; a target goes on an `impl` block";
        return Err(Error::new_spanned(options, message));
    };
    let again = quote!(#[#runtime::delegate(#options, crate = #runtime)]);
    if let Some(copies) = configure::split_enum(definition, &again) {
        return Ok(copies);
    }

    // The copy must not run the enum's other attributes again.
    let mut copy = definition.clone();
    let variant_attrs = definition.variants.iter().flat_map(|variant| &variant.attrs);
    let all_attrs = definition.attrs.iter().chain(variant_attrs);
    copy.attrs = attributes::allow_deprecated(all_attrs).into_iter().collect();

    let mut output = definition.to_token_stream();
    for path in &paths {
        output.extend(request(context, path, path, &copy));
    }
    for variant in definition.variants.iter().filter(|variant| variant.fields.len() != 1) {
        let name = &variant.ident;
        let message = format!(
            "`{name}` needs exactly one field to forward to: give it one, as in `{name}({name})`, \
             or choose each variant's target with \
             `#[delegate(match self {{ .. }}, all)] impl {} for {} {{}}`",
            display(&paths[0]),
            definition.ident,
        );
        context.error(name, message);
    }
    Ok(output)
}

/// The impl of the trait `declaration`, which the user named as `path`.
pub fn implement(
    context: &mut Context,
    declaration: &Block<ItemTrait>,
    path: Path,
    definition: &ItemEnum,
) -> syn::Result<TokenStream> {
    let place = path.segments.last().map_or(path.span(), |last| last.ident.span());
    let mut block = empty_impl(&path, definition)?;
    let by_hand = impl_by_hand(&declaration.head, &block.head, definition);
    if declaration.head.unsafety.is_some() {
        let name = &declaration.head.ident;
        let message = format!("`{name}` is unsafe to implement, so write its impl:\n{by_hand}");
        return Err(Error::new(place, message));
    }

    let instance =
        Instance::new(&declaration.head, &mut block.head, MissingArgument::MakeGeneric, place)?;
    let path = block.head.trait_.as_ref().map_or(path, |(path, _)| path.clone());
    if is_class(declaration) {
        if generics::names_of(&block.head.generics).next().is_some() {
            let name = &declaration.head.ident;
            let message = format!(
                "`{name}` is a class, and a generic impl of one lists its types in `#[class(..)]`, \
                 so write that impl:\n{by_hand}"
            );
            return Err(Error::new(place, message));
        }
        let runtime = &context.runtime;
        block.head.attrs.push(parse_quote!(#[#runtime::class(crate = #runtime)]));
    }
    let fields = Fields::new(definition, &block.head);
    let mut equalities = Vec::new();
    for member in &declaration.members {
        let Member::Other(_, tokens) = member else { continue };
        if let Ok(declared) = syn::parse2::<TraitItemType>(tokens.clone()) {
            let Some(source) = fields.source_of_types() else { continue };
            let declared: TraitItemType = instance.within(&declared.generics).rewrite(&declared)?;
            let name = &declared.ident;
            let (params, arguments, where_clause) = declared.generics.split_for_impl();
            let value = quote!(<#source as #path>::#name #arguments);
            block.append(quote!(type #name #params = #value #where_clause;));
            if declared.generics.params.is_empty() {
                equalities.push(quote!(#name = #value));
            }
        } else {
            let TraitItemConst { ident, ty, .. } = instance.rewrite(tokens)?;
            let message = format!(
                "`{ident}` cannot be forwarded, as a constant has no variant to choose by: \
                 write `const {ident}: {} = ..;` in an impl that forwards the rest:\n{by_hand}",
                display(&ty)
            );
            context.error(&ident, message);
            // Without the constant, rustc would report that it is missing.
            block.append(quote!(const #ident: #ty = ::core::unreachable!();));
        }
    }

    let has_object = fields.types.iter().any(|ty| pointee(ty).is_some_and(is_object));
    let destination =
        Destination::Variants { count: fields.types.len(), has_object, by_hand: &by_hand };
    members::add_methods(context, declaration, &instance, destination, &mut block);
    let mut predicates = bounds_of_trait(&declaration.head, &instance, &block.head)?;
    predicates.extend(fields.bounds(&path, &equalities, &block));
    if !predicates.is_empty() {
        block.head.generics.make_where_clause().predicates.extend(predicates);
    }

    let (target, variants) = match_variants(definition);
    Ok(Filler::for_enum(&target, &variants).fill_block(context, block))
}

/// Whether the trait has `#[class]`, which its impls then need too.
fn is_class(declaration: &Block<ItemTrait>) -> bool {
    attributes::find(&declaration.head.attrs, "class").is_some()
        || declaration.functions().any(|function| function.sig.ident == WITNESS)
}

fn empty_impl(path: &Path, definition: &ItemEnum) -> syn::Result<Block<ItemImpl>> {
    let attrs = &definition.attrs;
    let name = generated(&definition.ident);
    let (params, arguments, where_clause) = definition.generics.split_for_impl();
    let span = call_site_at(path.span());
    let tokens =
        quote_spanned!(span=> #(#attrs)* impl #params #path for #name #arguments #where_clause {});
    match Item::parse(tokens)? {
        Item::Impl(block) => Ok(block),
        other => Err(other.error("expected a trait")),
    }
}

/// The impl that the attribute stands for, for a message.
fn impl_by_hand(declared: &ItemTrait, head: &ItemImpl, definition: &ItemEnum) -> String {
    let first = definition.variants.first().map(|variant| variant.ident.to_string());
    let first = first.unwrap_or_default();
    let unsafety = if declared.unsafety.is_some() { "unsafe " } else { "" };
    let params = display(&head.generics);
    let path = display(&head.trait_.as_ref().map(|(path, _)| path));
    let ty = display(&head.self_ty);
    format!(
        "#[delegate(match self {{ Self::{first}(value) => value, .. }}, all)]\n\
         {unsafety}impl{params} {path} for {ty} {{ .. }}"
    )
}

/// The `match` that gives each variant's field, and the variants in the order of its arms.
fn match_variants(definition: &ItemEnum) -> (Target, Vec<Variant>) {
    let mut arms = TokenStream::new();
    let mut variants = Vec::new();
    for variant in &definition.variants {
        let name = generated(&variant.ident);
        let fields: Vec<_> = variant.fields.members().zip(&variant.fields).collect();
        if let [(member, field)] = &fields[..] {
            // An error about the target then points at the field's type.
            let value = names::local_at("field", field.ty.span());
            arms.extend(quote!(Self::#name { #member: #value } => #value,));
            variants.push(Variant { name, field: member.clone() });
        } else {
            // It is reported already.
            arms.extend(quote!(Self::#name { .. } => ::core::unreachable!(),));
        }
    }
    (Target::of_arm(parse_quote!(match self { #arms })), variants)
}

/// What the trait asks of its arguments, as far as those are generic in the impl `head`.
fn bounds_of_trait(
    declared: &ItemTrait,
    instance: &Instance,
    head: &ItemImpl,
) -> syn::Result<Vec<WherePredicate>> {
    let mut written = Vec::new();
    for param in &declared.generics.params {
        match param {
            GenericParam::Type(param) => {
                let name = &param.ident;
                let bounds = param.bounds.iter().filter(|bound| !is_maybe_sized(bound));
                written.extend(bounds.map(|bound| quote!(#name: #bound)));
            }
            GenericParam::Lifetime(param) if !param.bounds.is_empty() => {
                written.push(quote!(#param))
            }
            _ => {}
        }
    }
    let clause = declared.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    written.extend(
        clause.map(ToTokens::to_token_stream).filter(|tokens| !tokens.to_string().contains('?')),
    );

    let mut predicates = Vec::new();
    for tokens in written {
        let predicate: WherePredicate = instance.rewrite(&tokens)?;
        let is_generic = matches!(predicate, WherePredicate::Lifetime(_))
            || !generics::mentioned(&head.generics, &predicate).is_empty();
        if is_generic {
            predicates.push(predicate);
        }
    }
    Ok(predicates)
}

/// The types of the variants' fields.
struct Fields<'a> {
    types: Vec<&'a Type>,
    enum_name: &'a Ident,
    /// The type and const parameters of the impl.
    parameters: Vec<String>,
}

impl<'a> Fields<'a> {
    fn new(definition: &'a ItemEnum, head: &ItemImpl) -> Self {
        let variants = definition.variants.iter().filter(|variant| variant.fields.len() == 1);
        let types = variants.flat_map(|variant| &variant.fields).map(|field| &field.ty).collect();
        let parameters = head.generics.params.iter().filter_map(name_of).map(Ident::to_string);
        Self { types, enum_name: &definition.ident, parameters: parameters.collect() }
    }

    fn is_generic(&self, tokens: &impl ToTokens) -> bool {
        self.parameters.iter().any(|name| mentions(tokens, name))
    }

    /// Whether `ty` holds the enum again. A bound on it would depend on itself.
    fn is_recursive(&self, ty: &Type) -> bool {
        mentions(ty, "Self") || mentions(ty, &self.enum_name.to_string())
    }

    /// The type whose associated types the enum takes. A concrete one goes first, as a bound can
    /// make the generic ones agree with it, and a pointer last, as it may lack the trait.
    fn source_of_types(&self) -> Option<TokenStream> {
        let candidates = self.types.iter().filter(|ty| !self.is_recursive(ty));
        let best = candidates.min_by_key(|ty| (pointee(ty).is_some(), self.is_generic(ty)))?;
        let unbounded_pointee = pointee(best).filter(|ty| !self.is_generic(ty) || is_object(ty));
        Some(unbounded_pointee.unwrap_or(best).to_token_stream())
    }

    /// The bounds under which the fields have the trait `path`, with the same associated types.
    fn bounds(
        &self,
        path: &Path,
        equalities: &[TokenStream],
        block: &Block<ItemImpl>,
    ) -> Vec<WherePredicate> {
        let mut constrained = path.clone();
        if let Some(last) = constrained.segments.last_mut().filter(|_| !equalities.is_empty()) {
            let given = match &last.arguments {
                PathArguments::AngleBracketed(list) => list.args.iter().collect(),
                _ => Vec::new(),
            };
            last.arguments =
                PathArguments::AngleBracketed(parse_quote!(<#(#given,)* #(#equalities),*>));
        }
        let extra_bounds = bounds_for_methods(block);
        let source = display(&self.source_of_types());
        let mut predicates = Vec::new();
        for ty in &self.types {
            let is_generic = self.is_generic(ty) || self.is_generic(path);
            if is_generic && !self.is_recursive(ty) && !pointee(ty).is_some_and(is_object) {
                let bound = if display(ty) == source { path } else { &constrained };
                predicates.push(parse_quote!(#ty: #bound #(+ #extra_bounds)*));
            }
        }
        predicates
    }
}

/// The auto traits that the methods in `block` need of a generic field. A method's own `Self: Sync`,
/// which `#[async_trait]` writes, tells rustc nothing of the fields.
fn bounds_for_methods(block: &Block<ItemImpl>) -> Vec<TokenStream> {
    let is_needed = |name: &str, function: &Function| {
        let receiver = function.receiver_type();
        let is_pinned = receiver.is_some_and(|ty| Wrapper::default().pinned_passing(&ty).is_some());
        (is_pinned && name == "Unpin") || members::bounds_self_by(function, name)
    };
    let mut bounds = Vec::new();
    for name in guesses::AUTO_TRAITS {
        if block.functions().any(|function| is_needed(name, function)) {
            let name = format_ident!("{name}");
            bounds.push(quote!(::core::marker::#name));
        }
    }
    bounds
}
