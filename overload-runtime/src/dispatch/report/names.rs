//! What messages call a class.

use crate::dispatch::hierarchy::{Class, Map};
use std::collections::HashMap;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

pub const UNNAMED: &str = "{unnamed type}";

/// Names without their module paths, except where two classes would then look alike.
#[derive(Clone)]
pub struct Names {
    shared: Arc<ShortNames>,
    /// The few that one message adds, which spares it a copy of the others.
    added: ShortNames,
}

#[derive(Clone, Default)]
struct ShortNames {
    by_class: Map<Class, String>,
    /// How many classes have each name.
    counts: HashMap<String, usize>,
}

impl ShortNames {
    fn add(&mut self, class: Class) {
        let class = with_common_name(class);
        if let Some(name) = class.name.filter(|_| !self.by_class.contains_key(&class)) {
            let short = shorten(name);
            *self.counts.entry(short.clone()).or_default() += 1;
            self.by_class.insert(class, short);
        }
    }
}

impl Names {
    pub fn new(classes: impl IntoIterator<Item = Class>) -> Self {
        let mut shared = ShortNames::default();
        classes.into_iter().for_each(|class| shared.add(class));
        Self { shared: Arc::new(shared), added: ShortNames::default() }
    }

    pub fn add(&mut self, class: Class) {
        if !self.shared.by_class.contains_key(&class) {
            self.added.add(class);
        }
    }

    pub fn of(&self, class: Class) -> &str {
        let tables = [&*self.shared, &self.added];
        let Some((class, short)) = tables.iter().find_map(|it| it.by_class.get_key_value(&class))
        else {
            return full_name(class);
        };
        let alike: usize = tables.iter().filter_map(|it| it.counts.get(short)).sum();
        if alike == 1 { short } else { full_name(*class) }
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
