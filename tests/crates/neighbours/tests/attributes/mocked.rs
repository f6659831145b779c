//! `#[automock]`.

use async_trait::async_trait;
use mockall::{automock, mock};
use overload_runtime::decorators::retry;
use overload_runtime::{Call, call, class, decorator, overload, register, singledispatch, wraps};
use std::any::Any;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

fn ready<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => panic!("the future is not ready"),
    }
}

#[decorator]
fn doubled<S, A>(call: Call<S, A, u32>) -> u32 {
    call.proceed() * 2
}

#[decorator(injects = u32)]
fn spelled<S, A>(call: Call<S, A, u32>) -> String {
    call.proceed_with(7).to_string()
}

/// Prints pages.
#[overload]
#[cfg_attr(test, automock)]
pub trait Printer {
    fn print(&self, page: &str, #[default(self.tray())] tray: u8) -> bool;
    fn staple(&mut self, #[variadic] pages: &[u8]) -> usize;
    fn open(#[default(9100)] port: u16) -> u16
    where
        Self: Sized;
    fn tray(&self) -> u8;
    #[cfg(any())]
    fn tray(&self, size: u8) -> u8;
}

#[test]
fn a_mock_gets_the_defaults_and_the_tail() {
    let mut mock = MockPrinter::new();
    mock.expect_tray().return_const(2);
    mock.expect_print().returning(|page, tray| page == "a" && tray == 2);
    mock.expect_staple().returning(<[u8]>::len);
    assert_eq!(call!(mock.staple(4, 5, 6)), 3);
    let printer: &dyn Printer = &mock;
    assert!(printer.print("a"));
    assert!(!call!(printer.print("a", tray = 1)));

    let open = MockPrinter::open_context();
    open.expect().returning(|port| port);
    assert_eq!(MockPrinter::open(), 9100);
}

#[test]
#[should_panic(expected = "MockPrinter::print(\"b\", 1): No matching expectation")]
fn a_failure_names_the_method_as_it_is_written() {
    call!(MockPrinter::new().print("b", 1));
}

#[test]
fn provided_overloads_run_and_reach_the_required_one() {
    #[overload]
    #[automock]
    trait Log {
        fn add(&self, number: u8) -> usize {
            self.add(&number.to_string())
        }
        fn add(&self, text: &str) -> usize;
        #[primary]
        fn level(&self) -> u8 {
            0
        }
        fn level(&self, at_least: u8) -> u8 {
            self.level().max(at_least)
        }
    }
    let mut mock = MockLog::new();
    mock.expect_add().returning(str::len);
    mock.expect_level().return_const(5);
    assert_eq!([mock.add("a"), mock.add(100)], [1, 3]);
    assert_eq!([mock.level(), call!(mock.level(2))], [5, 5]);
}

#[overload]
#[automock(type Value = char;)]
#[async_trait]
trait Source<Key: Send + Sync + 'static> {
    type Value;
    async fn get(&self, key: Key, #[default(3)] tries: u8) -> (Self::Value, u8);
}

#[test]
fn the_trait_may_be_generic_and_async() {
    let mut mock = MockSource::<u8>::new();
    mock.expect_get().returning(|key, tries| (key.into(), tries));
    assert_eq!(ready(mock.get(b'a')), ('a', 3));
}

#[wraps(doubled)]
#[automock]
#[overload]
trait Meter {
    fn read(&self, #[default(1)] channel: u32) -> u32;
    fn total(&self, #[default(4)] channel: u32) -> u32 {
        channel
    }
    #[wraps(skip, spelled -> String)]
    fn label(&self, #[inject] base: u32) -> u32 {
        base
    }
}

#[test]
fn decorators_stay_on_the_real_methods_and_off_the_mock() {
    struct Real;
    #[overload]
    impl Meter for Real {
        fn read(&self, channel: u32) -> u32 {
            channel
        }
    }
    assert_eq!((Real.read(), Real.total(), Real.label()), (1, 8, "7".to_owned()));

    let mut mock = MockMeter::new();
    mock.expect_total().returning(|channel| channel);
    mock.expect_label().return_const("mock");
    assert_eq!((mock.total(), mock.label()), (4, "mock".to_owned()));
}

struct Line(u32);

#[overload]
#[automock]
impl Line {
    #[wraps(retry(3))]
    fn dial(&mut self, #[default(2)] needed: u32) -> Result<u32, ()> {
        self.0 += 1;
        if self.0 < needed { Err(()) } else { Ok(self.0) }
    }
}

struct Scale;

#[automock]
#[wraps(doubled)]
impl Scale {
    fn weigh(&self) -> u32 {
        1
    }
}

struct Namer;

#[singledispatch]
#[automock]
impl Namer {
    #[singledispatch]
    fn name(&self, value: &dyn Any) -> &'static str;

    #[register(Self::name)]
    fn name_byte(&self, _byte: &u8) -> &'static str {
        "byte"
    }
}

#[test]
fn the_mock_of_a_struct_takes_the_plain_calls() {
    assert_eq!((Line(0).dial(), Scale.weigh(), Namer.name(&0_u8)), (Ok(2), 2, "byte"));

    let mut line = MockLine::new();
    line.expect_dial().times(1).return_const(Err(()));
    let mut scale = MockScale::new();
    scale.expect_weigh().return_const(1_u32);
    let mut namer = MockNamer::new();
    namer.expect_name().return_const("mock");
    assert_eq!((line.dial(), scale.weigh(), namer.name(&0_u8)), (Err(()), 1, "mock"));
}

#[overload]
trait Pump {
    fn pump(&self, #[default(5)] litres: u32) -> u32;
}

struct Well;

#[overload]
#[automock]
impl Pump for Well {
    fn pump(&self, litres: u32) -> u32 {
        litres
    }
}

#[test]
fn the_impl_of_an_overloaded_trait_can_be_mocked() {
    let mut mock = MockWell::new();
    mock.expect_pump().returning(|litres| litres + 1);
    assert_eq!([Well.pump(), mock.pump()], [5, 6]);
}

#[overload]
#[automock]
#[overload_runtime::delegatable]
trait Clock {
    fn hour(&self, #[default(1)] offset: u8) -> u8;
}

#[test]
fn a_mocked_trait_can_be_delegated() {
    struct Tower(MockClock);
    #[overload]
    #[overload_runtime::delegate(self.0, all)]
    impl Clock for Tower {}

    let mut mock = MockClock::new();
    mock.expect_hour().returning(|offset| 10 + offset);
    assert_eq!(Tower(mock).hour(), 11);
}

#[class]
#[automock]
trait Shape: Any {
    fn sides(&self) -> u32;
}

#[singledispatch]
fn corners(value: &dyn Any) -> u32;

#[register(corners)]
fn corners_of_shape(shape: &dyn Shape) -> u32 {
    shape.sides()
}

#[test]
fn the_mock_of_a_class_is_under_that_class() {
    let mut mock = MockShape::new();
    mock.expect_sides().return_const(3_u32);
    assert_eq!(corners(&mock), 3);
}

#[overload]
trait Sink {
    fn put(&self, byte: u8) -> u8;
    fn put(&self, text: &str) -> u8;
}

mock! {
    Sink {
        fn put_byte(&self, byte: u8) -> u8;
        fn put_text(&self, text: &str) -> u8;
    }
}

#[overload]
impl Sink for MockSink {
    fn put(&self, byte: u8) -> u8 {
        self.put_byte(byte)
    }
    fn put(&self, text: &str) -> u8 {
        self.put_text(text)
    }
}

#[test]
fn several_required_overloads_are_mocked_under_names_of_their_own() {
    let mut mock = MockSink::new();
    mock.expect_put_byte().return_const(1);
    mock.expect_put_text().return_const(2);
    assert_eq!([mock.put(0), mock.put("")], [1, 2]);
}
