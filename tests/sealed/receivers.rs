//! `#[dispatch]` on `self`.

use overload_runtime::{
    call, class, multidispatch, next_method, register, singledispatch, try_call,
};
use std::fmt::Debug;

#[class]
#[derive(Debug, PartialEq)]
enum Token {
    Number(i32),
    Word(String),
    End,
}

#[multidispatch(sealed)]
impl Token {
    fn joins(#[dispatch] &self, #[dispatch] other: &Self, #[default(' ')] gap: char) -> String {
        format!("{self:?}{gap}{other:?}")
    }

    #[register(Self::joins, symmetric, when = *number > 0)]
    fn repeats(word: &String, number: &i32, gap: char) -> String {
        format!("{word}{gap}{number} for {}", next_method!())
    }

    #[singledispatch]
    fn text(#[dispatch] &self, prefix: &str) -> &str;

    #[register(Self::text)]
    fn text_of_word<'a>(word: &'a String, prefix: &str) -> &'a str {
        word.trim_start_matches(prefix)
    }

    #[register(Self::text, when = prefix.is_empty())]
    fn text_of_any<'a>(_: &'a Self, prefix: &str) -> &'a str {
        ""
    }

    #[register(Self::text)]
    fn text_of_others<'a>(_: &'a Self, _: &str) -> &'a str {
        "?"
    }

    #[singledispatch]
    fn bump(#[dispatch] &mut self) {
        *self = Self::End;
    }

    #[register(Self::bump)]
    fn bump_number(number: &mut i32) {
        *number += 1;
    }

    #[singledispatch]
    fn into_word(#[dispatch] mut self) -> Self {
        self.bump();
        self
    }

    #[register(Self::into_word, when = number < 10)]
    fn spell(number: i32) -> Self {
        Self::Word(number.to_string())
    }
}

#[test]
fn self_is_dispatched_beside_another_parameter() {
    let word = Token::Word("a".into());
    assert_eq!(Token::Number(2).joins(&word), r#"a 2 for Number(2) Word("a")"#);
    assert_eq!(call!(word.joins(&Token::End, gap = '+')), r#"Word("a")+End"#);
    assert_eq!(try_call!(Token::End.joins(&Token::End)).unwrap(), "End End");
}

#[test]
fn the_result_borrows_from_self() {
    let word = Token::Word("undo".into());
    let text = word.text(&String::from("un"));
    assert_eq!([text, Token::End.text(""), Token::End.text("un")], ["do", "", "?"]);
}

#[test]
fn self_may_be_unique_or_owned() {
    let tokens = [Token::Number(1), Token::Number(10), Token::Word("a".into())];
    assert_eq!(
        tokens.map(Token::into_word),
        [Token::Word("1".into()), Token::Number(11), Token::End]
    );
}

#[test]
fn a_generic_impl_of_a_trait_dispatches_on_self() {
    trait Describe {
        fn describe(&self) -> String;
    }
    struct Leaf<T>(T);
    #[class(skip)]
    #[derive(Debug)]
    enum Tree<T> {
        Leaf(Leaf<T>),
        Empty,
    }
    impl<T> Debug for Leaf<T> {
        fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
            formatter.write_str("leaf")
        }
    }
    #[singledispatch(sealed)]
    impl<T: Debug> Describe for Tree<T> {
        fn describe(#[dispatch] &self) -> String {
            format!("{self:?}")
        }

        #[register(Self::describe)]
        fn of_leaf(leaf: &Leaf<T>) -> String {
            format!("{:?}", leaf.0)
        }
    }
    assert_eq!([Tree::Leaf(Leaf(1)).describe(), Tree::<u8>::Empty.describe()], ["1", "Empty"]);
}
