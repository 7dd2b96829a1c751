//! What a run wrote, kept so that it can be compared with another's.

use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Write};

/// What a run wrote to one stream, in bounded memory: its start, and a hash of the whole.
#[derive(Clone, Debug, Default)]
pub(crate) struct Transcript {
    start: Vec<u8>,
    length: u64,
    hasher: DefaultHasher,
}

impl Transcript {
    const KEPT_BYTES: usize = 1 << 20;

    /// Says where this first departs from `expected`, if it does.
    pub fn difference(&self, expected: &Self) -> Option<String> {
        if (self.length, self.hasher.finish()) == (expected.length, expected.hasher.finish()) {
            return None;
        }
        let common = self.start.iter().zip(&expected.start).take_while(|(a, b)| a == b).count();
        if common == Self::KEPT_BYTES {
            return Some("differs after its first megabyte".into());
        }
        let index = self.start[..common].iter().filter(|&&byte| byte == b'\n').count();
        let (ours, theirs) = (self.line(index), expected.line(index));
        Some(format!("has {ours:?} on line {}, in place of {theirs:?}", index + 1))
    }

    fn line(&self, index: usize) -> String {
        let line = self.start.split(|&byte| byte == b'\n').nth(index).unwrap_or_default();
        String::from_utf8_lossy(line).chars().take(200).collect()
    }

    pub fn first_line(&self) -> String {
        self.line(0)
    }
}

impl Write for Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let room = Self::KEPT_BYTES - self.start.len();
        self.start.extend_from_slice(&bytes[..bytes.len().min(room)]);
        self.length += bytes.len() as u64;
        self.hasher.write(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn transcript(pieces: &[&[u8]]) -> Transcript {
        let mut transcript = Transcript::default();
        pieces.iter().for_each(|piece| transcript.write_all(piece).unwrap());
        transcript
    }

    #[test]
    fn only_the_bytes_decide_whether_outputs_differ() {
        let expected = transcript(&[b"1\n2\n"]);
        assert_eq!(transcript(&[b"1", b"\n2\n"]).difference(&expected), None);
        let difference = transcript(&[b"1\n3\n"]).difference(&expected).unwrap();
        assert_eq!(difference, "has \"3\" on line 2, in place of \"2\"");
        let long = |end: &[u8]| transcript(&[&vec![0; Transcript::KEPT_BYTES], end]);
        assert!(long(b"a").difference(&long(b"b")).is_some());
    }
}
