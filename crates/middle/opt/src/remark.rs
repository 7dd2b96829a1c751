//! What became of each load, in terms of the source program.

use aliasc_alias::Reason;
use aliasc_ir::{AccessId, CallId, FuncId};

use crate::Pass;

/// What became of one copy of a load.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// The load in the source.
    pub access: AccessId,
    /// The function that held this copy of the load at the time.
    pub function: FuncId,
    /// What the optimiser did with it.
    pub fate: Fate,
}

/// In each, `allowed_by` is whoever ruled out the stores and calls in between. It is empty when
/// there were none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// On every path, an earlier load or store had its value. `supplier` is the nearest.
    Removed {
        /// The nearest access that had the value.
        supplier: AccessId,
        /// Who ruled out the stores and calls in between.
        allowed_by: Vec<Reason>,
    },
    /// Some paths had its value, and it now runs only on the others.
    PartlyRemoved {
        /// The nearest access that had the value.
        supplier: AccessId,
        /// Who ruled out the stores and calls in between.
        allowed_by: Vec<Reason>,
    },
    /// It runs once, before its loop.
    Hoisted {
        /// Who ruled out the stores and calls of the loop.
        allowed_by: Vec<Reason>,
    },
    /// Its loop has its value in a register, from before the loop or from an earlier access in it.
    Carried {
        /// The pass that arranged it.
        by: Pass,
        /// Who ruled out the stores in between, of those that are not tested at run time.
        allowed_by: Vec<Reason>,
    },
    /// It runs only in the arm of a branch that needs its value.
    Sunk,
    /// It reads a part of a new object that nothing has written yet.
    Fresh {
        /// Who ruled out the stores and calls since the allocation.
        allowed_by: Vec<Reason>,
    },
    /// The location holds the same known value whenever it is read.
    Constant,
    /// Its object never escapes, and lives in registers.
    ScalarReplaced,
    /// The callers pass its value.
    PassedAsArgument,
    /// A pass removed the call, the type test or the object that it was needed for.
    Spared {
        /// That pass.
        by: Pass,
    },
    /// Nothing needs its value.
    Unused,
    /// It is in the finished program.
    Kept(Obstacle),
}

/// Why a load is still there. A `supplier` is an earlier access of the same address, which in a
/// loop may be the load itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// Something that may write the location lies between the supplier and the load.
    Blocked {
        /// An earlier access of the same address.
        supplier: AccessId,
        /// What lies in between.
        by: Blocker,
    },
    /// Only some paths to the load pass the supplier.
    Conditional {
        /// An earlier access of the same address.
        supplier: AccessId,
    },
    /// It is the same in every iteration, but does not run in each, or lies behind a check.
    Guarded,
    /// No earlier access in the function is known to have the same address.
    First,
    /// Every path has the value, but load elimination did not run, or ran out of rounds or budget.
    Missed {
        /// An earlier access of the same address.
        supplier: AccessId,
    },
}

/// Something that may write a load's location.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blocker {
    /// A store in the same function.
    Store(AccessId),
    /// `store` is one that the call may reach, unless the analysis takes it to write anything.
    Call {
        /// The call in the source.
        call: CallId,
        /// A store that it may run.
        store: Option<AccessId>,
    },
}
