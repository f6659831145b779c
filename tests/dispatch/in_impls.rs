//! Dispatchers that are methods or associated functions, also of generic types and of traits.

use overload_runtime::{
    add_method, dispatcher, multidispatch, next_method, register, singledispatch, try_call,
};
use std::any::Any;
use std::fmt::Debug;
use std::pin::Pin;
use std::rc::Rc;

#[derive(Debug, PartialEq)]
struct Tally(u32);

impl Tally {
    #[singledispatch]
    fn address(&self, _: &dyn Any) -> *const Self {
        self
    }

    #[singledispatch]
    fn add(&mut self, _: &dyn Any) -> &mut Self {
        self
    }

    #[register(Tally::add)]
    fn add_byte(&mut self, byte: &u8) -> &mut Self {
        self.0 += u32::from(*byte);
        next_method!()
    }

    #[register(Tally::add, before)]
    fn check(&self, _: &dyn Any) {
        assert!(self.0 < 100, "{self:?}");
    }

    #[singledispatch]
    fn plus(mut self, _: &dyn Any) -> Self {
        self.0 += 1;
        self
    }

    #[singledispatch]
    fn boxed(self: Box<Self>, value: &dyn Any) -> u32;

    #[register(Tally::boxed)]
    fn boxed_byte(self: Box<Self>, _: &u8) -> u32 {
        self.0
    }

    #[singledispatch]
    fn counted(self: Rc<Self>, _: &dyn Any) -> usize {
        Rc::strong_count(&self)
    }

    #[singledispatch]
    fn pinned(self: Pin<&mut Self>, _: &dyn Any) -> &mut u32 {
        &mut self.get_mut().0
    }

    #[singledispatch]
    fn parse(value: &dyn Any) -> Option<Self>;

    #[register(Tally::parse)]
    fn parse_text(text: &str) -> Option<Self> {
        text.parse().ok().map(Self)
    }

    #[register(Tally::parse)]
    fn parse_byte(byte: &u8) -> Option<Tally> {
        Some(Tally((*byte).into()))
    }
}

#[register(Tally::add)]
fn add_length<'a>(tally: &'a mut Tally, text: &str) -> &'a mut Tally {
    tally.0 += u32::try_from(text.len()).unwrap();
    next_method!()
}

trait Extension {
    #[expect(clippy::trivially_copy_pass_by_ref)]
    fn add_flag(&mut self, flag: &bool) -> &mut Self;
}

impl Extension for Tally {
    #[register(Tally::add)]
    fn add_flag(&mut self, flag: &bool) -> &mut Self {
        self.0 += u32::from(*flag);
        self
    }
}

#[test]
fn equal_receivers_each_see_their_own_self() {
    let tallies = [Tally(0), Tally(0)];
    assert!(tallies.iter().all(|tally| std::ptr::eq(tally.address(&()), tally)));
}

#[test]
fn every_receiver_works() {
    assert_eq!(Tally(1).plus(&()), Tally(2));
    assert_eq!(Box::new(Tally(3)).boxed(&0_u8), 3);
    assert_eq!(Rc::new(Tally(0)).counted(&()), 1);
    assert_eq!(*Pin::new(&mut Tally(4)).pinned(&()), 4);
}

#[test]
fn methods_come_from_the_impl_from_free_functions_from_traits_and_from_closures() {
    add_method!(Tally::add, |tally: &mut Tally, _: &char| -> &mut Tally {
        tally.0 += 50;
        tally
    });
    assert_eq!(Tally(0).add(&10_u8).add(&"abc").add(&true).add(&'c').add(&()), &Tally(64));
}

#[test]
fn an_associated_function_dispatches() {
    assert_eq!(Tally::parse(&"7"), Some(Tally(7)));
    assert_eq!(try_call!(Tally::parse(&8_u8)), Ok(Tally::parse_byte(&8)));
    assert!(try_call!(<Tally>::parse(&())).is_err());
}

struct Bag<'a, T> {
    name: &'a str,
    items: Vec<T>,
}

#[singledispatch]
impl<T: Clone + 'static> Bag<'_, T> {
    fn put(&mut self, _: &dyn Any) -> &str {
        self.name
    }

    #[register(Self::put)]
    fn put_one(&mut self, item: &T) -> &str {
        self.items.push(item.clone());
        "one"
    }

    #[register(Bag::put)]
    fn put_many(&mut self, items: &Vec<T>) -> &str {
        self.items.extend_from_slice(items);
        next_method!()
    }
}

#[test]
fn each_instance_of_a_generic_impl_has_its_own_methods() {
    let name = String::from("bag");
    let mut bytes = Bag { name: &name, items: vec![0_u8] };
    let mut letters = Bag { name: &name, items: vec!['a'] };
    assert_eq!(bytes.put(&1_u8), "one");
    assert_eq!(letters.put(&1_u8), "bag");
    assert_eq!(letters.put(&vec!['b']), "bag");
    assert_eq!((bytes.items, letters.items), (vec![0, 1], vec!['a', 'b']));
    assert_eq!(dispatcher!(Bag::<u8>::put).methods()[1].type_names(), ["u8"]);
}

struct Printer<T>(T);

#[multidispatch]
impl<T: Debug + Sync> Printer<T> {
    #[multidispatch]
    fn join(&self, a: &dyn Any, b: &dyn Any, extra: T) -> String;

    #[register(Self::join, N = [u8, u16])]
    fn join_numbers<N: Debug>(&self, a: &N, b: &N, extra: T) -> String {
        format!("{a:?}{:?}{b:?}{extra:?}", self.0)
    }

    #[singledispatch]
    async fn later(&self, _: &(dyn Any + Sync)) -> String {
        format!("{:?}", self.0)
    }
}

#[tokio::test]
async fn a_generic_impl_need_not_be_static() {
    fn is_send<F: Send>(future: F) -> F {
        future
    }
    let separator = 0;
    assert_eq!(Printer(&separator).join(&1_u8, &2_u8, &3), "1023");
    assert!(try_call!(Printer('-').join(&1_u8, &2_u16, '!')).is_err());
    assert_eq!(is_send(Printer(&separator).later(&())).await, "0");
}

trait Visitor {
    fn visit(&mut self, node: &dyn Any) -> u32;
}

#[singledispatch]
impl Visitor for Tally {
    #[singledispatch]
    fn visit(&mut self, _: &dyn Any) -> u32 {
        self.0
    }
}

#[singledispatch]
fn total(_: &dyn Any) -> u32 {
    0
}

#[singledispatch]
impl Tally {
    #[singledispatch]
    fn kind(_: &dyn Any) -> &'static str {
        "unknown"
    }

    #[register(Self::kind)]
    fn kind_of_byte(_: &u8) -> &'static str {
        "byte"
    }

    #[register(Self::visit)]
    fn visit_byte(&mut self, byte: &u8) -> u32 {
        self.0 + u32::from(*byte)
    }

    #[register(total)]
    fn own_total(&self) -> u32 {
        self.0
    }
}

#[test]
fn the_attribute_on_a_block_serves_trait_impls_and_static_functions() {
    let visitor: &mut dyn Visitor = &mut Tally(1);
    assert_eq!([visitor.visit(&2_u8), visitor.visit(&())], [3, 1]);
    assert_eq!([Tally::kind(&0_u8), Tally::kind(&())], ["byte", "unknown"]);
    assert_eq!(total(&Tally(5)), 5);
}
