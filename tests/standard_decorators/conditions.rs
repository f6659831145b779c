//! What the arguments of `requires` may read, and when they let go of it.

use overload_runtime::{decorators::requires, wraps};
use std::{cell::RefCell, sync::Mutex};

#[test]
fn the_error_reads_what_the_body_takes() {
    struct Stock {
        name: String,
        count: u8,
    }
    impl Stock {
        #[wraps(requires(wanted <= self.count, || format!("only {} {}", self.count, self.name)))]
        fn take(&mut self, wanted: u8) -> Result<u8, String> {
            self.count -= wanted;
            Ok(self.count)
        }

        #[wraps(requires(error = || format!("{} is {}", self.name, tags[0]), condition = tags.is_empty()))]
        fn sell(self, tags: Vec<String>) -> Result<(String, Vec<String>), String> {
            Ok((self.name, tags))
        }
    }
    let mut tea = Stock { name: "tea".into(), count: 3 };
    assert_eq!([tea.take(2), tea.take(2)], [Ok(1), Err("only 1 tea".into())]);
    assert_eq!(tea.sell(vec!["old".into()]), Err("tea is old".into()));
    assert_eq!(Stock { name: "jam".into(), count: 0 }.sell(vec![]), Ok(("jam".into(), vec![])));
}

#[tokio::test]
async fn the_error_reads_a_part_of_a_pattern_that_is_not_clone() {
    struct Form(Name);
    struct Name(String);

    #[wraps(requires(name.0.len() < 4, || format!("{} is long", name.0)))]
    async fn accept(Form(name): Form) -> Result<String, String> {
        Ok(name.0)
    }
    let spawn = |name: &str| tokio::spawn(accept(Form(Name(name.into()))));
    assert_eq!(spawn("ada").await.unwrap(), Ok("ada".into()));
    assert_eq!(spawn("grace").await.unwrap(), Err("grace is long".into()));
}

#[test]
fn a_guard_in_braces_is_gone_when_the_body_runs() {
    struct Queue(RefCell<Vec<u8>>);
    impl Queue {
        #[wraps(requires({ self.0.borrow().len() < 2 }, "full"))]
        #[wraps(requires({ self.0.borrow().iter().all(|it| *it != item) }, "known"))]
        fn push(&self, item: u8) -> Result<(), &'static str> {
            self.0.borrow_mut().push(item);
            Ok(())
        }
    }
    let queue = Queue(RefCell::default());
    assert_eq!(
        [1, 1, 2, 3].map(|item| queue.push(item)),
        [Ok(()), Err("known"), Ok(()), Err("full")]
    );
}

#[test]
fn a_guard_in_a_condition_is_held_while_the_body_runs() {
    #[wraps(requires(*stock.lock().unwrap() > 0, "sold out"))]
    fn is_locked(stock: &Mutex<u8>) -> Result<bool, String> {
        Ok(stock.try_lock().is_err())
    }
    assert_eq!(is_locked(&Mutex::new(1)), Ok(true));
}

#[test]
fn an_error_may_itself_be_made_from_a_closure() {
    #[derive(Clone, Copy)]
    struct Age(u8);
    struct Lazy(String);
    impl<F: FnOnce() -> String> From<F> for Lazy {
        fn from(make: F) -> Self {
            Self(make())
        }
    }
    #[wraps(requires(age.0 > 17, || format!("only {}", age.0)))]
    fn vote(age: Age) -> Result<(), Lazy> {
        Ok(())
    }
    assert_eq!(vote(Age(9)).err().unwrap().0, "only 9");
}
