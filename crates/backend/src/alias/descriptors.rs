//! The mod-k paper's algorithm: an address descriptor for each value of a whole procedure.
//!
//! The code is in SSA form, so one descriptor for each value takes the place of the paper's lists
//! for each block. Rounds over the values, in the order of the blocks, reach the fixed point.
//!
//! # Soundness
//!
//! k divides 2³², so congruences survive wrapping and changes of width. A value at a join keeps a
//! base only if every argument has that base. A base therefore dominates each value that it
//! describes, and cannot run again without that value being computed again too.

use aliasc_alias::{Descriptor, Modulus};
use aliasc_machine::AluOp;
use cranelift_entity::{EntitySet, SecondaryMap};

use super::congruence::Congruences;
use super::numbering::{Join, Numbering};
use crate::values::{Content, Definition, Name};

pub struct Descriptors {
    k: Modulus,
    /// Only of the names that some address is computed from.
    known: SecondaryMap<Name, Descriptor<Name>>,
    congruences: Congruences,
}

/// From this round on, a set of residues that is still growing is widened.
const WIDENING_ROUND: usize = 4;
/// In this round every loop variable but the counters is given up, which keeps the time linear.
const LAST_ROUND: usize = 10;

impl Descriptors {
    pub fn new(numbering: &mut Numbering, k: Modulus) -> Self {
        let names = feeding_addresses(numbering);
        let congruences = Congruences::new(&mut numbering.names, &names);
        let known = SecondaryMap::with_default(Descriptor::nothing(k));
        let descriptors = Self { k, known, congruences };
        let given_up = EntitySet::new();
        let mut solver = Solver { numbering, descriptors, given_up, round: 0, is_settled: false };
        while !std::mem::replace(&mut solver.is_settled, true) {
            names.iter().for_each(|&name| solver.update(name));
            solver.round += 1;
        }
        solver.descriptors
    }

    pub fn of(&self, content: Content) -> Descriptor<Name> {
        self.known[content.name].plus_constant(content.offset)
    }

    /// A second descriptor of the same value. It has a later base, and just one residue.
    pub fn nearest(&self, content: Content) -> Descriptor<Name> {
        let congruent = self.congruences.of(content);
        match congruent.as_constant() {
            Some(number) => Descriptor::constant(self.k, number),
            None => Descriptor::defined_by(self.k, congruent.name).plus_constant(congruent.offset),
        }
    }
}

/// The names that addresses are computed from, in increasing order.
fn feeding_addresses(numbering: &Numbering) -> Vec<Name> {
    let mut pending = Vec::from_iter(numbering.addresses.iter().map(|(_, address)| address.name));
    let mut found = EntitySet::with_capacity(numbering.names.definitions.len());
    while let Some(name) = pending.pop() {
        if !found.insert(name) {
            continue;
        }
        match numbering.names.definitions[name] {
            Definition::Sum(left, right) => pending.extend([left, right]),
            Definition::Product(operand, _) => pending.push(operand),
            Definition::Inexact(_, left, right) => pending.extend([left.name, right.name]),
            Definition::Opaque if let Some(join) = numbering.joins.get(&name) => {
                pending.extend(join.forward.iter().chain(&join.backward).map(|it| it.name));
            }
            _ => {}
        }
    }
    numbering.names.definitions.keys().filter(|&name| found.contains(name)).collect()
}

struct Solver<'a> {
    numbering: &'a Numbering,
    descriptors: Descriptors,
    /// The loop variables that are bases of their own for good.
    given_up: EntitySet<Name>,
    round: usize,
    /// Whether this round has agreed with all that it took from the last.
    is_settled: bool,
}

impl Solver<'_> {
    /// The effect of one instruction (section 3).
    fn update(&mut self, name: Name) {
        let k = self.descriptors.k;
        let of = |name: Name| self.descriptors.known[name];
        let found = match self.numbering.names.definitions[name] {
            Definition::Zero => Some(Descriptor::constant(k, 0)),
            Definition::Sum(left, right) => of(left).plus(of(right)),
            Definition::Product(value, factor) => of(value).times(Descriptor::constant(k, factor)),
            Definition::Inexact(op, left, right) => self.inexact(op, left, right),
            Definition::Opaque if let Some(join) = self.numbering.joins.get(&name) => {
                self.join(name, join)
            }
            Definition::Opaque | Definition::Symbol(_) | Definition::Frame(_) => None,
        };
        // A value that may have any residue says more as a base of its own.
        let useful = found.filter(|descriptor| !descriptor.residues.is_all());
        self.descriptors.known[name] = useful.unwrap_or(Descriptor::defined_by(k, name));
    }

    fn inexact(&self, op: AluOp, left: Content, right: Content) -> Option<Descriptor<Name>> {
        let (one, other) = (self.descriptors.of(left), self.descriptors.of(right));
        match (op, right.as_constant()) {
            (AluOp::Addw, _) => one.plus(other),
            (AluOp::Sub | AluOp::Subw, _) => one.minus(other),
            (AluOp::Mul | AluOp::Mulw, _) => one.times(other),
            (AluOp::Sllw, Some(bits)) => one.shifted_left(bits as u32),
            (AluOp::And, Some(mask)) => one.bitwise(|it| it & mask),
            (AluOp::Or, Some(mask)) => one.bitwise(|it| it | mask),
            (AluOp::Xor, Some(mask)) => one.bitwise(|it| it ^ mask),
            _ => None,
        }
    }

    /// The union of the descriptors that arrive (sections 4.2 and 4.3).
    fn join(&mut self, name: Name, join: &Join) -> Option<Descriptor<Name>> {
        let entering = self.merged(Descriptor::nothing(self.descriptors.k), &join.forward)?;
        if join.backward.iter().all(|&next| self.step(name, next).is_some()) {
            return Some(self.stepped(entering, name, join));
        } else if self.given_up.contains(name) {
            return None;
        }
        let old = self.descriptors.known[name];
        // What comes round the loop was worked out from `old`, so under a new base it is stale.
        let is_stale = self.round == 0 || old.base != entering.base;
        let found = match self.round {
            LAST_ROUND.. => None,
            _ if is_stale => Some(self.stepped(entering, name, join)),
            _ => self.round_the_loop(old, entering, name, join),
        };
        let found = found.filter(|descriptor| !descriptor.residues.is_all());
        if found.is_none() {
            self.given_up.insert(name);
        }
        self.is_settled &= !is_stale && found == Some(old);
        found
    }

    fn round_the_loop(
        &self,
        old: Descriptor<Name>,
        entering: Descriptor<Name>,
        name: Name,
        join: &Join,
    ) -> Option<Descriptor<Name>> {
        let grown = self.stepped(self.merged(old.merged(entering)?, &join.backward)?, name, join);
        if grown == old || self.round < WIDENING_ROUND {
            return Some(grown);
        }
        let first = grown.residues.iter().next()?;
        let distances = grown.residues.iter().fold(0, |all, residue| all | (residue - first));
        Some(grown.stepped(distances.into()))
    }

    fn merged(&self, start: Descriptor<Name>, arriving: &[Content]) -> Option<Descriptor<Name>> {
        arriving.iter().try_fold(start, |all, &one| all.merged(self.descriptors.of(one)))
    }

    /// Gives a loop counter all its residues at once.
    fn stepped(&self, start: Descriptor<Name>, counter: Name, join: &Join) -> Descriptor<Name> {
        let steps = join.backward.iter().filter_map(|&next| self.step(counter, next));
        steps.fold(start, Descriptor::stepped)
    }

    /// The constant by which `next` exceeds `counter`, if that is what it is.
    fn step(&self, counter: Name, next: Content) -> Option<i64> {
        match self.numbering.names.definitions[next.name] {
            _ if next.name == counter => Some(next.offset),
            Definition::Inexact(AluOp::Addw, left, right) if left.name == counter => {
                Some(next.plus(left.offset).plus(right.as_constant()?).offset)
            }
            _ => None,
        }
    }
}
