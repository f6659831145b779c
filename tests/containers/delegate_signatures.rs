//! A forwarded function keeps whatever its signature says.

use crate::block_on;
use overload_runtime::delegate;
use std::cell::RefCell;
use std::fmt::Debug;
use std::panic::Location;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Mutex;

#[derive(Clone, Copy)]
struct Inner(u32);

struct Point {
    x: u32,
    y: u32,
}

#[test]
fn patterns_are_forwarded_whole() {
    impl Inner {
        fn total(self, a: u32, b: u32, c: u32, pair: (u32, u32), point: Point, d: &u32) -> u32 {
            a + b + c + pair.0 + pair.1 + point.x + point.y + d
        }
    }
    struct Outer(Inner);
    #[delegate(self.0)]
    impl Outer {
        fn total(
            &self,
            _: u32,
            mut b: u32,
            ref c: u32,
            (d, _): (u32, u32),
            Point { x, .. }: Point,
            &f: &u32,
        ) -> u32;
    }
    assert_eq!(Outer(Inner(0)).total(1, 2, 4, (8, 16), Point { x: 32, y: 64 }, &128), 255);
}

#[test]
fn arguments_drop_as_in_a_direct_call() {
    struct Noisy<'a>(char, &'a Mutex<String>);
    impl Drop for Noisy<'_> {
        fn drop(&mut self) {
            self.1.lock().unwrap().push(self.0);
        }
    }
    impl Inner {
        fn take(self, _: Noisy<'_>, _b: Noisy<'_>, log: &Mutex<String>) {
            log.lock().unwrap().push('.');
        }
        async fn take_later(self, _: Noisy<'_>, _b: Noisy<'_>, log: &Mutex<String>) {
            log.lock().unwrap().push('.');
        }
    }
    struct Outer(Inner);
    #[delegate(self.0)]
    impl Outer {
        fn take(&self, _: Noisy<'_>, _b: Noisy<'_>, log: &Mutex<String>);
        async fn take_later(&self, _: Noisy<'_>, _b: Noisy<'_>, log: &Mutex<String>);
    }
    macro_rules! trace {
        ($receiver:expr) => {{
            let (receiver, log) = ($receiver, Mutex::default());
            receiver.take(Noisy('a', &log), Noisy('b', &log), &log);
            let future = receiver.take_later(Noisy('c', &log), Noisy('d', &log), &log);
            log.lock().unwrap().push('|');
            block_on(future);
            drop(receiver.take_later(Noisy('e', &log), Noisy('f', &log), &log));
            log.into_inner().unwrap()
        }};
    }
    assert_eq!(trace!(Outer(Inner(0))), trace!(Inner(0)));
    assert!(trace!(Inner(0)).starts_with(".ba|.dc"));
}

#[test]
fn no_name_collides() {
    trait Mover {
        fn r#move(&self, a: u8, b: u8, c: u8, d: u8, e: u8, f: u8) -> [u8; 6];
    }
    impl Mover for Inner {
        fn r#move(&self, a: u8, b: u8, c: u8, d: u8, e: u8, f: u8) -> [u8; 6] {
            [a, b, c, d, e, f]
        }
    }
    struct Outer {
        r#type: Inner,
    }
    #[delegate(self.r#type)]
    impl Mover for Outer {
        fn r#move(&self, r#move: u8, call: u8, this: u8, args: u8, key: u8, target: u8) -> [u8; 6];
    }
    assert_eq!(Outer { r#type: Inner(0) }.r#move(1, 2, 3, 4, 5, 6), [1, 2, 3, 4, 5, 6]);
}

#[test]
fn what_is_configured_off_leaves_no_trace() {
    struct Outer(Vec<u8>);
    #[delegate(self.0)]
    impl Outer {
        #[cfg(not(test))]
        fn missing(&self) -> Missing;
        #[cfg(test)]
        fn push<#[cfg(not(test))] T: Missing>(
            &mut self,
            #[cfg(not(test))] at: T,
            #[cfg(test)] item: u8,
        );
        #[cfg_attr(test, returns(Some))]
        #[cfg_attr(not(test), returns(Missing))]
        fn len(&self) -> Option<usize>;
    }
    #[delegate(self.0)]
    impl Outer {
        #[cfg(not(test))]
        fn the_only_method(&self);
    }
    let mut outer = Outer(Vec::new());
    outer.push(1);
    assert_eq!(outer.len(), Some(1));
}

#[test]
fn generics_and_lifetimes_carry_over() {
    impl Inner {
        fn longer<'a>(self, a: &'a str, b: &'a str) -> &'a str {
            if a.len() > b.len() { a } else { b }
        }
        fn show(self, value: &(impl Debug + ?Sized)) -> String {
            format!("{value:?}")
        }
        fn width<T, const N: usize>(self, extra: impl Into<usize>) -> usize {
            size_of::<T>() * N + extra.into()
        }
        fn fill<const N: usize>(self) -> [u32; N] {
            [self.0; N]
        }
        fn first<I: Iterator<Item: Default>>(self) -> I::Item {
            Default::default()
        }
        fn upto(self, stop: impl Into<u32>) -> std::ops::Range<u32> {
            self.0..stop.into()
        }
    }
    struct Outer<'o, T: ?Sized>(Inner, &'o T);
    #[delegate(self.0)]
    impl<'o, T> Outer<'o, T>
    where
        T: AsRef<str> + ?Sized,
    {
        fn longer<'a>(&self, a: &'a str, b: &'a str) -> &'a str;
        fn show<V>(&self, value: &V) -> String
        where
            V: Debug + ?Sized;
        fn width<U, const N: usize>(&self, extra: impl Into<usize>) -> usize;
        fn fill<const N: usize>(&self) -> [u32; N];
        fn first<I: Iterator<Item: Default>>(&self) -> I::Item;
        fn upto(&self, stop: impl Into<u32>) -> impl Iterator<Item = u32>;
        #[delegate(self.1.as_ref())]
        fn trim(&self) -> &'o str;
    }
    let outer = Outer(Inner(1), " a ");
    assert_eq!((outer.longer("a", "bb"), outer.trim()), ("bb", "a"));
    assert_eq!((outer.show(&[1][..]), outer.width::<u16, 3>(1_u8)), ("[1]".into(), 7));
    assert_eq!((outer.fill(), outer.first::<std::str::Bytes>()), ([1, 1], 0));
    assert!(outer.upto(3_u8).eq([1, 2]));
}

#[test]
fn every_receiver_reaches_the_target() {
    impl Inner {
        fn bump(&mut self) -> u32 {
            self.0 += 1;
            self.0
        }
        fn poke(mut self: Pin<&mut Self>) -> u32 {
            self.bump()
        }
        fn peek(self: Pin<&Self>) -> u32 {
            self.0
        }
    }
    struct Outer(String, Inner);
    #[delegate(self.0)]
    impl Outer {
        fn into_bytes(self) -> Vec<u8>;
        fn pop(mut self) -> Option<char>;
        #[allow(clippy::boxed_local)]
        fn into_boxed_str(self: Box<Self>) -> Box<str>;
        fn len(self: Rc<Self>) -> usize;
        fn is_empty(self: &Rc<Self>) -> bool;
    }
    #[delegate(self.1)]
    impl Outer {
        fn bump(self: Pin<&mut Self>) -> u32;
        fn poke(self: Pin<&mut Self>) -> u32;
        fn peek(self: Pin<&Self>) -> u32;
    }
    let outer = || Outer("ab".into(), Inner(0));
    assert_eq!((outer().into_bytes(), outer().pop()), (b"ab".into(), Some('b')));
    assert_eq!(Box::new(outer()).into_boxed_str(), "ab".into());
    assert_eq!((Rc::new(outer()).len(), Rc::new(outer()).is_empty()), (2, false));
    let mut pinned = Box::pin(outer());
    assert_eq!((pinned.as_mut().bump(), pinned.as_mut().poke(), pinned.as_ref().peek()), (1, 2, 2));
}

#[test]
fn a_boxed_receiver_of_a_trait_takes_a_boxed_field() {
    trait Job {
        fn finish(self: Box<Self>) -> u32;
        fn same(a: &Self, b: &Self) -> bool
        where
            Self: Sized;
    }
    impl Job for Inner {
        fn finish(self: Box<Self>) -> u32 {
            self.0
        }
        fn same(a: &Self, b: &Self) -> bool {
            a.0 == b.0
        }
    }
    struct Outer(Box<Inner>);
    #[delegate(*self.0)]
    impl Job for Outer {
        #[delegate(self.0)]
        fn finish(self: Box<Self>) -> u32;
        fn same(a: &Self, b: &Self) -> bool;
    }
    let outer = |value| Outer(Box::new(Inner(value)));
    assert!(Job::same(&outer(1), &outer(1)) && !Job::same(&outer(1), &outer(2)));
    assert_eq!(Box::new(outer(3)).finish(), 3);
}

#[test]
fn macro_rules_may_write_any_part() {
    macro_rules! forward {
        ($wrapper:ty, $target:expr, $convert:expr, $($method:tt)*) => {
            #[delegate($target)]
            impl $wrapper {
                #[returns($convert)]
                fn repeat(&self, count: usize) -> Self;
                $($method)*
            }
        };
    }
    macro_rules! forward_trait {
        ($name:path, $field:tt, $($method:item)*) => {
            #[delegate(self.$field)]
            impl $name for Outer {
                $($method)*
            }
        };
    }
    struct Outer(String);
    forward!(Outer, self.0, Self, fn contains(&self, letter: char) -> bool;);
    forward_trait!(AsRef<str>, 0, fn as_ref(&self) -> &str;);
    let outer = Outer("a".into()).repeat(2);
    assert_eq!((outer.contains('a'), outer.as_ref()), (true, "aa"));
}

#[test]
fn qualifiers_stay() {
    impl Inner {
        const fn doubled(&self) -> Self {
            Self(self.0 * 2)
        }
        #[track_caller]
        fn line(&self) -> u32 {
            Location::caller().line()
        }
        fn get(&self) -> u32 {
            self.0
        }
    }
    #[repr(C)]
    struct Outer(Inner);
    struct Bytes(Vec<u8>);
    #[delegate(self.0)]
    impl Outer {
        #[returns(Self)]
        const fn doubled(&self) -> Self;
        #[track_caller]
        fn line(&self) -> u32;
        extern "C" fn get(&self) -> u32;
    }
    #[delegate(self.0)]
    impl Bytes {
        unsafe fn get_unchecked(&self, position: usize) -> &u8;
        #[returns(Some)]
        unsafe fn len(&self) -> Option<usize>;
    }
    const DOUBLED: Outer = Outer(Inner(2)).doubled();
    let get: extern "C" fn(&Outer) -> u32 = Outer::get;
    assert_eq!((get(&DOUBLED), DOUBLED.line()), (4, line!()));
    let bytes = Bytes(vec![7]);
    // SAFETY: there is an item at 0.
    assert_eq!(unsafe { (*bytes.get_unchecked(0), bytes.len()) }, (7, Some(1)));
}

#[test]
fn attributes_take_effect_once() {
    struct Outer(RefCell<u8>);
    #[delegate(self.0)]
    #[expect(non_snake_case)]
    impl Outer {
        /// Documented.
        #[must_use]
        #[inline(never)]
        fn take(&self) -> u8;
        #[deprecated]
        fn replace(&self, Value: u8) -> u8;
        #[expect(dead_code)]
        fn get_mut(&mut self) -> &mut u8;
        #[tokio::main(flavor = "current_thread")]
        #[delegate(self.lock())]
        async fn count(&self) -> u8;

        fn lock(&self) -> Later {
            Later(*self.0.borrow())
        }
    }
    struct Later(u8);
    impl Later {
        async fn count(self) -> u8 {
            tokio::task::yield_now().await;
            self.0
        }
    }
    let outer = Outer(RefCell::new(1));
    #[expect(deprecated)]
    let old = outer.replace(2);
    assert_eq!((old, outer.count()), (1, 2));
    #[expect(unused_must_use)]
    outer.take();
}

#[test]
fn visibility_stays_and_a_private_target_does_not_leak() {
    mod shelf {
        use overload_runtime::delegate as forward;

        #[derive(Default)]
        struct Secret(Vec<u8>);

        #[derive(Default)]
        pub struct Public(Secret);

        #[forward(self.0.0)]
        impl Public {
            pub fn len(&self) -> usize;
            pub(crate) fn is_empty(&self) -> bool;
        }
    }
    let public = shelf::Public::default();
    assert_eq!((public.len(), public.is_empty()), (0, true));
}
