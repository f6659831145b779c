//! `#[overload]` on the impl of an operator or a conversion: one trait impl for each function.
//!
//! ```text
//! impl Mul for V { fn mul(self, by: f64) -> V { .. } }
//! // becomes
//! impl Mul<f64> for V { type Output = V; fn mul(self, by: f64) -> V { .. } }
//! ```

use crate::calls::{interface, private};
use crate::model::{Block, Body, Context, Function, Member, attributes, names};
use crate::overload::analysis::borrowed_forms;
use crate::overload::impls;
use crate::overload::parse::options::Options;
use crate::syntax::print::display;
use crate::syntax::spans::relocate;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    Error, FnArg, GenericArgument, GenericParam, Generics, ImplItemType, ItemImpl, PathArguments,
    ReturnType, Type,
};

/// What a trait makes of a function's signature. The function's name tells which trait it is, so
/// the trait may be imported under another.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// `Mul<Rhs>` with `Output`.
    Binary,
    /// `MulAssign<Rhs>` and `IndexMut<Index>`.
    Mutating,
    Index,
    /// `PartialEq<Rhs>` and `PartialOrd<Rhs>`, whose methods take `&Rhs`.
    Comparison,
    From,
    TryFrom,
}

const BINARY: [&str; 10] =
    ["add", "sub", "mul", "div", "rem", "bitand", "bitor", "bitxor", "shl", "shr"];

impl Kind {
    fn of(function: &Function) -> Option<Self> {
        Some(match function.name().as_str() {
            "index" => Self::Index,
            "index_mut" => Self::Mutating,
            "eq" | "partial_cmp" => Self::Comparison,
            "from" => Self::From,
            "try_from" => Self::TryFrom,
            name if BINARY.contains(&name) => Self::Binary,
            name if BINARY.contains(&name.strip_suffix("_assign")?) => Self::Mutating,
            _ => return None,
        })
    }
}

/// Traits of the standard library, beside the binary operators. Most are here to be refused.
const STANDARD: &str = "AsMut AsRef Borrow Clone Debug Default Deref Display Extend From \
    FromIterator FromStr Index IndexMut Into IntoIterator Iterator Neg Not PartialEq PartialOrd TryFrom";

/// Whether `block` is of an operator or a conversion, rather than of a trait with `#[overload]`.
pub fn is_operator(block: &Block<ItemImpl>) -> bool {
    let last = block.head.trait_.as_ref().and_then(|(path, _)| path.segments.last());
    let name = last.map(|last| last.ident.to_string()).unwrap_or_default();
    let binary = name.trim_end_matches("Assign").to_lowercase();
    let has_shape = |function: &Function| {
        let by_value = !matches!(function.receiver_type(), Some(Type::Reference(_)));
        function.params().count() == 1
            && Kind::of(function).is_some_and(|kind| kind != Kind::Binary || by_value)
    };
    STANDARD.split(' ').any(|each| each == name)
        || BINARY.contains(&&*binary)
        || block.functions().next().is_some() && block.functions().all(has_shape)
}

pub fn expand(context: &mut Context, block: &Block<ItemImpl>) -> TokenStream {
    let mut head = block.head.clone();
    head.attrs.extend(
        block
            .inner_attrs
            .iter()
            .map(|attr| syn::Attribute { style: syn::AttrStyle::Outer, ..attr.clone() }),
    );
    if let Some(last) = head.trait_.as_mut().and_then(|(path, _)| path.segments.last_mut()) {
        let arguments = std::mem::take(&mut last.arguments);
        if !arguments.is_none() {
            context.error(arguments, "leave these out: each function's parameter gives them");
        }
    }
    let mut params = block.functions().flat_map(Function::params);
    let has_views = !params.any(|param| borrowed_forms::is_other_form(&param.ty));
    let (shared, mut impls) = (shared_type(context, block), TokenStream::new());
    for mut function in block.functions().cloned() {
        Options::take_from_method(context, &mut function).refuse_precedence(context);
        let one = implement(context, &head, shared.clone(), function, has_views);
        impls.extend(context.check(one));
    }
    impls
}

/// The block's `type Output` or `type Error`, which then holds for each of its functions.
fn shared_type(context: &mut Context, block: &Block<ItemImpl>) -> Option<TokenStream> {
    let mut shared = None;
    for member in &block.members {
        let Member::Other(_, tokens) = member else { continue };
        if syn::parse2::<ImplItemType>(tokens.clone()).is_err() {
            context.error(tokens, "only functions go here, and a `type Output` that they share");
        } else if shared.is_some() {
            context.error(tokens, "leave the types out, and each function's result gives its own");
        } else {
            shared = Some(member.to_token_stream());
        }
    }
    shared
}

fn implement(
    context: &mut Context,
    head: &ItemImpl,
    shared: Option<TokenStream>,
    mut function: Function,
    has_views: bool,
) -> syn::Result<TokenStream> {
    let (kind, private) = (check(&mut function)?, &private(context));
    types::name_impl_traits(&mut function.sig);
    types::name_elided_lifetimes(&mut function.sig);
    let owner = &*head.self_ty;
    let Some(operand) = function.params().next().map(|param| (*param.ty).clone()) else {
        return Ok(TokenStream::new());
    };
    let operand = match kind {
        Kind::Comparison => referent(&operand, "a comparison takes its operand by reference")?,
        _ => operand,
    };
    let associated =
        if shared.is_some() { shared } else { associated_type(context, kind, &mut function)? };
    return_object_as_output(&mut function);
    let generics = move_generics(&mut function, &head.generics, &operand);
    let (params, where_clause) =
        (&generics.params.iter().collect::<Vec<_>>(), &generics.where_clause);
    let (attrs, path) = (&head.attrs, head.trait_.as_ref().map(|(path, _)| path));

    let located = relocate(owner, function.sig.paren_token.span.join());
    let header = quote!(<#(#params),*> #path<#operand> for #located #where_clause);
    let declared = impls::implementation(&function.sig, &header, &quote!(#associated #function));
    let mut impls = quote!(#(#attrs)* #declared);
    let varies = |_| has_views && kind != Kind::Comparison;
    for forms in borrowed_forms::combinations(private, std::slice::from_ref(&operand), 3, &varies)
        .iter()
        .skip(1)
    {
        let (form, lengths) = (&forms.types[0], &forms.lengths);
        let forwarding = function.forwarding();
        let (mut sig, this, name) =
            (forwarding.sig, forwarding.this.into_iter(), &function.sig.ident);
        let arg = names::local("operand");
        if let Some(FnArg::Typed(param)) = sig.inputs.last_mut() {
            *param.pat = syn::Pat::Verbatim(arg.to_token_stream());
            *param.ty = Type::Verbatim(form.clone());
        }
        let tracking = function.attrs.iter().filter(|attr| attributes::is(attr, "track_caller"));
        let lints = interface(attrs, &["allow"]);
        impls.extend(quote! {
            #(#lints)* #[doc(hidden)]
            impl<#(#params,)* #(#lengths)*> #path<#form> for #owner #where_clause {
                #associated
                #(#tracking)* #[inline]
                #sig { <Self as #path<#operand>>::#name(#(#this,)* #arg) }
            }
        });
    }
    Ok(impls)
}

fn check(function: &mut Function) -> syn::Result<Kind> {
    let defaults = function.take_param_attributes("default");
    let sig = &function.sig;
    let Some(kind) = Kind::of(function) else {
        let message = "of the standard library's traits, `#[overload]` takes the binary and \
                       assigning operators, `Index`, `IndexMut`, `PartialEq`, `PartialOrd`, \
                       `From` and `TryFrom`; for another, write one `impl` for each type\n\
                       for an overloaded trait of yours with such a name, write `#[overload(trait)]`";
        return Err(Error::new_spanned(&sig.ident, message));
    };
    if let Some(default) = defaults.iter().flatten().next() {
        return Err(Error::new_spanned(default, "an operand cannot have a default"));
    }
    if function.params().count() != 1 {
        let message = match function.name().as_str() {
            "index" | "index_mut" => {
                "this takes one index; for `x[(a, b)]`, take a tuple: `(a, b): (A, B)`".to_owned()
            }
            name => format!("`{name}` takes one operand; take several as a tuple"),
        };
        return Err(Error::new(sig.paren_token.span.join(), message));
    }
    if kind == Kind::Binary && matches!(function.receiver_type(), Some(Type::Reference(_))) {
        let message = "an operator takes `self`; to borrow it, implement the trait for `&Type`";
        return Err(Error::new_spanned(sig.receiver(), message));
    }
    Ok(kind)
}

fn referent(ty: &Type, message: &str) -> syn::Result<Type> {
    match types::bare(ty) {
        Type::Reference(reference) => Ok((*reference.elem).clone()),
        _ => Err(Error::new_spanned(ty, message)),
    }
}

fn associated_type(
    context: &mut Context,
    kind: Kind,
    function: &mut Function,
) -> syn::Result<Option<TokenStream>> {
    let output = function.output();
    if mentions(&output, "impl") {
        return Err(Error::new_spanned(output, "an operator must name the type that it returns"));
    }
    let (name, ty) = match kind {
        Kind::Binary => (quote!(Output), output.into_token_stream()),
        Kind::Index => {
            let message = "`index` must return a reference; to return a value, overload a method";
            (quote!(Output), types::bare(&referent(&output, message)?).to_token_stream())
        }
        Kind::TryFrom => {
            let message = "write this as `Result<Self, E>`, or give the block a `type Error`";
            let error = error_type(&output).ok_or_else(|| Error::new_spanned(&output, message))?;
            (quote!(Error), error.to_token_stream())
        }
        Kind::Mutating | Kind::Comparison | Kind::From => return Ok(None),
    };
    if display(&ty).contains(&format!("Self::{name}")) {
        let message = format!(
            "name the type here, as `Self::{name}` is taken from it; or add a `type {name} = ..;` \
             for the whole block"
        );
        context.error(ty, message);
        // With a guess at the type and no body to contradict it, the operator's uses compile.
        function.attrs.push(syn::parse_quote!(#[allow(unused)]));
        function.body = Some(Body::new(quote!(::core::unreachable!())));
        return Ok(Some(quote!(type #name = Self;)));
    }
    Ok(Some(quote!(type #name = #ty;)))
}

/// `&dyn T` lasts as long as its reference, but the trait asks for the `'static` one of `Output`.
fn return_object_as_output(function: &mut Function) {
    if function.name().starts_with("index")
        && let ReturnType::Type(_, output) = &mut function.sig.output
        && let Type::Reference(reference) = &mut **output
        && matches!(*reference.elem, Type::TraitObject(_))
    {
        *reference.elem = syn::parse_quote!(Self::Output);
    }
}

fn error_type(result: &Type) -> Option<&GenericArgument> {
    let Type::Path(path) = types::bare(result) else { return None };
    match &path.path.segments.last()?.arguments {
        PathArguments::AngleBracketed(list) => list.args.iter().nth(1),
        _ => None,
    }
}

/// The generics of the impl: the block's, and the function's except the lifetimes that belong to
/// each call.
fn move_generics(function: &mut Function, block: &Generics, operand: &Type) -> Generics {
    let mut generics = block.clone();
    let own = std::mem::take(&mut function.sig.generics);
    for param in own.params {
        match &param {
            GenericParam::Lifetime(each) if mentions(operand, &each.lifetime.ident.to_string()) => {
                generics.params.insert(0, param);
            }
            GenericParam::Lifetime(_) => function.sig.generics.params.push(param),
            _ => generics.params.push(param),
        }
    }
    let predicates = own.where_clause.into_iter().flat_map(|clause| clause.predicates);
    generics.make_where_clause().predicates.extend(predicates);
    generics
}
