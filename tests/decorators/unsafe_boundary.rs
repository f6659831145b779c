//! What the `unsafe` code of decorators relies on holds in a scope that works against it.

use crate::support::{block_on, keeping, plain, twice};
use overload_runtime::{Call, decorator, wraps};
use std::sync::Mutex;

/// Has the names of the methods that generated code calls in `unsafe` blocks.
trait Captures: Sized {
    fn into_receiver(self) {}
    fn open_input(self) {}
    fn join_injected(self) {}
}

impl<T> Captures for T {}

#[test]
fn a_blanket_trait_captures_no_generated_call() {
    #[decorator(injects = &u8)]
    fn lending<S, A, R>(call: Call<S, A, R>) -> R {
        call.proceed_with(&10)
    }
    #[wraps(plain, keeping, twice, lending)]
    fn now(total: &mut u8, #[inject] step: &u8) {
        *total += step;
    }
    #[wraps(plain, keeping, twice, lending)]
    async fn later(total: &mut u8, #[inject] step: &u8) {
        *total += step;
    }
    let mut total = 0;
    now(&mut total);
    block_on(later(&mut total));
    assert_eq!(total, 40);
    let ((), (), ()) = (total.into_receiver(), total.open_input(), total.join_injected());
}

#[test]
fn instances_that_differ_in_a_lifetime_share_only_static_state() {
    #[decorator]
    fn history<S, T: ToString>(call: Call<S, (T,), String>) -> String {
        let mut seen = call.state::<Mutex<String>>().lock().unwrap();
        seen.push_str(&call.args().0.to_string());
        seen.clone()
    }
    #[wraps(history)]
    fn show<T: ToString>(_value: T) -> String {
        unreachable!()
    }
    assert_eq!(show::<&'static str>("a"), "a");
    assert_eq!(show(String::from("b").as_str()), "ab");
    assert_eq!(show(1), "1");
}
