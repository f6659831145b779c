//! A message while it is being written.

use core::fmt::{Arguments, Write};
use std::string::String;

/// What `write!` and `writeln!` append to, with no `Result` to handle. A `String` for each line would
/// add the code that stores and frees it to every user's binary.
#[derive(Default)]
pub struct Draft(String);

impl Draft {
    /// Not inlined, as there are many uses and none is in a hurry.
    #[inline(never)]
    pub fn write_fmt(&mut self, arguments: Arguments) {
        // Neither a `String` nor anything that a message shows gives an error.
        _ = self.0.write_fmt(arguments);
    }

    /// The text, without the line break at its end.
    pub fn finish(mut self) -> String {
        if self.0.ends_with('\n') {
            self.0.pop();
        }
        // An audit keeps thousands of messages, and each has grown by doubling.
        self.0.shrink_to_fit();
        self.0
    }
}
