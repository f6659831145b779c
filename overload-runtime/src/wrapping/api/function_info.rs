//! What is known of a wrapped function at compile time.

#[cfg(feature = "caches")]
use crate::wrapping::state::typed_states::TypedStates;

/// Describes a wrapped or collected function. [`Call::info`](crate::Call::info) and `Registry::iter` give it.
///
/// ```
/// use overload_runtime::{Call, FunctionInfo, decorator, wraps};
///
/// #[decorator]
/// fn inspect<S, A, R>(call: Call<S, A, R>) -> R {
///     let info: &FunctionInfo = call.info();
///     assert_eq!(info.name(), "area");
///     assert_eq!(info.module(), module_path!());
///     assert_eq!(info.doc(), "Measures a rectangle.");
///     assert_eq!(info.parameters(), ["width", "height"]);
///     assert_eq!(info.file(), file!());
///     assert!(info.line() > line!());
///     call.proceed()
/// }
///
/// /// Measures a rectangle.
/// #[wraps(inspect)]
/// fn area(width: u32, height: u32) -> u32 {
///     width * height
/// }
///
/// assert_eq!(area(2, 3), 6);
/// ```
#[derive(Debug)]
pub struct FunctionInfo {
    name: &'static str,
    module: &'static str,
    doc: &'static str,
    parameters: &'static [&'static str],
    file: &'static str,
    line: u32,
}

impl FunctionInfo {
    /// The function's name, without a path or `r#`.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The path of the function's module, as [`module_path!`] gives it.
    #[must_use]
    pub const fn module(&self) -> &'static str {
        self.module
    }

    /// The function's doc comment, or `""`.
    #[must_use]
    pub const fn doc(&self) -> &'static str {
        self.doc
    }

    /// The names of the parameters after `self`. One that is a pattern appears as written.
    #[must_use]
    pub const fn parameters(&self) -> &'static [&'static str] {
        self.parameters
    }

    /// The function's source file, as [`file!`] gives it.
    #[must_use]
    pub const fn file(&self) -> &'static str {
        self.file
    }

    /// The line of the function's name.
    #[must_use]
    pub const fn line(&self) -> u32 {
        self.line
    }
}

/// The one `static` that each wrapped function gets: its description, and its decorators' state.
#[doc(hidden)]
pub struct Site {
    pub(in crate::wrapping) info: FunctionInfo,
    #[cfg(feature = "caches")]
    pub(in crate::wrapping) states: TypedStates,
}

#[doc(hidden)]
impl Site {
    #[must_use]
    pub const fn new(
        name: &'static str,
        module: &'static str,
        doc: &'static str,
        parameters: &'static [&'static str],
        file: &'static str,
        line: u32,
    ) -> Self {
        Self {
            info: FunctionInfo { name, module, doc, parameters, file, line },
            #[cfg(feature = "caches")]
            // Without `const`, rustc would evaluate this again for each wrapped function.
            states: const { TypedStates::new() },
        }
    }
}
