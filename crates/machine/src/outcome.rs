//! What a run leaves behind.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Loads, Stats};

/// How a run ended, and what it counted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// Why it stopped.
    pub end: End,
    /// Exact however the run ended. An instruction that faults is counted.
    pub stats: Stats,
    /// How often the loads or stores of each access ran, indexed by access id. It ends at the
    /// highest id in the program.
    pub executions: Vec<u64>,
    /// Present if [`crate::Observers::cycles`] asked for it.
    pub cycles: Option<Cycles>,
    /// Present if [`crate::Observers::redundancy`] asked for it.
    pub redundancy: Option<Redundancy>,
    /// The pairs of accesses that touched one byte within one lifetime of it, which an allocation
    /// or the push of a frame begins. Each is `(lower, higher)`, and the list is sorted. An access
    /// is paired with itself if it came back to a byte.
    pub overlaps: Option<Vec<(u32, u32)>>,
}

impl Outcome {
    pub(crate) fn new(end: End, stats: Stats) -> Self {
        Self { end, stats, executions: Vec::new(), cycles: None, redundancy: None, overlaps: None }
    }
}

/// How a run ended. Its `Display` is the message for the user, when [`End::is_error`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    /// The program's own choice.
    Exit(i32),
    /// A failed check, a stack overflow, or a wild address or jump.
    Fault {
        /// What went wrong.
        message: String,
        /// The line that was running, if it is known.
        place: Option<Place>,
    },
    /// The run went past [`crate::RunOptions::max_steps`].
    StepLimit {
        /// In instructions.
        limit: u64,
        /// The line that was running, if it is known.
        place: Option<Place>,
    },
    /// An allocation did not fit in the heap, even after a collection.
    HeapLimit {
        /// In bytes: [`crate::RunOptions::max_heap`], or less if the host refused memory sooner.
        limit: u64,
        /// The line that was running, if it is known.
        place: Option<Place>,
    },
    /// A [`crate::Inst::Verify`] found another value than the one that replaced a load.
    Mismatch {
        /// The load that was removed.
        access: u32,
        /// The access that last wrote the location, if one did.
        store: Option<u32>,
        /// The value that replaced the load.
        expected: u64,
        /// The value in memory.
        found: u64,
    },
    /// Whoever was reading the output has gone.
    ClosedPipe,
    /// A stream failed, or the host could not run the program as asked.
    HostError(String),
}

impl End {
    /// The status for the process to exit with.
    pub fn status(&self) -> i32 {
        match self {
            Self::Exit(status) => *status,
            Self::ClosedPipe => 0,
            Self::Fault { .. } => 1,
            Self::HostError(_) => 2,
            Self::StepLimit { .. } | Self::HeapLimit { .. } => 3,
            Self::Mismatch { .. } => 4,
        }
    }

    /// Whether there is something to tell the user.
    pub fn is_error(&self) -> bool {
        !matches!(self, Self::Exit(_) | Self::ClosedPipe)
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Fault { place: Some(place), .. }
        | Self::StepLimit { place: Some(place), .. }
        | Self::HeapLimit { place: Some(place), .. } = self
        {
            write!(f, "{place}: ")?;
        }
        match self {
            Self::Exit(status) => write!(f, "the program exited with status {status}"),
            Self::Fault { message, .. } | Self::HostError(message) => f.write_str(message),
            Self::StepLimit { limit, .. } => {
                write!(f, "the step limit of {limit} instructions was reached")
            }
            Self::HeapLimit { limit, .. } if limit % (1 << 20) == 0 => {
                write!(f, "out of memory: the heap limit of {} MB was reached", limit >> 20)
            }
            Self::HeapLimit { limit, .. } => {
                write!(f, "out of memory: the heap limit of {limit} bytes was reached")
            }
            Self::Mismatch { access, expected, found, .. } => write!(
                f,
                "the removed load of access {access} would have read {found:#x}, not {expected:#x}"
            ),
            Self::ClosedPipe => f.write_str("the output was closed"),
        }
    }
}

/// A line of source, or of assembly text that names no source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The name of the file, which is empty for assembly text.
    pub file: String,
    /// Counted from one.
    pub line: u32,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.file.as_str() {
            "" => write!(f, "line {}", self.line),
            file => write!(f, "{file}:{}", self.line),
        }
    }
}

/// The time that a [`crate::CycleModel`] gives a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cycles {
    /// The instructions plus both kinds of stall.
    pub total: u64,
    /// The cycles spent waiting for a value that had just been loaded.
    pub load_use_stalls: u64,
    /// The cycles spent waiting for loads that missed the cache.
    pub miss_stalls: u64,
    /// The loads that missed the cache.
    pub load_misses: u64,
    /// The stores that missed the cache, which cost no cycles.
    pub store_misses: u64,
}

/// The limit study. A load is redundant when the previous load of its address got the same value
/// in the same procedure activation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Redundancy {
    /// All the redundant loads.
    pub loads: Loads,
    /// Those that have an access id, sorted.
    pub repeats: Vec<Repeat>,
}

/// The redundant executions of one access that came about in one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Repeat {
    /// The access whose load was redundant.
    pub access: u32,
    /// The access that made the previous load.
    pub previous: Option<u32>,
    /// The location was stored to between the two loads, though it ended with the same value.
    pub stored_between: bool,
    /// How many such executions there were.
    pub count: u64,
}
