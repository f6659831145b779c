//! `#[class]`, `#[base]` and `is_a!`.

use overload_runtime::{
    DispatchErrorKind, class, hierarchy_dot, is_a, register, singledispatch, try_call,
};
use std::any::Any;
use std::error::Error;
use std::fmt::{self, Debug, Display};

#[class]
trait Named: Any + Send {
    fn name(&self) -> String;
}

#[class]
trait Walks: Named {}

#[class]
trait Swims
where
    Self: Named,
{
}

#[class]
trait Amphibian: Walks + Swims {}

#[derive(Debug)]
struct Animal(u64);

#[class]
struct Frog {
    _colour: [u8; 24],
    #[base(deref)]
    animal: Animal,
}

#[class]
struct Prince(#[allow(dead_code)] u64, #[base] Frog);

#[class]
struct Tadpole(#[allow(dead_code)] u64, #[base] Animal);

macro_rules! named {
    ($($ty:ident)*) => {$(
        #[class]
        impl Named for $ty {
            fn name(&self) -> String {
                stringify!($ty).into()
            }
        }
    )*};
}
named!(Animal Frog);

#[class]
impl Walks for Frog {}
#[class]
impl Swims for Frog {}
#[class]
impl Amphibian for Frog {}

fn frog() -> Frog {
    Frog { _colour: [0; 24], animal: Animal(7) }
}

#[singledispatch]
fn name(value: &dyn Any) -> String;

#[register(name)]
fn name_named(value: &dyn Named) -> String {
    value.name()
}

#[test]
fn an_own_impl_comes_before_that_of_a_base() {
    assert_eq!(name(&frog()), "Frog");
    assert_eq!(name(&Tadpole(0, Animal(1))), "Animal");
    assert_eq!(name(&Prince(0, frog())), "Frog");
}

#[singledispatch]
fn age(value: &mut dyn Any) -> u64;

#[register(age)]
fn age_animal(animal: &mut Animal) -> u64 {
    animal.0 += 1;
    animal.0
}

#[test]
fn a_base_is_found_through_any_number_of_fields() {
    let mut prince = Prince(0, frog());
    assert_eq!(age(&mut prince), 8);
    prince.1.0 += 1;
    assert_eq!(prince.1.animal.0, 9);
}

#[class]
struct Twins {
    #[base]
    elder: Animal,
    #[base]
    younger: Animal,
}

#[class]
struct Rider {
    #[base]
    mount: Frog,
    #[base]
    rider: Animal,
}

#[test]
fn the_shortest_route_wins_and_equal_ones_are_an_error() {
    assert_eq!(age(&mut Rider { mount: frog(), rider: Animal(40) }), 41);
    let error = try_call!(age(&mut Twins { elder: Animal(2), younger: Animal(1) })).unwrap_err();
    assert_eq!(error.kind(), DispatchErrorKind::Ambiguous);
    assert!(error.to_string().contains("through each of `elder` and `younger`"), "{error}");
}

#[singledispatch]
fn adopt(value: Box<dyn Any>) -> String {
    drop(value);
    "nobody".into()
}

#[register(adopt)]
fn adopt_named(value: Box<dyn Named>) -> String {
    value.name()
}

#[test]
fn an_owned_argument_is_never_cut_down_to_its_base() {
    assert_eq!(adopt(Box::new(frog())), "Frog");
    let error = try_call!(adopt(Box::new(Prince(0, frog())))).unwrap_err();
    assert_eq!(error.kind(), DispatchErrorKind::Unconvertible);
    assert!(error.to_string().contains("an owned Prince would be cut down to its field `1`"));
}

#[class]
trait Measured: Any {
    fn size(&self) -> usize;
}

#[class(T = [u8, u32], N = [1, 3])]
impl<T: 'static, const N: usize> Measured for [T; N] {
    fn size(&self) -> usize {
        size_of::<Self>()
    }
}

#[class(skip)]
impl<T: 'static> Measured for Option<T> {
    fn size(&self) -> usize {
        0
    }
}

#[class(T = [[u8; 3]])]
struct Labelled<'a, T>(#[allow(dead_code)] &'a str, #[base] T);

#[class]
struct Transparent<T>(#[base(deref)] T);

#[singledispatch]
fn size(value: &dyn Any) -> usize;

#[register(size)]
fn size_measured(value: &dyn Measured) -> usize {
    value.size()
}

#[test]
fn a_generic_item_has_edges_for_its_listed_types() {
    assert_eq!([size(&[0_u8; 1]), size(&[0_u8; 3]), size(&[0_u32; 3])], [1, 3, 12]);
    assert_eq!(size(&Labelled("label", [0_u8; 3])), 3);
    assert!(try_call!(size(&[0_u8; 2])).is_err());
    assert!(try_call!(size(&Some(1))).is_err());
    assert_eq!(Transparent("abc").len(), 3);
}

#[singledispatch]
fn declared_size(value: &dyn Measured) -> usize;

#[register(declared_size)]
fn any_size(_: &dyn Any) -> usize {
    usize::MAX
}

#[register(declared_size)]
fn own_size(value: &dyn Measured) -> usize {
    value.size()
}

#[test]
fn every_argument_is_under_the_declared_trait() {
    assert_eq!(declared_size(&Some(1)), 0);
}

is_a!(fmt::Error: Error);
is_a!(dyn Error: Display + Debug);

#[singledispatch]
fn show(value: &dyn Any) -> String;

#[register(show)]
fn show_display(value: &dyn Display) -> String {
    value.to_string()
}

#[test]
fn foreign_types_and_traits_have_edges_too() {
    assert_eq!(show(&fmt::Error), fmt::Error.to_string());
}

#[test]
fn the_hierarchy_is_drawn() {
    let graph = hierarchy_dot();
    assert!(graph.starts_with("digraph hierarchy {") && graph.ends_with("}\n"));
    for line in [
        r#""Frog" [shape=box];"#,
        r#""dyn Amphibian" -> "dyn Swims";"#,
        r#""dyn Swims" -> "dyn Named";"#,
        r#""Frog" -> "Animal" [style=dashed, label="animal"];"#,
    ] {
        assert!(graph.contains(line), "{line} is missing from {graph}");
    }
}

#[test]
fn an_impl_fixes_the_associated_types_of_its_class() {
    #[class(skip)]
    trait Source: Any {
        type Item;
        fn first(&self) -> Self::Item;
    }

    struct Letters;

    #[class]
    impl Source for Letters {
        type Item = char;
        fn first(&self) -> char {
            'a'
        }
    }

    #[singledispatch]
    fn initial(value: &dyn Any) -> char;

    #[register(initial)]
    fn of_source(source: &dyn Source<Item = char>) -> char {
        source.first()
    }

    assert_eq!(initial(&Letters), 'a');
}

mod deprecated_classes {
    use overload_runtime::{class, register, singledispatch};
    use std::any::Any;

    #[deprecated]
    #[class]
    trait Old: Any {}

    #[deprecated]
    #[class]
    struct Relic(#[base] u8);

    #[allow(deprecated)]
    #[class]
    impl Old for Relic {}

    #[singledispatch]
    fn is_old(_: &dyn Any) -> bool {
        false
    }

    #[allow(deprecated)]
    #[register(is_old)]
    fn old(_: &dyn Old) -> bool {
        true
    }

    #[test]
    #[allow(deprecated)]
    fn warn_only_where_the_user_names_them() {
        assert_eq!([is_old(&Relic(1)), is_old(&1)], [true, false]);
    }
}
