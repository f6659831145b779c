//! Advice for errors whose wording is rustc's.
//!
//! We cannot add a note to an error such as "conflicting implementations". But rustc ends each
//! error about an item with the name of the macro that made it, so these macros are named to be
//! read.

/// Emits the impl of an overload. Two with the same types are conflicting impls to rustc.
#[doc(hidden)]
#[macro_export]
macro_rules! __two_overloads_must_differ_in_their_types_or_their_precedence {
    ([$($header:tt)*] $members:tt) => {
        impl $($header)* $members
    };
}

/// Marks the type of a set. A second bare `#[overload]` of one name makes this impl conflict.
#[doc(hidden)]
#[macro_export]
macro_rules! __each_overload_after_the_first_must_name_its_set_in_the_attribute {
    ($set:ident) => {
        impl $crate::__private::overload::OverloadSet for $set {}
    };
}
