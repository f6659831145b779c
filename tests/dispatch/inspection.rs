//! Listing, explaining and auditing.

use crate::without_places;
use overload_runtime::{
    DispatchErrorKind, MethodRole, add_method, class, dispatcher, multidispatch, next_method,
    register, singledispatch,
};
use std::any::Any;

#[class]
trait Piece: Any {}
#[class]
trait Royal: Piece {}

struct King;
struct Pawn;

#[class]
impl Piece for King {}
#[class]
impl Royal for King {}
#[class]
impl Piece for Pawn {}

#[singledispatch]
fn value(_: &dyn Piece) {}

#[register(value)]
fn of_king(_: &King) {
    next_method!();
}

#[register(value)]
fn of_royal(_: &dyn Royal) {}

#[register(value)]
fn of_piece(_: &dyn Piece) {}

#[register(value)]
fn of_pawn(_: &Pawn) {}

#[register(value, after)]
fn log(_: &dyn Any) {}

#[test]
fn methods_are_listed_by_path() {
    let methods = dispatcher!(value).methods();
    let names: Vec<_> = methods.iter().map(overload_runtime::Method::name).collect();
    assert_eq!(names, ["log", "of_king", "of_pawn", "of_piece", "of_royal", "value"]);
    assert_eq!([methods[0].role(), methods[5].role()], [MethodRole::After, MethodRole::Fallback]);
    assert_eq!(without_places(&methods[4]), "of_royal(dyn Royal) at HERE");
}

#[test]
fn an_explanation_accounts_for_every_method() {
    let king: Box<dyn Piece> = Box::new(King);
    let explanation = dispatcher!(value).explain(&[&king]);
    value(&*king);
    assert_eq!(explanation.outcome().unwrap().name(), "of_king");
    assert_eq!(
        without_places(&explanation),
        "`value(King)` runs
  of_king(King) at HERE
  of_royal(dyn Royal) at HERE, through `next_method!()`
  after log(dyn Any) at HERE
and not
  of_pawn(Pawn) at HERE
    argument 1: expected Pawn, found King
  of_piece(dyn Piece) at HERE
    `of_king` is more specific
  fallback value(dyn Piece) at HERE
    a method applies"
    );
}

#[test]
fn an_explanation_of_the_wrong_number_of_arguments_says_so() {
    for arguments in [&[][..], &[&King as &dyn Any, &King]] {
        let error = dispatcher!(value).explain(arguments).outcome().unwrap_err();
        assert!(error.to_string().contains("it dispatches on 1 of its arguments, not"), "{error}");
    }
}

#[test]
fn an_audit_finds_the_ties_and_the_gaps() {
    #[multidispatch]
    fn take(_: &dyn Piece, _: &dyn Piece);
    add_method!(take, |_: &dyn Royal, _: &dyn Piece| ());
    add_method!(take, |_: &dyn Piece, _: &King| ());
    let headline = |error: &overload_runtime::DispatchError| {
        (error.kind(), error.to_string().lines().next().unwrap().to_owned())
    };
    assert_eq!(
        dispatcher!(take).audit().iter().map(headline).collect::<Vec<_>>(),
        [
            (DispatchErrorKind::Ambiguous, "the call `take(King, King)` is ambiguous".into()),
            (DispatchErrorKind::NoMatch, "no method of `take` takes (Pawn, Pawn)".into()),
        ]
    );
    add_method!(take, |_: &King, _: &King| ());
    add_method!(take, |_: &Pawn, _: &Pawn| ());
    assert_eq!(dispatcher!(take).audit(), []);
    take(&Pawn, &Pawn);
}

#[test]
fn an_audit_of_any_covers_the_types_that_methods_name_and_dead_ends() {
    #[multidispatch]
    fn mix(_: &dyn Any, _: &dyn Any, _: &dyn Any);
    add_method!(mix, |_: &i16, _: &i16, _: &dyn Any| ());
    add_method!(mix, |_: &char, _: &i16, _: &dyn Any| next_method!());
    let findings = dispatcher!(mix).audit();
    assert_eq!(findings.len(), 1);
    assert!(findings[0].to_string().starts_with("`next_method!()` fails in {closure}(char"));
    mix(&0_i16, &0_i16, &());
}

#[test]
fn a_choice_after_next_method_is_explained_by_what_decides_it() {
    use overload_runtime::{class, next_method};

    #[class]
    trait Left: Any {}
    #[class]
    trait Right: Any {}
    struct Both;
    #[class]
    impl Left for Both {}
    #[class]
    impl Right for Both {}

    #[singledispatch]
    fn side(value: &dyn Any);
    #[register(side)]
    fn both(_: &Both) {
        next_method!();
    }
    #[register(side)]
    fn left(_: &dyn Left) {}
    #[register(side)]
    fn right(_: &dyn Right) {}

    let panic = std::panic::catch_unwind(|| side(&Both)).unwrap_err();
    let tie = panic.downcast_ref::<String>().unwrap();
    assert!(tie.contains("the next method is ambiguous"), "{tie}");
    assert!(tie.contains("help: give one of these `precedence = 1`"), "{tie}");

    overload_runtime::add_method!(side, precedence = 1, |_: &dyn Left| {});
    let explanation = dispatcher!(side).explain(&[&Both]).to_string();
    assert_eq!(explanation.matches("lower than that of `{closure}`").count(), 2, "{explanation}");
}
