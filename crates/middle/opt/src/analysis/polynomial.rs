//! Integers in a normal form, in which equal sums look equal and terms cancel.
//!
//! All the arithmetic wraps in one type, as the IR's does. Sums and products commute with wrapping,
//! so two equal forms are one number, however their instructions overflow.

use aliasc_ir::{Function, Type, Value, split_addend};
use smallvec::{SmallVec, smallvec};

use crate::transform::simplify::evaluate::wrap;

/// A value, or the product of two.
pub type Monomial = (Value, Option<Value>);

/// A constant plus multiples of monomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    pub ty: Type,
    /// Sorted, and with no coefficient of zero.
    pub terms: SmallVec<[(Monomial, i64); 2]>,
    pub constant: i64,
}

impl Polynomial {
    pub fn number(ty: Type, number: i64) -> Self {
        Self { ty, terms: SmallVec::new(), constant: wrap(ty, number) }
    }

    /// An integer value, of which only a constant addend is taken apart.
    pub fn of(function: &Function, value: Value) -> Self {
        let (rest, constant) = split_addend(function, value, 0);
        let terms = rest.map_or(SmallVec::new(), |rest| smallvec![((rest, None), 1)]);
        Self { ty: function.ty(value), terms, constant }
    }

    pub fn as_number(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub fn is_zero(&self) -> bool {
        self.as_number() == Some(0)
    }

    pub fn plus_number(&self, number: i64) -> Self {
        Self { constant: wrap(self.ty, self.constant.wrapping_add(number)), ..self.clone() }
    }

    /// `self + factor × other`.
    pub fn plus_multiple(&self, factor: i64, other: &Self) -> Self {
        let mut sum = self.plus_number(other.constant.wrapping_mul(factor));
        for &(monomial, coefficient) in &other.terms {
            sum.add_term(monomial, coefficient.wrapping_mul(factor));
        }
        sum
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus_multiple(-1, other)
    }

    pub fn times_number(&self, factor: i64) -> Self {
        Self::number(self.ty, 0).plus_multiple(factor, self)
    }

    /// `None` if a term would be the product of more than two values.
    pub fn times(&self, other: &Self) -> Option<Self> {
        let mut product = self.times_number(other.constant);
        for &(right, factor) in &other.terms {
            product.add_term(right, factor.wrapping_mul(self.constant));
            for &(left, coefficient) in &self.terms {
                let ((left, None), (right, None)) = (left, right) else { return None };
                let monomial = (left.min(right), Some(left.max(right)));
                product.add_term(monomial, coefficient.wrapping_mul(factor));
            }
        }
        Some(product)
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: i64) {
        let position = self.terms.binary_search_by_key(&monomial, |term| term.0);
        let old = position.map_or(0, |found| self.terms.remove(found).1);
        let (Ok(position) | Err(position)) = position;
        match wrap(self.ty, old.wrapping_add(coefficient)) {
            0 => {}
            new => self.terms.insert(position, (monomial, new)),
        }
    }
}
