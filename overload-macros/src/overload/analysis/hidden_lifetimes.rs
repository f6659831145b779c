//! Names the lifetimes that a path may hide, as `Formatter` does. An impl's header refuses those.
//!
//! A macro cannot tell whether a path hides a lifetime. But in the result of a function pointer, a
//! hidden lifetime is that of the parameter, and a type without one stays as it is:
//!
//! ```text
//! Formatter
//! // becomes
//! <fn(&'__hidden0 ()) -> Formatter as Function>::Output
//! ```

use crate::calls::{param_types, private};
use crate::model::{Context, Function};
use crate::syntax::generics::{name_elided, names_of};
use crate::syntax::guesses::{self, PRIMITIVE, WITHOUT_LIFETIME, shows_lifetime};
use crate::syntax::spans::generated_tokens;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use crate::syntax::walk::{Node, Step, walk};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{FnArg, GenericParam, Lifetime, LifetimeParam, ReturnType, Type};

/// Gives a name to each lifetime that a path of the signature may hide. In the result that is the
/// lifetime which elision would choose.
pub fn reveal_lifetimes(context: &Context, function: &mut Function) {
    let visible = lifetimes_for_elision(function);
    let sig = &mut function.sig;
    let mut revealer = Revealer {
        private: private(context),
        generics: names_of(&sig.generics).cloned().collect(),
        lifetime: hidden_lifetime(0),
        used: Vec::new(),
    };
    for (position, input) in sig.inputs.iter_mut().enumerate() {
        if let FnArg::Typed(param) = input {
            // With no visible lifetime, the result may borrow from any parameter, so all share one.
            revealer.lifetime = hidden_lifetime(if visible.is_empty() { 0 } else { position });
            revealer.reveal(&mut param.ty);
        }
    }
    revealer.lifetime = visible.first().cloned().unwrap_or_else(|| hidden_lifetime(0));
    if let ReturnType::Type(_, result) = &mut sig.output {
        name_elided(result, &mut |_| revealer.use_lifetime());
        revealer.reveal(result);
    }
    for lifetime in revealer.used {
        if !visible.contains(&lifetime) {
            sig.generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime)));
        }
    }
}

/// The visible lifetimes that elision looks at: those of a borrowed `self`, or else of the parameters.
fn lifetimes_for_elision(function: &Function) -> Vec<Lifetime> {
    match function.receiver_type() {
        Some(receiver) if types::borrows(&receiver) => types::lifetimes(&receiver),
        _ => param_types(function).iter().flat_map(types::lifetimes).collect(),
    }
}

fn hidden_lifetime(number: usize) -> Lifetime {
    Lifetime::new(&format!("'__hidden{number}"), Span::call_site())
}

struct Revealer {
    private: TokenStream,
    /// The function's type and const parameters, which hide no lifetime.
    generics: Vec<Ident>,
    /// The name to give to what the type that is being visited hides.
    lifetime: Lifetime,
    /// The names given so far, which the function must declare.
    used: Vec<Lifetime>,
}

impl Revealer {
    fn reveal(&mut self, ty: &mut Type) {
        walk(Node::Type(ty), &mut |node| match node {
            // The lifetimes inside `fn(..)` and `Fn(..)` belong to that function type.
            Node::Type(Type::FnPtr(_)) | Node::ParenthesizedGenericArguments(_) => Step::Skip,
            // syn parses the constant in `Buffer<SIZE>` as a type, but no function could return it.
            Node::GenericArgument(argument) if guesses::looks_like_constant(argument) => Step::Skip,
            Node::Type(part) if self.may_hide_lifetime(part) => {
                let lifetime = self.use_lifetime();
                let private = &self.private;
                // Rust 1.88 warns where a hidden lifetime gets a name, unless the type is generated.
                let path = generated_tokens(part.to_token_stream(), None);
                *part =
                    syn::parse_quote!(<fn(&#lifetime ()) -> #path as #private::Function>::Output);
                Step::Skip
            }
            _ => Step::Enter,
        });
    }

    fn use_lifetime(&mut self) -> Lifetime {
        if !self.used.contains(&self.lifetime) {
            self.used.push(self.lifetime.clone());
        }
        self.lifetime.clone()
    }

    fn may_hide_lifetime(&self, ty: &Type) -> bool {
        let Type::Path(syn::TypePath { qself: None, path, .. }) = ty else { return false };
        let Some(first) = path.segments.first() else { return false };
        let is_known = PRIMITIVE.iter().chain(&WITHOUT_LIFETIME).any(|name| first.ident == name);
        !path.segments.last().is_some_and(shows_lifetime)
            && !is_known
            && !self.generics.contains(&first.ident)
            && !mentions(ty, "impl")
    }
}
