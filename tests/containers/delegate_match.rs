//! A `match` as the target, and `call = name`.

use crate::block_on;
use overload_runtime::delegate;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::fmt::{self, Display, Write};
use std::sync::{Arc, Mutex};

enum Bytes {
    List(Vec<u8>),
    Queue { items: VecDeque<u8> },
    Pair((u8, Vec<u8>)),
}

#[delegate(match self {
    Self::List(list) => list,
    Self::Queue { items } => items,
    Self::Pair(pair) => pair.1,
})]
impl Bytes {
    fn len(&self) -> usize;
    fn insert(&mut self, index: usize, byte: u8);
    fn iter(&self) -> impl DoubleEndedIterator<Item = &u8> + ExactSizeIterator + Clone;
    #[delegate(call = into_iter)]
    #[returns(Iterator::sum)]
    fn into_sum(self) -> u8;
    #[delegate(call = clear)]
    #[returns(self)]
    fn emptied(&mut self) -> &mut Self;
}

#[test]
fn each_arm_has_its_own_type() {
    let queue = Bytes::Queue { items: [1].into() };
    for mut bytes in [Bytes::List(vec![1]), queue, Bytes::Pair((9, vec![1]))] {
        bytes.insert(0, 2);
        assert_eq!(bytes.len(), 2);
        assert!(bytes.iter().rev().eq(&[1, 2]));
        assert_eq!(bytes.iter().len(), 2);
        bytes.emptied().insert(0, 7);
        assert_eq!(bytes.into_sum(), 7);
    }
}

#[test]
fn arms_may_compute_their_targets_and_nest() {
    enum Shared {
        Cell(RefCell<String>),
        Lock(Arc<Mutex<Vec<u8>>>),
        Plain(Bytes),
    }
    #[delegate(match self {
        Self::Cell(cell) => cell.borrow_mut(),
        Self::Lock(lock) => lock.lock().unwrap(),
        Self::Plain(bytes) => match bytes {
            Bytes::List(list) => list,
            Bytes::Queue { items } => items,
            Bytes::Pair(_) => unimplemented!(),
        },
    })]
    impl Shared {
        fn len(&self) -> usize;
        fn truncate(&mut self, len: usize);
    }
    let cell = Shared::Cell(RefCell::new("abc".into()));
    let lock = Shared::Lock(Arc::new(vec![1, 2, 3].into()));
    let plain = Shared::Plain(Bytes::Queue { items: [1, 2, 3].into() });
    for mut shared in [cell, lock, plain] {
        shared.truncate(2);
        assert_eq!(shared.len(), 2);
    }
}

#[test]
fn a_trait_is_called_in_each_arm_also_through_pointers() {
    enum Label {
        Number(u8),
        Other(Box<dyn Display>),
    }
    #[delegate(match self { Self::Number(number) => number, Self::Other(other) => other })]
    impl Display for Label {
        fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result;
    }
    assert_eq!(format!("{:02}{}", Label::Number(7), Label::Other(Box::new('x'))), "07x");
}

#[test]
fn the_match_may_choose_among_fields() {
    struct Log {
        is_open: bool,
        open: String,
        closed: Box<dyn Write>,
    }
    #[delegate(match self.is_open { true => self.open, false => self.closed })]
    impl Write for Log {
        fn write_str(&mut self, text: &str) -> fmt::Result;
    }
    let mut log = Log { is_open: true, open: String::new(), closed: Box::new(String::new()) };
    log.write_str("a").unwrap();
    log.is_open = false;
    log.write_str("b").unwrap();
    assert_eq!(log.open, "a");
}

enum Text {
    Missing,
    Owned(String),
    Fixed(&'static str),
}

fn fail() -> ! {
    panic!("no text")
}

#[test]
fn a_pattern_does_not_capture_a_parameter() {
    impl Text {
        #[delegate(match self { Self::Owned(text) => text, Self::Fixed(text) => text, _ => fail() })]
        fn starts_with(&self, text: &str) -> bool;
    }
    assert!(!Text::Owned("ab".into()).starts_with("b"));
    assert!(!Text::Fixed("ab").starts_with("b"));
    assert!(Text::Fixed("ab").starts_with("a"));
}

#[test]
fn an_arm_may_take_its_type_from_the_others() {
    #[delegate(match self {
        Self::Missing => Default::default(),
        Self::Owned(text) => text.as_ref(),
        Self::Fixed(text) => *text,
    })]
    impl Text {
        fn to_uppercase(&self) -> String;
    }
    impl Text {
        #[delegate(match self { Self::Missing => &[], Self::Owned(text) => text.as_bytes(), _ => todo!() })]
        fn first(&self) -> Option<&u8>;
        #[delegate(match self { Self::Fixed(text) => text.len(), _ => 0 })]
        const fn is_power_of_two(&self) -> bool;
        #[delegate(match self { Self::Fixed(text) => text, _ => return None })]
        fn find(&self, letter: char) -> Option<usize>;
    }
    let texts = [Text::Missing, Text::Owned("a".into())];
    assert_eq!(texts.each_ref().map(Text::to_uppercase), ["", "A"]);
    assert_eq!(texts.each_ref().map(Text::first), [None, Some(&b'a')]);
    assert!(Text::Fixed("ab").is_power_of_two() && !Text::Missing.is_power_of_two());
    assert_eq!([Text::Fixed("ab").find('b'), Text::Missing.find('b')], [Some(1), None]);
}

#[test]
fn a_cast_in_one_arm_coerces_the_others() {
    trait Named {
        fn name(&self) -> &str {
            "of the trait"
        }
    }
    struct Own;
    impl Named for Own {}
    impl Named for u8 {}
    impl Own {
        fn name(&self) -> &str {
            "inherent"
        }
    }
    struct Holder(Result<u8, Own>);
    #[delegate(match &self.0 { Ok(number) => number as &dyn Named, Err(own) => own })]
    impl Holder {
        fn name(&self) -> &str;
    }
    assert_eq!([Holder(Err(Own)).name(), Own.name()], ["of the trait", "inherent"]);
}

#[test]
fn a_temporary_in_the_matched_value_lasts_through_the_call() {
    struct Cell(RefCell<Result<String, String>>);
    #[delegate(match &*self.0.borrow() { Ok(text) => text.trim(), Err(text) => text.as_str() })]
    impl Cell {
        fn len(&self) -> usize;
    }
    assert_eq!(Cell(RefCell::new(Ok(" a ".into()))).len(), 1);
}

#[test]
fn another_wrapper_may_hold_another_variant() {
    #[derive(Debug)]
    enum Side {
        Left(u8),
        Right(u8),
    }
    #[delegate(match self { Self::Left(number) => number, Self::Right(number) => number })]
    impl PartialEq for Side {
        fn eq(&self, other: &Self) -> bool;
    }
    assert_eq!(Side::Left(1), Side::Right(1));
    assert_ne!(Side::Left(1), Side::Right(2));
}

#[test]
fn each_arm_awaits_its_own_future() {
    struct Fast;
    impl Fast {
        async fn read(&self, key: u8) -> u8 {
            key
        }
    }
    struct Slow;
    impl Slow {
        async fn read(&self, key: u8) -> u8 {
            key + 1
        }
    }
    struct Reader(Result<Fast, tokio::sync::Mutex<Slow>>);
    #[delegate(match &self.0 { Ok(fast) => fast, Err(slow) => slow.lock().await })]
    impl Reader {
        async fn read(&self, key: u8) -> u8;
    }
    assert_eq!(block_on(Reader(Ok(Fast)).read(1)), 1);
    assert_eq!(block_on(Reader(Err(Slow.into())).read(1)), 2);
}

#[test]
fn call_names_the_method_of_the_block_s_target_or_of_its_own() {
    struct Stack(Vec<u8>, String);
    #[delegate(self.0)]
    impl Iterator for Stack {
        type Item = u8;
        #[delegate(call = pop)]
        fn next(&mut self) -> Option<u8>;
    }
    impl Stack {
        #[delegate(self.1, call = as_str)]
        fn name(&self) -> &str;
        #[delegate(self, call = name)]
        fn title(&self) -> &str;
    }
    let stack = Stack(vec![1, 2], "undo".into());
    assert_eq!(stack.title(), "undo");
    assert!(stack.eq([2, 1]));
}

#[derive(Clone, Copy)]
struct Counter(u8);

impl Counter {
    const fn advance(&mut self) -> u8 {
        self.0 += 1;
        self.0
    }
}

#[test]
fn an_arm_that_is_a_copy_place_is_copied() {
    struct Counters(Option<Counter>, Counter, Arc<(Counter,)>);
    #[delegate(match &self.0 { Some(counter) => *counter, None => self.1 })]
    impl Counters {
        fn advance(&mut self) -> u8;
        #[delegate(call = advance)]
        fn peek(&self) -> u8;
        #[delegate(call = advance)]
        const fn peek_in_const(&self) -> u8;
        #[delegate(call = advance)]
        fn into_next(self) -> u8;
        #[delegate(match self.0 { Some(_) => self.2.0, None => self.1 }, call = advance)]
        fn advance_shared(&mut self) -> u8;
    }
    for first in [Some(Counter(1)), None] {
        let mut counters = Counters(first, Counter(1), Arc::new((Counter(1),)));
        assert_eq!([counters.advance(), counters.advance(), counters.advance_shared()], [2; 3]);
        assert_eq!([counters.peek(), counters.peek_in_const(), counters.into_next()], [2; 3]);
    }
}

#[test]
fn an_arm_that_holds_a_reference_reaches_what_it_points_to() {
    struct Counters<'a>(bool, Counter, &'a mut Counter, &'a u8);
    impl<'a> Counters<'a> {
        #[delegate(match self.0 { true => &mut self.1, false => self.2 })]
        fn advance(&mut self) -> u8;
        #[delegate(match self.0 { true => &self.1, false => self.2 }, call = clone)]
        fn current(&self) -> Counter;
        #[delegate(match self.0 { true => &0, false => self.3 }, call = into)]
        fn limit(&mut self) -> Option<&'a u8>;
    }
    let mut lent = Counter(5);
    let mut counters = Counters(false, Counter(0), &mut lent, &9);
    assert_eq!([counters.advance(), counters.advance(), counters.current().0], [6, 7, 7]);
    assert_eq!(counters.limit(), Some(&9));
}

trait Titled {
    fn title(&self) -> &'static str;
}

/// Implements `Titled` for each type, with its title.
macro_rules! titles {
    ($($ty:ty => $title:literal,)*) => {$(
        impl Titled for $ty {
            fn title(&self) -> &'static str {
                $title
            }
        }
    )*};
}

titles! {
    String => "string",
    str => "str",
    Vec<u8> => "vector",
    [u8; 2] => "array",
    [u8] => "slice",
    Counter => "counter",
}

/// The titles that the two arms give, in an inherent method whose `self` is `&mut`.
macro_rules! titles_of_arms {
    ($first:expr, $second:expr; $first_type:ty, $second_type:ty) => {{
        struct Holder(bool, $first_type, $second_type);
        #[delegate(match self.0 { true => &mut self.1, false => &mut self.2 })]
        impl Holder {
            fn title(&mut self) -> &'static str;
        }
        [true, false].map(|is_first| Holder(is_first, $first, $second).title())
    }};
}

#[test]
fn an_arm_that_derefs_to_another_is_coerced_to_it() {
    struct Outer(Counter);
    impl std::ops::Deref for Outer {
        type Target = Counter;
        fn deref(&self) -> &Counter {
            &self.0
        }
    }
    titles!(Outer => "outer",);
    struct Holder(u8, Outer, Counter, Box<Outer>);
    #[delegate(match self.0 { 0 => &self.1, 1 => &self.2, _ => &self.3 })]
    impl Titled for Holder {
        fn title(&self) -> &'static str;
    }
    impl Holder {
        #[delegate(match self.0 { 0 => &self.2, _ => &mut self.1 }, call = title)]
        fn mixed_title(&mut self) -> &'static str;
    }
    for arm in 0..3 {
        let mut holder = Holder(arm, Outer(Counter(0)), Counter(0), Box::new(Outer(Counter(0))));
        assert_eq!([holder.title(), holder.mixed_title()], ["counter"; 2]);
    }
    // Without `DerefMut`, a `&mut Outer` does not coerce to a `&mut Counter`.
    let titles = titles_of_arms!(Outer(Counter(0)), Counter(0); Outer, Counter);
    assert_eq!(titles, ["outer", "counter"]);
}

#[test]
fn arms_are_coerced_only_if_all_of_them_can_be() {
    struct Holder(u8, [u8; 2], Vec<u8>, String);
    impl Holder {
        #[delegate(match self.0 { 0 => &self.1, 1 => &self.2[..], _ => &self.2 }, call = title)]
        fn coerced(&self) -> &'static str;
        #[delegate(match self.0 { 0 => &self.3, 1 => &self.3[..], _ => &self.2 }, call = title)]
        fn apart(&self) -> &'static str;
    }
    let holders = [0, 1, 2].map(|arm| Holder(arm, [0; 2], Vec::new(), String::new()));
    assert_eq!(holders.each_ref().map(Holder::coerced), ["slice"; 3]);
    assert_eq!(holders.each_ref().map(Holder::apart), ["string", "str", "vector"]);
}

#[test]
fn a_mutable_reference_beside_a_shared_one_is_shared() {
    titles!(&mut u8 => "mutable", &u8 => "shared",);
    struct Holder(bool, u8);
    #[delegate(match self.0 { true => &mut self.1, false => &self.1 })]
    impl Holder {
        fn title(&mut self) -> &'static str;
    }
    assert_eq!(Holder(true, 0).title(), "shared");
}

#[test]
fn an_arm_beside_a_trait_object_is_coerced_to_it() {
    struct Own;
    titles!(Own => "of the trait",);
    impl Own {
        fn title(&self) -> &'static str {
            "inherent"
        }
    }
    struct Holder(Result<Box<dyn Titled>, Box<Own>>);
    impl Holder {
        #[delegate(match &self.0 { Ok(any) => any.as_ref(), Err(own) => &**own })]
        fn title(&self) -> &'static str;
        #[delegate(match &self.0 { Err(own) => &**own, Ok(any) => &**any }, call = title)]
        fn reversed(&self) -> &'static str;
        #[delegate(match &self.0 { Err(own) => &**own, Ok(any) => any }, call = title)]
        fn apart(&self) -> &'static str;
        #[delegate(match self.0 { Ok(any) => any, Err(own) => own }, call = title)]
        fn into_title(self) -> &'static str;
    }
    let holder = Holder(Err(Box::new(Own)));
    assert_eq!(holder.apart(), "inherent");
    assert_eq!([holder.title(), holder.reversed(), holder.into_title()], ["of the trait"; 3]);
    assert_eq!(Holder(Ok(Box::new(Counter(0)))).title(), "counter");
}

#[test]
fn a_match_may_have_more_arms_than_the_recursion_limit() {
    struct Code(u8);
    /// Doubles the list of codes once for each `twice`, and then writes an arm for each code.
    macro_rules! with_arms {
        ([$($code:tt)*] twice $($more:tt)*) => { with_arms!([$($code)* $($code)*] $($more)*); };
        ([$($code:tt)*]) => {
            #[delegate(match self.0 { $(code if code == $code => "listed",)* _ => "" })]
            impl Code {
                fn len(&self) -> usize;
            }
        };
    }
    with_arms!([1 2 3 4 5] twice twice twice twice twice);
    assert_eq!([Code(5).len(), Code(6).len()], [6, 0]);
}
