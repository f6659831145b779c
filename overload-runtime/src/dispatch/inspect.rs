//! Asking a dispatcher what it has and what it would do.

use super::audit;
use super::class::Class;
use super::declaration::{Entry, MethodRole};
use super::error::DispatchError;
use super::naming::Names;
use super::raw::Wide;
use super::registry::{AnyBox, Registry, Source};
use super::report::{self, Report};
use super::view::View;
use core::any::Any;
use core::fmt::{self, Debug, Display, Formatter};
use std::string::{String, ToString};
use std::vec::Vec;

/// A dispatcher as a value, to look into. [`dispatcher!`](crate::dispatcher) gives one.
///
/// ```
/// use overload_runtime::{dispatcher, register, singledispatch};
///
/// #[singledispatch]
/// fn show(value: &dyn std::any::Any) -> String;
///
/// #[register(show)]
/// fn show_text(text: &str) -> String {
///     text.to_owned()
/// }
///
/// let show = dispatcher!(show);
/// assert_eq!(show.name(), "show");
/// assert_eq!(show.methods()[0].name(), "show_text");
/// assert!(show.explain(&[&1_u8]).outcome().is_err());
/// assert_eq!(show.audit(), []);
/// ```
#[derive(Clone, Copy)]
pub struct Dispatcher(Source);

impl Dispatcher {
    pub(super) fn new(source: Source) -> Self {
        Self(source)
    }

    /// The name of the declared function.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.0.declaration().site.name
    }

    /// Every method in order of path, and then the fallback. A function with a list of types gives
    /// one method for each.
    #[must_use]
    pub fn methods(&self) -> Vec<Method> {
        Registry::lock().state(self.0).methods.sorted().into_iter().map(Method).collect()
    }

    /// What a call would run, and why, without running it. `arguments` are the dispatched ones only,
    /// and are taken to implement the declared traits.
    #[must_use]
    pub fn explain(&self, arguments: &[&dyn Any]) -> Explanation {
        let imagine = |argument: &&dyn Any| View::imagined(AnyBox::innermost(Wide::of(*argument)));
        let views: Vec<View> = arguments.iter().map(imagine).collect();
        let mut registry = Registry::lock();
        let planner = registry.planner(self.0);
        let report = Report::new(planner, &views);
        Explanation(match planner.call(&views) {
            Ok(stages) => {
                let mut methods = stages.iter().map(|stage| Method(stage.method));
                let gives_result =
                    |it: &Method| matches!(it.role(), MethodRole::Primary | MethodRole::Fallback);
                let best = methods.find(gives_result).expect("a plan has a primary method");
                Ok((best, report.explanation(&stages)))
            }
            Err(failure) => Err(report.error(&failure)),
        })
    }

    /// Tries every combination of known types, and returns the error of each call that would fail:
    /// the ties and the gaps.
    ///
    /// The known types of a parameter are those that are under its declared trait by `#[class]` or
    /// `is_a!`, and those that its methods name. For `dyn Any` they are the types under any class
    /// that its methods name. The time taken grows with the product of their numbers.
    #[must_use]
    pub fn audit(&self) -> Vec<DispatchError> {
        audit::failures(Registry::lock().planner(self.0))
    }
}

impl Debug for Dispatcher {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Dispatcher");
        fields.field("name", &self.name()).field("methods", &self.methods()).finish()
    }
}

/// One method of a dispatcher. It displays as `name(types) at file:line`.
///
/// ```
/// use overload_runtime::{MethodRole, dispatcher, register, singledispatch};
///
/// #[singledispatch]
/// fn show(value: &dyn std::any::Any);
///
/// #[register(show, precedence = 2)]
/// fn show_byte(_: &u8) {}
///
/// let method = dispatcher!(show).methods()[0];
/// assert_eq!((method.name(), method.file()), ("show_byte", file!()));
/// assert_eq!(method.line(), line!() - 4);
/// assert_eq!(method.type_names(), ["u8"]);
/// assert_eq!((method.role(), method.precedence()), (MethodRole::Primary, 2));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Method(&'static Entry);

impl Method {
    /// The name of the function, or `{closure}`.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.0.site.name
    }

    /// The file that it is written in.
    #[must_use]
    pub fn file(&self) -> &'static str {
        self.0.site.file
    }

    /// The line of its name.
    #[must_use]
    pub fn line(&self) -> u32 {
        self.0.site.line
    }

    /// The classes of its dispatched parameters, as [`type_name`](core::any::type_name) gives them.
    #[must_use]
    pub fn type_names(&self) -> Vec<&'static str> {
        report::classes(self.0).filter_map(|class: Class| class.name).collect()
    }

    /// The part that it plays in a call.
    #[must_use]
    pub fn role(&self) -> MethodRole {
        self.0.site.role
    }

    /// Its `precedence`, 0 unless one was given.
    #[must_use]
    pub fn precedence(&self) -> i32 {
        self.0.precedence
    }
}

impl Display for Method {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.pad(&report::describe(self.0, &Names::new(report::classes(self.0))))
    }
}

impl Debug for Method {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}

/// What a call would do. It displays the methods that run, and why each of the others does not.
///
/// ```
/// use overload_runtime::{dispatcher, register, singledispatch};
///
/// #[singledispatch]
/// fn show(_value: &dyn std::any::Any) {}
/// #[register(show)]
/// fn show_text(_: &str) {}
/// #[register(show)]
/// fn show_string(_: &String) {}
///
/// let explanation = dispatcher!(show).explain(&[&String::new()]);
/// assert_eq!(explanation.outcome().unwrap().name(), "show_string");
/// assert!(explanation.to_string().contains("`show_string` is more specific"));
/// ```
#[derive(Clone, Debug)]
pub struct Explanation(Result<(Method, String), DispatchError>);

impl Explanation {
    /// The primary method or the fallback that would give the result.
    ///
    /// # Errors
    /// The error that the call would fail with.
    pub fn outcome(&self) -> Result<Method, DispatchError> {
        self.0.as_ref().map(|(method, _)| *method).map_err(Clone::clone)
    }
}

impl Display for Explanation {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Ok((_, reasons)) => formatter.write_str(reasons),
            Err(error) => formatter.write_str(&error.to_string()),
        }
    }
}
