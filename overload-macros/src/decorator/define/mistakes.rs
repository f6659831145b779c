//! Mistakes with `call` that its tokens give away, and that rustc would word in terms of generated code.

use super::call_uses::{PROCEEDING, supplies};
use super::options::Options;
use crate::model::{Body, names};
use crate::syntax::tokens::{is_punct, is_word, mentions, regroup};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Error;

pub struct Inspector<'a> {
    pub call: &'a Ident,
    pub options: &'a Options,
    pub must_await: bool,
    /// Whether the body mentions `thread` and a scope or builder, so that a method `spawn` is theirs.
    pub names_threads: bool,
}

impl Inspector<'_> {
    /// Refuses what is sure to be wrong, and mends a `call.info()` that comes after `call.proceed()`.
    pub fn inspect(&self, body: &mut Body) -> syn::Result<()> {
        let tokens: Vec<TokenTree> = body.tokens.clone().into_iter().collect();
        body.tokens = self.block(&tokens, false, true)?;
        let (call, info) = (self.call, names::local("function_info"));
        if mentions(&body.tokens, &info.to_string()) {
            body.prepend(quote!(let #info = #call.info();));
        }
        Ok(())
    }

    /// If `tokens` end in `call`, as a variable.
    fn ends_in_call(&self, tokens: &[TokenTree]) -> bool {
        let [earlier @ .., TokenTree::Ident(name)] = tokens else { return false };
        let before = earlier.last();
        name == self.call
            && !['.', ':', '$'].iter().any(|mark| is_punct(before, *mark))
            && !is_word(before, "fn")
    }

    /// If `tokens` end in `call.method`, that method.
    fn method<'t>(&self, tokens: &'t [TokenTree]) -> Option<&'t Ident> {
        let [path @ .., dot, TokenTree::Ident(method)] = tokens else { return None };
        (self.ends_in_call(path) && is_punct(Some(dot), '.')).then_some(method)
    }

    /// Whether `tokens` may give the name `call` to something else, or give the call away.
    fn names_bare(&self, tokens: &[TokenTree]) -> bool {
        tokens.iter().enumerate().any(|(at, token)| match token {
            TokenTree::Group(group) => self.names_bare(&Vec::from_iter(group.stream())),
            _ => self.ends_in_call(&tokens[..=at]) && !is_punct(tokens.get(at + 1), '.'),
        })
    }

    /// `is_spent` says that an earlier statement has used the call up.
    fn block(
        &self,
        tokens: &[TokenTree],
        mut is_spent: bool,
        is_outermost: bool,
    ) -> syn::Result<TokenStream> {
        let (call, mut output, mut spends) = (self.call, Vec::new(), false);
        for (position, token) in tokens.iter().enumerate() {
            let (before, rest) = tokens.split_at(position);
            if ["let", "mut"].iter().any(|word| is_word(before.last(), word))
                && is_word(Some(token), &call.to_string())
            {
                // From here on the name may be that of a closure.
                output.extend_from_slice(rest);
                break;
            }
            is_spent |= spends && is_punct(Some(token), ';') && !self.names_bare(rest);
            let TokenTree::Group(group) = token else {
                output.push(token.clone());
                continue;
            };
            if group.delimiter() == Delimiter::Parenthesis && self.ends_in_call(before) {
                let message = format!("to run the wrapped function, write `{call}.proceed()`");
                return Err(Error::new(group.span(), message));
            }
            self.check_spawn(before, group)?;
            match self.method(before) {
                Some(method) if is_spent && method == "info" => {
                    output.truncate(output.len() - 3);
                    output.push(names::local("function_info").into());
                    continue;
                }
                Some(method) if is_spent => return Err(self.used_up(method)),
                Some(method) if is_proceeding(method) => {
                    self.check_value(method, group)?;
                    self.check_await(method, (before, rest), is_outermost)?;
                    // Under a `#[cfg]`, the statement may be one of two.
                    let is_certain = !before.iter().any(|token| mentions(token, "cfg"));
                    spends |= is_certain && method.to_string().starts_with("proceed");
                }
                _ => {}
            }
            let inside = self.block(&Vec::from_iter(group.stream()), is_spent, false)?;
            output.push(regroup(group, inside));
        }
        Ok(output.into_iter().collect())
    }

    fn used_up(&self, method: &Ident) -> Error {
        let call = self.call;
        let advice = match method.to_string().as_str() {
            _ if is_proceeding(method) => {
                format!(
                    "to run the body again, take `mut {call}` and write `{call}.attempt()` there"
                )
            }
            "this" | "this_mut" => {
                format!("write `let (this, result) = {call}.proceed_keeping_this();` there")
            }
            _ => format!("call `{method}` before that, and keep what you need of it"),
        };
        Error::new(method.span(), format!("the call is used up once it has proceeded: {advice}"))
    }

    fn check_value(&self, method: &Ident, value: &Group) -> syn::Result<()> {
        let (call, injects) = (self.call, self.options.injects.is_some());
        let (culprit, message) = match (supplies(method), injects) {
            (true, false) => (
                method.span(),
                "say what this decorator supplies: `#[decorator(injects = Type)]`".into(),
            ),
            (false, true) => (
                method.span(),
                format!(
                    "this decorator injects a value: write `{call}.proceed_with(value)` or `{call}.attempt_with(value)`"
                ),
            ),
            (false, false) if !value.stream().is_empty() => (
                value.span(),
                format!("the call brings its own arguments; change them with `{call}.args_mut()`"),
            ),
            _ => return Ok(()),
        };
        Err(Error::new(culprit, message))
    }

    /// Refuses to proceed in `thread::spawn(..)` or its like without the option `sends`.
    fn check_spawn(&self, before: &[TokenTree], task: &Group) -> syn::Result<()> {
        let [path @ .., TokenTree::Ident(function)] = before else { return Ok(()) };
        let is_threaded = match path {
            [.., dot] if is_punct(Some(dot), '.') => self.names_threads,
            [.., module, _, _] => {
                ["thread", "tokio", "rayon"].iter().any(|name| is_word(Some(module), name))
                    || is_word(Some(module), "task")
                        && (function == "spawn_blocking"
                            || is_word(path.iter().nth_back(5), "tokio"))
            }
            _ => false,
        };
        let spawns = is_threaded && (function == "spawn" || function == "spawn_blocking");
        // A decorator may well spawn what the body has returned.
        let first = task.stream().into_iter().next();
        let defers = self.must_await && !mentions(task, "await")
            || is_punct(first.as_ref(), '|')
            || ["move", "async"].iter().any(|word| is_word(first.as_ref(), word));
        if spawns && defers && !self.options.sends && self.proceeds_in(task) {
            let message = "this moves the call to another thread: add the option `sends`, as in \
                           `#[decorator(sends)]`";
            return Err(Error::new(function.span(), message));
        }
        Ok(())
    }

    fn proceeds_in(&self, group: &Group) -> bool {
        let tokens = Vec::from_iter(group.stream());
        tokens.iter().enumerate().any(|(at, token)| match token {
            TokenTree::Group(inner) => {
                self.method(&tokens[..at]).is_some_and(is_proceeding) || self.proceeds_in(inner)
            }
            _ => false,
        })
    }

    /// Refuses an async decorator that takes the future of the body for its result. `around` is the
    /// block in which the call proceeds, split after `method`.
    fn check_await(
        &self,
        method: &Ident,
        around: (&[TokenTree], &[TokenTree]),
        is_outermost: bool,
    ) -> syn::Result<()> {
        let is_mistaken = match around {
            (_, [_]) => is_outermost,
            (_, [_, TokenTree::Group(arms), ..]) => arms.delimiter() == Delimiter::Brace,
            (_, [_, mark, ..]) if is_punct(Some(mark), '?') => true,
            ([.., TokenTree::Ident(name), equals, _, _, _], [_, end, later @ ..]) => {
                let is_bound = is_punct(Some(equals), '=') && is_punct(Some(end), ';');
                is_outermost && is_bound && ends_in_variable(later, name)
            }
            _ => false,
        };
        if self.must_await && is_mistaken {
            let message = "in an `async fn` decorator this gives a future: add `.await`";
            return Err(Error::new(method.span(), message));
        }
        Ok(())
    }
}

/// Whether the value of `statements` is the variable `name`, which none of them binds anew.
fn ends_in_variable(statements: &[TokenTree], name: &Ident) -> bool {
    let [earlier @ .., last] = statements else { return false };
    let name = name.to_string();
    let binds = |(at, token): (usize, &TokenTree)| {
        let mut pattern = earlier[at..].iter().take_while(|it| !is_punct(Some(it), '='));
        is_word(Some(token), "let") && pattern.any(|it| mentions(it, &name))
    };
    is_word(Some(last), &name)
        && !matches!(earlier.last(), Some(TokenTree::Punct(mark)) if mark.as_char() != ';')
        && !earlier.iter().enumerate().any(binds)
}

fn is_proceeding(method: &Ident) -> bool {
    PROCEEDING.iter().any(|(name, _)| method == name)
}
