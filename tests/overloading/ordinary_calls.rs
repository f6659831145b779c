//! Through `call!`, each overload behaves as a plain function does.

use overload_runtime::{call, overload};
use std::borrow::Cow;
use std::fmt::Display;
use std::rc::Rc;
use std::str::FromStr;
use std::sync::Arc;

trait Shape {
    fn sides(&self) -> usize;
}
struct Triangle;
impl Shape for Triangle {
    fn sides(&self) -> usize {
        3
    }
}

#[overload]
fn size(item: &str) -> usize {
    item.len()
}
#[overload(size)]
fn size(item: &dyn Shape) -> usize {
    item.sides()
}
#[overload(size)]
fn size(item: Box<dyn Shape>) -> usize {
    item.sides() * 10
}
#[overload(size)]
fn size(item: Arc<dyn Shape + Send + Sync>) -> usize {
    item.sides() * 100
}
#[overload(size)]
fn size(item: &mut Vec<char>) -> usize {
    item.push('a');
    item.len()
}
#[overload(size)]
fn size<T: Copy + Into<usize>>(item: &[T]) -> usize {
    item[0].into()
}
#[overload(size)]
fn size(item: *const u64) -> usize {
    item.is_null().into()
}

#[test]
fn arguments_are_dereferenced_and_unsized() {
    let mut text = String::from("ab");
    assert_eq!(
        [call!(size(&&"ab")), call!(size(&Cow::from("ab"))), call!(size(&mut text))],
        [2; 3]
    );
    assert_eq!([call!(size(&Rc::new(vec![7_u8]))), call!(size(item = &Box::new([7_u8])))], [7; 2]);
    assert_eq!([call!(size(&Triangle)), call!(size(item = &mut Triangle))], [3; 2]);
    assert_eq!([call!(size(Box::new(Triangle))), call!(size(Arc::new(Triangle)))], [30, 300]);
    assert_eq!(call!(size(std::ptr::null_mut::<u64>())), 1);
}

#[test]
fn a_mutable_reference_in_a_variable_or_a_field_is_reborrowed() {
    let holder = (&mut Vec::new(), ());
    assert_eq!([call!(size(holder.0)), call!(size(item = holder.0))], [1, 2]);
    let letters = holder.0;
    assert_eq!([call!(size(letters)), call!(size(letters))], [3, 4]);
}

#[overload]
fn pair(first: u8, second: u8) -> [u8; 2] {
    [first, second]
}
#[overload(pair)]
fn pair(first: impl Fn() -> u8, second: u8) -> [u8; 2] {
    [first(), second]
}

#[test]
fn an_argument_does_not_see_the_side_effect_of_a_later_one() {
    fn bump(count: &mut u8) -> u8 {
        *count += 1;
        *count
    }
    let mut count = 0;
    assert_eq!(call!(pair(count, bump(&mut count))), [0, 1]);
    assert_eq!(call!(pair(move || count, bump(&mut count))), [1, 2]);
}

#[test]
fn a_packed_field_and_a_generic_function_are_arguments_like_any_other() {
    #[repr(C, packed)]
    struct Packed(u8, u64);
    #[overload]
    fn apply(value: u64, step: impl Fn(u64) -> u64) -> u64 {
        step(value)
    }
    use std::convert::identity;
    let packed = Packed(0, 7);
    assert_eq!(call!(apply(packed.1, identity)) + u64::from(packed.0), 7);
}

type Callback = fn(&str) -> usize;

#[overload]
mod expecting {
    use super::{Callback, Display};

    pub fn show(_: u8, item: Option<&dyn Display>) -> String {
        item.map(ToString::to_string).unwrap_or_default()
    }
    pub fn show(_: char, step: Box<dyn Fn(&str) -> usize>) -> String {
        step("ab").to_string()
    }
    pub fn show(_: bool, step: Callback) -> String {
        step("abc").to_string()
    }
}

#[test]
fn once_earlier_arguments_leave_one_overload_its_types_are_expected() {
    use expecting::show;
    assert_eq!(call!(show(0, Some(&1))), "1");
    assert_eq!(call!(show('a', Box::new(|text| text.len()))), "2");
    assert_eq!([call!(show(true, |text| text.len() * 2)), call!(show(true, str::len))], ["6", "3"]);
}

struct Row(Vec<&'static str>);

#[overload]
impl Row {
    fn get<T: FromStr>(&self, at: usize) -> Option<T> {
        self.0[at].parse().ok()
    }
    fn get<T: FromStr>(&self, prefix: &str) -> Option<T> {
        self.0.iter().find_map(|cell| cell.strip_prefix(prefix)?.parse().ok())
    }

    fn keep(&mut self, cell: &str) {
        self.0.retain(|each| *each == cell);
    }
    fn keep(&mut self, mut test: impl FnMut(&str) -> bool) {
        self.0.retain(|each| test(each));
    }
    fn keep(&mut self, mut test: impl FnMut(usize, &str) -> bool) {
        let mut positions = 0..;
        self.0.retain(|each| test(positions.next().unwrap(), each));
    }

    fn cells(&self, skip: usize) -> Vec<&str> {
        self.0[skip..].to_vec()
    }
    fn cells(&self, separator: char) -> impl Display + use<> {
        self.0.join(&separator.to_string())
    }
    fn cells(&self, (): ()) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.0.iter().copied()
    }
    async fn cells(&self, _: bool) -> impl Display {
        self.0.len()
    }
}

#[test]
fn a_closure_chooses_by_its_number_of_parameters_and_is_inferred() {
    let mut row = Row(vec!["a", "bb", "cc", "dd"]);
    call!(row.keep(|cell| cell.len() == 2));
    call!(row.keep(test = |at, cell| at.pow(2) > 0 && !cell.is_empty()));
    assert_eq!(row.0, ["cc", "dd"]);
}

#[overload]
fn bytes<T>(count: usize) -> usize {
    size_of::<T>() * count
}
#[overload(bytes)]
fn bytes<T>(text: &str) -> usize {
    size_of::<T>() + text.len()
}
#[overload]
fn flag<const SET: bool>() -> bool {
    SET
}

#[test]
fn each_overload_takes_a_turbofish() {
    let row = Row(vec!["1", "x=2.5"]);
    assert_eq!((call!(row.get::<u8>(0)), call!(row.get::<f32>("x="))), (Some(1), Some(2.5)));

    assert_eq!(call!(row.get::<i8>(at = 0)), Some(1));
    assert_eq!(
        [bytes::<u16>(2), call!(bytes::<u32>("a")), call!(bytes::<u8>(text = "a"))],
        [4, 5, 2]
    );
    assert!(call!(flag::<true>()));
}

#[tokio::test]
async fn each_overload_returns_any_impl_trait() {
    let row = Row(vec!["a", "b"]);
    assert_eq!(row.cells(1), ["b"]);
    assert!(call!(row.cells(())).rev().eq(["b", "a"]));
    assert_eq!(call!(row.cells(true)).await.to_string(), "2");
    let outlives_the_row = call!(row.cells('-'));
    drop(row);
    assert_eq!(outlives_the_row.to_string(), "a-b");
}

#[overload]
fn read(value: u8) -> u8 {
    value
}
#[overload(read)]
#[must_use]
fn read(value: char) -> char {
    value
}
#[overload(read)]
#[deprecated]
fn read(value: bool) -> bool {
    value
}
#[overload(read)]
unsafe fn read(pointer: *const u8) -> u8 {
    // SAFETY: the caller's promise.
    unsafe { *pointer }
}
#[overload(read)]
unsafe fn read<T>(pointer: *const u8, index: usize) -> u8 {
    // SAFETY: the caller's promise.
    unsafe { *pointer.add(index * size_of::<T>()) }
}

#[test]
#[deny(unused_unsafe)]
fn each_overload_has_its_own_lints_and_unsafe() {
    call!(read(1));
    #[expect(unused_must_use)]
    {
        call!(read('a'));
    }
    #[expect(deprecated)]
    let flag = call!(read(true));
    let bytes = [1_u8, 2, 3];
    // SAFETY: both bytes are in `bytes`.
    let loaded =
        (unsafe { call!(read(bytes.as_ptr())) }, unsafe { call!(read::<u16>(bytes.as_ptr(), 1)) });
    assert_eq!((flag, loaded), (true, (1, 3)));
}

#[test]
fn shared_and_exclusive_receivers_mix() {
    struct Cell(u8);
    #[overload]
    impl Cell {
        fn at(&self, _key: u8) -> &u8 {
            &self.0
        }
        fn at(&mut self, _key: char) -> &mut u8 {
            &mut self.0
        }
    }
    let mut cell = Cell(1);
    *call!(cell.at(key = 'a')) += 1;
    assert_eq!(*call!(cell.at(0)), 2);
}
