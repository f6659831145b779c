//! A dispatcher for each form of a parameter, with every method that a set can add to it.
//!
//! The guards read a second argument, which `around` methods change. It is a `&mut` for some
//! dispatchers, and for the others a `&Cell`, whose change no signature shows.

use crate::rule::{Class, Method, Role};
use crate::trace::{ask, fall_back, run};
use crate::types::{
    Apple, Cherry, Cider, Fruit, Pear, Produce, Red, Seed, Sprout, Stone, Thing, as_thing,
};
use overload_runtime::{
    DispatchError, Dispatcher, add_method, dispatcher, next_method, singledispatch, try_call,
};
use std::any::Any;
use std::cell::Cell;
use std::error::Error;
use std::fmt::Debug;

/// Calls the dispatcher with these bits, through `try_call!` if the flag is set.
type Call = fn(u8, bool) -> Result<(), DispatchError>;
type Add = fn(Method);

pub struct Form {
    pub dispatcher: Dispatcher,
    pub converts: bool,
    pub is_dyn: bool,
    pub calls: Vec<(Class, Call)>,
    pub methods: Vec<(Role, Class, Add)>,
}

/// An [`Add`] for one role and one type of parameter.
macro_rules! adder {
    (Primary, $($rest:tt)*) => { adder!(@ [] [it] [if it.goes_on { next_method!() }] $($rest)*) };
    (Before, $($rest:tt)*) => { adder!(@ [before,] [it] [] $($rest)*) };
    (After, $($rest:tt)*) => { adder!(@ [after,] [it] [] $($rest)*) };
    (Around, $($rest:tt)*) => { adder!(@ [around,] [it] [next_method!()] $($rest)*) };
    (Replacing, $name:ident, $bits:ident: $bits_type:ty, $ty:ty, $new:expr) => {
        adder!(@ [around,] [it] [next_method!($new, $bits)] $name, $bits: $bits_type, $ty)
    };
    (@ [$($role:tt)*] [$method:ident] [$($end:tt)*] $name:ident, $bits:ident: $bits_type:ty, $ty:ty) => {{
        // As closures, all would be checked as one body, which takes the next trait solver gigabytes.
        fn add($method: Method) {
            if $method.guard.is_some() {
                add_method!(
                    $name, $($role)* precedence = $method.precedence, when = ask($method, $bits),
                    move |_value: $ty, $bits: $bits_type| { run($method, $bits); $($end)* }
                );
            } else {
                add_method!(
                    $name, $($role)* precedence = $method.precedence,
                    move |_value: $ty, $bits: $bits_type| { run($method, $bits); $($end)* }
                );
            }
        }
        add
    }};
}

macro_rules! form {
    (
        $name:ident(_, $bits_type:ty), converts: $converts:literal, is_dyn: $is_dyn:literal,
        calls: [$($argument:ident: $value:expr),* $(,)?],
        $($role:ident: [$($class:ident: $ty:ty $(=> $new:expr)?),* $(,)?],)*
    ) => {
        Form {
            dispatcher: dispatcher!($name),
            converts: $converts,
            is_dyn: $is_dyn,
            calls: vec![$((Class::$argument, |bits, tries| {
                let bits: $bits_type = &mut Cell::new(bits);
                if tries {
                    return try_call!($name($value, bits));
                }
                $name($value, bits);
                Ok(())
            })),*],
            methods: vec![$($(
                (Role::$role, Class::$class, adder!($role, $name, bits: $bits_type, $ty $(, $new)?)),
            )*)*],
        }
    };
}

type Ref<'a, T> = &'a T;
type Owned<T> = Box<T>;

#[singledispatch(convert)]
fn any(value: &dyn Any, _: &mut Cell<u8>) {
    fall_back(as_thing(value));
}

#[singledispatch(convert)]
fn shared(value: &dyn Thing, _: &Cell<u8>) {
    fall_back(value);
}

#[singledispatch]
fn exclusive(_: &mut dyn Thing, _: &Cell<u8>);

#[singledispatch(convert)]
fn boxed(_: Box<dyn Thing>, _: &mut Cell<u8>);

#[singledispatch]
fn boxed_any(_: Box<dyn Any>, _: &Cell<u8>);

#[singledispatch(convert)]
fn generic<T: Debug>(value: &T, _: &Cell<u8>) {
    fall_back(value);
}

#[singledispatch(convert)]
fn by_value<T: Debug>(value: T, _: &mut Cell<u8>) {
    fall_back(&value);
}

#[singledispatch(convert)]
fn error(value: &(dyn Error + 'static), _: &Cell<u8>) {
    fall_back(value);
}

#[singledispatch]
fn boxed_error(value: Box<dyn Error>, _: &Cell<u8>) {
    fall_back(&value);
}

#[singledispatch]
fn variant(value: &Produce, _: &mut Cell<u8>) {
    fall_back(value);
}

pub fn all() -> Vec<Form> {
    vec![
        form! {
            any(_, &mut Cell<u8>), converts: true, is_dyn: true,
            calls: [
                Apple: &Apple, Cherry: &Cherry, Cider: &Cider(Apple), Seed: &Seed, Sprout: &Sprout,
                Stone: &Stone, Pear: &(Box::new(Pear) as Box<dyn Fruit>),
                Apple: &(Box::new(Apple) as Box<dyn Any>),
            ],
            Primary: [
                Whole: &dyn Any, Fruit: &dyn Fruit, Red: &dyn Red, Apple: &Apple, Cider: &Cider,
                Sprout: Ref<'_, Sprout>,
            ],
            Before: [Whole: &dyn Any, Red: &dyn Red, Apple: &Apple],
            After: [Whole: &dyn Any, Fruit: &dyn Fruit, Red: &dyn Red],
            Around: [Whole: &dyn Any, Fruit: &dyn Fruit, Red: &dyn Red, Cider: &Cider],
            Replacing: [Whole: &dyn Any => &Apple, Apple: &Apple => &Apple],
        },
        form! {
            shared(_, &Cell<u8>), converts: true, is_dyn: true,
            calls: [
                Apple: &Apple, Cherry: &Cherry, Cider: &Cider(Apple), Seed: &Seed, Sprout: &Sprout,
                Stone: &Stone,
            ],
            Primary: [
                Whole: &dyn Thing, Fruit: &dyn Fruit, Red: &dyn Red, Apple: &Apple, Sprout: &Sprout,
            ],
            Before: [Red: &dyn Red],
            Around: [Whole: &dyn Thing, Apple: &Apple],
            Replacing: [Apple: &Apple => &Apple],
        },
        form! {
            exclusive(_, &Cell<u8>), converts: false, is_dyn: true,
            calls: [Apple: &mut Apple, Cherry: &mut Cherry, Pear: &mut Pear, Stone: &mut Stone],
            Primary: [
                Whole: &mut dyn Thing, Fruit: &mut dyn Fruit, Red: &mut dyn Red, Apple: &mut Apple,
            ],
            Before: [Apple: &mut Apple],
            After: [Fruit: &dyn Fruit],
            Around: [Whole: &mut dyn Thing],
            Replacing: [Whole: &mut dyn Thing => &mut Apple],
        },
        form! {
            boxed(_, &mut Cell<u8>), converts: true, is_dyn: true,
            calls: [
                Apple: Box::new(Apple), Cherry: Box::new(Cherry), Seed: Box::new(Seed),
                Sprout: Box::new(Sprout), Stone: Box::new(Stone),
            ],
            Primary: [
                Whole: Box<dyn Thing>, Fruit: Box<dyn Fruit>, Apple: Owned<Apple>, Apple: Apple,
                Sprout: Box<Sprout>, Sprout: Owned<Sprout>,
            ],
            Before: [Red: &dyn Red],
            After: [Apple: Apple],
            Around: [Whole: Box<dyn Thing>],
            Replacing: [Whole: Box<dyn Thing> => Box::new(Apple)],
        },
        form! {
            boxed_any(_, &Cell<u8>), converts: false, is_dyn: true,
            calls: [Apple: Box::new(Apple), Stone: Box::new(Stone)],
            Primary: [Whole: Box<dyn Any>, Fruit: Box<dyn Fruit>],
        },
        form! {
            generic(_, &Cell<u8>), converts: true, is_dyn: false,
            calls: [
                Apple: &Apple, Cherry: &Cherry, Cider: &Cider(Apple), Seed: &Seed, Sprout: &Sprout,
                Stone: &Stone,
            ],
            Primary: [Whole: &dyn Any, Red: &dyn Red, Apple: &Apple, Sprout: &Sprout],
            After: [Fruit: &dyn Fruit],
            Around: [Whole: &dyn Any, Apple: &Apple],
        },
        form! {
            by_value(_, &mut Cell<u8>), converts: true, is_dyn: false,
            calls: [Apple: Apple, BoxedApple: Box::new(Apple), Seed: Seed, Sprout: Sprout],
            Primary: [Apple: Apple, BoxedApple: Box<Apple>, Sprout: Sprout],
            Before: [Apple: &Apple, BoxedApple: Box<Apple>],
            After: [Apple: Apple, BoxedApple: Owned<Apple>],
            Around: [Apple: Apple, BoxedApple: Box<Apple>],
        },
        form! {
            error(_, &Cell<u8>), converts: true, is_dyn: true,
            calls: [Apple: &Apple, Cherry: &Cherry, Seed: &Seed, Sprout: &Sprout, Stone: &Stone],
            Primary: [Whole: &(dyn Error + 'static), Red: &dyn Red, Apple: &Apple],
            Around: [Whole: &(dyn Error + 'static)],
        },
        form! {
            boxed_error(_, &Cell<u8>), converts: false, is_dyn: true,
            calls: [Apple: Box::new(Apple), Stone: Box::new(Stone)],
            Primary: [Whole: Box<dyn Error>, Apple: Box<Apple>, Stone: Owned<Stone>],
            Around: [Whole: Box<dyn Error>],
        },
        form! {
            variant(_, &mut Cell<u8>), converts: false, is_dyn: false,
            calls: [
                Apple: &Apple.into(), Cherry: &Cherry.into(), Cider: &Cider(Apple).into(),
                Stone: &Stone.into(),
            ],
            Primary: [Whole: &Produce, Fruit: &dyn Fruit, Red: &dyn Red, Apple: &Apple],
            Before: [Apple: &Apple],
            Around: [Whole: &Produce, Red: &dyn Red],
            Replacing: [Whole: &Produce => &Produce::Apple(Apple)],
        },
    ]
}
