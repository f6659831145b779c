//! Takes the patterns off the parameters of a wrapped function.
//!
//! Each argument must reach the body whole, so the signature gets a plain name for it. The user's
//! pattern is bound only in the innermost closure.

use crate::model::reading::reads;
use crate::model::{Function, attributes, names};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Pat, PatType, Type, parse_quote};

/// A parameter of the wrapped body, or a variable of an `#[outer]` parameter.
#[derive(Clone)]
pub struct WrappedParam {
    /// The name of the whole argument.
    pub name: Ident,
    /// The parameter as the user wrote it, with only those attributes that set a lint's level.
    pub written: PatType,
    /// Whether a decorator supplies it, and not the caller.
    pub is_injected: bool,
    /// Whether it is an outer variable that the call does not take, so that an argument may move it.
    pub stays: bool,
}

/// All the parameters of the body, in their written order: those of `function` but the `outer`
/// ones, and the `injected` ones at their positions. The decorators evaluate `expressions`.
pub fn take_params(
    function: &mut Function,
    injected: Vec<(usize, PatType)>,
    outer: &[usize],
    expressions: &TokenStream,
) -> Vec<WrappedParam> {
    let attrs = &function.attrs;
    let inputs = &function.sig.inputs;
    let injected_inputs = injected.iter().map(|(_, param)| param);
    let namer = Namer {
        readers: quote!(#expressions #(#attrs)*),
        all_params: quote!(#inputs #(#injected_inputs)*),
    };

    let mut params = Vec::new();
    for param in function.params_mut() {
        // The gap keeps the positions of the injected parameters right.
        if outer.contains(&params.len()) {
            params.push(None);
            continue;
        }
        let name = namer.name(&param.pat, params.len());
        params.push(Some(WrappedParam::new(name.clone(), param, false)));
        // An expected lint now fires where the body binds the pattern, and no longer here. The
        // other attributes stay, for the attribute macros that have yet to expand.
        attributes::take(&mut param.attrs, "expect");
        *param.pat = Pat::Verbatim(name.into_token_stream());
    }
    for (position, param) in injected {
        let name = namer.name(&param.pat, params.len());
        params.insert(position.min(params.len()), Some(WrappedParam::new(name, &param, true)));
    }
    params.into_iter().flatten().collect()
}

impl WrappedParam {
    fn new(name: Ident, written: &PatType, is_injected: bool) -> Self {
        let mut written = written.clone();
        written.attrs.retain(sets_lint_level);
        Self { name, written, is_injected, stays: false }
    }

    pub fn outer(name: &Ident, ty: &Type, stays: bool) -> Self {
        Self { name: name.clone(), written: parse_quote!(#name: #ty), is_injected: false, stays }
    }
}

fn sets_lint_level(attr: &Attribute) -> bool {
    ["allow", "expect", "warn", "deny"].iter().any(|level| attr.path().is_ident(level))
}

/// Chooses the name of each whole argument.
struct Namer {
    /// The code outside the body that may read a parameter.
    readers: TokenStream,
    /// Every parameter, so that a made-up name clashes with none.
    all_params: TokenStream,
}

impl Namer {
    /// The user's own name where there is one. But a `_name` is marked as generated unless
    /// something reads it, as clippy would object to our use of it.
    fn name(&self, pattern: &Pat, position: usize) -> Ident {
        match names::binding(pattern) {
            Some(name) if !name.to_string().starts_with('_') || reads(&self.readers, name) => {
                name.clone()
            }
            _ => names::argument(pattern, position, &self.all_params),
        }
    }
}
