//! Walks every combination of variants in a constant, and stops the build at a gap or a tie.

use super::choice::Choice;

const GAPS_SHOWN: usize = 8;
const MESSAGE_BYTES: usize = 2048;

/// What one dispatched parameter can be.
#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub names: &'a [&'a str],
    /// The places in `names` that some method takes. All others fare alike, so one is tried.
    pub taken: &'a [usize],
}

impl Axis<'_> {
    const fn is_taken(&self, place: usize) -> bool {
        let mut rest = self.taken;
        while let [first, others @ ..] = rest {
            if *first == place {
                return true;
            }
            rest = others;
        }
        false
    }

    /// The first place from `start` on that is taken, or that is not; else the number of places.
    const fn find(&self, mut start: usize, is_taken: bool) -> usize {
        while start < self.names.len() && self.is_taken(start) != is_taken {
            start += 1;
        }
        start
    }
}

pub struct Grid<'a, const DISPATCHED: usize> {
    dispatcher: &'a str,
    methods: &'a [&'a str],
    axes: [Axis<'a>; DISPATCHED],
    /// For each axis, the place that stands for all that no method takes.
    spare: [usize; DISPATCHED],
    cell: Option<[usize; DISPATCHED]>,
    gaps: usize,
    message: Message,
}

impl<'a, const DISPATCHED: usize> Grid<'a, DISPATCHED> {
    pub const fn new(
        dispatcher: &'a str,
        methods: &'a [&'a str],
        axes: [Axis<'a>; DISPATCHED],
    ) -> Self {
        let (mut spare, mut cell, mut position) = ([0; DISPATCHED], Some([0; DISPATCHED]), 0);
        while position < DISPATCHED {
            spare[position] = axes[position].find(0, false);
            if axes[position].names.is_empty() {
                cell = None;
            }
            position += 1;
        }
        let message = Message { bytes: [0; MESSAGE_BYTES], len: 0 };
        Self { dispatcher, methods, axes, spare, cell, gaps: 0, message }
    }

    /// The combination to resolve next.
    pub const fn cell(&self) -> Option<[usize; DISPATCHED]> {
        self.cell
    }

    /// Takes the outcome for the present cell, and moves on. The first tie ends the walk.
    pub const fn record(&mut self, choice: Choice, allows_gaps: bool) {
        let Some(cell) = self.cell else { return };
        self.cell = self.after(cell);
        if let Some([one, other]) = choice.tie() {
            (self.cell, self.gaps, self.message.len) = (None, 0, 0);
            self.message.push(&["the call `", self.dispatcher]);
            self.describe(cell);
            self.message.push(&[
                "` is ambiguous\n  ",
                self.methods[one],
                "\n  ",
                self.methods[other],
            ]);
            self.message.push(&[
                "\nhelp: add a method that beats both, or give one of these a higher `precedence`",
            ]);
        } else if choice.is_empty() && !allows_gaps {
            self.gaps += 1;
            if self.gaps == 1 {
                self.message.push(&["no method of `", self.dispatcher, "` takes"]);
            }
            if self.gaps <= GAPS_SHOWN {
                self.message.push(&["\n  "]);
                self.describe(cell);
            }
        }
    }

    #[track_caller]
    pub const fn finish(&mut self) {
        if self.gaps > GAPS_SHOWN {
            self.message.push(&["\n  and more"]);
        }
        if self.gaps > 0 {
            self.message.push(&["\nhelp: register a method without a guard for each, or give `"]);
            self.message.push(&[self.dispatcher, "` a body as its fallback"]);
        }
        if self.message.len > 0 {
            panic!("{}", self.message.text());
        }
    }

    const fn after(&self, mut cell: [usize; DISPATCHED]) -> Option<[usize; DISPATCHED]> {
        let mut position = DISPATCHED;
        while position > 0 {
            position -= 1;
            let (axis, next) = (&self.axes[position], cell[position] + 1);
            cell[position] =
                if next <= self.spare[position] { next } else { axis.find(next, true) };
            if cell[position] < axis.names.len() {
                return Some(cell);
            }
            cell[position] = 0;
        }
        None
    }

    /// Writes `(Shape::Circle, Shape::Point | Shape::Line)`.
    const fn describe(&mut self, cell: [usize; DISPATCHED]) {
        let mut position = 0;
        while position < DISPATCHED {
            let (axis, mut place) = (self.axes[position], cell[position]);
            self.message.push(&[if position == 0 { "(" } else { ", " }, axis.names[place]]);
            while cell[position] == self.spare[position] {
                place = axis.find(place + 1, false);
                if place == axis.names.len() {
                    break;
                }
                self.message.push(&[" | ", axis.names[place]]);
            }
            position += 1;
        }
        self.message.push(&[")"]);
    }
}

/// A constant cannot format, but it can panic with one string.
struct Message {
    bytes: [u8; MESSAGE_BYTES],
    len: usize,
}

impl Message {
    /// Leaves out the parts that do not fit.
    const fn push(&mut self, mut parts: &[&str]) {
        while let [part, rest @ ..] = parts {
            let free = self.bytes.split_at_mut(self.len).1;
            if let Some((room, _)) = free.split_at_mut_checked(part.len()) {
                room.copy_from_slice(part.as_bytes());
                self.len += part.len();
            }
            parts = rest;
        }
    }

    const fn text(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }
}
