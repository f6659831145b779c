//! Slices and `#[delegate]` together with overloading, dispatch and decorators.

use overload_runtime::{
    Call, Slice, call, class, decorator, delegate, overload, register, singledispatch, slice, wraps,
};
use std::any::Any;
use std::ops::{Index, IndexMut};

struct Letters(String);

impl Letters {
    #[singledispatch]
    fn item(&self, _key: &dyn Any) -> Option<String> {
        None
    }

    #[register(Letters::item)]
    fn by_index(&self, index: &isize) -> Option<String> {
        let position = Slice::position(*index, self.0.chars().count()).ok()?;
        self.0.chars().nth(position).map(String::from)
    }

    #[register(Letters::item)]
    fn by_slice(&self, slice: &Slice) -> Option<String> {
        Some(slice.chars(&self.0).collect())
    }
}

#[overload]
impl Letters {
    fn find(&self, letter: char) -> Option<usize> {
        self.0.find(letter)
    }
    fn find(&self, slice: Slice) -> String {
        slice.chars(&self.0).collect()
    }
}

#[test]
fn a_slice_is_a_run_time_dispatch_key() {
    let letters = Letters("abcd".into());
    let keys: [Box<dyn Any>; 4] =
        [Box::new(slice![::-2]), Box::new(-1_isize), Box::new(Slice::from(..2)), Box::new('a')];
    let items = keys.map(|key| letters.item(&*key));
    assert_eq!(items.each_ref().map(Option::as_deref), [Some("db"), Some("d"), Some("ab"), None]);
}

#[test]
fn a_slice_chooses_an_overload_at_run_time() {
    #[overload(dyn)]
    fn pick(text: &str, slice: Slice) -> String {
        slice.chars(text).collect()
    }
    #[overload(dyn pick)]
    fn pick(text: &str, count: usize) -> String {
        pick(text, slice![:count])
    }
    let picked =
        |key: &dyn Any| *pick::apply(&[&"abc", key]).unwrap().downcast::<String>().unwrap();
    assert_eq!([picked(&slice![::-1]), picked(&2_usize)], ["cba", "ab"]);
}

#[test]
fn forwards_to_a_dispatcher_and_to_a_set_of_overloads() {
    struct Word(Letters);
    #[delegate(self.0)]
    #[overload]
    impl Word {
        fn item(&self, key: &dyn Any) -> Option<String>;
        fn find(&self, letter: char) -> Option<usize>;
        #[returns(|text| Self(Letters(text)))]
        fn find(&self, slice: Slice) -> Self;
    }
    let word = Word(Letters("abc".into()));
    assert_eq!(word.find(slice![1:]).find('c'), Some(1));
    assert_eq!(word.item(&slice![:1]).unwrap(), "a");
}

#[test]
fn overload_may_also_stand_above() {
    struct Word(Letters);
    #[overload]
    #[delegate(self.0)]
    impl Word {
        fn find(&self, letter: char) -> Option<usize>;
        fn find(&self, slice: Slice) -> String;
        #[delegate(self.0.0)]
        fn find(&self, text: &str) -> Option<usize>;
    }
    let word = Word(Letters("abc".into()));
    assert_eq!((word.find('b'), word.find(slice![1:])), (Some(1), "bc".into()));
    assert_eq!(word.find("c"), Some(2));
}

#[test]
fn the_fallback_of_a_dispatcher_can_be_forwarded() {
    struct Word(Letters);
    impl Word {
        #[singledispatch]
        #[delegate(self.0)]
        fn item(&self, key: &dyn Any) -> Option<String>;

        #[register(Word::item)]
        fn by_letter(&self, letter: &char) -> Option<String> {
            Some(self.0.0.matches(*letter).collect())
        }
    }
    let word = Word(Letters("aba".into()));
    assert_eq!([word.item(&'a').unwrap(), word.item(&slice![1:]).unwrap()], ["aa", "ba"]);
}

#[test]
fn a_forwarded_method_may_add_defaults() {
    struct Cells(Vec<usize>);
    #[delegate(self.0)]
    #[overload]
    impl Cells {
        fn resize(&mut self, len: usize, #[default(len * 10)] value: usize);
    }
    let mut cells = Cells(Vec::new());
    cells.resize(1);
    call!(cells.resize(2, value = 7));
    assert_eq!(cells.0, [10, 7]);
}

#[test]
fn forwards_overloaded_indexing() {
    struct Cells(Vec<u8>);
    #[delegate(self.0)]
    #[overload]
    impl Index for Cells {
        fn index(&self, position: usize) -> &u8;
        fn index(&self, range: std::ops::Range<usize>) -> &[u8];
    }
    #[overload]
    #[delegate(self.0)]
    impl IndexMut for Cells {
        fn index_mut(&mut self, position: usize) -> &mut u8;
        fn index_mut(&mut self, range: std::ops::Range<usize>) -> &mut [u8];
    }
    let mut cells = Cells(vec![1, 2, 3]);
    cells[0] = 9;
    cells[1..3].reverse();
    assert_eq!((cells[0], &cells[1..3]), (9, &[3, 2][..]));
}

#[decorator]
fn doubled<S, A>(call: Call<S, A, usize>) -> usize {
    call.proceed() * 2
}

#[test]
fn a_forwarded_method_can_be_decorated() {
    struct Text(String);
    #[delegate(self.0)]
    impl Text {
        #[wraps(doubled)]
        fn len(&self) -> usize;
        #[wraps(doubled)]
        #[returns(Option::unwrap_or_default)]
        #[delegate(self.0.trim())]
        fn find(&self, letter: char) -> usize;
    }
    #[delegate(self.0)]
    #[wraps(doubled)]
    impl Text {
        #[returns(Option::unwrap_or_default)]
        fn rfind(&self, letter: char) -> usize;
    }
    let text = Text(" ab".into());
    assert_eq!((text.len(), text.find('b'), text.rfind('b')), (6, 2, 4));
}

#[test]
fn decorators_may_also_stand_above() {
    struct Text(String);
    #[wraps(doubled)]
    #[delegate(self.0)]
    impl Text {
        #[returns(Option::unwrap_or_default)]
        fn rfind(&self, letter: char) -> usize;
    }
    impl Text {
        #[wraps(doubled)]
        #[delegate(self.0)]
        fn len(&self) -> usize;
    }
    let text = Text(" ab".into());
    assert_eq!((text.len(), text.rfind('b')), (6, 4));
}

#[test]
fn a_forwarded_impl_joins_the_hierarchy() {
    #[class]
    trait Named: Any {
        fn name(&self) -> &str;
    }
    #[class]
    impl Named for Letters {
        fn name(&self) -> &str {
            &self.0
        }
    }
    struct Below(Letters);
    struct Above(Box<dyn Named>);
    #[delegate(self.0)]
    #[class]
    impl Named for Below {
        fn name(&self) -> &str;
    }
    #[class]
    #[delegate(self.0)]
    impl Named for Above {
        fn name(&self) -> &str;
    }
    #[singledispatch]
    fn label(_value: &dyn Any) -> String;
    #[register(label)]
    fn label_named(value: &dyn Named) -> String {
        value.name().into()
    }
    let below = Below(Letters("a".into()));
    assert_eq!(label(&below), "a");
    assert_eq!(label(&Above(Box::new(below))), "a");
}

#[test]
fn the_methods_of_the_wrapper_win_over_those_of_its_base() {
    #[class]
    struct Sorted<T>(#[base(deref)] Vec<T>);
    #[delegate(self.0)]
    impl<T: Ord> Sorted<T> {
        #[returns(Self)]
        fn split_off(&mut self, at: usize) -> Self;
        fn push(&mut self, item: T) {
            let position = self.partition_point(|other| *other < item);
            self.insert(position, item);
        }
    }
    let mut sorted = Sorted(vec![1, 5]);
    sorted.push(3);
    let Sorted(tail) = sorted.split_off(1);
    assert_eq!((sorted.len(), tail), (1, vec![3, 5]));
}
