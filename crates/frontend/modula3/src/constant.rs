//! The values of constant expressions.

use std::rc::Rc;

use super::tree::ProcedureId;
use super::types::{Member, Type};

/// A value has one form, so two constants of one type are the same exactly when they are `==`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// An integer, or a position in an enumeration.
    Ordinal(i64),
    /// The bits of an `f64`, also for a `REAL`.
    Float(u64),
    Nil,
    Text(Rc<[u8]>),
    Procedure(ProcedureId),
    /// `T.m`, which a revelation that is not visible here may override.
    Method(Type, Member),
    /// One bit for each value of the base type, from its first.
    Set(Rc<[u64]>),
    Record(Rc<[Constant]>),
    Array(Rc<Elements>),
}

/// The elements of an array. The last that is listed stands for all the rest.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Elements {
    pub listed: Vec<Constant>,
    pub length: i64,
}

impl Elements {
    pub fn get(&self, position: i64) -> Option<&Constant> {
        let is_inside = (0..self.length).contains(&position);
        self.listed.get(position as usize).or(self.listed.last()).filter(|_| is_inside)
    }
}

impl Constant {
    pub fn boolean(holds: bool) -> Self {
        Self::Ordinal(holds.into())
    }

    pub fn array(mut listed: Vec<Self>, length: i64) -> Self {
        listed.truncate(length as usize);
        while matches!(&listed[..], [.., before, last] if before == last) {
            listed.pop();
        }
        Self::Array(Rc::new(Elements { listed, length }))
    }

    pub fn as_ordinal(&self) -> Option<i64> {
        match *self {
            Self::Ordinal(ordinal) => Some(ordinal),
            _ => None,
        }
    }

    /// The length in each dimension. It stops after an empty one.
    pub fn shape(&self) -> Vec<i64> {
        let mut shape = Vec::new();
        let mut next = Some(self);
        while let Some(Self::Array(elements)) = next {
            shape.push(elements.length);
            next = elements.listed.first();
        }
        shape
    }

    /// Whether memory that is all zeros holds this value.
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Ordinal(0) | Self::Float(0) | Self::Nil => true,
            Self::Set(words) => words.iter().all(|&word| word == 0),
            Self::Record(fields) => fields.iter().all(Self::is_zero),
            Self::Array(elements) => elements.listed.iter().all(Self::is_zero),
            _ => false,
        }
    }
}
