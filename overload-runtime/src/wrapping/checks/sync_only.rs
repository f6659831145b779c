//! The reasons why a decorator cannot wrap an async function.
//!
//! An error at the decorator's definition would refuse one that only ever wraps sync functions. So its
//! async form gets one of these traits as a bound. Nothing implements them, and the message appears
//! only where an async function uses the decorator.

#[diagnostic::on_unimplemented(
    message = "this decorator cannot wrap an async function: it proceeds inside a closure",
    label = "a closure cannot await the body",
    note = "proceed outside the closure, or mark the decorator `#[decorator(sync)]` and add a `#[decorator] async fn` of the same name"
)]
pub trait ProceedsOutsideClosures {}

#[diagnostic::on_unimplemented(
    message = "this decorator cannot wrap an async function: it moves its `Call` out of sight",
    label = "there is no telling where to await the body",
    note = "write `call.proceed()` in the decorator itself, or mark it `#[decorator(sync)]` and add a `#[decorator] async fn` of the same name"
)]
pub trait ProceedsInSight {}

#[diagnostic::on_unimplemented(
    message = "this decorator cannot wrap an async function: it declares a `static`",
    label = "sync and async functions would each get their own copy of it",
    note = "move the `static` out of the decorator, or use `call.state()`"
)]
pub trait DeclaresNoStatic {}
