/// Lets several functions share a name.
pub use overload_macros::overload;

/// Calls an overloaded function with any number of arguments, and with keywords.
#[macro_export]
macro_rules! call {
    ($($call:tt)*) => {
        $crate::__private::overload::call!(($crate) $($call)*)
    };
}
