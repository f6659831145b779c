//! Running calls in `tracing` spans.

use super::arguments::Arguments;
use crate::{Call, FunctionInfo, decorator};
use core::fmt::Debug;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::OnceLock;
use tracing::field::{Field, FieldSet, Value, debug};
use tracing::level_filters::{LevelFilter, STATIC_MAX_LEVEL};
use tracing::{Instrument, Level, Metadata, Span, dispatcher, subscriber::Interest};
use tracing_core::callsite::{self, Callsite};
use tracing_core::{identify_callsite, metadata::Kind};

/// Runs each call in a `tracing` span at level `INFO`. Needs the `tracing` feature.
///
/// The span is named `call` and has the wrapped function's module as its target, and its file and
/// line. Its fields are `function`, `module`, `args` and, once the body has returned, `result`.
///
/// `args` is every argument, unless `args = ..` says what to show. Use that to keep secrets out of a
/// log, and for arguments that are not `Debug`.
///
/// ```
/// use overload_runtime::{decorators::traced, wraps};
///
/// #[wraps(traced)]
/// fn double(n: u8) -> Option<u8> {
///     n.checked_mul(2)
/// }
///
/// #[wraps(traced(args = user))]
/// fn sign_in(user: &str, password: &str) -> bool {
///     password.len() > user.len()
/// }
///
/// assert_eq!(double(4), Some(8));
/// assert!(sign_in("ada", "secret"));
/// ```
#[decorator(sync, refuses_futures, __standard)]
pub fn traced<S, A, R: Debug>(call: Call<S, A, R>, #[default(Arguments)] args: impl Shown<A>) -> R {
    let span = Site::open(call.state(), call.info(), args.select(call.args()));
    let result = span.in_scope(|| call.proceed());
    span.record("result", debug(&result));
    result
}

#[decorator(refuses_futures, __standard)]
pub async fn traced<S, A, R: Debug>(
    call: Call<S, A, R>,
    #[default(Arguments)] args: impl Shown<A>,
) -> R {
    let span = Site::open(call.state(), call.info(), args.select(call.args()));
    let result = call.proceed().instrument(span.clone()).await;
    span.record("result", debug(&result));
    result
}

/// The value of the keyword `args`, on a function with the arguments `A`.
#[diagnostic::on_unimplemented(
    message = "`traced` cannot show this, as it is not `Debug`",
    label = "shows `args = ..`, or else the arguments `{A}`",
    note = "name the arguments to show: `traced(args = (user, page))`, or `traced(args = ())`"
)]
pub trait Shown<A> {
    fn select<'call>(&'call self, args: &'call A) -> &'call dyn Debug;
}

#[diagnostic::do_not_recommend]
impl<A: Debug> Shown<A> for Arguments {
    fn select<'call>(&self, args: &'call A) -> &'call dyn Debug {
        args
    }
}

#[diagnostic::do_not_recommend]
impl<A, T: Debug> Shown<A> for T {
    fn select(&self, _: &A) -> &dyn Debug {
        self
    }
}

/// What `tracing`'s macros would declare in the wrapped function. Theirs would name this module.
#[derive(Default)]
struct Site {
    metadata: OnceLock<Metadata<'static>>,
    is_registered: AtomicBool,
    is_ignored: AtomicBool,
}

impl Site {
    fn open(&'static self, function: &'static FunctionInfo, args: &dyn Debug) -> Span {
        if Level::INFO > STATIC_MAX_LEVEL || Level::INFO > LevelFilter::current() {
            return Span::none();
        }
        let (name, module) = (function.name(), function.module());
        let metadata = self.metadata.get_or_init(|| {
            let fields =
                FieldSet::new(&["function", "module", "args", "result"], identify_callsite!(self));
            let (file, line) = (Some(function.file()), Some(function.line()));
            Metadata::new("call", module, Level::INFO, file, line, Some(module), fields, Kind::SPAN)
        });
        // Not inside `get_or_init`: subscribers read the metadata as they hear of the site.
        if !self.is_registered.load(Relaxed) && !self.is_registered.swap(true, Relaxed) {
            callsite::register(self);
        }
        if self.is_ignored.load(Relaxed) || !dispatcher::get_default(|it| it.enabled(metadata)) {
            return Span::none();
        }
        let fields = metadata.fields();
        let [function_field, module_field, args_field] = ["function", "module", "args"]
            .map(|name| fields.field(name).expect("the metadata declares this field"));
        let args = debug(args);
        let values: [(&Field, Option<&dyn Value>); 3] = [
            (&function_field, Some(&name)),
            (&module_field, Some(&module)),
            (&args_field, Some(&args)),
        ];
        // `Span::new` takes a `ValueSet`, and `tracing` hides both ways to make one. This way pairs
        // each value with its field, so no change of theirs can show a value under another name.
        Span::new(metadata, &fields.value_set(&values))
    }
}

impl Callsite for Site {
    fn set_interest(&self, interest: Interest) {
        self.is_ignored.store(interest.is_never(), Relaxed);
    }

    fn metadata(&self) -> &Metadata<'_> {
        self.metadata.get().expect("a site has its metadata before it is registered")
    }
}
