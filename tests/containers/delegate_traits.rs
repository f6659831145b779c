//! `#[delegate]` on trait impls.

use overload_runtime::delegate;
use std::cmp::Ordering;
use std::fmt::{self, Debug, Display};
use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::ops::{Add, AddAssign, Index, IndexMut, Mul, Neg, Sub};
use std::pin::Pin;
use std::rc::Rc;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll};

struct Money(i64);

#[delegate(self.0)]
impl PartialEq for Money {
    fn eq(&self, other: &Self) -> bool;
}

#[delegate(self.0)]
impl Debug for Money {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result;
}

#[test]
fn operators_unwrap_both_sides() {
    #[delegate(self.0)]
    impl Add for Money {
        type Output = Self;
        #[returns(Self)]
        fn add(self, other: Self) -> Self;
    }
    #[delegate(self.0)]
    impl Sub<&Money> for &Money {
        type Output = Money;
        #[returns(Money)]
        fn sub(self, other: &Money) -> Money;
    }
    #[delegate(self.0)]
    impl Mul<i64> for Money {
        type Output = Self;
        #[returns(Self)]
        fn mul(self, factor: i64) -> Self::Output;
    }
    #[delegate(self.0)]
    impl Neg for Money {
        type Output = Self;
        #[returns(Self)]
        fn neg(self) -> Self;
    }
    #[delegate(self.0)]
    impl AddAssign for Money {
        fn add_assign(&mut self, other: Self);
    }
    #[delegate(self.0)]
    impl PartialOrd<Money> for Money {
        fn partial_cmp(&self, other: &Money) -> Option<Ordering>;
    }
    let mut total = -(Money(1) + Money(2)) * 2;
    total += &Money(5) - &Money(1);
    assert_eq!(total, Money(-2));
    assert!(total != Money(2) && total < Money(0));
}

#[test]
fn each_formatting_trait_reaches_its_own_fmt() {
    struct Shown<T>(T);
    #[delegate(self.0)]
    impl<T: Display + Debug> Display for Shown<T> {
        fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result;
    }
    #[delegate(self.0)]
    impl<T: Display + Debug> Debug for Shown<T> {
        fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result;
    }
    assert_eq!(format!("{0:>3} {0:?}", Shown("a")), r#"  a "a""#);
}

struct List<T> {
    items: Vec<T>,
}

#[test]
fn iterates_by_value_and_by_either_reference() {
    #[delegate(self.items)]
    impl<T> IntoIterator for List<T> {
        type Item = T;
        type IntoIter = std::vec::IntoIter<T>;
        fn into_iter(self) -> Self::IntoIter;
    }
    #[delegate(self.items)]
    impl<'a, T> IntoIterator for &'a List<T> {
        type Item = &'a T;
        type IntoIter = std::slice::Iter<'a, T>;
        fn into_iter(self) -> Self::IntoIter;
    }
    #[delegate(self.items)]
    impl<'a, T> IntoIterator for &'a mut List<T> {
        type Item = &'a mut T;
        type IntoIter = std::slice::IterMut<'a, T>;
        fn into_iter(self) -> Self::IntoIter;
    }
    let mut list = List { items: vec![1, 2] };
    for item in &mut list {
        *item *= 10;
    }
    assert!((&list).into_iter().eq(&[10, 20]));
    assert!(list.into_iter().eq([10, 20]));
}

#[test]
fn a_borrowed_wrapper_hands_on_a_computed_target_as_it_is() {
    struct Word(String);
    #[delegate(self.0.chars())]
    impl<'a> IntoIterator for &'a Word {
        type Item = char;
        type IntoIter = std::str::Chars<'a>;
        fn into_iter(self) -> Self::IntoIter;
    }
    assert!(Word("ab".into()).into_iter().eq(['a', 'b']));
}

#[test]
fn traits_with_arguments_and_generic_methods() {
    #[delegate(self.items)]
    impl<T, I> Index<I> for List<T>
    where
        Vec<T>: Index<I>,
    {
        type Output = <Vec<T> as Index<I>>::Output;
        fn index(&self, index: I) -> &Self::Output;
    }
    #[delegate(self.items)]
    impl<T, I> IndexMut<I> for List<T>
    where
        Vec<T>: IndexMut<I>,
        Self: Sized,
    {
        fn index_mut(&mut self, index: I) -> &mut Self::Output;
    }
    #[delegate(self.items)]
    impl<T> Extend<T> for List<T> {
        fn extend<I: IntoIterator<Item = T>>(&mut self, items: I);
    }
    #[delegate(self.items)]
    impl<T: PartialEq, const N: usize> PartialEq<&[T; N]> for List<T> {
        fn eq(&self, other: &&[T; N]) -> bool;
    }
    #[delegate(self.items)]
    impl<T: Hash> Hash for List<T> {
        fn hash<H: Hasher>(&self, state: &mut H);
    }
    let mut list = List { items: vec![1] };
    list.extend([2, 3]);
    list[0] = 9;
    assert!(list[1..] == [2, 3] && list == &[9, 2, 3]);
    let state = RandomState::new();
    assert_eq!(state.hash_one(&list), state.hash_one(&list.items));
}

#[test]
fn constructors_find_the_target_through_returns() {
    #[delegate(self.items)]
    impl<T> Default for List<T> {
        #[returns(Self)]
        fn default() -> Self;
    }
    #[delegate(self.items)]
    impl<T> FromIterator<T> for List<T> {
        #[returns(Self)]
        fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self;
    }
    #[delegate(self.0)]
    impl std::str::FromStr for Money {
        type Err = std::num::ParseIntError;
        #[returns(|parsed| parsed.map(Self))]
        fn from_str(text: &str) -> Result<Self, Self::Err>;
    }
    assert_eq!(List::<u8>::default().items, []);
    assert_eq!((1..3).collect::<List<_>>().items, [1, 2]);
    assert_eq!("12".parse(), Ok(Money(12)));
}

trait Shape {
    fn name(&self) -> &str;
    fn grow(&mut self) -> u32 {
        0
    }
}

struct Square(u32);

impl Square {
    fn name(&self) -> &'static str {
        "inherent"
    }
}

impl Shape for Square {
    fn name(&self) -> &str {
        "square"
    }
    fn grow(&mut self) -> u32 {
        self.0 += 1;
        self.0
    }
}

macro_rules! shape_over {
    ($wrapper:ident($field:ty)) => {
        struct $wrapper($field);
        #[delegate(self.0)]
        impl Shape for $wrapper {
            fn name(&self) -> &str;
            fn grow(&mut self) -> u32;
        }
    };
}

#[test]
fn the_trait_wins_over_an_inherent_method_of_the_target() {
    shape_over!(Plain(Square));
    assert_eq!((Square(1).name(), Plain(Square(1)).name()), ("inherent", "square"));
}

#[test]
fn looks_through_up_to_two_pointers() {
    shape_over!(Boxed(Box<dyn Shape>));
    shape_over!(Twice(Box<Box<Square>>));
    let (mut boxed, mut twice) = (Boxed(Box::new(Square(1))), Twice(Box::new(Square(5).into())));
    assert_eq!((boxed.grow(), twice.grow()), (2, 6));
    assert_eq!((boxed.name(), twice.name()), ("square", "square"));

    struct Shared<T>(Rc<T>);
    #[delegate(self.0)]
    impl<T: Shape> Shape for Shared<T> {
        fn name(&self) -> &str;
    }
    assert_eq!(Shared(Rc::new(Square(1))).name(), "square");
}

#[test]
fn a_pointer_that_has_the_trait_is_not_looked_through() {
    impl Shape for Arc<Square> {
        fn name(&self) -> &str {
            "pointer"
        }
    }
    shape_over!(Counted(Arc<Square>));
    assert_eq!(Counted(Arc::new(Square(1))).name(), "pointer");
}

#[test]
fn a_call_as_target_may_give_a_guard_or_a_reference() {
    struct Log(Mutex<String>);
    #[delegate(self.0.lock().unwrap())]
    impl fmt::Write for Log {
        fn write_str(&mut self, text: &str) -> fmt::Result;
    }
    let mut log = Log(Mutex::default());
    fmt::write(&mut log, format_args!("{}", 12)).unwrap();
    assert_eq!(log.0.into_inner().unwrap(), "12");

    struct Text(String);
    #[delegate(self.0.trim())]
    impl AsRef<[u8]> for Text {
        fn as_ref(&self) -> &[u8];
    }
    assert_eq!(Text(" a ".into()).as_ref(), b"a");
}

#[test]
fn implements_a_trait_for_a_pointer() {
    trait Counter {
        fn count(&mut self) -> u32;
    }
    impl Counter for Square {
        fn count(&mut self) -> u32 {
            self.grow()
        }
    }
    #[delegate(**self)]
    impl<T: Counter + ?Sized> Counter for &mut T {
        fn count(&mut self) -> u32;
    }
    assert_eq!(<&mut Square as Counter>::count(&mut &mut Square(1)), 2);
}

#[test]
fn a_pinned_wrapper_pins_its_field() {
    struct Task<F>(F);
    #[delegate(self.0)]
    impl<F: Future + Unpin> Future for Task<F> {
        type Output = F::Output;
        fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output>;
    }
    assert_eq!(crate::block_on(Task(std::future::ready(4))), 4);
}

#[test]
fn a_method_with_its_own_target_may_reach_an_inherent_one() {
    struct Labelled(Square, Square);
    #[delegate(self.0)]
    impl Shape for Labelled {
        #[delegate(self.1)]
        fn name(&self) -> &str;
        fn grow(&mut self) -> u32;
    }
    let mut labelled = Labelled(Square(1), Square(7));
    assert_eq!((labelled.grow(), labelled.name()), (2, "inherent"));
}

#[test]
fn a_trait_may_have_a_where_clause_or_need_a_size() {
    trait Peek: Iterator
    where
        Self::Item: Debug,
    {
        fn peek(&self) -> String;
        fn restart(&self) -> Self
        where
            Self: Sized;
    }
    impl Peek for std::ops::Range<u8> {
        fn peek(&self) -> String {
            format!("{self:?}")
        }
        fn restart(&self) -> Self {
            0..self.end
        }
    }
    struct Numbers(Box<dyn Peek<Item = u8>>, u8);
    #[delegate(self.0)]
    impl Iterator for Numbers {
        type Item = u8;
        fn next(&mut self) -> Option<u8>;
    }
    #[delegate(self.0)]
    impl Peek for Numbers {
        fn peek(&self) -> String;
        fn restart(&self) -> Self {
            Self(Box::new(0..self.1), self.1)
        }
    }
    let mut numbers = Numbers(Box::new(1..3), 3);
    assert_eq!((numbers.next(), numbers.peek()), (Some(1), "2..3".into()));
    assert_eq!(numbers.restart().peek(), "0..3");
}

#[test]
fn the_arguments_of_the_trait_choose_among_the_impls_of_the_target() {
    trait Width<T> {
        fn width(&self) -> usize {
            size_of::<T>()
        }
    }
    impl Width<u8> for i64 {}
    impl Width<u32> for i64 {}
    #[delegate(self.0)]
    impl Width<u32> for Money {
        fn width(&self) -> usize;
    }
    assert_eq!(Money(0).width(), 4);
}

#[test]
fn a_tree_hands_its_children_to_its_list() {
    struct Node(Vec<Node>);
    #[delegate(self.0)]
    impl Extend<Self> for Node {
        fn extend<I: IntoIterator<Item = Self>>(&mut self, children: I);
    }
    #[delegate(&self.0)]
    impl AsRef<[Self]> for Node {
        fn as_ref(&self) -> &[Self];
    }
    let mut root = Node(Vec::new());
    root.extend([Node(Vec::new())]);
    assert_eq!(root.as_ref().len(), 1);
}

#[test]
fn a_trait_with_a_const_parameter() {
    const WIDE: usize = 3;
    trait Row<const N: usize> {
        fn cells(&self) -> [u8; N];
    }
    impl<const N: usize> Row<N> for u8 {
        fn cells(&self) -> [u8; N] {
            [*self; N]
        }
    }
    struct Generic(Box<u8>);
    #[delegate(self.0)]
    impl<const N: usize> Row<N> for Generic {
        fn cells(&self) -> [u8; N];
    }
    struct Named(u8);
    #[delegate(self.0)]
    impl Row<WIDE> for Named {
        fn cells(&self) -> [u8; WIDE];
    }
    assert_eq!((Generic(Box::new(1)).cells(), Named(2).cells()), ([1, 1], [2, 2, 2]));
}

#[test]
fn a_dereferenced_self_reaches_what_the_wrapper_points_to() {
    trait Tally {
        fn total(&self) -> u8;
        fn bump(&mut self) {}
    }
    impl Tally for u8 {
        fn total(&self) -> u8 {
            *self
        }
        fn bump(&mut self) {
            *self += 1;
        }
    }
    #[delegate(*self)]
    impl<T: Tally> Tally for &T {
        fn total(&self) -> u8;
    }
    #[delegate(&mut *self)]
    impl<T: Tally> Tally for &mut T {
        fn bump(&mut self);
        fn total(&self) -> u8 {
            T::total(self)
        }
    }
    #[delegate(*self)]
    impl<T: Tally + ?Sized> Tally for Box<T> {
        fn total(&self) -> u8;
        fn bump(&mut self);
    }
    fn bumped(mut tally: impl Tally) -> u8 {
        tally.bump();
        tally.total()
    }
    assert_eq!([bumped(&1), bumped(&mut 1), bumped(Box::new(1_u8) as Box<dyn Tally>)], [1, 2, 2]);

    trait Double {
        fn double(self) -> u8;
    }
    impl Double for u8 {
        fn double(self) -> u8 {
            self * 2
        }
    }
    #[delegate(*self)]
    impl Double for &u8 {
        fn double(self) -> u8;
    }
    assert_eq!([4].iter().map(<&u8>::double).sum::<u8>(), 8);

    struct Name(String);
    impl std::ops::Deref for Name {
        type Target = str;
        fn deref(&self) -> &str {
            &self.0
        }
    }
    #[delegate(*self)]
    impl Name {
        fn len(&self) -> usize;
    }
    assert_eq!(Name("ada".into()).len(), 3);
}
