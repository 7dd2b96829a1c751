//! Keeps spills and saved registers in idle floating-point registers instead of the frame.
//!
//! Most programs hardly use those registers. A move to or from one is a single instruction, where a
//! word of the frame takes an addition and a store or a load.

use aliasc_machine::Reg;
use rustc_hash::FxHashMap;

use crate::abi::{Class, RegSet};
use crate::code::{Block, Draft, Place, Step, move_bits};
use crate::flow::Flow;

/// The places that are considered, as one bit each.
type Places = u64;

pub fn lodge_in_float_registers(flow: &Flow, blocks: &mut [Block<Draft>]) {
    let places = busiest_places(flow, blocks);
    if places.is_empty() {
        return;
    }
    let numbers: FxHashMap<Place, usize> = places.into_iter().zip(0..).collect();
    let Some(conflicts) = conflicts(flow, blocks, &numbers) else { return };
    let idle = (Class::Float.registers() & RegSet::VOLATILE) - holding_values(blocks);
    let mut homes: Vec<Option<Reg>> = Vec::new();
    for (number, conflict) in conflicts.iter().enumerate() {
        let overlaps = |&other: &usize| {
            (conflict.places >> other | conflicts[other].places >> number) & 1 != 0
        };
        let taken = (0..number).filter(overlaps).filter_map(|other| homes[other]).collect();
        homes.push((idle - conflict.clobbered - taken).last());
    }
    let home = |place| homes[*numbers.get(&place)?];
    for step in blocks.iter_mut().flat_map(|block| &mut block.steps) {
        match *step {
            Draft::Save(reg, place) if let Some(home) = home(place) => {
                *step = move_bits(home, reg).into()
            }
            Draft::Restore(reg, place) if let Some(home) = home(place) => {
                *step = move_bits(reg, home).into()
            }
            _ => {}
        }
    }
    let used: RegSet = homes.into_iter().flatten().collect();
    blocks.iter_mut().for_each(|block| block.live_in |= used);
}

/// A place that only cold code uses is left alone, since each register taken is lost to callers.
fn busiest_places(flow: &Flow, blocks: &[Block<Draft>]) -> Vec<Place> {
    let warm = blocks.iter().zip(&flow.nodes).filter(|(_, node)| !node.is_cold);
    let places = crate::frame::by_traffic(warm).into_iter();
    places
        .filter(|place| matches!(place, Place::Spill(_) | Place::Saved(_)))
        .take(Places::BITS as usize)
        .collect()
}

/// The registers that the function's own values are ever in.
fn holding_values(blocks: &[Block<Draft>]) -> RegSet {
    let mut used = RegSet::EMPTY;
    for block in blocks {
        used |= block.live_in;
        for step in &block.steps {
            used |= match *step {
                Draft::Step(call @ Step::Call { .. }) => call.reads(),
                Draft::Step(step) => step.reads() | step.writes(),
                Draft::Save(reg, _) | Draft::Restore(reg, _) => RegSet::of(reg),
                Draft::Address(..) | Draft::Note(_) => RegSet::EMPTY,
            };
        }
    }
    // A result may pass from a callee to the caller untouched.
    used | RegSet::of(Reg::FA0)
}

/// What happens while one place holds a value that will be restored.
#[derive(Clone, Copy, Default)]
struct Conflicts {
    clobbered: RegSet,
    /// Those that hold a value when this one is stored to.
    places: Places,
}

/// Each loop around a place costs liveness analysis one more round.
const MOST_ROUNDS: usize = 10;

fn conflicts(
    flow: &Flow,
    blocks: &[Block<Draft>],
    numbers: &FxHashMap<Place, usize>,
) -> Option<Vec<Conflicts>> {
    let mut conflicts = vec![Conflicts::default(); numbers.len()];
    let mut live_in: Vec<Places> = vec![0; blocks.len()];
    for _ in 0..MOST_ROUNDS {
        let mut is_settled = true;
        for (at, node) in flow.nodes.iter().enumerate().rev() {
            let mut live = node.successors.iter().fold(0, |live, &next| live | live_in[next]);
            for step in blocks[at].steps.iter().rev() {
                match step {
                    Draft::Restore(_, place) if let Some(number) = numbers.get(place) => {
                        live |= 1 << number
                    }
                    Draft::Save(_, place) if let Some(&number) = numbers.get(place) => {
                        live &= !(1 << number);
                        conflicts[number].places |= live;
                    }
                    Draft::Step(Step::Call { clobbers, .. }) if live != 0 => {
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
