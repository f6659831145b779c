//! `#[wraps]`: applies decorators to a function, or to each method of a block.
//!
//! The body of the function moves into a closure, which the decorator runs when it proceeds.
//! Several decorators give nested closures, one for each *layer*. `emit/` has a sketch of the
//! result.
//!
//! Each of these modules uses only those before it:
//!
//! 1. `list` collects a function's `#[wraps]` attributes, `decorator_use` parses one decorator in
//!    them, and `check` refuses a function that cannot be wrapped. `inferable` is a helper for
//!    types.
//! 2. `scope/` brings the receiver and the parameters back into scope inside each closure.
//! 3. `arguments/` prepares a decorator's arguments, which may read those.
//! 4. `outer/` brings the `#[outer]` parameters to those arguments, and hides them from the body.
//! 5. `emit/` writes the new body.
//! 6. `function` and `block` run those steps for a function and for an `impl` or trait, and
//!    `expand` chooses between them.

mod arguments;
mod block;
mod check;
mod decorator_use;
mod emit;
mod expand;
mod function;
mod inferable;
mod list;
mod outer;
mod scope;

pub use expand::wraps;
