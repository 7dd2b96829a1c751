//! What a register holds: exactly, as a named value plus a constant, and modulo k.
//!
//! Residues can only ever show that two addresses differ. The exact form shows that they are equal.

use aliasc_alias::{Descriptor, Modulus};
use aliasc_machine::{AluOp, ImmOp, Inst, Symbol};
use cranelift_entity::packed_option::PackedOption;
use cranelift_entity::{EntitySet, PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

/// The result of one instruction or join.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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
}

impl From<Name> for Content {
    fn from(name: Name) -> Self {
        Self { name, offset: 0 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct DescriptorId(u32);
entity_impl!(DescriptorId);

pub struct Names {
    k: Modulus,
    /// Most names have only the descriptor {itself, (0)}, which is not stored.
    described: PrimaryMap<Name, PackedOption<DescriptorId>>,
    descriptors: PrimaryMap<DescriptorId, Descriptor<Name>>,
    /// Address arithmetic gets the same name each time that it has the same operands.
    computed: FxHashMap<Computation, Name>,
    /// The names of 32-bit results.
    words: EntitySet<Name>,
}

#[derive(PartialEq, Eq, Hash)]
enum Computation {
    Symbol(Symbol),
    Sum(Name, Name),
    Product(Name, i64),
}

impl Names {
    pub fn new(k: Modulus) -> Self {
        let (described, descriptors, computed, words) = Default::default();
        let mut names = Self { k, described, descriptors, computed, words };
        names.with_descriptor(Some(Descriptor::constant(k, 0)));
        names
    }

    pub fn fresh(&mut self) -> Name {
        self.described.push(None.into())
    }

    pub fn fresh_word(&mut self) -> Name {
        let name = self.fresh();
        self.words.insert(name);
        name
    }

    /// Whether it is known to equal its own low 32 bits, sign-extended.
    pub fn is_word(&self, content: Content) -> bool {
        match content.name == Content::ZERO.name {
            true => i32::try_from(content.offset).is_ok(),
            false => content.offset == 0 && self.words.contains(content.name),
        }
    }

    pub fn descriptor(&self, content: Content) -> Descriptor<Name> {
        let own = || Descriptor::defined_by(self.k, content.name);
        let stored = self.described[content.name].expand().map(|id| self.descriptors[id]);
        stored.unwrap_or_else(own).plus_constant(content.offset)
    }

    /// The value at a join, which the cycle through it, if any, changes by multiples of `step`.
    pub fn merged(
        &mut self,
        mut arriving: impl Iterator<Item = Content> + Clone,
        step: i32,
    ) -> Content {
        let Some(first) = arriving.next() else { return self.fresh().into() };
        if step == 0 && arriving.clone().all(|other| other == first) {
            return first;
        }
        let merged =
            arriving.try_fold(self.descriptor(first), |all, one| all.merged(self.descriptor(one)));
        self.with_descriptor(merged.map(|merged| merged.stepped(step.into()))).into()
    }

    /// What an instruction other than a load computes from these operands.
    pub fn result(&mut self, inst: Inst, [left, right]: [Content; 2]) -> Content {
        let constant =
            |content: Content| (content.name == Content::ZERO.name).then_some(content.offset);
        match inst {
            Inst::Li { value, .. } => Content::ZERO.plus(value),
            Inst::Lla { symbol, offset, .. } => {
                self.computed(Computation::Symbol(symbol), |_| None).plus(offset.into())
            }
            Inst::AluImm { op: ImmOp::Addi, imm, .. } => left.plus(imm.into()),
            Inst::AluImm { op: ImmOp::Slli, imm, .. } => self.product(left, 1 << imm),
            Inst::Alu { op: AluOp::Add, .. } => self.sum(left, right),
            Inst::Alu { op: AluOp::Mul, .. } if let Some(factor) = constant(right) => {
                self.product(left, factor)
            }
            _ => self.inexact(inst, left, right).into(),
        }
    }

    fn sum(&mut self, left: Content, right: Content) -> Content {
        let (one, other) = (left.name, right.name);
        let sum = if one == Content::ZERO.name || other == Content::ZERO.name {
            Name(one.0.max(other.0)).into()
        } else {
            let computation = Computation::Sum(Name(one.0.min(other.0)), Name(one.0.max(other.0)));
            self.computed(computation, |names| {
                names.descriptor(one.into()).plus(names.descriptor(other.into()))
            })
        };
        sum.plus(left.offset).plus(right.offset)
    }

    fn product(&mut self, value: Content, factor: i64) -> Content {
        let product = self.computed(Computation::Product(value.name, factor), |names| {
            names.descriptor(value.name.into()).times(Descriptor::constant(names.k, factor))
        });
        product.plus(value.offset.wrapping_mul(factor))
    }

    /// Arithmetic that wraps at 32 bits keeps residues, though not exact sums.
    fn inexact(&mut self, inst: Inst, left: Content, right: Content) -> Name {
        let (one, other) = (|| self.descriptor(left), || self.descriptor(right));
        let descriptor = match inst {
            Inst::AluImm { op: ImmOp::Addiw, imm, .. } => Some(one().plus_constant(imm.into())),
            Inst::AluImm { op: ImmOp::Slliw, imm, .. } => one().shifted_left(imm as u32),
            Inst::Alu { op: AluOp::Addw, .. }
                if self.is_described(left) || self.is_described(right) =>
            {
                one().plus(other())
            }
            Inst::Alu { op: AluOp::Subw | AluOp::Sub, .. } if self.is_described(right) => {
                one().minus(other())
            }
            Inst::Alu { op: AluOp::Mulw, .. } if self.is_described(right) => one().times(other()),
            _ => None,
        };
        let name = self.with_descriptor(descriptor);
        if let Inst::AluImm { op: ImmOp::Addiw | ImmOp::Slliw, .. }
        | Inst::Alu { op: AluOp::Addw | AluOp::Subw | AluOp::Mulw, .. } = inst
        {
            self.words.insert(name);
        }
        name
    }

    fn is_described(&self, content: Content) -> bool {
        self.described[content.name].is_some()
    }

    fn computed(
        &mut self,
        computation: Computation,
        describe: impl FnOnce(&Self) -> Option<Descriptor<Name>>,
    ) -> Content {
        if let Some(&name) = self.computed.get(&computation) {
            return name.into();
        }
        let name = self.with_descriptor(describe(self));
        self.computed.insert(computation, name);
        name.into()
    }

    /// A value that may have any residue says more as a base of its own.
    fn with_descriptor(&mut self, descriptor: Option<Descriptor<Name>>) -> Name {
        let useful = descriptor.filter(|descriptor| !descriptor.residues.is_all());
        let id = useful.map(|descriptor| self.descriptors.push(descriptor));
        self.described.push(id.into())
    }
}
