//! A wrapped function accepts, returns and drops what its plain twin does.

use crate::support::{Probe, block_on, events, note, plain, tagged, twice, twins};
use overload_runtime::wraps;
use std::fmt::{Debug, Display};
use std::{pin::Pin, rc::Rc, sync::Arc};

struct Point {
    x: u8,
    _y: u8,
}

twins! { patterns == 16, |$wrap|
    #[$wrap]
    #[allow(clippy::toplevel_ref_arg)]
    fn sum(_: u8, mut a: u8, ref b: u8, (c, _): (u8, u8), Point { x, .. }: Point, &d: &u8) -> u8 {
        a += 1;
        a + *b + c + x + d
    }
    sum(9, 1, 2, (3, 9), Point { x: 4, _y: 9 }, &5)
}

twins! { arguments_drop_in_order == ["body", "local", "f", "e", "c", "d", "b", "a", "self"], |$wrap|
    struct Owner(#[allow(dead_code)] Probe);
    impl Owner {
        #[$wrap]
        #[allow(clippy::toplevel_ref_arg)]
        fn take(self, _: Probe, _b: Probe, (_c, _): (Probe, Probe), ref _e: Probe, _f: Probe) {
            let _local = Probe("local");
            note("body");
        }
    }
    Owner(Probe("self")).take(Probe("a"), Probe("b"), (Probe("c"), Probe("d")), Probe("e"), Probe("f"));
    events()
}

twins! { named_arguments_drop_in_order == ["b", "a"], |$wrap|
    #[$wrap]
    fn take(_a: Probe, _b: Probe) {}
    take(Probe("a"), Probe("b"));
    events()
}

twins! { async_arguments_drop_in_order == (), |$wrap|
    #[$wrap]
    async fn take(_: Probe, (_b, _): (Probe, Probe), _d: Probe) {
        crate::support::pause().await;
        note("body");
    }
    let start = || take(Probe("a"), (Probe("b"), Probe("c")), Probe("d"));
    let future = start();
    note("made");
    block_on(future);
    drop(start());
    let mut cancelled = Box::pin(start());
    assert!(crate::support::poll_once(cancelled.as_mut()).is_pending());
    drop(cancelled)
}

twins! { awkward_names == 28, |$wrap|
    #[$wrap]
    fn r#move(r#move: u8, call: u8, this: u8, args: u8, key: u8, input: u8, returns: u8) -> u8 {
        r#move + call + this + args + key + input + returns
    }
    r#move(1, 2, 3, 4, 5, 6, 7)
}

twins! { conditional_parameters == 3, |$wrap|
    #[$wrap]
    fn add<#[cfg(false)] T: Missing>(a: u8, #[cfg(false)] b: T, #[cfg(test)] c: u8) -> u8 {
        a + c
    }
    add(1, 2)
}

twins! { lifetimes == ("ab", "x", 1), |$wrap|
    #[$wrap]
    fn first(text: &str) -> &str {
        &text[..2]
    }
    #[$wrap]
    fn either<'a, 'b>(a: &'a str, b: &'b str) -> &'a str where 'b: 'a {
        a.min(b)
    }
    #[$wrap]
    fn letters(text: &str) -> std::str::Chars<'_> {
        text.chars()
    }
    (first("abc"), either("y", "x"), letters("z").count())
}

twins! { generics == (3, "x".to_owned(), 8, 5), |$wrap|
    #[$wrap]
    fn length<T, const N: usize>(_: [T; N]) -> usize {
        N
    }
    #[$wrap]
    fn show<T: ?Sized>(value: &T) -> String where for<'a> &'a T: Display {
        value.to_string()
    }
    #[$wrap]
    fn size<T>() -> usize {
        size_of::<T>()
    }
    #[$wrap]
    fn apply(f: impl Fn(&str) -> usize, g: &mut dyn FnMut(usize) -> usize) -> usize {
        g(f("four"))
    }
    (length([0; 3]), show::<str>("x"), size::<u64>(), apply(str::len, &mut |n| n + 1))
}

twins! { opaque_results == (vec![2, 4], 3, "Ok(1)".to_owned(), 4), |$wrap|
    #[$wrap]
    fn doubled(items: &[u8]) -> impl Iterator<Item = u8> {
        items.iter().map(|item| item * 2)
    }
    #[$wrap]
    fn measure(extra: usize) -> impl Fn(&str) -> usize {
        move |text| text.len() + extra
    }
    #[$wrap]
    async fn parsed(text: &str) -> Result<impl Debug + use<>, std::num::ParseIntError> {
        let number = text.parse::<u8>()?;
        Ok(number)
    }
    #[$wrap]
    #[allow(clippy::manual_async_fn)]
    fn later(n: u8) -> impl Future<Output = u8> + Send {
        async move { n }
    }
    let parsed = format!("{:?}", block_on(parsed("1")));
    (doubled(&[1, 2]).collect::<Vec<_>>(), measure(1)("ab"), parsed, block_on(later(4)))
}

twins! { receivers == [1, 2, 1, 2, 1, 1, 1, 2, 1], |$wrap|
    struct Cell(u8);
    impl Cell {
        #[$wrap]
        fn new() -> Self { Self(1) }
        #[$wrap]
        fn owned(self) -> u8 { self.0 }
        #[$wrap]
        fn changed(mut self) -> u8 { self.0 += 1; self.0 }
        #[$wrap]
        fn shared(&self) -> &u8 { &self.0 }
        #[$wrap]
        fn unique(&mut self) -> u8 { self.0 += 1; self.0 }
        #[$wrap]
        #[allow(clippy::boxed_local)]
        fn boxed(self: Box<Self>) -> u8 { self.0 }
        #[$wrap]
        fn counted(self: Rc<Self>) -> u8 { self.0 }
        #[$wrap]
        fn atomic(self: &Arc<Self>) -> u8 { self.0 }
        #[$wrap]
        fn pinned(mut self: Pin<&mut Self>) -> u8 { self.0 += 1; self.0 }
        #[$wrap]
        fn named<'a>(&'a self, other: &'a u8) -> &'a u8 { other.min(&self.0) }
    }
    let new = Cell::new;
    [
        new().owned(), new().changed(), *new().shared(), new().unique(), Box::new(new()).boxed(),
        Rc::new(new()).counted(), Arc::new(new()).atomic(), Pin::new(&mut new()).pinned(), *new().named(&7),
    ]
}

twins! { traits_and_generic_impls == ("<1>".to_owned(), Some(1), 2), |$wrap|
    trait Framed: Display {
        #[$wrap]
        fn framed(&self) -> String { format!("<{self}>") }
        #[$wrap]
        fn renewed(&mut self) -> u8 { self.framed().len() as u8 - 1 }
    }
    struct Holder<T>(Option<T>);
    impl<T: Display> Display for Holder<T> {
        #[$wrap]
        fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
            self.0.iter().try_for_each(|value| value.fmt(formatter))
        }
    }
    impl<T: Display> Framed for Holder<T> {}
    impl<T> Iterator for Holder<T> {
        type Item = T;
        #[$wrap]
        fn next(&mut self) -> Option<Self::Item> { self.0.take() }
    }
    let object: &mut dyn Framed = &mut Holder(Some(1));
    (object.framed(), Holder(Some(1)).next(), object.renewed())
}

twins! { unsafe_and_extern == (7, 3), |$wrap|
    #[$wrap]
    unsafe fn read(pointer: *const u8) -> u8 {
        unsafe { *pointer }
    }
    #[$wrap]
    extern "C" fn add(a: u8, b: u8) -> u8 {
        a + b
    }
    let pointer: extern "C" fn(u8, u8) -> u8 = add;
    (unsafe { read(&7) }, pointer(1, 2))
}

#[test]
fn items_made_by_macros() {
    macro_rules! method {
        ($decorator:path, $name:ident($this:ident, $arg:ident: $ty:ty) -> $out:ty $body:block) => {
            #[wraps($decorator)]
            fn $name(&mut $this, $arg: $ty) -> $out $body
        };
    }
    struct Log(u8);
    impl Log {
        method!(twice, add(self, list: &mut Vec<u8>) -> u8 { self.0 += 1; list.push(self.0); self.0 });
    }
    let mut list = Vec::new();
    assert_eq!(Log(0).add(&mut list), 2);
    assert_eq!(list, [1, 2]);
}

#[test]
fn a_function_that_never_returns() {
    #[wraps(plain, plain)]
    fn fail(reason: &str) -> ! {
        panic!("{reason}")
    }
    #[wraps(plain)]
    async fn fail_later() -> ! {
        panic!("later")
    }
    let _: fn(&str) -> ! = fail;
    assert!(std::panic::catch_unwind(|| fail("now")).is_err());
    assert!(std::panic::catch_unwind(|| block_on(fail_later())).is_err());
}

#[test]
fn lint_attributes_take_effect() {
    #[wraps(plain)]
    #[expect(unused_variables)]
    #[inline]
    fn below(unused: u8) -> u8 {
        1
    }
    #[expect(unused_mut)]
    #[wraps(plain)]
    fn above(mut n: u8, #[expect(unused_variables)] unused: u8) -> u8 {
        #![allow(unused_parens)]
        (n)
    }
    #[wraps(plain)]
    #[deprecated]
    #[must_use]
    fn old() -> u8 {
        3
    }
    #[wraps(plain)]
    #[expect(dead_code)]
    fn never_called() {}

    #[expect(deprecated, unused_must_use)]
    {
        old();
    }
    assert_eq!((below(0), above(2, 0)), (1, 2));
}

#[wraps(tagged("above"))]
#[test]
fn above_test() {
    assert_eq!(events(), ["above above_test"]);
}

#[test]
#[wraps(tagged("below"))]
fn below_test() {
    assert_eq!(events(), ["below below_test"]);
}

#[test]
fn beside_tokio_main() {
    #[wraps(tagged("a"))]
    #[tokio::main(flavor = "current_thread")]
    async fn above() {
        tokio::task::yield_now().await;
    }
    #[tokio::main(flavor = "current_thread")]
    #[wraps(tagged("b"))]
    async fn below() {
        tokio::task::yield_now().await;
    }
    above();
    below();
    assert_eq!(events(), ["a above", "/a", "b below", "/b"]);
}

#[test]
fn private_types_and_renamed_exports() {
    mod inner {
        struct Secret;
        #[overload_runtime::wraps(crate::support::plain)]
        fn reveal(_: Secret) -> u8 {
            1
        }
        #[overload_runtime::wraps(crate::support::plain)]
        pub(crate) fn open() -> u8 {
            reveal(Secret)
        }
        pub(crate) use self::open as renamed;
    }
    assert_eq!(inner::renamed(), 1);
}

#[test]
fn a_parameter_may_have_the_name_of_a_decorator() {
    use overload_runtime::decorators::{cache, retry};

    #[wraps(cache, retry(retry))]
    fn fetch(retry: usize, cache: bool) -> Result<usize, ()> {
        Ok(retry + usize::from(cache))
    }

    assert_eq!(fetch(2, true), Ok(3));
}

#[test]
fn the_arguments_of_a_decorator_read_the_parts_of_a_pattern() {
    use overload_runtime::decorators::requires;

    #[wraps(requires(width > 0, "narrow"), requires(height > 0, "flat"))]
    fn label((width, height, text): (usize, usize, String)) -> Result<String, String> {
        Ok(text.repeat(width))
    }

    assert_eq!(label((2, 1, "a".into())), Ok("aa".into()));
    assert_eq!(label((0, 1, "a".into())), Err("narrow".into()));
    assert_eq!(label((1, 0, "a".into())), Err("flat".into()));
}

#[test]
fn they_read_and_borrow_parts_that_are_not_copy() {
    use overload_runtime::decorators::requires;

    #[derive(Clone)]
    struct State<T>(T);
    struct App {
        name: String,
    }
    struct Form {
        title: String,
        tags: (u8, Vec<u8>),
    }

    #[wraps(requires(!app.name.is_empty(), "closed"), tagged(&app.name), twice)]
    async fn home(State(app): State<Arc<App>>) -> Result<usize, String> {
        Ok(app.name.len())
    }
    #[wraps(tagged(title.len() + list.len()), tagged(&app.name), tagged(a + b))]
    fn post(Form { title, tags: (_, list), .. }: Form, app: Rc<App>, (a, b): &(u8, u8)) -> usize {
        list.len() + title.len() + Rc::strong_count(&app)
    }

    let app = |name: &str| App { name: name.into() };
    assert_eq!(block_on(home(State(app("").into()))), Err("closed".into()));
    assert_eq!(block_on(home(State(app("shop").into()))), Ok(4));
    assert_eq!(post(Form { title: "ab".into(), tags: (0, vec![1]) }, app("x").into(), &(1, 1)), 5);
    assert_eq!(events(), ["shop home", "/shop", "3 post", "x post", "2 post", "/2", "/x", "/3"]);
}

#[test]
fn they_borrow_from_a_counted_receiver() {
    struct Server(String);
    impl Server {
        #[wraps(tagged(&self.0), tagged(&self.0[1..]))]
        async fn serve(self: Arc<Self>) -> usize {
            self.0.len()
        }
    }
    assert_eq!(block_on(Arc::new(Server("ab".into())).serve()), 2);
    assert_eq!(events(), ["ab serve", "b serve", "/b", "/ab"]);
}
