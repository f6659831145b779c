//! A stable sort for short lists. Each use of std's compiles some 60 functions in a user's clean build.

pub fn sort_by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) {
    for next in 1..items.len() {
        let own = key(&items[next]);
        let place = items[..next].partition_point(|earlier| key(earlier) <= own);
        for index in (place..next).rev() {
            items.swap(index, index + 1);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn items_with_equal_keys_keep_their_order() {
        let mut words = ["ccc", "b", "dd", "a", "", "aa"];
        super::sort_by_key(&mut words, |word| word.len());
        assert_eq!(words, ["", "b", "a", "dd", "aa", "ccc"]);
    }
}
