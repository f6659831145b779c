//! `#[delegate]` on inherent impls and single methods: targets, and `#[returns]`.

use overload_runtime::delegate;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::sync::Mutex;

#[derive(Debug, PartialEq)]
struct Name(String);

#[derive(Debug, PartialEq)]
struct Label {
    text: String,
}

#[test]
fn fills_in_only_what_has_no_body() {
    struct Stack(Vec<u8>);
    #[delegate(self.0)]
    impl Stack {
        const LIMIT: usize = 2;
        fn push(&mut self, item: u8);
        fn pop(&mut self) -> Option<u8>;
        fn len(&self) -> usize {
            self.0.len().min(Self::LIMIT)
        }
    }
    let mut stack = Stack(vec![1, 2, 3]);
    stack.push(4);
    assert_eq!((stack.len(), stack.pop()), (2, Some(4)));
}

#[test]
fn the_target_is_any_expression_on_self() {
    struct Parts {
        label: Label,
        cell: RefCell<Vec<u8>>,
        lock: Mutex<Vec<u8>>,
        rows: [Vec<u8>; 2],
        number: Box<i32>,
    }
    #[delegate(self.label.text)]
    impl Parts {
        fn len(&self) -> usize;
        #[delegate(self.cell.borrow_mut())]
        fn push(&self, item: u8);
        #[delegate(self.lock.lock().unwrap())]
        fn pop(&self) -> Option<u8>;
        #[delegate(self.rows[1])]
        fn first(&self) -> Option<&u8>;
        #[delegate(*self.number - 10)]
        fn abs(&self) -> i32;
        #[delegate(self::label_text(self))]
        fn trim(&self) -> &str;
    }
    impl AsRef<Label> for Parts {
        fn as_ref(&self) -> &Label {
            &self.label
        }
    }
    let parts = Parts {
        label: Label { text: " a ".into() },
        cell: RefCell::default(),
        lock: Mutex::new(vec![5]),
        rows: [vec![], vec![7]],
        number: Box::new(3),
    };
    parts.push(1);
    assert_eq!((parts.len(), parts.pop(), parts.first()), (3, Some(5), Some(&7)));
    assert_eq!((parts.abs(), parts.trim(), parts.cell.take()), (7, "a", vec![1]));
}

fn label_text(owner: &impl AsRef<Label>) -> &str {
    &owner.as_ref().text
}

#[test]
fn returns_takes_constructors_functions_and_closures() {
    #[delegate(self.0)]
    impl Name {
        #[returns(Self)]
        fn repeat(&self, count: usize) -> Self;
        #[returns(Some)]
        fn len(&self) -> Option<usize>;
        #[returns(Self::from_text)]
        fn trim(&self) -> Self;
        #[returns(Into::into)]
        fn as_str(&self) -> Box<str>;
        #[returns(|rest| rest.map(Self::from_text))]
        fn strip_prefix(&self, prefix: char) -> Option<Self>;
        #[returns(|found| found.unwrap_or(self.0.len()))]
        fn find(&self, letter: char) -> usize;
        #[returns(Self)]
        #[delegate(self.0.trim())]
        fn to_uppercase(&self) -> Self;

        fn from_text(text: &str) -> Self {
            Self(text.into())
        }
    }
    let name = Name(" a".into());
    assert_eq!([name.repeat(2), name.trim()], [" a a", "a"].map(Name::from_text));
    assert_eq!((name.len(), name.as_str(), name.find('z')), (Some(2), " a".into(), 2));
    assert_eq!(name.strip_prefix(' '), Some(Name("a".into())));
    assert_eq!(name.to_uppercase(), Name("A".into()));
}

#[test]
fn returns_self_builds_a_struct_with_a_named_field() {
    #[delegate(self.text)]
    impl Label {
        #[returns(Self)]
        fn to_lowercase(&self) -> Self;
    }
    assert_eq!(Label { text: "A".into() }.to_lowercase(), Label { text: "a".into() });
}

#[test]
fn returning_the_receiver_chains_calls() {
    struct Builder(Vec<u8>);
    #[delegate(self.0)]
    impl Builder {
        #[returns(self)]
        fn push(&mut self, item: u8) -> &mut Self;
        #[returns(self)]
        fn reverse(mut self) -> Self;
    }
    let mut builder = Builder(Vec::new());
    builder.push(1).push(2);
    assert_eq!(builder.reverse().0, [2, 1]);
}

#[test]
fn another_wrapper_is_replaced_by_its_target() {
    struct Tags(BTreeSet<u8>);
    #[delegate(self.0)]
    impl Tags {
        fn is_subset(&self, other: &Self) -> bool;
        fn append(&mut self, other: &mut Self);
        fn extend(&mut self, other: Self);
    }
    let (mut tags, mut more) = (Tags([1].into()), Tags([1, 2].into()));
    assert!(tags.is_subset(&more) && !more.is_subset(&tags));
    tags.append(&mut more);
    tags.extend(Tags([3].into()));
    assert_eq!((tags.0, more.0), ([1, 2, 3].into(), [].into()));
}

#[test]
fn a_wrapper_written_by_name_passes_as_it_is() {
    struct Node(Vec<Node>);
    #[delegate(self.0)]
    impl Node {
        fn push(&mut self, child: Node);
        fn remove(&mut self, position: usize) -> Node;
    }
    let mut root = Node(Vec::new());
    root.push(Node(vec![Node(Vec::new())]));
    assert_eq!(root.remove(0).0.len(), 1);
}

#[test]
fn stands_on_one_method_of_an_impl_or_a_trait() {
    trait Measured {
        fn text(&self) -> &str;
        fn capacity(&self) -> usize;
        #[delegate(self.text())]
        fn len(&self) -> usize;
    }
    impl Measured for Label {
        fn text(&self) -> &str {
            &self.text
        }
        #[delegate(self.text)]
        fn capacity(&self) -> usize;
    }
    let label = Label { text: "abc".into() };
    assert_eq!((label.len(), label.capacity()), (3, label.text.capacity()));
}
