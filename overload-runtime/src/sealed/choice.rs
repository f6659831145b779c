//! The last step of the rule: among the unbeaten methods, the highest precedence runs.

/// Stands for no entry or no method. No entry has this number, so a `match` on [`Choice::entry`]
/// takes its last arm after a gap or a tie.
const NOTHING: usize = usize::MAX;

/// The best of the *entries* offered so far. A method has an entry for each type of its lists and
/// each order of its parameters.
#[derive(Clone, Copy)]
pub struct Choice {
    /// The number of the best entry.
    entry: usize,
    /// The number of that entry's method.
    method: usize,
    /// The number of another method that is as good.
    tied_method: usize,
    precedence: i32,
}

impl Choice {
    /// The choice before any entry has been offered.
    pub const NONE: Self =
        Self { entry: NOTHING, method: NOTHING, tied_method: NOTHING, precedence: i32::MIN };

    /// Takes note of an entry that applies, and that no other which applies is more specific than.
    ///
    /// Entries of one method never tie: the lowest runs, and the written order is numbered first.
    #[inline(always)]
    pub const fn offer(&mut self, entry: usize, method: usize, precedence: i32) {
        if self.is_empty() || precedence > self.precedence {
            *self = Self { entry, method, tied_method: NOTHING, precedence };
        } else if precedence == self.precedence {
            if method != self.method {
                self.tied_method = method;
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

    /// Whether the best entry so far is one of `method`.
    #[inline(always)]
    pub const fn has_method(&self, method: usize) -> bool {
        self.method == method
    }

    /// Whether no entry has been offered.
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.entry == NOTHING
    }

    /// The entry to run. After a gap or a tie, it is no entry's number.
    #[inline(always)]
    pub const fn entry(&self) -> usize {
        if self.tied_method == NOTHING { self.entry } else { NOTHING }
    }

    /// Two methods that tie.
    #[inline(always)]
    pub const fn tie(&self) -> Option<[usize; 2]> {
        if self.tied_method == NOTHING { None } else { Some([self.method, self.tied_method]) }
    }

    /// Whether the call has nothing to run, because of a tie or of a gap without a fallback.
    #[inline(always)]
    pub const fn fails(&self, has_fallback: bool) -> bool {
        self.tied_method != NOTHING || (self.is_empty() && !has_fallback)
    }
}
