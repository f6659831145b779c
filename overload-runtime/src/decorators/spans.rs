//! `traced`, which runs each call in a `tracing` span.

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
pub fn traced<S, A, R: Debug>(
    call: Call<S, A, R>,
    #[default(Arguments)] args: impl TracedArgs<A>,
) -> R {
    let span = FunctionCallsite::new_span(call.state(), call.info(), args.select(call.args()));
    let result = span.in_scope(|| call.proceed());
    span.record("result", debug(&result));
    result
}

#[decorator(refuses_futures, __standard)]
pub async fn traced<S, A, R: Debug>(
    call: Call<S, A, R>,
    #[default(Arguments)] args: impl TracedArgs<A>,
) -> R {
    let span = FunctionCallsite::new_span(call.state(), call.info(), args.select(call.args()));
    let result = call.proceed().instrument(span.clone()).await;
    span.record("result", debug(&result));
    result
}

/// The value of the keyword `args`, on a function with the arguments `A`.
///
/// It is either the default, [`Arguments`], or the value that the user wrote.
#[diagnostic::on_unimplemented(
    message = "`traced` cannot show this, as it is not `Debug`",
    label = "shows `args = ..`, or else the arguments `{A}`",
    note = "name the arguments to show: `traced(args = (user, page))`, or `traced(args = ())`"
)]
pub trait TracedArgs<A> {
    /// Picks what to show: `args`, or else this value.
    fn select<'call>(&'call self, args: &'call A) -> &'call dyn Debug;
}

#[diagnostic::do_not_recommend]
impl<A: Debug> TracedArgs<A> for Arguments {
    fn select<'call>(&self, args: &'call A) -> &'call dyn Debug {
        args
    }
}

#[diagnostic::do_not_recommend]
impl<A, T: Debug> TracedArgs<A> for T {
    fn select(&self, _: &A) -> &dyn Debug {
        self
    }
}

/// The `tracing` callsite of one wrapped function, kept as the decorator's state.
///
/// `tracing`'s own macros would declare one callsite here for all functions. Its target would be this
/// module, so users could not filter spans by their own.
#[derive(Default)]
struct FunctionCallsite {
    metadata: OnceLock<Metadata<'static>>,
    is_registered: AtomicBool,
    /// Whether the subscribers have said that they never want this span.
    is_disabled: AtomicBool,
}

impl FunctionCallsite {
    /// The span of one call. It is a disabled one if no subscriber wants it.
    fn new_span(&'static self, function: &'static FunctionInfo, args: &dyn Debug) -> Span {
        if Level::INFO > STATIC_MAX_LEVEL || Level::INFO > LevelFilter::current() {
            return Span::none();
        }
        let metadata = self.metadata.get_or_init(|| self.new_metadata(function));
        // A subscriber reads the metadata as it hears of the callsite, so registering must come after
        // `get_or_init`. The swap lets one thread register; the load spares later calls that write.
        if !self.is_registered.load(Relaxed) && !self.is_registered.swap(true, Relaxed) {
            callsite::register(self);
        }
        let is_enabled = !self.is_disabled.load(Relaxed)
            && dispatcher::get_default(|subscriber| subscriber.enabled(metadata));
        if is_enabled { enabled_span(metadata, function, args) } else { Span::none() }
    }

    fn new_metadata(&'static self, function: &'static FunctionInfo) -> Metadata<'static> {
        let field_names = &["function", "module", "args", "result"];
        let fields = FieldSet::new(field_names, identify_callsite!(self));
        let target = function.module();
        Metadata::new(
            "call",
            target,
            Level::INFO,
            Some(function.file()),
            Some(function.line()),
            Some(function.module()),
            fields,
            Kind::SPAN,
        )
    }
}

/// Makes a span with every field but `result` filled in.
fn enabled_span(
    metadata: &'static Metadata<'static>,
    function: &FunctionInfo,
    args: &dyn Debug,
) -> Span {
    let fields = metadata.fields();
    let field = |name: &str| fields.field(name).expect("the metadata declares this field");
    let function_field = field("function");
    let module_field = field("module");
    let args_field = field("args");

    let name = function.name();
    let module = function.module();
    let args = debug(args);
    let values: [(&Field, Option<&dyn Value>); 3] = [
        (&function_field, Some(&name)),
        (&module_field, Some(&module)),
        (&args_field, Some(&args)),
    ];
    // `Span::new` takes a `ValueSet`, and `tracing` hides both ways to make one. This way pairs each
    // value with its field, so no change of theirs can show a value under another name.
    Span::new(metadata, &fields.value_set(&values))
}

impl Callsite for FunctionCallsite {
    fn set_interest(&self, interest: Interest) {
        self.is_disabled.store(interest.is_never(), Relaxed);
    }

    fn metadata(&self) -> &Metadata<'_> {
        self.metadata.get().expect("a site has its metadata before it is registered")
    }
}
