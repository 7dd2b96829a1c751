//! Following a run from another thread, and stopping it.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use crate::End;

/// What a run shares with other threads. The machine visits it every few thousand instructions.
///
/// ```
/// use aliasc_machine::{Monitor, RunOptions, Runner, Streams, assemble};
///
/// let (endless, options) = (assemble("main: j main").unwrap(), RunOptions::default());
/// let (input, output, error) = (&mut std::io::empty(), &mut Vec::new(), &mut Vec::new());
/// let monitor = Monitor::new();
/// let finished = std::thread::scope(|scope| {
///     scope.spawn(|| {
///         while monitor.instructions() < 10_000 {
///             std::thread::yield_now();
///         }
///         monitor.stop();
///     });
///     Runner::new(&endless, &options).monitor(&monitor).run(Streams { input, output, error })
/// });
/// assert!(finished.outcome.end.is_error() && finished.outcome.stats.instructions >= 10_000);
/// ```
#[derive(Debug, Default)]
pub struct Monitor {
    instructions: AtomicU64,
    is_stopped: AtomicBool,
}

impl Monitor {
    /// One that has seen no run.
    pub const fn new() -> Self {
        Self { instructions: AtomicU64::new(0), is_stopped: AtomicBool::new(false) }
    }

    /// About how many instructions the run has executed so far.
    pub fn instructions(&self) -> u64 {
        self.instructions.load(Relaxed)
    }

    /// Has the run end with an [`End::HostError`], and with its counts up to there. A run that waits
    /// for one of its streams ends only after that.
    pub fn stop(&self) {
        self.is_stopped.store(true, Relaxed);
    }

    /// Whether [`Self::stop`] has been called.
    pub fn is_stopped(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }

    /// Takes note of the run's progress, and says whether it may go on.
    pub(crate) fn visit(&self, instructions: u64) -> Result<(), End> {
        self.instructions.store(instructions, Relaxed);
        if self.is_stopped() {
            Err(End::HostError("the run was interrupted".into()))
        } else {
            Ok(())
        }
    }
}
