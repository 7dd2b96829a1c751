//! Address descriptors, and the effect of each instruction on them (sections 2.3 and 3).

use super::{Modulus, Residues};

/// A value that is congruent, modulo k, to `base` plus one of `residues`.
///
/// `Base` names a defining instruction: an SSA value in the middle of the compiler, and a machine
/// instruction in the back end. With no base, this is the paper's `{NONE, Z}`. Its `{ANY, (all)}`
/// is no base and every residue, and its `{NONE, (nothing)}` is no residue at all.
///
/// Sign extension, zero extension and truncation to eight bits or more change no residue. An
/// operation that returns `None` can say nothing, and its result is [`Descriptor::defined_by`] it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Descriptor<Base> {
    /// The instruction whose result the residues are added to, or none for a plain number.
    pub base: Option<Base>,
    /// What may be added, modulo k.
    pub residues: Residues,
}

impl<Base: Copy + Eq> Descriptor<Base> {
    /// Describes one number.
    pub fn constant(k: Modulus, number: i64) -> Self {
        Self::absolute(Residues::of(k, number))
    }

    /// Whatever this instruction computed, the last time that it ran.
    pub fn defined_by(k: Modulus, instruction: Base) -> Self {
        Self { base: Some(instruction), residues: Residues::of(k, 0) }
    }

    /// Describes a value of which nothing is known.
    pub fn anything(k: Modulus) -> Self {
        Self::absolute(Residues::all(k))
    }

    /// Of a value that no path has reached yet.
    pub fn nothing(k: Modulus) -> Self {
        Self::absolute(Residues::empty(k))
    }

    /// Describes the sum with a constant.
    pub fn plus_constant(self, number: i64) -> Self {
        Self { residues: self.residues.plus(number), ..self }
    }

    /// Describes the sum, if a descriptor can.
    pub fn plus(self, other: Self) -> Option<Self> {
        let base = self.base.xor(other.base);
        (base.is_some() || self.base.is_none())
            .then(|| Self { base, residues: self.residues + other.residues })
    }

    /// Describes the difference, if a descriptor can.
    pub fn minus(self, other: Self) -> Option<Self> {
        let residues = self.residues + -other.residues;
        match other.base {
            None => Some(Self { residues, ..self }),
            base => (base == self.base).then(|| Self::absolute(residues)),
        }
    }

    /// The paper keeps the base, which is unsound: (v + z) × c is not v + z × c. A value with a
    /// base may be any number, so its product is any multiple of the other factor.
    pub fn times(self, other: Self) -> Option<Self> {
        Self::informative(self.possible() * other.possible())
    }

    /// Describes the value shifted to the left, if a descriptor can.
    pub fn shifted_left(self, bits: u32) -> Option<Self> {
        self.times(Self::constant(self.residues.modulus(), 1 << bits.min(8)))
    }

    /// The effect of `and`, `or` or `xor` with a constant, which never carry towards the low bits.
    pub fn bitwise(self, operation: impl Fn(i64) -> i64) -> Option<Self> {
        Self::informative(self.possible().map(operation))
    }

    /// The value at a join of two paths (section 4.2).
    pub fn merged(self, other: Self) -> Option<Self> {
        match (self.residues.is_empty(), other.residues.is_empty()) {
            (true, _) => Some(other),
            (_, true) => Some(self),
            _ => (self.base == other.base)
                .then(|| Self { residues: self.residues | other.residues, ..self }),
        }
    }

    /// A loop counter that starts as this and goes up by `step` (section 4.3).
    pub fn stepped(self, step: i64) -> Self {
        Self { residues: self.residues.stepped(step), ..self }
    }

    /// Whether accesses of these widths at the two addresses share no byte (section 5). The caller
    /// must know that both saw the same execution of the base.
    pub fn is_disjoint(self, bytes: u32, other: Self, other_bytes: u32) -> bool {
        self.base == other.base
            && !self.residues.widened(bytes).intersects(other.residues.widened(other_bytes))
    }

    fn absolute(residues: Residues) -> Self {
        Self { base: None, residues }
    }

    fn informative(residues: Residues) -> Option<Self> {
        (!residues.is_all()).then(|| Self::absolute(residues))
    }

    /// The residues that the value itself can have.
    fn possible(self) -> Residues {
        if self.base.is_some() { self.residues.stepped(1) } else { self.residues }
    }
}
