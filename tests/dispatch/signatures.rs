//! Odd but legal signatures and bodies behave as they would without the attributes.

use overload_runtime::{multidispatch, next_method, register, singledispatch, try_call};
use std::any::Any;
use std::cell::RefCell;
use std::fmt::Debug;

struct Noisy<'a>(&'static str, &'a RefCell<Vec<&'static str>>);

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

#[test]
fn arguments_drop_as_in_the_plain_function() {
    #[singledispatch]
    fn drops(_: &dyn Any, _: Noisy, (a, _): (Noisy, Noisy), _d: Noisy) {
        a.1.borrow_mut().push("body");
    }
    #[register(drops)]
    fn method(_: &u8, _: Noisy, (a, _): (Noisy, Noisy), _d: Noisy) {
        a.1.borrow_mut().push("body");
    }
    #[expect(clippy::type_complexity)]
    let order = |call: &dyn Fn(Noisy, (Noisy, Noisy), Noisy)| {
        let log = RefCell::new(Vec::new());
        call(Noisy("a", &log), (Noisy("b", &log), Noisy("c", &log)), Noisy("d", &log));
        log.into_inner()
    };
    let plain = order(&|a, b, c| method(&0, a, b, c));
    assert_eq!(order(&|a, b, c| drops(&0_u8, a, b, c)), plain);
    assert_eq!(order(&|a, b, c| drops(&(), a, b, c)), plain);
}

#[test]
#[allow(clippy::toplevel_ref_arg)]
fn patterns_and_awkward_names_work() {
    struct Point {
        x: u8,
    }
    #[singledispatch]
    fn r#move(r#move: &dyn Any, mut step: u8, ref thunk: u8, Point { x, .. }: Point) -> u8 {
        step += u8::from(r#move.is::<u8>());
        step + thunk + x
    }
    #[register(r#move)]
    fn r#type(&r#type: &u8, frame: u8, ref registry: u8, this: Point) -> u8 {
        r#type + frame + registry + this.x + next_method!()
    }
    assert_eq!(r#move(&10_u8, 1, 2, Point { x: 3 }), 23);
    assert_eq!(try_call!(r#move(&(), 1, 2, Point { x: 3 })), Ok(6));
}

#[test]
fn what_cfg_turns_off_leaves_no_trace() {
    #[multidispatch]
    fn gated(#[cfg(false)] off: &dyn Missing, _: &dyn Any, #[cfg(true)] on: u8) -> u8 {
        on
    }
    #[register(gated)]
    fn kept(#[cfg(false)] off: &Missing, _: &u8, #[cfg(true)] on: u8) -> u8 {
        on + 1
    }
    #[register(gated)]
    #[cfg(false)]
    fn dropped(_: &u8, _: Missing) {}
    assert_eq!([gated(&(), 1), gated(&0_u8, 1)], [1, 2]);
}

#[test]
fn lifetimes_and_where_clauses_are_kept() {
    #[singledispatch]
    fn pick<'a, 'b>(
        _: &'b dyn Any,
        text: &'a str,
        _: &mut std::fmt::Formatter,
        _: fn(&u8) -> &u8,
    ) -> &'a str
    where
        'a: 'b,
    {
        text
    }
    #[register(pick)]
    fn tail<'x>(
        &skip: &usize,
        text: &'x str,
        _: &mut std::fmt::Formatter<'_>,
        _: fn(&u8) -> &u8,
    ) -> &'x str {
        &text[skip..]
    }
    struct Picker;
    impl Debug for Picker {
        fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
            let picked = pick(&1_usize, "abc", formatter, |byte| byte);
            formatter.write_str(picked)
        }
    }
    assert_eq!(format!("{Picker:?}"), "bc");
}

#[test]
fn bodies_coerce_return_early_and_diverge() {
    #[singledispatch]
    fn parse(value: &dyn Any) -> Result<Box<dyn Debug>, Box<dyn std::error::Error>> {
        #![allow(clippy::needless_return)]
        struct Nested;
        impl Nested {
            fn new() -> Self {
                Self
            }
        }
        let Nested = Nested::new();
        return Ok(Box::new(value.downcast_ref::<&str>().ok_or("no text")?.parse::<u8>()?));
    }
    #[singledispatch]
    fn stop(_: &dyn Any) -> !;
    #[register(stop)]
    fn stop_byte(byte: &u8) -> ! {
        panic!("stopped at {byte}")
    }
    assert_eq!(format!("{:?}", parse(&"7")), "Ok(7)");
    assert_eq!(parse(&7).unwrap_err().to_string(), "no text");
    assert_eq!(crate::panic_message(|| stop(&1_u8)), "stopped at 1");
    assert!(try_call!(stop(&())).is_err());
}

#[test]
fn qualifiers_and_attributes_are_kept() {
    /// Documented.
    #[must_use]
    #[singledispatch]
    #[inline(never)]
    #[expect(unused_variables)]
    #[allow(improper_ctypes_definitions)]
    extern "C" fn foreign(unused: &dyn Any) -> u8 {
        0
    }
    #[deprecated]
    #[register(foreign)]
    const fn constant(byte: &u8) -> u8 {
        *byte
    }
    #[allow(deprecated)]
    const ONE: u8 = constant(&1);
    #[allow(improper_ctypes_definitions)]
    let pointer: extern "C" fn(&dyn Any) -> u8 = foreign;
    assert_eq!(pointer(&2_u8), ONE + 1);
}

#[test]
fn an_attribute_macro_below_covers_every_call_once() {
    #[singledispatch]
    #[tracing::instrument(skip_all)]
    fn traced(_: Box<dyn Any>) -> u8 {
        0
    }
    #[register(traced)]
    #[tracing::instrument]
    fn traced_byte(byte: u8) -> u8 {
        byte + next_method!()
    }
    let nested: Box<dyn Any> = Box::new(2_u8);
    assert_eq!(try_call!(traced(Box::new(nested))), Ok(2));
}

macro_rules! declare {
    ($name:ident, $trait:path, $method:ident, $ty:ty, $value:ident, $body:expr) => {
        #[singledispatch]
        fn $name(_: &dyn $trait) -> u8 {
            1
        }
        #[register($name)]
        fn $method($value: $ty) -> u8 {
            $body + next_method!()
        }
    };
}
declare!(made, Any, made_byte, &u8, byte, *byte);

#[test]
fn items_can_come_from_macro_rules() {
    assert_eq!(made(&2_u8), 3);
    assert_eq!([&1_u8 as &dyn Any, &()].map(made), [2, 1]);
}
