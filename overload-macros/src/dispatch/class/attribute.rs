//! `#[class]`: the edges of a trait, an impl or a struct.

use super::edges::{self};
use super::variants::variants;
use crate::dispatch::front::type_lists::{Instance, TypeLists};
use crate::dispatch::object::Object;
use crate::dispatch::paths::Paths;
use crate::model::names::local_at;
use crate::model::{self, Block, Context, Item, attributes, names};
use crate::syntax::generics::rename_lifetimes;
use crate::syntax::guesses::{MARKERS, is_one_of};
use crate::syntax::print::display;
use crate::syntax::types::Substitute;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{
    Error, Generics, ImplItemType, ItemEnum, ItemImpl, ItemStruct, ItemTrait, Member, Meta,
    PathArguments, Token, Type, TypeParamBound, WherePredicate, parse_quote,
};

#[derive(Default)]
struct Options {
    lists: TypeLists,
    skip: Option<Ident>,
}

impl Parse for Options {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut options = Self::default();
        while !input.is_empty() {
            if TypeLists::comes_next(input) {
                options.lists.parse_one(input)?;
            } else if input.cursor().ident().is_some_and(|(word, _)| word == "skip") {
                options.skip = input.parse()?;
            } else {
                return Err(input.error("expected `T = [A, B]` or `skip`; a parent is a supertrait, a trait impl or a `#[base]` field"));
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        match &options.skip {
            Some(skip) if !options.lists.is_empty() => {
                Err(Error::new(skip.span(), "`skip` adds no edges, so it takes no list"))
            }
            _ => Ok(options),
        }
    }
}

/// The types that an item is registered for.
struct Instances<'a>(Vec<Instance>, &'a Generics);

impl Options {
    fn instances<'a>(&self, generics: &'a Generics) -> syn::Result<Instances<'a>> {
        let unlisted = |param: &Ident| {
            format!(
                "only concrete types are in the hierarchy: list them with `#[class({param} = [A, B])]`, or opt out with `#[class(skip)]`"
            )
        };
        let all = if self.skip.is_some() {
            Vec::new()
        } else {
            self.lists.instances(generics, unlisted)?
        };
        Ok(Instances(all, generics))
    }
}

impl Instances<'_> {
    /// Registers what `statements` says for each instance, given a way to make its types concrete.
    fn submit(
        &self,
        context: &Context,
        statements: impl Fn(&dyn Fn(&Type) -> Type) -> TokenStream,
    ) -> TokenStream {
        let runtime = &context.runtime;
        let each = self.0.iter().map(|instance| {
            statements(&|ty| {
                let mut ty = instance.apply(ty);
                rename_lifetimes(&mut ty, self.1, "'static");
                ty
            })
        });
        let world = names::local("state");
        let all = quote!(#runtime::__register_class!(|#world| { #(#each)* }););
        if self.0.is_empty() { TokenStream::new() } else { all }
    }
}

pub fn class(
    context: &mut Context,
    options: TokenStream,
    mut item: Item,
) -> syn::Result<TokenStream> {
    let options = context.check(syn::parse2::<Options>(options));
    // The item is completed even after an error, so that its impls and its users still compile.
    let edges = match &mut item {
        Item::Trait(block) => {
            let name = witness();
            block.append(quote!(#[doc(hidden)] #[allow(dead_code)] fn #name() where Self: ::core::marker::Sized;));
            options.map(|options| of_trait(context, &options, block))
        }
        Item::Impl(block) if block.head.trait_.is_some() => {
            let mut name = witness();
            name.set_span(block.head.trait_.as_ref().map_or(name.span(), |(path, _)| path.span()));
            block.append(quote!(fn #name() {}));
            options.map(|options| of_impl(context, &options, block))
        }
        Item::Struct(item) => {
            let bases = take_bases(item)?;
            let deref = bases.iter().find(|base| base.derefs).map(|base| deref_impls(item, base));
            let edges = options.and_then(|options| {
                let edges = of_struct(context, options, item, &bases);
                context.check(edges)
            });
            Some(Ok(quote!(#deref #edges)))
        }
        Item::Other(tokens) if syn::parse2::<ItemEnum>(tokens.clone()).is_ok() => {
            let enumeration: ItemEnum = syn::parse2(tokens.clone())?;
            let variants = variants(context, &enumeration);
            let ItemEnum { ident, generics, .. } = enumeration;
            options.map(|options| {
                of_type(context, &options, &ident, &generics, &[])
                    .map(|edges| quote!(#variants #edges))
            })
        }
        _ => {
            return Err(
                item.error("`#[class]` goes on a trait, an impl of a trait, a struct or an enum")
            );
        }
    };
    let edges = edges.and_then(|edges| context.check(edges));
    let allowance = match &item {
        Item::Trait(block) => attributes::allow_deprecated(&block.head.attrs),
        Item::Impl(block) => attributes::allow_deprecated(&block.head.attrs),
        Item::Struct(item) => attributes::allow_deprecated(
            item.attrs.iter().chain(item.fields.iter().flat_map(|field| &field.attrs)),
        ),
        other => syn::parse2(other.to_token_stream())
            .ok()
            .and_then(|item: ItemEnum| attributes::allow_deprecated(&item.attrs)),
    };
    Ok(match allowance {
        Some(allowance) => quote!(#item #allowance const _: () = { #edges };),
        None => quote!(#item #edges),
    })
}

/// The item that a `#[class]` trait requires and a `#[class]` impl supplies. rustc quotes its name
/// when either attribute is missing.
fn witness() -> Ident {
    Ident::new("class_attribute_on_both_trait_and_impl", proc_macro2::Span::call_site())
}

fn of_trait(
    context: &Context,
    options: &Options,
    block: &Block<ItemTrait>,
) -> syn::Result<TokenStream> {
    let ItemTrait { ident, generics, supertraits, .. } = &block.head;
    if let (Some(first), None) = (associated_types(&block.members).next(), &options.skip) {
        let message = "a class has no open associated type: write `#[class(skip)]` on this trait, \
                       and each `#[class]` impl still puts its type under `dyn Trait<Item = ..>`";
        return Err(Error::new_spanned(first, message));
    }
    let of_self = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let of_self = of_self.filter_map(|predicate| match predicate {
        WherePredicate::Type(it) if display(&it.bounded_ty) == "Self" => Some(&it.bounds),
        _ => None,
    });
    let parents = supertraits.iter().chain(of_self.flatten()).filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) if !is_one_of(&bound.path, &MARKERS) => {
            Some(edges::object_of(bound))
        }
        _ => None,
    });
    let parents: Vec<Type> = parents.collect();
    let (arguments, world) = (generics.split_for_impl().1, names::local("state"));
    let paths = Paths::new(&context.runtime);
    let private = &paths.private;
    let own = edges::object_of(&quote!(#ident #arguments));
    Ok(options.instances(generics)?.submit(context, |concrete| {
        let own = concrete(&own);
        let edges = parents.iter().map(|parent| edges::edge(&paths, &own, &concrete(parent)));
        let marked = [(true, false), (false, true), (true, true)].into_iter().filter_map(
            |(is_send, is_sync)| {
                let Type::TraitObject(bare) = own.clone() else { return None };
                Some(Object { bare, is_send, is_sync }.hint(&paths))
            },
        );
        quote!(#world.add_trait::<#own>(); #(#private::DispatchState::add_with_auto_traits(#world, #marked);)* #(#edges)*)
    }))
}

fn of_impl(
    context: &Context,
    options: &Options,
    block: &Block<ItemImpl>,
) -> syn::Result<TokenStream> {
    let head = &block.head;
    let mut path = head.trait_.as_ref().map(|(path, _)| path.clone());
    let fixed = associated_types(&block.members).filter_map(|it| syn::parse2(it.clone()).ok());
    for ImplItemType { ident, ty, .. } in fixed {
        match path
            .as_mut()
            .and_then(|path| path.segments.last_mut())
            .map(|last| &mut last.arguments)
        {
            Some(PathArguments::AngleBracketed(list)) => list.args.push(parse_quote!(#ident = #ty)),
            Some(none) => *none = PathArguments::AngleBracketed(parse_quote!(<#ident = #ty>)),
            None => {}
        }
    }
    let mut parent = edges::object_of(&path);
    Substitute { name: "Self", with: &head.self_ty }.visit_type_mut(&mut parent);
    let paths = Paths::new(&context.runtime);
    let edge = |concrete: &dyn Fn(&Type) -> Type| {
        edges::edge(&paths, &concrete(&head.self_ty), &concrete(&parent))
    };
    Ok(options.instances(&head.generics)?.submit(context, edge))
}

/// The `type` items that a trait object has to fix.
fn associated_types(members: &[model::Member]) -> impl Iterator<Item = &TokenStream> {
    members.iter().filter_map(|member| {
        let model::Member::Other(_, tokens) = member else { return None };
        let is_type = tokens.clone().into_iter().next().is_some_and(|it| it.to_string() == "type");
        let needs_size = display(tokens).contains("Self: Sized");
        (is_type && !needs_size).then_some(tokens)
    })
}

struct Base {
    member: Member,
    ty: Type,
    derefs: bool,
}

fn take_bases(item: &mut ItemStruct) -> syn::Result<Vec<Base>> {
    let mut bases: Vec<Base> = Vec::new();
    let members: Vec<Member> = item.fields.members().collect();
    for (field, member) in item.fields.iter_mut().zip(members) {
        let marks = attributes::take(&mut field.attrs, "base");
        let derefs = match &marks[..] {
            [] => continue,
            [_, second, ..] => return Err(Error::new_spanned(second, "`#[base]` is given twice")),
            [mark] => match &mark.meta {
                Meta::Path(_) => false,
                Meta::List(list) if list.tokens.to_string() == "deref" => true,
                _ => {
                    return Err(Error::new_spanned(mark, "expected `#[base]` or `#[base(deref)]`"));
                }
            },
        };
        if derefs && bases.iter().any(|base| base.derefs) {
            let message = "a struct can deref to only one field: write `#[base]` here";
            return Err(Error::new_spanned(&marks[0], message));
        }
        bases.push(Base { member, ty: field.ty.clone(), derefs });
    }
    Ok(bases)
}

fn of_struct(
    context: &Context,
    mut options: Options,
    item: &ItemStruct,
    bases: &[Base],
) -> syn::Result<TokenStream> {
    // A generic wrapper that only wants `Deref` has no types to list.
    let is_generic = item.generics.params.len() > item.generics.lifetimes().count();
    if is_generic && options.lists.is_empty() && bases.iter().any(|base| base.derefs) {
        options.skip = Some(item.ident.clone());
    }
    of_type(context, &options, &item.ident, &item.generics, bases)
}

fn of_type(
    context: &Context,
    options: &Options,
    name: &Ident,
    generics: &Generics,
    bases: &[Base],
) -> syn::Result<TokenStream> {
    let (arguments, world) = (generics.split_for_impl().1, names::local("state"));
    let paths = Paths::new(&context.runtime);
    let private = &paths.private;
    let own: Type = parse_quote!(#name #arguments);
    Ok(options.instances(generics)?.submit(context, |concrete| {
        let own = concrete(&own);
        let edges = bases.iter().map(|Base { member, ty, .. }| {
            let (mut base, label) = (concrete(ty), member.to_token_stream().to_string());
            Substitute { name: "Self", with: &own }.visit_type_mut(&mut base);
            let value = local_at("value", ty.span());
            quote! {
                #private::DispatchState::add_base::<__Derived, #base>(#world, #label, #private::offset_of!(__Derived, #member), |#value| {
                    let _ = &#value.#member;
                    &raw mut #value.#member
                });
            }
        });
        // Named once, so that the offset is surely that of the type that the field is proved for.
        let alias = (!bases.is_empty()).then(|| quote!(type __Derived = #own;));
        let node = edges::node(&paths, &own);
        quote!({ #alias #node #(#edges)* })
    }))
}

fn deref_impls(item: &ItemStruct, Base { member, ty, .. }: &Base) -> TokenStream {
    let (name, (generics, arguments, bounds)) = (&item.ident, item.generics.split_for_impl());
    quote! {
        impl #generics ::core::ops::Deref for #name #arguments #bounds {
            type Target = #ty;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.#member
            }
        }

        impl #generics ::core::ops::DerefMut for #name #arguments #bounds {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.#member
            }
        }
    }
}
