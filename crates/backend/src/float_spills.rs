//! Spills to idle floating-point registers instead of the frame, and saves registers there too.
//!
//! Most programs hardly use those registers. A move to or from one is a single instruction, where a
//! word of the frame takes an addition and a store or a load.

use aliasc_machine::Reg;
use rustc_hash::FxHashMap;

use crate::abi::{Class, RegSet};
use crate::code::{Block, FrameObject, Pseudo, Step, move_bits};
use crate::flow::Flow;

/// The objects that are considered, as one bit each.
type ObjectSet = u64;

pub fn spill_to_float_registers(flow: &Flow, blocks: &mut [Block<Pseudo>]) {
    let objects = busiest_objects(flow, blocks);
    if objects.is_empty() {
        return;
    }
    let numbers: FxHashMap<FrameObject, usize> = objects.into_iter().zip(0..).collect();
    let Some(conflicts) = conflicts(flow, blocks, &numbers) else { return };
    let idle = (Class::Float.registers() & RegSet::VOLATILE) - holding_values(blocks);
    let mut homes: Vec<Option<Reg>> = Vec::new();
    for (number, conflict) in conflicts.iter().enumerate() {
        let overlaps = |&other: &usize| {
            (conflict.objects >> other | conflicts[other].objects >> number) & 1 != 0
        };
        let taken = (0..number).filter(overlaps).filter_map(|other| homes[other]).collect();
        homes.push((idle - conflict.clobbered - taken).last());
    }
    let home = |object| homes[*numbers.get(&object)?];
    for step in blocks.iter_mut().flat_map(|block| &mut block.steps) {
        match *step {
            Pseudo::Save(reg, object) if let Some(home) = home(object) => {
                *step = move_bits(home, reg).into()
            }
            Pseudo::Restore(reg, object) if let Some(home) = home(object) => {
                *step = move_bits(reg, home).into()
            }
            _ => {}
        }
    }
    let used: RegSet = homes.into_iter().flatten().collect();
    blocks.iter_mut().for_each(|block| block.live_in |= used);
}

/// An object that only cold code uses is left alone, since each register taken is lost to callers.
fn busiest_objects(flow: &Flow, blocks: &[Block<Pseudo>]) -> Vec<FrameObject> {
    let warm = blocks.iter().zip(&flow.nodes).filter(|(_, node)| !node.is_cold);
    let objects = crate::frame::by_traffic(warm).into_iter();
    objects
        .filter(|object| matches!(object, FrameObject::Spill(_) | FrameObject::Saved(_)))
        .take(ObjectSet::BITS as usize)
        .collect()
}

/// The registers that the function's own values are ever in.
fn holding_values(blocks: &[Block<Pseudo>]) -> RegSet {
    let mut used = RegSet::EMPTY;
    for block in blocks {
        used |= block.live_in;
        for step in &block.steps {
            used |= match *step {
                Pseudo::Step(call @ Step::Call { .. }) => call.reads(),
                Pseudo::Step(step) => step.reads() | step.writes(),
                Pseudo::Save(reg, _) | Pseudo::Restore(reg, _) => RegSet::of(reg),
                Pseudo::Address(..) | Pseudo::Note(_) => RegSet::EMPTY,
            };
        }
    }
    // A result may pass from a callee to the caller untouched.
    used | RegSet::of(Reg::FA0)
}

/// What happens while one object holds a value that will be restored.
#[derive(Clone, Copy, Default)]
struct Conflicts {
    clobbered: RegSet,
    /// Those that hold a value when this one is stored to.
    objects: ObjectSet,
}

/// Each loop around an object costs liveness analysis one more round.
const MOST_ROUNDS: usize = 10;

fn conflicts(
    flow: &Flow,
    blocks: &[Block<Pseudo>],
    numbers: &FxHashMap<FrameObject, usize>,
) -> Option<Vec<Conflicts>> {
    let mut conflicts = vec![Conflicts::default(); numbers.len()];
    let mut live_in: Vec<ObjectSet> = vec![0; blocks.len()];
    for _ in 0..MOST_ROUNDS {
        let mut is_settled = true;
        for (at, node) in flow.nodes.iter().enumerate().rev() {
            let mut live = node.successors.iter().fold(0, |live, &next| live | live_in[next]);
            for step in blocks[at].steps.iter().rev() {
                match step {
                    Pseudo::Restore(_, object) if let Some(number) = numbers.get(object) => {
                        live |= 1 << number
                    }
                    Pseudo::Save(_, object) if let Some(&number) = numbers.get(object) => {
                        live &= !(1 << number);
                        conflicts[number].objects |= live;
                    }
                    Pseudo::Step(Step::Call { clobbers, .. }) if live != 0 => {
                        let crossing = conflicts
                            .iter_mut()
                            .zip(0..)
                            .filter(|(_, number)| live >> number & 1 != 0);
                        crossing.for_each(|(conflict, _)| conflict.clobbered |= *clobbers);
                    }
                    _ => {}
                }
            }
            let has_grown = std::mem::replace(&mut live_in[at], live) != live;
            is_settled &= !has_grown || node.predecessors.iter().all(|&from| from < at);
        }
        if is_settled {
            return Some(conflicts);
        }
    }
    None
}
