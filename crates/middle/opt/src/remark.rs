//! What became of each load, in terms of the source program.

use aliasc_alias::Reason;
use aliasc_ir::{AccessId, CallId, FuncId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub access: AccessId,
    /// The function that held this copy of the load at the time.
    pub function: FuncId,
    pub fate: Fate,
}

/// In each, `allowed_by` is whoever ruled out the stores and calls in between. It is empty when
/// there were none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// On every path, an earlier load or store had its value. `supplier` is the nearest.
    Removed { supplier: AccessId, allowed_by: Vec<Reason> },
    /// Some paths had its value, and it now runs only on the others.
    PartlyRemoved { supplier: AccessId, allowed_by: Vec<Reason> },
    /// It runs once, before its loop.
    Hoisted { allowed_by: Vec<Reason> },
    /// It runs only in the arm of a branch that needs its value.
    Sunk,
    /// It reads a part of a new object that nothing has written yet.
    Fresh { allowed_by: Vec<Reason> },
    /// The location holds the same known value whenever it is read.
    Constant,
    /// Its object never escapes, and lives in registers.
    ScalarReplaced,
    /// The callers pass its value.
    PassedAsArgument,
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
    Blocked { supplier: AccessId, by: Blocker },
    /// Only some paths to the load pass the supplier.
    Conditional { supplier: AccessId },
    /// It is the same in every iteration, but does not run in each, or lies behind a check.
    Guarded,
    /// No earlier access in the function is known to have the same address.
    First,
    /// Every path has the value, but load elimination did not run, or ran out of rounds or budget.
    Missed { supplier: AccessId },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blocker {
    Store(AccessId),
    /// `store` is one that the call may reach, unless the analysis takes it to write anything.
    Call {
        call: CallId,
        store: Option<AccessId>,
    },
}
