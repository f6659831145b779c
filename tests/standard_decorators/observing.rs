//! Timing and tracing.

use crate::support::{block_on, events, note, pause};
use overload_runtime::decorators::{timed, traced};
use overload_runtime::wraps;
use std::{fmt::Debug, time::Duration};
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

fn note_field(field: &Field, value: &dyn Debug) {
    if field.name() != "module" {
        note(format!("{field} = {value:?}"));
    }
}

impl Subscriber for Noting {
    fn enabled(&self, _: &Metadata) -> bool {
        true
    }

    fn new_span(&self, span: &Attributes) -> Id {
        note(span.metadata().name());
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
