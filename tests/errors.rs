//! Programs that must not compile, in `ui/`, each beside the error that it gets.
//!
//! rustc's wording changes from release to release, so it is compared only on 1.95, where
//! `TRYBUILD=overwrite` renews the `.stderr` files. Soundness cases are checked on every compiler.

use serde_json::Value;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

macro_rules! wording_tests {
    ($($folder:ident)*) => {$(
        // Above `#[test]`, which would not see an `#[ignore]` that is added after it has expanded.
        #[rustversion::attr(not(stable(1.95)), ignore = "the wording is that of Rust 1.95")]
        #[test]
        fn $folder() {
            compare_wording(stringify!($folder));
        }
    )*};
}

wording_tests!(containers decorators dispatch overloading sealed soundness standard_decorators);

fn compare_wording(folder: &str) {
    let has_rust_src = has_rust_src();
    let tests = trybuild::TestCases::new();
    for case in cases_in(&Path::new("ui").join(folder)) {
        // With `rust-src`, rustc quotes the lines of std that an error points at.
        if has_rust_src && pinned_errors(&case).contains("$RUST/") {
            eprintln!("{} is not compared, because rust-src is installed", case.display());
        } else {
            tests.compile_fail(case);
        }
    }
}

fn has_rust_src() -> bool {
    let output = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap();
    let sysroot = String::from_utf8(output.stdout).unwrap();
    Path::new(sysroot.trim()).join("lib/rustlib/src/rust/library").exists()
}

/// The programs in `folder`, in order of name.
fn cases_in(folder: &Path) -> BTreeSet<PathBuf> {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|file| file.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// Empty for a new case.
fn pinned_errors(case: &Path) -> String {
    fs::read_to_string(case.with_extension("stderr")).unwrap_or_default()
}

/// A case that is refused for another reason than the pinned one might compile once that is mended,
/// so it must get one of the pinned kinds of error.
#[test]
fn unsound_programs_are_refused() {
    let folders = fs::read_dir("ui").unwrap().map(|entry| entry.unwrap().path());
    let all_cases = folders.filter(|path| path.is_dir()).flat_map(|folder| cases_in(&folder));
    let cases: Vec<PathBuf> = all_cases.filter(|case| is_about_soundness(case)).collect();
    assert!(!cases.is_empty());

    let mut failures = String::new();
    for (case, errors) in cases.iter().zip(errors_of(&cases)) {
        let expected = error_kinds(&pinned_errors(case));
        let found = error_kinds(&errors);
        if expected.is_disjoint(&found) {
            let outcome = if errors.is_empty() { "no error" } else { &errors };
            failures +=
                &format!("{} needs one of {expected:?}, but got\n{outcome}\n", case.display());
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

/// Whether `case` could cause undefined behaviour if it compiled.
fn is_about_soundness(case: &Path) -> bool {
    let name = case.file_name().unwrap().to_string_lossy();
    case.starts_with("ui/soundness") || name.contains("unsafe") || name.starts_with("loan_")
}

/// The errors with which the borrow checker says that something does not live long enough.
/// Compilers differ in which of them they choose.
const LIFETIME_ERRORS: [&str; 6] =
    ["E0373", "E0515", "E0521", "E0597", "E0716", "lifetime may not live long enough"];

/// For each error in rustc's `output`, its code, or its headline if it has no code.
fn error_kinds(output: &str) -> BTreeSet<String> {
    let kind_of_line = |line: &str| {
        let kind = match line.strip_prefix("error[") {
            Some(rest) => rest.split_once(']')?.0,
            None => line.strip_prefix("error: ")?,
        };
        Some(if LIFETIME_ERRORS.contains(&kind) { "a lifetime error" } else { kind }.to_owned())
    };
    output.lines().filter_map(kind_of_line).collect()
}

/// What rustc says of each case. Unlike trybuild, this heeds `RUSTFLAGS`, which can choose the
/// trait solver.
fn errors_of(cases: &[PathBuf]) -> Vec<String> {
    // Beside this test's own executable, so that each compiler has a folder of its own.
    let package = std::env::current_exe().unwrap().with_extension("cases");
    write_package(&package, cases);
    let output = Command::new(env!("CARGO"))
        .args(["check", "--quiet", "--offline", "--bins", "--keep-going", "--message-format=json"])
        .args(["--target-dir", "target"])
        .current_dir(&package)
        .output()
        .unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(stderr.contains("could not compile `cases`"), "no case was refused:\n{stdout}{stderr}");

    let messages: Vec<Value> = stdout.lines().flat_map(serde_json::from_str).collect();
    let errors_of_case = |number: usize| {
        messages
            .iter()
            .filter(|message| message["target"]["name"] == format!("case{number}"))
            .filter(|message| message["message"]["level"] == "error")
            .filter_map(|message| message["message"]["rendered"].as_str())
            .collect()
    };
    (0..cases.len()).map(errors_of_case).collect()
}

/// Writes a package in which each case is a binary, called `case0`, `case1` and so on.
fn write_package(package: &Path, cases: &[PathBuf]) {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    let workspace = tests.parent().unwrap();
    let mut manifest = format!(
        "package = {{ name = 'cases', edition = '2024' }}\n\
         workspace = {{}}\n\
         profile.dev = {{ debug = false, incremental = false }}\n\
         dependencies.overload-runtime.path = {:?}\n",
        workspace.join("overload-runtime")
    );
    for (number, case) in cases.iter().enumerate() {
        manifest += &format!("[[bin]]\nname = 'case{number}'\npath = {:?}\n", tests.join(case));
    }
    fs::create_dir_all(package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(workspace.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
}
