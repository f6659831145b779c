//! Edges by accessor: `is_a!(dyn Base: Class, |value| ..)`.

use crate::{kind_of, panic_message, without_places};
use overload_runtime::{
    DispatchErrorKind, Shortcut, add_is_a, add_method, class, converts, dispatcher, hierarchy_dot,
    is_a, multidispatch, next_method, register, shortcut_call, singledispatch, try_call,
};
use std::any::Any;
use std::cell::Cell;
use std::pin::pin;
use std::rc::Rc;
use std::sync::Mutex;
use std::task::{Context, Poll, Waker};

trait Device: Any {
    fn as_lamp(&self) -> Option<&dyn Lamp> {
        None
    }

    fn as_speaker(&self) -> Option<&dyn Speaker> {
        None
    }

    fn unplug(&mut self) {}
}

trait Load {
    fn watts(&self) -> u32;
}

trait Lamp: Load {
    fn as_dimmer(&self) -> Option<&dyn Dimmer> {
        None
    }
}

trait Dimmer {
    fn levels(&self) -> u32;
}

trait Speaker {}

thread_local! {
    static ASKED: Cell<u32> = const { Cell::new(0) };
}

is_a!(dyn Device: Lamp, |device| {
    ASKED.set(ASKED.get() + 1);
    device.as_lamp()
});
is_a!(dyn Device: Speaker, |device| device.as_speaker());
is_a!(dyn Lamp: Dimmer, |lamp| lamp.as_dimmer());
is_a!(dyn Lamp: Load);

/// What `call` gives, and how often it asks for a lamp.
fn counted<R>(call: impl FnOnce() -> R) -> (R, u32) {
    ASKED.set(0);
    (call(), ASKED.get())
}

struct Plug;
struct Bulb(u32);
/// Its lamp is another object, which lies elsewhere.
struct Socket(Option<Box<dyn Lamp>>);
struct Fader;
struct Radio;
/// A plain edge makes it a lamp.
struct Torch;

impl Device for Plug {}
impl Device for Torch {}
is_a!(Torch: Lamp);
is_a!(Bulb: Any);
is_a!(Radio: Device);

macro_rules! lamps {
    ($($ty:ty: |$this:ident| $watts:expr),*) => {$(
        impl Load for $ty {
            fn watts(&self) -> u32 {
                let $this = self;
                $watts
            }
        }
    )*};
}
lamps!(Bulb: |bulb| bulb.0, Fader: |_fader| 20, Radio: |_radio| 1, Torch: |_torch| 3);

impl Lamp for Bulb {}
impl Lamp for Radio {}
impl Lamp for Torch {}
impl Speaker for Radio {}

impl Lamp for Fader {
    fn as_dimmer(&self) -> Option<&dyn Dimmer> {
        Some(self)
    }
}

impl Dimmer for Fader {
    fn levels(&self) -> u32 {
        8
    }
}

impl Device for Bulb {
    fn as_lamp(&self) -> Option<&dyn Lamp> {
        Some(self)
    }
}

impl Device for Socket {
    fn as_lamp(&self) -> Option<&dyn Lamp> {
        self.0.as_deref()
    }

    fn unplug(&mut self) {
        self.0 = None;
    }
}

impl Device for Radio {
    fn as_lamp(&self) -> Option<&dyn Lamp> {
        Some(self)
    }

    fn as_speaker(&self) -> Option<&dyn Speaker> {
        Some(self)
    }
}

fn socket(lamp: impl Lamp + 'static) -> Socket {
    Socket(Some(Box::new(lamp)))
}

#[singledispatch]
fn watts(_device: &dyn Device) -> u32 {
    0
}

#[register(watts)]
fn lamp_watts(lamp: &dyn Lamp) -> u32 {
    lamp.watts()
}

#[test]
fn the_answer_of_each_call_decides() {
    let mut shortcut = Shortcut::new();
    for _ in 0..2 {
        assert_eq!(counted(|| watts(&Bulb(40))), (40, 1));
        assert_eq!(counted(|| watts(&socket(Bulb(60)))), (60, 1));
        assert_eq!(counted(|| watts(&Socket(None))), (0, 1));
        assert_eq!(counted(|| try_call!(watts(&socket(Fader)))), (Ok(20), 1));
        assert_eq!(shortcut_call!(&mut shortcut, watts(&socket(Bulb(7)))), 7);
        assert_eq!(shortcut_call!(&mut shortcut, watts(&Socket(None))), 0);
    }
}

#[test]
fn a_plain_edge_spares_the_accessor() {
    assert_eq!(counted(|| watts(&Torch)), (3, 0));
}

#[test]
fn accessors_and_plain_edges_form_chains() {
    #[singledispatch]
    fn describe(_device: &dyn Device) -> String {
        "nothing".into()
    }
    #[register(describe)]
    fn load(load: &dyn Load) -> String {
        format!("{} W", load.watts())
    }
    #[register(describe)]
    fn dimmer(dimmer: &dyn Dimmer) -> String {
        format!("{} levels", dimmer.levels())
    }
    assert_eq!(counted(|| describe(&socket(Fader))), ("8 levels".into(), 1));
    assert_eq!(counted(|| describe(&socket(Bulb(5)))), ("5 W".into(), 1));
    assert_eq!(counted(|| describe(&Plug)), ("nothing".into(), 1));
}

#[test]
fn it_is_asked_once_for_each_argument_and_only_while_it_matters() {
    #[multidispatch]
    fn pair(_a: &dyn Device, _b: &dyn Device) -> u32 {
        0
    }
    #[register(pair)]
    fn bulbs(_: &Bulb, _: &Bulb) -> u32 {
        1
    }
    #[register(pair, when = a.watts() > b.watts())]
    fn falling(a: &dyn Lamp, b: &dyn Lamp) -> u32 {
        a.watts() - b.watts()
    }
    #[register(pair)]
    fn lamps(a: &dyn Lamp, b: &dyn Lamp) -> u32 {
        a.watts() + b.watts()
    }
    #[register(pair, symmetric, when = lamp.watts() > 10)]
    fn one_lamp(_: &dyn Device, lamp: &dyn Lamp) -> u32 {
        1000 + lamp.watts()
    }
    assert_eq!(counted(|| pair(&Bulb(1), &Bulb(2))), (1, 0));
    assert_eq!(counted(|| pair(&Bulb(50), &socket(Fader))), (30, 2));
    assert_eq!(counted(|| pair(&socket(Fader), &Bulb(50))), (70, 2));
    assert_eq!(counted(|| pair(&socket(Fader), &Plug)), (1020, 2));
    assert_eq!(counted(|| pair(&Plug, &Bulb(11))), (1011, 2));
    assert_eq!(counted(|| pair(&Bulb(9), &Plug)), (0, 2));
}

#[test]
fn next_method_goes_from_the_type_through_the_answer_to_the_whole() {
    #[singledispatch]
    fn path(device: &dyn Device) -> String {
        format!("socket: {}", (device as &dyn Any).is::<Socket>())
    }
    #[register(path)]
    fn of_socket(_: &Socket) -> String {
        format!("type, {}", next_method!())
    }
    #[register(path)]
    fn of_lamp(lamp: &dyn Lamp) -> String {
        // This call overwrites the answer that was left for the running one.
        format!("lamp {}, {}", lamp.watts() + watts(&Bulb(0)), next_method!())
    }
    #[register(path)]
    fn of_load(load: &dyn Load) -> String {
        format!("load {}, {}", load.watts(), next_method!())
    }
    assert_eq!(path(&socket(Fader)), "type, lamp 20, load 20, socket: true");
    assert_eq!(path(&Socket(None)), "type, socket: true");
    assert_eq!(path(&Bulb(4)), "lamp 4, load 4, socket: false");
}

#[test]
fn next_method_passes_on_another_value_than_the_answer() {
    #[singledispatch]
    fn doubled(device: &dyn Device) -> u32;
    #[register(doubled)]
    fn of_lamp(lamp: &dyn Lamp) -> u32 {
        if lamp.watts() > 5 { next_method!(&Bulb(5)) } else { next_method!() }
    }
    #[register(doubled)]
    fn of_load(load: &dyn Load) -> u32 {
        2 * load.watts()
    }
    assert_eq!([doubled(&Bulb(9)), doubled(&socket(Bulb(2)))], [10, 4]);
}

#[test]
fn a_guard_beside_an_accessor_sees_its_own_order_after_next_method() {
    #[multidispatch(swap(flow = -flow))]
    fn feed(_: &dyn Device, _: &dyn Device, flow: i32) -> (u32, i32) {
        (0, flow)
    }
    #[register(feed, symmetric, when = flow > 0)]
    fn to_lamp(_: &Plug, lamp: &dyn Lamp, flow: i32) -> (u32, i32) {
        (lamp.watts(), flow)
    }
    #[register(feed, symmetric)]
    fn to_bulb(_: &Plug, _: &Bulb, _flow: i32) -> (u32, i32) {
        next_method!()
    }
    assert_eq!([feed(&Plug, &Bulb(4), 1), feed(&Bulb(4), &Plug, -1)], [(4, 1); 2]);
    assert_eq!(feed(&Bulb(4), &Plug, 1), (0, 1));
}

#[test]
fn answers_that_change_places_cannot_go_on_as_their_base() {
    #[multidispatch]
    fn pair(_: &dyn Device, _: &dyn Device) {}
    #[register(pair)]
    fn of_lamps(a: &dyn Lamp, b: &dyn Lamp) {
        next_method!(b, a);
    }
    let message = panic_message(|| pair(&Bulb(1), &socket(Fader)));
    assert!(message.contains("from an accessor's answer back to a dyn Device"), "{message}");
    assert!(!message.contains("is_a!"), "{message}");
}

#[test]
fn the_path_of_a_method_is_an_accessor() {
    trait Parcel: Any {
        fn as_load(&self) -> Option<&dyn Load>;
    }
    trait Tagged: Any {}
    impl Tagged for u8 {}
    struct Crate(Option<Bulb>, u8);
    impl Parcel for Crate {
        fn as_load(&self) -> Option<&dyn Load> {
            Some(self.0.as_ref()?)
        }
    }
    impl Crate {
        fn tag(&self) -> Option<&dyn Tagged> {
            (self.1 > 0).then_some(&self.1)
        }
    }
    is_a!(dyn Parcel: Load, Parcel::as_load);
    add_is_a!(Crate: Tagged, <Crate>::tag);

    #[singledispatch]
    fn weigh(_: &dyn Parcel) -> u32 {
        0
    }
    add_method!(weigh, |load: &dyn Load| load.watts());
    add_method!(weigh, |_: &dyn Tagged| 1);
    let crates = [Crate(Some(Bulb(4)), 0), Crate(None, 7), Crate(None, 0)];
    assert_eq!(crates.map(|each| weigh(&each)), [4, 1, 0]);
}

#[test]
fn an_auxiliary_method_runs_where_its_accessor_answers() {
    #[singledispatch]
    fn switch(_device: &dyn Device, log: &mut Vec<String>) {
        log.push("fallback".into());
    }
    #[register(switch)]
    fn on_lamp(lamp: &dyn Lamp, log: &mut Vec<String>) {
        log.push(format!("lamp {}", lamp.watts()));
    }
    #[register(switch, around)]
    fn around_dimmer(dimmer: &dyn Dimmer, log: &mut Vec<String>) {
        log.push(format!("around {}", dimmer.levels()));
        next_method!();
    }
    #[register(switch, before, when = load.watts() > 10)]
    fn before_load(load: &dyn Load, log: &mut Vec<String>) {
        log.push(format!("before {}", load.watts()));
    }
    #[register(switch, after)]
    fn after_speaker(_: &dyn Speaker, log: &mut Vec<String>) {
        log.push("after".into());
    }
    let log = |device: &dyn Device| {
        let mut log = Vec::new();
        switch(device, &mut log);
        log.join(", ")
    };
    assert_eq!(log(&socket(Fader)), "around 8, before 20, lamp 20");
    assert_eq!(log(&socket(Bulb(2))), "lamp 2");
    assert_eq!(log(&Radio), "lamp 1, after");
    assert_eq!(log(&Plug), "fallback");
}

#[test]
fn no_answer_outlasts_a_method_that_may_write_to_the_argument() {
    #[singledispatch]
    fn tear_down(device: &mut dyn Device, _seen: &mut Vec<u32>) {
        device.unplug();
    }
    #[register(tear_down, after, when = lamp.watts() > 0)]
    fn afterwards(lamp: &dyn Lamp, seen: &mut Vec<u32>) {
        seen.push(lamp.watts());
    }
    #[singledispatch]
    fn refit(_socket: &mut dyn Device, _new: Option<u32>) -> u32 {
        0
    }
    #[register(refit, before)]
    fn replace(socket: &mut Socket, new: Option<u32>) {
        socket.0 = new.map(|watts| Box::new(Bulb(watts)) as _);
    }
    #[register(refit)]
    fn read(lamp: &dyn Lamp, _: Option<u32>) -> u32 {
        lamp.watts()
    }

    let mut seen = Vec::new();
    tear_down(&mut socket(Bulb(9)), &mut seen);
    tear_down(&mut Bulb(4), &mut seen);
    assert_eq!(seen, [4]);
    assert_eq!(refit(&mut socket(Fader), Some(6)), 6);
    let message = panic_message(|| refit(&mut socket(Fader), None));
    assert!(message.ends_with("when the method was chosen, and now gives `None`"), "{message}");
}

#[test]
fn a_method_borrows_the_answer_from_any_pointer() {
    type AnyLamp = dyn Lamp;
    #[singledispatch]
    fn counted_pointer(device: Rc<dyn Device>) -> u32;
    #[register(counted_pointer)]
    fn of_counted(lamp: &dyn Lamp) -> u32 {
        lamp.watts()
    }
    #[singledispatch]
    fn lent(device: &Rc<dyn Device>) -> u32;
    #[register(lent)]
    fn of_lent(lamp: &AnyLamp) -> u32 {
        lamp.watts()
    }
    #[singledispatch]
    fn borrowed(device: &dyn Device) -> &dyn Load;
    #[register(borrowed)]
    fn of_borrowed(lamp: &dyn Lamp) -> &dyn Load {
        lamp
    }
    let device: Rc<dyn Device> = Rc::new(socket(Bulb(12)));
    assert_eq!([counted_pointer(device.clone()), lent(&device)], [12, 12]);
    assert_eq!(borrowed(&*device).watts(), 12);
    assert_eq!(Rc::strong_count(&device), 1);
}

#[test]
fn an_accessor_may_start_from_a_type_a_field_or_a_variant() {
    struct Shade(Bulb);
    is_a!(Shade: Load, |shade| Some(&shade.0));
    #[class]
    struct Stand(#[expect(dead_code, reason = "moves the base")] u64, #[base] Shade);
    #[class]
    enum Fitting {
        Shaded(Shade),
        Bare,
    }
    #[singledispatch]
    fn by_value<T>(_value: T) -> u32 {
        0
    }
    #[register(by_value)]
    fn of_value(load: &dyn Load) -> u32 {
        load.watts()
    }
    #[singledispatch]
    fn by_variant(_fitting: &Fitting) -> u32 {
        0
    }
    #[register(by_variant)]
    fn of_variant(load: &dyn Load) -> u32 {
        load.watts()
    }
    assert_eq!(
        [by_value(Shade(Bulb(2))), by_value(Stand(1, Shade(Bulb(3)))), by_value(())],
        [2, 3, 0]
    );
    assert_eq!([by_variant(&Fitting::Shaded(Shade(Bulb(4)))), by_variant(&Fitting::Bare)], [4, 0]);
    assert_eq!(dispatcher!(by_variant).audit(), []);
}

#[test]
fn an_answer_is_neither_owned_nor_written_to_nor_sent() {
    #[singledispatch]
    fn boxed(_device: Box<dyn Device>) {}
    #[register(boxed)]
    fn of_box(_: Box<dyn Lamp>) {}
    #[singledispatch]
    fn exclusive(_device: &mut dyn Device) {}
    #[register(exclusive)]
    fn of_exclusive(_: &mut dyn Lamp) {}
    #[singledispatch]
    fn shared(_device: &(dyn Device + Sync)) {}
    #[register(shared)]
    fn of_shared(_: &(dyn Lamp + Sync)) {}

    assert_eq!(kind_of(try_call!(exclusive(&mut Bulb(1)))), DispatchErrorKind::Unconvertible);
    assert_eq!(kind_of(try_call!(shared(&Bulb(1)))), DispatchErrorKind::Unconvertible);
    assert_eq!(
        [try_call!(boxed(Box::new(Torch))), try_call!(boxed(Box::new(Plug)))],
        [Ok(()), Ok(())]
    );
    assert_eq!(
        without_places(&try_call!(boxed(Box::new(Bulb(1)))).unwrap_err()),
        "the call `boxed(Bulb)` cannot be made
  of_box(dyn Lamp) at HERE
    argument 1 (`_device`): Bulb is a dyn Lamp by an accessor, which gives only a shared reference
help: write the parameter as `&dyn Lamp`, without `Send` or `Sync`, or put the type under the trait with `#[class]` or `is_a!`
note: `boxed` is declared at HERE"
    );
}

#[test]
fn an_accessor_that_lies_gives_at_worst_a_wrong_method() {
    /// Answers with an unrelated object, and only every other time.
    struct Liar(Cell<bool>);
    impl Device for Liar {
        fn as_lamp(&self) -> Option<&dyn Lamp> {
            self.0.replace(!self.0.get()).then_some(&Bulb(99))
        }
    }
    #[singledispatch]
    fn checked(_device: &dyn Device) -> u32 {
        0
    }
    // The guard dispatches, and so leaves an answer of its own.
    #[register(checked, when = watts(&socket(Fader)) == 20)]
    fn of_lamp(lamp: &dyn Lamp) -> u32 {
        lamp.watts()
    }
    let liar = Liar(Cell::new(true));
    assert_eq!([checked(&liar), checked(&liar), checked(&liar)], [99, 0, 99]);
}

#[test]
fn an_answer_that_borrows_never_passes_for_static() {
    trait Note {
        fn length(&self) -> usize;
        fn keep(&self) -> Box<dyn Note>
        where
            Self: 'static;
    }
    struct Borrowing<'a>(&'a str);
    impl Note for Borrowing<'_> {
        fn length(&self) -> usize {
            self.0.len()
        }

        fn keep(&self) -> Box<dyn Note>
        where
            Self: 'static,
        {
            Box::new(Self(self.0))
        }
    }
    struct Text(String);
    is_a!(Text: Note, |text| {
        /// Keeps the leaks within the reach of a leak checker.
        static MADE: Mutex<Vec<usize>> = Mutex::new(Vec::new());
        let note = Box::leak(Box::new(Borrowing(&text.0)));
        MADE.lock().unwrap().push(std::ptr::from_ref(note).addr());
        Some(note)
    });
    #[singledispatch]
    fn read(value: &dyn Any) -> usize;
    #[register(read)]
    fn read_note(note: &dyn Note) -> usize {
        note.length()
    }
    #[singledispatch]
    fn written(value: &dyn Any) -> Box<dyn Note>;
    #[register(written)]
    fn written_static(note: &(dyn Note + 'static)) -> Box<dyn Note> {
        note.keep()
    }
    #[singledispatch]
    fn passing(value: &dyn Any) -> Box<dyn Note>;
    #[register(passing)]
    fn made_static(note: &dyn Note) -> Box<dyn Note> {
        if note.length() == 0 { next_method!() } else { note.keep() }
    }

    let text = Text("abc".into());
    assert_eq!(read(&text), 3);
    for message in [panic_message(|| written(&text)), panic_message(|| passing(&text))] {
        assert!(message.ends_with("let the trait extend `Any`"), "{message}");
    }
}

#[test]
fn an_async_method_takes_its_answer_along() {
    #[singledispatch]
    async fn later(_device: &dyn Device) -> u32 {
        0
    }
    #[register(later)]
    async fn of_socket(_: &Socket) -> u32 {
        let rest = next_method!();
        watts(&Bulb(1)) + rest.await
    }
    #[register(later)]
    async fn of_lamp(lamp: &dyn Lamp) -> u32 {
        std::future::ready(lamp.watts()).await
    }
    let device = socket(Fader);
    let result = counted(|| pin!(later(&device)).poll(&mut Context::from_waker(Waker::noop())));
    assert_eq!(result, (Poll::Ready(21), 2));
}

#[test]
fn conversion_is_tried_where_no_accessor_answers() {
    struct Rating(u32);
    converts!(Socket => Rating, |_| Rating(1));
    converts!(u8 => Rating, |watts| Rating((*watts).into()));
    is_a!(Socket: Device);
    #[multidispatch(convert)]
    fn exceeds(a: &dyn Any, b: &dyn Any) -> (&'static str, bool);
    #[register(exceeds)]
    fn lamp(a: &dyn Lamp, b: &Rating) -> (&'static str, bool) {
        ("lamp", a.watts() > b.0)
    }
    #[register(exceeds)]
    fn ratings(a: &Rating, b: &Rating) -> (&'static str, bool) {
        ("ratings", a.0 > b.0)
    }
    assert_eq!(exceeds(&socket(Fader), &Rating(5)), ("lamp", true));
    assert_eq!(exceeds(&Socket(None), &Rating(5)), ("ratings", false));
    assert_eq!(exceeds(&socket(Fader), &5_u8), ("lamp", true));
    assert_eq!(exceeds(&Socket(None), &5_u8), ("ratings", false));
}

#[test]
fn accessors_and_their_methods_can_be_added_between_calls() {
    trait Holder: Any {
        fn held(&self) -> Option<&dyn Load>;
    }
    impl Holder for Option<Bulb> {
        fn held(&self) -> Option<&dyn Load> {
            Some(self.as_ref()?)
        }
    }
    #[singledispatch]
    fn weigh(_holder: &dyn Holder) -> u32 {
        0
    }
    add_method!(weigh, |load: &dyn Load| load.watts());
    assert_eq!(weigh(&Some(Bulb(3))), 0);
    for round in 1..10 {
        add_is_a!(dyn Holder: Load, |holder| holder.held());
        assert_eq!([weigh(&Some(Bulb(3))), weigh(&None::<Bulb>)], [3 * round, 0]);
        let precedence = i32::try_from(round).unwrap();
        add_method!(weigh, precedence = precedence, move |load: &dyn Load| load.watts()
            * (round + 1));
    }
}

#[singledispatch]
fn kind(device: &dyn Device) -> &'static str;

#[register(kind)]
fn lamp_kind(_: &dyn Lamp) -> &'static str {
    "lamp"
}

#[register(kind)]
fn speaker_kind(_: &dyn Speaker) -> &'static str {
    "speaker"
}

#[test]
fn two_classes_that_both_answer_tie() {
    assert_eq!(kind(&Bulb(1)), "lamp");
    assert_eq!(kind_of(try_call!(kind(&Radio))), DispatchErrorKind::Ambiguous);
    let message = without_places(&try_call!(kind(&Plug)).unwrap_err());
    let reason = "  speaker_kind(dyn Speaker) at HERE
    argument 1 (`device`): a dyn Speaker where `device.as_speaker()` answers, at HERE
    an accessor gives `None`";
    assert!(message.contains(reason), "{message}");
}

#[test]
fn inspection_shows_accessors_and_runs_none() {
    #[singledispatch]
    fn sound(_device: &dyn Device) {}
    #[register(sound)]
    fn of_speaker(_: &dyn Speaker) {}
    #[register(sound)]
    fn of_torch(_: &Torch) {}

    assert_eq!(
        without_places(&dispatcher!(sound).explain(&[&Radio])),
        "`sound(Radio)` asks, while the answer matters
  of_speaker(dyn Speaker) at HERE
    argument 1 (`_device`): a dyn Speaker where `device.as_speaker()` answers, at HERE
and where none of these applies, runs
  fallback sound(dyn Device) at HERE
and not
  of_torch(Torch) at HERE
    argument 1 (`_device`): expected Torch, found Radio"
    );
    let (findings, asked) = counted(|| dispatcher!(kind).audit());
    assert!(!findings.is_empty() && asked == 0);
    assert!(findings.iter().all(|finding| finding.kind() == DispatchErrorKind::OnlyGuarded));
    let message = findings[0].to_string();
    assert!(message.contains(") only where an accessor answers\n"), "{message}");
    assert!(!message.contains("guard"), "{message}");
    assert_eq!(counted(|| dispatcher!(watts).explain(&[&Bulb(1)]).outcome().is_ok()), (true, 0));
    let arrow = r#""dyn Lamp" -> "dyn Dimmer" [arrowhead=odiamond, label="lamp.as_dimmer()""#;
    assert!(hierarchy_dot().contains(arrow));
}
