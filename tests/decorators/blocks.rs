//! `#[wraps]` on an `impl` or a trait.

use crate::support::{block_on, events, tagged};
use overload_runtime::wraps;

struct Store<T>(T);

#[wraps(tagged("a"))]
#[wraps(tagged("b"))]
impl<T: Copy> Store<T> {
    const KIND: &str = "store";

    fn new(value: T) -> Self {
        Self(value)
    }

    fn get(&self) -> T {
        self.0
    }

    #[wraps(tagged("own"))]
    async fn set(&mut self, value: T) {
        self.0 = value;
    }

    #[wraps(skip)]
    const fn kind(&self) -> &'static str {
        Self::KIND
    }

    #[wraps(skip, tagged("own"))]
    fn apart(&self) {}

    #[cfg(false)]
    fn missing(&self) -> Missing {}
}

#[test]
fn each_method_is_wrapped_outside_its_own_decorators() {
    let mut store = Store::new(1);
    block_on(store.set(2));
    assert_eq!(events(), ["a set", "b set", "own set", "/own", "/b", "/a"]);
    assert_eq!(store.get(), 2);
    assert_eq!(events(), ["a get", "b get", "/b", "/a"]);
}

#[test]
fn skip_leaves_a_method_out() {
    assert_eq!(Store(1).kind(), "store");
    Store(1).apart();
    assert_eq!(events(), ["own apart", "/own"]);
}

#[test]
fn traits_and_their_impls() {
    #[wraps(tagged("default"))]
    trait Shape {
        fn side(&self) -> u8;
        fn area(&self) -> u8 {
            self.side() * 2
        }
    }
    #[wraps(tagged("impl"))]
    impl Shape for u8 {
        fn side(&self) -> u8 {
            *self
        }
    }
    assert_eq!(3.area(), 6);
    assert_eq!(events(), ["default area", "impl side", "/impl", "/default"]);
}

#[test]
fn a_macro_call_marked_skip_gets_no_warning_and_no_decorator() {
    macro_rules! method {
        ($name:ident) => {
            fn $name(&self) {}
        };
    }
    struct Shell;
    #[wraps(crate::support::tagged("in"))]
    impl Shell {
        #[wraps(skip)]
        method!(quiet);
        fn loud(&self) {}
    }
    Shell.quiet();
    Shell.loud();
    assert_eq!(crate::support::events(), ["in loud", "/in"]);
}
