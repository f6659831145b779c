//! Model-checks the publishing of entries with loom, on the very code that calls use.
#![allow(unsafe_code)]

use super::{AtomicWord, Table, VACANT};
use crate::dispatch::raw::cache::cache_entry::CacheEntry;
use crate::dispatch::raw::cache::entries::CacheEntries;
use crate::dispatch::raw::cache::hashing::last_slot;
use crate::dispatch::raw::cache::words::Column;
use crate::dispatch::raw::cache::writer::Writer;
use crate::dispatch::raw::erased::pointers::{Key, Metadata};
use crate::dispatch::raw::erased::raw_word::{FnPtr, RawWord};
use core::marker::PhantomData;
use core::sync::atomic::Ordering;
use loom::cell::UnsafeCell;
use loom::sync::atomic::{AtomicBool, AtomicPtr};
use loom::sync::{Arc, Mutex};
use loom::thread;
use std::boxed::Box;
use std::vec::Vec;

impl AtomicWord for AtomicPtr<()> {
    fn new(value: RawWord) -> Self {
        Self::new(value.0.cast_mut())
    }

    fn get(&self, ordering: Ordering) -> RawWord {
        RawWord(self.load(ordering))
    }

    fn set(&self, value: RawWord, ordering: Ordering) {
        self.store(value.0.cast_mut(), ordering);
    }
}

type Modelled = Table<UnsafeCell<u8>, AtomicPtr<()>>;

fn empty_table() -> &'static Modelled {
    let real = Table::<()>::new();
    let copy =
        |cell: &core::sync::atomic::AtomicPtr<()>| AtomicWord::new(cell.get(Ordering::Relaxed));
    let slots: &[AtomicPtr<()>] = Vec::from_iter([VACANT; 2].map(AtomicWord::new)).leak();
    Box::leak(Box::new(Table {
        multiplier: copy(&real.multiplier),
        slots: AtomicWord::new(RawWord(slots.as_ptr().cast())),
        thunks: AtomicWord::new(RawWord(slots.as_ptr().cast())),
        generation: copy(&real.generation),
        contents: PhantomData,
    }))
}

fn key(number: usize) -> Key {
    Key(RawWord::from_number(32 * (number + 1)))
}

fn column(key: Key) -> [Column; 1] {
    [Column { key, offset: 0, meta: Metadata::NONE }]
}

/// An entry whose answer loom watches, so that reading it too early is reported as a race.
fn entry(number: usize, answer: u8) -> CacheEntry<UnsafeCell<u8>> {
    let thunk = FnPtr(RawWord::from_number(answer.into()));
    let answer = Box::leak(Box::new(UnsafeCell::new(answer)));
    CacheEntries::default().add(Some(answer), Some(thunk), &column(key(number)))
}

fn answer(table: &Modelled, number: usize) -> Option<u8> {
    // SAFETY: every entry of these tests has one key.
    let hit = unsafe { table.probe(1, |_| key(number)) }.ok();
    assert!(hit.is_none_or(|(thunk, entry)| thunk == entry.thunk()));
    let entry = hit.map(|(_, entry)| entry).or_else(|| table.search(&[key(number)]))?;
    // SAFETY: loom checks the read.
    Some(entry.detail()?.with(|answer| unsafe { *answer }))
}

fn model(scenario: fn(&'static Modelled)) {
    let mut checker = loom::model::Builder::new();
    checker.preemption_bound = Some(3);
    checker.check(move || scenario(empty_table()));
}

#[test]
fn a_reader_sees_a_whole_entry_or_none() {
    model(|table| {
        let writer = thread::spawn(move || {
            let mut writer = Writer::new(table);
            writer.insert(entry(0, 10));
            writer.insert(entry(1, 11));
        });
        assert!(matches!(answer(table, 1), None | Some(11)));
        writer.join().unwrap();
        assert_eq!([answer(table, 0), answer(table, 1)], [Some(10), Some(11)]);
    });
}

#[test]
fn a_reader_stays_in_bounds_while_the_table_grows() {
    model(|table| {
        let mut writer = Writer::new(table);
        (0..5).for_each(|number| writer.insert(entry(number, number as u8)));
        let old = writer.slots;
        let writer = thread::spawn(move || {
            writer.insert(entry(5, 5));
            writer.slots
        });
        let (multiplier, slots) = table.multiplier_and_slots();
        let last = last_slot(multiplier);
        assert!(slots != old.as_ptr() || last < old.len());
        assert!(matches!(answer(table, 3), None | Some(3)));
        assert!(writer.join().unwrap().len() > old.len());
    });
}

/// The registry's protocol: a miss and an addition each hold the lock from reading to publishing.
#[test]
fn a_call_after_an_addition_never_gets_the_old_answer() {
    model(|table| {
        let registry = Arc::new(Mutex::new((1, Writer::new(table))));
        let call = move |registry: &Mutex<(u8, Writer<_, _>)>| {
            answer(table, 0).unwrap_or_else(|| {
                let (version, writer) = &mut *registry.lock().unwrap();
                if answer(table, 0).is_none() {
                    writer.insert(entry(0, *version));
                }
                *version
            })
        };
        let added = Arc::new(AtomicBool::new(false));
        let caller = thread::spawn({
            let registry = registry.clone();
            let added = added.clone();
            move || {
                call(&registry);
                let least = if added.load(Ordering::Acquire) { 2 } else { 1 };
                assert!(call(&registry) >= least);
            }
        });
        {
            let (version, writer) = &mut *registry.lock().unwrap();
            *version = 2;
            writer.clear();
        }
        added.store(true, Ordering::Release);
        assert_eq!(call(&registry), 2);
        caller.join().unwrap();
    });
}

/// The protocol of a `Shortcut`.
#[test]
fn an_entry_from_before_an_emptying_never_has_the_new_generation() {
    model(|table| {
        let mut writer = Writer::new(table);
        writer.insert(entry(0, 1));
        let writer = thread::spawn(move || writer.clear());
        let generation = table.generation();
        let found = answer(table, 0);
        writer.join().unwrap();
        assert!(found.is_none() || generation != table.generation());
    });
}

#[test]
fn every_entry_is_found_and_most_at_the_first_probe() {
    let table = &*Box::leak(Box::new(Table::new()));
    let mut rng = fastrand::Rng::with_seed(3);
    let mut writer = Writer::new(table);
    let keys: Vec<Key> = (0..2000).map(|number| key(number * 50 + rng.usize(..50))).collect();
    keys.iter().for_each(|key| {
        writer.insert(CacheEntries::default().add::<()>(None, Some(FnPtr(key.0)), &column(*key)))
    });
    let found = |key: &Key| table.search(&[*key]).map(CacheEntry::thunk);
    assert!(keys.iter().all(|key| found(key) == Some(FnPtr(key.0))));
    // SAFETY: every entry has one key.
    let is_at_home = |key: &&Key| unsafe { table.probe(1, |_| **key) }.is_ok();
    assert!(keys.iter().filter(is_at_home).count() > 1700);
    writer.clear();
    assert!(keys.iter().all(|key| found(key).is_none()));
}
