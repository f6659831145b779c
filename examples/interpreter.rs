//! Evaluates expressions whose built-in functions are `#[overload(dyn)]` sets.
//!
//! `cargo run --example interpreter -- 'mul("ab", add(1, 2))' 'add(1, "b")'`

use overload_runtime::{DispatchError, overload};
use std::any::Any;
use std::error::Error;
use std::process::ExitCode;

type Value = Box<dyn Any>;
type Builtin = fn(&[&dyn Any]) -> Result<Value, DispatchError>;

/// A built-in that can fail returns this.
type Checked = Result<i64, &'static str>;

#[overload(dyn)]
mod builtins {
    use super::Checked;

    pub fn add(a: i64, b: i64) -> Checked {
        a.checked_add(b).ok_or("the sum is too large")
    }
    pub fn add(a: f64, b: f64) -> f64 {
        a + b
    }
    pub fn add(a: &str, b: &str) -> String {
        format!("{a}{b}")
    }

    pub fn mul(a: i64, b: i64) -> Checked {
        a.checked_mul(b).ok_or("the product is too large")
    }
    pub fn mul(a: f64, b: f64) -> f64 {
        a * b
    }
    pub fn mul(text: &str, times: i64) -> String {
        (0..times).map(|_| text).collect()
    }

    pub fn round(value: f64, #[default(0)] digits: i64) -> f64 {
        let scale = 10_f64.powf(digits as f64);
        (value * scale).round() / scale
    }

    pub fn len(text: &str) -> i64 {
        text.chars().count() as i64
    }

    pub fn show(value: i64) -> String {
        value.to_string()
    }
    pub fn show(value: f64) -> String {
        format!("{value:?}")
    }
    pub fn show(text: &str) -> String {
        format!("{text:?}")
    }
}

const BUILTINS: [(&str, Builtin); 5] = [
    ("add", builtins::add::apply),
    ("len", builtins::len::apply),
    ("mul", builtins::mul::apply),
    ("round", builtins::round::apply),
    ("show", builtins::show::apply),
];

/// Evaluates the expression at the start of `input`, and leaves the rest there.
fn expression(input: &mut &str) -> Result<Value, Box<dyn Error>> {
    if skip(input, "\"") {
        let (text, rest) = input.split_once('"').ok_or("a string has no closing quote")?;
        *input = rest;
        return Ok(Box::new(text.to_owned()));
    }
    let (word, rest) = input.split_at(input.find(['(', ')', ',', ' ']).unwrap_or(input.len()));
    *input = rest;
    if let Ok(integer) = word.parse::<i64>() {
        return Ok(Box::new(integer));
    }
    if let Ok(float) = word.parse::<f64>() {
        return Ok(Box::new(float));
    }
    let Some((_, builtin)) = BUILTINS.iter().find(|(name, _)| *name == word) else {
        let names = BUILTINS.map(|(name, _)| name).join(", ");
        return Err(format!("expected a number, a string or one of {names}; found `{word}`").into());
    };
    let values = arguments(input)?;
    let result = builtin(&values.iter().map(|value| &**value).collect::<Vec<_>>())?;
    match result.downcast::<Checked>() {
        Ok(checked) => Ok(Box::new((*checked)?)),
        Err(value) => Ok(value),
    }
}

fn arguments(input: &mut &str) -> Result<Vec<Value>, Box<dyn Error>> {
    if !skip(input, "(") {
        return Err("expected `(` after the name of a function".into());
    }
    let mut values = Vec::new();
    while !skip(input, ")") {
        if !values.is_empty() && !skip(input, ",") {
            return Err("expected `,` or `)`".into());
        }
        values.push(expression(input)?);
    }
    Ok(values)
}

/// Skips spaces, and then `token` if it comes next.
fn skip(input: &mut &str, token: &str) -> bool {
    *input = input.trim_start();
    input.strip_prefix(token).map(|rest| *input = rest).is_some()
}

fn evaluate(mut source: &str) -> Result<String, Box<dyn Error>> {
    let value = expression(&mut source)?;
    if !source.trim().is_empty() {
        return Err(format!("`{}` follows the expression", source.trim()).into());
    }
    let text = builtins::show::apply(&[&*value])?.downcast::<String>();
    Ok(*text.map_err(|_| "`show` gave no string")?)
}

fn main() -> ExitCode {
    let mut sources: Vec<String> = std::env::args().skip(1).collect();
    let is_demonstration = sources.is_empty();
    if is_demonstration {
        let samples = [r#"mul("ab", add(1, 2))"#, "round(mul(1.1, 1.1), 1)", r#"add(1, "b")"#];
        sources.extend(samples.map(String::from));
    }
    let mut status = ExitCode::SUCCESS;
    for source in sources {
        match evaluate(&source) {
            Ok(text) => println!("{source} = {text}"),
            Err(error) if is_demonstration => println!("{source}: {error}"),
            Err(error) => {
                eprintln!("{source}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
