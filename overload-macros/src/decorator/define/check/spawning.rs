//! Recognises, by their names, the functions that run code on another thread.

use crate::syntax::tokens::{is_punct, is_word, mentions};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

/// Whether `body` may have a `thread::scope` or a `thread::Builder`. Only then is a method called
/// `spawn` taken to start a thread.
pub fn has_thread_spawner(body: &TokenStream) -> bool {
    mentions(body, "thread") && (mentions(body, "scope") || mentions(body, "Builder"))
}

/// If `tokens` end in `thread::spawn` or its like, the name of that function.
pub fn spawn_function(tokens: &[TokenTree], has_thread_spawner: bool) -> Option<&Ident> {
    let [path @ .., TokenTree::Ident(function)] = tokens else { return None };
    if function != "spawn" && function != "spawn_blocking" {
        return None;
    }
    let uses_threads = match path {
        [.., dot] if is_punct(Some(dot), '.') => has_thread_spawner,
        // Another runtime's `task::spawn` may stay on this thread.
        [outer @ .., module, _, _] if is_word(Some(module), "task") => {
            let is_tokio = matches!(outer, [.., root, _, _] if is_word(Some(root), "tokio"));
            is_tokio || function == "spawn_blocking"
        }
        [.., module, _, _] => {
            ["thread", "tokio", "rayon"].iter().any(|name| is_word(Some(module), name))
        }
        _ => false,
    };
    uses_threads.then_some(function)
}

/// Whether a `call.proceed()` in `task`, the arguments of a spawn, would run the body only on the
/// new thread. If not, the decorator merely spawns what the body has returned, which needs no
/// `sends`.
pub fn runs_after_spawn(task: &Group, proceed_gives_future: bool) -> bool {
    let first = task.stream().into_iter().next();
    let first = first.as_ref();
    let is_closure_or_async_block =
        is_punct(first, '|') || is_word(first, "move") || is_word(first, "async");
    let is_unawaited_future = proceed_gives_future && !mentions(task, "await");
    is_closure_or_async_block || is_unawaited_future
}
