//! Timing and tracing.

use crate::support::{block_on, events, note, pause};
use overload_runtime::decorators::{timed, traced};
use overload_runtime::wraps;
use std::{cell::Cell, fmt::Debug, time::Duration};
use tracing::span::{Attributes, Id, Record};
use tracing::{Event, Metadata, Subscriber, field::Field};

#[test]
fn timed_covers_the_whole_body() {
    const NAP: Duration = Duration::from_millis(2);
    #[wraps(timed(|function, took| note(format!("{} {}", function.name(), took >= NAP))))]
    async fn nap() -> u8 {
        pause().await;
        std::thread::sleep(NAP);
        1
    }
    assert_eq!(block_on(nap()), 1);
    assert_eq!(events(), ["nap true"]);
}

struct Noting;

thread_local!(static PLACE: Cell<String> = const { Cell::new(String::new()) });

fn note_field(field: &Field, value: &dyn Debug) {
    if field.name() != "module" {
        note(format!("{field} = {value:?}"));
    }
}

impl Subscriber for Noting {
    fn enabled(&self, metadata: &Metadata) -> bool {
        !metadata.target().ends_with("muted")
    }

    fn new_span(&self, span: &Attributes) -> Id {
        let it = span.metadata();
        let (module, file, line) = (it.module_path(), it.file(), it.line());
        PLACE.set(format!(
            "{} {} {}:{}",
            it.target(),
            module.unwrap(),
            file.unwrap(),
            line.unwrap()
        ));
        note(it.name());
        span.record(&mut note_field);
        Id::from_u64(1)
    }

    fn record(&self, _: &Id, values: &Record) {
        values.record(&mut note_field);
    }

    fn record_follows_from(&self, _: &Id, _: &Id) {}

    fn event(&self, event: &Event) {
        event.record(&mut note_field);
    }

    fn enter(&self, _: &Id) {
        note("enter");
    }

    fn exit(&self, _: &Id) {
        note("exit");
    }
}

fn traced_events<T>(run: impl FnOnce() -> T) -> String {
    tracing::subscriber::with_default(Noting, run);
    events().join(", ")
}

#[test]
fn traced_records_arguments_and_result() {
    #[wraps(traced)]
    fn now(text: &str) -> usize {
        note("body");
        text.len()
    }
    #[wraps(traced)]
    async fn later(n: u8) -> u8 {
        pause().await;
        note("body");
        n
    }
    assert_eq!(
        traced_events(|| now("ab")),
        r#"call, function = "now", args = ("ab",), enter, body, exit, result = 2"#
    );
    let later = traced_events(|| {
        block_on(Box::pin(later(1)) as std::pin::Pin<Box<dyn Future<Output = u8> + Send>>)
    });
    assert!(
        later.starts_with(
            r#"call, function = "later", args = (1,), enter, exit, enter, body, exit"#
        )
    );
    assert!(later.ends_with("exit, result = 1"));
}

#[test]
fn instrument_takes_effect_once_on_either_side() {
    #[derive(Debug)]
    struct Owner(u8);
    impl Owner {
        #[tracing::instrument]
        #[wraps(crate::support::plain)]
        fn above(&mut self, n: u8) {
            self.0 += n;
        }

        #[wraps(crate::support::plain)]
        #[tracing::instrument(skip(self), fields(m = n + self.0))]
        fn below(&self, n: u8) {
            note(n);
        }
    }
    assert_eq!(traced_events(|| Owner(1).above(2)), "above, self = Owner(1), n = 2, enter, exit");
    assert_eq!(traced_events(|| Owner(1).below(2)), "below, n = 2, m = 3, enter, 2, exit");
}

#[test]
fn tracing_fields_keep_the_name_self() {
    struct Owner {
        id: u8,
    }
    impl Owner {
        #[wraps(crate::support::plain)]
        fn report(&mut self) {
            tracing::info!(?self.id, self.next = self.id + 1, "{}", self.id == 1);
        }
    }
    assert_eq!(
        traced_events(|| Owner { id: 1 }.report()),
        "message = true, self.id = 1, self.next = 2"
    );
}

#[test]
fn a_span_belongs_to_the_wrapped_functions_module() {
    #[wraps(traced)]
    fn here() {}
    let line = line!() - 1;
    assert!(traced_events(here).starts_with("call"));
    assert_eq!(PLACE.take(), format!("{0} {0} {1}:{line}", module_path!(), file!()));

    mod muted {
        #[overload_runtime::wraps(overload_runtime::decorators::traced)]
        pub fn there() {}
    }
    assert_eq!(traced_events(muted::there), "");
}

#[test]
fn a_returned_future_is_timed_and_traced_as_it_works() {
    #[wraps(async, timed(|_, _| note("reported")), traced)]
    fn later(n: u8) -> impl Future<Output = u8> + Send {
        async move {
            note("body");
            n
        }
    }
    let seen = traced_events(|| block_on(later(1)));
    assert!(seen.contains("enter, body, exit") && seen.ends_with("result = 1, reported"), "{seen}");
}

#[test]
fn args_chooses_what_a_span_shows() {
    struct Password;
    #[wraps(traced(args = user))]
    fn now(user: String, _password: Password) {}
    #[wraps(traced(args = (user, tries + 1)))]
    async fn later(user: &str, _password: &str, tries: u8) {}
    let seen = traced_events(|| now("ada".into(), Password));
    assert!(seen.contains(r#"args = "ada", enter"#), "{seen}");
    let seen = traced_events(|| block_on(later("bo", "secret", 1)));
    assert!(seen.contains(r#"args = ("bo", 2), enter"#) && !seen.contains("secret"), "{seen}");
}
