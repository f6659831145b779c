//! Generated code needs nothing from the scope around it, and no lint objects to it.
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(missing_docs, unused_qualifications, clippy::pedantic)]
#![allow(dead_code, non_camel_case_types, non_upper_case_globals)]

use ::overload_runtime as renamed;

struct Result;
struct Option;
struct Some;
struct Box;
struct Future;
struct FnMut;
struct PhantomData;
mod core {}
mod std {}
mod overload_runtime {}
const input: () = ();
const parts: () = ();

#[renamed::decorator(crate = renamed)]
fn repeated<S, A, R>(mut call: renamed::Call<S, A, R>, times: u8) -> R {
    const FIRST: u8 = 1;
    let mut done = FIRST;
    while done < times {
        call.attempt();
        done += 1;
    }
    call.proceed()
}

#[::overload_runtime::decorator]
fn handed_on<S, A: ::core::clone::Clone, R>(call: renamed::Call<S, A, R>) -> R {
    repeated(call, 1)
}

struct Counter(u8);

#[renamed::wraps(crate = renamed, repeated(2))]
impl Counter {
    #[renamed::wraps(handed_on, repeated(step))]
    fn add(&mut self, step: u8, _unused: u8, (a, _): (u8, u8)) -> u8 {
        const NOTHING: u8 = 0;
        ::core::assert!(self.0 < 100);
        self.0 += step + a + NOTHING;
        self.0
    }

    async fn get(&self) -> u8 {
        crate::support::pause().await;
        self.0
    }

    fn nothing(&self) {
        let _ = self.0;
    }
}

#[::core::prelude::v1::test]
fn shadowed_names_change_nothing() {
    let mut counter = Counter(0);
    ::core::assert_eq!(counter.add(3, 0, (0, 0)), 18);
    ::core::assert_eq!(crate::support::block_on(counter.get()), 18);
}
