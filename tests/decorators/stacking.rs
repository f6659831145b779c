//! `#[wraps]` above and below the other attributes.

use crate::support::{block_on, events, tagged, twice};
use overload_runtime::decorators::cache;
use overload_runtime::{Call, call, decorator, wraps};
use overload_runtime::{multidispatch, next_method, overload, register, singledispatch, try_call};
use std::any::Any;

/// The tags of the decorators that were entered, each with the name of its function.
fn entered() -> Vec<String> {
    events().into_iter().filter(|event| !event.starts_with('/')).collect()
}

#[decorator]
fn documented<S, A>(call: Call<S, A, String>) -> String {
    format!("{}{:?} {}", call.info().doc(), call.info().parameters(), call.proceed())
}

/// Of a number.
#[wraps(tagged("a"), documented)]
#[overload]
#[wraps(tagged("b"))]
fn show(value: u8, #[default(value + 1)] next: u8) -> String {
    format!("{value} {next}")
}

/// Of a text.
#[overload(show)]
#[wraps(tagged(text), documented, cache)]
fn show(text: &str) -> String {
    text.into()
}

#[wraps(tagged("later"))]
#[overload(show)]
async fn show(flag: bool) -> bool {
    flag
}

#[test]
fn each_overload_has_its_own_decorators() {
    assert_eq!(show(1_u8), r#"Of a number.["value", "next"] 1 2"#);
    assert_eq!(call!(show(1_u8, next = 5)), r#"Of a number.["value", "next"] 1 5"#);
    assert_eq!(show("x"), r#"Of a text.["text"] x"#);
    assert!(block_on(show(true)));
    assert_eq!(entered(), ["a show", "b show", "a show", "b show", "x show", "later show"]);
}

macro_rules! overloaded_block {
    ($test:ident, $(#[$attr:meta])*) => {
        #[test]
        fn $test() {
            struct Sum(u8);
            $(#[$attr])*
            impl Sum {
                fn add(&mut self, n: u8) {
                    self.0 += n;
                }
                #[wraps(twice)]
                fn add(&mut self, text: &str) {
                    self.0 += text.len() as u8;
                }
                #[wraps(skip)]
                fn add(&mut self) {
                    self.0 += 10;
                }
                fn get(&self, #[default(0)] extra: u8) -> u8 {
                    self.0 + extra
                }
            }
            let mut sum = Sum(0);
            sum.add(1_u8);
            sum.add("ab");
            call!(sum.add());
            assert_eq!((sum.get(), call!(sum.get(extra = 1))), (15, 16));
            assert_eq!(entered(), ["all add", "all add", "all get", "all get"]);
        }
    };
}

overloaded_block!(above_an_overloaded_block, #[wraps(tagged("all"))] #[overload]);
overloaded_block!(below_an_overloaded_block, #[overload] #[wraps(tagged("all"))]);

#[test]
fn operators() {
    struct Length(u8);
    #[overload]
    #[wraps(tagged("op"))]
    impl std::ops::Mul for Length {
        fn mul(self, by: u8) -> Length {
            Length(self.0 * by)
        }
        fn mul(self, other: Length) -> u8 {
            self.0 * other.0
        }
    }
    assert_eq!(Length(2) * 3 * Length(2), 12);
    assert_eq!(entered(), ["op mul", "op mul"]);
}

#[wraps(tagged("first"))]
#[wraps(tagged(prefix))]
#[singledispatch]
#[wraps(tagged("fallback"))]
fn describe(_value: &dyn Any, prefix: &str) -> String {
    format!("{prefix}?")
}

#[wraps(tagged("above"))]
#[register(describe)]
#[wraps(tagged("below"))]
fn describe_number(value: &u8, prefix: &str) -> String {
    format!("{value} {}", next_method!())
}

#[test]
fn above_a_dispatcher_wraps_every_call_and_below_it_the_fallback() {
    assert_eq!(describe(&'x', "p"), "p?");
    assert_eq!(entered(), ["first describe", "p describe", "fallback describe"]);
    assert_eq!(describe(&1_u8, "p"), "1 p?");
    let inner = ["above describe_number", "below describe_number", "fallback describe"];
    assert_eq!(entered(), [&["first describe", "p describe"][..], &inner].concat());
}

#[wraps(tagged("every"))]
#[multidispatch]
async fn meet(a: &(dyn Any + Sync), b: &(dyn Any + Sync)) -> u8;

#[register(meet, T = [u8, u16])]
#[wraps(twice, tagged("pair"))]
async fn meet_numbers<T>(_: &T, b: &u8) -> u8 {
    *b
}

#[test]
fn async_multiple_dispatch() {
    assert_eq!(block_on(meet(&1_u16, &2_u8)), 2);
    assert_eq!(entered(), ["every meet", "pair meet_numbers", "pair meet_numbers"]);
    assert!(block_on(try_call!(meet(&'x', &'y'))).is_err());
}

struct Tally(u8);

impl Tally {
    #[wraps(tagged("every"))]
    #[singledispatch]
    #[wraps(tagged("fallback"))]
    fn count(&mut self, _value: &dyn Any, step: u8) {
        self.0 += step;
    }

    #[wraps(twice)]
    #[register(Tally::count)]
    fn count_number(&mut self, value: &u8, step: u8) {
        self.0 += value;
        next_method!();
    }

    #[register(Tally::count)]
    #[wraps(twice)]
    fn count_flag(&mut self, _flag: &bool, mut step: u8) {
        step += 1;
        next_method!();
    }
}

#[test]
fn next_method_works_in_a_wrapped_method() {
    let mut tally = Tally(0);
    tally.count(&10_u8, 1);
    assert_eq!(tally.0, 22);
    assert_eq!(entered(), ["every count", "fallback count", "fallback count"]);
    tally.count(&true, 1);
    assert_eq!(tally.0, 26);
}

macro_rules! dispatching_block {
    ($module:ident, $(#[$attr:meta])*) => {
        mod $module {
            use super::*;

            struct Holder<T>(T);

            $(#[$attr])*
            impl<T: Copy + 'static> Holder<T> {
                #[singledispatch]
                fn pick(&self, _key: &dyn Any) -> Option<T> {
                    None
                }

                #[register(Self::pick)]
                fn pick_by_flag(&self, flag: &bool) -> Option<T> {
                    flag.then_some(self.0)
                }
            }

            #[test]
            fn wraps_the_dispatcher_and_each_method() {
                assert_eq!((Holder(1).pick(&true), Holder(1).pick(&0)), (Some(1), None));
                assert_eq!(entered(), ["all pick", "all pick_by_flag", "all pick"]);
            }
        }
    };
}

dispatching_block!(above_a_dispatching_block, #[wraps(tagged("all"))] #[singledispatch]);
dispatching_block!(below_a_dispatching_block, #[singledispatch] #[wraps(tagged("all"))]);

#[overload(dyn)]
#[wraps(tagged("dyn"))]
fn negate(n: i8) -> i8 {
    -n
}

#[test]
fn an_overload_chosen_at_run_time() {
    assert_eq!(negate::apply(&[&1_i8]).unwrap().downcast_ref(), Some(&-1_i8));
    assert_eq!(entered(), ["dyn negate"]);
}

#[test]
fn a_decorator_on_a_dispatcher_sees_its_docs_and_parameters_as_written() {
    #[overload_runtime::decorator]
    fn described<S, A>(call: overload_runtime::Call<S, A, String>) -> String {
        format!("{} {:?}{}", call.info().doc(), call.info().parameters(), call.proceed())
    }

    /// Above.
    #[wraps(described)]
    #[singledispatch]
    fn above(_: &dyn Any) -> String {
        String::new()
    }

    /// Below.
    #[singledispatch]
    #[wraps(described)]
    fn below(_: &dyn Any) -> String {
        String::new()
    }

    assert_eq!([above(&1), below(&1)], [r#"Above. ["_"]"#, r#"Below. ["_"]"#]);
}
