//! Running a program: the options and the entry point.

use std::io::{Read, Write};

use crate::interpreter::Machine;
use crate::{End, Files, MissingFile, Monitor, Observations, Outcome, Probes, Program, Stats};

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
    Runner::new(program, options).run(streams).outcome
}

/// [`run`], with more to choose and more to learn.
///
/// ```
/// use aliasc_machine::{Collection, End, RunOptions, Runner, Streams, assemble};
///
/// let program = assemble("main: li a0, 16; call aliasc_alloc; ret").unwrap();
/// let (input, output, error) = (&mut std::io::empty(), &mut Vec::new(), &mut Vec::new());
/// let finished = Runner::new(&program, &RunOptions::default())
///     .collection(Collection::Stress)
///     .run(Streams { input, output, error });
/// assert_eq!(finished.outcome.end, End::Exit(0));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Runner<'a> {
    program: &'a Program,
    options: &'a RunOptions,
    collection: Collection,
    probes: Probes<'a>,
    files: Option<&'a Files>,
    monitor: Option<&'a Monitor>,
}

impl<'a> Runner<'a> {
    /// A runner that does what [`run`] does.
    pub fn new(program: &'a Program, options: &'a RunOptions) -> Self {
        Self {
            program,
            options,
            collection: Collection::default(),
            probes: Probes::default(),
            files: None,
            monitor: None,
        }
    }

    /// Chooses how garbage is collected.
    pub fn collection(self, collection: Collection) -> Self {
        Self { collection, ..self }
    }

    /// Adds observers to those of the options.
    pub fn probes(self, probes: Probes<'a>) -> Self {
        Self { probes, ..self }
    }

    /// Gives the program a copy of these files. Otherwise it starts with none.
    pub fn files(self, files: &'a Files) -> Self {
        Self { files: Some(files), ..self }
    }

    /// Lets another thread follow the run, and stop it.
    pub fn monitor(self, monitor: &'a Monitor) -> Self {
        Self { monitor: Some(monitor), ..self }
    }

    /// Runs the program to its end.
    pub fn run(self, streams: Streams<'_>) -> Finished {
        let Streams { input, output, error } = streams;
        let streams = Streams { input, output, error };
        let Self { program, options, collection, probes, files, monitor } = self;
        let no_files = Files::default();
        let files = files.unwrap_or(&no_files);
        match Machine::new(program, options, collection, probes, streams, files) {
            Ok(machine) => machine.run(monitor.unwrap_or(&Monitor::new())),
            Err(reason) => Finished {
                outcome: Outcome::new(End::HostError(reason), Stats::default()),
                stack_ran_low: false,
                observations: Observations::default(),
                instruction_counts: Vec::new(),
                missing_files: Vec::new(),
            },
        }
    }
}

/// How garbage is collected. The choice changes no count of a correct program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Collection {
    /// When the program has allocated as much again as was last found live.
    #[default]
    Normal,
    /// At every allocation while that is cheap, and then as often as keeps the work linear. Every
    /// byte of an unreachable object becomes `0xdb`, so code that uses it again goes visibly wrong.
    Stress,
}

/// What [`Runner::run`] returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finished {
    /// What [`run`] would have returned.
    pub outcome: Outcome,
    /// The program asked whether the stack was nearly full, and it was. What the program did from
    /// then on, such as catching a `StackOverflowError`, depends on the sizes of its frames.
    pub stack_ran_low: bool,
    /// What the [`Probes`] found.
    pub observations: Observations,
    /// How often each entry of [`Function::code`](crate::Function::code) ran, for all the functions
    /// in order. An entry that is no code, such as a label, has zero.
    pub instruction_counts: Vec<u64>,
    /// The first few paths that the program looked for in vain.
    pub missing_files: Vec<MissingFile>,
}

/// The program's standard streams. The machine does its own buffering.
pub struct Streams<'a> {
    /// Standard input.
    pub input: &'a mut dyn Read,
    /// Standard output.
    pub output: &'a mut dyn Write,
    /// Standard error.
    pub error: &'a mut dyn Write,
}

/// The arguments, limits and observers of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunOptions {
    /// The program's arguments, without its own name.
    pub args: Vec<String>,
    /// The run stops at the first jump or host call past this many instructions.
    pub max_steps: Option<u64>,
    /// The most that the heap may grow to, in bytes.
    pub max_heap: u64,
    /// What to watch besides the counters.
    pub observers: Observers,
}

impl RunOptions {
    /// One gigabyte.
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
    /// The size of the data cache.
    pub cache_bytes: u32,
    /// The size of one of its lines.
    pub line_bytes: u32,
    /// One is a direct-mapped cache. More replace the least recently used line.
    pub ways: u32,
    /// The cycles lost when a load misses the cache.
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
