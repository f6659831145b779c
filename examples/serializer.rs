//! Writes mixed, nested values as indented JSON. New types join without touching the writer.

use overload_runtime::{add_method, class, next_method, register, singledispatch};
use std::any::Any;
use std::collections::BTreeMap;
use std::time::Duration;

type List = Vec<Box<dyn Any>>;

/// A type that is written as an object.
#[class]
trait Record: Any {
    fn fields(&self) -> Vec<(&str, &dyn Any)>;
}

#[derive(Default)]
struct Writer {
    text: String,
    depth: usize,
}

impl Writer {
    #[singledispatch]
    fn write(&mut self, _value: &dyn Any) {
        self.text += "null";
    }

    #[register(Writer::write, T = [bool, i32, i64, u32, u64, usize, f64])]
    fn scalar<T: ToString>(&mut self, value: &T) {
        self.text += &value.to_string();
    }

    /// JSON has no infinities, so this method stands before the listed one.
    #[register(Writer::write)]
    fn float(&mut self, value: &f64) {
        if value.is_finite() { next_method!() } else { self.write(&()) }
    }

    #[register(Writer::write)]
    fn string(&mut self, text: &str) {
        self.text.push('"');
        for letter in text.chars() {
            match letter {
                '"' | '\\' => self.text.extend(['\\', letter]),
                ..' ' => self.text += &format!("\\u{:04x}", u32::from(letter)),
                _ => self.text.push(letter),
            }
        }
        self.text.push('"');
    }

    #[register(Writer::write, T = [Box<dyn Any>, String, i32, f64])]
    fn list<T: Any>(&mut self, items: &Vec<T>) {
        self.nest(['[', ']'], items, |writer, item| writer.write(item));
    }

    #[register(Writer::write)]
    fn record(&mut self, record: &dyn Record) {
        self.nest(['{', '}'], &record.fields(), |writer, (name, value)| {
            writer.string(name);
            writer.text += ": ";
            writer.write(*value);
        });
    }

    fn nest<T>(&mut self, [open, close]: [char; 2], items: &[T], write: impl Fn(&mut Self, &T)) {
        self.text.push(open);
        self.depth += 1;
        for (index, item) in items.iter().enumerate() {
            self.text += if index == 0 { "\n" } else { ",\n" };
            self.text += &"  ".repeat(self.depth);
            write(self, item);
        }
        self.depth -= 1;
        if !items.is_empty() {
            self.text += &format!("\n{}", "  ".repeat(self.depth));
        }
        self.text.push(close);
    }
}

#[class]
impl Record for BTreeMap<&'static str, Box<dyn Any>> {
    fn fields(&self) -> Vec<(&str, &dyn Any)> {
        self.iter().map(|(name, value)| (*name, &**value)).collect()
    }
}

// What follows could stand in any other crate.

struct Track {
    title: String,
    length: Duration,
}

#[class]
impl Record for Track {
    fn fields(&self) -> Vec<(&str, &dyn Any)> {
        vec![("title", &self.title), ("length", &self.length)]
    }
}

/// Is written as its base, with no method of its own.
#[class]
struct Tag(#[base] String);

fn main() {
    let unit = "s";
    add_method!(Writer::write, move |writer: &mut Writer, length: &Duration| {
        writer.string(&format!("{}{unit}", length.as_secs()));
    });

    let track = Track { title: "\"Heroes\"".into(), length: Duration::from_secs(371) };
    let mixed: List = vec![Box::new(Tag("rock".into())), Box::new(1977), Box::new(f64::NAN)];
    let album: BTreeMap<&str, Box<dyn Any>> = BTreeMap::from([
        ("tracks", Box::new(vec![Box::new(track) as Box<dyn Any>]) as Box<dyn Any>),
        ("notes", Box::new(mixed)),
        ("ratings", Box::new(vec![4.5])),
    ]);

    let mut writer = Writer::default();
    writer.write(&album);
    println!("{}", writer.text);
    assert_eq!(
        writer.text.split_whitespace().collect::<String>(),
        r#"{"notes":["rock",1977,null],"ratings":[4.5],"tracks":[{"title":"\"Heroes\"","length":"371s"}]}"#
    );
}
