//! `#[variadic]`.

use overload_runtime::{call, decorators::retry, overload, wraps};
use std::fmt::Display;

#[overload(dyn)]
fn sum(first: i64, #[variadic] rest: &[i64]) -> i64 {
    first + rest.iter().sum::<i64>()
}
#[overload(dyn sum)]
fn sum(_: i64, _: i64) -> i64 {
    -1
}
#[overload(dyn sum)]
fn sum(first: &str, #[variadic] rest: Vec<&str>) -> String {
    [vec![first], rest].concat().concat()
}

#[test]
fn a_tail_takes_the_remaining_arguments_and_gives_way_to_a_fixed_overload() {
    assert_eq!([sum(1), call!(sum(1)), call!(sum(1, 2)), call!(sum(1, 2, 3))], [1, 1, -1, 6]);
    assert_eq!(call!(sum(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1)), 16);
    assert_eq!([sum("a"), call!(sum("a", &String::from("b"), "c"))], ["a", "abc"]);
}

#[test]
fn apply_collects_the_tail() {
    assert_eq!(sum::apply(&[&1_i64]).unwrap().downcast_ref(), Some(&1_i64));
    assert_eq!(sum::apply(&[&1_i64, &2_i64, &3_i64]).unwrap().downcast_ref(), Some(&6_i64));
    let joined = sum::apply(&[&"a", &String::from("b"), &"c"]).unwrap();
    assert_eq!(joined.downcast_ref::<String>().unwrap(), "abc");
    assert!(sum::apply(&[&1_i64, &2_i64, &"c"]).is_err());
}

#[overload]
fn print(
    #[variadic] items: &[&dyn Display],
    separator: &str,
    #[default(items.len())] count: usize,
) -> String {
    items.iter().take(count).map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

#[overload]
fn largest<T: Ord>(#[variadic] items: Vec<T>) -> Option<T> {
    items.into_iter().max()
}

#[test]
fn parameters_after_the_tail_take_keywords() {
    assert_eq!(call!(print(&1, &'a', separator = "-")), "1-a");
    assert_eq!(call!(print(&1, &2, &3, count = 2, separator = "")), "12");
    assert_eq!(call!(print(separator = "-")), "");
    assert_eq!((call!(largest('a', 'c', 'b')), call!(largest::<u8>())), (Some('c'), None));
}

struct Path(Vec<String>);

#[overload]
impl Path {
    fn new(#[variadic] parts: &[&str]) -> Self {
        Self(parts.iter().map(ToString::to_string).collect())
    }

    fn push(&mut self, index: usize) {
        self.0.push(format!("#{index}"));
    }
    fn push(&mut self, first: &str, #[variadic] others: &[&str]) {
        self.0.push([&[first], others].concat().join("."));
    }

    #[wraps(retry(2))]
    async fn pick(&self, #[variadic] positions: &[usize]) -> Result<String, ()> {
        tokio::task::yield_now().await;
        positions.iter().map(|&at| self.0.get(at).cloned().ok_or(())).collect()
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn methods_have_tails_also_when_async_or_wrapped() {
    assert!(Path::new().0.is_empty());
    let mut path = call!(Path::new("a", "b"));
    path.push(1);
    path.push("c");
    call!(path.push("d", "e"));
    let task = tokio::spawn(async move { call!(path.pick(4, 3, 2, 0)).await });
    assert_eq!(task.await.unwrap().unwrap(), "d.ec#1a");
}

#[test]
fn the_items_may_be_impl_trait() {
    #[overload]
    fn joined(#[variadic] parts: Vec<impl Into<String>>) -> String {
        parts.into_iter().map(Into::into).collect()
    }
    struct Line;
    #[overload]
    impl Line {
        fn width(&self, margin: usize, #[variadic] parts: &[impl Display]) -> usize {
            margin + parts.iter().map(|part| part.to_string().len()).sum::<usize>()
        }
    }
    assert_eq!((call!(joined("a", "b")).as_str(), call!(Line.width(1, 10, 200))), ("ab", 6));
}

#[test]
fn the_name_of_the_tail_takes_a_whole_slice_or_vector() {
    let numbers = vec![1; 20];
    assert_eq!([call!(sum(1, rest = &numbers)), call!(sum(rest = &[2], first = 1))], [21, 3]);
    assert_eq!(call!(sum("a", rest = vec!["b", "c"])), "abc");
    assert_eq!(call!(print(items = &[&1, &'a'], separator = "+")), "1+a");
    assert_eq!(call!(largest(items = numbers)), Some(1));
}

#[tokio::test]
async fn a_method_hands_its_tail_on() {
    #[overload]
    trait Descend {
        fn descend(&mut self, first: &str, #[variadic] others: &[&str]);
    }
    #[overload]
    impl Descend for Path {
        fn descend(&mut self, first: &str, others: &[&str]) {
            call!(self.push(first, others = others));
        }
    }
    let mut path = call!(Path::new(parts = &["a"]));
    let object: &mut dyn Descend = &mut path;
    call!(object.descend("b", others = &["c"]));
    assert_eq!(call!(path.pick(positions = &[1, 0])).await.unwrap(), "b.ca");
}

#[test]
fn a_whole_tail_gives_way_to_a_fixed_parameter_of_its_name() {
    #[overload]
    fn count(#[variadic] items: &[u8]) -> usize {
        items.len()
    }
    #[overload(count)]
    fn count(items: &[u8]) -> String {
        items.len().to_string()
    }
    assert_eq!(call!(count(items = &[1, 2])), "2");
}
