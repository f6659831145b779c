//! Sets of free functions.

use overload_runtime::{call, overload};
use std::fmt::Display;
use std::str::FromStr;

#[overload]
fn add(a: i64, b: i64) -> i64 {
    a + b
}

#[overload(add)]
fn add(a: &str, b: &str) -> String {
    format!("{a}{b}")
}

#[overload(add)]
fn add(a: i64, b: i64, c: i64) -> i64 {
    add(add(a, b), c)
}

#[overload(add)]
fn add() -> u8 {
    0
}

#[test]
fn types_and_number_of_arguments_choose_the_overload() {
    assert_eq!(add(1, 2), 3);
    assert_eq!(add("a", "b"), "ab");
    assert_eq!(call!(add(1, 2)), 3);
    assert_eq!(call!(add(1, 2, 3)), 6);
    assert_eq!(call!(add()), 0);
}

#[test]
fn a_literal_takes_the_one_type_that_fits() {
    assert_eq!(add(1 << 40, 2).pow(1), (1 << 40) + 2);
    assert_eq!(add(1, "7".parse().unwrap()), 8);
}

#[test]
fn a_set_is_a_function_value() {
    assert_eq!([1_i64, 2, 3].into_iter().reduce(add), Some(6));
    let pointer: fn(i64, i64) -> i64 = add;
    assert_eq!(pointer(2, 3), 5);
}

#[overload]
mod sequences {
    pub fn first<T>(items: &[T]) -> Option<&T> {
        items.first()
    }
    pub fn first(text: &str) -> Option<char> {
        text.chars().next()
    }

    pub fn put(target: &mut Vec<u8>, byte: u8) {
        target.push(byte);
    }
    pub fn put(target: &mut Vec<u8>, text: &str) {
        target.extend(text.bytes());
    }
    pub fn put(target: &mut [u8], (position, byte): (usize, u8)) {
        target[position] = byte;
    }

    pub fn untouched(text: &str) -> usize {
        text.len()
    }

    #[overload(super::add)]
    fn add(a: char, b: char) -> String {
        String::from_iter([a, b])
    }
}

#[test]
fn owned_strings_vectors_and_arrays_reach_their_slices() {
    let (text, numbers) = (String::from("xy"), vec![4, 5]);
    assert_eq!(sequences::first(&text), Some('x'));
    assert_eq!(sequences::first(&numbers), Some(&4));
    assert_eq!(sequences::first(&[1.5, 2.5]), Some(&1.5));
    assert_eq!(sequences::first(&numbers[1..]), Some(&5));
    assert_eq!(add(&text, "!"), "xy!");
    assert_eq!(add("!", &text), "!xy");
    assert_eq!(add(&text, &text), "xyxy");
}

#[test]
fn a_temporary_argument_lives_to_the_end_of_the_statement() {
    assert_eq!(call!(sequences::first(&Vec::from([7]))).copied(), Some(7));
}

#[test]
fn a_mutable_reference_is_reborrowed_where_a_modules_overloads_all_take_one() {
    let bytes = &mut Vec::new();
    sequences::put(bytes, 1);
    sequences::put(bytes, "a");
    sequences::put(bytes, (0, 9));
    assert_eq!(bytes, &[9, b'a']);
}

#[test]
fn a_module_keeps_its_other_functions_and_can_join_a_set_elsewhere() {
    let untouched: for<'a> fn(&'a str) -> usize = sequences::untouched;
    assert_eq!(untouched("abc"), 3);
    assert_eq!(add('a', 'b'), "ab");
}

struct Secret(u8);

#[overload]
fn show<T: Display>(value: T) -> String {
    format!("<{value}>")
}

#[overload(show)]
fn show(secret: Secret) -> String {
    "*".repeat(secret.0.into())
}

#[overload(show)]
fn show<const N: usize>(_: [u8; N], separator: impl Display) -> String {
    format!("{N}{separator}")
}

#[test]
fn a_blanket_overload_stands_beside_a_local_type_outside_its_bound() {
    assert_eq!(show(1.5), "<1.5>");
    assert_eq!(show(Secret(2)), "**");
    assert_eq!(call!(show([0; 3], '!')), "3!");
}

#[overload]
fn change<R>(number: i32, step: impl Fn(i32) -> R) -> R {
    step(number)
}

#[overload(change)]
fn change<F, R>(text: &str, step: F) -> Vec<R>
where
    F: FnMut(&str) -> R,
{
    text.split(' ').map(step).collect()
}

#[test]
fn a_closure_is_inferred_from_the_overload_that_the_other_arguments_choose() {
    assert_eq!(change(-2, |number| number.abs()), 2);
    assert_eq!(change("a bc", |word| word.len() + 1), [2, 3]);
}

#[overload]
fn read<T: FromStr>(text: &str) -> Option<T> {
    text.parse().ok()
}

#[overload(read)]
fn read<T: From<u8>>(byte: u8) -> T {
    byte.into()
}

#[test]
fn a_generic_result_is_inferred_from_its_use() {
    let (parsed, widened): (Option<f64>, u32) = (read("1.5"), read(7));
    assert_eq!((parsed, widened), (Some(1.5), 7));
}

#[overload]
fn parts(text: &str) -> impl Iterator<Item = &str> {
    text.split(',')
}

#[overload(parts)]
fn parts(mut number: u32) -> impl Iterator<Item = u32> + Send {
    std::iter::from_fn(move || (number > 0).then(|| (number % 10, number /= 10).0))
}

#[overload(parts)]
fn parts(reason: char) -> ! {
    panic!("{reason}")
}

#[test]
fn overloads_return_iterators_of_their_own() {
    assert_eq!(parts("a,b").collect::<Vec<_>>(), ["a", "b"]);
    let digits = parts(12);
    assert_eq!(std::thread::spawn(move || digits.sum::<u32>()).join().unwrap(), 3);
}

#[test]
#[should_panic(expected = "!")]
fn an_overload_can_diverge() {
    let _: u8 = parts('!');
}

#[overload]
unsafe fn load(pointer: *const u8) -> u8 {
    // SAFETY: the caller's promise.
    unsafe { *pointer }
}

#[overload(load)]
unsafe fn load(pointer: *const u8, offset: usize) -> u8 {
    // SAFETY: the caller's promise.
    unsafe { load(pointer.add(offset)) }
}

#[test]
#[deny(unused_unsafe)]
fn each_call_of_an_unsafe_set_needs_unsafe() {
    let bytes = [1_u8, 2];
    let pointer = bytes.as_ptr();
    // SAFETY: both bytes are in `bytes`.
    let loaded = (unsafe { load(pointer) }, unsafe { call!(load(pointer, 1)) });
    assert_eq!(loaded, (1, 2));
    // SAFETY: as above.
    assert_eq!(unsafe { call!(load(pointer, offset = 1)) }, 2);
}
