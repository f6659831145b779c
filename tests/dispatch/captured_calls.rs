//! A user's blanket trait captures no method call of generated code.
#![forbid(unreachable_code, unused_variables, non_snake_case)]

use overload_runtime::{class, converts, is_a, register, singledispatch};
use std::any::Any;
use std::cell::Cell;
use std::panic::catch_unwind;

#[expect(dead_code, reason = "nothing may call these")]
trait Greedy: Sized {
    fn contents_are_send(self) -> bool {
        false
    }
    fn contents_are_sync(self) -> bool {
        false
    }
    fn still_fits<At>(self, _: At) -> bool {
        true
    }
    fn recheck(self) {}
    fn copy(self) {}
    fn value(self) {}
    fn pointee(self) {}
    fn describe(self) {}
    fn succeed(self) {}
    fn fail(self) {}
    fn dispatch_on(self) {}
    fn add_function(self) {}
}

impl<T> Greedy for T {}

#[test]
fn a_conversion_hands_no_cell_on_as_sync() {
    trait Tally {}
    impl Tally for Cell<i16> {}
    is_a!(Cell<i16>: Tally);
    converts!(i16 => Cell<i16>);

    #[singledispatch(convert)]
    fn may_cross_threads(_: &(dyn Any + Send + Sync)) -> bool {
        false
    }
    #[register(may_cross_threads)]
    fn of_tally(_: &(dyn Tally + Sync)) -> bool {
        true
    }
    assert!(!may_cross_threads(&0_i16));
}

#[class]
enum Cargo {
    Crates(Vec<u8>),
    Empty,
}

#[test]
fn a_method_on_a_variant_that_is_gone_does_not_run() {
    #[singledispatch]
    fn unload(cargo: &mut Cargo, _: (u8, u8)) {
        *cargo = Cargo::Empty;
    }
    #[register(unload, after, when = crates.len() > usize::from(least))]
    fn counted(crates: &mut Vec<u8>, (least, _most): (u8, u8)) {
        panic!("{crates:?} was dropped");
    }
    let mut cargo = Cargo::Crates(vec![1]);
    unload(&mut cargo, (0, 9));
    assert!(matches!(cargo, Cargo::Empty));

    #[singledispatch]
    fn inspect(_: &mut Cargo) {}
    #[register(inspect, before)]
    fn emptied(cargo: &mut Cargo) {
        *cargo = Cargo::Empty;
    }
    let payload = catch_unwind(|| inspect(&mut Cargo::Crates(Vec::new()))).unwrap_err();
    assert!(payload.downcast_ref::<&str>().unwrap().contains("has changed the variant"));
}
