//! Which faults and exceptions a handler might catch, and so which must be ordinary control flow.
//!
//! A method's active handlers are those of every `try` around any chain of calls to it. A fault
//! that none of them catches is a fatal check, and a `throw` with no active handler reports and
//! exits where it stands. A `throw` in the library always goes back to its caller instead, so that
//! the report can name the user's line.

use std::ops::BitOr;

use super::*;
use crate::tree::Try;

/// The faults that the language defines.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault {
    Null,
    Bounds,
    NegativeSize,
    ArrayStore,
    Division,
    Cast,
    StackOverflow,
}

/// The methods of the library's `Support` class that translated code calls.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Support {
    Arguments,
    Locate,
    Uncaught,
    InitialiserFailed,
    ClassUnusable,
    /// Makes the fault's exception.
    Fault(Fault),
}

/// A set of faults, whether there is a handler at all, and whether one can take an `Error`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct HandlerSet(u16);

impl Fault {
    const ALL: [Self; 7] = {
        use Fault::*;
        [Null, Bounds, NegativeSize, ArrayStore, Division, Cast, StackOverflow]
    };

    /// In `java.lang`.
    pub fn class_name(self) -> &'static str {
        match self {
            Self::Null => "NullPointerException",
            Self::Bounds => "ArrayIndexOutOfBoundsException",
            Self::NegativeSize => "NegativeArraySizeException",
            Self::ArrayStore => "ArrayStoreException",
            Self::Division => "ArithmeticException",
            Self::Cast => "ClassCastException",
            Self::StackOverflow => "StackOverflowError",
        }
    }

    /// Whether a `catch` of this class of `java.lang` might catch it. Any fault in a static
    /// initialiser becomes an `ExceptionInInitializerError`.
    fn is_caught_by(self, class: &str) -> bool {
        match class {
            "Throwable" | "Error" => true,
            "Exception" | "RuntimeException" | "LinkageError" | "ExceptionInInitializerError" => {
                self != Self::StackOverflow
            }
            "VirtualMachineError" => self == Self::StackOverflow,
            "IndexOutOfBoundsException" => self == Self::Bounds,
            _ => class == self.class_name(),
        }
    }
}

impl Support {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Arguments => "arguments",
            Self::Locate => "locate",
            Self::Uncaught => "uncaught",
            Self::InitialiserFailed => "initialiserFailed",
            Self::ClassUnusable => "classUnusable",
            Self::Fault(Fault::Null) => "nullPointer",
            Self::Fault(Fault::Bounds) => "outOfBounds",
            Self::Fault(Fault::NegativeSize) => "negativeSize",
            Self::Fault(Fault::ArrayStore) => "badStore",
            Self::Fault(Fault::Division) => "divisionByZero",
            Self::Fault(Fault::Cast) => "badCast",
            Self::Fault(Fault::StackOverflow) => "stackOverflow",
        }
    }
}

impl HandlerSet {
    pub const NOTHING: Self = Self(0);
    const THROWS: Self = Self(1 << Fault::ALL.len());
    const ERRORS: Self = Self(Self::THROWS.0 << 1);
    const FAULTS: Self = Self(Self::THROWS.0 - 1);
    pub(super) const EVERYTHING: Self = Self(Self::FAULTS.0 | Self::THROWS.0 | Self::ERRORS.0);

    /// The handlers that a `try` makes active in its body, and in its `catch` clauses.
    pub fn of(table: &ClassTable, attempt: &Try) -> (Self, Self) {
        let in_catches = attempt.finally.map_or(Self::NOTHING, |_| Self::EVERYTHING);
        let classes = attempt.catches.iter().flat_map(|catch| &catch.classes);
        let sets = classes.map(|&(class, _)| Self::catching(table, class));
        (sets.fold(in_catches, Self::bitor), in_catches)
    }

    fn catching(table: &ClassTable, class: ClassId) -> Self {
        let lang_name =
            |class: ClassId| table.classes[class].binary_name.strip_prefix("java.lang.");
        let name = lang_name(class).unwrap_or_default();
        let takes_errors = name == "Throwable"
            || table.superclasses(class).any(|above| lang_name(above) == Some("Error"));
        let thrown = if takes_errors { Self::THROWS | Self::ERRORS } else { Self::THROWS };
        let faults = Fault::ALL.into_iter().filter(|fault| fault.is_caught_by(name));
        faults.fold(thrown, |handlers, fault| handlers | Self(1 << fault as u8))
    }

    pub(super) fn catches_faults(self) -> bool {
        self.0 & Self::FAULTS.0 != 0
    }

    pub(super) fn catches_errors(self) -> bool {
        self.0 & Self::ERRORS.0 != 0
    }

    pub fn catches(self, fault: Fault) -> bool {
        self.0 & (1 << fault as u8) != 0
    }

    /// What the code under these handlers may need.
    pub(super) fn support(self) -> impl Iterator<Item = Support> {
        let initialisers = [Support::InitialiserFailed, Support::ClassUnusable];
        let faults = Fault::ALL.into_iter().filter(move |&fault| self.catches(fault));
        faults
            .map(Support::Fault)
            .chain(initialisers.into_iter().filter(move |_| self != Self::NOTHING))
    }
}

impl BitOr for HandlerSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl CallNode {
    /// Whether an exception that it does not catch goes on to its caller.
    pub fn passes_exceptions_on(&self) -> bool {
        self.is_library || self.is_virtual || self.active_handlers != HandlerSet::NOTHING
    }

    /// Whether it should test that there is stack enough for its calls.
    pub fn probes_stack(&self) -> bool {
        self.active_handlers.catches(Fault::StackOverflow)
            && !self.is_library
            && !self.callees.is_empty()
    }
}

impl Reachability {
    pub(super) fn analyse_exceptions(&mut self) {
        self.propagate_active_handlers();
        self.propagate_raising();
    }

    /// Down the call graph. A node's set grows at most nine times.
    fn propagate_active_handlers(&mut self) {
        let mut pending: Vec<_> = self.nodes.keys().collect();
        while let Some(caller) = pending.pop() {
            for index in 0..self.nodes[caller].callees.len() {
                let (callee, around) = self.nodes[caller].callees[index];
                let before = self.nodes[callee].active_handlers;
                self.nodes[callee].active_handlers =
                    before | around | self.nodes[caller].active_handlers;
                pending.extend((self.nodes[callee].active_handlers != before).then_some(callee));
            }
        }
    }

    /// The optimiser works out which of these have no check and no `throw` after all.
    fn propagate_raising(&mut self) {
        let may_start = |node: &CallNode| {
            node.has_throw_or_try
                || node.may_run_unseen
                || (!node.is_virtual && node.active_handlers.catches_faults())
        };
        let raising = self.passing_on(may_start);
        self.nodes.iter_mut().for_each(|(id, node)| node.raises = raising.contains(id));
    }

    /// Up the call graph: the nodes that may end with an exception, given those in which one
    /// `may_start`. It ignores what is caught on the way.
    pub(super) fn passing_on(
        &self,
        may_start: impl Fn(&CallNode) -> bool,
    ) -> EntitySet<CallNodeId> {
        let mut callers = SecondaryMap::<CallNodeId, Vec<CallNodeId>>::new();
        let (mut found, mut pending) = (EntitySet::new(), Vec::new());
        for (id, node) in &self.nodes {
            node.callees.iter().for_each(|&(callee, _)| callers[callee].push(id));
            pending.extend(may_start(node).then_some(id));
        }
        while let Some(id) = pending.pop() {
            if self.nodes[id].passes_exceptions_on() && found.insert(id) {
                pending.extend(&callers[id]);
            }
        }
        found
    }
}
