//! Saves and restores the preserved registers, each only on the paths that overwrite it.
//!
//! Every block gets a set of registers that are saved while it runs, and each edge saves and
//! restores the difference. Any sets are correct that include what their block overwrites or holds
//! a value in. The rest is economy: a loop saves before it starts, and a register stays saved for
//! as long as it may be wanted again.

use crate::abi::RegSet;
use crate::code::{Block, Exit, FrameObject, Pseudo};
use crate::flow::Flow;

pub fn insert_saves(flow: &Flow, blocks: &mut [Block<Pseudo>], can_return: &[bool]) {
    let needs: Vec<RegSet> = (blocks.iter().zip(can_return))
        .map(|(block, &can_return)| {
            let touched = block.steps.iter().fold(block.live_in, |set, step| set | step.writes());
            if can_return { touched & RegSet::PRESERVED } else { RegSet::EMPTY }
        })
        .collect();
    if needs.iter().all(|need| need.is_empty()) {
        return;
    }
    let saved = saved_sets(flow, &needs);
    let saves = |set: RegSet| set.iter().map(|reg| Pseudo::Save(reg, FrameObject::Saved(reg)));
    let restores =
        |set: RegSet| set.iter().map(|reg| Pseudo::Restore(reg, FrameObject::Saved(reg)));
    for (at, (block, node)) in blocks.iter_mut().zip(&flow.nodes).enumerate() {
        if !can_return[at] {
            continue;
        }
        let on_entry = match node.predecessors[..] {
            [] => RegSet::EMPTY,
            [from] => saved[from],
            _ => saved[at],
        };
        block.steps.splice(0..0, restores(on_entry - saved[at]).chain(saves(saved[at] - on_entry)));
        let on_exit = match (block.exit, node.successors.first()) {
            (Exit::Return { .. }, _) => RegSet::EMPTY,
            (Exit::Jump, Some(&next)) if flow.nodes[next].predecessors.len() > 1 => saved[next],
            _ => saved[at],
        };
        block.steps.extend(restores(saved[at] - on_exit).chain(saves(on_exit - saved[at])));
    }
}

fn saved_sets(flow: &Flow, needs: &[RegSet]) -> Vec<RegSet> {
    let hot_need = |at: usize| if flow.nodes[at].is_cold { RegSet::EMPTY } else { needs[at] };
    let mut of_loop = vec![RegSet::EMPTY; flow.loops.len()];
    let mut wanted_later = vec![RegSet::EMPTY; needs.len()];
    for (at, node) in flow.nodes.iter().enumerate().rev() {
        let later =
            node.successors.iter().fold(hot_need(at), |set, &next| set | wanted_later[next]);
        wanted_later[at] = later;
        if let Some(id) = node.within {
            of_loop[id] |= hot_need(at);
            if let Some(parent) = flow.loops[id].parent {
                of_loop[parent] = of_loop[parent] | of_loop[id];
            }
        }
    }

    let mut saved = vec![RegSet::EMPTY; needs.len()];
    for (at, node) in flow.nodes.iter().enumerate() {
        let (mut on_some, mut on_all) = (RegSet::EMPTY, None);
        for &from in &node.predecessors {
            if from < at && (node.is_cold || !flow.nodes[from].is_cold) {
                on_some |= saved[from];
                on_all = Some(on_all.unwrap_or(saved[from]) & saved[from]);
            }
        }
        let around = flow.headed_by(at).map_or(RegSet::EMPTY, |id| of_loop[id]);
        saved[at] = needs[at] | around | on_all.unwrap_or_default() | (on_some & wanted_later[at]);
    }
    saved
}
