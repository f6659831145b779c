//! The option `borrowed`: type parameters that need not be `'static` or sized.

use overload_runtime::{class, multidispatch, next_method, register, singledispatch, try_call};
use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::num::NonZeroU8;
use std::sync::Arc;

#[class]
#[derive(Debug)]
pub struct Label(&'static str);

#[class]
#[derive(Debug)]
pub enum Side {
    Left,
}

type Bytes = [u8];

macro_rules! letter {
    () => {
        char
    };
}

#[singledispatch(sealed, borrowed)]
mod single {
    use super::*;

    pub fn show<T: Debug + ?Sized>(value: &T) -> String {
        format!("{value:?}")
    }

    #[register(show, when = text.len() > 1)]
    fn text(text: &str) -> String {
        format!("{} {}", text.len(), next_method!())
    }

    #[register(show)]
    fn bytes(bytes: &Bytes) -> String {
        format!("{} bytes", bytes.len())
    }

    #[register(show)]
    fn letter(letter: &letter!()) -> String {
        letter.to_string()
    }

    #[register(show)]
    fn label(label: &Label) -> String {
        label.0.into()
    }

    #[register(show, T = [Side, NonZeroU8, (u8, Option<Side>), [Box<str>; 1], Result<Vec<u8>, Arc<[u8]>>])]
    fn listed<T>(_: &T) -> String {
        "listed".into()
    }

    #[register(show, around, when = size_of_val(value) == 0)]
    fn empty<T: ?Sized>(value: &T) -> String {
        format!("<{}>", next_method!())
    }

    pub fn shout<T>(value: T) -> T {
        value
    }

    #[register(shout)]
    fn shout_text(mut text: String) -> String {
        text.push('!');
        text
    }

    pub fn last_byte<T>(items: &mut [T]) -> Result<&mut u8, &mut [T]> {
        Err(items)
    }

    #[register(last_byte, when = !bytes.is_empty())]
    fn of_bytes(bytes: &mut [u8]) -> Result<&mut u8, &mut [u8]> {
        Ok(&mut bytes[bytes.len() - 1])
    }

    pub fn is_text<T: ?Sized>(_: PhantomData<T>) -> bool;

    #[register(is_text)]
    fn yes(_: PhantomData<str>) -> bool {
        true
    }

    pub async fn zero<T>() -> Option<T> {
        None
    }

    #[register(zero)]
    async fn zero_byte() -> Option<u8> {
        tokio::task::yield_now().await;
        Some(0)
    }
}

#[test]
fn a_value_may_borrow_or_be_unsized() {
    fn show<T: Debug + ?Sized>(value: &T) -> String {
        single::show(value)
    }
    let local = String::from("ab");
    assert_eq!([show(&local[..]), show(&local[..1]), show("")], ["2 \"ab\"", "\"a\"", "<\"\">"]);
    assert_eq!([show(local.as_bytes()), show(&'x'), show(&Label("l"))], ["2 bytes", "x", "l"]);
    assert_eq!([show(&&local[..]), show::<dyn Debug>(&'x')], ["\"ab\"", "'x'"]);
    assert!(single::is_text(PhantomData::<str>));
    assert!(try_call!(single::is_text(PhantomData::<&str>)).is_err());
}

#[test]
fn a_class_may_be_built_of_others() {
    let shown = [
        single::show(&NonZeroU8::MIN),
        single::show(&(1_u8, Some(Side::Left))),
        single::show(&[Box::<str>::from("")]),
        single::show(&Ok::<Vec<u8>, Arc<[u8]>>(Vec::new())),
    ];
    assert_eq!(shown, ["listed"; 4]);
}

#[tokio::test]
async fn the_result_may_name_the_parameter() {
    let local = String::from("a");
    assert_eq!(single::shout(Cell::new(&local)).get(), "a");
    assert_eq!(single::shout(local.clone()), "a!");
    assert_eq!(single::last_byte(&mut [1_u8, 2]), Ok(&mut 2));
    assert_eq!(single::last_byte(&mut [&local]), Err(&mut [&local][..]));
    let zeros = tokio::spawn(async { (single::zero::<u8>().await, single::zero::<&u8>().await) });
    assert_eq!(zeros.await.unwrap(), (Some(0), None));
}

struct Log<T: ?Sized>(Vec<String>, PhantomData<T>);

#[multidispatch(sealed)]
impl<T: ?Sized> Log<T> {
    #[multidispatch(borrowed)]
    fn add(&mut self, _key: &T, value: impl Debug) {
        self.0.push(format!("{value:?}"));
    }

    #[register(Self::add)]
    fn add_flag(&mut self, key: &str, is_set: bool) {
        self.0.extend(is_set.then(|| key.to_owned()));
    }
}

#[test]
fn several_parameters_and_those_of_the_block_may_borrow() {
    let local = String::from("a");
    let mut log = Log::<str>(Vec::new(), PhantomData);
    log.add("on", true);
    log.add("text", &local);
    assert_eq!(log.0, ["on", "\"a\""]);

    let mut log = Log::<&String>(Vec::new(), PhantomData);
    log.add(&&local, true);
    assert_eq!(log.0, ["true"]);
}

#[test]
fn a_static_parameter_may_be_unsized_without_the_option() {
    #[singledispatch(sealed)]
    mod kinds {
        #[singledispatch]
        pub fn kind<T: ?Sized + 'static>(_value: &T) -> &'static str {
            "other"
        }

        #[register(kind)]
        fn of_text(_: &str) -> &'static str {
            "text"
        }

        #[register(kind)]
        fn of_literal(literal: &&'static str) -> &'static str {
            literal
        }
    }
    assert_eq!(
        [kinds::kind("a"), kinds::kind(&"b"), kinds::kind(&[1][..])],
        ["text", "b", "other"]
    );
}
