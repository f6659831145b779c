//! What the code for each decorator of a function needs to know of that function.

use super::result_type::ResultTypes;
use crate::decorator::wraps::decorator_use::DecoratorUse;
use crate::decorator::wraps::outer::OuterPassing;
use crate::decorator::wraps::scope::Bindings;
use crate::model::Function;
use proc_macro2::TokenStream;
use syn::Path;

pub struct WrappedFunction {
    /// The path of the runtime.
    pub runtime: Path,
    /// The path of the runtime's support for decorators.
    pub support: TokenStream,
    /// The function with the signature that the user wrote, less the injected and the outer parameters.
    pub written: Function,
    /// The decorators, outermost first.
    pub decorators: Vec<DecoratorUse>,
    pub bindings: Bindings,
    pub outer: OuterPassing,
    pub results: ResultTypes,
    /// Whether the decorators wrap the work of a future, and so are called in their async form.
    pub is_async: bool,
}
