//! Parallel moves: turns moves that happen all at once into a sequence.

use aliasc_machine::Reg;
use rustc_hash::FxHashMap;

use super::rematerialise;
use crate::abi::{PARKING, SCRATCH, TRANSIT};
use crate::code::{FrameObject, Pseudo, SpillSlot, move_bits};
use crate::vcode::Remat;
use crate::vreg::VReg;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Location {
    Reg(Reg),
    Memory(SpillSlot),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    At(Location),
    /// Anything but a derived value.
    Made(VReg, Remat),
}

/// No two moves have one destination.
#[derive(Default)]
pub struct ParallelMove {
    /// Each destination, with its source until it has been moved.
    moves: Vec<(Location, Option<Location>)>,
    made: Vec<(Location, VReg, Remat)>,
    traffic: FxHashMap<Location, Traffic>,
}

#[derive(Default)]
struct Traffic {
    readers: u32,
    writer: Option<usize>,
}

impl ParallelMove {
    pub fn add(&mut self, to: Location, from: Source) {
        match from {
            Source::At(from) if from == to => {}
            Source::At(from) => self.moves.push((to, Some(from))),
            Source::Made(vreg, remat) => self.made.push((to, vreg, remat)),
        }
    }

    /// Emits the moves, and forgets them.
    pub fn emit(&mut self, steps: &mut Vec<Pseudo>) {
        match self.moves[..] {
            [] => {}
            [(to, Some(from))] => copy(to, from, steps),
            _ => self.emit_several(steps),
        }
        self.moves.clear();
        for (to, vreg, remat) in self.made.drain(..) {
            let reg = match (to, remat) {
                (Location::Reg(reg), _) => reg,
                (_, Remat::Float(..) | Remat::Pooled(_)) => TRANSIT,
                (_, Remat::Int(0)) => Reg::ZERO,
                _ => SCRATCH,
            };
            if reg != Reg::ZERO {
                rematerialise::emit(vreg, remat, reg, Reg::ZERO, steps);
            }
            copy(to, Location::Reg(reg), steps);
        }
    }

    fn emit_several(&mut self, steps: &mut Vec<Pseudo>) {
        for (index, &(to, from)) in self.moves.iter().enumerate() {
            self.traffic.entry(to).or_default().writer = Some(index);
            from.into_iter().for_each(|from| self.traffic.entry(from).or_default().readers += 1);
        }
        (0..self.moves.len()).for_each(|index| self.follow(index, steps));
        // Only cycles are left.
        let is_in_registers = |pending: &_| matches!(pending, (Location::Reg(_), _) | (_, None));
        let is_scratch_idle = self.moves.iter().all(is_in_registers);
        for index in 0..self.moves.len() {
            let Some(from) = self.moves[index].1 else { continue };
            let is_integer = matches!(from, Location::Reg(reg) if !reg.is_float());
            let parking =
                Location::Reg(if is_integer && is_scratch_idle { SCRATCH } else { PARKING });
            copy(parking, from, steps);
            self.moves[index].1 = Some(parking);
            self.release(from).into_iter().for_each(|writer| self.follow(writer, steps));
        }
        self.traffic.clear();
    }

    /// Makes a move if nothing still reads its destination, and then the one that this frees.
    fn follow(&mut self, mut index: usize, steps: &mut Vec<Pseudo>) {
        while let (to, Some(from)) = self.moves[index]
            && self.traffic[&to].readers == 0
        {
            copy(to, from, steps);
            self.moves[index].1 = None;
            index = self.release(from).unwrap_or(index);
        }
    }

    /// Notes that a location has been read, and returns the move that overwrites it.
    fn release(&mut self, location: Location) -> Option<usize> {
        let traffic = self.traffic.get_mut(&location)?;
        traffic.readers -= 1;
        traffic.writer
    }
}

fn copy(to: Location, from: Location, steps: &mut Vec<Pseudo>) {
    use Location::{Memory, Reg};
    match (to, from) {
        _ if to == from => {}
        (Reg(rd), Reg(rs)) => steps.push(move_bits(rd, rs).into()),
        (Reg(reg), Memory(slot)) => steps.push(Pseudo::Restore(reg, FrameObject::Spill(slot))),
        (Memory(_), Memory(_) | Reg(SCRATCH)) => {
            copy(Reg(TRANSIT), from, steps);
            copy(to, Reg(TRANSIT), steps);
        }
        (Memory(slot), Reg(reg)) => steps.push(Pseudo::Save(reg, FrameObject::Spill(slot))),
    }
}
