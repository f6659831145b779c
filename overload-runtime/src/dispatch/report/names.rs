//! What messages call a class or a method.

use super::draft::Draft;
use crate::dispatch::hierarchy::{Class, Map};
use crate::dispatch::resolution::{MethodEntry, MethodRole};
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

pub const UNNAMED: &str = "{unnamed type}";

/// Names without their module paths, except where two classes would then look alike.
#[derive(Clone)]
pub struct Names {
    /// The classes of a dispatcher, which all its messages share.
    shared: Arc<ShortNames>,
    /// The few that one message adds. Keeping them apart spares it a copy of the others.
    added: ShortNames,
}

#[derive(Clone, Default)]
struct ShortNames {
    by_class: Map<Class, String>,
    /// How many classes have each name.
    counts: Map<String, usize>,
}

impl ShortNames {
    fn add(&mut self, class: Class) {
        let class = with_common_name(class);
        if let Some(name) = class.name
            && !self.by_class.contains_key(&class)
        {
            let short = without_paths(name);
            *self.counts.get_or_default(short.clone()) += 1;
            self.by_class.insert(class, short);
        }
    }
}

impl Names {
    pub fn new(classes: impl IntoIterator<Item = Class>) -> Self {
        let mut shared = ShortNames::default();
        for class in classes {
            shared.add(class);
        }
        Self { shared: Arc::new(shared), added: ShortNames::default() }
    }

    pub fn add(&mut self, class: Class) {
        if !self.shared.by_class.contains_key(&class) {
            self.added.add(class);
        }
    }

    pub fn of(&self, class: Class) -> &str {
        let tables = [&*self.shared, &self.added];
        // The key is wanted too, as it has a name where `class` may have none.
        let known = tables.iter().find_map(|table| table.by_class.get_key_value(&class));
        let Some((named, short)) = known else { return full_name(class) };
        let count: usize = tables.iter().filter_map(|table| table.counts.get(short)).sum();
        if count == 1 { short } else { full_name(*named) }
    }

    /// `u8, dyn Shape`
    pub fn list(&self, classes: impl IntoIterator<Item = Class>) -> String {
        let mut list = Draft::default();
        for (index, class) in classes.into_iter().enumerate() {
            let separator = if index == 0 { "" } else { ", " };
            write!(list, "{separator}{}", self.of(class));
        }
        list.finish()
    }

    /// `before announce(u16) at src/main.rs:7`. A caller may go on in the same line.
    pub fn describe_method(&self, method: &MethodEntry) -> String {
        let site = method.site;
        let role = match site.role {
            MethodRole::Primary => "",
            MethodRole::Before => "before ",
            MethodRole::After => "after ",
            MethodRole::Around => "around ",
            MethodRole::Fallback => "fallback ",
        };
        let parameters = self.list(method.classes());
        let mut text = Draft::default();
        write!(text, "{role}{}({parameters}) at {}:{}", site.name, site.file, site.line);
        if method.is_swapped {
            write!(text, ", swapped");
        }
        if method.precedence != 0 {
            write!(text, ", precedence {}", method.precedence);
        }
        if let Some(guard) = site.guard {
            write!(text, ", when {guard}");
        }
        text.finish()
    }
}

fn full_name(class: Class) -> &'static str {
    class.name.unwrap_or(UNNAMED)
}

/// `alloc::vec::Vec<a::B>` becomes `Vec<B>`.
fn without_paths(name: &str) -> String {
    // The braces are for segments such as `{{closure}}`. A type's punctuation is all ASCII, so no
    // binary needs the Unicode tables of `is_alphanumeric` for this.
    let is_in_segment = |letter: char| {
        !letter.is_ascii() || letter.is_ascii_alphanumeric() || matches!(letter, '_' | '{' | '}')
    };
    let mut short = String::new();
    let mut pieces = name.split("::").peekable();
    while let Some(piece) = pieces.next() {
        let ends_with_module = pieces.peek().is_some();
        short += if ends_with_module { piece.trim_end_matches(is_in_segment) } else { piece };
    }
    short
}

/// `class` with its name, if it is one of the types that need no registration to be named.
fn with_common_name(class: Class) -> Class {
    if class.name.is_some() {
        return class;
    }
    macro_rules! with_vectors_and_unit {
        ($($ty:ty),*) => { [$(Class::of::<$ty>(), Class::of::<Vec<$ty>>(),)* Class::of::<()>()] };
    }
    let common = with_vectors_and_unit!(
        bool, char, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize,
        String, &str
    );
    common.into_iter().find(|common| *common == class).unwrap_or(class)
}
