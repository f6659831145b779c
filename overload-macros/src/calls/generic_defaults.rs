//! Defaults that fix the type of a generic parameter.
//!
//! ```text
//! fn title<M: Display>(text: &str, #[default("#")] mark: M)
//! // is also reached as
//! fn title(text: &str)
//! ```
//!
//! Where the rest of the signature needs that type, it stays generic, and a bound says that it is
//! the default's. That type must then show in the default's tokens.

use super::callable::{ParamNeed, param_types};
use super::open_types::is_call_of;
use super::spelling::private;
use crate::model::{Context, Function};
use crate::syntax::generics::{mentioned, name_elided, name_of};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{
    Expr, FnArg, GenericArgument, GenericParam, Generics, Lit, ParenthesizedGenericArguments,
    PathArguments, Type, TypeParamBound, WherePredicate, parse_quote,
};

pub const NAME_THE_TYPE: &str =
    "the signature needs the type of this default; write it as `#[default(value as Type)]`";

/// The positions of the parameters whose default decides a generic type.
pub fn positions(function: &Function, needs: &[ParamNeed]) -> Vec<usize> {
    let generics = &function.sig.generics;
    let is_required = |(_, need): &(_, &ParamNeed)| !matches!(need, ParamNeed::Default(_));
    let required = function.params().zip(needs).filter(is_required);
    let pinned = with_bounds(generics, required.map(|(it, _)| it.ty.to_token_stream()).collect());
    let fixes = |(_, (param, need)): &(usize, (&syn::PatType, &ParamNeed))| {
        let ParamNeed::Default(value) = need else { return false };
        let mut own = mentioned(generics, &param.ty);
        own.retain(|name| !mentions(&pinned, &name.to_string()));
        let in_result = own.iter().any(|name| mentions(&function.sig.output, &name.to_string()));
        mentions(&param.ty, "impl")
            || !own.is_empty()
                && !own.iter().any(|name| mentions(value, &name.to_string()))
                && match in_result {
                    true => spelled_type(generics, &param.ty, value).is_some(),
                    false => has_own_type(generics, &param.ty, value),
                }
    };
    function.params().zip(needs).enumerate().filter(fixes).map(|(at, _)| at).collect()
}

/// A function in which some defaults have fixed their types.
pub struct Fixed {
    /// It has all the parameters still, but not the generics that only the fixed ones need.
    pub function: Function,
    /// The generic arguments with which it calls the function that was written.
    pub turbofish: Vec<TokenStream>,
    values: Vec<(usize, TokenStream, bool)>,
}

impl Fixed {
    /// `None` if one of `absent` shares its type with one of `fixing` that is given, or after an error.
    pub fn new(
        context: &mut Context,
        written: &Function,
        needs: &[ParamNeed],
        fixing: &[usize],
        absent: &[usize],
    ) -> Option<Self> {
        let mut function = written.clone();
        if !absent.is_empty() && function.receiver().is_none() && types::borrows(&function.output())
        {
            types::name_elided_lifetimes(&mut function.sig);
        }
        let generics = function.sig.generics.clone();
        let params = param_types(&function);
        let types_at = |keep: &dyn Fn(&usize) -> bool| -> TokenStream {
            (0..params.len()).filter(keep).map(|at| params[at].to_token_stream()).collect()
        };
        let given = types_at(&|at| fixing.contains(at) && !absent.contains(at));
        let staying = with_bounds(&generics, types_at(&|at| !absent.contains(at)));
        let (mut dropped, mut values) = (Vec::new(), Vec::new());
        for &position in absent {
            let (ty, ParamNeed::Default(value)) = (&params[position], &needs[position]) else {
                continue;
            };
            if mentioned(&generics, ty)
                .iter()
                .any(|it| mentions(&given, &it.to_string()) && is_whole(ty, it))
            {
                return None;
            }
            let mut own = mentioned(&generics, &with_bounds(&generics, ty.to_token_stream()));
            own.retain(|name| !mentions(&staying, &name.to_string()));
            let is_needed =
                own.iter().any(|name| mentions(&function.sig.output, &name.to_string()));
            let spelled = spelled_type(&generics, ty, value);
            let is_cast = matches!(syn::parse2(value.clone()), Ok(Expr::Cast(_)));
            let is_none = value.to_string() == "None";
            let is_default =
                syn::parse2(value.clone()).is_ok_and(|it| is_call_of(&it, "Default", "default"));
            match spelled {
                Some((default, value)) if is_needed || is_cast => {
                    values.push((
                        position,
                        bind_type(context, &mut function, position, &default, &value),
                        false,
                    ));
                    continue;
                }
                Some((default, value))
                    if (is_none || is_default)
                        && mentioned(&generics, &default).iter().all(|it| !own.contains(it)) =>
                {
                    values.push((
                        position,
                        quote!(::core::convert::identity::<#default>(#value)),
                        false,
                    ));
                }
                _ if is_needed || is_none => {
                    context.error(value, NAME_THE_TYPE);
                    return None;
                }
                _ => values.push((position, value.clone(), holds_closure(value))),
            }
            dropped.extend(own.into_iter().cloned());
        }
        let argument =
            |name: &Ident| if dropped.contains(name) { quote!(_) } else { quote!(#name) };
        let turbofish = written.generic_arguments().into_iter().map(argument).collect();
        drop_generics(&mut function.sig.generics, &dropped);
        Some(Self { function, turbofish, values })
    }

    /// The default of the parameter at `position` if that is left out, and whether it is a closure.
    pub fn value(&self, position: usize) -> Option<(&TokenStream, bool)> {
        let found = self.values.iter().find(|(at, ..)| *at == position);
        found.map(|(_, value, is_closure)| (value, *is_closure))
    }
}

/// Bounds the parameter's type to be `default`, and returns `value` as a value of that parameter.
fn bind_type(
    context: &Context,
    function: &mut Function,
    position: usize,
    default: &Type,
    value: &TokenStream,
) -> TokenStream {
    let mut alone = function.sig.clone();
    let offset = usize::from(function.receiver().is_some());
    alone.inputs = alone.inputs.into_iter().skip(offset + position).take(1).collect();
    for name in types::name_impl_traits(&mut alone) {
        let unique = quote::format_ident!("{name}Default{position}");
        let with = parse_quote!(#unique);
        types::Substitute { name: &name.to_string(), with: &with }.visit_signature_mut(&mut alone);
        alone
            .generics
            .type_params_mut()
            .filter(|it| it.ident == name)
            .for_each(|it| it.ident = unique.clone());
    }
    let (private, mut ty) = (
        private(context),
        match alone.inputs.pop() {
            Some(FnArg::Typed(param)) => *param.ty,
            _ => parse_quote!(_),
        },
    );
    elided_as_static(&mut ty);
    function.sig.generics = alone.generics;
    let bound = parse_quote!(#default: #private::Same<Type = #ty>);
    function.sig.generics.make_where_clause().predicates.push(bound);
    quote!(<#default as #private::Same>::value(#value))
}

fn elided_as_static(ty: &mut Type) {
    name_elided(ty, &mut |_| parse_quote!('static));
}

fn drop_generics(generics: &mut Generics, dropped: &[Ident]) {
    let is_gone =
        |tokens: &dyn ToTokens| dropped.iter().any(|it| mentions(&tokens, &it.to_string()));
    let stays = |param: &GenericParam| name_of(param).is_none_or(|name| !dropped.contains(name));
    generics.params = std::mem::take(&mut generics.params).into_iter().filter(stays).collect();
    if let Some(clause) = &mut generics.where_clause {
        let all = std::mem::take(&mut clause.predicates);
        clause.predicates = all.into_iter().filter(|predicate| !is_gone(predicate)).collect();
    }
}

/// `tokens`, and the bounds of the generics that they mention, and so on.
fn with_bounds(generics: &Generics, mut tokens: TokenStream) -> TokenStream {
    let mut seen = Vec::new();
    while let Some(name) = mentioned(generics, &tokens).into_iter().find(|it| !seen.contains(it)) {
        tokens.extend(
            bounds_of(generics, &parse_quote!(#name)).iter().map(ToTokens::to_token_stream),
        );
        seen.push(name);
    }
    tokens
}

fn is_whole(ty: &Type, name: &Ident) -> bool {
    matches!(types::bare(ty), Type::Path(path) if path.path.is_ident(name))
}

/// The bounds of `ty`, if it is a type parameter or an `impl Trait`.
pub fn bounds_of(generics: &Generics, ty: &Type) -> Vec<TypeParamBound> {
    if let Type::ImplTrait(anonymous) = types::bare(ty) {
        return anonymous.bounds.iter().cloned().collect();
    }
    let Some(param) = generics.type_params().find(|param| is_whole(ty, &param.ident)) else {
        return Vec::new();
    };
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let apart = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(it) if is_whole(&it.bounded_ty, &param.ident) => Some(&it.bounds),
        _ => None,
    });
    param.bounds.iter().chain(apart.flatten()).cloned().collect()
}

/// The `(A) -> R` of a bound such as `Fn(A) -> R` on `ty`.
pub fn signature_of_callable(
    generics: &Generics,
    ty: &Type,
) -> Option<ParenthesizedGenericArguments> {
    bounds_of(generics, ty).into_iter().find_map(|bound| {
        let TypeParamBound::Trait(bound) = bound else { return None };
        match &bound.path.segments.last()?.arguments {
            PathArguments::Parenthesized(signature) => Some(signature.clone()),
            _ => None,
        }
    })
}

/// The `T` of a bound `name<T>` or `name<Item = T>` on `ty`.
fn argument_of_bound(generics: &Generics, ty: &Type, name: &str) -> Option<Type> {
    bounds_of(generics, ty).into_iter().find_map(|bound| {
        let TypeParamBound::Trait(bound) = bound else { return None };
        let last = bound.path.segments.last().filter(|last| last.ident == name)?;
        let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
        let argument = match list.args.first()? {
            GenericArgument::Type(argument) => argument,
            GenericArgument::AssocType(item) => &item.ty,
            _ => return None,
        };
        (!mentions(argument, "impl")).then(|| argument.clone())
    })
}

fn holds_closure(value: &TokenStream) -> bool {
    fn holds(value: &Expr) -> bool {
        match value {
            Expr::Closure(_) => true,
            Expr::Call(call) => call.args.iter().any(holds),
            Expr::Reference(it) => holds(&it.expr),
            Expr::Group(it) => holds(&it.expr),
            _ => false,
        }
    }
    syn::parse2(value.clone()).is_ok_and(|value| holds(&value))
}

/// Whether `value` has a type of its own, unlike `Default::default()`, which fits many.
fn has_own_type(generics: &Generics, ty: &Type, value: &TokenStream) -> bool {
    const OPEN_METHODS: [&str; 7] =
        ["collect", "expect", "into", "parse", "product", "sum", "unwrap"];
    let text = display(value);
    match syn::parse2(value.clone()) {
        Ok(Expr::Call(call)) => {
            let Expr::Path(path) = &*call.func else { return true };
            let Some(owner) = path.path.segments.iter().rev().nth(1) else { return true };
            let name = owner.ident.to_string();
            let is_open = ["Default", "From"].contains(&&*name)
                || mentions(&with_bounds(generics, ty.to_token_stream()), &name);
            !is_open || !owner.arguments.is_none() || !call.args.is_empty() && mentions(ty, &name)
        }
        Ok(Expr::MethodCall(call)) => {
            call.turbofish.is_some() || !OPEN_METHODS.iter().any(|name| call.method == name)
        }
        _ if text == "None" => spelled_type(generics, ty, value).is_some(),
        _ => !["[]", "&[]", "vec![]", "PhantomData"].iter().any(|open| text.ends_with(open)),
    }
}

/// The type that the tokens of `value` show it to have as a `ty`, and `value` without a cast.
pub fn spelled_type(
    generics: &Generics,
    ty: &Type,
    value: &TokenStream,
) -> Option<(Type, TokenStream)> {
    let pointer = |ty: &Type| {
        let signature = signature_of_callable(generics, ty)?;
        let (inputs, output) = (&signature.inputs, &signature.output);
        // Nothing would fix a generic result.
        let is_open = |name: &&Ident| display(output) == format!("-> {name}");
        (!mentioned(generics, output).iter().any(is_open)).then(|| quote!(fn(#inputs) #output))
    };
    let primitive = |name: &str| {
        let name = quote::format_ident!("{name}");
        quote!(::core::primitive::#name)
    };
    let mut expr: Expr = syn::parse2(value.clone()).ok()?;
    while let Expr::Group(syn::ExprGroup { expr: inner, .. })
    | Expr::Unary(syn::ExprUnary { op: syn::UnOp::Neg(_), expr: inner, .. }) = expr
    {
        expr = *inner;
    }
    let spelled = match &expr {
        Expr::Cast(cast) => {
            let mut ty = (*cast.ty).clone();
            elided_as_static(&mut ty);
            // A cast of a number converts it; others are there to name the type.
            let converts =
                display(&ty).starts_with(['i', 'u']) || ["f32", "f64"].contains(&&*display(&ty));
            return Some((ty, if converts { value.clone() } else { cast.expr.to_token_stream() }));
        }
        Expr::Lit(literal) => match &literal.lit {
            Lit::Str(_) => quote!(&'static ::core::primitive::str),
            Lit::Char(_) => primitive("char"),
            Lit::Bool(_) => primitive("bool"),
            Lit::Byte(_) => primitive("u8"),
            Lit::Int(_) if literal.lit.suffix().is_empty() => primitive("i32"),
            Lit::Float(_) if literal.lit.suffix().is_empty() => primitive("f64"),
            Lit::Int(_) | Lit::Float(_) => primitive(literal.lit.suffix()),
            _ => return None,
        },
        Expr::Path(path) if path.path.is_ident("None") => {
            if let Some(target) = argument_of_bound(generics, ty, "Into") {
                target.into_token_stream()
            } else if let Some(item) = argument_of_bound(generics, ty, "IntoIterator") {
                quote!(::core::option::Option<#item>)
            } else {
                let pointer = pointer(types::argument_of(ty, "Option")?)?;
                quote!(::core::option::Option<#pointer>)
            }
        }
        // A named generic is left open, as a turbofish or the result may decide it.
        _ if is_call_of(&expr, "Default", "default") && mentions(ty, "impl") => {
            argument_of_bound(generics, ty, "Into")?.into_token_stream()
        }
        Expr::Closure(_) | Expr::Path(_) if signature_of_callable(generics, ty).is_some() => {
            pointer(ty)?
        }
        // A unit struct, unlike a constant, has a small letter.
        Expr::Path(path)
            if path.path.get_ident().is_some_and(|name| {
                let name = name.to_string();
                name.starts_with(char::is_uppercase)
                    && name.contains(char::is_lowercase)
                    && name != "PhantomData"
            }) =>
        {
            path.to_token_stream()
        }
        _ => return None,
    };
    Some((syn::parse2(spelled).ok()?, value.clone()))
}
