//! `#[delegate]` and `slice!`.

mod delegate;
mod slice;
#[cfg(test)]
mod tests;

pub use delegate::delegate;
pub use slice::slice;
