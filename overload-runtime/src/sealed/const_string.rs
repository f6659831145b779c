//! A string that a constant can build. A constant cannot format, but it can panic with one string.

const CAPACITY: usize = 2048;

pub struct ConstString {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl ConstString {
    pub const fn new() -> Self {
        Self { bytes: [0; CAPACITY], len: 0 }
    }

    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub const fn clear(&mut self) {
        self.len = 0;
    }

    /// Appends `parts`. One that does not fit is left out whole, so that the text stays valid UTF-8.
    pub const fn push(&mut self, mut parts: &[&str]) {
        while let [part, rest @ ..] = parts {
            let (_, unused) = self.bytes.split_at_mut(self.len);
            if let Some((target, _)) = unused.split_at_mut_checked(part.len()) {
                target.copy_from_slice(part.as_bytes());
                self.len += part.len();
            }
            parts = rest;
        }
    }

    pub const fn as_str(&self) -> &str {
        let (used, _) = self.bytes.split_at(self.len);
        match str::from_utf8(used) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }
}
