//! Lets Ctrl-C stop a run, and end the process only once the run's counts are written.
//!
//! Signals belong to the whole process, and so does the state here.

use std::io::{self, Read};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use aliasc_driver::machine::Monitor;
use signal_hook::consts::{SIGINT, SIGTERM};

/// Stops each run that it is given to, once a signal has come.
pub static MONITOR: Monitor = Monitor::new();
/// The signal that came, or zero. It is there once signals are caught.
static SIGNAL: OnceLock<Arc<AtomicUsize>> = OnceLock::new();

const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// A run that has not ended by then is stuck in writing to a full pipe.
const PATIENCE: Duration = Duration::from_secs(5);

/// From now on, an interrupt or a request to terminate stops [`MONITOR`] and not the process.
pub fn catch() {
    let received = SIGNAL.get_or_init(Arc::default);
    for signal in [SIGINT, SIGTERM] {
        // If the host refuses, the signal ends the process as it would have.
        let _ = signal_hook::flag::register_usize(signal, received.clone(), signal as usize);
    }
    thread::spawn(|| {
        while signal().is_none() {
            thread::sleep(POLL_INTERVAL);
        }
        MONITOR.stop();
        thread::sleep(PATIENCE);
        pass_on();
    });
}

/// Whether a signal has been caught.
pub fn has_come() -> bool {
    signal().is_some()
}

/// Ends the process by the signal that was caught, if one was. A shell needs to see that, to stop the
/// script or loop that started us.
pub fn pass_on() {
    if let Some(signal) = signal() {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
}

fn signal() -> Option<i32> {
    Some(SIGNAL.get()?.load(Ordering::Relaxed) as i32).filter(|&signal| signal != 0)
}

/// Standard input. After [`catch`], a wait for it fails when a signal comes.
pub fn stdin() -> Box<dyn Read + Send> {
    if SIGNAL.get().is_none() {
        return Box::new(io::stdin());
    }
    let ((requests, asked), (answer, replies)) = (mpsc::channel(), mpsc::channel());
    thread::spawn(move || {
        asked.iter().try_for_each(|length| {
            let mut bytes = vec![0; length];
            let read = io::stdin().read(&mut bytes);
            answer.send(read.map(|count| bytes[..count].to_vec()))
        })
    });
    Box::new(Interruptible { requests, replies })
}

/// A read goes on after a signal, so another thread does the reading.
struct Interruptible {
    /// The most bytes to read.
    requests: Sender<usize>,
    replies: Receiver<io::Result<Vec<u8>>>,
}

impl Read for Interruptible {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.requests.send(buffer.len()).map_err(io::Error::other)?;
        while !has_come() {
            match self.replies.recv_timeout(POLL_INTERVAL) {
                Err(RecvTimeoutError::Timeout) => {}
                reply => return reply.map_err(io::Error::other)??.as_slice().read(buffer),
            }
        }
        Err(io::Error::other("the run was interrupted"))
    }
}
