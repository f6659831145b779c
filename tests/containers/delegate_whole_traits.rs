//! `#[delegatable]` traits, forwarded by `all` and by enums.

use crate::block_on;
use overload_runtime::{
    Call, call, class, decorator, delegatable, delegate, overload, register, singledispatch, wraps,
};
use std::fmt::Display;
use std::pin::Pin;
use std::rc::Rc;

mod counters {
    pub struct Step(pub u32);

    #[overload_runtime::delegatable]
    pub trait Counter {
        fn get(&self) -> u32;
        fn add(&mut self, step: crate::delegate_whole_traits::counters::Step);
        fn add_both(&mut self, (first, _): (u32, u32), mut second: u32, _: ()) {
            second += first;
            self.add(Step(second));
        }
        fn kind(&self) -> &'static str {
            "some counter"
        }
        #[cfg(any())]
        fn absent(&self) -> Missing;
        #[deprecated]
        fn value(&self, #[cfg(any())] absent: Missing) -> u32 {
            self.get()
        }
        /// # Safety
        /// `place` can be written.
        unsafe fn store(&self, place: *mut u32) {
            // SAFETY: the caller says so.
            unsafe { *place = self.get() }
        }
        fn convert<T: From<u32>>(&self) -> T
        where
            Self: Sized,
        {
            self.get().into()
        }
        fn unit() -> &'static str
        where
            Self: Sized,
        {
            "steps"
        }
    }
}
use counters::{Counter as Tally, Step};

impl Tally for u32 {
    fn get(&self) -> u32 {
        *self
    }
    fn add(&mut self, step: Step) {
        *self += step.0;
    }
    fn kind(&self) -> &'static str {
        "number"
    }
}

impl Tally for Vec<u32> {
    fn get(&self) -> u32 {
        self.iter().sum()
    }
    fn add(&mut self, step: Step) {
        self.push(step.0);
    }
}

#[delegate(Tally)]
#[derive(Debug, PartialEq)]
enum AnyCounter {
    Number(u32),
    List {
        steps: Vec<u32>,
    },
    #[cfg(any())]
    Absent(Missing),
}

fn exercise<C: Tally>(counter: &mut C) -> (u32, &'static str) {
    counter.add(Step(1));
    counter.add_both((2, 99), 3, ());
    let mut total = 0;
    // SAFETY: `total` is a variable.
    unsafe { counter.store(&raw mut total) };
    assert_eq!((C::unit(), C::convert::<u64>(counter)), ("steps", total.into()));
    #[expect(deprecated)]
    let value = counter.value();
    assert_eq!(value, total);
    (total, counter.kind())
}

#[test]
fn an_enum_forwards_required_and_provided_methods() {
    let mut list = AnyCounter::List { steps: Vec::new() };
    assert_eq!(exercise(&mut AnyCounter::Number(0)), (6, "number"));
    assert_eq!(exercise(&mut list), (6, "some counter"));
    assert_eq!(list, AnyCounter::List { steps: vec![1, 5] });
}

#[test]
fn all_forwards_what_the_block_does_not_write() {
    struct Doubled<C>(C);
    #[delegate(self.0, all)]
    impl<C: Tally> counters::Counter for Doubled<C> {
        fn add(&mut self, step: Step) {
            self.0.add(Step(step.0 * 2));
        }
        #[returns(|total| total + 100)]
        fn get(&self) -> u32;
        #[cfg(any())]
        fn kind(&self) -> &'static str {}
    }
    let mut doubled = Doubled(0);
    assert_eq!(exercise(&mut doubled), (7, "number"));
    assert_eq!(doubled.get(), 107);
}

#[test]
fn pointers_and_objects_are_looked_through() {
    #[delegate(*self, all)]
    impl<C: Tally + ?Sized> Tally for &mut C {}
    #[delegate(Tally)]
    enum Mixed<'a, C> {
        Object(Box<dyn Tally + 'a>),
        Borrowed(&'a mut C),
        Nested(Box<Mixed<'a, C>>),
    }
    let mut number = 0;
    assert_eq!(exercise(&mut Mixed::Borrowed(&mut number)), (6, "number"));
    let object = Mixed::<u32>::Object(Box::new(1));
    assert_eq!(exercise(&mut Mixed::Nested(Box::new(object))), (7, "number"));
}

#[test]
fn an_enum_may_have_no_variant_or_an_impl_with_its_own_match() {
    #[delegate(Tally)]
    enum Never {}
    enum Maybe {
        Some(u32),
        Never(Never),
        Unset,
    }
    #[delegate(match self { Self::Some(it) => it, Self::Never(it) => it, Self::Unset => panic!() }, all)]
    impl Tally for Maybe {}
    let _ = (Maybe::Never, Maybe::Unset);
    assert_eq!(exercise(&mut Maybe::Some(0)), (6, "number"));
}

#[delegatable]
trait Table<'a, K: IntoIterator, const N: usize, V = u8>
where
    V: Copy,
{
    fn row<T: Default>(&self, key: K, first: K::Item) -> ([V; N], T);
    fn longer<'b>(&self, text: &'a str, _other: &'b str) -> &'a str {
        text
    }
    fn show(&self, value: impl Display) -> String {
        value.to_string()
    }
}

impl<K: IntoIterator, const N: usize> Table<'_, K, N> for u8 {
    fn row<T: Default>(&self, key: K, _first: K::Item) -> ([u8; N], T) {
        ([self + key.into_iter().count() as u8; N], T::default())
    }
}

impl Table<'_, Option<char>, 2> for char {
    fn row<T: Default>(&self, _key: Option<char>, first: char) -> ([u8; 2], T) {
        ([*self as u8, first as u8], T::default())
    }
}

#[test]
fn a_generic_trait_gets_the_arguments_of_the_impl() {
    // `T` and `'b` are also names of the methods' generics.
    struct Named<'b, T>(&'b T);
    #[delegate(self.0, all)]
    impl<'b, T: for<'a> Table<'a, Option<char>, 2>> Table<'_, Option<char>, 2> for Named<'b, T> {}
    assert_eq!(Named(&'a').row::<bool>(None, 'b'), (*b"ab", false));
    assert_eq!(Named(&1).longer("kept", &Named(&1).show(2)), "kept");
}

#[test]
fn an_enum_has_a_generic_trait_for_the_given_arguments_or_for_all() {
    #[delegate(Table<Option<char>, 2>)]
    enum Given {
        Letter(char),
    }
    #[delegate(Table)]
    enum Open<K> {
        Number(u8),
        Other(K),
    }
    assert_eq!(Given::Letter('a').row(None, 'b'), (*b"ab", ()));
    assert_eq!(Open::<u8>::Number(1).row([(); 2], ()), ([3; 3], ()));
    assert_eq!(Open::Other('a').row(None, 'b'), (*b"ab", ()));
}

#[delegatable]
trait Source {
    type Item;
    type View<'a>
    where
        Self: 'a;

    fn view(&self) -> Self::View<'_>;
    fn items(&self) -> impl Iterator<Item = Self::Item> + Clone;
}

impl Source for String {
    type Item = char;
    type View<'a> = &'a str;

    fn view(&self) -> &str {
        self
    }
    fn items(&self) -> impl Iterator<Item = char> + Clone {
        self.chars()
    }
}

impl Source for char {
    type Item = char;
    type View<'a> = &'a str;

    fn view(&self) -> &str {
        "a letter"
    }
    fn items(&self) -> impl Iterator<Item = char> + Clone {
        std::iter::once(*self)
    }
}

#[test]
fn an_enum_takes_associated_types_from_its_fields() {
    #[delegate(Source)]
    enum Text {
        Word(String),
        Letter(char),
    }
    let texts = [Text::Word("ab".into()), Text::Letter('c')];
    assert_eq!(texts.each_ref().map(Text::view), ["ab", "a letter"]);
    assert_eq!(texts.iter().flat_map(Text::items).collect::<String>(), "abc");

    #[delegatable]
    trait Make {
        type Made;
        fn make(&self) -> Self::Made;
    }
    impl<T, F: Fn() -> T> Make for F {
        type Made = T;
        fn make(&self) -> T {
            self()
        }
    }
    #[delegate(Make)]
    enum Either<L, R> {
        Left(L),
        Right(R),
    }
    assert_eq!([Either::Left(|| 1), Either::Right(|| 2)].map(|it| it.make()), [1, 2]);
}

#[delegatable]
trait Value: Sized {
    const NAME: &str = "a value";

    fn into_text(self) -> String;
    fn unbox(self: Box<Self>) -> String;
    fn bump(self: Pin<&mut Self>);
    fn twin(&self) -> Self;
    fn halved(&self) -> Option<Self>;
    fn shared(self: Rc<Self>) -> usize {
        Rc::strong_count(&self)
    }
}

macro_rules! values {
    ($($ty:ty),*) => {$(
        impl Value for $ty {
            const NAME: &str = stringify!($ty);

            fn into_text(self) -> String {
                format!("{self}{}", Self::NAME)
            }
            fn unbox(self: Box<Self>) -> String {
                self.into_text()
            }
            fn bump(mut self: Pin<&mut Self>) {
                *self += 1;
            }
            fn twin(&self) -> Self {
                *self
            }
            fn halved(&self) -> Option<Self> {
                (*self > 1).then_some(self / 2)
            }
        }
    )*};
}
values!(u8, i64);

#[test]
fn each_receiver_is_forwarded_and_a_result_keeps_its_variant() {
    #[delegate(Value)]
    enum Number<T> {
        Small(u8),
        Other { value: T },
    }
    let mut small = Number::<i64>::Small(3);
    Pin::new(&mut small).bump();
    assert_eq!(small.twin().into_text(), "4u8");
    assert_eq!(Box::new(Number::Other { value: 8_i64 }.halved().unwrap()).unbox(), "4i64");
    assert_eq!((Rc::new(small).shared(), Number::<i64>::NAME), (1, "a value"));

    struct Wrapper(u8);
    #[delegate(self.0, all)]
    impl Value for Wrapper {
        #[returns(Self)]
        fn twin(&self) -> Self;
        #[returns(|half| half.map(Self))]
        fn halved(&self) -> Option<Self>;
    }
    let mut wrapper = Wrapper(1);
    Pin::new(&mut wrapper).bump();
    assert_eq!(Box::new(wrapper.twin()).unbox(), "2u8");
}

#[test]
fn a_method_may_name_the_type_that_forwards_it() {
    #[delegatable]
    trait Meets {
        fn meets(&self, other: &Shape) -> bool;
    }
    impl Meets for u8 {
        fn meets(&self, other: &Shape) -> bool {
            matches!(other, Shape::Dot(other) if other == self)
        }
    }
    #[delegate(Meets)]
    enum Shape {
        Dot(u8),
    }
    assert!(Shape::Dot(1).meets(&Shape::Dot(1)) && !Shape::Dot(1).meets(&Shape::Dot(2)));

    #[delegatable]
    trait Follows {
        fn follows(&self, other: &Point) -> bool;
    }
    impl Follows for u8 {
        fn follows(&self, other: &Point) -> bool {
            *self > other.0
        }
    }
    struct Point(u8);
    #[delegate(self.0, all)]
    impl Follows for Point {}
    assert!(Point(2).follows(&Point(1)));
}

#[delegatable]
trait Fetch {
    async fn fetch(&mut self, key: &str) -> usize;
    fn start(&self, log: &mut Vec<u8>) -> impl Future<Output = u8> + Send;
}

#[delegatable]
#[async_trait::async_trait]
trait Boxed: Sync {
    async fn load(&self, key: &str) -> usize;
    async fn twice(&self, key: &str) -> usize {
        self.load(key).await * 2
    }
}

#[async_trait::async_trait]
#[delegatable]
trait BoxedFirst {
    async fn save(&mut self) -> usize;
    async fn save_twice(&mut self) -> usize {
        self.save().await * 2
    }
}

macro_rules! fetchers {
    ($($ty:ty),*) => {$(
        impl Fetch for $ty {
            async fn fetch(&mut self, key: &str) -> usize {
                key.len() + size_of::<Self>()
            }
            fn start(&self, log: &mut Vec<u8>) -> impl Future<Output = u8> + Send {
                log.push(1);
                async { size_of::<Self>() as u8 }
            }
        }
        #[async_trait::async_trait]
        impl Boxed for $ty {
            async fn load(&self, key: &str) -> usize {
                key.len() + size_of::<Self>()
            }
        }
        #[async_trait::async_trait]
        impl BoxedFirst for $ty {
            async fn save(&mut self) -> usize {
                size_of::<Self>()
            }
        }
    )*};
}
fetchers!(u8, u32);

#[test]
fn async_methods_are_forwarded_and_stay_send() {
    #[delegate(Fetch, Boxed)]
    #[delegate(BoxedFirst)]
    enum Backend<T> {
        Small(u8),
        Other(T),
    }
    let mut backend = Backend::Other(0_u32);
    assert_eq!(block_on(backend.fetch("ab")), 6);
    assert_eq!(block_on(backend.save_twice()), 8);
    assert_eq!(block_on(Backend::<u32>::Small(0).twice("ab")), 6);

    let mut log = Vec::new();
    drop(backend.start(&mut log));
    assert_eq!(log, [1], "what a method does before its future is polled is not put off");
    assert_eq!(block_on(backend.start(&mut log)), 4);

    struct Silent(Box<dyn Boxed>);
    #[delegate(self.0, all)]
    #[async_trait::async_trait]
    impl Boxed for Silent {
        async fn load(&self, _key: &str) -> usize {
            0
        }
    }
    let silent = Silent(Box::new(backend));
    assert_eq!([block_on(silent.load("a")), block_on(silent.twice("a"))], [0, 10]);
}

#[delegatable]
#[overload]
trait Sink<T> {
    fn put(&mut self, text: &str);
    fn put(&mut self, item: T, #[default(2)] times: usize);
    fn put(&mut self, step: crate::delegate_whole_traits::Step) {
        self.put(step.0.to_string().as_str());
    }
    fn text(&self) -> &str;
}

#[overload]
impl Sink<char> for String {
    fn put(&mut self, text: &str) {
        self.push_str(text);
    }
    fn put(&mut self, item: char, times: usize) {
        self.extend(std::iter::repeat_n(item, times));
    }
    fn put(&mut self, step: crate::delegate_whole_traits::Step) {
        self.extend(std::iter::repeat_n('.', step.0 as usize));
    }
    fn text(&self) -> &str {
        self
    }
}

#[overload]
#[delegatable]
trait Scale {
    fn scale(&self, factor: u32) -> u32;
    fn scale(&self, factor: bool) -> u32;
}

#[overload]
impl Scale for String {
    fn scale(&self, factor: u32) -> u32 {
        self.len() as u32 * factor
    }
    fn scale(&self, factor: bool) -> u32 {
        factor.into()
    }
}

#[test]
fn an_overloaded_trait_is_forwarded_overload_by_overload() {
    #[delegate(Sink<char>, Scale)]
    enum Output {
        Text(String),
    }
    struct Loud(Output);
    #[overload]
    #[delegate(self.0, all)]
    impl Sink<char> for Loud {
        fn put(&mut self, text: &str) {
            self.0.put(text.to_uppercase().as_str());
        }
    }
    #[delegate(self.0, all)]
    impl Scale for Loud {
        #[returns(|product| product + 10)]
        fn scale(&self, factor: bool) -> u32;
    }
    let mut loud = Loud(Output::Text(String::new()));
    loud.put("a");
    loud.put('b');
    call!(loud.put('c', times = 1));
    loud.put(Step(2));
    assert_eq!(loud.text(), "Abbc..");
    assert_eq!([loud.scale(2), loud.scale(true)], [12, 11]);
}

#[test]
fn decorators_on_the_block_wrap_the_forwarded_methods() {
    #[delegatable]
    trait Wide {
        fn width(&self) -> u32;
    }
    impl Wide for u32 {
        fn width(&self) -> u32 {
            *self
        }
    }
    #[decorator]
    fn doubled<S, A>(call: Call<S, A, u32>) -> u32 {
        call.proceed() * 2
    }
    struct Zoomed(u32);
    #[wraps(doubled)]
    #[delegate(self.0, all)]
    impl Wide for Zoomed {}
    assert_eq!(Zoomed(4).width(), 8);
}

#[test]
fn the_trait_and_the_enum_may_have_other_attributes() {
    #[delegatable]
    #[async_trait::async_trait]
    #[overload]
    trait Feed {
        async fn feed(&self, grams: u8) -> u8;
        async fn feed(&self, food: &str) -> u8;
    }
    #[derive(Clone)]
    struct Hen;
    #[async_trait::async_trait]
    #[overload]
    impl Feed for Hen {
        async fn feed(&self, grams: u8) -> u8 {
            grams
        }
        async fn feed(&self, food: &str) -> u8 {
            food.len() as u8
        }
    }
    #[derive(Clone)]
    #[class]
    #[delegate(Feed)]
    enum Pet {
        Hen(Hen),
    }
    let pet = Pet::Hen(Hen).clone();
    assert_eq!([block_on(pet.feed(7)), block_on(pet.feed("corn"))], [7, 4]);
}

#[test]
fn a_type_that_forwards_a_class_is_under_it() {
    #[class]
    #[delegatable]
    trait Animal: std::any::Any {
        fn legs(&self) -> u8;
    }
    #[delegatable]
    #[class]
    trait Bird: Animal {}
    struct Hen;
    #[class]
    impl Animal for Hen {
        fn legs(&self) -> u8 {
            2
        }
    }
    #[class]
    impl Bird for Hen {}
    #[delegate(Animal, Bird)]
    enum Pet {
        Hen(Hen),
    }
    struct Caged(Pet);
    #[class]
    #[delegate(self.0, all)]
    impl Animal for Caged {}

    #[singledispatch]
    fn count_legs(_value: &dyn std::any::Any) -> u8 {
        0
    }
    #[register(count_legs)]
    fn of_animal(animal: &dyn Animal) -> u8 {
        animal.legs()
    }
    #[register(count_legs)]
    fn of_bird(bird: &dyn Bird) -> u8 {
        bird.legs() * 10
    }
    assert_eq!([count_legs(&Pet::Hen(Hen)), count_legs(&Caged(Pet::Hen(Hen)))], [20, 2]);
}
