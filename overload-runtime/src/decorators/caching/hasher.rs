//! Hashing for cache tables. The standard hasher alone would cost more than the rest of a hit.

use core::hash::{BuildHasher, Hasher};

/// Mixes in a word at a time by a wide multiplication. It starts from a secret, so that colliding
/// keys cannot be worked out beforehand, but it is not cryptographic.
#[derive(Clone, Copy)]
pub struct KeyHasher(u64);

impl KeyHasher {
    pub fn random() -> Self {
        Self(std::hash::RandomState::new().hash_one(0))
    }
}

impl Hasher for KeyHasher {
    #[inline]
    fn write_u64(&mut self, word: u64) {
        // 2^64 divided by the golden ratio: odd, and with its bits well spread.
        let product = u128::from(self.0 ^ word) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        // The last word overlaps the one before, so the length has to count too.
        self.write_usize(bytes.len());
        let last = if let Some(last) = bytes.last_chunk() {
            for word in bytes[..bytes.len() - 1].as_chunks().0 {
                self.write_u64(u64::from_le_bytes(*word));
            }
            u64::from_le_bytes(*last)
        } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last))
        } else {
            bytes.iter().fold(0, |word, byte| word << 8 | u64::from(*byte))
        };
        self.write_u64(last);
    }

    #[inline]
    fn write_u8(&mut self, value: u8) {
        self.write_u64(value.into());
    }

    #[inline]
    fn write_u16(&mut self, value: u16) {
        self.write_u64(value.into());
    }

    #[inline]
    fn write_u32(&mut self, value: u32) {
        self.write_u64(value.into());
    }

    #[inline]
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    #[inline]
    fn finish(&self) -> u64 {
        // Without this, keys that differ only in their high bits would crowd a few buckets.
        self.0 ^ self.0 >> 29
    }
}

/// For maps whose keys bring their hash with them.
#[derive(Default)]
pub struct Prehashed(u64);

impl Hasher for Prehashed {
    #[inline]
    fn write_u64(&mut self, hash: u64) {
        self.0 = hash;
    }

    fn write(&mut self, _: &[u8]) {
        unreachable!("a prehashed key writes one `u64`")
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::KeyHasher;
    use core::hash::{Hash, Hasher};
    use std::{collections::HashSet, vec, vec::Vec};

    fn hash(key: impl Hash) -> u64 {
        let mut hasher = KeyHasher(0x1234_5678_9abc_def0);
        key.hash(&mut hasher);
        hasher.finish()
    }

    #[test]
    fn every_byte_and_the_length_count() {
        let mut keys: Vec<Vec<u8>> = Vec::new();
        for length in 0..40 {
            keys.push(vec![0; length]);
            keys.extend((0..length).map(|at| (0..length).map(|n| u8::from(n == at)).collect()));
        }
        assert_eq!(keys.iter().map(hash).collect::<HashSet<_>>().len(), keys.len());
    }

    #[test]
    fn regular_keys_spread_over_the_buckets() {
        for shift in 0..54 {
            let buckets: HashSet<_> = (0..1024_u64).map(|n| hash(n << shift) % 1024).collect();
            // Random hashes would fill 647, and those without `finish` as few as 300.
            assert!(buckets.len() > 550, "{} buckets with a shift of {shift}", buckets.len());
        }
    }
}
