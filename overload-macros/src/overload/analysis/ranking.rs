//! What the tokens of an overload say about how it takes its arguments, and how it ranks.
//! The runtime's `coercion` and `selection` give these their meaning.

use super::standalone::Standalone;
use crate::calls::slots::keyword;
use crate::calls::{ParamNeed, bucket, marks, signature_of_callable, tail_length};
use crate::syntax::generics::{mentioned, names_of};
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Type, TypeParamBound, TypeTraitObject};

/// The most that the runtime counts, of bare parameters and of generics.
const MOST_COUNTED: usize = 3;

/// The runtime's index has three places for positions, and the others for keywords.
const INDEX: usize = 8;

pub enum Way<'a> {
    Concrete,
    Whole,
    Bare,
    Callable(usize),
    Object(Pointer<'a>, &'a TypeTraitObject),
}

pub enum Pointer<'a> {
    Reference(&'a syn::TypeReference),
    /// `Box`, `Rc` or `Arc`.
    Owning(&'a Ident),
}

impl Way<'_> {
    /// The runtime's type for it, at `position` among the parameters of the overload `tag`.
    pub fn to_type(&self, private: &Ident, tag: &Ident, position: usize) -> TokenStream {
        match self {
            Self::Concrete => quote!(#private::Concrete),
            Self::Whole => quote!(#private::Whole),
            Self::Bare => quote!(#private::Bare),
            Self::Callable(arity) => quote!(#private::Callable<#arity>),
            Self::Object(..) => quote!(#private::Object<#tag, #position>),
        }
    }
}

impl Standalone<'_> {
    /// The way of the parameter at `position`, or of the items of a variadic one.
    pub fn way(&self, position: usize) -> Way<'_> {
        let ty = types::bare(self.item_type(&self.declared, position));
        if let Some(signature) = signature_of_callable(&self.generics, ty) {
            return Way::Callable(signature.inputs.len());
        }
        let (pointer, target) = match ty {
            Type::FnPtr(pointer) => return Way::Callable(pointer.inputs.len()),
            _ if self.is_generic(ty) => return Way::Whole,
            Type::Reference(reference) => (Pointer::Reference(reference), &*reference.elem),
            Type::Path(path) => {
                let target =
                    ["Box", "Rc", "Arc"].iter().find_map(|name| types::argument_of(ty, name));
                let (Some(last), Some(target)) = (path.path.segments.last(), target) else {
                    return Way::Concrete;
                };
                (Pointer::Owning(&last.ident), target)
            }
            _ => return Way::Concrete,
        };
        match (types::bare(target), pointer) {
            // Its arguments could hide a lifetime, which a bound must show.
            (Type::TraitObject(object), _) if self.reveals && display(object).contains('<') => {
                Way::Concrete
            }
            (Type::TraitObject(object), pointer) => Way::Object(pointer, object),
            (target, Pointer::Reference(_)) if self.is_generic(target) => Way::Bare,
            _ => Way::Concrete,
        }
    }

    /// The type in `params` at `position`, or that of its items if it is variadic.
    pub fn item_type<'t>(&self, params: &'t [Type], position: usize) -> &'t Type {
        match (&self.callable.needs[position], &params[position]) {
            (ParamNeed::Variadic, Type::Array(tail)) => &tail.elem,
            (_, ty) => ty,
        }
    }

    /// Whether `ty` is a type parameter, or an associated type of one. A trait's `Self` is neither.
    fn is_generic(&self, ty: &Type) -> bool {
        let Type::Path(path) = ty else { return false };
        let is_owner = self.owner.is_some_and(|it| display(&it.ty) == display(ty));
        let head = path.path.segments.first().map(|head| &head.ident);
        !is_owner
            && (path.qself.is_some()
                || self.generics.type_params().any(|it| Some(&it.ident) == head))
    }

    /// The generics that the parameters mention, but for the length of a tail.
    pub fn generics_of_params(&self) -> Vec<&Ident> {
        let declared = &self.declared;
        let mut names = mentioned(&self.generics, &quote!(#(#declared)*));
        names.retain(|name| **name != tail_length());
        names
    }

    pub fn rank(&self, private: &Ident, precedence: i8) -> TokenStream {
        let is_bare = |&position: &usize| match self.way(position) {
            Way::Whole | Way::Bare => true,
            Way::Callable(_) => {
                self.is_generic(types::bare(self.item_type(&self.declared, position)))
            }
            Way::Concrete | Way::Object(..) => false,
        };
        let bare: Vec<usize> = (0..self.declared.len()).filter(is_bare).collect();
        let tier = match self.callable.tail().is_some() || self.callable.takes_whole_tail {
            true => MOST_COUNTED + 1 + bare.len().min(1),
            false => bare.len().min(MOST_COUNTED),
        };
        let generics = self.generics_of_params().len().min(MOST_COUNTED);
        let is_safe = !self.callable.is_unsafe();
        // A step may test it without choosing it, so the argument must settle all its generics.
        let inherited = self.owner.map_or(0, |it| names_of(&it.generics).count());
        let own = names_of(&self.generics).count() - inherited;
        let contends = (tier, generics, own, precedence, is_safe) == (1, 1, 1, 0, true)
            && !self.reveals
            && self.index().1.is_empty()
            && matches!(self.callable.needs[bare[0]], ParamNeed::Required)
            && !matches!(self.way(bare[0]), Way::Callable(_));
        let is_settled = |at: usize| {
            let text = display(&self.declared[at]);
            bare.contains(&at)
                || ["String", "bool", "char", "str"]
                    .contains(&text.rsplit(' ').next().unwrap_or_default())
        };
        let ties = !bare.is_empty() && (0..self.declared.len()).all(is_settled);
        // rustc checks each literal as a constant of its own, so the defaults are left out.
        let is_ordinary = (precedence, is_safe, contends, ties) == (0, true, false, false);
        if is_ordinary && (tier, generics) == (0, 0) {
            return quote!(#private::Rank);
        }
        let [tier, generics] = [tier, generics].map(Literal::usize_unsuffixed);
        if is_ordinary {
            return quote!(#private::Rank<#tier, #generics>);
        }
        let sign = precedence.signum();
        quote!(#private::Rank<#tier, #generics, { #sign }, { #precedence }, #is_safe, #contends, #ties>)
    }

    /// The index of the runtime's `Facts`, and the generics for the places that keywords share.
    pub fn index(&self) -> (TokenStream, Vec<Ident>) {
        let params = self.callable.function.params().enumerate();
        let keys: Vec<u64> = params.map(|(at, param)| keyword(&param.pat, at).1).collect();
        let mut places: [Vec<&Type>; INDEX] = Default::default();
        if self.callable.tail().is_none() {
            for (position, (key, ty)) in keys.iter().zip(&self.params).enumerate() {
                if position < 3 {
                    places[position].push(ty);
                }
                places[bucket(*key)].push(ty);
            }
        }
        // Single tokens, as each stream that is joined to another takes calls into rustc.
        let tuple = |items| TokenTree::from(Group::new(Delimiter::Parenthesis, items));
        let (empty, mut shared) = (tuple(quote!()), Vec::new());
        let places = places.iter().enumerate().map(|(at, types)| match types[..] {
            [] => empty.clone(),
            [only] => tuple(quote!(#only,)),
            _ => {
                let name = format_ident!("__Shared{at}");
                shared.push(name.clone());
                name.into()
            }
        });
        let (implied, mark) = (self.implied_by_result(), tuple(quote!(#empty,)));
        let rows = [0, 1].map(|row| {
            let marked: Vec<usize> = keys.iter().map(|key| marks(*key)[row]).collect();
            let places = (0..=INDEX).map(|at| if marked.contains(&at) { &mark } else { &empty });
            tuple(quote!(#(#places),*))
        });
        (quote!((#(#places,)* (#(#rows,)* (#(#implied,)*)))), shared)
    }

    /// For a parameter that is a pointer to a trait object: the bounds on `__Sized`, the pointer to
    /// that, and the pointer to the object. `Box` and its like are the standard library's, whatever
    /// the user's name stands for.
    pub fn unsizing(&self, private: &Ident, position: usize) -> Option<Unsizing> {
        let Way::Object(pointer, object) = self.way(position) else { return None };
        let bounds = &object.bounds;
        let is_bounded = bounds.iter().any(|bound| matches!(bound, TypeParamBound::Lifetime(_)));
        let bounds = bounds.iter();
        Some(match pointer {
            Pointer::Reference(reference @ syn::TypeReference { lifetime, mutability, .. }) => {
                Unsizing {
                    bounds: quote!(#(#bounds)+*),
                    from: quote!(&#lifetime #mutability __Sized),
                    to: reference.to_token_stream(),
                    needs_std: false,
                }
            }
            Pointer::Owning(name) => {
                let lifetime = (!is_bounded).then(|| quote!(+ 'static));
                Unsizing {
                    bounds: quote!(#(#bounds)+* #lifetime),
                    from: quote!(#private::#name<__Sized>),
                    to: quote!(#private::#name<#object>),
                    needs_std: true,
                }
            }
        })
    }
}

pub struct Unsizing {
    pub bounds: TokenStream,
    pub from: TokenStream,
    pub to: TokenStream,
    pub needs_std: bool,
}
