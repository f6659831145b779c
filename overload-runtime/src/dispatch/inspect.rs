//! The public types that tell which methods a dispatcher has, and what a call would do.

use super::hierarchy::Class;
use super::raw::slow_path::descriptor::DispatcherRef;
use super::raw::slow_path::startup::lock;
use super::report::{DispatchError, Names, Report, audit, dot, kind_of};
use super::resolution::{MethodEntry, MethodRole, RuntimeType, View};
use core::any::Any;
use core::fmt::{self, Debug, Display, Formatter};
use std::string::String;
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
pub struct Dispatcher(DispatcherRef);

/// What `dispatcher!` expands to.
pub fn inspect(dispatcher: DispatcherRef) -> Dispatcher {
    Dispatcher(dispatcher)
}

impl Dispatcher {
    /// The name of the declared function.
    #[must_use]
    pub fn name(&self) -> &'static str {
        lock().planner(self.0).declaration.site.name
    }

    /// Every method in order of path, and then the fallback. A function with a list of types gives
    /// one method for each.
    #[must_use]
    pub fn methods(&self) -> Vec<Method> {
        lock().planner(self.0).methods.sorted().into_iter().map(Method).collect()
    }

    /// What a call would run, and why, without running it. `arguments` are the dispatched ones only,
    /// and are taken to implement the declared traits. No guard or accessor is asked: the
    /// explanation lists them.
    #[must_use]
    pub fn explain(&self, arguments: &[&dyn Any]) -> Explanation {
        let mut state = lock();
        let positions = state.planner(self.0).declaration.positions.clone();
        let mut views = Vec::new();
        for (at, argument) in arguments.iter().enumerate() {
            // Surplus arguments are read like the last, only so that the error can name their types.
            let position = &positions[at.min(positions.len() - 1)];
            // A type parameter stands for the very type that is passed, so no box is looked into.
            let class = if position.is_generic() {
                Class::unnamed((**argument).type_id())
            } else {
                state.innermost(self.0, at, *argument)
            };
            views.push(View::of(RuntimeType::hypothetical(class, position)));
        }

        let planner = state.planner(self.0);
        let plan = planner.call(&views);
        let report = Report::new(planner, &views);
        let outcome = match plan.run_assuming(|_| false) {
            Ok(stages) => {
                let best = stages.iter().find(|stage| stage.method.gives_result());
                Ok(Method(best.expect("a run has a primary method").method))
            }
            Err(failure) => Err(DispatchError::new(kind_of(&failure), report.error(&failure))),
        };
        Explanation { outcome, reasons: report.explanation(&plan) }
    }

    /// Tries every combination of known types, and returns the error of each call that would fail:
    /// the ties and the gaps. A gap that only guards cover is of the kind `OnlyGuarded`. Each guard is
    /// supposed true in turn, but never two at once. An accessor counts as a guard, except that a tie
    /// which needs its answer is not reported.
    ///
    /// The known types of a parameter are those that its methods name, those that are under its
    /// declared trait or under a class of a method, and those that convert to one of these. Any other
    /// type is tried too, but a gap for it is not reported. Where the declared trait has `#[class]`,
    /// only the types that implement it by `#[class]` or `is_a!`, and those that methods name, are
    /// tried. The time taken grows with the product of their numbers.
    ///
    /// For an enum the variants are tried, and a method that none of them can reach gives an error of
    /// the kind `Unreachable`.
    #[must_use]
    pub fn audit(&self) -> Vec<DispatchError> {
        audit::failures(lock().planner(self.0))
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
pub struct Method(&'static MethodEntry);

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
        self.0.classes().filter_map(|class| class.name).collect()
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
        let names = Names::new(self.0.classes());
        formatter.pad(&names.describe_method(self.0))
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
pub struct Explanation {
    outcome: Result<Method, DispatchError>,
    reasons: String,
}

impl Explanation {
    /// The primary method or the fallback that would give the result, where no guard holds and no
    /// accessor answers.
    ///
    /// # Errors
    /// The error that the call would fail with.
    pub fn outcome(&self) -> Result<Method, DispatchError> {
        self.outcome.clone()
    }
}

impl Display for Explanation {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.reasons)
    }
}

/// Draws the hierarchy of the whole program in Graphviz's DOT language, for `dot -Tsvg`.
///
/// Arrows point from a class to those that it is under. Concrete types are boxes, the arrow of a
/// `#[base]` field is dashed and has the field's name, and that of a conversion is dotted. That of
/// an accessor ends in a diamond, and has its code. The edges to `Any` are left out.
///
/// ```
/// use overload_runtime::{hierarchy_dot, is_a};
///
/// is_a!(f64: std::fmt::Display);
///
/// assert!(hierarchy_dot().contains(r#""f64" -> "dyn Display";"#));
/// ```
#[must_use]
pub fn hierarchy_dot() -> String {
    dot::draw(&lock().registry.hierarchy)
}
