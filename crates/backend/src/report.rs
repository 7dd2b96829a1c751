//! What the back end did, for those who measure and explain it.

use std::ops::AddAssign;
use std::time::Duration;

use aliasc_alias::Descriptor;
use aliasc_ir::AccessId;
use aliasc_machine::{Reg, SourceLine, Symbol};

use crate::MachineAlias;

/// What became of one module.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BackendReport {
    /// The alias queries of load removal and of the scheduler.
    pub queries: Queries,
    /// One for each load instruction that was removed, so an access can have several.
    pub removed_loads: Vec<RemovedLoad>,
    /// The time that the alias analysis and the optimisations took, summed over the threads.
    pub optimising_time: Duration,
    /// With [`BackendSettings::annotate`](crate::BackendSettings::annotate), one for each function.
    pub functions: Vec<Annotations>,
}

/// Questions whether a store and another access of the program may overlap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Queries {
    /// How many were asked.
    pub asked: u64,
    /// How many of those were answered "no".
    pub answered_no: u64,
}

impl AddAssign for Queries {
    fn add_assign(&mut self, other: Self) {
        self.asked += other.asked;
        self.answered_no += other.answered_no;
    }
}

/// A load that takes its value from an earlier load or store of the same address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RemovedLoad {
    /// The load.
    pub access: AccessId,
    /// The earlier access. Where paths have different ones, it is that of the first path.
    pub supplier: AccessId,
    /// The tests that cleared the stores between the two. It is none if there is no store.
    pub allowed_by: MachineAlias,
}

/// Notes on one function's code. A position is an index into [`aliasc_machine::Function::code`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Annotations {
    /// The positions of the instructions that only add a constant to an address.
    pub displacements: Vec<usize>,
    /// The address of each load and store of the source program, in order of position.
    pub addresses: Vec<DescribedAddress>,
    /// The values that those addresses are described by.
    pub bases: Vec<Base>,
}

/// What is known of the address of one load or store. Each base is an index into
/// [`Annotations::bases`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DescribedAddress {
    /// The position of the instruction.
    pub position: usize,
    /// Its address descriptor.
    pub descriptor: Descriptor<usize>,
    /// A second descriptor, with one residue, from the latest base that allows it. `a[i]` and
    /// `a[i + 1]` have the same base here.
    pub nearest: Descriptor<usize>,
}

/// The defining instruction of an address descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Base {
    /// What this register held on entry.
    Argument(Reg),
    /// An argument that was passed on the stack.
    StackArgument,
    /// The address of static data or of a function.
    Symbol(Symbol),
    /// The address of a variable in the frame.
    Frame,
    /// What this access loaded.
    Load(AccessId),
    /// The object that was allocated on this line.
    Allocation(SourceLine),
    /// The result of a call on this line.
    Call(SourceLine),
    /// The value at a join or a loop header.
    Join,
    /// The result of arithmetic.
    Arithmetic,
}
