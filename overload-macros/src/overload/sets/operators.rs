//! `#[overload]` on the impl of an operator or a conversion: one trait impl for each function.
//!
//! ```text
//! impl Mul for V { fn mul(self, by: f64) -> V { .. } }
//! // becomes
//! impl Mul<f64> for V { type Output = V; fn mul(self, by: f64) -> V { .. } }
//! ```
//!
//! `tests/expansions/overload_operator.expanded.rs` has more.

use crate::calls::{interface, private};
use crate::model::{Block, Body, Context, Function, Member, attributes, names};
use crate::overload::analysis::borrowed_forms::{self, ArgumentForms};
use crate::overload::impls::impl_at_signature;
use crate::overload::parse::options::OverloadOptions;
use crate::syntax::guesses::{BINARY_OPERATORS, STANDARD_TRAITS};
use crate::syntax::print::display;
use crate::syntax::spans::relocate;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    AttrStyle, Attribute, Error, FnArg, GenericArgument, GenericParam, Generics, ImplItemType,
    ItemImpl, Pat, Path, PathArguments, ReturnType, Type, parse_quote,
};

/// A slice has the most forms: itself, a `Vec` and an array.
const MAX_OPERAND_FORMS: usize = 3;

/// What a trait makes of a function's signature. The function's name tells which trait it is, so
/// the trait may be imported under another.
#[derive(Clone, Copy, PartialEq)]
enum OperatorKind {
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

impl OperatorKind {
    fn of(function: &Function) -> Option<Self> {
        Some(match function.name().as_str() {
            "index" => Self::Index,
            "index_mut" => Self::Mutating,
            "eq" | "partial_cmp" => Self::Comparison,
            "from" => Self::From,
            "try_from" => Self::TryFrom,
            name if BINARY_OPERATORS.contains(&name) => Self::Binary,
            name if BINARY_OPERATORS.contains(&name.strip_suffix("_assign")?) => Self::Mutating,
            _ => return None,
        })
    }
}

/// Whether `block` is of an operator or a conversion, rather than of a trait with `#[overload]`.
pub fn is_operator(block: &Block<ItemImpl>) -> bool {
    let last = trait_path(&block.head).and_then(|path| path.segments.last());
    let name = last.map(|last| last.ident.to_string()).unwrap_or_default();
    let operator = name.trim_end_matches("Assign").to_lowercase();
    if STANDARD_TRAITS.contains(&name.as_str()) || BINARY_OPERATORS.contains(&operator.as_str()) {
        return true;
    }
    // The trait may have been imported under another name.
    block.functions().next().is_some() && block.functions().all(looks_like_operator)
}

fn looks_like_operator(function: &Function) -> bool {
    let Some(kind) = OperatorKind::of(function) else { return false };
    function.params().count() == 1 && (kind != OperatorKind::Binary || !borrows_self(function))
}

fn borrows_self(function: &Function) -> bool {
    matches!(function.receiver_type(), Some(Type::Reference(_)))
}

fn trait_path(head: &ItemImpl) -> Option<&Path> {
    head.trait_.as_ref().map(|(path, _)| path)
}

pub fn expand(context: &mut Context, block: &Block<ItemImpl>) -> TokenStream {
    let mut params = block.functions().flat_map(Function::params);
    let shared = OperatorBlock {
        head: shared_head(context, block),
        associated_type: shared_associated_type(context, block),
        can_add_forms: !params.any(|param| borrowed_forms::is_other_form(&param.ty)),
    };
    let mut impls = TokenStream::new();
    for mut function in block.functions().cloned() {
        OverloadOptions::take_from_method(context, &mut function).refuse_precedence(context);
        let result = shared.impls_for(context, function);
        if let Some(items) = context.check(result) {
            impls.extend(items);
        }
    }
    impls
}

/// The head of `block` for each of its impls: with all its attributes, and no arguments to the trait.
fn shared_head(context: &mut Context, block: &Block<ItemImpl>) -> ItemImpl {
    let mut head = block.head.clone();
    for attribute in &block.inner_attrs {
        head.attrs.push(Attribute { style: AttrStyle::Outer, ..attribute.clone() });
    }
    if let Some((path, _)) = &mut head.trait_
        && let Some(last) = path.segments.last_mut()
    {
        let arguments = std::mem::take(&mut last.arguments);
        if !arguments.is_none() {
            context.error(arguments, "leave these out: each function's parameter gives them");
        }
    }
    head
}

fn shared_associated_type(context: &mut Context, block: &Block<ItemImpl>) -> Option<TokenStream> {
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

/// What the functions of one block share.
struct OperatorBlock {
    head: ItemImpl,
    /// The block's `type Output` or `type Error`, which then holds for each of its functions.
    associated_type: Option<TokenStream>,
    /// False if a function takes `&String` or its like, as an impl added for that would conflict.
    can_add_forms: bool,
}

impl OperatorBlock {
    /// The impl that has `function`, and one for each other form of a `&str` or `&[T]` operand.
    fn impls_for(&self, context: &mut Context, mut function: Function) -> syn::Result<TokenStream> {
        let kind = check_signature(&mut function)?;
        types::name_impl_traits(&mut function.sig);
        types::name_elided_lifetimes(&mut function.sig);
        let Some(mut operand) = function.params().next().map(|param| (*param.ty).clone()) else {
            return Ok(TokenStream::new());
        };
        if kind == OperatorKind::Comparison {
            operand = referent(&operand, "a comparison takes its operand by reference")?;
        }
        let associated_type = match &self.associated_type {
            Some(shared) => Some(shared.clone()),
            None => derive_associated_type(context, kind, &mut function)?,
        };
        return_object_as_output(&mut function);
        let generics = move_generics_to_impl(&mut function, &self.head.generics, &operand);
        let operator =
            OperatorImpl { head: &self.head, generics, operand, associated_type, function };

        let mut impls = operator.declared_impl();
        if self.can_add_forms && kind != OperatorKind::Comparison {
            let operands = std::slice::from_ref(&operator.operand);
            let combinations = borrowed_forms::combinations(
                &private(context),
                operands,
                MAX_OPERAND_FORMS,
                &|_| true,
            );
            // The first is the declared type.
            for forms in &combinations[1..] {
                impls.extend(operator.forwarding_impl(forms));
            }
        }
        Ok(impls)
    }
}

/// The parts of the impl for one function.
struct OperatorImpl<'a> {
    head: &'a ItemImpl,
    generics: Generics,
    /// The argument of the trait, as in `Mul<f64>`.
    operand: Type,
    associated_type: Option<TokenStream>,
    function: Function,
}

impl OperatorImpl<'_> {
    fn declared_impl(&self) -> TokenStream {
        let Self { head, generics, operand, associated_type, function } = self;
        let params = generics.params.iter();
        let where_clause = &generics.where_clause;
        let path = trait_path(head);
        let owner = relocate(&head.self_ty, function.sig.paren_token.span.join());
        let header = quote!(<#(#params),*> #path<#operand> for #owner #where_clause);
        let item = impl_at_signature(&function.sig, &header, &quote!(#associated_type #function));
        let attrs = &head.attrs;
        quote!(#(#attrs)* #item)
    }

    /// The impl for another form of the operand, which calls the declared one.
    fn forwarding_impl(&self, forms: &ArgumentForms) -> TokenStream {
        let Self { head, generics, operand, associated_type, function } = self;
        let form = &forms.types[0];
        let argument = names::local("operand");
        let forwarding = function.forwarding();
        let mut sig = forwarding.sig;
        if let Some(FnArg::Typed(param)) = sig.inputs.last_mut() {
            *param.pat = Pat::Verbatim(argument.to_token_stream());
            *param.ty = Type::Verbatim(form.clone());
        }
        let receiver = forwarding.this.map(|this| quote!(#this,));
        let name = &function.sig.ident;
        let track_caller =
            function.attrs.iter().filter(|attribute| attributes::is(attribute, "track_caller"));

        let lints = interface(&head.attrs, &["allow"]);
        let params = generics.params.iter();
        let lengths = &forms.length_params;
        let where_clause = &generics.where_clause;
        let path = trait_path(head);
        let owner = &head.self_ty;
        quote! {
            #(#lints)* #[doc(hidden)]
            impl<#(#params,)* #(#lengths)*> #path<#form> for #owner #where_clause {
                #associated_type
                #(#track_caller)* #[inline]
                #sig { <Self as #path<#operand>>::#name(#receiver #argument) }
            }
        }
    }
}

fn check_signature(function: &mut Function) -> syn::Result<OperatorKind> {
    let defaults = function.take_param_attributes("default");
    let sig = &function.sig;
    let Some(kind) = OperatorKind::of(function) else {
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
    if kind == OperatorKind::Binary && borrows_self(function) {
        let message = "an operator takes `self`; to borrow it, implement the trait for `&Type`";
        return Err(Error::new_spanned(sig.receiver(), message));
    }
    Ok(kind)
}

/// The `T` of `&T`. Any other type gives the error `message`.
fn referent(ty: &Type, message: &str) -> syn::Result<Type> {
    match types::bare(ty) {
        Type::Reference(reference) => Ok((*reference.elem).clone()),
        _ => Err(Error::new_spanned(ty, message)),
    }
}

/// The `type Output` or `type Error` that the result of `function` gives, if its trait has one.
fn derive_associated_type(
    context: &mut Context,
    kind: OperatorKind,
    function: &mut Function,
) -> syn::Result<Option<TokenStream>> {
    let output = function.output();
    if mentions(&output, "impl") {
        return Err(Error::new_spanned(output, "an operator must name the type that it returns"));
    }
    let (name, ty) = match kind {
        OperatorKind::Binary => (quote!(Output), output.into_token_stream()),
        OperatorKind::Index => {
            let message = "`index` must return a reference; to return a value, overload a method";
            (quote!(Output), types::bare(&referent(&output, message)?).to_token_stream())
        }
        OperatorKind::TryFrom => {
            let message = "write this as `Result<Self, E>`, or give the block a `type Error`";
            let error = error_type(&output).ok_or_else(|| Error::new_spanned(&output, message))?;
            (quote!(Error), error.to_token_stream())
        }
        OperatorKind::Mutating | OperatorKind::Comparison | OperatorKind::From => return Ok(None),
    };
    if display(&ty).contains(&format!("Self::{name}")) {
        let message = format!(
            "name the type here, as `Self::{name}` is taken from it; or add a `type {name} = ..;` \
             for the whole block"
        );
        context.error(ty, message);
        // Without an impl, each use of the operator would be one more error. So guess at the type,
        // and drop the body that might contradict it.
        function.attrs.push(parse_quote!(#[allow(unused)]));
        function.body = Some(Body::new(quote!(::core::unreachable!())));
        return Ok(Some(quote!(type #name = Self;)));
    }
    Ok(Some(quote!(type #name = #ty;)))
}

/// The `E` of `Result<T, E>`.
fn error_type(result: &Type) -> Option<&GenericArgument> {
    let Type::Path(path) = types::bare(result) else { return None };
    match &path.path.segments.last()?.arguments {
        PathArguments::AngleBracketed(list) => list.args.iter().nth(1),
        _ => None,
    }
}

/// In `-> &dyn T` the object lasts as long as its reference, but in `type Output = dyn T` it is
/// `'static`. The signature would not match the trait's, so it becomes `-> &Self::Output`.
fn return_object_as_output(function: &mut Function) {
    if function.name().starts_with("index")
        && let ReturnType::Type(_, output) = &mut function.sig.output
        && let Type::Reference(reference) = &mut **output
        && matches!(*reference.elem, Type::TraitObject(_))
    {
        *reference.elem = parse_quote!(Self::Output);
    }
}

/// An operator's method cannot be generic, so the generics of `function` join those of its `block`.
/// It keeps the lifetimes that the operand does not mention, which belong to each call.
fn move_generics_to_impl(function: &mut Function, block: &Generics, operand: &Type) -> Generics {
    let mut generics = block.clone();
    let own = std::mem::take(&mut function.sig.generics);
    for param in own.params {
        let GenericParam::Lifetime(declared) = &param else {
            generics.params.push(param);
            continue;
        };
        if mentions(operand, &declared.lifetime.ident.to_string()) {
            generics.params.insert(0, param);
        } else {
            function.sig.generics.params.push(param);
        }
    }
    let predicates = own.where_clause.into_iter().flat_map(|clause| clause.predicates);
    generics.make_where_clause().predicates.extend(predicates);
    generics
}
