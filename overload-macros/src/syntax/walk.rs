//! Walks a type, a pattern or an expression with a closure.
//!
//! Each `VisitMut` compiles its own copy of syn's walk, in every user's clean build. The closures here
//! all share one.

use syn::visit_mut::{self, VisitMut};

/// Whether a walk goes on into the parts of the node that it has just shown.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Enter,
    Skip,
}

/// Shows `visit` each node, from `start` inwards. It passes over expressions and blocks, such as the
/// length of an array.
pub fn walk(start: Node, visit: &mut dyn FnMut(Node) -> Step) {
    walk_with_code(start, &mut |node| match node {
        Node::Expr(_) | Node::Block(_) => Step::Skip,
        other => visit(other),
    });
}

/// Like [`walk`], but also through expressions and blocks.
pub fn walk_with_code(start: Node, visit: &mut dyn FnMut(Node) -> Step) {
    Walker(visit).show(start);
}

/// Calls `visit` on each type that [`walk`] reaches, after the types within it. So `visit` can replace
/// a type without meeting the replacement.
pub fn for_each_type(start: Node, visit: &mut dyn FnMut(&mut syn::Type)) {
    walk(start, &mut |node| {
        let Node::Type(ty) = node else { return Step::Enter };
        // The walk shows `ty` itself first.
        let mut is_outermost = true;
        walk(Node::Type(ty), &mut |part| {
            if std::mem::take(&mut is_outermost) {
                return Step::Enter;
            }
            for_each_type(part, visit);
            Step::Skip
        });
        visit(ty);
        Step::Skip
    });
}

struct Walker<'a>(&'a mut dyn FnMut(Node) -> Step);

// A row is the name of a type of syn, and the function that visits it.
macro_rules! nodes {
    ($($name:ident: $visit:ident,)*) => {
        /// The kinds of syntax that a walk shows, or starts from.
        pub enum Node<'a> {
            $($name(&'a mut syn::$name),)*
        }

        impl Walker<'_> {
            fn show(&mut self, node: Node) {
                match node {
                    $(Node::$name(node) => self.$visit(node),)*
                }
            }
        }

        impl VisitMut for Walker<'_> {$(
            fn $visit(&mut self, node: &mut syn::$name) {
                if (self.0)(Node::$name(node)) == Step::Enter {
                    visit_mut::$visit(self, node);
                }
            }
        )*}
    };
}

nodes! {
    Block: visit_block_mut,
    Expr: visit_expr_mut,
    FieldPat: visit_field_pat_mut,
    FnArg: visit_fn_arg_mut,
    GenericArgument: visit_generic_argument_mut,
    Generics: visit_generics_mut,
    Item: visit_item_mut,
    Lifetime: visit_lifetime_mut,
    Local: visit_local_mut,
    LocalInit: visit_local_init_mut,
    Macro: visit_macro_mut,
    ParenthesizedGenericArguments: visit_parenthesized_generic_arguments_mut,
    Pat: visit_pat_mut,
    Path: visit_path_mut,
    Signature: visit_signature_mut,
    TraitBound: visit_trait_bound_mut,
    Type: visit_type_mut,
}

#[cfg(test)]
mod tests {
    use super::{Node, for_each_type};
    use crate::syntax::print::display;
    use syn::{Type, parse_quote};

    #[test]
    fn inner_types_come_first_and_lengths_are_passed_over() {
        let mut ty: Type = parse_quote!(Map<&A, [B; size_of::<C>()]>);
        let mut seen = Vec::new();
        for_each_type(Node::Type(&mut ty), &mut |part| {
            seen.push(display(part));
            if let Type::Array(_) = part {
                *part = parse_quote!(New<D>);
            }
        });
        assert_eq!(seen.len(), 5);
        assert_eq!(seen[..3], ["A", "&A", "B"]);
        assert_eq!(seen[4], "Map<&A, New<D>>");
    }
}
