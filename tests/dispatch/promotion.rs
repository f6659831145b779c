//! The option `promote`.

use crate::{kind_of, without_places};
use overload_runtime::DispatchErrorKind::Ambiguous;
use overload_runtime::{
    add_method, converts, dispatcher, is_a, multidispatch, register, singledispatch, try_call,
};
use std::any::Any;

/// Each holds the names of the types that its value has had.
macro_rules! tower {
    ($($name:ident)*; $($from:ident => $to:ident),*) => {
        $(
            struct $name(String);
            impl Number for $name {
                fn path(&self) -> String {
                    self.0.clone()
                }
            }
        )*
        $(converts!($from => $to, |value| $to(format!("{} {}", value.0, stringify!($to))));)*
    };
}

trait Number: Any {
    fn path(&self) -> String;
}

// A diamond, a shortcut from the bottom to the top, and a type beside the tower.
tower!(Byte Unsigned Signed Long Float Text; Byte => Unsigned, Byte => Signed, Unsigned => Long,
    Signed => Long, Long => Float, Byte => Float, Byte => Text);

fn byte() -> Byte {
    Byte("Byte".into())
}

fn long() -> Long {
    Long("Long".into())
}

#[multidispatch(promote)]
fn meet(a: &dyn Any, b: &dyn Any) -> [String; 2];

#[register(meet, T = [Byte, Unsigned, Signed, Long, Float])]
fn alike<T: Number>(a: &T, b: &T) -> [String; 2] {
    [a.path(), b.path()]
}

#[test]
fn the_narrowest_method_runs_however_many_steps_it_needs() {
    // Both reach `Float` in two steps together, which would tie under `convert`.
    assert_eq!(meet(&byte(), &long()), ["Byte Signed Long", "Long"]);
    assert_eq!(meet(&Unsigned("U".into()), &Signed("S".into())), ["U Long", "S Long"]);
    assert_eq!(meet(&byte(), &Float("F".into())), ["Byte Float", "F"]);
    assert_eq!(meet(&byte(), &byte()), ["Byte", "Byte"]);
}

#[test]
fn a_false_guard_sends_the_call_to_the_next_wider_method() {
    #[singledispatch(promote)]
    fn widen(_: &dyn Any) -> String;
    add_method!(widen, when = value.0.starts_with('B'), |value: &Long| value.path());
    add_method!(widen, precedence = 9, |value: &Float| value.path());
    assert_eq!([widen(&byte()), widen(&Byte("b".into()))], ["Byte Signed Long", "b Float"]);
}

#[test]
fn a_type_is_narrower_than_a_trait_that_it_leads_to() {
    trait Wide: Number {}
    impl Wide for Long {}
    is_a!(Long: Wide);
    #[singledispatch(promote)]
    fn widen(_: &dyn Any) -> String;
    add_method!(widen, |value: &dyn Wide| value.path());
    assert_eq!(widen(&byte()), "Byte Signed Long");
    add_method!(widen, |value: &Unsigned| value.path());
    assert_eq!(widen(&byte()), "Byte Unsigned");
}

#[test]
fn methods_that_do_not_compare_tie_unless_precedence_decides() {
    #[singledispatch(promote)]
    fn widen(_: &dyn Any) -> String;
    add_method!(widen, |value: &Long| value.path());
    add_method!(widen, |value: &Text| value.path());
    let error = try_call!(widen(&byte())).unwrap_err();
    assert_eq!(error.kind(), Ambiguous);
    assert!(error.to_string().contains("note: none of these is narrower"), "{error}");
    let audit = dispatcher!(widen).audit();
    assert!(audit.iter().any(|found| found.to_string() == error.to_string()), "{audit:?}");

    add_method!(widen, precedence = 1, |_: &Long| "preferred".into());
    assert_eq!(widen(&byte()), "preferred");
}

#[test]
fn two_conversions_of_the_same_types_are_an_error() {
    struct Source;
    converts!(Source => Text, |_| Text("one".into()));
    converts!(Source => Text, |_| Text("other".into()));
    #[singledispatch(promote)]
    fn show(_: &dyn Any) -> String;
    add_method!(show, |text: &Text| text.path());
    assert_eq!(kind_of(try_call!(show(&Source))), Ambiguous);
    let error = try_call!(show(&Source)).unwrap_err().to_string();
    assert!(error.contains("help: two `converts!` on the way have the same types"), "{error}");
}

#[test]
fn explain_names_the_narrower_method() {
    let text = without_places(&dispatcher!(meet).explain(&[&byte(), &long()]));
    assert!(text.contains("argument 1 (`a`): converts Byte => Signed => Long"), "{text}");
    assert!(text.contains("(Float, Float) at HERE\n    `alike(Long, Long)` is narrower"), "{text}");
    assert!(text.contains("(Byte, Byte) at HERE\n    argument 2 (`b`): expected Byte"), "{text}");
    let text = dispatcher!(meet).explain(&[&long(), &long()]).to_string();
    assert!(text.contains("`alike(Long, Long)` needs no conversion"), "{text}");
}

#[test]
fn convert_points_at_promote_where_chains_tie() {
    #[singledispatch(convert)]
    fn widen(_: &dyn Any) -> String;
    add_method!(widen, |value: &Long| value.path());
    let error = try_call!(widen(&byte())).unwrap_err().to_string();
    assert!(error.contains("help: write `promote` in place of `convert`"), "{error}");
}
