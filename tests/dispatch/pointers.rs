//! `Rc`, `Arc`, references to them, and aliases.

use crate::{kind_of, panic_message};
use overload_runtime::DispatchErrorKind::{Ambiguous, NoMatch, Unconvertible};
use overload_runtime::{
    Shortcut, add_method, class, dispatcher, multidispatch, next_method, register, shortcut_call,
    singledispatch, try_call,
};
use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;
use tokio::task::yield_now;

#[class]
trait Animal: Any + Send + Sync {}
#[class]
trait Bird: Animal {
    fn eggs(&self) -> u8;
}

struct Hen(u8);
struct Fox;
struct Eel;
struct Mule;
#[class]
struct Bantam(u64, #[base] Hen);

#[class]
impl Animal for Hen {}
#[class]
impl Animal for Fox {}
#[class]
impl Animal for Eel {}
#[class]
impl Animal for Mule {}
#[class]
impl Animal for Bantam {}
#[class]
impl Bird for Hen {
    fn eggs(&self) -> u8 {
        self.0
    }
}

type Log = Vec<String>;

/// The same dispatchers for each form. `$whole` is declared, and `$pass` makes one of `$animal`.
/// A method that goes on takes a `$hen`, a `$bird` or the `$whole`.
macro_rules! behaves_alike {
    ($module:ident, $pointer:ident, $whole:ty, $hen:ty, $bird:ty, |$animal:ident| $pass:expr) => {
        mod $module {
            use super::*;

            fn shared() -> [$pointer<dyn Animal>; 4] {
                [$pointer::new(Hen(2)), $pointer::new(Fox), $pointer::new(Eel), $pointer::new(Mule)]
            }

            macro_rules! pass {
                ($value:expr) => {{
                    let $animal = &$value;
                    $pass
                }};
            }

            #[singledispatch]
            fn feed(#[dispatch] animal: $whole, log: &mut Log);
            #[register(feed)]
            fn feed_hen(hen: $hen, log: &mut Log) {
                log.push(format!("hen {}", hen.0));
                next_method!();
            }
            #[register(feed)]
            fn feed_bird(bird: $bird, log: &mut Log) {
                log.push(format!("bird {}", bird.eggs()));
            }
            #[register(feed)]
            fn feed_fox(_: &Fox, log: &mut Log) {
                panic!("bitten after {}", log.len());
            }
            #[register(feed)]
            fn feed_mule(_: &Mule, _: &mut Log) {}
            #[register(feed)]
            fn feed_mule_again(_: &Mule, _: &mut Log) {}
            #[register(feed, around)]
            fn gate(_: $whole, log: &mut Log) {
                log.push("open".into());
                next_method!();
                log.push("shut".into());
            }
            #[register(feed, before)]
            fn call(_: $whole, log: &mut Log) {
                log.push("call".into());
            }
            #[register(feed, after, when = hen.0 > 1)]
            fn collect(hen: &Hen, log: &mut Log) {
                log.push(format!("collect {}", hen.0));
            }

            #[test]
            fn every_role_runs_and_no_count_is_lost() {
                let ([hen, ..], mut log) = (shared(), Log::new());
                feed(pass!(hen), &mut log);
                assert_eq!(log, ["open", "call", "hen 2", "bird 2", "collect 2", "shut"]);
                shortcut_call!(&mut Shortcut::new(), feed(pass!(hen), &mut log));
                assert_eq!((log.len(), $pointer::strong_count(&hen)), (12, 1));
            }

            #[test]
            fn no_count_is_lost_by_a_panic_or_an_error() {
                let ([_, fox, eel, mule], log) = (shared(), &mut Log::new());
                assert_eq!(panic_message(|| feed(pass!(fox), log)), "bitten after 2");
                assert!(panic_message(|| feed(pass!(eel), log)).contains("takes (Eel)"));
                assert_eq!(kind_of(try_call!(feed(pass!(eel), log))), NoMatch);
                assert_eq!(kind_of(try_call!(feed(pass!(mule), log))), Ambiguous);
                assert_eq!([&fox, &eel, &mule].map($pointer::strong_count), [1; 3]);
            }

            #[test]
            fn it_is_explained_and_audited() {
                let [hen, ..] = shared();
                for argument in [&*hen as &dyn Any, &hen] {
                    let outcome = dispatcher!(feed).explain(&[argument]).outcome();
                    assert_eq!(outcome.unwrap().name(), "feed_hen");
                }
                let findings = format!("{:?}", dispatcher!(feed).audit());
                assert!(findings.contains("takes (Eel)") && findings.contains("`feed(Mule)`"));
                assert!(!findings.contains("takes (Hen)") && !findings.contains("takes (Fox)"));
            }

            #[singledispatch]
            async fn count(#[dispatch] _animal: $whole) -> u8 {
                1
            }
            #[register(count)]
            async fn count_hen(hen: &Hen) -> u8 {
                yield_now().await;
                hen.0
            }
            #[register(count, around)]
            async fn double(_: $whole) -> u8 {
                2 * next_method!().await
            }

            #[tokio::test]
            async fn a_future_lets_go_when_it_ends_or_is_dropped() {
                let [hen, fox, ..] = shared();
                assert_eq!([count(pass!(hen)).await, count(pass!(fox)).await], [4, 2]);
                drop(count(pass!(hen)));
                assert_eq!(futures_util::FutureExt::now_or_never(count(pass!(hen))), None);
                assert_eq!([&hen, &fox].map($pointer::strong_count), [1; 2]);
            }
        }
    };
}

type Pet = Rc<dyn Animal>;
type Shared<T> = Arc<T>;

behaves_alike!(rc, Rc, Rc<dyn Animal>, Rc<Hen>, Rc<dyn Bird>, |it| it.clone());
behaves_alike!(rc_lent, Rc, Rc<dyn Animal>, &Hen, &dyn Bird, |it| it.clone());
behaves_alike!(arc, Arc, Arc<dyn Animal>, Arc<Hen>, &dyn Bird, |it| it.clone());
behaves_alike!(rc_reference, Rc, &Rc<dyn Animal>, &Hen, &dyn Bird, |it| it);
behaves_alike!(arc_reference, Arc, &Arc<dyn Animal>, &Hen, &dyn Bird, |it| it);
behaves_alike!(alias, Rc, Pet, Rc<Hen>, &dyn Bird, |it| it.clone());
behaves_alike!(alias_reference, Rc, &Pet, &Hen, &dyn Bird, |it| it);
behaves_alike!(generic_alias, Arc, Shared<dyn Animal>, Shared<Hen>, Shared<dyn Bird>, |it| it
    .clone());

#[test]
fn a_method_gets_the_very_pointer() {
    #[singledispatch]
    fn take(_: Rc<dyn Animal>) -> Option<Hen> {
        None
    }
    #[register(take)]
    fn take_hen(hen: Rc<Hen>) -> Option<Hen> {
        Rc::into_inner(hen)
    }
    let hen = Rc::new(Hen(3));
    assert!(take(hen.clone()).is_none());
    assert_eq!(take(hen).unwrap().0, 3);
}

#[test]
fn a_borrow_goes_up_a_base_and_a_pointer_does_not() {
    #[singledispatch]
    fn borrowed(_: Rc<dyn Animal>) -> u8;
    #[singledispatch]
    fn kept(_: Rc<dyn Animal>) -> u8;
    add_method!(borrowed, |hen: &Hen| hen.0);
    add_method!(kept, |hen: Rc<Hen>| hen.0);

    let bantam = Rc::new(Bantam(9, Hen(1)));
    assert_eq!(borrowed(bantam.clone()), 1);
    assert_eq!(kind_of(try_call!(kept(bantam.clone()))), Unconvertible);
    assert_eq!((Rc::strong_count(&bantam), bantam.0), (1, 9));
}

#[test]
fn a_method_that_borrows_can_go_on_to_one_that_keeps() {
    #[singledispatch]
    fn adopt(animal: Rc<dyn Animal>) -> Option<Pet> {
        Some(animal)
    }
    #[register(adopt)]
    fn adopt_hen(hen: &Hen) -> Option<Pet> {
        if hen.0 == 0 { None } else { next_method!() }
    }
    #[singledispatch]
    fn share(animal: &Rc<dyn Animal>) -> Option<Pet> {
        Some(animal.clone())
    }
    #[register(share)]
    fn share_hen(hen: &Hen) -> Option<Pet> {
        if hen.0 == 0 { None } else { next_method!() }
    }
    let hen: Pet = Rc::new(Hen(1));
    assert!(Rc::ptr_eq(&adopt(hen.clone()).unwrap(), &hen));
    assert!(Rc::ptr_eq(&share(&hen).unwrap(), &hen));
    assert_eq!(Rc::strong_count(&hen), 1);
}

#[test]
fn a_result_may_borrow_through_a_reference_to_a_pointer() {
    #[singledispatch]
    fn text(_: &Rc<dyn Any>) -> &str {
        "none"
    }
    #[register(text)]
    fn of_text(text: &str) -> &str {
        text
    }
    let values: [Rc<dyn Any>; 2] = [Rc::new(String::from("a")), Rc::new(1)];
    assert_eq!(values.each_ref().map(text), ["a", "none"]);
}

#[test]
fn aliases_of_boxes_and_references_are_dispatched() {
    type Owned = Box<dyn Any>;
    type Lent<'a> = &'a dyn Any;
    type Object = dyn Any;
    #[multidispatch]
    fn join(#[dispatch] a: Owned, #[dispatch] b: Lent<'_>, #[dispatch] c: &mut Object) -> String;
    #[register(join)]
    fn join_texts(a: String, b: &str, c: &mut u8) -> String {
        *c += 1;
        a + b
    }
    #[register(join)]
    fn join_others(_: Owned, _: Lent<'_>, _: &mut Object) -> String {
        String::new()
    }
    let mut count = 0_u8;
    assert_eq!(join(Box::new(String::from("a")), &"b", &mut count), "ab");
    assert_eq!((join(Box::new(1), &"b", &mut count), count), (String::new(), 1));
}

#[test]
fn a_pointer_passes_through_beside_another_dispatched_parameter() {
    #[multidispatch]
    fn beside(value: &dyn Any, keeper: Arc<dyn Animal>) -> usize;
    add_method!(beside, |_: &u8, keeper: Arc<dyn Animal>| Arc::strong_count(&keeper));
    #[multidispatch]
    fn alone(a: Rc<dyn Animal>, b: &Arc<dyn Animal>, times: usize) -> usize;
    add_method!(alone, |_: Rc<Fox>, hen: &Hen, times: usize| times * usize::from(hen.0));

    let hen: Arc<dyn Animal> = Arc::new(Hen(2));
    assert_eq!((beside(&0_u8, hen.clone()), alone(Rc::new(Fox), &hen, 3)), (2, 6));
    assert_eq!(dispatcher!(beside).methods()[0].type_names().len(), 1);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_future_that_holds_an_arc_is_send() {
    #[singledispatch]
    async fn handle(_: Arc<dyn Any + Send + Sync>) -> usize {
        0
    }
    #[register(handle)]
    async fn handle_text(text: Arc<String>) -> usize {
        yield_now().await;
        text.len() + next_method!().await
    }
    assert_eq!(tokio::spawn(handle(Arc::new(String::from("abc")))).await.unwrap(), 3);
}

#[test]
fn a_method_of_a_type_takes_pointers_too() {
    struct Coop(Vec<Rc<Hen>>);
    impl Coop {
        #[singledispatch]
        fn admit(&mut self, #[dispatch] _animal: Pet) {}
        #[register(Coop::admit, when = self.0.len() < usize::from(hen.0))]
        fn admit_hen(&mut self, hen: Rc<Hen>) {
            self.0.push(hen);
        }
    }
    let (mut coop, hen) = (Coop(Vec::new()), Rc::new(Hen(2)));
    (0..3).for_each(|_| coop.admit(hen.clone()));
    assert_eq!(Rc::strong_count(&hen), 3);
}
