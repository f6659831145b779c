//! Writes sets as Rust, and hands that to cargo.

use super::rule::{BIT_PATTERNS, Class, Method, Role, Set, flips, pairs};
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

/// One way to declare a set.
#[derive(Clone, Copy, Debug)]
pub struct Form {
    pub is_sealed: bool,
    pub is_generic: bool,
}

const PRELUDE: &str = r#"
#![allow(unused)]
use overload_runtime::{class, multidispatch, next_method, register};
use std::any::Any;

pub struct P0;
pub struct P1;
pub struct P2;
pub struct P3;

#[class]
pub enum Value { V0(P0), V1(P1), V2(P2), V3 }

fn id(value: &dyn Any) -> usize {
    match value.downcast_ref() {
        Some(Value::V0(_)) => 0,
        Some(Value::V1(_)) => 1,
        Some(Value::V2(_)) => 2,
        Some(Value::V3) => 3,
        None => [value.is::<P0>(), value.is::<P1>(), value.is::<P2>(), true].iter().position(|it| *it).unwrap(),
    }
}

fn note(out: &mut String, name: &str, a: &dyn Any, b: &dyn Any) {
    *out += &format!("{name}{:?}", [id(a), id(b)]);
}

fn report<A, B>(function: fn(&A, &B, u8, &mut String), a: A, b: B) {
    for bits in 0..BIT_PATTERNS {
        let mut out = String::new();
        match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| function(&a, &b, bits, &mut out))) {
            Ok(()) => println!("{out}"),
            Err(panic) => match panic.downcast_ref::<String>() {
                Some(message) if message.contains("ambiguous") => println!("Tie"),
                Some(message) if message.contains("no method") || message.contains("no other method") => println!("Gap"),
                other => println!("{other:?}"),
            },
        }
    }
}
"#;

fn method(dispatcher: &str, number: usize, method: &Method, form: Form) -> String {
    let (mut options, mut generics) =
        (format!("precedence = {}", method.precedence), String::new());
    let [a, b] = [0, 1].map(|position| match &method.classes[position] {
        Class::Any => if form.is_generic { "dyn Any" } else { "Value" }.to_owned(),
        Class::Exact(argument) => format!("P{argument}"),
        Class::List(all) => {
            let list: String = all.iter().map(|argument| format!("P{argument},")).collect();
            options += &format!(", T{position} = [{list}]");
            generics += &format!("T{position}: Any,");
            format!("T{position}")
        }
    });
    options += match method.role {
        Role::Primary => "",
        Role::Before => ", before",
        Role::After => ", after",
        Role::Around => ", around",
    };
    options.extend(method.is_symmetric.then_some(", symmetric"));
    options
        .extend(method.guard.map(|it| format!(", when = bits >> (({it} + id(a)) % 3) & 1 == 1")));
    let next = match method.role {
        Role::Around if flips(number) != 0 => {
            format!("next_method!(a, b, bits ^ {}, out)", flips(number))
        }
        _ => if method.goes_on { "next_method!()" } else { "" }.to_owned(),
    };
    format!(
        "#[register({dispatcher}, {options})]
        fn m{number}<{generics}>(a: &{a}, b: &{b}, bits: u8, out: &mut String) {{ note(out, \"m{number}\", a, b); {next} }}\n"
    )
}

/// A module `setN` with the dispatcher `fN`.
pub fn module(number: usize, set: &Set, form: Form) -> String {
    let name = format!("f{number}");
    let seal = if form.is_sealed { "#[multidispatch(sealed)]" } else { "" };
    let [generics, a, b] =
        if form.is_generic { ["<A: Any, B: Any>", "A", "B"] } else { ["", "Value", "Value"] };
    let body = if set.has_fallback { "{ note(out, \"fallback\", a, b) }" } else { ";" };
    let methods: String =
        set.methods.iter().enumerate().map(|(at, it)| method(&name, at, it, form)).collect();
    format!(
        "{seal} mod set{number} {{
        use super::*;
        #[multidispatch]
        pub fn {name}{generics}(#[dispatch] a: &{a}, #[dispatch] b: &{b}, bits: u8, out: &mut String) {body}
        {methods}}}\n"
    )
}

/// Statements that print a line for each pair of arguments and each pattern of bits.
pub fn calls(number: usize, form: Form) -> String {
    let value = |argument| match argument {
        _ if form.is_generic => format!("P{argument}"),
        3 => "Value::V3".to_owned(),
        _ => format!("Value::V{argument}(P{argument})"),
    };
    pairs()
        .map(|[a, b]| format!("report(set{number}::f{number}, {}, {});\n", value(a), value(b)))
        .collect()
}

/// Runs `cargo <verb>` on a program, which stays in the target folder to be looked at.
pub fn cargo(verb: &str, name: &str, modules: &str, main: &str) -> Output {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    // Beside this test's own executable, as rustdoc is not told of `CARGO_TARGET_TMPDIR`.
    let root = std::env::current_exe().unwrap().with_file_name("brute-force");
    let (package, runtime) = (root.join(name), workspace.join("overload-runtime"));
    let manifest = format!(
        "package = {{ name = '{name}', edition = '2024' }}\nworkspace = {{}}\nprofile.dev = {{ debug = false, incremental = false }}\n\
         dependencies.overload-runtime.path = '{}'",
        runtime.display()
    );
    let source = format!(
        "{PRELUDE}const BIT_PATTERNS: u8 = {BIT_PATTERNS};\n{modules}\
         fn main() {{ std::panic::set_hook(Box::new(|_| {{}}));\n{main} }}"
    );
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    // A file that is left alone is not compiled again.
    let file = package.join("src/main.rs");
    if fs::read_to_string(&file).ok().as_ref() != Some(&source) {
        fs::write(file, source).unwrap();
    }
    fs::copy(workspace.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let mut command = Command::new(env!("CARGO"));
    command.args([verb, "--quiet", "--offline", "--target-dir"]).arg(root.join("target"));
    command.current_dir(package).output().unwrap()
}
