//! An open declaration, and what the parts of its expansion need to know of it.

use super::dispatched::{self, Dispatched};
use super::form::Form;
use crate::dispatch::front::declaration::{CheckedDeclaration, Placement};
use crate::dispatch::front::declaration_options::DeclarationOptions;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::interface::Interface;
use crate::dispatch::front::method_options::Role;
use crate::dispatch::front::receiver;
use crate::dispatch::object::Object;
use crate::dispatch::open::method::Method;
use crate::dispatch::paths::Paths;
use crate::model::Function;
use crate::model::names::local_at;
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::spans::respan;
use crate::syntax::tokens::mentions;
use crate::syntax::types::{self, Substitute};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Error, GenericParam, Generics, Type, TypeReference};

/// Where a declaration stands, as far as its attribute can see.
pub enum Location<'a> {
    Free,
    /// In an `impl` that has no attribute. It is taken for an inherent one without generics, and the
    /// expansion fails to compile in any other.
    UnseenImpl,
    /// In an `impl` that has the attribute itself.
    Block {
        /// The type that the block is for.
        owner: &'a Type,
        generics: &'a Generics,
        /// What stands before the name of a function of the block: `<Self>::` or `<Self as Trait>::`.
        prefix: &'a TokenStream,
        is_of_trait: bool,
        /// Only in a generic block: the statements that add its methods to the local `description`.
        closed_methods: Option<TokenStream>,
    },
}

impl Location<'_> {
    fn placement(&self) -> Placement {
        match self {
            Self::Free => Placement::Module,
            Self::Block { is_of_trait: true, .. } => Placement::TraitImpl,
            Self::Block { .. } | Self::UnseenImpl => Placement::InherentImpl,
        }
    }
}

pub struct Declaration<'a> {
    pub paths: Paths,
    pub options: DeclarationOptions,
    pub function: Function,
    pub dispatched: Vec<Dispatched>,
    pub location: &'a Location<'a>,
}

impl<'a> Declaration<'a> {
    pub fn new(
        paths: Paths,
        options: DeclarationOptions,
        function: Function,
        location: &'a Location<'a>,
    ) -> syn::Result<Self> {
        let mut checked = CheckedDeclaration::new(options, function, location.placement())?;
        let dispatched = dispatched::find(&paths, &mut checked)?;
        let CheckedDeclaration { options, function, .. } = checked;
        let mut declaration = Self { paths, options, function, dispatched, location };
        declaration.settle_forms_of_self()?;
        let converts = |dispatched: &Dispatched| declaration.converts(dispatched);
        if let Some(rule) = declaration.options.conversion
            && !declaration.dispatched.iter().any(converts)
        {
            let message = format!(
                "`{rule}` has nothing to convert here: a conversion makes a temporary, so it serves no `&mut`, nothing that the result borrows from, and no type parameter that the signature names twice"
            );
            return Err(Error::new(declaration.function.sig.paren_token.span.join(), message));
        }
        Ok(declaration)
    }

    /// Gives `&Self` and `&dyn Trait` one form in `impl dyn Trait`. Otherwise rustc would find the auto
    /// traits of the first alone, and `symmetric` could not swap the two.
    fn settle_forms_of_self(&mut self) -> syn::Result<()> {
        let types = self.function.parameter_types();
        if receiver::is_dispatched(&self.function)
            && receiver::is_self(&types[0])
            && !self.may_be_pointer()
        {
            let message = "open dispatch takes an enum by reference: write `&self`, or put `#[singledispatch(sealed)]` on the `impl` and all methods inside it";
            return Err(Error::new_spanned(&types[0], message));
        }
        for Dispatched { index, form, .. } in &mut self.dispatched {
            match (self.location, &*form) {
                (Location::Block { owner, .. }, Form::Unknown { object: None })
                    if matches!(types::bare(owner), Type::TraitObject(_)) =>
                {
                    let mut ty = types[*index].clone();
                    Substitute { name: "Self", with: owner }.visit_type_mut(&mut ty);
                    *form = Form::of(&ty, &self.function.sig.generics)?;
                }
                // What `Self` is cannot be seen here, so rustc is asked about both.
                (Location::UnseenImpl, Form::Object { object, is_counted: false })
                    if receiver::is_dispatched(&self.function) =>
                {
                    *form = Form::Unknown { object: Some(object.clone()) };
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Whether `Self` may be a pointer, as in `impl Trait for Box<dyn Shape>`.
    fn may_be_pointer(&self) -> bool {
        matches!(self.location, Location::Block { is_of_trait: true, .. })
    }

    pub fn interface(&self) -> Interface<'_> {
        Interface {
            runtime: &self.paths.runtime,
            declared: &self.function,
            placement: self.location.placement(),
        }
    }

    pub fn dispatcher_path(&self) -> DispatcherPath {
        self.interface().path()
    }

    /// The name of this dispatcher's hidden item that plays `role`.
    pub fn hidden_name(&self, role: &str) -> Ident {
        self.dispatcher_path().hidden_name(role)
    }

    /// The path of the public function.
    pub fn public_path(&self) -> TokenStream {
        let name = &self.function.sig.ident;
        match self.location {
            Location::Free => quote!(#name),
            Location::UnseenImpl => quote!(Self::#name),
            Location::Block { prefix, .. } => quote!(#prefix #name),
        }
    }

    /// `function`, which has the declared signature, as the fallback method of this dispatcher.
    pub fn as_method<'m>(&'m self, function: &'m Function) -> Method<'m> {
        let handle = self.dispatcher_path().handle(&self.paths, self.block_generics());
        Method::plain(&self.paths, function, handle, Role::Fallback)
    }

    /// The generics of the `impl`, if that is generic. They are empty for `impl Parser<'_>`.
    pub fn block_generics(&self) -> Option<&Generics> {
        match self.location {
            Location::Block { generics, closed_methods: Some(_), .. } => Some(generics),
            _ => None,
        }
    }

    /// Whether a constant can call the function that gives the handle. In a trait impl that lacks the
    /// attribute, a `const fn` would put a puzzling error first.
    pub fn has_const_handle(&self) -> bool {
        !matches!(self.location, Location::UnseenImpl)
    }

    /// Whether the function itself has type parameters.
    pub fn is_generic(&self) -> bool {
        self.function.sig.generics.type_params().next().is_some()
    }

    /// Whether a type parameter stands anywhere but in a dispatched parameter, as in `fn(&T) -> T`.
    /// Then no type parameter can be erased to `dyn Any`, and a method must have the exact types.
    pub fn is_exact(&self) -> bool {
        if !self.is_generic() {
            return false;
        }
        let others = self.undispatched_types(&self.function);
        let mut params = self.function.sig.generics.type_params();
        params.any(|param| others.iter().any(|ty| mentions(ty, &param.ident.to_string())))
    }

    /// The result of `function`, and the types of the parameters that are not dispatched.
    fn undispatched_types(&self, function: &Function) -> Vec<Type> {
        let mut types = vec![function.output()];
        for (index, ty) in function.parameter_types().into_iter().enumerate() {
            if self.dispatched_at(index).is_none() {
                types.push(ty);
            }
        }
        types
    }

    /// The parameter at `index`, counted from `self`, if it is dispatched.
    pub fn dispatched_at(&self, index: usize) -> Option<&Dispatched> {
        self.dispatched.iter().find(|dispatched| dispatched.index == index)
    }

    /// The declared function with a name for each lifetime that it elides.
    pub fn with_named_lifetimes(&self) -> Function {
        let mut named = self.function.clone();
        types::name_elided_lifetimes(&mut named.sig);
        named
    }

    /// The function's type parameters, without the bounds that name its lifetimes.
    pub fn type_generics(&self) -> Generics {
        only_params(&self.function.sig.generics, |param| matches!(param, GenericParam::Type(_)))
    }

    /// Only those of the function's `where` bounds that name none of its parameters.
    pub fn outer_bounds(&self) -> Generics {
        only_params(&self.function.sig.generics, |_| false)
    }

    /// The type that a type parameter is passed on as. `None` for any other form.
    pub fn erased_type(&self, form: &Form) -> Option<TokenStream> {
        let Form::Generic { object, name, .. } = form else { return None };
        Some(if self.is_exact() { name.to_token_stream() } else { object.marked(&self.paths) })
    }

    /// The runtime's type for `form`, or `_` where the syntax does not show it.
    pub fn runtime_form(&self, form: &Form) -> TokenStream {
        let (kind, object) = match form {
            Form::Object { object, is_counted: true } => (quote!(Counted), object),
            Form::Object { object, is_counted: false } => (quote!(Object), object),
            Form::Generic { object, .. } if self.is_exact() => (quote!(Exact), object),
            Form::Generic { object, .. } => (quote!(Generic), object),
            Form::Unknown { .. } => return quote!(_),
        };
        let private = &self.paths.private;
        let Object { is_send, is_sync, .. } = object;
        let auto_traits = (*is_send || *is_sync).then(|| quote!(, #is_send, #is_sync));
        quote!(#private::Form<#private::#kind #auto_traits>)
    }

    /// A statement that compiles only if the trait behind `pointer` extends `Any`. There is none where
    /// the syntax shows that it does, or shows no trait.
    ///
    /// A trait without `Any` would give puzzling errors about lifetimes in several places. This
    /// statement fails first, and with the same error wherever it stands, so rustc shows just one.
    pub fn assert_extends_any(&self, form: &Form, pointer: &TokenStream) -> Option<TokenStream> {
        let Form::Object { object, .. } = form else { return None };
        if object.has_trait(|name| name == "Any") {
            return None;
        }
        let private = &self.paths.private;
        let span = object.bare.bounds.span();
        let value = local_at("value", span);
        let any = respan(quote!(*const dyn #private::Any), span);
        Some(quote!({ let #value = #pointer; let _: #any = #value; }))
    }

    /// Whether the argument of `dispatched` may be replaced with the result of a conversion.
    ///
    /// That result is a temporary. A change to it would be lost, and it ends with the call, so nothing
    /// that outlasts the call may share its lifetime.
    pub fn converts(&self, dispatched: &Dispatched) -> bool {
        if self.options.conversion.is_none() {
            return false;
        }
        let named = self.with_named_lifetimes();
        let ty = named.parameter_types().swap_remove(dispatched.index);
        let others = self.undispatched_types(&named);
        let shares_a_lifetime = named.sig.generics.lifetimes().any(|param| {
            let name = param.lifetime.ident.to_string();
            mentions(&ty, &name) && others.iter().any(|other| mentions(other, &name))
        });
        let is_static = matches!(
            types::bare(&ty),
            Type::Reference(TypeReference { lifetime: Some(lifetime), .. }) if lifetime.ident == "static"
        );
        let is_exclusive = matches!(pointers::pointee(&ty), Some((Pointer::Exclusive, _)));
        let needs_exact_type = dispatched.form.is_generic() && self.is_exact();
        !(shares_a_lifetime || is_static || is_exclusive || needs_exact_type)
    }
}

/// `generics` with only the parameters that pass `is_kept`, and no bound that names another.
fn only_params(generics: &Generics, is_kept: fn(&GenericParam) -> bool) -> Generics {
    let dropped = generics.params.iter().filter(|param| !is_kept(param));
    let dropped: Vec<String> = dropped.map(name_of_any_param).collect();
    let stays = |bound: &dyn ToTokens| dropped.iter().all(|name| !mentions(&bound, name));

    let mut generics = generics.clone();
    generics.params = generics.params.into_iter().filter(is_kept).collect();
    for param in generics.type_params_mut() {
        param.bounds = param.bounds.iter().filter(|bound| stays(bound)).cloned().collect();
    }
    if let Some(clause) = &mut generics.where_clause {
        let predicates = clause.predicates.iter().filter(|predicate| stays(predicate));
        clause.predicates = predicates.cloned().collect();
    }
    generics
}

/// The name of a type or const parameter, or that of a lifetime without its `'`.
pub fn name_of_any_param(param: &GenericParam) -> String {
    match param {
        GenericParam::Lifetime(param) => param.lifetime.ident.to_string(),
        GenericParam::Type(param) => param.ident.to_string(),
        GenericParam::Const(param) => param.ident.to_string(),
    }
}
