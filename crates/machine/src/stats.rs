//! The counters that every run keeps.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use crate::isa::named;

/// What a run executed. The keys of its serialised form are a contract: later versions only add.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stats {
    /// The version of this form, [`Stats::SCHEMA`].
    pub schema: u32,
    /// Real instructions: a `li` that assembles to three counts three.
    pub instructions: u64,
    /// The size of the code, as [`Program::code_bytes`](crate::Program::code_bytes) gives it.
    pub code_bytes: u64,
    /// The stores that were executed.
    pub stores: u64,
    /// [`Loads::heap`] of `loads`.
    pub heap_loads: u64,
    /// [`Loads::total`] of `loads`.
    pub total_loads: u64,
    /// The loads that were executed, by kind.
    pub loads: Loads,
}

impl Stats {
    /// The present version of the serialised form.
    pub const SCHEMA: u32 = 1;

    /// Works out the two sums of the loads.
    pub fn new(instructions: u64, code_bytes: u64, stores: u64, loads: Loads) -> Self {
        let (heap_loads, total_loads) = (loads.heap(), loads.total());
        let schema = Self::SCHEMA;
        Self { schema, instructions, code_bytes, stores, heap_loads, total_loads, loads }
    }
}

impl Default for Stats {
    fn default() -> Self {
        Self::new(0, 0, 0, Loads::default())
    }
}

named! {
    /// The counter that an executed load adds to.
    LoadKind {
        Field "field",
        Element "element",
        /// Through a reference to a scalar, a by-reference parameter or a name for a location.
        Deref "deref",
        /// An array's length, or a dope vector.
        Length "length",
        /// An object's type.
        Header "header",
        Global "global",
        /// Frame variables, spills and saved registers.
        Stack "stack",
        /// Method tables and constants.
        Table "table",
        /// Any access written in the run-time library.
        Library "library",
    }
}

impl LoadKind {
    /// Whether it counts in [`Stats::heap_loads`].
    pub fn is_heap(self) -> bool {
        matches!(self, Self::Field | Self::Element | Self::Deref | Self::Length | Self::Header)
    }
}

/// A count for each [`LoadKind`], by which it can be indexed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loads {
    /// Of [`LoadKind::Field`].
    pub field: u64,
    /// Of [`LoadKind::Element`].
    pub element: u64,
    /// Of [`LoadKind::Deref`].
    pub deref: u64,
    /// Of [`LoadKind::Length`].
    pub length: u64,
    /// Of [`LoadKind::Header`].
    pub header: u64,
    /// Of [`LoadKind::Global`].
    pub global: u64,
    /// Of [`LoadKind::Stack`].
    pub stack: u64,
    /// Of [`LoadKind::Table`].
    pub table: u64,
    /// Of [`LoadKind::Library`].
    pub library: u64,
}

impl Loads {
    /// The sum of the kinds for which [`LoadKind::is_heap`] holds.
    pub fn heap(&self) -> u64 {
        LoadKind::ALL.iter().filter(|kind| kind.is_heap()).map(|&kind| self[kind]).sum()
    }

    /// The sum of all the kinds.
    pub fn total(&self) -> u64 {
        LoadKind::ALL.iter().map(|&kind| self[kind]).sum()
    }
}

/// One list of the counters serves both kinds of indexing.
macro_rules! counter {
    ($loads:expr, $kind:expr, $($borrow:tt)+) => {
        match $kind {
            LoadKind::Field => $($borrow)+ $loads.field,
            LoadKind::Element => $($borrow)+ $loads.element,
            LoadKind::Deref => $($borrow)+ $loads.deref,
            LoadKind::Length => $($borrow)+ $loads.length,
            LoadKind::Header => $($borrow)+ $loads.header,
            LoadKind::Global => $($borrow)+ $loads.global,
            LoadKind::Stack => $($borrow)+ $loads.stack,
            LoadKind::Table => $($borrow)+ $loads.table,
            LoadKind::Library => $($borrow)+ $loads.library,
        }
    };
}

impl Index<LoadKind> for Loads {
    type Output = u64;

    fn index(&self, kind: LoadKind) -> &u64 {
        counter!(self, kind, &)
    }
}

impl IndexMut<LoadKind> for Loads {
    fn index_mut(&mut self, kind: LoadKind) -> &mut u64 {
        counter!(self, kind, &mut)
    }
}
