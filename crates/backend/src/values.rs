//! Value numbering: what a register holds, as a named value plus a constant.
//!
//! Residues can only ever show that two addresses differ. This exact form shows that they are
//! equal, or how far apart they are.

use aliasc_machine::{AluOp, ImmOp, Inst, Symbol};
use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use crate::code::FrameObject;

/// The result of the latest execution of one instruction or join. Arithmetic has the same name
/// wherever it has the same operands, and a name is greater than those of its operands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);
entity_impl!(Name);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Content {
    pub name: Name,
    pub offset: i64,
}

impl Content {
    /// Every constant is an offset from this.
    pub const ZERO: Self = Self { name: Name(0), offset: 0 };

    pub fn plus(self, number: i64) -> Self {
        Self { offset: self.offset.wrapping_add(number), ..self }
    }

    pub fn as_constant(self) -> Option<i64> {
        (self.name == Self::ZERO.name).then_some(self.offset)
    }

    /// Whether accesses of these widths are at one name and share no byte.
    pub fn is_beside(self, bytes: u8, other: Self, other_bytes: u8) -> bool {
        let distance = other.offset.wrapping_sub(self.offset);
        self.name == other.name && (distance >= bytes.into() || distance <= -i64::from(other_bytes))
    }
}

impl From<Name> for Content {
    fn from(name: Name) -> Self {
        Self { name, offset: 0 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Definition {
    Zero,
    /// A load, a call, a join or any other value that is equal to nothing but itself.
    Opaque,
    Symbol(Symbol),
    Frame(FrameObject),
    Sum(Name, Name),
    Product(Name, i64),
    /// Arithmetic that keeps residues though not exact sums, such as that which wraps at 32 bits.
    Inexact(AluOp, Content, Content),
}

pub struct Names {
    pub definitions: PrimaryMap<Name, Definition>,
    known: FxHashMap<Definition, Name>,
}

impl Names {
    pub fn new() -> Self {
        Self { definitions: PrimaryMap::from_iter([Definition::Zero]), known: FxHashMap::default() }
    }

    pub fn fresh(&mut self) -> Name {
        self.definitions.push(Definition::Opaque)
    }

    pub fn named(&mut self, definition: Definition) -> Content {
        (*self.known.entry(definition).or_insert_with(|| self.definitions.push(definition))).into()
    }

    /// The result of a constant, a 64-bit sum or a multiplication by a constant.
    pub fn exact(&mut self, inst: Inst, [left, right]: [Content; 2]) -> Option<Content> {
        Some(match inst {
            Inst::Li { value, .. } => Content::ZERO.plus(value),
            Inst::Lla { symbol, offset, .. } => {
                self.named(Definition::Symbol(symbol)).plus(offset.into())
            }
            Inst::AluImm { op: ImmOp::Addi, imm, .. } => left.plus(imm.into()),
            Inst::AluImm { op: ImmOp::Slli, imm, .. } => self.product(left, 1 << imm),
            Inst::Alu { op: AluOp::Add, .. } => self.sum(left, right),
            Inst::Alu { op: AluOp::Mul, .. } => self.product(left, right.as_constant()?),
            _ => return None,
        })
    }

    /// The result of other arithmetic whose low bits depend only on its operands' low bits.
    pub fn inexact(&mut self, inst: Inst, [left, right]: [Content; 2]) -> Option<Content> {
        use AluOp::{Addw, And, Mul, Mulw, Or, Sllw, Sub, Subw, Xor};
        let (op, right) = match inst {
            Inst::Alu { op: op @ (Addw | Sub | Subw | Mul | Mulw | And | Or | Xor), .. } => {
                (op, right)
            }
            Inst::AluImm { op, imm, .. } => {
                let op = match op {
                    ImmOp::Addiw => Addw,
                    ImmOp::Slliw => Sllw,
                    ImmOp::Andi => And,
                    ImmOp::Ori => Or,
                    ImmOp::Xori => Xor,
                    _ => return None,
                };
                (op, Content::ZERO.plus(imm.into()))
            }
            _ => return None,
        };
        Some(self.named(Definition::Inexact(op, left, right)))
    }

    pub fn sum(&mut self, left: Content, right: Content) -> Content {
        let (lower, higher) = (left.name.min(right.name), left.name.max(right.name));
        let sum = match lower == Content::ZERO.name {
            true => higher.into(),
            false => self.named(Definition::Sum(lower, higher)),
        };
        sum.plus(left.offset).plus(right.offset)
    }

    pub fn product(&mut self, value: Content, factor: i64) -> Content {
        let product = match value.as_constant() {
            Some(_) => Content::ZERO,
            None => self.named(Definition::Product(value.name, factor)),
        };
        product.plus(value.offset.wrapping_mul(factor))
    }
}
