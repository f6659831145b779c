//! Random methods, added to open dispatchers between calls in random order, against one statement of
//! the rule. No method can be removed, so each seed runs in a process of its own.
//!
//! `RANDOM_SETS=2000` tries more seeds, and `SEED=7` only that one.
#![deny(warnings)]
#![forbid(unsafe_code)]

mod accessors;
mod forms;
mod rule;
mod trace;
mod types;

use fastrand::Rng;
use forms::Form;
use overload_runtime::{DispatchErrorKind, MethodRole};
use rule::{Class, Failure, Method, Outcome, Role, Set};
use std::env;
use std::panic::{self, catch_unwind};
use std::process::Command;

/// How many bits of the second argument the guards read.
const BITS: u8 = 2;

/// One dispatcher, and the methods that it has so far.
struct Trial<'a> {
    form: &'a Form,
    set: Set,
}

impl<'a> Trial<'a> {
    fn new(form: &'a Form) -> Self {
        let methods = form.dispatcher.methods();
        let has_fallback = methods.iter().any(|method| method.role() == MethodRole::Fallback);
        Self {
            form,
            set: Set {
                methods: Vec::new(),
                has_fallback,
                converts: form.converts,
                is_dyn: form.is_dyn,
            },
        }
    }

    fn add_random_method(&mut self, rng: &mut Rng) {
        let (role, class, add) = self.form.methods[rng.usize(..self.form.methods.len())];
        let number = self.set.methods.len();
        let is_around = matches!(role, Role::Around | Role::Replacing);
        let method = Method {
            number,
            role,
            class,
            guard: rng.bool().then(|| rng.u8(..BITS)),
            // Ties among the other roles go by path, which these closures share.
            precedence: match role {
                Role::Primary => i32::from(rng.u8(..4) == 0),
                _ => 100 * rng.i32(-1..2) + i32::try_from(number).unwrap(),
            },
            goes_on: role == Role::Primary && rng.bool(),
            flips: if is_around { rng.u8(..1 << BITS) } else { 0 },
        };
        add(method);
        self.set.methods.push(method);
    }

    /// Makes the call at `index` of the form. An error is a panic that is neither a gap nor a tie.
    fn observe(&self, index: usize, bits: u8, tries: bool) -> Result<Outcome, String> {
        trace::EVENTS.take();
        trace::ASKED.take();
        let call = self.form.calls[index].1;
        let message = match catch_unwind(|| call(bits, tries)) {
            Ok(Ok(())) => return Ok(Ok(trace::EVENTS.take())),
            Ok(Err(error)) => error.to_string(),
            Err(panic) => match panic.downcast::<String>() {
                Ok(message) => *message,
                Err(_) => return Err("a panic without a formatted message".into()),
            },
        };
        if message.contains("ambiguous") {
            Ok(Err(Failure::Tie))
        } else if message.contains("no method of") || message.contains("no other method of") {
            Ok(Err(Failure::Gap))
        } else {
            Err(message)
        }
    }

    fn check_call(&self, index: usize, bits: u8) -> Result<(), String> {
        let (argument, call) = self.form.calls[index];
        if let Some(failure) = self.set.failure_at_start(argument, bits) {
            let kind = match failure {
                Failure::Gap => DispatchErrorKind::NoMatch,
                Failure::Tie => DispatchErrorKind::Ambiguous,
            };
            let tried = catch_unwind(|| call(bits, true).map_err(|error| error.kind())).ok();
            if tried != Some(Err(kind)) {
                return Err(format!("`try_call!` gives {tried:?}, not {kind:?}"));
            }
        }
        let found = match self.observe(index, bits, false) {
            Err(message)
                if message.contains("the generic fallback has never been compiled")
                    && self.set.may_lack_fallback(argument, bits) =>
            {
                return Ok(());
            }
            found => found?,
        };
        if self.set.is_unspecified(argument, bits) {
            return Ok(());
        }
        let expected = self.set.call(argument, bits);
        if found != expected {
            return Err(format!("expected {expected:?}, found {found:?}"));
        }
        let mut asked = trace::ASKED.take();
        asked.sort_unstable();
        // After a conversion, `next_method!()` asks a guard about a new value.
        let is_converted = self.set.after_conversions(argument, bits) != argument;
        if found.is_ok() && !is_converted && asked.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(format!("a guard is asked twice: {asked:?}"));
        }
        if self.set.failure_at_start(argument, bits).is_none() {
            let tried = self.observe(index, bits, true)?;
            if tried != expected {
                return Err(format!("expected {expected:?}, but `try_call!` gives {tried:?}"));
            }
        }
        Ok(())
    }

    /// A tie while no guard holds must be reported, and by the type's name if a method narrows to it.
    fn check_audit(&self) -> Result<(), String> {
        let findings = self.form.dispatcher.audit();
        for &(argument, _) in &self.form.calls {
            if self.set.failure_at_start(argument, 0) != Some(Failure::Tie) {
                continue;
            }
            let is_named =
                self.set.primaries(argument, 0).iter().any(|it| it.class != Class::Whole);
            let name = if is_named { argument.name() } else { String::new() };
            if !findings.iter().any(|finding| finding.to_string().contains(&name)) {
                return Err(format!("the audit misses the tie for {argument:?}: {findings:?}"));
            }
        }
        Ok(())
    }

    /// Adds a method, and makes about half of the possible calls. The others come later or never, so
    /// that no call can count on an earlier one.
    fn step(&mut self, rng: &mut Rng) -> Result<(), String> {
        self.add_random_method(rng);
        for _ in 0..self.form.calls.len() << (BITS - 1) {
            let index = rng.usize(..self.form.calls.len());
            let bits = rng.u8(..1 << BITS);
            let argument = self.form.calls[index].0;
            self.check_call(index, bits)
                .map_err(|fault| format!("with {argument:?} and bits {bits:02b}: {fault}"))?;
        }
        self.check_audit()
    }
}

/// Returns the first fault of each dispatcher.
fn faults_of(seed: u64) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let forms = forms::all();
    let mut trials: Vec<Trial> = forms.iter().map(Trial::new).collect();
    let mut faults = Vec::from_iter(accessors::fault_of(seed));
    // All dispatchers start with a few methods, as a program's registrations do.
    for trial in &mut trials {
        (0..rng.usize(..4)).for_each(|_| trial.add_random_method(&mut rng));
    }
    for _ in 0..5 {
        rng.shuffle(&mut trials);
        trials.retain_mut(|trial| {
            let Err(fault) = trial.step(&mut rng) else { return true };
            let methods = trial.set.methods.iter().map(|method| format!("\n  {method:?}"));
            let name = trial.form.dispatcher.name();
            faults.push(format!("SEED={seed}: `{name}` {fault}{}", String::from_iter(methods)));
            false
        });
    }
    faults
}

#[test]
fn random_sets_follow_the_rule() {
    if let Ok(seed) = env::var("SEED") {
        // Thousands of calls are meant to panic.
        let hook = panic::take_hook();
        panic::set_hook(Box::new(|_| {}));
        let faults = faults_of(seed.parse().unwrap());
        panic::set_hook(hook);
        assert!(faults.is_empty(), "{}", faults.join("\n"));
        return;
    }
    let count = env::var("RANDOM_SETS").map_or(80, |count| count.parse().unwrap());
    for seed in 0..count {
        let mut command = Command::new(env::current_exe().unwrap());
        let output = command.env("SEED", u64::to_string(&seed)).output().unwrap();
        assert!(
            output.status.success(),
            "seed {seed}\n{}",
            String::from_utf8_lossy(&output.stdout)
        );
    }
}
