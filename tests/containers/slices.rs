//! `Slice` beyond the grid of CPython's results.

use overload_runtime::{Slice, SliceError, slice};
use std::collections::{BTreeMap, HashSet, VecDeque};

#[test]
fn a_zero_step_is_an_error() {
    let error = Slice::new(Some(1), None, Some(0)).unwrap_err();
    assert_eq!(error, SliceError::ZeroStep);
    let error: Box<dyn std::error::Error> = error.into();
    assert_eq!(error.to_string(), "the step of a slice cannot be zero");
}

#[test]
fn displays_as_python_writes_it() {
    let slices = [slice![:], slice![1:], slice![:-1], slice![::-1], slice![1:2:3], slice![0::1]];
    assert_eq!(slices.map(|slice| slice.to_string()), [":", "1:", ":-1", "::-1", "1:2:3", "0::1"]);
    assert_eq!(format!("{:?}", slice![:-1]), "slice(None, -1, None)");
    assert_eq!(format!("[{:>6}]", slice![1:2]), "[   1:2]");
    let min = isize::MIN;
    assert_eq!(slice![min:min:min].to_string(), format!("{min}:{min}:{min}"));
}

#[test]
fn compares_and_hashes_by_its_parts() {
    let slices = [slice![:], slice![::], Slice::default(), slice![0:], slice![::1]];
    assert_eq!(HashSet::from(slices).len(), 3);
}

#[test]
#[expect(clippy::reversed_empty_ranges)]
fn converts_the_standard_ranges() {
    assert_eq!(Slice::from(1..3), slice![1:3]);
    assert_eq!(Slice::from(1..-1), slice![1:-1]);
    assert_eq!(Slice::from(2_usize..), slice![2:]);
    assert_eq!(Slice::from(..-2_isize), slice![:-2]);
    assert_eq!(Slice::from(..), slice![:]);
    assert_eq!(Slice::from(1_u8..=255), slice![1:256]);
    assert_eq!(Slice::from(-3..=-2), slice![-3:-1]);
    assert_eq!(Slice::from(-3..=-1), slice![-3:]);
    assert_eq!(Slice::from(..=-1), slice![:]);
    assert_eq!(Slice::from(..=usize::MAX), slice![:isize::MAX]);
    assert_eq!(Slice::from(i128::MIN..=i128::MAX), slice![isize::MIN:isize::MAX]);
}

#[test]
fn a_used_up_range_selects_nothing() {
    let mut range = 1..=2;
    range.by_ref().for_each(drop);
    assert_eq!(Slice::from(range).positions(5).len(), 0);
}

#[test]
fn nothing_overflows_at_the_greatest_length() {
    let (len, half) = (usize::MAX, isize::MAX.unsigned_abs());
    assert_eq!(slice![:].positions(len).len(), len);
    assert_eq!(slice![::-1].positions(len).nth(len - 1), Some(0));
    assert!(slice![-2:].positions(len).eq([len - 2, len - 1]));
    assert!(slice![::isize::MAX].positions(len).eq([0, half, 2 * half]));
    assert!(slice![::isize::MIN].positions(len).eq([len - 1, half - 1]));
    assert_eq!(slice![isize::MAX::-1].positions(len).len(), half + 1);
    assert_eq!(slice![isize::MIN:].range(len), Some(half..len));
    assert_eq!(slice![::-1].indices(half + 1), (isize::MAX, -1, -1));
    assert_eq!(slice![:].indices(len), (0, isize::MAX, 1));
    assert_eq!(Slice::position(isize::MIN, len), Ok(half));
    assert_eq!(slice![1::2].apply(&[(); usize::MAX]).len(), half);
}

#[test]
fn borrows_the_items_themselves() {
    let items = [String::from("a"), String::from("b")];
    assert!(std::ptr::eq(slice![::-1].apply(&items).next().unwrap(), &items[1]));

    let mut cells = [1, 2, 3, 4, 5];
    let mut ends = slice![::4].apply(&mut cells[..]);
    std::mem::swap(ends.next().unwrap(), ends.next_back().unwrap());
    assert_eq!(cells, [5, 2, 3, 4, 1]);
}

#[test]
fn applies_to_other_sequences_and_to_its_own_result() {
    assert!(slice![-2:].apply(VecDeque::from([1, 2, 3])).eq([2, 3]));
    assert!(slice![::-2].apply(BTreeMap::from([(1, 'a'), (2, 'b')]).values()).eq(&['b']));
    assert!(slice![::-2].apply(slice![1::3].apply(0..20)).eq([19, 13, 7, 1]));
}

#[test]
fn any_mix_of_steps_from_both_ends_agrees_with_a_vec() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..5_000 {
        let mut part = |limit: isize| random.bool().then(|| random.isize(-limit..limit));
        let Ok(slice) = Slice::new(part(45), part(45), part(6)) else { continue };
        let mut ours = slice.positions(random.usize(..40));
        let mut model = ours.clone().collect::<Vec<_>>().into_iter();
        for _ in 0..8 {
            let n = if random.u8(..20) == 0 { usize::MAX } else { random.usize(..3) };
            if random.bool() {
                assert_eq!(ours.nth(n), model.nth(n), "{slice}");
            } else {
                assert_eq!(ours.nth_back(n), model.nth_back(n), "{slice}");
            }
            assert_eq!((ours.len(), ours.clone().count()), (model.len(), model.len()), "{slice}");
            assert_eq!(ours.clone().last(), model.as_slice().last().copied(), "{slice}");
        }
    }
}
