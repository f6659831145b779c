//! Defaults and keywords on a declaration. Methods always get every argument.

use overload_runtime::{call, multidispatch, register, singledispatch, try_call};
use std::any::Any;

#[singledispatch]
fn pad(value: &dyn Any, #[default(4)] width: usize, #[default(width * 2)] limit: usize) -> String;

#[register(pad)]
fn pad_text(text: &str, width: usize, limit: usize) -> String {
    format!("{text:>width$.limit$}")
}

#[test]
fn a_free_dispatcher_takes_defaults_and_keywords() {
    assert_eq!(pad(&"a"), "   a");
    assert_eq!(call!(pad(&"abc", 1)), "ab");
    assert_eq!(call!(pad(limit = 1, value = &"abc")), "   a");
    assert_eq!(try_call!(pad(&"abc", width = 1)), Ok("ab".into()));
    assert_eq!(try_call!(pad(&"a")), Ok("   a".into()));
    assert!(try_call!(pad(&1, 2, 3)).is_err());
}

struct Scale(u8);

impl Scale {
    #[multidispatch]
    async fn weigh(&self, _: Box<dyn Any>, #[default(&())] _unit: &dyn Any) -> u8 {
        self.0
    }

    #[register(Scale::weigh)]
    async fn weigh_bytes(&self, load: u8, unit: &u8) -> u8 {
        self.0 + load * unit
    }

    #[singledispatch]
    #[tracing::instrument(skip_all)]
    fn tare(&self, _: &dyn Any, #[default(self.0)] extra: u8) -> u8 {
        extra
    }
}

#[tokio::test]
async fn so_does_a_method_even_for_a_dispatched_parameter() {
    assert_eq!(Scale(1).weigh(Box::new(2_u8)).await, 1);
    assert_eq!(call!(Scale(1).weigh(Box::new(2_u8), unit = &3_u8)).await, 7);
    assert_eq!([try_call!(Scale(1).tare(&())), try_call!(Scale(1).tare(&(), 2))], [Ok(1), Ok(2)]);
}

#[test]
fn keywords_need_no_default() {
    #[singledispatch]
    fn minus(_value: &dyn Any, from: u8, take: u8) -> u8 {
        from - take
    }
    assert_eq!(call!(minus(&(), take = 1, from = 3)), 2);
}
