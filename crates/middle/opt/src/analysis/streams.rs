//! The addresses that one load or store goes through as its loop runs.
//!
//! A 32-bit subscript may wrap where a pointer would not. But a subscript at which memory is touched
//! lies between 0 and 2³¹, so two of them that differ by `n` modulo 2³² differ by exactly `n`. All
//! that is said here therefore holds of the addresses that are really touched.

use aliasc_ir::{Function, Op, Type, Value};
use smallvec::SmallVec;

use super::induction::{InnerLoop, Recurrence};
use super::polynomial::Polynomial;

/// Distances and steps of more bytes than this are taken to be unknown.
const FARTHEST: i64 = 1 << 20;

/// `root + offset`, plus the fixed subscripts, plus `index × scale`. No part is negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stream {
    pub root: Value,
    pub offset: i64,
    /// The invariant subscripts, each with its scale.
    pub fixed: SmallVec<[(Value, u32); 1]>,
    /// Zero if the address is invariant.
    pub index: Recurrence,
    pub scale: u32,
}

impl Stream {
    /// `None` unless the address is invariant but for at most one induction variable.
    pub fn of(function: &Function, inner: &InnerLoop, address: Value) -> Option<Self> {
        let index = Recurrence::invariant(Polynomial::number(Type::I64, 0));
        let mut stream = Self { root: address, offset: 0, fixed: SmallVec::new(), index, scale: 0 };
        loop {
            stream.root = match function[stream.root] {
                Op::Cast { pointer, .. } => pointer,
                Op::Offset { base, bytes: bytes @ 0.. } => {
                    stream.offset = stream.offset.checked_add(bytes)?;
                    base
                }
                Op::Index { base, index, scale } if inner.is_invariant(index) => {
                    stream.fixed.push((index, scale));
                    base
                }
                Op::Index { base, index, scale: scale @ 1.. } if stream.scale == 0 => {
                    (stream.index, stream.scale) = (inner.recurrence(function, index)?, scale);
                    base
                }
                Op::Offset { .. } => return None,
                _ => return inner.is_invariant(stream.root).then_some(stream),
            };
        }
    }

    pub fn is_invariant(&self) -> bool {
        self.index.step.is_zero()
    }

    /// How many bytes each iteration adds, if that is a constant.
    pub fn step(&self) -> Option<i64> {
        self.bytes(self.index.step.as_number()?)
    }

    /// How many bytes further on `other` is in the same iteration, if that is a constant.
    pub fn distance_to(&self, other: &Self) -> Option<i64> {
        let is_parallel = (self.root, self.scale) == (other.root, other.scale)
            && (&self.fixed, &self.index.step) == (&other.fixed, &other.index.step);
        let elements = is_parallel.then(|| other.index.start.minus(&self.index.start))?;
        let bytes = self.bytes(elements.as_number()?)?.checked_add(other.offset - self.offset)?;
        (-FARTHEST..FARTHEST).contains(&bytes).then_some(bytes)
    }

    fn bytes(&self, elements: i64) -> Option<i64> {
        elements
            .checked_mul(self.scale.into())
            .filter(|bytes| (-FARTHEST..FARTHEST).contains(bytes))
    }
}
