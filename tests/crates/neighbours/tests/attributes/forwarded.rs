//! `#[auto_impl]`, which stands for any attribute that writes impls of a trait.

use auto_impl::auto_impl;
use overload_runtime::{Call, call, class, decorator, overload, wraps};
use std::any::Any;

#[overload]
#[cfg_attr(test, auto_impl(&mut, Box))]
trait Sink {
    fn put(&mut self, text: &str, #[default(1)] times: usize);
    fn put(&mut self, number: u8) {
        self.put(&number.to_string());
    }
    #[auto_impl(keep_default_for(Box))]
    fn owner(&self, #[default("the")] article: &str) -> String {
        format!("{article} trait")
    }
}

#[overload]
impl Sink for String {
    fn put(&mut self, text: &str, times: usize) {
        self.push_str(&text.repeat(times));
    }
    fn put(&mut self, _: u8) {
        self.push('#');
    }
    fn owner(&self, article: &str) -> String {
        format!("{article} string")
    }
}

fn fill(mut sink: impl Sink) -> String {
    sink.put("a");
    sink.put(1);
    call!(sink.put("b", times = 2));
    sink.owner()
}

#[test]
fn each_overload_is_forwarded() {
    let mut text = String::new();
    assert_eq!(fill(&mut text as &mut dyn Sink), "the string");
    assert_eq!(text, "a#bb");
    assert_eq!(fill(Box::new(text)), "the trait");
}

#[decorator]
fn doubled<S, A>(call: Call<S, A, u32>) -> u32 {
    call.proceed() * 2
}

#[decorator(injects = u32)]
fn spelled<S, A>(call: Call<S, A, u32>) -> String {
    call.proceed_with(7).to_string()
}

#[test]
fn a_decorator_runs_once_and_may_change_the_signature() {
    #[wraps(spelled -> String, doubled)]
    #[auto_impl(&)]
    trait Label {
        fn label(&self, #[inject] base: u32) -> u32 {
            base
        }
    }
    #[overload]
    #[wraps(doubled)]
    #[auto_impl(&)]
    trait Count {
        fn count(&self, #[default(1)] step: u32) -> u32 {
            step
        }
    }
    impl Label for () {}
    #[overload]
    impl Count for () {}

    fn read(value: impl Label + Count) -> (String, u32, u32) {
        (value.label(), value.count(), call!(value.count(3)))
    }
    assert_eq!(read(()), ("14".to_owned(), 2, 6));
    assert_eq!(read(&() as &()), read(()));
}

#[test]
fn an_impl_that_needed_no_attribute_still_needs_none() {
    #[overload]
    #[auto_impl(&)]
    trait Scale {
        #[primary]
        fn scale(&self, by: usize) -> usize;
        fn scale(&self, by: &str) -> usize {
            self.scale(by.len())
        }
    }
    impl Scale for usize {
        fn scale(&self, by: usize) -> usize {
            self * by
        }
    }
    fn by_text(value: impl Scale) -> usize {
        call!(value.scale("abc"))
    }
    assert_eq!(by_text(&2_usize as &usize), 6);
}

#[test]
fn a_class_is_forwarded_to_a_box() {
    #[class]
    #[auto_impl(Box)]
    trait Shape: Any {
        fn sides(&self) -> u32;
    }
    #[class]
    impl Shape for u32 {
        fn sides(&self) -> u32 {
            *self
        }
    }
    fn sides_of(shape: impl Shape) -> u32 {
        shape.sides()
    }
    assert_eq!(sides_of(Box::new(3_u32)), 3);
}
