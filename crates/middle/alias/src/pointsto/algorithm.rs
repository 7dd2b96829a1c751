//! The points-to analyses, by the choices in which they differ.

use aliasc_ir::Function;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Algorithm {
    /// `steensgaard`: an assignment makes its two sides point to the same objects.
    Unification,
    /// `burke`: the paper's equations as they stand.
    Burke,
    /// `pointsto`: the same equations in SSA form, with a type filter and small procedures cloned.
    Refined,
    /// `flow`: SSA form for memory too.
    FlowSensitive,
    /// `objects`: a procedure is analysed once for each receiver.
    ObjectSensitive,
}

impl Algorithm {
    /// The code to read. SSA form orders the assignments to a local, which two of them must not
    /// know.
    pub(super) fn body(self, function: &Function) -> &Function {
        match self {
            Self::Unification | Self::Burke => function.with_source_locals(),
            Self::Refined | Self::FlowSensitive | Self::ObjectSensitive => function,
        }
    }

    /// Whether a cast, and the declared type of an array's elements, narrow a set.
    pub(super) fn filters_by_type(self) -> bool {
        matches!(self, Self::Refined | Self::ObjectSensitive)
    }

    /// Whether it can use Burke's kill information.
    pub(super) fn uses_kills(self) -> bool {
        matches!(self, Self::Burke | Self::Refined)
    }
}
