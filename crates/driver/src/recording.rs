//! The standard input of a program that is run more than once.

use std::io::{self, Read};
use std::sync::Mutex;

/// The most input that is kept for replaying, in bytes.
const MAX_INPUT_BYTES: usize = 256 << 20;

/// Input that is read once and given to every run.
///
/// It is read only as far as some run asks, so a program that reads nothing never waits on a terminal.
pub struct Recording(Mutex<Tape>);

struct Tape {
    /// None once it has ended, since a terminal can be read again after its end.
    source: Option<Box<dyn Read + Send>>,
    bytes: Vec<u8>,
}

impl Recording {
    /// Reads nothing from `source` yet.
    pub fn new(source: impl Read + Send + 'static) -> Self {
        Self(Mutex::new(Tape { source: Some(Box::new(source)), bytes: Vec::new() }))
    }

    /// The input, from its start.
    pub fn replay(&self) -> impl Read {
        Replay { recording: self, position: 0 }
    }
}

struct Replay<'a> {
    recording: &'a Recording,
    position: usize,
}

impl Read for Replay<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let tape = &mut *self.recording.0.lock().expect("no reader panics");
        if let Some(source) = tape.source.as_mut().filter(|_| self.position == tape.bytes.len()) {
            match source.read(buffer)? {
                0 if !buffer.is_empty() => tape.source = None,
                count if self.position + count > MAX_INPUT_BYTES => {
                    let limit = MAX_INPUT_BYTES >> 20;
                    return Err(io::Error::other(format!("at most {limit} MB can be replayed")));
                }
                count => tape.bytes.extend_from_slice(&buffer[..count]),
            }
        }
        let count = (&tape.bytes[self.position..]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_run_reads_the_same_input() {
        let recording = Recording::new(&b"one two"[..]);
        let (mut early, mut start) = (recording.replay(), [0; 3]);
        early.read_exact(&mut start).unwrap();
        assert_eq!(io::read_to_string(recording.replay()).unwrap(), "one two");
        assert_eq!((&start, &*io::read_to_string(early).unwrap()), (b"one", " two"));
    }

    #[test]
    fn endless_input_is_refused_after_256_megabytes() {
        let recording = Recording::new(io::repeat(0));
        let (mut replay, mut megabyte) = (recording.replay(), vec![0; 1 << 20]);
        (0..256).for_each(|_| replay.read_exact(&mut megabyte).unwrap());
        let error = replay.read(&mut [0]).unwrap_err();
        assert_eq!(error.to_string(), "at most 256 MB can be replayed");
    }
}
