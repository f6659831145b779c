//! Simplifies each expression that it is given, and differentiates it by `x`.
//!
//! `cargo run -p algebra -- 'x^3/3 + sin(2*x)'`

use algebra_core::{derivative::derivative, parse::parse, simplify::simplify};
// Nothing here names a sine. Linking the crate is what adds its rules.
use algebra_trigonometry as _;
use std::process::ExitCode;

const SAMPLES: [&str; 5] = [
    "0*y + 1*x + x",
    "x^3/3 + x/2 + x/3",
    "x/4 + 0.5*x",
    "x*ln(x) - x",
    "cos(x)^2 + sin(x^2) + sin(x)^2",
];

fn main() -> ExitCode {
    let mut texts: Vec<String> = std::env::args().skip(1).collect();
    if texts.is_empty() {
        texts = SAMPLES.map(String::from).into();
    }
    let mut code = ExitCode::SUCCESS;
    for text in texts {
        match parse(&text).map(|node| simplify(&node)) {
            Ok(node) => println!("{text}\n     = {node}\n  d/dx {}", derivative(&node, "x")),
            Err(error) => {
                eprintln!("{text}: {error}");
                code = ExitCode::FAILURE;
            }
        }
    }
    code
}
