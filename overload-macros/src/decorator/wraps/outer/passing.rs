//! Takes each outer variable as far as the last decorator that reads it.
//!
//! A closure that may run again cannot move what it has captured. So the variable goes at the front
//! of the list of injected values, where a decorator that repeats reborrows or clones it:
//!
//! ```text
//! #[wraps(retry(2), atomic(connection))]
//! // becomes
//! let injected = ((connection, PhantomData::<Unique>), injected);
//! retry(make(.., injected, |..| {
//!     let ((mut connection, _), injected) = next_injected(injected);
//!     atomic(make(..), connection)
//! }), 2)
//! ```
//!
//! In `a(&name), b(&name)` the first decorator goes on borrowing the variable, which therefore cannot
//! move. That layer *lends* it: the later ones get a reference.

use super::variables::OuterVariable;
use crate::decorator::protocol::shape;
use crate::decorator::wraps::arguments::{Transfer, is_reference_counted, stays_borrowed};
use crate::decorator::wraps::decorator_use::{DecoratorCallee, DecoratorUse};
use crate::decorator::wraps::scope::WrappedParam;
use crate::model::names;
use crate::model::reading::{reads, root};
use crate::syntax::tokens::{is_punct, ungroup};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{Expr, Type, parse_quote};

pub struct OuterPassing {
    support: TokenStream,
    routes: Vec<Route>,
}

/// The way of one variable through the layers.
struct Route {
    variable: OuterVariable,
    /// The depth of the last decorator that reads it, or the number of decorators if the body does.
    last_reader: Option<usize>,
    /// The depth of the layer that lends it.
    lender: Option<usize>,
}

impl OuterPassing {
    /// `in_body` has the arguments of the decorators after `async`, if the body is already wrapped in
    /// those. Where a variable is lent, the later `decorators` are changed to suit.
    pub fn new(
        support: TokenStream,
        variables: &[OuterVariable],
        decorators: &mut [DecoratorUse],
        in_body: &TokenStream,
    ) -> Self {
        let mut routes = Vec::new();
        for variable in variables {
            let name = &variable.name;
            let mut route = Route { variable: variable.clone(), last_reader: None, lender: None };
            if reads(in_body, name) {
                route.last_reader = Some(decorators.len());
            } else if let Some(last) =
                decorators.iter().rposition(|decorator| reads(&decorator.expressions(), name))
            {
                route.last_reader = Some(last);
                route.lender = find_lender(variable, &decorators[..=last]);
            }
            if let Some(lender) = route.lender {
                read_through_reference(name, &mut decorators[lender + 1..]);
            }
            routes.push(route);
        }
        Self { support, routes }
    }

    /// The variables, as the arguments of the decorator at `depth` see them.
    pub fn params(&self, depth: usize) -> impl Iterator<Item = WrappedParam> {
        self.routes.iter().map(move |route| {
            let stays = !route.reaches(depth + 1) || route.lender == Some(depth);
            WrappedParam::outer(&route.variable.name, &route.type_at(depth), stays)
        })
    }

    /// Binds the variables at the start of the layer at `depth`, or of the body.
    pub fn receive(&self, depth: usize) -> TokenStream {
        let support = &self.support;
        let list = names::local("injected");
        let mut code = TokenStream::new();
        for route in self.routes.iter().filter(|route| route.reaches(depth)) {
            let name = &route.variable.name;
            code.extend(if depth == 0 {
                quote!(let mut #name = #name;)
            } else {
                quote!(let ((mut #name, _), #list) = #support::next_injected(#list);)
            });
            // What looked like a use of the name may be a closure's own parameter.
            code.extend(quote!(let _ = #name;));
        }
        code
    }

    /// Puts on the list what is read beyond the layer at `depth`. `holder` gives the variable that holds
    /// a value by then.
    pub fn pass_on(&self, depth: usize, holder: &dyn Fn(&Ident) -> Ident) -> TokenStream {
        let list = names::local("injected");
        let mut code = TokenStream::new();
        for route in self.routes.iter().rev().filter(|route| route.reaches(depth + 1)) {
            let borrow = (route.lender == Some(depth)).then(|| quote!(&));
            let holder = holder(&route.variable.name);
            let shape = shape(&self.support, &route.type_at(depth + 1), &[]);
            code.extend(quote! {
                let #list = ((#borrow #holder, ::core::marker::PhantomData::<#shape>), #list);
            });
        }
        code
    }

    /// Moves into the enclosing `async move` block each variable that no decorator reads, and that may
    /// have a destructor.
    pub fn hold_unread(&self) -> TokenStream {
        let mut code = TokenStream::new();
        for Route { variable: OuterVariable { name, ty }, last_reader, .. } in &self.routes {
            if last_reader.is_none() && !matches!(types::bare(ty), Type::Reference(_)) {
                code.extend(quote!(let #name = #name;));
            }
        }
        code
    }
}

impl Route {
    fn reaches(&self, depth: usize) -> bool {
        self.last_reader.is_some_and(|last| depth <= last)
    }

    fn type_at(&self, depth: usize) -> Type {
        let ty = &self.variable.ty;
        let is_lent = self.lender.is_some_and(|lender| lender < depth);
        if is_lent { parse_quote!(&(#ty)) } else { ty.clone() }
    }
}

/// The first of `decorators` that keeps `variable` from moving, if a reference will do for the others.
/// The last of them reads it.
fn find_lender(variable: &OuterVariable, decorators: &[DecoratorUse]) -> Option<usize> {
    let OuterVariable { name, ty } = variable;
    // A copy or a clone is better than a reference, as it can go to another thread.
    if Transfer::of(ty) != Transfer::Moved || is_reference_counted(ty) {
        return None;
    }
    let lender = decorators.iter().position(|decorator| keeps_borrowing(decorator, name))?;
    let later = &decorators[lender + 1..];
    let mut values = later.iter().flat_map(|decorator| &decorator.args).map(|arg| &arg.value);
    let needs_value = values.any(|value| uses_whole(quote!(#value), name));
    (!later.is_empty() && !needs_value).then_some(lender)
}

fn keeps_borrowing(decorator: &DecoratorUse, name: &Ident) -> bool {
    if let DecoratorCallee::Method { owner, .. } = &decorator.callee
        && root(owner) == Some(name)
    {
        return true;
    }
    decorator.args.iter().any(|arg| stays_borrowed(name, std::slice::from_ref(&arg.value)))
}

/// Whether `code` has `name` without a `&` before it or a `.` beside it.
fn uses_whole(code: TokenStream, name: &Ident) -> bool {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    tokens.iter().enumerate().any(|(position, token)| match token {
        TokenTree::Group(group) => uses_whole(group.stream(), name),
        TokenTree::Ident(word) if word == name => {
            let previous = tokens[..position].last();
            let next = tokens.get(position + 1);
            !is_punct(previous, '&') && !is_punct(previous, '.') && !is_punct(next, '.')
        }
        _ => false,
    })
}

/// Turns each argument `&name` into `&*name`, so that it keeps its type.
fn read_through_reference(name: &Ident, decorators: &mut [DecoratorUse]) {
    for arg in decorators.iter_mut().flat_map(|decorator| &mut decorator.args) {
        if let Expr::Reference(borrow) = ungroup(&arg.value)
            && let Expr::Path(path) = ungroup(&borrow.expr)
            && path.path.is_ident(name)
        {
            arg.value = parse_quote!(&*#path);
        }
    }
}
