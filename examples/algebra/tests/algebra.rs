//! The core and the trigonometry, linked into one program.

use algebra_core::derivative::derivative;
use algebra_core::nodes::Expr;
use algebra_core::numbers::{Number, plus, raised, times};
use algebra_core::parse::{function, parse};
use algebra_core::simplify::{join_factors, join_terms, logarithm, power, simplify};
use algebra_trigonometry as _;
use overload_runtime::{class, converts, dispatcher};
use std::process::Command;
use std::rc::Rc;

#[track_caller]
fn simplifies(text: &str, expected: &str) {
    assert_eq!(simplify(&parse(text).unwrap()).to_string(), expected);
}

#[track_caller]
fn differentiates(text: &str, expected: &str) {
    assert_eq!(derivative(&simplify(&parse(text).unwrap()), "x").to_string(), expected);
}

#[test]
fn no_dispatcher_has_a_gap_or_a_tie() {
    let arithmetic = [dispatcher!(plus), dispatcher!(times), dispatcher!(raised)];
    let pairs = [dispatcher!(join_terms), dispatcher!(join_factors), dispatcher!(power)];
    let nodes = [dispatcher!(simplify), dispatcher!(derivative), dispatcher!(logarithm)];
    for dispatcher in [&arithmetic[..], &pairs, &nodes, &[dispatcher!(function)]].concat() {
        assert_eq!(dispatcher.audit(), []);
    }
}

#[test]
fn rules_on_values_hold_in_either_order() {
    for text in ["x + 0", "0 + x", "x*1", "1*x", "x^1", "x + 0*y", "y*0 + x", "x*y^0", "x + ln(1)"]
    {
        simplifies(text, "x");
    }
}

#[test]
fn like_terms_and_factors_are_joined() {
    simplifies("x + y + 2*x - 1", "3*x + y - 1");
    simplifies("x*y - y*x", "0");
    simplifies("(2*x)^2 * y / x", "4*x*y");
    simplifies("(x + 1)*(1 + x)", "(x + 1)^2");
    simplifies("(x^2)^3", "x^6");
}

#[test]
fn numbers_climb_the_tower_only_as_far_as_they_must() {
    simplifies("1 + 2*3^2", "19");
    simplifies("1/2 + 1/3 + 1", "11/6");
    simplifies("1/2 + 1/2", "1");
    simplifies("1/4 + 0.5", "0.75");
    simplifies("1 + 0.5", "1.5");
    simplifies("4^(1/2)", "2.0");
}

#[test]
fn what_cannot_be_exact_becomes_a_float() {
    simplifies("9223372036854775807 + 1", "9.223372036854776e18");
    simplifies("2^64", "1.8446744073709552e19");
    simplifies("1/0", "inf");
}

#[test]
fn derivatives_are_simplified() {
    differentiates("x^3/3 + y", "x^2");
    differentiates("x*ln(x) - x", "ln(x)");
    differentiates("2^x", "2^x*ln(2)");
    differentiates("1/x", "-x^(-2)");
}

#[test]
fn another_crate_adds_nodes_and_rules() {
    differentiates("sin(x^2) + cos(x)", "2*cos(x^2)*x - sin(x)");
    simplifies("sin(x - x) + cos(0)", "1");
    simplifies("sin(x)^2 + y + cos(x)^2", "y + 1");
    simplifies("cos(x)^2 + sin(x)^2", "1");
    simplifies("cos(x)^2 + sin(y)^2 + cos(x)^2", "2*cos(x)^2 + sin(y)^2");
}

#[test]
fn nodes_are_shared_and_let_go() {
    let x = parse("x").unwrap();
    assert!(Rc::ptr_eq(&power(simplify(&x), Rc::new(1_i64)), &x));
    assert_eq!(Rc::strong_count(&x), 1);
}

#[test]
fn bad_text_is_an_error() {
    let error = |text: &str| parse(text).err().unwrap();
    assert_eq!(error("(x"), "expected `)` at the end");
    assert_eq!(error("2 x"), "expected an operator at `x`");
    assert_eq!(error("1.2.3"), "`1.2.3` is not a number");
    assert_eq!(error("tan(x)"), "there is no function `tan`");
    assert_eq!(error(&"(".repeat(10_000)), "the expression is nested more than 64 deep");
}

#[test]
fn the_program_takes_an_expression_or_none() {
    let run = |texts: &[&str]| Command::new(env!("CARGO_BIN_EXE_algebra")).args(texts).output();
    assert_eq!(run(&["x*x"]).unwrap().stdout, b"x*x\n     = x^2\n  d/dx 2*x\n");
    assert!(run(&[]).unwrap().status.success());
    assert!(!run(&["x +"]).unwrap().status.success());
}

#[test]
fn a_number_of_another_crate_joins_the_tower_by_one_edge() {
    struct Dozens(i64);
    #[class]
    impl Expr for Dozens {
        fn text(&self) -> String {
            format!("{} dozen", self.0)
        }
    }
    #[class]
    impl Number for Dozens {
        fn value(&self) -> f64 {
            (self.0 * 12).value()
        }
    }
    converts!(Dozens => i64, |dozens| dozens.0 * 12);

    assert_eq!(plus(&Dozens(1), &Dozens(2)).text(), "36");
    assert_eq!(times(&0.5, &Dozens(1)).text(), "6.0");
}
