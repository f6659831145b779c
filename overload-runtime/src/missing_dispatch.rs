//! What stands in for the macros of open dispatch without the `dispatch` feature.
//!
//! rustc would otherwise say only that it cannot find the macro, and not which feature brings it.

/// `$dollar` is a `$`, which one macro cannot otherwise write into the rules of another.
macro_rules! define_refusals {
    ($dollar:tt $($name:ident)*) => {$(
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar input:tt)*) => {
                ::core::compile_error! {
                    ::core::concat!(
                        "`",
                        ::core::stringify!($name),
                        "!` needs the feature `dispatch` of overload-runtime: turn it on in Cargo.toml"
                    )
                }
            };
        }
    )*};
}

define_refusals!($ add_is_a add_method converts dispatcher is_a shortcut_call try_call);
