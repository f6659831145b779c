//! `#[delegate]` and `slice!`.

mod delegate;
mod slice;

pub use delegate::delegate;
pub use slice::slice;
