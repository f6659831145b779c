//! Choosing what a sealed dispatcher goes by.
//!
//! Tokens cannot tell an enum from a struct, but the methods show what they tell apart. A parameter or
//! a type parameter is *narrowed* if some method writes another type in its place.

use super::dispatched::Dispatched;
use super::method::Method;
use super::pass_mode::PassMode;
use super::scope::Scope;
use super::sorting::sort_by_key;
use super::type_shapes::Shape;
use crate::dispatch::front::declaration_options::Arity;
use crate::model::Function;
use crate::syntax::generics::names_of;
use crate::syntax::guesses::{NEVER_ENUMS, PRIMITIVE, is_one_of, is_plain_type};
use crate::syntax::tokens::mentions;
use proc_macro2::Ident;
use syn::{Error, Type};

const FORMS: &str = "a sealed dispatcher goes by a type parameter (`T`, `&T`, `&[T]`, `-> Option<T>`) or by a `#[class]` enum (`E`, `&E`, `&mut E`)";

struct Selection<'a> {
    scope: &'a Scope,
    declared: &'a Function,
    methods: &'a [Method],
    /// One for each parameter after `self`.
    parameters: Vec<Dispatched>,
    /// The type parameters that are no parameter's own type.
    nested: Vec<Dispatched>,
}

/// What `declared` is dispatched by, in the order of its signature. `marked` are the indices of the
/// parameters with `#[dispatch]`.
pub fn choose(
    scope: &Scope,
    arity: Arity,
    declared: &Function,
    marked: &[usize],
    methods: &[Method],
) -> syn::Result<Vec<Dispatched>> {
    let selection = Selection::new(scope, declared, methods);
    let mut chosen = Vec::new();
    for &index in marked {
        chosen.extend(selection.for_mark(&selection.parameters[index])?);
    }
    if arity == Arity::Multiple {
        if marked.is_empty() {
            chosen = selection.narrowed_parameters();
        }
        chosen.extend(selection.nested.iter().filter(|nested| selection.has_class(nested)));
        if marked.is_empty() && methods.iter().any(Method::is_symmetric) {
            selection.complete_pair(&mut chosen);
        }
    }
    if chosen.is_empty() {
        chosen.push(selection.single()?);
    }
    // Several marks may lead to one type parameter.
    let mut unique: Vec<&Dispatched> =
        selection.parameters.iter().chain(&selection.nested).collect();
    unique.retain(|candidate| is_among(candidate, &chosen));
    sort_by_key(&mut unique, |dispatched| dispatched.index);
    if arity == Arity::Single {
        selection.refuse_second(&unique)?;
    }
    Ok(unique.into_iter().cloned().collect())
}

impl<'a> Selection<'a> {
    fn new(scope: &'a Scope, declared: &'a Function, methods: &'a [Method]) -> Self {
        let generics: Vec<&Ident> =
            names_of(&declared.sig.generics).chain(scope.generic_names()).collect();
        let params = declared.params().enumerate();
        let parameters = params
            .map(|(index, param)| Dispatched::parameter(index, &param.ty, &generics))
            .collect();
        let mut selection = Self { scope, declared, methods, parameters, nested: Vec::new() };

        // The type arguments of a payload say nothing of those of its enum.
        let enums =
            selection.parameters.iter().filter(|parameter| selection.has_variants(parameter));
        let enums: Vec<usize> = enums.map(|parameter| parameter.index).collect();
        let of_impl = scope.head.iter().flat_map(|head| head.generics.type_params());
        for param in declared.sig.generics.type_params().chain(of_impl) {
            let mut own_types = selection.parameters.iter().flat_map(|own| &own.type_parameter);
            if own_types.all(|name| *name != param.ident) {
                selection.nested.extend(Dispatched::nested(&param.ident, declared, &enums));
            }
        }
        selection
    }

    fn type_parameters(&self) -> impl Iterator<Item = &Dispatched> {
        self.parameters.iter().filter(|parameter| !parameter.is_enum()).chain(&self.nested)
    }

    /// Whether some method names the field of a variant for `parameter`.
    fn has_variants(&self, parameter: &Dispatched) -> bool {
        may_be_enum(parameter)
            && !is_standard_type(parameter)
            && is_narrowed(self.scope, parameter, self.methods)
    }

    /// Whether `parameter` is a type parameter, for which some method writes another type.
    fn is_named_type_parameter(&self, parameter: &Dispatched) -> bool {
        !parameter.is_enum()
            && (is_narrowed(self.scope, parameter, self.methods) || self.has_class(parameter))
    }

    /// Whether some method writes a class for `type_parameter`. A type that names the generics around
    /// it, such as `Self::Item`, may be just another way to write the type parameter.
    fn has_class(&self, type_parameter: &Dispatched) -> bool {
        self.methods.iter().any(|method| self.writes_class(method, type_parameter))
    }

    fn writes_class(&self, method: &Method, type_parameter: &Dispatched) -> bool {
        let class = type_parameter.class_in(method);
        let is_of_impl = self
            .scope
            .generic_names()
            .any(|name| type_parameter.type_parameter.as_ref() == Some(name));
        let mut generics = method.function.sig.generics.type_params().map(|param| &param.ident);
        let is_generic = generics
            .any(|name| !method.options.lists.occur_in(name) && mentions(class, &name.to_string()));
        let may_be_itself = is_of_impl
            && (mentions(class, "Self")
                || self.scope.generic_names().any(|name| mentions(class, &name.to_string())));
        let is_listed = method.options.lists.occur_in(class);
        is_listed || (!is_generic && !may_be_itself && narrows(self.scope, method, type_parameter))
    }

    /// What `#[dispatch]` on `parameter` means: the parameter, or the type parameters in its type.
    fn for_mark<'s>(&'s self, parameter: &'s Dispatched) -> syn::Result<Vec<&'s Dispatched>> {
        if !parameter.is_enum() || self.has_variants(parameter) {
            return Ok(vec![parameter]);
        }
        let inside = || {
            self.type_parameters().filter(|inner| {
                inner.type_parameter.iter().any(|name| mentions(&parameter.ty, &name.to_string()))
            })
        };
        let mut chosen: Vec<&Dispatched> = inside().filter(|inner| self.has_class(inner)).collect();
        chosen.dedup_by_key(|inner| inner.type_parameter.clone());
        if chosen.is_empty() {
            chosen.push(self.or_else(parameter, inside().next())?);
        }
        Ok(chosen)
    }

    /// The one thing to go by, without marks: the first parameter, unless the methods show otherwise.
    fn single(&self) -> syn::Result<&Dispatched> {
        let first = self.parameters.first();
        let is_named =
            |first: &&Dispatched| self.has_variants(first) || self.is_named_type_parameter(first);
        let with_class = || self.type_parameters().find(|inner| self.has_class(inner));
        if let Some(chosen) = first.filter(is_named).or_else(with_class) {
            return Ok(chosen);
        }
        let type_parameter = self.type_parameters().next();
        match first {
            Some(first) => self.or_else(first, type_parameter),
            None => type_parameter
                .ok_or_else(|| Error::new(self.declared.sig.paren_token.span.join(), FORMS)),
        }
    }

    /// `parameter` if it can be dispatched on, or else `type_parameter`.
    fn or_else<'s>(
        &self,
        parameter: &'s Dispatched,
        type_parameter: Option<&'s Dispatched>,
    ) -> syn::Result<&'s Dispatched> {
        let is_unlikely = is_standard_type(parameter) && type_parameter.is_some();
        if !parameter.is_enum() || (may_be_enum(parameter) && !is_unlikely) {
            return Ok(parameter);
        }
        let advice = match (&parameter.ty, type_parameter) {
            (Type::TraitObject(_), _) => "`dyn` needs a dispatcher that is not `sealed`",
            (_, Some(type_parameter)) => return Ok(type_parameter),
            (_, None) => "mark such a parameter with `#[dispatch]`",
        };
        let ty = self.declared.params().nth(parameter.index).map(|param| &param.ty);
        Err(Error::new_spanned(ty, format!("{FORMS}; {advice}")))
    }

    /// The parameters that `#[multidispatch]` goes by without marks.
    fn narrowed_parameters(&self) -> Vec<&Dispatched> {
        let mut chosen = Vec::new();
        let mut by_value = Vec::new();
        for parameter in &self.parameters {
            if parameter.is_enum_by_value() {
                by_value.extend(self.has_variants(parameter).then_some(parameter));
            } else if self.has_variants(parameter) || self.is_named_type_parameter(parameter) {
                chosen.push(parameter);
            }
        }
        // A method may write an alias for a value that passes through. So beside other dispatched
        // parameters, a value counts only if it has the type of one of those. Where no method names a
        // class, the first parameter is such a one, unless it cannot be dispatched on or is a value.
        let first = self.parameters.first().filter(|first| {
            !first.is_enum()
                || (may_be_enum(first) && !first.is_enum_by_value() && !is_standard_type(first))
        });
        let others = if chosen.is_empty() { Vec::from_iter(first) } else { chosen.clone() };
        let spelling = |parameter: &Dispatched| self.scope.spelling(&parameter.ty);
        by_value.retain(|value| {
            others.is_empty() || others.iter().any(|other| spelling(other) == spelling(value))
        });
        chosen.extend(by_value);
        chosen
    }

    /// `symmetric` needs two parameters, even if its methods narrow just one, or none.
    fn complete_pair<'s>(&'s self, chosen: &mut Vec<&'s Dispatched>) {
        let mut candidates: Vec<&Dispatched> = self.parameters.iter().collect();
        candidates.retain(|parameter| matches!(parameter.ty, Type::Path(_)));
        sort_by_key(&mut candidates, |parameter| parameter.is_enum_by_value());
        candidates.extend(&self.nested);
        let firsts = match chosen[..] {
            [] => candidates.clone(),
            [only] => vec![only],
            _ => return,
        };
        for first in firsts {
            let is_partner = |other: &&&Dispatched| {
                other.index != first.index && other.can_swap_with(self.scope, first)
            };
            if let Some(partner) = candidates.iter().find(is_partner) {
                *chosen = vec![first, partner];
                return;
            }
        }
    }

    /// Refuses a method of a `#[singledispatch]` that writes a class for more than what is `chosen`.
    fn refuse_second(&self, chosen: &[&Dispatched]) -> syn::Result<()> {
        let unchosen = self.nested.iter().filter(|nested| !is_among(nested, chosen));
        for other in chosen.iter().copied().skip(1).chain(unchosen) {
            if let Some(method) =
                self.methods.iter().find(|method| self.writes_class(method, other))
                && let Some(name) = &other.type_parameter
            {
                let message = format!(
                    "this is a class for `{name}`, but `#[singledispatch]` goes by one type only: use `#[multidispatch]`"
                );
                return Err(Error::new_spanned(other.class_in(method), message));
            }
        }
        Ok(())
    }
}

/// Whether some of `methods` writes another type for `dispatched` than the declared one.
fn is_narrowed(scope: &Scope, dispatched: &Dispatched, methods: &[Method]) -> bool {
    methods.iter().any(|method| narrows(scope, method, dispatched))
}

fn narrows(scope: &Scope, method: &Method, dispatched: &Dispatched) -> bool {
    let name = |ty: &Type| Shape::of(&scope.resolve(ty)).name;
    let class = dispatched.class_in(method);
    !method.takes_any_type(class) && name(class) != name(&dispatched.ty)
}

fn is_among(candidate: &Dispatched, chosen: &[&Dispatched]) -> bool {
    chosen.iter().any(|other| std::ptr::eq(*other, candidate))
}

fn may_be_enum(parameter: &Dispatched) -> bool {
    parameter.is_enum() && matches!(parameter.ty, Type::Path(_))
}

/// Whether `parameter` has the name of a standard type, which is unlikely to be a `#[class]` enum.
fn is_standard_type(parameter: &Dispatched) -> bool {
    let Type::Path(ty) = &parameter.ty else { return false };
    // An enum may well be called `Result`. By value, the standard one is far more common.
    let is_common_value = parameter.mode == PassMode::Owned && is_plain_type(&ty.path);
    is_common_value || is_one_of(&ty.path, &PRIMITIVE) || is_one_of(&ty.path, &NEVER_ENUMS)
}
