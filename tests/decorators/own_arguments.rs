//! A decorator's parameters and arguments behave as those of a plain function.

use overload_runtime::{Call, decorator, wraps};
use std::cell::RefCell;
use std::fmt::{self, Debug, Formatter};
use std::rc::Rc;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

#[decorator]
fn shown<S, A>(call: Call<S, A, String>, value: impl Debug) -> String {
    format!("{value:?}{}", call.proceed())
}

#[decorator]
fn given<S, A, R, T>(call: Call<S, A, R>, _value: T) -> R {
    call.proceed()
}

#[tokio::test]
async fn they_drop_last_to_first_and_after_the_call() {
    struct Noisy<'log>(&'log RefCell<String>, char);
    impl Drop for Noisy<'_> {
        fn drop(&mut self) {
            self.0.borrow_mut().push(self.1);
        }
    }
    #[decorator]
    fn skips<S, A>(_call: Call<S, A, ()>, _: Noisy<'_>, (_, last): (Noisy<'_>, Noisy<'_>)) {
        last.0.borrow_mut().push('.');
    }
    #[wraps(skips(Noisy(log, 'a'), (Noisy(log, 'b'), Noisy(log, 'c'))))]
    fn now(log: &RefCell<String>, _argument: Noisy<'_>) {}
    #[wraps(skips(Noisy(log, 'a'), (Noisy(log, 'b'), Noisy(log, 'c'))))]
    async fn later(log: &RefCell<String>, _argument: Noisy<'_>) {}

    let log = RefCell::default();
    now(&log, Noisy(&log, 'x'));
    later(&log, Noisy(&log, 'x')).await;
    assert_eq!(log.take(), ".xcba.xcba");
}

#[test]
fn an_operator_may_return_a_borrow_of_a_temporary() {
    struct Text<'text>(&'text str);
    impl<'text> std::ops::Not for Text<'text> {
        type Output = &'text str;
        fn not(self) -> &'text str {
            self.0.trim()
        }
    }
    #[wraps(shown(!Text(&String::from(" a "))))]
    fn nothing() -> String {
        String::new()
    }
    assert_eq!(nothing(), r#""a""#);
}

#[test]
fn a_closure_that_only_reuses_a_name_clones_nothing() {
    #[wraps(given(|owner: u8| owner), given(|| { let owner = 1; owner + 1 }), given(|| format!("{owners}")))]
    fn count(owner: Rc<u8>, owners: u8) -> usize {
        Rc::strong_count(&owner)
    }
    assert_eq!(count(Rc::new(1), 0), 1);
}

#[test]
fn they_read_patterns_of_variants_and_of_aliases() {
    enum Only {
        Number(u8),
    }
    use Only::Number;
    struct Point {
        x: u8,
    }
    struct State<T>(T);
    type Pair<'pair> = &'pair (u8, u8);
    type Origin = &'static Point;
    type Shared = State<Rc<String>>;

    #[wraps(shown((number.pow(2), *left, *x)), shown(&name[..1]))]
    fn read(
        Number(number): Only,
        (left, _): Pair<'_>,
        Point { x }: Origin,
        State(name): Shared,
    ) -> String {
        name.to_string()
    }
    let name = State(Rc::new("ada".into()));
    assert_eq!(read(Number(2), &(5, 6), &Point { x: 7 }, name), r#"(4, 5, 7)"a"ada"#);
}

#[test]
fn they_read_nested_patterns() {
    enum Only {
        Number(u8),
    }
    use Only::Number;
    struct Point(u8);
    struct View(&'static Point);
    struct Secret(u8);
    struct Form(Secret);
    struct Json<T>(T);

    #[wraps(shown((*x, number, secret.0)))]
    fn read(
        View(Point(x)): View,
        (Number(number),): (Only,),
        Json(Form(secret)): Json<Form>,
    ) -> String {
        secret.0.to_string()
    }
    assert_eq!(read(View(&Point(1)), (Number(2),), Json(Form(Secret(3)))), "(1, 2, 3)3");
}

#[tokio::test]
async fn an_argument_or_a_statement_may_be_configured_away() {
    #[decorator]
    fn sum<S, A>(call: Call<S, A, u8>, #[cfg(false)] off: u8, #[cfg(true)] on: &[u8]) -> u8 {
        #[cfg(false)]
        let result = call.proceed() + off;
        #[cfg(true)]
        let result = call.proceed() + on[0];
        result * 2
    }
    #[wraps(sum(#[cfg(false)] 10, #[cfg(true)] &[2]))]
    async fn one() -> u8 {
        1
    }
    assert_eq!(one().await, 6);
}

#[tokio::test]
async fn a_local_macro_may_repeat_them() {
    #[decorator]
    fn tagged<S, A>(call: Call<S, A, String>) -> String {
        macro_rules! show {
            ($($value:expr),*) => { shown(call, $($value),*) };
        }
        show!(1)
    }
    #[wraps(tagged)]
    async fn word() -> String {
        "st".into()
    }
    assert_eq!(word().await, "1st");
}

#[test]
fn their_types_do_not_split_the_state() {
    #[decorator]
    fn counted<S, A, T>(call: Call<S, A, u8>, _tag: T) -> u8 {
        call.state::<AtomicU8>().fetch_add(1, Relaxed)
    }
    #[decorator]
    fn either<S, A>(call: Call<S, A, u8>, by_name: bool) -> u8 {
        if by_name { counted(call, "name") } else { counted(call, 1) }
    }
    #[wraps(either(by_name))]
    fn ticket(by_name: bool) -> u8 {
        unreachable!()
    }
    assert_eq!([true, false, true].map(ticket), [0, 1, 2]);
}

#[test]
fn the_call_of_a_sync_decorator_may_hide_a_lifetime() {
    #[decorator(sync)]
    fn twice<S>(mut call: Call<S, (&mut Formatter,), fmt::Result>) -> fmt::Result {
        call.attempt()?;
        call.args_mut().0.write_str("-")?;
        given(call, ())
    }
    struct Laugh;
    impl Debug for Laugh {
        #[wraps(twice)]
        fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
            formatter.write_str("ha")
        }
    }
    assert_eq!(format!("{Laugh:?}"), "ha-ha");
}

#[test]
fn a_macro_that_only_reuses_a_name_clones_nothing() {
    #[wraps(given(|| stringify!(owner)), given(|| format!("{owner}", owner = 1)))]
    #[wraps(given(|| assert!(Some(1).is_some_and(|owner| owner > 0))))]
    fn count(owner: Rc<u8>) -> usize {
        Rc::strong_count(&owner)
    }
    assert_eq!(count(Rc::new(1)), 1);
}

#[test]
fn a_borrow_in_braces_clones_nothing() {
    struct App {
        limits: &'static (u8, u8),
    }
    #[wraps(given({ &app.limits.0 }))]
    fn count(app: Rc<App>) -> usize {
        Rc::strong_count(&app)
    }
    assert_eq!(count(Rc::new(App { limits: &(1, 2) })), 1);
}

#[test]
fn they_read_a_packed_struct_behind_an_alias() {
    #[repr(C, packed)]
    struct Header {
        kind: u8,
        length: u32,
    }
    type Packet = Header;

    #[wraps(shown(length + 1))]
    fn read(Header { kind, length }: Packet) -> String {
        format!(" {kind} {length}")
    }
    assert_eq!(read(Header { kind: 1, length: 7 }), "8 1 7");
}

#[test]
fn an_assignment_that_can_be_no_keyword_is_handed_on() {
    #[decorator]
    fn two<S, A, R>(call: Call<S, A, R>, (): (), _number: u8) -> R {
        call.proceed()
    }
    #[decorator]
    fn to_a_field<S, A>(call: Call<S, A, u8>) -> u8 {
        let mut pair = (0, 0);
        given(call, pair.0 = 10) + pair.0
    }
    #[decorator]
    fn to_a_variable<S, A>(call: Call<S, A, u8>) -> u8 {
        let mut extra = 10;
        two(call, extra = extra * extra, 0) + extra
    }
    #[wraps(to_a_field, to_a_variable)]
    fn one() -> u8 {
        1
    }
    assert_eq!(one(), 111);
}

#[tokio::test]
async fn a_forgotten_call_drops_no_argument() {
    #[decorator]
    fn forgets<S, A>(call: Call<S, A, ()>) {
        std::mem::forget(call);
    }
    struct Bomb;
    impl Drop for Bomb {
        fn drop(&mut self) {
            crate::support::note("dropped");
        }
    }
    #[wraps(forgets)]
    fn now(_bomb: Bomb) {}
    #[wraps(forgets)]
    async fn outermost(_bomb: Bomb) {}
    #[wraps(given(()), forgets)]
    async fn further_in(_bomb: Bomb) {}

    now(Bomb);
    outermost(Bomb).await;
    further_in(Bomb).await;
    assert_eq!(crate::support::events(), [""; 0]);
}

#[test]
fn a_sync_decorator_in_an_impl_may_refuse_futures_and_take_keywords() {
    struct Scales;
    impl Scales {
        #[decorator(sync, refuses_futures)]
        fn scaled<S, A>(call: Call<S, A, u8>, #[default(2)] factor: u8) -> u8 {
            call.proceed() * factor
        }
    }
    #[wraps(Scales::scaled(factor = 3))]
    fn two() -> u8 {
        2
    }
    assert_eq!(two(), 6);
}
