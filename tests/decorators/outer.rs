//! `#[outer]`: parameters that callers give, and only the arguments of decorators see.

use crate::support::{
    Probe, block_on, events, keeping, note, pause, plain, poll_once, sendable, tagged, twice,
};
use overload_runtime::decorators::{cache, requires, retry};
use overload_runtime::{
    Call, call, decorator, delegate, overload, register, singledispatch, wraps,
};
use std::any::Any;
use std::fmt::{Debug, Display};
use std::sync::Arc;

#[decorator]
fn unless<S, A, R: Default>(call: Call<S, A, R>, skip: bool) -> R {
    if skip { R::default() } else { call.proceed() }
}

#[decorator]
fn counted<S, A, R>(call: Call<S, A, R>, count: &mut u8) -> R {
    *count += 1;
    call.proceed()
}

#[decorator]
fn given<S, A, R, T>(call: Call<S, A, R>, _value: T) -> R {
    call.proceed()
}

#[decorator(injects = &mut Vec<u8>)]
fn atomic<S, A, E>(call: Call<S, A, Result<(), E>>, table: &mut Vec<u8>) -> Result<(), E> {
    let mut rows = Vec::new();
    call.proceed_with(&mut rows)?;
    table.extend(rows);
    Ok(())
}

#[test]
fn the_call_does_not_have_it() {
    #[decorator]
    fn shown<S, A: Debug, R>(call: Call<S, A, R>) -> R {
        note(format!("{:?} = {:?}", call.info().parameters(), call.args()));
        call.proceed()
    }
    #[wraps(shown, tagged(tag), shown)]
    fn now(a: u8, #[outer] tag: &str, b: u8) -> u8 {
        a + b
    }
    #[wraps(shown, tagged(tag), shown)]
    async fn later(a: u8, #[outer] tag: &str, b: u8) -> u8 {
        a + b
    }
    let args = r#"["a", "b"] = (1, 2)"#;
    assert_eq!([now(1, "x", 2), block_on(sendable(later(1, "y", 2)))], [3, 3]);
    assert_eq!(events(), [args, "x now", args, "/x", args, "y later", args, "/y"]);
}

#[test]
fn it_is_no_part_of_a_cache_key_unless_the_key_names_it() {
    #[wraps(cache, tagged(tag))]
    fn square(#[outer] tag: impl Display, n: u8) -> u8 {
        n * n
    }
    #[wraps(cache(key = (tenant, &region, n)))]
    fn cube(#[outer] tenant: String, #[outer] region: &str, n: u8) -> u8 {
        note("computed");
        n * n * n
    }
    assert_eq!([square('a', 3), square('b', 3)], [9, 9]);
    assert_eq!(events(), ["a square", "/a"]);
    assert_eq!(["a", "a", "b"].map(|tenant| cube(tenant.into(), "north", 2)), [8; 3]);
    assert_eq!(events(), ["computed"; 2]);
}

#[test]
fn an_argument_may_borrow_it_mutably_or_move_it() {
    struct Token;
    #[decorator]
    fn keyed<S, A, R>(call: Call<S, A, R>, key: Token) -> R {
        let Token = key;
        call.proceed()
    }
    #[wraps(counted(&mut a), plain, tagged({ b += 1; b }), keeping, keyed(key = token))]
    fn run(#[outer] a: u8, #[outer] mut b: u8, #[outer] token: Token) {}
    #[wraps(plain, counted(&mut count), given(()))]
    async fn later(#[outer] mut count: u8) {}
    run(1, 2, Token);
    block_on(later(0));
    assert_eq!(events(), ["3 run", "/3"]);
}

#[test]
fn inside_a_decorator_that_repeats_it_is_reborrowed_or_cloned() {
    macro_rules! repeats {
        ($name:ident $($asyncness:tt)?) => {
            #[wraps(twice, tagged(&text), twice, counted(count), counted(second.unwrap()), given(text2))]
            $($asyncness)? fn $name(
                #[outer] (count, text2): (&mut u8, String),
                #[outer] text: String,
                #[outer] second: Option<&mut u8>,
            ) {
            }
        };
    }
    repeats!(now);
    repeats!(later async);
    let mut counts = [0; 2];
    let [first, second] = &mut counts;
    now((first, String::new()), "a".into(), Some(second));
    block_on(sendable(later((first, String::new()), "b".into(), Some(second))));
    assert_eq!(counts, [8, 8]);
    assert_eq!(events().join(","), "a now,/a,a now,/a,b later,/b,b later,/b");
}

#[test]
fn it_need_not_be_clone_for_a_decorator_further_in() {
    struct Token;
    #[wraps(plain, given(token), twice)]
    fn run(#[outer] token: Token) {
        note("ran");
    }
    run(Token);
    assert_eq!(events(), ["ran", "ran"]);
}

#[test]
fn several_decorators_may_borrow_it() {
    struct Name(String);
    impl Name {
        #[decorator]
        fn signs<S, A, R>(&self, call: Call<S, A, R>) -> R {
            note(&self.0);
            call.proceed()
        }
    }
    #[decorator]
    fn exactly<S, A, R, T: 'static>(call: Call<S, A, R>, _value: &T) -> R {
        call.proceed()
    }
    #[wraps(name.signs, twice, exactly(&name), unless(name.0.is_empty()), name.signs)]
    async fn lent(#[outer] name: Name) {}
    #[wraps(given(&shared), given(&pair), tagged(shared), given(pair))]
    fn cloned(#[outer] shared: Arc<u8>, #[outer] pair: (u8, u8)) {}
    block_on(sendable(lent(Name("ada".into()))));
    cloned(Arc::new(1), (2, 3));
    assert_eq!(events(), ["ada", "ada", "ada", "1 cloned", "/1"]);
}

#[test]
fn it_drops_once_after_the_last_decorator_that_reads_it() {
    macro_rules! drops {
        ($name:ident $($asyncness:tt)?) => {
            #[wraps(tagged(1), unless(skip), given(&borrowed), given(moved), tagged(2))]
            $($asyncness)? fn $name(
                #[outer] _unread: Probe,
                #[outer] moved: Probe,
                #[outer] borrowed: Probe,
                #[outer] skip: bool,
            ) {
            }
        };
    }
    drops!(now);
    drops!(later async);
    for (skip, expected) in
        [(false, "1 f,2 f,/2,moved,borrowed,/1,unread"), (true, "1 f,moved,borrowed,/1,unread")]
    {
        now(Probe("unread"), Probe("moved"), Probe("borrowed"), skip);
        assert_eq!(events().join(",").replace("now", "f"), expected);
        block_on(later(Probe("unread"), Probe("moved"), Probe("borrowed"), skip));
        assert_eq!(events().join(",").replace("later", "f"), expected);
    }
}

#[test]
fn it_drops_once_after_a_panic_or_a_cancellation() {
    #[wraps(plain, given(&probe))]
    fn panics(#[outer] probe: Probe) {
        std::panic::resume_unwind(Box::new(()));
    }
    #[wraps(plain, given(&probe))]
    async fn waits(#[outer] probe: Probe) {
        pause().await;
    }
    assert!(std::panic::catch_unwind(|| panics(Probe("panicked"))).is_err());
    drop(waits(Probe("never polled")));
    assert!(poll_once(Box::pin(waits(Probe("cancelled"))).as_mut()).is_pending());
    assert_eq!(events(), ["panicked", "never polled", "cancelled"]);
}

#[test]
fn beside_injected_parameters_and_patterns() {
    struct State<T>(T);
    #[wraps(retry(2), atomic(table), requires(rows.len() < limit, 0), tagged(&name))]
    async fn insert(
        #[outer] table: &mut Vec<u8>,
        #[inject] rows: &mut Vec<u8>,
        #[outer] State((limit, mut name)): State<(usize, String)>,
        row: u8,
    ) -> Result<(), u8> {
        rows.push(row);
        Ok(())
    }
    let mut table = Vec::new();
    assert_eq!(block_on(sendable(insert(&mut table, State((1, "a".into())), 7))), Ok(()));
    assert_eq!(block_on(insert(&mut table, State((0, "b".into())), 8)), Err(0));
    assert_eq!(table, [7]);
}

#[test]
fn the_body_may_use_the_name_for_something_else() {
    struct Options {
        skip: bool,
    }
    #[wraps(unless(skip))]
    fn rebound(#[outer] skip: bool, options: Options) -> bool {
        let copy = Options { skip: options.skip };
        let skip = !copy.skip;
        !skip
    }
    #[wraps(unless(skip))]
    fn in_a_macro(#[outer] skip: bool) -> bool {
        matches!(Some(true), Some(skip) if skip)
    }
    #[wraps(plain, unless(unless))]
    fn as_an_item(#[outer] unless: bool) -> bool {
        fn unless() -> bool {
            true
        }
        unless()
    }
    assert!(rebound(false, Options { skip: true }) && in_a_macro(false) && as_an_item(false));
    assert!(!as_an_item(true));

    macro_rules! with_flag {
        ($flag:ident) => {
            #[wraps(unless($flag))]
            fn by_hygiene(#[outer] $flag: bool, skip: u8) -> u8 {
                skip
            }
        };
    }
    with_flag!(skip);
    assert_eq!([by_hygiene(false, 3), by_hygiene(true, 3)], [3, 0]);
}

#[test]
fn on_methods_and_in_traits() {
    struct Tally(u8);
    trait Add {
        fn add(&mut self, step: u8, skip: bool) -> u8;

        #[wraps(plain, counted(count))]
        fn provided(&self, #[outer] count: &mut u8) {}
    }
    #[wraps(twice)]
    impl Add for Tally {
        #[wraps(unless(skip || self.0 > 9))]
        fn add(&mut self, step: u8, #[outer] skip: bool) -> u8 {
            self.0 += step;
            self.0
        }
    }
    impl Tally {
        #[wraps(plain, tagged(tag))]
        async fn get(&self, #[outer] tag: &str) -> &u8 {
            &self.0
        }
    }
    let mut tally = Tally(0);
    let mut count = 0;
    tally.provided(&mut count);
    assert_eq!([tally.add(2, false), tally.add(2, true), count], [4, 0, 1]);
    assert_eq!(block_on(sendable(tally.get(&String::from("tag")))), &4);
}

#[test]
fn a_delegated_method_does_not_forward_it() {
    struct Stack(Vec<u8>);
    impl Stack {
        #[delegate(self.0)]
        #[wraps(unless(dry_run))]
        fn push(&mut self, #[outer] dry_run: bool, item: u8);
    }
    let mut stack = Stack(Vec::new());
    stack.push(true, 1);
    stack.push(false, 2);
    assert_eq!(stack.0, [2]);
}

#[test]
fn under_async_trait() {
    struct Tag(String);
    #[async_trait::async_trait]
    trait Store {
        async fn put(&self, table: &mut Vec<u8>, tag: Tag, n: u8, guard: Probe) -> Result<(), ()>;
    }
    #[async_trait::async_trait]
    impl Store for () {
        #[wraps(twice, atomic(table), tagged(tag), counted(&mut n))]
        async fn put(
            &self,
            #[outer] table: &mut Vec<u8>,
            #[inject] rows: &mut Vec<u8>,
            #[outer] Tag(tag): Tag,
            #[outer] mut n: u8,
            #[outer] _: Probe,
        ) -> Result<(), ()> {
            rows.push(1);
            Ok(())
        }
    }
    let mut table = Vec::new();
    assert_eq!(block_on(().put(&mut table, Tag("a".into()), 0, Probe("guard"))), Ok(()));
    assert_eq!(table, [1, 1]);
    assert_eq!(events(), ["a put", "/a", "a put", "/a", "guard"]);
}

#[test]
fn on_both_sides_of_async() {
    #[wraps(tagged(early), tagged(both.len()), async, twice, tagged(both))]
    fn run(#[outer] early: String, #[outer] both: String) -> impl Future<Output = u8> + Send {
        async { 1 }
    }
    let future = run("a".into(), "b".into());
    assert_eq!(events(), ["a run", "1 run", "/1", "/a"]);
    assert_eq!(block_on(future), 1);
    assert_eq!(events(), ["b run", "/b", "b run", "/b"]);
}

#[test]
fn it_can_go_to_another_thread() {
    #[decorator(sync, sends)]
    fn spawned<A: Send + 'static, R: Send + 'static>(call: Call<(), A, R>) -> R {
        std::thread::spawn(move || call.proceed()).join().unwrap()
    }
    #[wraps(given(local), spawned, unless(text.is_empty()))]
    fn one(#[outer] local: &std::rc::Rc<u8>, #[outer] text: String) -> u8 {
        1
    }
    assert_eq!([one(&0.into(), "a".into()), one(&0.into(), String::new())], [1, 0]);
}

#[overload]
#[wraps(unless(dry_run), cache)]
fn below(
    path: &str,
    #[outer]
    #[default]
    dry_run: bool,
) -> usize {
    path.len()
}

#[wraps(plain, atomic(table), unless_full(limit))]
#[overload]
async fn above(
    #[inject] rows: &mut Vec<u8>,
    #[outer] table: &mut Vec<u8>,
    row: u8,
    #[default(row + 1)]
    #[outer]
    limit: u8,
) -> Result<(), ()> {
    rows.push(row);
    Ok(())
}

#[decorator]
fn unless_full<S>(call: Call<S, (u8,), Result<(), ()>>, limit: u8) -> Result<(), ()> {
    if call.args().0 < limit { call.proceed() } else { Err(()) }
}

#[test]
fn with_defaults_and_overloads() {
    struct Files;
    #[overload]
    impl Files {
        #[wraps(unless(dry_run))]
        fn remove(
            &self,
            path: &str,
            #[outer]
            #[default]
            dry_run: bool,
        ) -> usize {
            path.len()
        }
        #[wraps(plain, counted(count))]
        fn remove(&self, #[outer] count: &mut u8) -> usize {
            9
        }
    }
    assert_eq!([below("ab"), call!(below("ab", dry_run = true))], [2, 0]);

    let mut table = Vec::new();
    assert_eq!(block_on(sendable(above(&mut table, 1))), Ok(()));
    assert_eq!(block_on(call!(above(&mut table, 2, limit = 2))), Err(()));
    assert_eq!(table, [1]);

    let mut count = 0;
    assert_eq!([call!(Files.remove("a")), call!(Files.remove("a", dry_run = true))], [1, 0]);
    assert_eq!((call!(Files.remove(&mut count)), count), (9, 1));
}

#[overload]
#[wraps(tagged(tag))]
fn width(#[outer] tag: &str, #[default(tag.len())] columns: usize) -> usize {
    columns
}

#[test]
fn a_default_can_read_it() {
    assert_eq!([width("abc"), call!(width("abc", 1))], [3, 1]);
}

#[test]
fn an_overloaded_trait_declares_it_as_any_parameter() {
    #[overload]
    trait Count {
        fn count(&self, #[default] skip: bool) -> u8;

        #[wraps(unless(skip))]
        fn provided(
            &self,
            #[outer]
            #[default]
            skip: bool,
        ) -> u8 {
            2
        }
    }
    #[overload]
    impl Count for () {
        #[wraps(unless(skip))]
        fn count(&self, #[outer] skip: bool) -> u8 {
            1
        }
    }
    assert_eq!([call!(().count()), call!(().count(skip = true))], [1, 0]);
    assert_eq!([call!(().provided()), call!(().provided(skip = true))], [2, 0]);
}

#[singledispatch]
#[wraps(unless(skip))]
fn size(_: &dyn Any, #[outer] skip: bool) -> u8 {
    1
}

#[wraps(unless(!keep))]
#[register(size)]
fn size_of_number(number: &u8, #[outer] keep: bool) -> u8 {
    *number
}

#[register(size, when = !skip)]
#[wraps(tagged(skip))]
fn size_of_text(_: &String, #[outer] skip: bool) -> u8 {
    5
}

#[test]
fn on_a_fallback_and_a_method_of_a_dispatcher() {
    assert_eq!([size(&'x', false), size(&'x', true)], [1, 0]);
    assert_eq!([size(&7_u8, false), size(&7_u8, true)], [0, 7]);
    assert_eq!([size(&String::new(), false), size(&String::new(), true)], [5, 0]);
}
