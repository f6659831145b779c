//! Walks every combination of variants in a constant, and stops the build at a gap or a tie.
//!
//! Each dispatched parameter is an *axis*, and a *cell* has one variant's index for each axis. A
//! constant cannot call a closure, so the loop stands in generated code:
//!
//! ```text
//! let mut grid = Grid::new("collide", methods, axes);
//! while let Some([first, second]) = grid.cell() {
//!     grid.record(/* the `Choice` for these variants */, allows_gaps);
//! }
//! grid.finish();
//! ```

use super::choice::Choice;
use super::const_string::ConstString;

const MAX_GAPS_SHOWN: usize = 8;

/// What one dispatched parameter can be.
#[derive(Clone, Copy)]
pub struct Axis<'a> {
    /// The variants of an enum, or the types that methods name for a type parameter.
    pub names: &'a [&'a str],
    /// The indices in `names` that some method names. All others have the same outcome, so only the
    /// first of those is tried.
    pub taken: &'a [usize],
}

impl Axis<'_> {
    const fn is_taken(&self, index: usize) -> bool {
        let mut rest = self.taken;
        while let [first, others @ ..] = rest {
            if *first == index {
                return true;
            }
            rest = others;
        }
        false
    }

    /// The first index from `index` on that is taken, or else the number of names.
    const fn next_taken(&self, mut index: usize) -> usize {
        while index < self.names.len() && !self.is_taken(index) {
            index += 1;
        }
        index
    }

    /// The first index from `index` on that is not taken, or else the number of names.
    const fn next_untaken(&self, mut index: usize) -> usize {
        while index < self.names.len() && self.is_taken(index) {
            index += 1;
        }
        index
    }
}

pub struct Grid<'a, const DISPATCHED: usize> {
    dispatcher: &'a str,
    /// A description of each method, by its number.
    methods: &'a [&'a str],
    axes: [Axis<'a>; DISPATCHED],
    /// For each axis, the index that stands for all that are not taken.
    first_untaken: [usize; DISPATCHED],
    /// The cell to try next, or `None` once the walk is over.
    cell: Option<[usize; DISPATCHED]>,
    gap_count: usize,
    error: ConstString,
}

impl<'a, const DISPATCHED: usize> Grid<'a, DISPATCHED> {
    pub const fn new(
        dispatcher: &'a str,
        methods: &'a [&'a str],
        axes: [Axis<'a>; DISPATCHED],
    ) -> Self {
        let mut first_untaken = [0; DISPATCHED];
        let mut cell = Some([0; DISPATCHED]);
        let mut position = 0;
        while position < DISPATCHED {
            first_untaken[position] = axes[position].next_untaken(0);
            // An enum without variants has no values, so there is no call to try.
            if axes[position].names.is_empty() {
                cell = None;
            }
            position += 1;
        }
        let error = ConstString::new();
        Self { dispatcher, methods, axes, first_untaken, cell, gap_count: 0, error }
    }

    /// The combination to resolve next.
    pub const fn cell(&self) -> Option<[usize; DISPATCHED]> {
        self.cell
    }

    /// Takes the outcome for the present cell, and moves on.
    pub const fn record(&mut self, choice: Choice, allows_gaps: bool) {
        let Some(cell) = self.cell else { return };
        self.cell = self.cell_after(cell);
        if let Some(tied) = choice.tie() {
            self.record_tie(cell, tied);
        } else if choice.is_empty() && !allows_gaps {
            self.record_gap(cell);
        }
    }

    /// Panics if there was a gap or a tie, which in a constant stops the build.
    #[track_caller]
    pub const fn finish(&mut self) {
        if self.gap_count > MAX_GAPS_SHOWN {
            self.error.push(&["\n  and more"]);
        }
        if self.gap_count > 0 {
            self.error.push(&["\nhelp: register a method without a guard for each, or give `"]);
            self.error.push(&[self.dispatcher, "` a body as its fallback"]);
        }
        if !self.error.is_empty() {
            panic!("{}", self.error.as_str());
        }
    }

    /// The first tie ends the walk, and is reported in place of the gaps so far.
    const fn record_tie(&mut self, cell: [usize; DISPATCHED], [one, other]: [usize; 2]) {
        self.cell = None;
        self.gap_count = 0;
        self.error.clear();
        self.error.push(&["the call `", self.dispatcher]);
        self.write_cell(cell);
        self.error.push(&["` is ambiguous\n  ", self.methods[one], "\n  ", self.methods[other]]);
        self.error.push(&[
            "\nhelp: add a method that beats both, or give one of these a higher `precedence`",
        ]);
    }

    const fn record_gap(&mut self, cell: [usize; DISPATCHED]) {
        self.gap_count += 1;
        if self.gap_count == 1 {
            self.error.push(&["no method of `", self.dispatcher, "` takes"]);
        }
        if self.gap_count <= MAX_GAPS_SHOWN {
            self.error.push(&["\n  "]);
            self.write_cell(cell);
        }
    }

    /// Counts up as in a number whose digits are the axes, the last one fastest.
    const fn cell_after(&self, mut cell: [usize; DISPATCHED]) -> Option<[usize; DISPATCHED]> {
        let mut position = DISPATCHED;
        while position > 0 {
            position -= 1;
            let axis = &self.axes[position];
            let mut next = cell[position] + 1;
            if next > self.first_untaken[position] {
                next = axis.next_taken(next);
            }
            if next < axis.names.len() {
                cell[position] = next;
                return Some(cell);
            }
            cell[position] = 0;
        }
        None
    }

    /// Writes `(Shape::Circle, Shape::Point | Shape::Line)`.
    const fn write_cell(&mut self, cell: [usize; DISPATCHED]) {
        let mut position = 0;
        while position < DISPATCHED {
            let axis = self.axes[position];
            let index = cell[position];
            let separator = if position == 0 { "(" } else { ", " };
            self.error.push(&[separator, axis.names[index]]);
            if index == self.first_untaken[position] {
                let mut other = axis.next_untaken(index + 1);
                while other < axis.names.len() {
                    self.error.push(&[" | ", axis.names[other]]);
                    other = axis.next_untaken(other + 1);
                }
            }
            position += 1;
        }
        self.error.push(&[")"]);
    }
}
