//! Decides how the receiver comes back into scope inside a closure, which cannot bind the name
//! `self`.

use crate::model::Function;
use syn::{FnArg, ReceiverKind, Token, Type, parse_quote};

pub enum ReceiverBinding {
    /// The function has no receiver.
    None,
    /// The receiver is a shared reference. That is `Copy`, so each closure captures the real `self`
    /// and assigns its input to it. The body keeps the name, which its macros may need.
    Captured { token: Token![self] },
    /// Any other receiver is bound to another name, and the body is rewritten to use that.
    Renamed { token: Token![self], mutability: Option<Token![mut]> },
}

impl ReceiverBinding {
    /// Also changes the receiver of `function` to suit.
    pub fn take(function: &mut Function) -> Self {
        let Some(FnArg::Receiver(receiver)) = function.sig.inputs.first_mut() else {
            return Self::None;
        };
        let token = receiver.self_token;
        match &receiver.kind {
            // `&self` becomes `mut self: &Self`, since a decorator may put another receiver in its
            // place.
            ReceiverKind::Reference(_, lifetime, None) => {
                let ty = parse_quote!(&#lifetime Self);
                receiver.kind = ReceiverKind::Typed(Default::default(), ty);
                receiver.mutability = Some(Default::default());
                Self::Captured { token }
            }
            // An earlier pass, or the user, has already written it so.
            ReceiverKind::Typed(_, ty) if receiver.mutability.is_some() && is_shared(ty) => {
                Self::Captured { token }
            }
            // The `mut` of `mut self` moves to the new name. In the signature it would be unused.
            _ => Self::Renamed { token, mutability: receiver.mutability.take() },
        }
    }
}

fn is_shared(ty: &Type) -> bool {
    matches!(ty, Type::Reference(reference) if reference.mutability.is_none())
}
