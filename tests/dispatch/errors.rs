//! Dispatch on `dyn Error`.

use crate::kind_of;
use overload_runtime::DispatchErrorKind::NoMatch;
use overload_runtime::{
    add_method, class, dispatcher, multidispatch, next_method, register, singledispatch, try_call,
};
use std::any::Any;
use std::error::Error;
use std::fmt::{self, Display, Formatter};
use std::io::{self, ErrorKind};
use std::num::ParseIntError;
use std::sync::Arc;

/// As its first field is its source, the two have one address.
#[derive(Debug)]
struct Context<E>(E);

impl<E> Display for Context<E> {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        formatter.write_str("in context")
    }
}

impl<E: Error + 'static> Error for Context<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.0)
    }
}

fn bad_number() -> ParseIntError {
    "x".parse::<u8>().unwrap_err()
}

#[singledispatch]
fn status(error: &(dyn Error + 'static)) -> u16 {
    error.source().map_or(500, status)
}

#[register(status, when = error.kind() == ErrorKind::NotFound)]
fn missing(error: &io::Error) -> u16 {
    404
}

#[register(status)]
fn of_io(error: &io::Error) -> u16 {
    if error.kind() == ErrorKind::TimedOut { 504 } else { next_method!() }
}

#[register(status, T = [ParseIntError, std::num::ParseFloatError])]
fn malformed<T>(_: &T) -> u16 {
    400
}

#[test]
fn an_error_is_dispatched_by_its_concrete_type() {
    let kinds = [ErrorKind::NotFound, ErrorKind::TimedOut, ErrorKind::Other];
    for _ in 0..2 {
        assert_eq!(kinds.map(|kind| status(&io::Error::from(kind))), [404, 504, 500]);
        assert_eq!([status(&Context(Context(bad_number()))), status(&fmt::Error)], [400, 500]);
        assert_eq!(status(&*Box::<dyn Error + Send + Sync>::from("text")), 500);
    }
}

#[test]
fn a_method_that_is_added_later_is_seen() {
    #[singledispatch]
    fn code(_: &dyn Error) -> u8 {
        0
    }
    let error: &dyn Error = &Context(fmt::Error);
    assert_eq!(code(error), 0);
    add_method!(code, |_: &Context<fmt::Error>| 1);
    assert_eq!([code(error), code(&fmt::Error)], [1, 0]);
}

#[singledispatch]
fn report(error: &(dyn Error + Send + Sync + 'static), log: &mut Vec<String>);

#[register(report)]
fn report_number(error: &ParseIntError, log: &mut Vec<String>) {
    log.push(format!("{:?}", error.kind()));
}

#[register(report, around)]
fn bracket(_: &(dyn Error + Send + Sync + 'static), log: &mut Vec<String>) {
    log.push("[".into());
    next_method!();
    log.push("]".into());
}

#[register(report, before)]
fn announce(_: &ParseIntError, log: &mut Vec<String>) {
    log.push("number".into());
}

#[register(report, after)]
fn quote(error: &dyn Error, log: &mut Vec<String>) {
    log.push(error.to_string());
}

#[test]
fn every_role_takes_an_error() {
    let mut log = Vec::new();
    report(&bad_number(), &mut log);
    assert_eq!(log, ["[", "number", "InvalidDigit", &bad_number().to_string(), "]"]);
    assert_eq!(kind_of(try_call!(report(&fmt::Error, &mut log))), NoMatch);
}

#[test]
fn it_is_explained_and_audited() {
    #[singledispatch]
    fn tied(_: &dyn Error) {}
    let boxed: Box<dyn Error + Send + Sync> = bad_number().into();
    for argument in [&bad_number() as &dyn Any, &boxed] {
        let outcome = dispatcher!(report).explain(&[argument]).outcome();
        assert_eq!(outcome.unwrap().name(), "report_number");
    }
    assert_eq!(dispatcher!(status).audit(), []);

    add_method!(tied, |_: &io::Error| ());
    add_method!(tied, |_: &io::Error| ());
    assert_eq!(dispatcher!(tied).audit(), [try_call!(tied(&io::Error::other(""))).unwrap_err()]);
}

#[test]
fn boxes_pointers_and_aliases_of_errors_are_dispatched() {
    type Failure = Box<dyn Error + Send + Sync>;
    #[singledispatch]
    fn recover(#[dispatch] error: Failure) -> Result<ErrorKind, Failure> {
        Err(error)
    }
    #[register(recover)]
    fn recover_io(error: io::Error) -> Result<ErrorKind, Failure> {
        Ok(error.kind())
    }
    #[singledispatch]
    fn is_format(_: Arc<dyn Error + Send + Sync>) -> bool {
        false
    }
    add_method!(is_format, |_: &fmt::Error| true);

    assert_eq!(recover(io::Error::other("").into()).unwrap(), ErrorKind::Other);
    assert!(recover(bad_number().into()).unwrap_err().is::<ParseIntError>());
    assert!(is_format(Arc::new(fmt::Error)) && !is_format(Arc::new(bad_number())));
}

#[test]
fn an_error_passes_through_unless_it_is_marked() {
    #[multidispatch]
    fn passed(value: &dyn Any, error: &dyn std::error::Error) -> String;
    add_method!(passed, |_: &u8, error: &dyn Error| error.to_string());
    #[multidispatch]
    fn marked(#[dispatch] value: &dyn Any, #[dispatch] error: &(dyn Error + 'static)) -> u8;
    add_method!(marked, |value: &u8, _: &fmt::Error| *value);

    assert_eq!(passed(&1_u8, &Context(fmt::Error)), "in context");
    assert_eq!(marked(&1_u8, &fmt::Error), 1);
    assert_eq!(kind_of(try_call!(marked(&1_u8, &bad_number()))), NoMatch);
}

#[test]
fn an_error_reaches_a_method_on_its_class() {
    #[class]
    trait Transient: Any {
        fn seconds(&self) -> u8;
    }
    #[class]
    impl Transient for Context<ParseIntError> {
        fn seconds(&self) -> u8 {
            3
        }
    }
    #[singledispatch]
    fn delay(_: &(dyn Error + 'static)) -> u8 {
        0
    }
    #[register(delay)]
    fn of_transient(error: &dyn Transient) -> u8 {
        error.seconds()
    }
    assert_eq!([delay(&Context(bad_number())), delay(&bad_number())], [3, 0]);
}

#[test]
fn a_trait_whose_name_only_sounds_like_an_error_goes_by_any() {
    trait AppError: Any + Error {}
    impl AppError for fmt::Error {}
    #[singledispatch]
    fn code(_: &dyn AppError) -> u8;
    add_method!(code, |_: &fmt::Error| 7);
    assert_eq!(code(&fmt::Error), 7);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_future_that_holds_a_sync_error_is_send() {
    #[singledispatch]
    async fn describe(error: &(dyn Error + Send + Sync + 'static)) -> String {
        error.to_string()
    }
    #[register(describe)]
    async fn describe_context(_: &Context<fmt::Error>) -> String {
        tokio::task::yield_now().await;
        next_method!().await + "!"
    }
    let task = tokio::spawn(async { describe(&Context(fmt::Error)).await });
    assert_eq!(task.await.unwrap(), "in context!");
}

#[test]
fn the_trait_may_have_another_name() {
    use std::error::Error as Failure;
    #[singledispatch]
    fn is_format(_: &(dyn Failure + 'static)) -> bool {
        false
    }
    #[register(is_format)]
    fn format(_: &std::fmt::Error) -> bool {
        true
    }
    assert!(is_format(&std::fmt::Error) && !is_format(&"".parse::<u8>().unwrap_err()));
}
