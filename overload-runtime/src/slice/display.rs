//! Writing a slice as Python does.

use super::slice_type::Slice;
use core::fmt::{self, Write};

/// As in a subscript: `1:-1`, `::2`.
impl fmt::Display for Slice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = PrintedPart { value: self.start(), if_absent: "" };
        let stop = PrintedPart { value: self.stop(), if_absent: "" };

        // A width or an alignment must apply to the whole text, so that is put together first.
        let mut buffer = StackBuffer { bytes: [0; StackBuffer::CAPACITY], len: 0 };
        write!(buffer, "{start}:{stop}")?;
        if let Some(step) = self.step() {
            write!(buffer, ":{step}")?;
        }
        formatter.pad(buffer.as_str()?)
    }
}

/// As Python's `repr`: `slice(1, -1, None)`.
impl fmt::Debug for Slice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = PrintedPart { value: self.start(), if_absent: "None" };
        let stop = PrintedPart { value: self.stop(), if_absent: "None" };
        let step = PrintedPart { value: self.step(), if_absent: "None" };
        write!(formatter, "slice({start}, {stop}, {step})")
    }
}

/// A start, a stop or a step, and what to print if it was left out.
struct PrintedPart {
    value: Option<isize>,
    if_absent: &'static str,
}

impl fmt::Display for PrintedPart {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value {
            Some(number) => number.fmt(formatter),
            None => formatter.write_str(self.if_absent),
        }
    }
}

/// Stands in for a `String`, because slices must work without an allocator.
struct StackBuffer {
    bytes: [u8; Self::CAPACITY],
    len: usize,
}

impl StackBuffer {
    /// Enough for three numbers, each with a sign and a colon.
    const CAPACITY: usize = 3 * (isize::MAX.ilog10() as usize + 3);

    fn as_str(&self) -> Result<&str, fmt::Error> {
        core::str::from_utf8(&self.bytes[..self.len]).map_err(|_| fmt::Error)
    }
}

impl Write for StackBuffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let new_len = self.len + text.len();
        let destination = self.bytes.get_mut(self.len..new_len).ok_or(fmt::Error)?;
        destination.copy_from_slice(text.as_bytes());
        self.len = new_len;
        Ok(())
    }
}
