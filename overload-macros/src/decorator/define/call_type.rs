//! Reads the type of a decorator's first parameter: `Call<S, A, R>`.

use crate::syntax::types;
use syn::Type;

/// The three types in `Call<S, A, R>`.
pub struct CallTypes<'a> {
    pub receiver: &'a Type,
    /// The tuple of arguments.
    pub args: &'a Type,
    pub result: &'a Type,
}

impl<'a> CallTypes<'a> {
    /// Accepts any path with three type arguments, as `Call` may be imported under another name.
    pub fn of(call: &'a Type) -> Option<Self> {
        let Type::Path(path) = types::bare(call) else { return None };
        let name = path.path.segments.last()?.ident.to_string();
        match types::type_arguments(call, &name)?[..] {
            [receiver, args, result] => Some(Self { receiver, args, result }),
            _ => None,
        }
    }
}
