//! `#[default]` on a generic parameter.

use overload_runtime::{call, overload};
use std::fmt::Display;
use std::io::Write;

#[overload]
fn framed<R: Display>(
    text: &str,
    #[default('[')] left: impl Display,
    #[default(1)] times: usize,
    #[default(String::from("]"))] right: R,
) -> String {
    format!("{left}{}{right}", text.repeat(times))
}

#[test]
fn the_value_fixes_the_type_of_whichever_are_left_out() {
    assert_eq!(
        [framed("a"), call!(framed("a", 1)), call!(framed("a", 1, 2, 3))],
        ["[a]", "1a]", "1aa3"]
    );
    assert_eq!([call!(framed("a", right = 0)), call!(framed("a", times = 2))], ["[a0", "[aa]"]);
    assert_eq!(call!(framed(right = '>', left = "<", text = "a")), "<a>");
}

#[overload]
fn sorted<K: Ord>(
    mut items: Vec<i32>,
    #[default(|item| *item)] key: impl Fn(&i32) -> K,
) -> Vec<i32> {
    items.sort_by_key(key);
    items
}

#[overload]
fn mapped<F: Fn(u8) -> u8>(value: u8, #[default(None)] step: Option<F>) -> u8 {
    step.map_or(value, |step| step(value))
}

#[test]
fn a_closure_is_optional_and_inferred() {
    assert_eq!(sorted(vec![1, -2]), [-2, 1]);
    assert_eq!(call!(sorted(vec![-2, 1], key = |item| item.abs())), [1, -2]);
    assert_eq!([mapped(2), call!(mapped(2, Some(|value| value * value)))], [2, 4]);
}

#[overload]
fn echo<T>(#[default(7)] value: T) -> T {
    value
}

#[overload]
fn filled<W: Write>(text: &str, #[default(Vec::new() as Vec<u8>)] mut out: W) -> W {
    out.write_all(text.as_bytes()).unwrap();
    out
}

#[overload]
fn span<T: std::ops::Sub<Output: Display>>(#[default(1)] from: T, #[default(9)] to: T) -> String {
    (to - from).to_string()
}

#[test]
fn the_result_and_other_parameters_can_have_that_type() {
    assert_eq!((echo(), call!(echo("a"))), (7_i32, "a"));
    assert_eq!(filled("a"), b"a");
    assert!(call!(filled("a", out = &mut [0][..])).is_empty());
    assert_eq!([span(), call!(span(0.5, 2.0))], ["8", "1.5"]);
}

struct Log(Vec<String>);

#[overload]
impl Log {
    fn add(&mut self, text: &str, #[default(self.0.len())] label: impl Display) {
        self.0.push(format!("{label} {text}"));
    }
    fn add(&mut self, code: u8, #[default(std::io::sink())] mut copy: impl Write) {
        copy.write_all(&[code]).unwrap();
    }
    async fn last(&self, #[default("none")] otherwise: impl Into<String>) -> String {
        self.0.last().cloned().unwrap_or_else(|| otherwise.into())
    }
}

#[tokio::test]
async fn methods_have_them_among_other_overloads() {
    let (mut log, mut copy) = (Log(Vec::new()), Vec::new());
    assert_eq!([log.last().await, call!(log.last(otherwise = '-')).await], ["none", "-"]);
    log.add("a");
    call!(log.add("b", label = 'x'));
    log.add(1);
    call!(log.add(2, &mut copy));
    assert_eq!((log.0, copy), (vec!["0 a".to_owned(), "x b".to_owned()], vec![2]));
}

#[overload]
fn request<'a, Retries: Into<Option<u8>>>(
    #[default(None)] user: impl Into<Option<&'a str>>,
    #[default(None)] retries: Retries,
    #[default] body: impl Into<String>,
    #[default(None)] ports: impl IntoIterator<Item = u16>,
) -> String {
    let ports = ports.into_iter().count();
    format!("{:?} {:?} {:?} {ports}", user.into(), retries.into(), body.into())
}

#[test]
fn a_default_without_a_type_takes_it_from_the_bound() {
    assert_eq!(request(), r#"None None "" 0"#);
    assert_eq!(call!(request("me", body = 'a')), r#"Some("me") None "a" 0"#);
    assert_eq!(call!(request(retries = 3, ports = [80, 443])), r#"None Some(3) "" 2"#);
}
