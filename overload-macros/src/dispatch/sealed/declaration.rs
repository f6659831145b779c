//! The declaration of a sealed dispatcher, and which of its parameters are dispatched.

use super::home::{self, Home};
use super::method::Method;
use crate::calls;
use crate::dispatch::front::declaration::{FOR_CALLERS, take_marks};
use crate::dispatch::front::declaration_options::Arity;
use crate::dispatch::front::method_options::Role;
use crate::model::Function;
use crate::syntax::generics::names_of;
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::Ident;
use quote::{ToTokens, quote};
use syn::{Error, Type, TypeParamBound, parse_quote};

/// How a parameter is passed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Shared,
    Exclusive,
    Owned,
}

impl Mode {
    /// The mode of `ty`, and what is passed in that mode.
    pub fn of(ty: &Type) -> (Self, &Type) {
        match types::bare(ty) {
            Type::Reference(it) if it.mutability.is_some() => {
                (Self::Exclusive, types::bare(&it.elem))
            }
            Type::Reference(it) => (Self::Shared, types::bare(&it.elem)),
            ty => (Self::Owned, ty),
        }
    }
}

/// A dispatched parameter.
pub struct Position {
    /// Its place among the parameters after `self`.
    pub index: usize,
    pub mode: Mode,
    /// The enum, or the type parameter.
    pub ty: Type,
    /// `None` for an enum.
    pub parameter: Option<Ident>,
}

pub struct Declaration {
    /// As it was written, less `#[dispatch]`.
    pub written: Function,
    /// The same without [`FOR_CALLERS`], and with a name for each `impl Trait`.
    pub function: Function,
    pub positions: Vec<Position>,
}

impl Declaration {
    pub fn new(
        home: &Home,
        arity: Arity,
        mut written: Function,
        methods: &[Method],
    ) -> syn::Result<Self> {
        check(home, &written)?;
        let mut chosen = take_marks(arity, &mut written)?;
        let mut function = written.clone();
        for name in FOR_CALLERS {
            function.take_param_attributes(name);
        }
        types::name_impl_traits(&mut function.sig);

        let generics = || names_of(&function.sig.generics).chain(home.parameters());
        let candidates = function.params().enumerate().map(|(index, param)| {
            let (mode, ty) = Mode::of(&param.ty);
            let parameter = generics().find(|it| home::sole_name(ty) == Some(it)).cloned();
            Position { index, mode, ty: ty.clone(), parameter }
        });
        let mut positions: Vec<Position> = candidates.collect();
        if chosen.is_empty() && arity == Arity::Multiple {
            chosen = narrowed(home, &positions, methods);
        }
        positions.retain(|it| {
            if chosen.is_empty() { it.index == 0 } else { chosen.contains(&it.index) }
        });

        const FORMS: &str = "a sealed dispatcher goes by a type parameter (`T`, `&T`, `&mut T`) or by a `#[class]` enum (`&E`, `&mut E`)";
        if positions.is_empty() {
            return Err(Error::new(function.sig.paren_token.span.join(), FORMS));
        }
        if let Some(unfit) = positions.iter().find(|position| !position.is_dispatchable()) {
            let advice = match unfit.ty {
                Type::TraitObject(_) => "`dyn` needs a dispatcher that is not `sealed`",
                _ => "take an enum by reference, or mark another parameter with `#[dispatch]`",
            };
            let ty = function.params().nth(unfit.index).map(|param| &param.ty);
            return Err(Error::new_spanned(ty, format!("{FORMS}; {advice}")));
        }
        let mut declaration = Self { written, function, positions };
        declaration.demand_static()?;
        Ok(declaration)
    }

    /// Only a `'static` type has an identity, so each dispatched type parameter gets that bound.
    fn demand_static(&mut self) -> syn::Result<()> {
        for Position { index, parameter, .. } in &self.positions {
            let Some(name) = parameter else { continue };
            let bounds = self.bounds(name);
            if let Some(bound) = bounds.iter().find(|it| display(it).starts_with('?')) {
                let message = "a dispatched type parameter is sized, as a `dyn Trait` would hide its type and always reach the fallback: remove `?Sized`";
                return Err(Error::new_spanned(bound, message));
            }
            if bounds.iter().any(|it| mentions(it, "Any") || display(it) == "'static") {
                continue;
            }
            for function in [&mut self.written, &mut self.function] {
                let syn::Generics { params, where_clause, .. } = &mut function.sig.generics;
                let own = params.iter_mut().find_map(|param| match param {
                    syn::GenericParam::Type(param) if param.ident == *name => Some(param),
                    _ => None,
                });
                match own {
                    // Clippy wants the bounds of a parameter in one place.
                    Some(param) if param.bounds.is_empty() && !bounds.is_empty() => {
                        where_clause
                            .iter_mut()
                            .for_each(|it| it.predicates.push(parse_quote!(#name: 'static)));
                    }
                    Some(param) => param.bounds.push(parse_quote!('static)),
                    None => function
                        .params_mut()
                        .skip(*index)
                        .take(1)
                        .for_each(|it| home::add_bounds(&mut it.ty, &quote!('static))),
                }
            }
        }
        Ok(())
    }

    pub fn has_type_parameter(&self) -> bool {
        self.positions.iter().any(|position| position.parameter.is_some())
    }

    pub fn has_fallback(&self) -> bool {
        self.function.body.is_some()
    }

    /// Whether `name` is a generic parameter of the dispatcher that no position stands for.
    pub fn passes_through(&self, name: &Ident) -> bool {
        names_of(&self.function.sig.generics).any(|param| param == name)
            && self.positions.iter().all(|position| position.parameter.as_ref() != Some(name))
    }

    /// The bounds of one of the dispatcher's type parameters, wherever they are written.
    pub fn bounds(&self, name: &Ident) -> Vec<TypeParamBound> {
        calls::bounds_of(&self.function.sig.generics, &parse_quote!(#name))
    }
}

impl Position {
    fn is_dispatchable(&self) -> bool {
        self.parameter.is_some() || (self.mode != Mode::Owned && matches!(self.ty, Type::Path(_)))
    }

    /// The class that `method` writes here. A value of a type parameter may be a reference.
    pub fn class_in<'a>(&self, method: &'a Method) -> &'a Type {
        let ty = method.parameter(self.index);
        if self.mode == Mode::Owned && !self.is_lent_to(method) {
            types::bare(ty)
        } else {
            Mode::of(ty).1
        }
    }

    /// Whether `method` only borrows a value, as a `before` method can. `&str` is a class of its own.
    pub fn is_lent_to(&self, method: &Method) -> bool {
        let ty = method.parameter(self.index);
        let (mode, pointee) = Mode::of(ty);
        (self.mode, mode, method.options.role) == (Mode::Owned, Mode::Shared, Role::Before)
            && types::borrows(ty)
            && !is_unsized(pointee)
    }

    /// Whether a method may get the argument of `other` in this place.
    pub fn can_swap_with(&self, home: &Home, other: &Self) -> bool {
        let are_generic = self.parameter.is_some() && other.parameter.is_some();
        self.mode == other.mode
            && (are_generic || home.spelling(&self.ty) == home.spelling(&other.ty))
    }
}

/// Whether `ty` is `str` or a slice, which no one could mean to take by value.
pub fn is_unsized(ty: &Type) -> bool {
    matches!(ty, Type::Slice(_)) || home::sole_name(ty).is_some_and(|name| name == "str")
}

fn check(home: &Home, function: &Function) -> syn::Result<()> {
    if let Some(token) = &function.sig.constness {
        let message = "a dispatcher cannot be `const`: a constant can neither compare types nor call a trait's methods";
        return Err(Error::new_spanned(token, message));
    }
    if mentions(&function.sig.output, "impl") {
        let message = "each method would return a type of its own, so a dispatcher cannot return `impl Trait`: name the type, or use `Box<dyn Trait>`";
        return Err(Error::new_spanned(function.output(), message));
    }
    match (home.implemented_trait(), function.first_default()) {
        (Some(_), Some(mark)) => Err(Error::new_spanned(mark, "a trait's method has no defaults")),
        _ => Ok(()),
    }
}

/// The parameters that some method takes as another type than the declared one, and the partner of
/// such a one under `symmetric`. Tokens cannot tell an enum from a struct, but methods show it.
fn narrowed(home: &Home, candidates: &[Position], methods: &[Method]) -> Vec<usize> {
    let last_name = |ty: &Type| match home.resolve(ty) {
        Type::Path(path) => path.path.segments.last().map(|last| last.ident.to_token_stream()),
        other => Some(quote!(#other)),
    };
    let name = |ty: &Type| display(&last_name(ty));
    let is_narrowed = |position: &&Position| {
        methods.iter().any(|method| {
            let class = position.class_in(method);
            !method.is_open_ended(class) && name(class) != name(&position.ty)
        })
    };
    let candidates = || candidates.iter().filter(|position| position.is_dispatchable());
    let mut chosen: Vec<&Position> = candidates().filter(is_narrowed).collect();
    if methods.iter().any(|method| method.options.symmetric.is_some()) {
        if chosen.is_empty() {
            chosen.extend(candidates().next());
        }
        if let [only] = chosen[..] {
            chosen.extend(
                candidates().find(|it| it.index != only.index && it.can_swap_with(home, only)),
            );
        }
    }
    chosen.iter().map(|position| position.index).collect()
}
