//! `before`, `after` and `around` methods.

use overload_runtime::{add_method, class, next_method, register, singledispatch, try_call};
use std::any::Any;
use std::fmt::Write;

#[class]
trait Left: Any {}
#[class]
trait Right: Any {}

#[derive(Clone)]
struct Base(u8);

#[class]
#[derive(Clone)]
struct Derived(#[allow(dead_code)] u64, #[base] Base);

#[class]
impl Left for Base {}
#[class]
impl Right for Base {}

#[singledispatch]
fn run(value: &dyn Any, tag: String, log: &mut dyn Write) -> u8;

macro_rules! logging {
    ($($role:ident $name:ident $ty:ty;)*) => {$(
        #[register(run, $role)]
        fn $name(_: &$ty, tag: String, log: &mut dyn Write) {
            write!(log, "{}{tag} ", stringify!($name)).unwrap();
        }
    )*};
}

logging! {
    before before_any dyn Any;
    before before_right dyn Right;
    before before_left dyn Left;
    before before_derived Derived;
    after after_derived Derived;
    after after_right dyn Right;
    after after_left dyn Left;
    after after_any dyn Any;
}

#[register(run, around)]
fn around_any(_: &dyn Any, tag: String, log: &mut dyn Write) -> u8 {
    write!(log, "around_any ").unwrap();
    next_method!() + 1
}

#[register(run, around)]
fn around_base(_: &Base, mut tag: String, log: &mut dyn Write) -> u8 {
    write!(log, "around_base ").unwrap();
    tag.push('!');
    next_method!() * 10
}

#[register(run)]
fn primary(derived: &Derived, tag: String, log: &mut dyn Write) -> u8 {
    write!(log, "primary{tag} ").unwrap();
    derived.1.0
}

#[test]
fn methods_run_in_the_standard_order_with_ties_by_path() {
    let mut log = String::new();
    assert_eq!(run(&Derived(0, Base(2)), String::new(), &mut log), 30);
    assert_eq!(
        log,
        "around_base around_any before_derived! before_left! before_right! before_any! primary! \
         after_any! after_left! after_right! after_derived! "
    );
}

#[test]
fn nothing_runs_without_a_primary_method() {
    let mut log = String::new();
    assert!(try_call!(run(&Base(1), String::new(), &mut log)).is_err());
    assert_eq!(log, "");
}

#[test]
fn an_around_method_can_replace_the_argument_or_skip_the_call() {
    #[singledispatch]
    fn size(_: &dyn Any) -> usize {
        0
    }
    #[register(size)]
    fn size_of_text(text: &str) -> usize {
        text.len()
    }
    #[register(size, around)]
    fn redirect(mut value: &dyn Any) -> usize {
        if value.is::<char>() {
            return 1;
        }
        if value.is::<bool>() {
            value = &"true";
        }
        next_method!()
    }
    assert_eq!([size(&'c'), size(&true), size(&"ab"), size(&())], [1, 4, 2, 0]);
    assert_eq!(redirect(&"abc"), 3);
}

#[test]
fn a_unique_argument_is_reborrowed() {
    #[singledispatch]
    fn step(value: &mut dyn Any);
    add_method!(step, before, |base: &mut Base| base.0 += 1);
    add_method!(step, |derived: &mut Derived| derived.1.0 *= 10);
    add_method!(step, after, |base: &mut Base| base.0 += 2);
    add_method!(step, around, |value: &mut dyn Any| {
        next_method!();
        next_method!();
        value.downcast_mut::<Derived>().unwrap().1.0 += 100;
    });
    let mut value = Derived(0, Base(0));
    step(&mut value);
    assert_eq!(value.1.0, 232);
}

#[test]
fn an_owned_argument_is_lent_or_cloned() {
    #[singledispatch]
    fn eat(value: Box<dyn Any>, log: &mut Vec<u8>);
    add_method!(eat, before, |base: &Base, log: &mut Vec<u8>| log.push(base.0));
    add_method!(eat, |derived: Derived, log: &mut Vec<u8>| log.push(derived.1.0 + 1));
    add_method!(eat, after, |base: Base, log: &mut Vec<u8>| log.push(base.0 + 2));
    add_method!(eat, around, |_: Box<dyn Any>, log: &mut Vec<u8>| {
        log.push(0);
        next_method!();
    });
    let mut log = Vec::new();
    eat(Box::new(Derived(0, Base(1))), &mut log);
    assert_eq!(log, [0, 1, 2, 3]);
}

#[test]
fn a_listed_method_runs_once_and_results_may_borrow() {
    #[singledispatch]
    fn inner<'a>(value: &'a dyn Any, runs: &mut u8) -> &'a u8;
    #[register(inner)]
    fn of_base<'a>(base: &'a Base, _: &mut u8) -> &'a u8 {
        &base.0
    }
    #[register(inner, after, T = [Base, Derived, dyn Left, dyn Right])]
    fn count<T: ?Sized>(_: &T, runs: &mut u8) {
        *runs += 1;
    }
    let mut runs = 0;
    assert_eq!(*inner(&Derived(0, Base(4)), &mut runs), 4);
    assert_eq!(runs, 1);
}
