//! `async`, defaults, decorators, and scopes that are hard on generated code.

use crate::shapes::*;
use overload_runtime::{
    Call, call, decorator, next_method, register, singledispatch, try_call, wraps,
};

#[singledispatch(sealed)]
mod asynchronous {
    use super::*;

    #[singledispatch]
    pub async fn grow(shape: &mut Shape, by: u32) -> u32 {
        tokio::task::yield_now().await;
        if let Shape::Circle(circle) = shape {
            circle.0 += by;
        }
        by
    }

    #[register(grow, when = by > 0)]
    async fn circle(circle: &mut Circle, by: u32) -> u32 {
        next_method!().await + circle.0
    }

    #[register(grow, before)]
    async fn double(circle: &mut Circle, _: u32) {
        circle.0 *= 2;
    }

    #[register(grow, around)]
    async fn add_hundred(_: &mut Shape, _: u32) -> u32 {
        next_method!().await + 100
    }

    #[singledispatch]
    pub async fn larger<T>(value: &T, _other: &T) -> Option<T> {
        let _ = value;
        None
    }

    #[register(larger)]
    async fn larger_byte(value: &u8, other: &u8) -> Option<u8> {
        Some(*value.max(other))
    }
}

#[tokio::test]
async fn futures_are_not_boxed_and_stay_send() {
    let task = tokio::spawn(async {
        let mut shape = CIRCLE;
        (asynchronous::grow(&mut shape, 5).await, asynchronous::larger(&1_u8, &2).await)
    });
    assert_eq!(task.await.unwrap(), (112, Some(2)));
    assert_eq!(try_call!(asynchronous::larger(&'a', &'b')).await, Ok(None));
}

#[decorator]
fn tagged<S, A>(call: Call<S, A, String>, tag: &str) -> String {
    format!("{tag}({})", call.proceed())
}

#[singledispatch(sealed)]
mod decorated {
    use super::*;

    #[wraps(tagged("call"))]
    #[singledispatch]
    #[wraps(tagged("fallback"))]
    pub fn name(_shape: &Shape, #[default("shape")] word: &str) -> String {
        word.into()
    }

    #[wraps(tagged("above"))]
    #[register(name)]
    #[wraps(tagged("below"))]
    fn circle(_: &Circle, _: &str) -> String {
        format!("round {}", next_method!())
    }

    #[register(name)]
    #[wraps(tagged(word))]
    fn square(_: &Square, word: &str) -> String {
        word.to_uppercase()
    }

    #[singledispatch]
    pub fn pad<T: ToString>(
        value: &T,
        #[default(2)] width: usize,
        #[default(width)] _right: usize,
    ) -> String {
        format!("{:>width$}", value.to_string())
    }

    #[register(pad)]
    fn pad_unit((): &(), width: usize, right: usize) -> String {
        "-".repeat(width + right)
    }

    #[register(pad)]
    fn pad_flag(_: &bool, width: usize, right: usize) -> String {
        "?".repeat(width + right)
    }
}

#[test]
fn decorators_wrap_what_they_stand_on() {
    assert_eq!(decorated::name(&POINT), "call(fallback(shape))");
    assert_eq!(decorated::name(&CIRCLE), "call(above(below(round fallback(shape))))");
    assert_eq!(try_call!(decorated::name(&SQUARE, word = "box")).unwrap(), "call(box(BOX))");
}

#[test]
fn defaults_and_keywords_reach_the_method() {
    assert_eq!([decorated::pad(&1), decorated::pad(&true)], [" 1", "????"]);
    assert_eq!(call!(decorated::pad(width = 1, value = &true)), "??");
}

#[singledispatch(sealed)]
mod qualified {
    use super::*;

    #[singledispatch]
    pub fn stop(_shape: &Shape) -> ! {
        panic!("shape")
    }

    #[register(stop)]
    #[track_caller]
    fn stop_at_circle(_: &Circle) -> ! {
        panic!("{}", std::panic::Location::caller().line())
    }
}

#[test]
fn a_method_may_diverge_and_track_its_caller() {
    assert_eq!(panic_of(|| qualified::stop(&CIRCLE)), line!().to_string());
    assert_eq!(panic_of(|| qualified::stop(&POINT)), "shape");
}

#[no_implicit_prelude]
#[deny(missing_docs, clippy::pedantic)]
#[allow(dead_code, non_camel_case_types)]
mod hostile {
    struct Option;
    struct Some;
    struct Result;
    struct usize;
    struct bool;
    mod core {}

    #[::overload_runtime::class]
    pub enum Value {
        Byte(u8),
        Letter(char),
    }

    macro_rules! define {
        ($name:ident, $class:ty, $result:expr) => {
            #[::overload_runtime::singledispatch(sealed)]
            pub mod $name {
                use super::*;

                #[::overload_runtime::singledispatch]
                pub fn r#match(_value: &Value, choice: u8, byte: u8) -> u8 {
                    choice + byte
                }

                #[::overload_runtime::register(r#match, when = choice > 0)]
                fn byte(value: &$class, choice: u8, _: u8) -> u8 {
                    ::overload_runtime::next_method!() + value + $result
                }

                #[cfg(false)]
                #[::overload_runtime::register(r#match)]
                fn gone(_: &Missing) {}
            }
        };
    }
    define!(made, u8, 100);
}

#[test]
fn no_name_of_the_user_is_in_the_way() {
    let values = [hostile::Value::Byte(4), hostile::Value::Letter('x')];
    assert_eq!(values.map(|value| hostile::made::r#match(&value, 1, 2)), [107, 3]);
}

/// It imports none of the attributes.
#[singledispatch(sealed)]
mod anonymous {
    use overload_runtime::next_method;
    use std::fmt::Display;

    pub fn show(value: impl Display) -> String {
        value.to_string()
    }

    #[register(show, around)]
    fn brackets(_value: impl Display) -> String {
        format!("<{}>", next_method!())
    }

    pub fn only_tried<T>(value: &T) -> u8;
}

#[test]
fn impl_trait_is_a_type_parameter() {
    assert_eq!(anonymous::show(1), "<1>");
}

#[test]
fn a_dispatcher_that_is_only_tried_is_used() {
    assert!(try_call!(anonymous::only_tried(&1)).is_err());
}

#[decorator]
fn length<S, A>(call: Call<S, A, String>) -> usize {
    call.proceed().len()
}

#[decorator(injects = u32)]
fn with_scale<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(10)
}

#[singledispatch(sealed)]
mod reshaped {
    use super::*;

    #[wraps(length -> usize)]
    #[singledispatch]
    pub fn name(_shape: &Shape) -> String {
        "shape".into()
    }

    #[register(name)]
    fn circle(_: &Circle) -> String {
        "circle".into()
    }

    #[wraps(with_scale)]
    #[singledispatch]
    pub fn size(_shape: &Shape, #[inject] _scale: u32) -> u32 {
        0
    }

    #[register(size)]
    fn side(square: &Square, scale: u32) -> u32 {
        square.0 * scale
    }

    pub fn width<T>(#[default(0_u16)] value: T) -> usize {
        size_of_val(&value)
    }

    #[register(width)]
    fn byte(_: u8) -> usize {
        8
    }
}

#[test]
fn callers_may_see_another_signature_than_the_methods() {
    assert_eq!((reshaped::name(&CIRCLE), try_call!(reshaped::name(&POINT))), (6, Ok(5)));
    assert_eq!(reshaped::size(&SQUARE), 20);
    assert_eq!([reshaped::width(), call!(reshaped::width(1_u8))], [2, 8]);
}
