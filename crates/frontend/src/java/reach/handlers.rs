//! Which faults and exceptions a handler might see, and so which must be ordinary control flow.
//!
//! A method is watched for whatever any `try` around any chain of calls to it can catch. A fault
//! that nothing watches for is a fatal check, and a `throw` that nothing watches for reports and
//! exits where it stands. The library's own `throw` is the exception: it always goes back to its
//! caller, so that the report can name the user's line.

use std::ops::BitOr;

use super::*;
use crate::java::tree::Try;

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

/// A set of faults, and whether there is a handler at all.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Watch(u8);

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

    /// Whether a `catch` of this class of `java.lang` might see it. Any fault in a static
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

impl Watch {
    pub const NOTHING: Self = Self(0);
    const THROWS: Self = Self(1 << Fault::ALL.len());

    /// What a `try` watches for in its body, and in its `catch` clauses.
    pub fn of(table: &Table, attempt: &Try) -> (Self, Self) {
        let in_catches = attempt.finally.map_or(Self::NOTHING, |_| Self::catching("Throwable"));
        let classes = attempt.catches.iter().flat_map(|catch| &catch.classes);
        let names =
            classes.map(|&(class, _)| table.classes[class].binary_name.strip_prefix("java.lang."));
        let watches = names.map(|name| name.map_or(Self::THROWS, Self::catching));
        (watches.fold(in_catches, Self::bitor), in_catches)
    }

    fn catching(class: &str) -> Self {
        let faults = Fault::ALL.into_iter().filter(|fault| fault.is_caught_by(class));
        faults.fold(Self::THROWS, |watch, fault| watch | Self(1 << fault as u8))
    }

    pub fn sees(self, fault: Fault) -> bool {
        self.0 & (1 << fault as u8) != 0
    }

    /// What the code under this watch may need.
    pub(super) fn support(self) -> impl Iterator<Item = Support> {
        let initialisers = [Support::InitialiserFailed, Support::ClassUnusable];
        let faults = Fault::ALL.into_iter().filter(move |&fault| self.sees(fault));
        faults
            .map(Support::Fault)
            .chain(initialisers.into_iter().filter(move |_| self != Self::NOTHING))
    }
}

impl BitOr for Watch {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Node {
    /// Whether an exception that it does not catch goes on to its caller.
    pub fn passes_exceptions_on(&self) -> bool {
        self.is_library || self.is_virtual || self.watched != Watch::NOTHING
    }

    /// Whether it should test that there is stack enough for its calls.
    pub fn probes_stack(&self) -> bool {
        self.watched.sees(Fault::StackOverflow) && !self.is_library && !self.callees.is_empty()
    }
}

impl Reach {
    pub(super) fn propagate_handlers(&mut self) {
        self.propagate_watches();
        self.propagate_raising();
    }

    /// Down the call graph. A node's set grows at most eight times.
    fn propagate_watches(&mut self) {
        let mut pending: Vec<_> = self.nodes.keys().collect();
        while let Some(caller) = pending.pop() {
            for index in 0..self.nodes[caller].callees.len() {
                let (callee, around) = self.nodes[caller].callees[index];
                let before = self.nodes[callee].watched;
                self.nodes[callee].watched = before | around | self.nodes[caller].watched;
                pending.extend((self.nodes[callee].watched != before).then_some(callee));
            }
        }
    }

    /// Up the call graph. It ignores what is caught on the way, which the optimiser works out.
    fn propagate_raising(&mut self) {
        let mut callers = SecondaryMap::<NodeId, Vec<NodeId>>::new();
        let mut pending = Vec::new();
        for (id, node) in &self.nodes {
            node.callees.iter().for_each(|&(callee, _)| callers[callee].push(id));
            let may_fault = !node.is_virtual && node.watched | Watch::THROWS != Watch::THROWS;
            pending.extend((node.has_throw_or_try || may_fault).then_some(id));
        }
        while let Some(id) = pending.pop() {
            let node = &mut self.nodes[id];
            if node.passes_exceptions_on() && !std::mem::replace(&mut node.raises, true) {
                pending.extend(&callers[id]);
            }
        }
    }
}
