//! What the syntax of a parameter suggests about its type. The runtime has rustc check each hint.

use super::paths::Paths;
use crate::model::Function;
use crate::syntax::guesses::{NOT_BOXES, is_one_of, may_hide_a_lifetime};
use crate::syntax::print::display;
use crate::syntax::spans::mixed_site_at;
use crate::syntax::types::{self, bare};
use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{
    GenericArgument, Generics, Lifetime, PathArguments, Type, TypeParamBound, TypeTraitObject,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pointer {
    Shared,
    Exclusive,
    Boxed,
    /// `Rc` or `Arc`.
    Counted,
}

/// Splits `&T`, `&mut T`, `Box<T>`, `Rc<T>` and `Arc<T>`.
pub fn pointee(ty: &Type) -> Option<(Pointer, &Type)> {
    let path = match bare(ty) {
        Type::Reference(to) if to.mutability.is_some() => {
            return Some((Pointer::Exclusive, bare(&to.elem)));
        }
        Type::Reference(to) => return Some((Pointer::Shared, bare(&to.elem))),
        Type::Path(path) if is_one_of(&path.path, &["Box", "Rc", "Arc"]) => &path.path,
        _ => return None,
    };
    let pointer = if is_one_of(path, &["Box"]) { Pointer::Boxed } else { Pointer::Counted };
    let PathArguments::AngleBracketed(arguments) = &path.segments.last()?.arguments else {
        return None;
    };
    match Vec::from_iter(&arguments.args)[..] {
        [GenericArgument::Type(contents)] => Some((pointer, bare(contents))),
        _ => None,
    }
}

/// The trait object behind one of those pointers.
pub fn dyn_pointee(ty: &Type) -> Option<(Pointer, Object)> {
    match pointee(ty)? {
        (pointer, Type::TraitObject(object)) => Some((pointer, Object::new(object))),
        _ => None,
    }
}

/// A trait object. `Send` and `Sync` make no class of their own, so they are set apart.
#[derive(Clone)]
pub struct Object {
    /// Without those, and without its lifetime.
    pub bare: TypeTraitObject,
    pub is_send: bool,
    pub is_sync: bool,
}

impl Object {
    pub fn new(object: &TypeTraitObject) -> Self {
        let is = |bound: &TypeParamBound, names: &[&str]| matches!(bound, TypeParamBound::Trait(bound) if is_one_of(&bound.path, names));
        let is_class = |bound: &&TypeParamBound| {
            matches!(bound, TypeParamBound::Trait(_)) && !is(bound, &["Send", "Sync"])
        };
        let has_class = object.bounds.iter().any(|bound| is_class(&bound));
        let bounds = object.bounds.iter().filter(|bound| !has_class || is_class(bound));
        let bare = TypeTraitObject { bounds: bounds.cloned().collect(), ..object.clone() };
        let has = |name| has_class && object.bounds.iter().any(|bound| is(bound, &[name]));
        Self { is_send: has("Send"), is_sync: has("Sync"), bare }
    }

    /// Whether the last name of one of its traits passes `test`.
    pub fn has_trait(&self, test: impl Fn(&str) -> bool) -> bool {
        self.bare.bounds.iter().any(|bound| match bound {
            TypeParamBound::Trait(bound) => {
                bound.path.segments.last().is_some_and(|it| test(&it.ident.to_string()))
            }
            _ => false,
        })
    }

    /// With the real `Send` and `Sync`, whatever those names mean to the user.
    pub fn marked(&self, paths: &Paths) -> TokenStream {
        let (private, bare) = (&paths.private, &self.bare);
        let send = self.is_send.then(|| quote!(+ #private::Send));
        let sync = self.is_sync.then(|| quote!(+ #private::Sync));
        quote!(#bare #send #sync)
    }

    /// The hint at its class.
    pub fn hint(&self, paths: &Paths) -> TokenStream {
        let (private, Self { bare, is_send, is_sync }) = (&paths.private, self);
        let marked = self.marked(paths);
        match is_send | is_sync {
            true => {
                quote!(#private::with_auto_traits::<#marked, #bare, #is_send, #is_sync>(|__pointer| __pointer as _))
            }
            false => quote!(#private::Unsized),
        }
    }
}

/// A parameter of a method, whether or not its dispatcher dispatches on it.
pub struct Parameter {
    /// Its type, with lifetimes left to inference.
    pub ty: Type,
    /// The runtime's hint at how it is made from a dispatched argument.
    pub hint: TokenStream,
    /// What is known of the hint's type. Left open, rustc would guess it and then report a mismatch.
    pub outline: TokenStream,
    /// The kind of reference, if it is one that borrows the argument.
    pub borrows: Option<Pointer>,
}

/// What to take a class for that is only a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Named {
    /// A method's own class: a concrete type, unless rustc finds an alias of something else.
    Class,
    /// The declared class, as a fallback has it.
    Declared,
}

impl Parameter {
    /// `generics` declares the lifetimes to leave to inference.
    pub fn new(paths: &Paths, ty: &Type, generics: &Generics, named: Named) -> Self {
        let private = &paths.private;
        let mut ty = ty.clone();
        rename_lifetimes(&mut ty, generics, "'_");
        let Some((pointer, pointee)) = pointee(&ty) else {
            let hint = match bare(&ty) {
                Type::Path(path) if is_one_of(&path.path, &NOT_BOXES) => None,
                Type::Path(_) | Type::Macro(_) => {
                    let outline = paths.probe(&ty, quote!(HINT));
                    let class = paths.probe(&ty, quote!(POINTEE));
                    Some(quote!(#private::with_class(#outline, #class)))
                }
                _ => None,
            };
            let outline = if hint.is_some() { quote!(_) } else { quote!(#private::Value<_>) };
            return Self {
                outline,
                hint: hint.unwrap_or(quote!(#private::Value(#private::Concrete))),
                borrows: None,
                ty,
            };
        };
        let class = match pointee {
            Type::TraitObject(object) => Object::new(object).hint(paths),
            Type::Path(path) if is_one_of(&path.path, &["str"]) => quote!(#private::Str),
            Type::Slice(_) => quote!(#private::Unfit),
            // A box of a trait object is opened, so no argument ever has that class.
            _ if matches!(dyn_pointee(pointee), Some((Pointer::Boxed, _))) => {
                quote!(#private::Unfit)
            }
            _ if named == Named::Declared => quote!(#private::Unsized),
            _ if matches!(self::pointee(pointee), Some((Pointer::Counted, _))) => {
                quote!(#private::Pointing)
            }
            Type::Path(path) if !is_one_of(&path.path, &NOT_BOXES) => {
                paths.probe(pointee, quote!(CLASS))
            }
            _ => quote!(#private::Concrete),
        };
        let is_static = matches!(bare(&ty), Type::Reference(reference)
            if pointer == Pointer::Shared && reference.lifetime.as_ref().is_some_and(|it| it.ident == "static"));
        let (outline, borrows) = match pointer {
            Pointer::Boxed => (quote!(Boxed), None),
            Pointer::Shared | Pointer::Exclusive if !is_static => (quote!(Borrow), Some(pointer)),
            _ => (quote!(Value), None),
        };
        // `&mut dyn T` ties the object's lifetime to the reference's, which a reborrow could not shorten.
        if borrows.is_some() && object_lifetime(&ty).is_some_and(|lifetime| lifetime.is_none()) {
            set_object_lifetime(&mut ty, "'_");
        }
        Self {
            ty,
            hint: quote!(#private::#outline(#class)),
            outline: quote!(#private::#outline<_>),
            borrows,
        }
    }

    /// One for each parameter of `function`, `self` included, after `concrete` has changed its type.
    pub fn all(paths: &Paths, function: &Function, concrete: &dyn Fn(&Type) -> Type) -> Vec<Self> {
        let parameter =
            |ty: &Type| Self::new(paths, &concrete(ty), &function.sig.generics, Named::Class);
        parameter_types(function).iter().map(parameter).collect()
    }
}

/// The types of all the parameters, `self` included.
pub fn parameter_types(function: &Function) -> Vec<Type> {
    function
        .receiver_type()
        .into_iter()
        .chain(function.params().map(|it| (*it.ty).clone()))
        .collect()
}

/// If `ty` points to a trait object, the lifetime that is written on that.
pub fn object_lifetime(ty: &Type) -> Option<Option<&Lifetime>> {
    let (_, Type::TraitObject(object)) = pointee(ty)? else { return None };
    Some(object.bounds.iter().find_map(|bound| match bound {
        TypeParamBound::Lifetime(lifetime) => Some(lifetime),
        _ => None,
    }))
}

/// Gives the outermost trait object in `ty` this lifetime, in place of any other.
pub fn set_object_lifetime(ty: &mut Type, lifetime: &str) {
    struct Set<'a>(&'a str);
    impl VisitMut for Set<'_> {
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_type_mut(&mut self, ty: &mut Type) {
            let Type::TraitObject(mut object) = bare(ty).clone() else {
                return syn::visit_mut::visit_type_mut(self, ty);
            };
            let span = mixed_site_at(object.span());
            object.bounds = object
                .bounds
                .into_iter()
                .filter(|it| !matches!(it, TypeParamBound::Lifetime(_)))
                .collect();
            object.bounds.push(TypeParamBound::Lifetime(Lifetime::new(self.0, span)));
            let (paren_token, elem) =
                (syn::token::Paren(span), Box::new(Type::TraitObject(object)));
            *ty = Type::Paren(syn::TypeParen { attrs: Vec::new(), paren_token, elem });
        }
    }
    Set(lifetime).visit_type_mut(ty);
}

/// Replaces each lifetime that `generics` declares, for use where it is not in scope.
pub fn rename_lifetimes(ty: &mut Type, generics: &Generics, to: &str) {
    struct Rename<'a>(&'a Generics, &'a str);
    impl VisitMut for Rename<'_> {
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
            if self.0.lifetimes().any(|declared| declared.lifetime.ident == lifetime.ident) {
                *lifetime = Lifetime::new(self.1, mixed_site_at(lifetime.span()));
            }
        }
    }
    Rename(generics, to).visit_type_mut(ty);
}

/// Makes each type parameter `'static`, in the place where its other bounds stand.
pub fn make_static(generics: &mut Generics) {
    let Generics { params, where_clause, .. } = generics;
    for param in params {
        let syn::GenericParam::Type(param) = param else { continue };
        let mut predicates = where_clause.iter_mut().flat_map(|clause| &mut clause.predicates);
        let later = predicates.find_map(|predicate| match predicate {
            syn::WherePredicate::Type(it) if param.ident == display(&it.bounded_ty) => {
                Some(&mut it.bounds)
            }
            _ => None,
        });
        later.unwrap_or(&mut param.bounds).push(syn::parse_quote!('static));
    }
}

/// Whether `ty` leaves a type to inference, as a closure's parameter may.
pub fn has_inferred_type(ty: &Type) -> bool {
    struct Search(bool);
    impl VisitMut for Search {
        fn visit_type_infer_mut(&mut self, _: &mut syn::TypeInfer) {
            self.0 = true;
        }
    }
    let mut search = Search(false);
    search.visit_type_mut(&mut ty.clone());
    search.0
}

/// The trait object that `ty` points to, without its lifetime. As the argument of an alias it is `'static`.
pub fn without_lifetime(ty: &Type) -> Option<TypeTraitObject> {
    let (_, Type::TraitObject(object)) = pointee(ty)? else { return None };
    let bounds = object.bounds.iter().filter(|it| !matches!(it, TypeParamBound::Lifetime(_)));
    Some(TypeTraitObject { bounds: bounds.cloned().collect(), ..object.clone() })
}

/// Makes the trait object that `ty` points to `'static`. Where `output` may borrow, an alias does
/// that, as a second lifetime in the parameter would spoil the elision.
pub fn make_object_static(paths: &Paths, ty: &mut Type, output: &Type) {
    let may_borrow = may_hide_a_lifetime(output) || types::elides_lifetime(output);
    match (bare(ty).clone(), without_lifetime(ty)) {
        (Type::Reference(mut reference), Some(object)) if may_borrow => {
            let private = &paths.private;
            *reference.elem = syn::parse_quote!(#private::Static<#object>);
            *ty = Type::Reference(reference);
        }
        _ => set_object_lifetime(ty, "'static"),
    }
}
