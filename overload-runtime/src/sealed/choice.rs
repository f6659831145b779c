//! The last step of the rule: among the unbeaten methods, the highest precedence runs.

const NOTHING: usize = usize::MAX;

/// The best of the *entries* offered so far. A method has an entry for each type of its lists and
/// each order of its parameters.
#[derive(Clone, Copy)]
pub struct Choice {
    entry: usize,
    method: usize,
    rival: usize,
    precedence: i32,
}

impl Choice {
    pub const NONE: Self =
        Self { entry: NOTHING, method: NOTHING, rival: NOTHING, precedence: i32::MIN };

    /// Entries of one method never tie: the lowest runs, and the written order is numbered first.
    #[inline(always)]
    pub const fn offer(&mut self, entry: usize, method: usize, precedence: i32) {
        if self.is_empty() || precedence > self.precedence {
            *self = Self { entry, method, rival: NOTHING, precedence };
        } else if precedence == self.precedence {
            if method != self.method {
                self.rival = method;
            } else if entry < self.entry {
                self.entry = entry;
            }
        }
    }

    /// Whether an entry of this precedence could still win or tie.
    #[inline(always)]
    pub const fn is_open_to(&self, precedence: i32) -> bool {
        precedence >= self.precedence
    }

    #[inline(always)]
    pub const fn has_method(&self, method: usize) -> bool {
        self.method == method
    }

    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.entry == NOTHING
    }

    /// The entry to run. After a gap or a tie, it is no entry's number.
    #[inline(always)]
    pub const fn entry(&self) -> usize {
        if self.rival == NOTHING { self.entry } else { NOTHING }
    }

    /// Two methods that tie.
    #[inline(always)]
    pub const fn tie(&self) -> Option<[usize; 2]> {
        if self.rival == NOTHING { None } else { Some([self.method, self.rival]) }
    }

    #[inline(always)]
    pub const fn fails(&self, has_fallback: bool) -> bool {
        self.rival != NOTHING || (self.is_empty() && !has_fallback)
    }
}
