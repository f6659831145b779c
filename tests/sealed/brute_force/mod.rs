//! Random sets, compiled as sealed and as open dispatchers, against one statement of the rule.
//!
//! Compiling takes the time, so the dearer forms get fewer sets. `RANDOM_SETS=300` gives each that many.

mod program;
mod rule;

use fastrand::Rng;
use program::Form;
use rule::{ARGUMENTS, BIT_PATTERNS, Class, Failure, Method, Role, Set};

fn random_method(rng: &mut Rng, role: Role, may_swap: bool) -> Method {
    let class = |_| match rng.u8(..3) {
        0 => Class::Any,
        1 => Class::Exact(rng.usize(..ARGUMENTS - 1)),
        _ => {
            let members = rng.usize(1..1 << (ARGUMENTS - 1));
            Class::List((0..ARGUMENTS).filter(|it| members >> it & 1 == 1).collect())
        }
    };
    Method {
        classes: std::array::from_fn(class),
        role,
        guard: rng.bool().then(|| rng.usize(..3)),
        precedence: [0, 0, 0, 1, -1][rng.usize(..5)],
        is_symmetric: may_swap && rng.u8(..3) == 0,
        goes_on: role == Role::Around || (role == Role::Primary && rng.u8(..3) == 0),
    }
}

fn sets(count: usize) -> impl Iterator<Item = (usize, Set)> {
    let mut rng = Rng::with_seed(18);
    let random_set = move || {
        let mut roles = vec![Role::Primary; rng.usize(2..8)];
        let beside = [Role::Before, Role::After, Role::Around][rng.usize(..3)];
        let count = rng.usize(..3);
        roles.extend(vec![beside; count]);
        // A sealed set has one order among these for all calls, whichever way round they fit.
        let method = |role| random_method(&mut rng, role, role == Role::Primary || count == 1);
        let methods = roles.into_iter().map(method).collect();
        Set { methods, has_fallback: rng.u8(..4) > 0 }
    };
    std::iter::repeat_with(random_set).take(count).enumerate()
}

/// What the compiler must say of `set`.
fn refusal(number: usize, set: &Set, form: Form) -> Option<String> {
    if form.is_sealed && set.has(Failure::Tie) {
        return Some(format!("the call `f{number}("));
    }
    let must_be_whole = form.is_sealed && !form.is_generic;
    (must_be_whole && set.has(Failure::Gap)).then(|| format!("no method of `f{number}` takes"))
}

fn follows_the_rule(name: &str, count: usize, form: Form) {
    let count = std::env::var("RANDOM_SETS").map_or(count, |it| it.parse().unwrap());
    let (refused, accepted): (Vec<_>, Vec<_>) =
        sets(count).partition(|(number, set)| refusal(*number, set, form).is_some());
    let modules = |sets: &[(usize, Set)]| -> String {
        sets.iter().map(|(number, set)| program::module(*number, set, form)).collect()
    };
    assert!(accepted.len() > count / 2 && refused.is_empty() != form.is_sealed);

    let calls: String = accepted.iter().map(|(number, _)| program::calls(*number, form)).collect();
    let output = program::cargo("run", name, &modules(&accepted), &calls);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    let mut lines = printed.lines();
    for (number, set) in &accepted {
        for (pair, bits) in
            rule::pairs().flat_map(|pair| (0..BIT_PATTERNS).map(move |it| (pair, it)))
        {
            let expected = set.call(pair, bits).unwrap_or_else(|failure| format!("{failure:?}"));
            let source = || program::module(*number, set, form);
            assert_eq!(lines.next(), Some(&*expected), "{pair:?}, bits {bits:03b}\n{}", source());
        }
    }

    if form.is_sealed {
        let output = program::cargo("check", &format!("{name}-refused"), &modules(&refused), "");
        let errors = String::from_utf8(output.stderr).unwrap();
        for message in refused.iter().filter_map(|(number, set)| refusal(*number, set, form)) {
            assert!(errors.contains(&message), "expected {message:?} in\n{errors}");
        }
    }
}

#[test]
fn sealed_on_enums() {
    follows_the_rule("sealed-enums", 60, Form { is_sealed: true, is_generic: false });
}

#[test]
fn sealed_on_type_parameters() {
    follows_the_rule("sealed-generic", 16, Form { is_sealed: true, is_generic: true });
}

#[test]
fn open_on_enums() {
    follows_the_rule("open-enums", 16, Form { is_sealed: false, is_generic: false });
}

#[test]
fn open_on_type_parameters() {
    follows_the_rule("open-generic", 8, Form { is_sealed: false, is_generic: true });
}
