//! The ways in which a method's class is found in an argument.
//!
//! Trusted: the choice says how `forms` reads a target's column, which differs for each way.

/// What a method's class is, where that changes how it is found.
#[derive(Clone, Copy)]
pub enum Sought {
    /// `str`, from a string type that lends it or gives up its box.
    Text { unboxes: bool },
    /// The `Rc` or `Arc` behind a reference.
    Counted,
    /// The argument, or a field of it.
    Part,
    /// That, or the answer of an accessor.
    PartOrAnswer,
}

impl Sought {
    #[inline]
    pub fn new(is_text: bool, is_counted: bool, may_be_answer: bool, unboxes: bool) -> Self {
        if is_text {
            return Self::Text { unboxes };
        }
        if is_counted {
            Self::Counted
        } else if may_be_answer {
            Self::PartOrAnswer
        } else {
            Self::Part
        }
    }
}
