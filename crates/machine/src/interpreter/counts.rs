//! Works out how often each instruction ran from the jumps that were taken.
//!
//! Whatever reaches an operation either jumps from it, stops at it, or goes on to the next. So one
//! pass down the code gives every count exactly, wherever the run ended.

use super::decode::Decoded;
use super::steps::Flow;
use super::threaded::OP_BYTES;
use crate::layout::Layout;
use crate::{Inst, Loads, Stats};

/// For each operation, how often control has jumped to it and from it.
pub(super) struct Jumps {
    arrivals: Vec<u64>,
    departures: Vec<u64>,
}

/// What a run executed.
pub(super) struct Counts {
    pub stats: Stats,
    /// For each entry of the layout.
    pub instructions: Vec<u64>,
    pub accesses: Vec<u64>,
}

impl Jumps {
    /// The start of the run counts as an arrival at `entry`.
    pub fn new(decoded: &Decoded, entry: usize) -> Self {
        let zeros = || vec![0; decoded.kinds.len()];
        let mut jumps = Self { arrivals: zeros(), departures: zeros() };
        jumps.arrivals[entry] = 1;
        jumps
    }

    /// Empties the operations' own counters, which must be done before they wrap at 32 bits.
    pub fn gather(&mut self, decoded: &Decoded) {
        for (index, op) in decoded.code.ops().iter().enumerate() {
            self.arrivals[index] += u64::from(op.arrivals.take());
            let taken = u64::from(op.departures.take());
            if taken > 0 {
                self.departures[index] += taken;
                self.arrivals[(index as i64 + op.imm / OP_BYTES as i64) as usize] += taken;
            }
        }
    }

    /// The counts of a run that ended at the operation `last`.
    pub fn counts(mut self, decoded: &Decoded, layout: &Layout, last: usize) -> Counts {
        self.gather(decoded);
        let mut instructions = vec![0; layout.code.len() + 1];
        let (mut steps, mut reaching) = (0, 0);
        let ops = decoded.code.ops();
        for (index, kind) in decoded.kinds.iter().enumerate().take(ops.len() - 1) {
            reaching += self.arrivals[index];
            let (origin, taken) = (decoded.origins[index] as usize, self.departures[index]);
            let weight = (ops[index + 1].position - ops[index].position) as u64;
            if weight > 0 {
                instructions[origin] = reaching;
                steps += reaching * weight + taken * u64::from(layout.code[origin].is_far_branch());
            }
            reaching = match kind.flow() {
                Flow::JumpTo | Flow::CallTo => 0,
                _ => reaching - taken - u64::from(index == last),
            };
        }
        Counts::new(layout, instructions, steps)
    }
}

impl Counts {
    fn new(layout: &Layout, instructions: Vec<u64>, steps: u64) -> Self {
        let (mut loads, mut stores, mut accesses) = (Loads::default(), 0, Vec::new());
        for (placed, &count) in layout.code.iter().zip(&instructions) {
            match placed.inst {
                Inst::Load { kind, .. } => loads[kind] += count,
                Inst::Store { .. } => stores += count,
                _ => {}
            }
            if let Some(access) = placed.inst.access() {
                accesses.resize(accesses.len().max(access as usize + 1), 0);
                accesses[access as usize] += count;
            }
        }
        Self { stats: Stats::new(steps, layout.bytes(), stores, loads), instructions, accesses }
    }
}
