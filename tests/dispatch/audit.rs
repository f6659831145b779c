//! Which types an audit tries, and what it says of them.

use crate::{kind_of, without_places};
use overload_runtime::DispatchErrorKind::{Ambiguous, Unreachable};
use overload_runtime::{
    Dispatcher, add_is_a, add_method, class, converts, dispatcher, is_a, multidispatch,
    next_method, singledispatch, try_call,
};
use std::any::Any;

/// It has no `#[class]`, so the registry does not know its types.
trait Vehicle: Any {}
trait Floats {}
trait Rolls {}

struct Boat;
struct Duck;
#[class]
struct Ferry(#[base] Boat);
struct Kit;

impl Vehicle for Boat {}
impl Vehicle for Duck {}
impl Vehicle for Ferry {}
impl Vehicle for Kit {}
impl Floats for Boat {}
impl Floats for Duck {}
impl Rolls for Duck {}

is_a!(Boat: Floats);
is_a!(Duck: Floats, Rolls);
converts!(Kit => Duck, |_| Duck);

fn headlines(dispatcher: Dispatcher) -> Vec<String> {
    let findings = dispatcher.audit();
    findings.iter().map(|it| without_places(it).lines().next().unwrap().to_owned()).collect()
}

#[test]
fn a_type_that_is_only_under_the_class_of_a_method_is_tried() {
    #[singledispatch]
    fn park(_: &dyn Vehicle) {}
    add_method!(park, |_: &dyn Floats| ());
    add_method!(park, |_: &dyn Rolls| ());
    assert_eq!(dispatcher!(park).audit(), [try_call!(park(&Duck)).unwrap_err()]);
}

#[test]
fn a_type_whose_base_has_methods_is_tried() {
    #[singledispatch]
    fn scrap(_: Box<dyn Vehicle>) {}
    add_method!(scrap, |_: Box<Boat>| ());
    assert_eq!(dispatcher!(scrap).audit(), [try_call!(scrap(Box::new(Ferry(Boat)))).unwrap_err()]);
}

#[test]
fn a_type_that_converts_to_one_under_a_trait_is_tried() {
    #[singledispatch(convert)]
    fn park(_: &dyn Vehicle) {}
    add_method!(park, |_: &dyn Floats| ());
    add_method!(park, |_: &dyn Rolls| ());
    assert_eq!(kind_of(try_call!(park(&Kit))), Ambiguous);
    assert_eq!(
        headlines(dispatcher!(park)),
        ["the call `park(Duck)` is ambiguous", "the call `park(Kit)` is ambiguous"]
    );
}

#[test]
fn a_tie_that_only_an_unnamed_type_meets_is_found() {
    #[multidispatch]
    fn tow(_: &dyn Any, _: &dyn Any);
    add_method!(tow, |_: &dyn Any, _: &Duck| ());
    add_method!(tow, |_: &dyn Any, _: &Duck| ());
    add_method!(tow, |_: &Kit, _: &Duck| ());
    assert_eq!(kind_of(try_call!(tow(&(), &Duck))), Ambiguous);
    assert_eq!(headlines(dispatcher!(tow)), ["the call `tow(dyn Any, Duck)` is ambiguous"]);
}

#[test]
fn a_type_without_an_impl_of_a_class_trait_is_not_tried() {
    #[class]
    trait Licensed: Any {}
    #[class]
    impl Licensed for Boat {}

    #[singledispatch]
    fn park(_: &dyn Licensed);
    add_method!(park, |_: &dyn Floats| ());
    add_method!(park, |_: &dyn Rolls| ());
    park(&Boat);
    assert_eq!(dispatcher!(park).audit(), []);
}

#[test]
fn a_guard_that_only_next_method_asks_is_supposed_true_too() {
    #[singledispatch]
    fn park(_: &dyn Any, _is_wet: bool) {}
    add_method!(park, |_: &Duck, _: bool| next_method!());
    add_method!(park, when = is_wet, |_: &dyn Floats, is_wet: bool| ());
    add_method!(park, |_: &dyn Rolls, _: bool| ());
    park(&Duck, false);
    assert_eq!(headlines(dispatcher!(park)), ["`next_method!()` fails in {closure}(Duck) at HERE"]);
    let finding = &dispatcher!(park).audit()[0];
    assert_eq!(finding.kind(), Ambiguous);
    assert!(finding.to_string().ends_with("note: the call is `park(Duck)`"), "{finding}");
}

#[test]
fn a_method_that_no_variant_reaches_is_reported() {
    #[class]
    enum Cargo {
        Ferry(Ferry),
        Kit(Kit),
    }
    #[singledispatch(convert)]
    fn load(_cargo: &Cargo) {}
    add_method!(load, |_: &Boat| ());
    add_method!(load, |_: &Duck| ());
    add_method!(load, before, |_: &dyn Floats| ());
    add_method!(load, when = matches!(cargo, Cargo::Ferry(_)), |cargo: &Cargo| ());
    load(&Cargo::Ferry(Ferry(Boat)));
    load(&Cargo::Kit(Kit));
    assert_eq!(dispatcher!(load).audit(), []);

    add_method!(load, |_: &u8| ());
    let [finding] = &dispatcher!(load).audit()[..] else { panic!("expected one finding") };
    assert_eq!(finding.kind(), Unreachable);
    assert_eq!(
        without_places(finding),
        "no call of `load` can reach {closure}(u8) at HERE
  argument 1 (`_cargo`): no variant of Cargo holds just a u8
help: take the only field of a variant, or Cargo itself
note: `load` is declared at HERE"
    );
}

#[test]
fn a_finding_that_is_read_late_tells_what_the_audit_saw() {
    trait Flies {}
    impl Flies for Kit {}

    #[multidispatch]
    fn tow(_: &dyn Any, _: &dyn Any);
    add_method!(tow, |_: &Kit, _: &Kit| ());
    add_method!(tow, |_: &dyn Flies, _: &Duck| ());
    let early = try_call!(tow(&Kit, &Duck)).unwrap_err().to_string();
    let findings = dispatcher!(tow).audit();
    add_is_a!(Kit: Flies);
    tow(&Kit, &Duck);
    assert_eq!(findings[0].to_string(), early);
}

#[test]
fn stacked_diamonds_are_reported_by_a_few_of_their_routes() {
    macro_rules! diamonds {
        ($below:ident) => {};
        ($below:ident $top:ident $($rest:ident)*) => {
            #[class]
            struct $top(#[base] $below, #[base] $below);
            diamonds!($top $($rest)*);
        };
    }
    struct Root;
    diamonds!(Root A B C D E F G H I J K L M N O P Q R S T U V W X Y Z);

    #[singledispatch]
    fn visit(_: &dyn Any);
    add_method!(visit, |_: &Root| ());
    visit(&Root);
    let findings = dispatcher!(visit).audit();
    assert_eq!(findings.len(), 26);
    assert!(findings[0].to_string().contains("through each of `0` and `1`\n"), "{}", findings[0]);
    // `Z` has 2^26 routes.
    let deepest = findings[25].to_string();
    assert!(deepest.contains("` and more\n") && deepest.len() < 1000, "{deepest}");
}
