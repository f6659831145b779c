//! A dispatched parameter of a sealed dispatcher, and how those are chosen.

use super::method::Method;
use super::pass_mode::PassMode;
use super::scope::{Scope, sole_name};
use crate::dispatch::front::declaration_options::Arity;
use crate::dispatch::front::method_options::Role;
use crate::model::Function;
use crate::syntax::generics::names_of;
use crate::syntax::guesses::is_plain_type;
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::Ident;
use syn::{Error, Type};

const FORMS: &str = "a sealed dispatcher goes by a type parameter (`T`, `&T`, `&mut T`) or by a `#[class]` enum (`E`, `&E`, `&mut E`)";

pub struct Dispatched {
    /// Its place among the parameters after `self`.
    pub index: usize,
    pub mode: PassMode,
    /// The enum, or the type parameter.
    pub ty: Type,
    /// `None` for an enum.
    pub type_parameter: Option<Ident>,
}

impl Dispatched {
    /// The dispatched parameters of `declared`: those that are `marked`, or for `#[multidispatch]`
    /// those that `methods` narrow, or else the first.
    pub fn choose(
        scope: &Scope,
        arity: Arity,
        declared: &Function,
        marked: Vec<usize>,
        methods: &[Method],
    ) -> syn::Result<Vec<Self>> {
        let mut parameters = Vec::new();
        for (index, param) in declared.params().enumerate() {
            let ty = PassMode::passed_type(&param.ty);
            let mut generics = names_of(&declared.sig.generics).chain(scope.generic_names());
            parameters.push(Self {
                index,
                mode: PassMode::of(&param.ty),
                ty: ty.clone(),
                type_parameter: generics.find(|name| sole_name(ty) == Some(name)).cloned(),
            });
        }
        let mut chosen = marked;
        if chosen.is_empty() && arity == Arity::Multiple {
            chosen = narrowed(scope, &parameters, methods);
        }
        if chosen.is_empty() {
            chosen.push(0);
        }
        parameters.retain(|parameter| chosen.contains(&parameter.index));

        if parameters.is_empty() {
            return Err(Error::new(declared.sig.paren_token.span.join(), FORMS));
        }
        if let Some(unfit) = parameters.iter().find(|parameter| !parameter.is_dispatchable()) {
            let advice = match unfit.ty {
                Type::TraitObject(_) => "`dyn` needs a dispatcher that is not `sealed`",
                _ => "mark such a parameter with `#[dispatch]`",
            };
            let ty = declared.params().nth(unfit.index).map(|param| &param.ty);
            return Err(Error::new_spanned(ty, format!("{FORMS}; {advice}")));
        }
        Ok(parameters)
    }

    pub fn is_enum(&self) -> bool {
        self.type_parameter.is_none()
    }

    pub fn is_enum_by_value(&self) -> bool {
        self.is_enum() && self.mode == PassMode::Owned
    }

    fn is_dispatchable(&self) -> bool {
        matches!(self.ty, Type::Path(_))
    }

    /// The class that `method` writes here. Where a `T` is passed by value, that may be a reference.
    pub fn class_in<'a>(&self, method: &'a Method) -> &'a Type {
        let ty = method.parameter_type(self.index);
        if self.mode == PassMode::Owned && !self.is_lent_to(method) {
            types::bare(ty)
        } else {
            PassMode::passed_type(ty)
        }
    }

    /// Whether the argument is passed by value and `method` only borrows it, as a `before` method can.
    pub fn is_lent_to(&self, method: &Method) -> bool {
        let ty = method.parameter_type(self.index);
        self.mode == PassMode::Owned
            && method.options.role == Role::Before
            && PassMode::of(ty) == PassMode::Shared
            && types::borrows(ty)
            && !refers_to_unsized(ty)
    }

    /// Whether a method may get the argument of `other` in this place.
    pub fn can_swap_with(&self, scope: &Scope, other: &Self) -> bool {
        let are_generic = !self.is_enum() && !other.is_enum();
        self.mode == other.mode
            && (are_generic || scope.spelling(&self.ty) == scope.spelling(&other.ty))
    }
}

/// Whether the reference `ty` is to a `str` or a slice. No one could mean to take those by value, so
/// the reference is a class of its own.
pub fn refers_to_unsized(ty: &Type) -> bool {
    let pointee = PassMode::passed_type(ty);
    matches!(pointee, Type::Slice(_)) || sole_name(pointee).is_some_and(|name| name == "str")
}

/// The indices of the parameters that some method takes as another type than the declared one.
///
/// Tokens cannot tell an enum from a struct, but the methods show which parameters they tell apart.
fn narrowed(scope: &Scope, parameters: &[Dispatched], methods: &[Method]) -> Vec<usize> {
    let last_name = |ty: &Type| match scope.resolve(ty) {
        Type::Path(path) => display(&path.path.segments.last().map(|last| &last.ident)),
        other => display(&other),
    };
    let is_narrowed = |parameter: &&Dispatched| {
        methods.iter().any(|method| {
            let class = parameter.class_in(method);
            !method.takes_any_type(class) && last_name(class) != last_name(&parameter.ty)
        })
    };
    let dispatchable = parameters.iter().filter(|parameter| parameter.is_dispatchable());
    let (mut by_value, others): (Vec<&Dispatched>, Vec<&Dispatched>) =
        dispatchable.partition(|parameter| parameter.is_enum_by_value());
    let mut chosen: Vec<&Dispatched> = others.iter().copied().filter(is_narrowed).collect();

    // A method may write an alias for a value that passes through. So beside other dispatched
    // parameters, a value counts only if it has the type of one of those.
    by_value.retain(|value| {
        let is_standard = matches!(&value.ty, Type::Path(path) if is_plain_type(&path.path));
        let is_alike = |other: &&Dispatched| scope.spelling(&other.ty) == scope.spelling(&value.ty);
        !is_standard && (chosen.is_empty() || chosen.iter().any(is_alike))
    });
    chosen.extend(by_value.iter().copied().filter(is_narrowed));

    // `symmetric` needs two parameters, even if its methods narrow just one, or none.
    if methods.iter().any(Method::is_symmetric) {
        let dispatchable = || others.iter().chain(&by_value).copied();
        if chosen.is_empty() {
            chosen = dispatchable().take(1).collect();
        }
        if let [only] = chosen[..]
            && let Some(partner) = dispatchable()
                .find(|other| other.index != only.index && other.can_swap_with(scope, only))
        {
            chosen.push(partner);
        }
    }
    chosen.iter().map(|parameter| parameter.index).collect()
}
