//! `#[calls(..)]`.

use overload_runtime::{call, calls, overload};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Size<T>(T, T);

#[overload]
#[calls(Self::new)]
impl<T: Copy + std::ops::Mul<Output = T>> Size<T> {
    fn new(side: T) -> Self {
        Self::new(side, side)
    }
    fn new(width: T, height: T) -> Self {
        Self(width, height)
    }
    fn scale(self, x: T, #[default(x)] y: T) -> Self {
        Self::new(height = self.1 * y, width = self.0 * x)
    }
}

mod web {
    #[overload_runtime::overload]
    pub fn url(host: &str, #[default(80)] port: u16) -> String {
        format!("{host}:{port}")
    }
}
use web::url;

#[test]
#[calls(Size::new, .scale, url, web::url)]
fn listed_calls_need_no_macro_in_chains_arguments_and_macros() {
    assert_eq!(Size::new(1, 2).scale(2, 3).scale(y = 2, x = 1), Size(2, 12));
    assert_eq!(Size::<u8>::new(2, Size::new(3).0), Size(2, 3));
    assert_eq!(format!("{}", url(&web::url("a", 1), port = 2)), "a:1:2");
    let lengths: Vec<usize> = (0..url("", 1).len()).map(|_| url("a", port = 1).len()).collect();
    assert_eq!(lengths, [3, 3]);
}

#[test]
#[calls(Size::new, .scale, url)]
fn what_is_not_a_listed_call_is_left_alone() {
    struct Page;
    impl Page {
        fn url(&self) -> u8 {
            1
        }
    }
    fn scale(value: u8) -> u8 {
        value
    }
    assert_eq!([Page.url(), Page::url(&Page), scale(1)], [1; 3]);
    assert_eq!(["a"].map(url), ["a:80"]);
    assert_eq!(call!(Size::new(1, 2).scale(2, Size::new(1, 3).1)), Size(2, 6));
}

#[calls(url)]
mod whole_module {
    use super::url;

    #[test]
    fn a_module_is_covered() {
        assert_eq!(url("a", 1), "a:1");
    }
}
