//! `shortcut_call!` gives what the plain call would.

use overload_runtime::{Call, Shortcut, add_is_a, add_method, decorator, shortcut_call, wraps};
use overload_runtime::{multidispatch, next_method, register, singledispatch, try_call};
use std::any::Any;
use std::fmt::Debug;

#[singledispatch]
fn kind(_value: &dyn Any) -> &str {
    "other"
}

#[register(kind)]
fn kind_of_text(text: &str) -> &str {
    text
}

#[multidispatch]
fn add(total: &mut dyn Any, step: Box<dyn Any>, times: u8);

#[register(add)]
fn add_bytes(total: &mut u8, step: u8, times: u8) {
    *total += step * times;
}

#[register(add)]
fn add_flag(total: &mut u8, flag: bool, _: u8) {
    *total += u8::from(flag);
}

#[test]
fn one_shortcut_serves_any_types_and_any_dispatchers() {
    let (shortcut, mut total) = (&mut Shortcut::new(), 0_u8);
    let boxed: Box<dyn Any> = Box::new("boxed");
    let values: [&dyn Any; 6] = [&"a", &"b", &1, &boxed, &boxed, &"c"];
    let kinds = values.map(|value| shortcut_call!(shortcut, kind(value)));
    assert_eq!(kinds, ["a", "b", "other", "boxed", "boxed", "c"]);
    for _ in 0..2 {
        shortcut_call!(shortcut, add(&mut total, Box::new(2_u8), 5));
    }
    shortcut_call!(shortcut, add(&mut total, Box::new(true), 5));
    assert_eq!((total, shortcut_call!(shortcut, kind(&total))), (21, "other"));
}

#[test]
fn it_sees_methods_and_edges_that_are_added_later() {
    #[derive(Debug)]
    struct Late;
    #[singledispatch]
    fn show(_: &dyn Any) -> String {
        "?".into()
    }
    let (value, mut shortcut): (&dyn Any, _) = (&Late, Shortcut::default());
    let mut call = || shortcut_call!(&mut shortcut, show(value));
    add_method!(show, |value: &dyn Debug| format!("{value:?}"));
    assert_eq!([call(), call()], ["?", "?"]);
    add_is_a!(Late: Debug);
    assert_eq!([call(), call()], ["Late", "Late"]);
    add_method!(show, |_: &Late| next_method!() + "!");
    assert_eq!([call(), call()], ["Late!", "Late!"]);
}

#[decorator]
fn doubled<S, A>(call: Call<S, A, u8>) -> u8 {
    call.proceed() * 2
}

struct Holder<T>(T);

#[singledispatch]
impl<T: Copy + Send + Sync + 'static> Holder<T> {
    #[singledispatch]
    async fn get(&self, _: &(dyn Any + Sync)) -> T {
        self.0
    }

    #[wraps(doubled)]
    #[singledispatch]
    fn count(_: &dyn Any, #[default(1)] start: u8) -> u8 {
        start
    }
}

#[tokio::test]
async fn methods_generic_instances_futures_and_decorators() {
    let shortcut = &mut Shortcut::new();
    let key: &(dyn Any + Sync) = &();
    assert_eq!(shortcut_call!(shortcut, Holder(1_u8).get(key)).await, 1);
    assert_eq!(shortcut_call!(shortcut, Holder("one").get(key).await), "one");
    assert_eq!(shortcut_call!(shortcut, Holder::<u8>::count(key, 4)), 8);
}

#[test]
#[should_panic = "no method of `add` takes"]
fn a_call_without_a_method_panics() {
    shortcut_call!(&mut Shortcut::new(), add(&mut 'x', Box::new(()), 0));
}

#[test]
fn the_worker_gives_each_macro_its_own_result() {
    struct Parser;
    #[singledispatch]
    impl Parser {
        #[singledispatch]
        fn width<T>(&self, _: &T, #[default(2)] scale: usize) -> usize {
            size_of::<T>() * scale
        }

        #[singledispatch]
        fn stop(&self, _: &dyn Any) -> !;
    }
    let shortcut = &mut Shortcut::new();
    assert_eq!(shortcut_call!(shortcut, Parser.width::<u16>(&1, 3)), 6);
    assert_eq!(try_call!(Parser.width::<u16>(&1)), Ok(4));
    assert_eq!(try_call!(Parser.width::<u16>(&1, scale = 5)), Ok(10));

    let Err(error) = try_call!(Parser.stop(&1));
    assert!(error.to_string().contains("no method"));
    let diverge = || -> u8 { shortcut_call!(&mut Shortcut::new(), Parser.stop(&1)) };
    assert!(std::panic::catch_unwind(diverge).is_err());
}

#[tokio::test]
async fn a_future_with_a_shortcut_is_send_and_its_result_outlives_the_shortcut() {
    #[singledispatch]
    async fn head<'a>(_: &(dyn Any + Sync), text: &'a str) -> &'a str {
        &text[..1]
    }
    let task = tokio::spawn(async {
        let text = String::from("ab");
        let first = {
            let mut shortcut = Shortcut::new();
            shortcut_call!(&mut shortcut, head(&(), &text)).await
        };
        format!("{first}{}", try_call!(head(&(), &text[1..])).await.unwrap())
    });
    assert_eq!(task.await.unwrap(), "ab");
}
