//! What the methods and guards of the running call have done.

use crate::rule::{Event, Method};
use std::cell::{Cell, RefCell};
use std::fmt::Debug;

thread_local! {
    pub static EVENTS: RefCell<Vec<Event>> = const { RefCell::new(Vec::new()) };
    /// The numbers of the methods whose guards were asked.
    pub static ASKED: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

pub fn ask(method: Method, bits: &Cell<u8>) -> bool {
    ASKED.with_borrow_mut(|asked| asked.push(method.number));
    method.holds(bits.get())
}

pub fn run(method: Method, bits: &Cell<u8>) {
    EVENTS.with_borrow_mut(|events| events.push(Event::Method(method.number)));
    bits.set(bits.get() ^ method.flips);
}

pub fn fall_back(value: &dyn Debug) {
    let name = format!("{value:?}").chars().take_while(char::is_ascii_alphabetic).collect();
    EVENTS.with_borrow_mut(|events| events.push(Event::Fallback(name)));
}
