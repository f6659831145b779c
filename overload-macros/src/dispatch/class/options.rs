//! The options of `#[class]`, which say what concrete types an item is registered for.

use crate::dispatch::front::type_lists::TypeLists;
use crate::dispatch::paths::Paths;
use crate::model::{names, options};
use crate::syntax::generics::rename_lifetimes;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Generics, Type};

#[derive(Default)]
pub struct ClassOptions {
    pub lists: TypeLists,
    /// With `skip`, the item is registered for no type.
    pub skip: Option<Ident>,
}

/// Rewrites a type for one instance of a generic item: with listed types, and `'static` lifetimes.
pub type MakeConcrete<'a> = &'a dyn Fn(&Type) -> Type;

impl Parse for ClassOptions {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut parsed = Self::default();
        options::parse_each(input, &mut |input| parsed.parse_one(input))?;
        if let Some(skip) = &parsed.skip
            && !parsed.lists.is_empty()
        {
            return Err(Error::new(skip.span(), "`skip` adds no edges, so it takes no list"));
        }
        Ok(parsed)
    }
}

impl ClassOptions {
    fn parse_one(&mut self, input: ParseStream) -> syn::Result<()> {
        if TypeLists::comes_next(input) {
            return self.lists.parse_one(input);
        }
        if input.cursor().ident().is_some_and(|(word, _)| word == "skip") {
            self.skip = Some(input.parse()?);
            return Ok(());
        }
        Err(input.error(
            "expected `T = [A, B]` or `skip`; a parent is a supertrait, a trait impl or a `#[base]` field",
        ))
    }

    /// The item that runs `statements` at startup, once for each instance of an item with `generics`.
    /// The statements use the local `state`.
    pub fn register_instances(
        &self,
        paths: &Paths,
        generics: &Generics,
        statements: &dyn Fn(MakeConcrete) -> TokenStream,
    ) -> syn::Result<TokenStream> {
        if self.skip.is_some() {
            return Ok(TokenStream::new());
        }
        let instances = self.lists.instances(generics, |param| {
            format!(
                "only concrete types are in the hierarchy: list them with `#[class({param} = [A, B])]`, or opt out with `#[class(skip)]`"
            )
        })?;
        let mut all = TokenStream::new();
        for instance in &instances {
            all.extend(statements(&|ty| {
                let mut ty = instance.apply(ty);
                rename_lifetimes(&mut ty, generics, "'static");
                ty
            }));
        }
        // Without the `dispatch` feature this macro is empty, so sealed dispatch can still use `#[class]`.
        let runtime = &paths.runtime;
        let state = names::local("state");
        Ok(quote!(#runtime::__register_class!(|#state| { #all });))
    }
}
