//! The types that are dispatched on. All are zero-sized, so that their addresses tell nothing.

use overload_runtime::{class, converts, is_a};
use std::any::Any;
use std::error::Error;
use std::fmt::{self, Debug, Display, Formatter};

/// It has no `#[class]`, so the registry does not know its types.
pub trait Thing: Any + Debug {}
#[class]
pub trait Fruit: Thing {}
pub trait Red {}

macro_rules! things {
    ($($name:ident)*) => {
        $(
            impl Thing for $name {}
            impl Error for $name {}
            impl Display for $name {
                fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
                    Debug::fmt(self, formatter)
                }
            }
            impl From<$name> for Produce {
                fn from(value: $name) -> Self {
                    Self::$name(value)
                }
            }
        )*

        #[class]
        #[derive(Debug)]
        pub enum Produce { $($name($name)),* }

        pub fn as_thing(value: &dyn Any) -> &dyn Thing {
            None$(.or(value.downcast_ref::<$name>().map(|it| it as &dyn Thing)))*.expect("a thing")
        }
    };
}
things!(Apple Cherry Cider Pear Seed Sprout Stone);

#[derive(Clone, Debug)]
pub struct Apple;
#[derive(Debug)]
pub struct Cherry;
#[class]
#[derive(Debug)]
pub struct Cider(#[base] pub Apple);
#[derive(Debug)]
pub struct Pear;
/// Nothing but its conversion names it.
#[derive(Debug)]
pub struct Seed;
#[derive(Clone, Debug)]
pub struct Sprout;
#[derive(Debug)]
pub struct Stone;

#[class]
impl Fruit for Apple {}
#[class]
impl Fruit for Cherry {}
#[class]
impl Fruit for Pear {}
impl Red for Apple {}
impl Red for Cherry {}
is_a!(Apple: Red);
is_a!(Cherry: Red);

converts!(Seed => Sprout, |_| Sprout);
converts!(Sprout => Apple, |_| Apple);
