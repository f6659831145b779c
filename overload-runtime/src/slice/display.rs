//! Writing a slice as Python does.

use super::range::Slice;
use core::fmt;

/// As in a subscript: `1:-1`, `::2`.
impl fmt::Display for Slice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Gathered first, so that a width or an alignment applies to the whole.
        let mut text = Text { bytes: [0; Text::CAPACITY], len: 0 };
        let (start, stop) = (Part(self.start(), ""), Part(self.stop(), ""));
        fmt::write(&mut text, format_args!("{start}:{stop}"))?;
        if let Some(step) = self.step() {
            fmt::write(&mut text, format_args!(":{step}"))?;
        }
        formatter.pad(core::str::from_utf8(&text.bytes[..text.len]).map_err(|_| fmt::Error)?)
    }
}

/// As Python's `repr`: `slice(1, -1, None)`.
impl fmt::Debug for Slice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [start, stop, step] = [self.start(), self.stop(), self.step()].map(|n| Part(n, "None"));
        write!(formatter, "slice({start}, {stop}, {step})")
    }
}

/// A part of a slice, and what to write if it is absent.
struct Part(Option<isize>, &'static str);

impl fmt::Display for Part {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(number) => number.fmt(formatter),
            None => formatter.write_str(self.1),
        }
    }
}

struct Text {
    bytes: [u8; Self::CAPACITY],
    len: usize,
}

impl Text {
    /// Three numbers, each with a sign and a colon.
    const CAPACITY: usize = 3 * (isize::MAX.ilog10() as usize + 3);
}

impl fmt::Write for Text {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.bytes.get_mut(self.len..self.len + text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.len += text.len();
        Ok(())
    }
}
