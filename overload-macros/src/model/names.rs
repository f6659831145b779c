//! The names that generated code uses. All are deterministic.

use crate::syntax::spans::mixed_site_at;
use crate::syntax::tokens::mentions;
use crate::syntax::walk::{Node, Step, walk};
use proc_macro2::{Ident, Span};
use quote::{ToTokens, format_ident};
use syn::Pat;
use syn::ext::IdentExt;

const HIDDEN: &str = "__overload_";

/// The name of a generated item that serves `name`: `__overload_try_price`. `role` has no `_`.
pub fn hidden(role: &str, name: &Ident) -> Ident {
    // `non_snake_case` objects to `__` inside a name, so leading underscores become their number:
    // `_price` gives `__overload_tryu1_price`.
    let span = name.span();
    let name = name.unraw().to_string();
    let bare = name.trim_start_matches('_');
    match name.len() - bare.len() {
        0 => format_ident!("{HIDDEN}{role}_{bare}", span = span),
        count => format_ident!("{HIDDEN}{role}u{count}_{bare}", span = span),
    }
}

/// Undoes [`hidden`], and drops `r#`.
pub fn original(name: &Ident) -> String {
    let mut name = name.unraw().to_string();
    while let Some((role, bare)) = name.strip_prefix(HIDDEN).and_then(|rest| rest.split_once('_')) {
        let digits = role.rsplit_once('u').map(|(_, digits)| digits);
        let count: u8 = digits.and_then(|digits| digits.parse().ok()).unwrap_or(0);
        name = "_".repeat(count.into()) + bare;
    }
    name
}

/// Whether the hidden function `name` may have a body that the user wrote. The role of an overload is
/// its number.
pub fn may_hold_written_body(name: &Ident) -> bool {
    let name = name.to_string();
    let Some(role) = name.strip_prefix(HIDDEN) else { return false };
    role.starts_with(|first: char| first.is_ascii_digit())
        || ["body", "fallback", "going"].iter().any(|start| role.starts_with(start))
}

/// A local variable that the user's code can neither see nor shadow.
///
/// Hygiene does not hide the user's constants and unit structs, so a pattern with the same name
/// would match one instead of binding. The prefix `__` makes such a name unlikely.
pub fn local(name: &str) -> Ident {
    format_ident!("__{name}", span = Span::mixed_site())
}

/// A [`local`] whose errors point at `span`.
pub fn local_at(name: &str, span: Span) -> Ident {
    let mut local = self::local(name);
    local.set_span(mixed_site_at(span));
    local
}

/// The locals `name0`, `name1` and so on.
pub fn numbered(name: &str, count: usize) -> Vec<Ident> {
    (0..count).map(|index| local(&format!("{name}{index}"))).collect()
}

/// The name that a parameter binds as a whole: `x` in `x`, `mut x`, `ref x` and `x @ ..`.
pub fn binding(pattern: &Pat) -> Option<&Ident> {
    match pattern {
        Pat::Ident(pattern) => Some(&pattern.ident),
        _ => None,
    }
}

/// Whether the argument moves into the name, so that nothing of it is left.
pub fn takes_whole(pattern: &Pat) -> bool {
    matches!(pattern, Pat::Ident(name) if name.by_ref.is_none() && name.subpat.is_none())
}

/// A name for the whole argument at `position` among `params`.
pub fn argument(pattern: &Pat, position: usize, params: &impl ToTokens) -> Ident {
    match binding(pattern) {
        // Located at the user's token but marked as generated, so that lints about the name, such
        // as the use of one that starts with `_`, stay silent.
        Some(name) => {
            let mut name = name.clone();
            name.set_span(mixed_site_at(name.span()));
            name
        }
        None => stand_in(pattern, position, params),
    }
}

/// What rustdoc shows in place of a pattern: `_app` for `State(app)`, and `_2` for a second `_`.
///
/// It is a raw identifier, which no name with a leading `_` needs to be. [`is_stand_in`] knows it by that.
fn stand_in(pattern: &Pat, position: usize, params: &impl ToTokens) -> Ident {
    let mut bindings = Vec::new();
    walk(Node::Pat(&mut pattern.clone()), &mut |node| {
        let Node::Pat(Pat::Ident(part)) = node else { return Step::Enter };
        bindings.push(part.ident.unraw().to_string());
        Step::Skip
    });
    bindings.retain(|name| name.starts_with(char::is_lowercase));
    let mut name = if bindings.is_empty() {
        format!("_{}", position + 1)
    } else {
        format!("_{}", bindings.join("_and_"))
    };
    while mentions(params, &name) || mentions(params, &format!("r#{name}")) {
        name.push('_');
    }
    Ident::new_raw(&name, Span::mixed_site())
}

/// Whether [`argument`] made `name` up, for a parameter that had none.
pub fn is_stand_in(name: &Ident) -> bool {
    name.to_string().starts_with("r#_")
}
