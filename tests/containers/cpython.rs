//! Holds `Slice` against the table that `cpython.py` writes.

use overload_runtime::{Slice, SliceError};

/// One character of each width in UTF-8.
const LETTERS: [char; 5] = ['a', 'é', '語', '🦀', 'z'];

fn rows(kind: &str) -> impl Iterator<Item = Vec<&'static str>> {
    let lines = include_str!("cpython.txt").lines();
    lines.filter_map(move |line| Some(line.strip_prefix(kind)?.split_whitespace().collect()))
}

fn number(text: &str) -> Option<isize> {
    match text {
        "None" => None,
        "MIN" => Some(isize::MIN),
        "MAX" => Some(isize::MAX),
        _ => Some(text.parse().unwrap()),
    }
}

fn ends() -> Vec<Option<isize>> {
    rows("ends").flatten().map(number).collect()
}

fn check(slice: Slice, len: usize, outcome: &str) {
    let case = format!("[{slice}] of {len} items");
    let [start, stop, digits] = outcome.split(',').collect::<Vec<_>>()[..] else {
        panic!("{case}")
    };
    let step = slice.step().unwrap_or(1);
    assert_eq!(slice.indices(len), (start.parse().unwrap(), stop.parse().unwrap(), step), "{case}");

    let expected: Vec<_> = digits.bytes().map(|digit| usize::from(digit - b'0')).collect();
    assert_eq!(slice.positions(len).collect::<Vec<_>>(), expected, "{case}");
    assert_eq!(slice.positions(len).len(), expected.len(), "{case}");
    assert!(slice.positions(len).rev().eq(expected.iter().copied().rev()), "{case}");
    let range =
        slice.range(len).inspect(|range| assert!(LETTERS[..len].get(range.clone()).is_some()));
    assert_eq!(range.map(Vec::from_iter).as_ref(), (step == 1).then_some(&expected), "{case}");

    let mut items = LETTERS[..len].to_vec();
    let letters = || expected.iter().map(|&position| LETTERS[position]);
    assert!(slice.apply(&items).copied().eq(letters()), "{case}");
    assert!(slice.apply(&mut items).map(|letter| *letter).eq(letters()), "{case}");
    assert!(slice.chars(&String::from_iter(items)).eq(letters()), "{case}");
}

#[test]
fn slices_agree_on_the_whole_grid() {
    let (ends, mut cases) = (ends(), 0);
    for row in rows("slice") {
        let [len, step, letters, ref outcomes @ ..] = row[..] else { panic!("{row:?}") };
        let pairs = ends.iter().flat_map(|&start| ends.iter().map(move |&stop| (start, stop)));
        for ((start, stop), letter) in pairs.zip(letters.chars()) {
            let outcome = ('A'..='Z').chain('a'..='z').position(|each| each == letter).unwrap();
            let slice = Slice::new(start, stop, number(step)).unwrap();
            check(slice, len.parse().unwrap(), outcomes[outcome]);
            cases += 1;
        }
    }
    assert_eq!(cases, 29_160);
}

#[test]
fn single_indices_agree() {
    let mut cases = 0;
    for row in rows("index") {
        let len = row[0].parse().unwrap();
        for (index, digit) in ends().into_iter().flatten().zip(row[1].chars()) {
            let expected = digit.to_digit(10).map(|position| position as usize);
            let expected = expected.ok_or(SliceError::OutOfRange { index, len });
            assert_eq!(Slice::position(index, len), expected);
            cases += 1;
        }
    }
    assert_eq!(cases, 102);
}
