//! What callers see of a sealed dispatcher: the declared function, and what the macros look for.

use super::arguments::{argument, each_argument};
use super::home;
use super::set::Set;
use crate::calls::{self, FunctionKind};
use crate::dispatch::front::declaration::FOR_CALLERS;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::docs;
use crate::model::{Body, Context, Function, attributes, names, order};
use crate::syntax::spans::generated;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{FnArg, Type, Visibility, parse_quote};

/// What stands in the place of the declaration, and the hidden items that go with it.
pub fn expand(context: &mut Context, set: &Set) -> [TokenStream; 2] {
    let interface = set.interface();
    let twin = set.trying().map(|twin| calls::single(context, twin, FunctionKind::Member));
    let (private, refusal) = (calls::private(context), set.refusal_of_outsiders());
    let members = quote!(#private::if_std! { { #twin } {} } #refusal);

    let (name, vis) = (&interface.sig.ident, interface.generated_visibility());
    let hidden = match set.home.head {
        Some(_) => members,
        None => {
            let name = generated(name);
            quote!(#[doc(hidden)] #vis enum #name {} impl #name { #members })
        }
    };
    let interface = match (&set.home.head, set.home.implemented_trait()) {
        (None, _) => calls::single(context, interface, FunctionKind::Free),
        (Some(_), None) => calls::single(context, interface, FunctionKind::Member),
        (Some(_), Some(_)) => interface.into_token_stream(),
    };
    [interface, hidden]
}

impl Set<'_> {
    /// The declared function with no body yet, and the names of its parameters. Defaults and
    /// decorators may read those, so they keep the user's tokens.
    fn shell(&self) -> (Function, Vec<Ident>) {
        let mut function = self.declaration.written.clone();
        let mut values = Vec::new();
        for (index, param) in function.params_mut().enumerate() {
            let name = names::binding(&param.pat).cloned().unwrap_or_else(|| argument(index));
            *param.pat = parse_quote!(#name);
            param.attrs.retain(|attr| FOR_CALLERS.iter().any(|name| attributes::is(attr, name)));
            values.push(name);
        }
        if let Some(FnArg::Receiver(receiver)) = function.sig.inputs.first_mut() {
            receiver.mutability = None;
        }
        (function, values)
    }

    fn interface(&self) -> Function {
        let (mut function, values) = self.shell();
        let tokens = match self.outermost() {
            Some(name) => self.hand_on(&name, None, &function, &values),
            None => self.choose_and_run(&function, &values),
        };
        // With the user's braces, rustc still says when the function is unused.
        function.body = Some(Body { braces: syn::token::Brace(function.sig.ident.span()), tokens });
        function.attrs = attributes::without_expectations(&function.attrs);
        home::mark_as_method(&mut function);
        let is_tracked = function.attrs.iter().any(|attr| attributes::is(attr, "track_caller"));
        if !(is_tracked
            || function.is_async()
            || function.sig.abi.is_some()
            || self.declared().may_be_wrapped())
        {
            function.attrs.push(parse_quote!(#[track_caller]));
        }
        order::show_callers_signature(&mut function);
        let labels = self.declared().param_labels();
        let labels: Vec<&str> =
            self.declaration.positions.iter().map(|it| labels[it.index].as_str()).collect();
        function.attrs.extend(docs::note(&function, &labels, None));
        function
    }

    fn target(&self) -> DispatcherPath {
        let name = self.declared().sig.ident.clone();
        match self.home.head {
            Some(_) => DispatcherPath::Member { owner: parse_quote!(Self), name },
            None => DispatcherPath::Free(parse_quote!(#name)),
        }
    }

    fn hidden_visibility(&self) -> Visibility {
        self.home
            .implemented_trait()
            .map_or_else(|| self.declared().vis.clone(), |_| parse_quote!(pub))
    }

    /// The call of the declared function from `own`, which has its signature, with `values`.
    fn plain_call(&self, own: &Function, values: &[Ident]) -> TokenStream {
        let (runtime, name) = (&self.home.runtime, &own.sig.ident);
        let (args, generics) =
            (each_argument(own, values, |value, _| value), own.generic_arguments());
        let path = match self.home.implemented_trait() {
            Some(path) => quote!(<Self as #path>::#name),
            None => self.home.path(name),
        };
        // With defaults, only `call!` takes every argument.
        own.complete_call(match (own.first_default(), own.receiver(), &args[..]) {
            (None, ..) => quote!(#path::<#(#generics),*>(#(#args),*)),
            (_, Some(_), [this, args @ ..]) => {
                quote!(#runtime::call!(#this.#name::<#(#generics),*>(#(#args),*)))
            }
            _ => quote!(#runtime::call!(#path::<#(#generics),*>(#(#args),*))),
        })
    }

    /// What `try_call!` calls. It cannot choose ahead of a decorator that supplies an argument.
    fn trying(&self) -> Option<Function> {
        let (runtime, (mut twin, values)) = (&self.home.runtime, self.shell());
        let (choice, result) = (names::local("choice"), quote!(::core::result::Result));
        let choose = self.ask("choose", None, &twin, &values);
        let failure = self.ask("failure", Some(&choice), &twin, &values);
        let is_at_risk = self.ask("risk", None, &twin, &values);
        order::show_callers_signature(&mut twin);
        if twin.params().count() < values.len() {
            return None;
        }
        let plain = self.plain_call(&twin, &values);
        let run = if self.declared().may_be_wrapped() || self.outermost().is_some() {
            plain
        } else {
            // Naming the declared function makes `try_call!` count as a use of it.
            let run = self.hand_on(&self.hidden("run"), Some(&choice), &twin, &values);
            quote!(if false { #plain } else { #run })
        };
        let has_fallback = self.declaration.has_fallback();
        let private = &self.home.private;
        let mut check = quote! {
            let #choice = #choose;
            if #private::Choice::fails(&#choice, #has_fallback) {
                return #result::Err(#private::Failure::into_error(#failure));
            }
        };
        if self.chooses_twice_when_tried() {
            check = quote!(if #is_at_risk { #check });
        }
        let mut output: Type = twin.output();
        let run = if types::is_never(&output) { run } else { quote!(#result::Ok(#run)) };
        twin.body = Some(Body::new(quote!(#check #run)));
        twin.attrs.retain(|attr| attributes::is(attr, "deprecated"));
        twin.attrs.extend(
            self.allowances().chain([parse_quote!(#[doc(hidden)]), parse_quote!(#[inline])]),
        );
        if types::is_never(&output) {
            output = parse_quote!(::core::convert::Infallible);
        }
        twin.sig.output = parse_quote!(-> #result<#output, #runtime::DispatchError>);
        (twin.sig.ident, twin.sig.abi) = (generated(&self.target().hidden_name("try")), None);
        twin.vis = self.hidden_visibility();
        Some(twin)
    }

    /// Stands where the macros look for an open dispatcher, with a bound that words the error.
    fn refusal_of_outsiders(&self) -> TokenStream {
        let (private, vis) = (&self.home.private, self.hidden_visibility());
        let [handle, source, mask] = ["dispatcher", "source", "mask"]
            .map(|role| generated(&self.target().hidden_name(role)));
        let refusal = quote! {
            <__State>() -> <#private::Sealed as #private::IsOpen<__State>>::Handle
            where #private::Sealed: #private::IsOpen<__State> { ::core::unreachable!() }
        };
        quote! {
            #[doc(hidden)] #vis fn #handle #refusal
            #[doc(hidden)] #vis fn #source #refusal
            #[doc(hidden)] #vis const #mask: ::core::primitive::u64 = 0;
        }
    }
}
