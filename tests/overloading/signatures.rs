//! An overload behaves as the plain function would, whatever its signature.

use overload_runtime::{call, overload};
use std::borrow::Cow;
use std::cell::RefCell;
use std::error::Error;
use std::fmt::Debug;
use std::panic::Location;

struct Point {
    x: u8,
    y: u8,
}

#[overload]
#[allow(clippy::toplevel_ref_arg)]
mod patterns {
    use super::Point;

    pub(super) fn take(_: (), mut a: u8, ref b: u8, (c, _): (u8, u8), &d: &u8) -> u8 {
        a += b + c + d;
        a
    }
    pub(super) fn take(Point { x, .. }: Point, whole @ Point { y, .. }: Point) -> u8 {
        x + y + whole.x
    }
}

#[test]
fn parameters_can_be_patterns() {
    assert_eq!(patterns::take((), 1, 2, (3, 0), &4), 10);
    assert_eq!(call!(patterns::take(Point { x: 1, y: 0 }, whole = Point { x: 2, y: 3 })), 6);
}

struct Noisy<'a>(&'a RefCell<String>, char);

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.0.borrow_mut().push(self.1);
    }
}

macro_rules! twins {
    ($(#[$attr:meta])? $sync:ident $async:ident $(#[$default:meta])?) => {
        $(#[$attr])?
        fn $sync(_: Noisy<'_>, (a, _): (Noisy<'_>, Noisy<'_>), $(#[$default])? _b: Option<Noisy<'_>>) {
            a.0.borrow_mut().push('|');
        }
        $(#[$attr])?
        async fn $async(_: Noisy<'_>, (a, _): (Noisy<'_>, Noisy<'_>), $(#[$default])? _b: Option<Noisy<'_>>) {
            a.0.borrow_mut().push('|');
        }
    };
}

twins!(plain plain_async);
twins!(#[overload] overloaded overloaded_async #[default]);

#[tokio::test]
async fn arguments_drop_in_the_order_of_the_plain_function() {
    let log = RefCell::new(String::new());
    let new = |letter| Noisy(&log, letter);
    plain(new('a'), (new('b'), new('c')), Some(new('d')));
    let expected = log.take();
    call!(overloaded(new('a'), (new('b'), new('c')), Some(new('d'))));
    assert_eq!(log.take(), expected);
    call!(overloaded(new('a'), (new('b'), new('c')), b = Some(new('d'))));
    assert_eq!(log.take(), expected);

    plain_async(new('a'), (new('b'), new('c')), Some(new('d'))).await;
    let expected = log.take();
    call!(overloaded_async(new('a'), (new('b'), new('c')), b = Some(new('d')))).await;
    assert_eq!(log.take(), expected);

    drop(plain_async(new('a'), (new('b'), new('c')), Some(new('d'))));
    let expected = log.take();
    drop(call!(overloaded_async(new('a'), (new('b'), new('c')), Some(new('d')))));
    assert_eq!(log.take(), expected);
}

#[overload]
fn r#move(r#move: u8, call: u8, this: u8, args: u8, #[default(r#move)] key: u8) -> u8 {
    r#move + call + this + args + key
}

mod parameter {
    pub struct A(pub u8);
}

#[overload(r#move)]
fn r#move(parameter: parameter::A, str: &str) -> usize {
    usize::from(parameter.0) + str.len()
}

struct Names;

#[overload]
impl Names {
    fn r#type(&self, r#type: u8) -> u8 {
        r#type
    }
    fn r#type(&self, choice: char, #[default] this: u8) -> (char, u8) {
        (choice, this)
    }

    fn for_(&self, _: u8) -> u8 {
        1
    }
    fn for_(&self, _: char) -> u8 {
        2
    }
}

#[test]
fn names_do_not_collide_with_generated_ones() {
    assert_eq!(r#move(1, 2, 3, 4), 11);
    assert_eq!(call!(r#move(r#move = 1, key = 0, call = 2, this = 3, args = 4)), 10);
    assert_eq!(call!(r#move(parameter = parameter::A(1), str = "ab")), 3);
    assert_eq!(call!(Names.r#type(r#type = 1)), 1);
    assert_eq!(call!(Names.r#type('a', 1)), ('a', 1));
    assert_eq!((Names.for_(0), call!(Names.for_('a'))), (1, 2));
}

#[overload]
fn configured<#[cfg(false)] T>(
    #[cfg(false)] gone: T,
    #[cfg_attr(true, default(2))] kept: u8,
) -> u8 {
    kept
}

#[overload(configured)]
#[cfg(false)]
fn configured() -> Missing {}

struct Configured;

#[overload]
impl Configured {
    #[cfg(false)]
    fn get(&self, _: Missing, _: Missing) {}
    fn get(&self, value: u8) -> u8 {
        value
    }
}

#[test]
fn what_is_configured_off_leaves_no_trace() {
    assert_eq!(configured(), 2);
    assert_eq!((Configured.get(1), call!(Configured.get(value = 2))), (1, 2));
}

#[overload]
fn longer<'a, 'b: 'a>(a: &'a str, b: &'b str) -> &'a str {
    if a.len() > b.len() { a } else { b }
}

#[overload(longer)]
fn longer<'a, T>(a: &'a mut Vec<T>, _: &str) -> &'a mut T
where
    T: Default,
{
    a.push(T::default());
    &mut a[0]
}

#[overload(longer)]
fn longer<T: Debug + ?Sized>(a: Box<T>, _: fn(&T) -> &T) -> Cow<'static, str> {
    format!("{a:?}").into()
}

#[overload(longer)]
fn longer(a: Cow<'_, str>, _: ()) -> Cow<'_, str> {
    a
}

#[test]
fn lifetimes_where_clauses_and_unsized_generics() {
    assert_eq!(longer("a", "bc"), "bc");
    let mut items = Vec::<u8>::new();
    *longer(&mut items, &String::new()) += 1;
    assert_eq!(items, [1]);
    assert_eq!(longer(Box::<str>::from("a"), |text| text), "\"a\"");
    assert_eq!(longer(Cow::from("a"), ()), "a");
}

#[overload]
extern "C" fn foreign(value: i32, #[default(1)] step: i32) -> i32 {
    value + step
}

#[test]
fn a_function_alone_keeps_its_abi() {
    let pointer: extern "C" fn(i32) -> i32 = foreign;
    assert_eq!((pointer(1), call!(foreign(1, step = 2))), (2, 3));
}

#[overload]
#[track_caller]
fn line(_: u8, #[default] _other: u8) -> u32 {
    Location::caller().line()
}

#[overload(line)]
fn line(_: char) -> u32 {
    Location::caller().line() - line!()
}

struct Lines;

#[overload]
impl Lines {
    #[track_caller]
    fn line(&self, _value: u8) -> u32 {
        Location::caller().line()
    }
    fn line(&self, _value: char) -> u32 {
        Location::caller().line() - line!()
    }
    #[track_caller]
    fn alone(&self, #[default] _value: u8) -> u32 {
        Location::caller().line()
    }
}

#[test]
fn track_caller_holds_for_the_overloads_that_have_it() {
    assert_eq!([line(1), call!(line(1, 1)), call!(line(1, other = 1))], [line!(); 3]);
    assert_eq!([Lines.line(1), call!(Lines.line(1)), call!(Lines.line(value = 1))], [line!(); 3]);
    assert_eq!([Lines.alone(), call!(Lines.alone(value = 1))], [line!(); 2]);
    assert_eq!([line('a'), Lines.line('a')], [0; 2]);
}

#[overload]
#[expect(unused_variables)]
#[inline(never)]
#[must_use]
fn expecting(unused: u8, #[default] other: u8) -> u8 {
    other
}

#[overload]
#[deprecated]
fn old(value: u8) -> u8 {
    value
}

#[test]
fn lint_attributes_take_effect_once() {
    assert_eq!(expecting(1), 0);
    #[expect(deprecated)]
    let value = old(1);
    #[expect(deprecated)]
    let value = call!(old(value));
    assert_eq!(value, 1);
}

#[test]
fn sets_can_stand_in_a_function_body() {
    #[overload]
    fn local(value: u8) -> u8 {
        value
    }
    #[overload(local)]
    fn local(_: char, #[default(2)] value: u8) -> u8 {
        value
    }
    struct Local;
    #[overload]
    impl Local {
        fn get(&self, value: u8) -> u8 {
            value
        }
        fn get(&self, value: char) -> u8 {
            local(value)
        }
    }
    assert_eq!((local(1), Local.get('a'), call!(Local.get(value = 3))), (1, 2, 3));
}

struct Generated(u8);

macro_rules! widths {
    ($vis:vis $name:ident, $owner:ty: $($ty:ty),*) => {
        #[overload]
        $vis fn $name(_: ()) -> usize { 0 }
        $(
            #[overload($name)]
            fn $name(_: $ty) -> usize { size_of::<$ty>() }
        )*
        #[overload]
        impl $owner {
            $($vis fn $name(&self, value: $ty, #[default(self.0)] extra: u8) -> usize {
                size_of_val::<[$ty; 1]>(&[value]) + usize::from(extra)
            })*
        }
    };
}

widths!(pub(crate) width, Generated: u8, u32, &str);

#[test]
fn sets_can_come_from_macro_rules() {
    assert_eq!([width(()), width(0_u8), width(0_u32)], [0, 1, 4]);
    assert_eq!(width(&String::new()), size_of::<&str>());
    assert_eq!((Generated(1).width(0_u32), call!(Generated(1).width(0_u8, extra = 2))), (5, 3));
}

#[derive(Debug)]
struct Bodies;

#[overload]
impl Bodies {
    fn run(&self, text: &str) -> Result<Box<dyn Debug>, Box<dyn Error>> {
        if text.is_empty() {
            return Ok(Box::new(format!("{self:?}")));
        }
        Ok(Box::new(text.parse::<u8>()?))
    }
    fn run(&self, mut count: u8) -> u8 {
        struct Nested(u8);
        impl Nested {
            fn get(&self) -> u8 {
                self.0
            }
        }
        loop {
            count += 1;
            if count > 2 {
                return Nested(count).get();
            }
        }
    }
}

#[test]
fn a_body_means_what_it_meant() {
    assert_eq!(format!("{:?}", Bodies.run("").unwrap()), "\"Bodies\"");
    assert_eq!(format!("{:?}", Bodies.run("7").unwrap()), "7");
    assert!(Bodies.run("x").is_err());
    assert_eq!(Bodies.run(0), 3);
}

trait Shape {
    fn sides(&self) -> u8;
}

impl Shape for Point {
    fn sides(&self) -> u8 {
        self.y
    }
}

#[overload]
impl dyn Shape {
    fn more(&self, than: u8) -> bool {
        self.sides() > than
    }
    fn more(&self, than: &dyn Shape) -> bool {
        self.sides() > than.sides()
    }
}

#[test]
fn a_trait_object_can_have_overloads() {
    let shape: Box<dyn Shape> = Box::new(Point { x: 0, y: 3 });
    assert!(shape.more(2));
    assert!(!call!(shape.more(than = &*shape)));
}

#[test]
#[allow(unknown_lints, mismatched_lifetime_syntaxes)]
fn a_type_of_the_standard_library_may_hide_its_lifetime() {
    use std::fmt::{self, Display, Formatter};

    #[overload]
    fn view(text: Cow<str>) -> Cow<str> {
        text
    }
    #[overload(view)]
    fn view(text: &str) -> std::str::Chars {
        text.chars()
    }
    #[overload(view)]
    fn view<T>(cell: &RefCell<T>) -> std::cell::Ref<T> {
        cell.borrow()
    }
    assert_eq!(view(Cow::from("a")), "a");
    assert_eq!((view(&String::from("ab")).count(), *view(&RefCell::new(3))), (2, 3));

    struct Report;
    #[overload]
    impl Report {
        fn cell(out: &mut Formatter, number: u8) -> fmt::Result {
            write!(out, "#{number}")
        }
        fn cell(out: &mut Formatter, text: &str) -> fmt::Result {
            out.write_str(text)
        }
    }
    impl Display for Report {
        fn fmt(&self, out: &mut Formatter) -> fmt::Result {
            Self::cell(out, 1)?;
            Self::cell(out, "a")
        }
    }
    assert_eq!(Report.to_string(), "#1a");
}

#[test]
fn a_type_of_the_users_may_be_named_like_one_that_has_a_lifetime() {
    #[derive(Debug, PartialEq)]
    struct Cow;

    #[overload(dyn)]
    fn feed(_: &Cow, hay: &str) -> usize {
        hay.len()
    }
    #[overload(feed)]
    fn feed(cow: Cow, _: u8) -> Cow {
        cow
    }
    assert_eq!((feed(&Cow, &String::from("ab")), feed(Cow, 1)), (2, Cow));
}

#[test]
fn a_body_and_a_default_may_use_a_module_named_parameter() {
    #[overload]
    fn in_body(#[default(1)] step: u8) -> u8 {
        parameter::A(2).0 + step
    }
    #[overload]
    fn in_default(base: u8, #[default(parameter::A(3).0)] step: u8) -> u8 {
        base + step
    }
    assert_eq!(call!(in_body(step = 5)), 7);
    assert_eq!(in_default(1), 4);
}
