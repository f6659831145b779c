//! Gives the shape of the arguments to each bound on a cache's key: `A: CacheKey` becomes
//! `A: CacheKey<__Shape>`.
//!
//! Without the shape, no impl of those traits could treat `&str` and `String` differently.

use crate::syntax::walk::{Node, Step, walk};
use syn::{GenericArgument, PathArguments, Signature, parse_quote};

/// `CacheKey` is public. `KeyFor` means the runtime's trait only in a standard decorator.
pub fn add(sig: &mut Signature, is_standard: bool) {
    if is_standard {
        add_to_bounds(Node::Signature(sig), "KeyFor");
    }
    add_to_bounds(Node::Generics(&mut sig.generics), "CacheKey");
}

fn add_to_bounds(start: Node, trait_name: &str) {
    walk(start, &mut |node| {
        if let Node::TraitBound(bound) = node
            && let Some(last) = bound.path.segments.last_mut()
            && last.ident == trait_name
        {
            add_to_arguments(&mut last.arguments);
        }
        Step::Enter
    });
}

fn add_to_arguments(arguments: &mut PathArguments) {
    if let PathArguments::AngleBracketed(list) = arguments {
        // A type argument must stand before any `Name = Type`.
        let is_type = |argument: &&GenericArgument| matches!(argument, GenericArgument::Type(_));
        let position = list.args.iter().take_while(is_type).count();
        list.args.insert(position, parse_quote!(__Shape));
    } else {
        *arguments = PathArguments::AngleBracketed(parse_quote!(<__Shape>));
    }
}
