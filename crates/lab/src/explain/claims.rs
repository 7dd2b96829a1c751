//! Everything that an explanation can say. Each kind of sentence is one [`Claim`]: `explainer`
//! chooses them, `sentences` words them, and `check` tests them against real runs.

use aliasc_driver::MachineAlias;
use aliasc_ir::AccessId;
use aliasc_machine::SourceLine;
use aliasc_opt::Blocker;

use super::Load;
use crate::Chain;

/// One entry of an explanation, with the claims that its sentences make, in order.
pub(crate) struct Card {
    pub load: Load,
    pub(super) subject: Subject,
    pub(super) claims: Vec<Claim>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    /// A load of the user's source.
    Load(AccessId),
    /// The loads of the library that a line of the user's leads to.
    Library(SourceLine),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Claim {
    /// At `-O0`, it runs exactly as often as the source asks.
    Unoptimised,
    /// It does not run at `-O0`, and nothing is charged to it.
    NeverReached,
    /// A copy of it ran this often all the same, for no load that does run at `-O0`.
    Speculated(u64),
    /// This many of its executions are those of a moved copy of a load that never runs at `-O0`.
    Borrowed { from: AccessId, executions: u64 },
    /// It runs more often than at `-O0`.
    RunsMoreOften,

    /// Executions of it were saved in this way.
    Saved(Way, Extent),
    /// It was moved out of a loop. If it is invariant, that holds of its own loop in the source.
    Hoisted { is_invariant: bool },
    /// More than half of its executions are left all the same.
    SavesLittle,
    /// `none` runs it no more often.
    NeedsNoAnalysis,
    /// `modref` runs it no more often, but `none` runs it this often.
    NeedsModRef { without: u64 },
    /// `modref` runs it more often. These analyses, if any, cleared the stores on its way.
    NeedsAnalysis { names: Vec<String>, without: u64 },
    /// These tests of the back end cleared the stores on its way.
    BackEndTests(MachineAlias),

    /// It is left, and no earlier access is known to have its address.
    First,
    /// It is left in a loop because it is not certain to run.
    Guarded { is_invariant: bool },
    /// It is left because only some paths pass an access that has its value.
    Conditional(Supplier),
    /// It is left although every path has its value, or although it could leave its loop.
    Missed(Supplier),
    /// It is left because of a store or call between it and an access that has its value.
    Blocked { supplier: Supplier, by: Blocker },
    /// The blocking call may run this store, or else code that the analyses know nothing of.
    CallRuns(Option<AccessId>),
    /// Whether the blocker, or a store that it can run, wrote an address that the load read.
    Touched { by: Blocker, did: bool },
    /// `observed` leaves most of it too, because of a store that did write an address that it read.
    AlsoBlocked { by: Blocker, store: AccessId },
    /// Its address is computed from a load that is blocked.
    DependsOn { base: AccessId, by: Blocker },
    /// So many of its executions read what this load had just read.
    Repeats { previous: AccessId, executions: u64 },

    /// Each of these chains at least halves its executions, and leaves at most `most`.
    Cleared { by: Vec<Chain>, most: u64, is_exact: bool },
    /// `ideal` at least halves its executions, and leaves so many.
    ClearedByIdeal(u64),
    /// `ideal` leaves more than half of its executions.
    KeptByIdeal,
    /// `all` at `-O2` at least halves its executions, and leaves so many.
    ClearedAtO2(u64),

    /// These are the library's loads for the calls on a line.
    InLibrary,
    /// The most often executed of them.
    Hottest(Vec<(AccessId, u64)>),
}

/// How executions of a load were saved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Way {
    /// An earlier load or store has its value.
    Reused(Supplier),
    /// Likewise, as the back end found.
    ReusedByBackEnd(Supplier),
    /// It reads a part of a new object that nothing has written.
    Zero,
    /// This pass has its loop keep its value in a register.
    Carried(aliasc_opt::Pass),
    /// The compiler knows its value, in each of this many copies.
    Constant { copies: usize },
    /// Its object lives in registers.
    InRegisters,
    /// The callers load it.
    PassedAsArgument,
    /// It was moved into the arm of a branch.
    Sunk,
    /// This pass removed the call, the type test or the object that it was needed for.
    Spared(aliasc_opt::Pass),
    /// Its value is not needed.
    Unused,
}

/// How many executions one way accounts for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Extent {
    /// All of them.
    Whole,
    /// All that were saved, but some are left.
    AllSaved,
    /// Other copies of the load were saved in other ways.
    OneOfSeveral,
}

impl Extent {
    pub fn of(is_gone: bool, is_only_way: bool) -> Self {
        match (is_gone, is_only_way) {
            (true, true) => Self::Whole,
            (false, true) => Self::AllSaved,
            (_, false) => Self::OneOfSeveral,
        }
    }
}

/// An earlier access of the same address.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Supplier {
    /// This one, which touched an address that the load read.
    Other(AccessId),
    /// An earlier execution of the load itself.
    Itself,
    /// One that is not worth naming, as it never touched such an address in this run.
    Unnamed,
}

impl Claim {
    /// The kind of sentence, as the manual names it.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Unoptimised => "unoptimised",
            Self::NeverReached => "never reached",
            Self::Speculated(_) => "speculated",
            Self::Borrowed { .. } => "borrowed",
            Self::RunsMoreOften => "runs more often",
            Self::Saved(way, _) => match way {
                Way::Reused(_) => "reused",
                Way::ReusedByBackEnd(_) => "reused by the back end",
                Way::Zero => "zero",
                Way::Constant { .. } => "constant",
                Way::Carried(pass) => pass.name(),
                Way::InRegisters => "in registers",
                Way::PassedAsArgument => "passed as an argument",
                Way::Sunk => "sunk",
                Way::Spared(pass) => pass.name(),
                Way::Unused => "unused",
            },
            Self::Hoisted { .. } => "hoisted",
            Self::SavesLittle => "saves little",
            Self::NeedsNoAnalysis => "needs no analysis",
            Self::NeedsModRef { .. } => "needs modref",
            Self::NeedsAnalysis { .. } => "needs an analysis",
            Self::BackEndTests(_) => "back end's tests",
            Self::First => "first",
            Self::Guarded { .. } => "guarded",
            Self::Conditional(_) => "conditional",
            Self::Missed(_) => "missed",
            Self::Blocked { .. } => "blocked",
            Self::CallRuns(_) => "call runs",
            Self::Touched { .. } => "touched",
            Self::AlsoBlocked { .. } => "also blocked",
            Self::DependsOn { .. } => "depends on",
            Self::Repeats { .. } => "repeats",
            Self::Cleared { .. } => "cleared",
            Self::ClearedByIdeal(_) => "cleared by ideal",
            Self::KeptByIdeal => "kept by ideal",
            Self::ClearedAtO2(_) => "cleared at -O2",
            Self::InLibrary => "in the library",
            Self::Hottest(_) => "hottest",
        }
    }

    /// The earlier access that it names.
    pub fn supplier(&self) -> Option<Supplier> {
        match *self {
            Self::Saved(Way::Reused(supplier) | Way::ReusedByBackEnd(supplier), _)
            | Self::Conditional(supplier)
            | Self::Missed(supplier)
            | Self::Blocked { supplier, .. } => Some(supplier),
            _ => None,
        }
    }

    /// Whether it says what allowed a saving.
    pub fn is_credit(&self) -> bool {
        use Claim::{BackEndTests, NeedsAnalysis, NeedsModRef, NeedsNoAnalysis};
        matches!(
            self,
            NeedsNoAnalysis | NeedsModRef { .. } | NeedsAnalysis { .. } | BackEndTests(_)
        )
    }

    /// Whether it says why executions are left.
    pub fn is_obstacle(&self) -> bool {
        use Claim::{Blocked, Conditional, First, Guarded, Missed};
        matches!(self, First | Guarded { .. } | Conditional(_) | Missed(_) | Blocked { .. })
    }
}
