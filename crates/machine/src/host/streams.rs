//! Buffers the program's standard streams.

use std::io::{self, ErrorKind, Read, Write};

use crate::{End, Streams};

/// Both outputs share one buffer, which is flushed on a change of stream so that a terminal shows
/// them in the order written.
pub(crate) struct Buffered<'a> {
    streams: Streams<'a>,
    pending: Vec<u8>,
    pending_is_error: bool,
    unread: std::vec::IntoIter<u8>,
    /// Of input, output and error, in that order.
    states: [State; 3],
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Open,
    Closed,
    /// It was written to after it was closed.
    Failed,
}

const CAPACITY: usize = 16 << 10;
const INPUT_STREAM: i64 = 0;
const ERROR_STREAM: i64 = 2;

impl<'a> Buffered<'a> {
    pub fn new(streams: Streams<'a>) -> Self {
        Self {
            streams,
            pending: Vec::new(),
            pending_is_error: false,
            unread: Default::default(),
            states: Default::default(),
        }
    }

    pub fn write(&mut self, stream: i64, bytes: &[u8]) -> Result<(), End> {
        let is_error = stream == ERROR_STREAM;
        let state = &mut self.states[1 + usize::from(is_error)];
        if *state != State::Open {
            *state = State::Failed;
            return Ok(());
        }
        if is_error != self.pending_is_error || self.pending.len() >= CAPACITY {
            self.flush()?;
            self.pending_is_error = is_error;
        }
        self.pending.extend_from_slice(bytes);
        Ok(())
    }

    pub fn flush(&mut self) -> Result<(), End> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let Streams { output, error, .. } = &mut self.streams;
        let stream: &mut dyn Write = if self.pending_is_error { error } else { output };
        let result = stream.write_all(&self.pending).and_then(|()| stream.flush());
        self.pending.clear();
        result.map_err(|error| match error.kind() {
            ErrorKind::BrokenPipe => End::ClosedPipe,
            _ => End::HostError(format!("cannot write the program's output: {error}")),
        })
    }

    /// Takes a stream from 0 to 2. Closed input is at its end, and closed output loses what it gets.
    pub fn close(&mut self, stream: i64) {
        let state = &mut self.states[stream as usize];
        if *state == State::Open {
            *state = State::Closed;
        }
    }

    /// Takes a stream from 0 to 2. For input, 1 unless it is at its end: the true number would
    /// depend on timing. For output, -1 if a write was lost.
    pub fn available(&mut self, stream: i64) -> Result<i64, End> {
        Ok(match stream {
            INPUT_STREAM => self.has_input()?.into(),
            _ => -i64::from(self.states[stream as usize] == State::Failed),
        })
    }

    /// The next byte of input.
    pub fn read(&mut self) -> Result<Option<u8>, End> {
        Ok(if self.has_input()? { self.unread.next() } else { None })
    }

    /// A prompt is shown before any wait.
    fn has_input(&mut self) -> Result<bool, End> {
        if self.states[INPUT_STREAM as usize] != State::Open {
            return Ok(false);
        }
        if self.unread.len() == 0 {
            self.flush()?;
            let failure = |error| End::HostError(format!("cannot read the input: {error}"));
            self.unread = read_some(self.streams.input).map_err(failure)?.into_iter();
        }
        Ok(self.unread.len() > 0)
    }
}

fn read_some(input: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut buffer = [0; CAPACITY];
    loop {
        match input.read(&mut buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result.map(|length| buffer[..length].to_vec()),
        }
    }
}
