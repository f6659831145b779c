//! What messages call a class.

use crate::dispatch::hierarchy::{Class, Map, Set};
use std::collections::HashMap;
use std::string::{String, ToString};
use std::vec::Vec;

pub const UNNAMED: &str = "{unnamed type}";

/// Names without their module paths, except where two classes would then look alike.
pub struct Names(Map<Class, String>);

impl Names {
    pub fn new(classes: impl IntoIterator<Item = Class>) -> Self {
        let named = classes.into_iter().map(with_common_name).filter(|class| class.name.is_some());
        let mut by_short_name: HashMap<String, Vec<Class>> = HashMap::new();
        for class in named.collect::<Set<Class>>() {
            by_short_name.entry(shorten(full_name(class))).or_default().push(class);
        }
        let names = by_short_name.iter().flat_map(|(short, alike)| {
            let name =
                move |class: &Class| if alike.len() == 1 { short } else { full_name(*class) };
            alike.iter().map(move |class| (*class, name(class).to_string()))
        });
        Self(names.collect())
    }

    pub fn of(&self, class: Class) -> &str {
        self.0.get(&class).map_or(full_name(class), String::as_str)
    }

    pub fn list(&self, classes: impl IntoIterator<Item = Class>) -> String {
        classes.into_iter().map(|class| self.of(class)).collect::<Vec<_>>().join(", ")
    }
}

fn full_name(class: Class) -> &'static str {
    class.name.unwrap_or(UNNAMED)
}

/// `alloc::vec::Vec<a::B>` becomes `Vec<B>`.
fn shorten(name: &str) -> String {
    let mut short = String::new();
    let mut pieces = name.split("::").peekable();
    while let Some(piece) = pieces.next() {
        let in_path = |letter: char| letter.is_alphanumeric() || "_{}".contains(letter);
        short += if pieces.peek().is_some() { piece.trim_end_matches(in_path) } else { piece };
    }
    short
}

/// The types that need no registration to be named.
fn with_common_name(class: Class) -> Class {
    if class.name.is_some() {
        return class;
    }
    macro_rules! common {
        ($($ty:ty),*) => { [$(Class::of::<$ty>(), Class::of::<Vec<$ty>>(),)* Class::of::<()>()] };
    }
    let common = common!(
        bool, char, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize,
        String, &str
    );
    common.into_iter().find(|common| *common == class).unwrap_or(class)
}
