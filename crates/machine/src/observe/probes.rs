//! The observers that need more than a switch, and what they find.

use std::fmt;
use std::ops::Range;

use crate::{OverlapSets, SourceLine};

/// What to watch besides [`Observers`](crate::Observers). Give it to [`Runner::probes`](crate::Runner::probes).
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Probes<'a> {
    /// For each of [`Program::files`](crate::Program::files), whether the user wrote it. This fills
    /// in [`Observations::library_loads`].
    pub user_files: Option<&'a [bool]>,
    /// Is given every step of the run, in order, a few at a time.
    pub listener: Option<Listener<'a>>,
    /// Fills in [`Observations::overlap_sets`].
    pub overlap_sets: bool,
}

/// A function that follows a run.
pub type Listener<'a> = &'a (dyn Fn(&[Step]) + Sync);

impl fmt::Debug for Probes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Probes").field("user_files", &self.user_files).finish_non_exhaustive()
    }
}

/// What the [`Probes`] found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Observations {
    /// The loads of kind [`Library`](crate::LoadKind::Library), sorted.
    pub library_loads: Vec<CalledLoad>,
    /// The accesses that touched one location.
    pub overlap_sets: OverlapSets,
}

/// The executions of one load of the library that one line of the user's led to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CalledLoad {
    /// The line of the user's innermost call that had not returned, if there was such a call.
    pub caller: Option<SourceLine>,
    /// The load's access id.
    pub access: u32,
    /// How often it ran.
    pub executed: u64,
    /// How many of those executions were redundant, if redundancy was watched.
    pub redundant: u64,
}

/// Something that a run did to memory or to its stack of calls.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// A load that has an access id.
    Load(MemoryAccess),
    /// A store that has an access id.
    Store(MemoryAccess),
    /// These addresses start a new lifetime, in a new object or a new frame.
    Allocate(Range<u64>),
    /// A procedure activation begins.
    Call,
    /// The latest activation ends. A tail call is a return and then a call.
    Return,
}

/// What one execution of a load or store moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MemoryAccess {
    /// The instruction's access id.
    pub access: u32,
    /// The address of the first byte.
    pub address: u64,
    /// The value, cut to the width of the access.
    pub value: u64,
}
