//! Running a program: the options and the entry point.

use std::io::{Read, Write};

use crate::interpreter::Machine;
use crate::{End, Outcome, Program, Stats};

/// Runs a program to its end. Its output has been flushed by the time this returns, and a fault's
/// message is left for the caller to print.
///
/// ```
/// use aliasc_machine::{End, RunOptions, Streams, assemble, run};
///
/// let program = assemble("main: li a0, 7; call aliasc_exit").unwrap();
/// let (input, output, error) = (&mut std::io::empty(), &mut Vec::new(), &mut Vec::new());
/// let outcome = run(&program, &RunOptions::default(), Streams { input, output, error });
/// assert_eq!((outcome.end, outcome.stats.instructions), (End::Exit(7), 3));
/// ```
pub fn run(program: &Program, options: &RunOptions, streams: Streams<'_>) -> Outcome {
    let Streams { input, output, error } = streams;
    match Machine::new(program, options, Streams { input, output, error }) {
        Ok(machine) => machine.run(),
        Err(reason) => Outcome::new(End::HostError(reason), Stats::default()),
    }
}

/// The program's standard streams. The machine does its own buffering.
pub struct Streams<'a> {
    pub input: &'a mut dyn Read,
    pub output: &'a mut dyn Write,
    pub error: &'a mut dyn Write,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunOptions {
    /// The program's arguments, without its own name.
    pub args: Vec<String>,
    /// The run stops at the first jump or host call past this many instructions.
    pub max_steps: Option<u64>,
    /// In bytes.
    pub max_heap: u64,
    pub observers: Observers,
}

impl RunOptions {
    pub const DEFAULT_MAX_HEAP: u64 = 1 << 30;
}

impl Default for RunOptions {
    fn default() -> Self {
        Self {
            args: Vec::new(),
            max_steps: None,
            max_heap: Self::DEFAULT_MAX_HEAP,
            observers: Observers::default(),
        }
    }
}

/// What to watch besides the counters. Each costs time, and any can be combined in one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Observers {
    /// Fills in [`Outcome::cycles`].
    pub cycles: Option<CycleModel>,
    /// Fills in [`Outcome::redundancy`].
    pub redundancy: bool,
    /// Fills in [`Outcome::overlaps`].
    pub overlaps: bool,
}

/// An in-order processor that issues one instruction a cycle, and stalls for the use of a value
/// that is still being loaded and for a load that misses the data cache.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct CycleModel {
    pub cache_bytes: u32,
    pub line_bytes: u32,
    /// One is a direct-mapped cache. More replace the least recently used line.
    pub ways: u32,
    pub miss_penalty: u32,
    /// The cycles lost when the very next instruction uses a loaded value.
    pub load_use_delay: u32,
}

impl Default for CycleModel {
    fn default() -> Self {
        Self { cache_bytes: 32 << 10, line_bytes: 32, ways: 1, miss_penalty: 20, load_use_delay: 2 }
    }
}

impl CycleModel {
    /// Says what is wrong with a cache that cannot be built.
    pub fn validate(&self) -> Result<(), String> {
        let set_bytes = u64::from(self.line_bytes) * u64::from(self.ways);
        if !self.line_bytes.is_power_of_two() || self.line_bytes < 8 {
            Err("a cache line must be a power of two of at least 8 bytes".into())
        } else if !self.ways.is_power_of_two() {
            Err("the number of ways must be a power of two".into())
        } else if !self.cache_bytes.is_power_of_two() || self.cache_bytes > 1 << 28 {
            Err("the cache's size must be a power of two of at most 256 MB".into())
        } else if u64::from(self.cache_bytes) < set_bytes {
            Err(format!("the cache must hold at least one set, which is {set_bytes} bytes"))
        } else {
            Ok(())
        }
    }
}
