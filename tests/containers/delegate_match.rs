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
