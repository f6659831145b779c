//! `next_method!(a, b)`.

use overload_runtime::{add_method, multidispatch, next_method, register, singledispatch};
use std::any::Any;
use std::rc::Rc;

#[test]
fn a_borrowed_argument_can_be_one_that_the_method_has_made() {
    #[singledispatch]
    fn line(_: &dyn Any, indent: &str, out: &mut String);
    #[register(line)]
    fn of_text(text: &str, indent: &str, out: &mut String) {
        out.extend([indent, text, ";"]);
    }
    #[register(line)]
    fn of_string(text: &String, indent: &str, out: &mut String) {
        let (text, deeper) = (text.to_uppercase(), format!("{indent}>"));
        let mut own = String::new();
        next_method!(&text, &deeper, &mut own);
        next_method!(&text, indent, out);
        next_method!();
        *out += &own;
    }
    let mut out = String::new();
    line(&String::from("a"), ">", &mut out);
    assert_eq!(out, ">A;>a;>>A;");
}

#[test]
fn the_guards_below_see_the_new_value() {
    #[singledispatch]
    fn size(_: &dyn Any) -> &'static str {
        "some"
    }
    add_method!(size, when = it.downcast_ref() == Some(&0_u8), |it: &dyn Any| "none");
    add_method!(size, |n: &u8| next_method!(&(n / 2)));
    assert_eq!([size(&1_u8), size(&2_u8)], ["none", "some"]);
}

#[test]
fn an_around_method_may_pass_another_type() {
    #[singledispatch]
    fn name(_: &dyn Any) -> String;
    #[register(name, around)]
    fn parse(value: &dyn Any) -> String {
        match value.downcast_ref::<&str>().map(|text| text.parse::<u8>()) {
            Some(Ok(n)) => next_method!(&n),
            _ => next_method!(value),
        }
    }
    add_method!(name, |n: &u8| format!("byte {n}"));
    add_method!(name, |text: &str| format!("text {text}"));
    assert_eq!([name(&"7"), name(&"x")], ["byte 7", "text x"]);
}

#[test]
fn owned_arguments_are_replaced_and_the_old_ones_dropped() {
    #[multidispatch]
    fn both(#[dispatch] a: Box<dyn Any>, #[dispatch] b: Rc<dyn Any>, tail: String) -> String {
        format!("{:?} {:?} {tail}", a.downcast_ref::<u8>(), b.downcast_ref::<u8>())
    }
    #[register(both)]
    fn bytes(a: u8, b: Rc<u8>, tail: String) -> String {
        next_method!(a + 1, Rc::new(*b + 1), tail + "!",)
    }
    let shared = Rc::new(5_u8);
    assert_eq!(both(Box::new(1_u8), shared.clone(), String::new()), "Some(2) Some(6) !");
    assert_eq!(Rc::strong_count(&shared), 1);
}

#[test]
fn a_trimmed_str_goes_on_and_the_result_borrows_from_it() {
    #[singledispatch]
    fn word(_: &dyn Any) -> &str;
    #[register(word)]
    fn whole(text: &str) -> &str {
        text
    }
    #[register(word, when = text.starts_with(' '))]
    fn trimmed(text: &str) -> &str {
        next_method!(text.trim())
    }
    assert_eq!(word(&String::from(" a ")), "a");
}

struct Meter(u32);

impl Meter {
    #[singledispatch]
    async fn add(&mut self, value: &(dyn Any + Sync)) {
        self.0 += <dyn Any>::downcast_ref::<u32>(value).unwrap();
    }

    #[register(Meter::add)]
    async fn add_more(&mut self, n: &u32) {
        next_method!(&(n * 10)).await;
        next_method!(self, &(n * 100)).await;
    }
}

#[tokio::test]
async fn self_may_be_left_out_and_a_temporary_lasts_through_the_await() {
    let mut meter = Meter(0);
    meter.add(&1_u32).await;
    assert_eq!(meter.0, 110);
}
