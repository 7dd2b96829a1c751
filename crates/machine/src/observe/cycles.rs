//! The cycle model: one instruction a cycle, a load-use delay, and a data cache.
//!
//! Only the cache has to watch the run. Load-use stalls depend on the code alone, so they are
//! found once for each instruction and multiplied by its count.

use super::{Event, Site};
use crate::layout::Layout;
use crate::{CycleModel, Cycles, Inst};

/// Allocates on a store as on a load, but only a load waits for its line.
pub(super) struct Cache {
    model: CycleModel,
    /// The lines in each set, most recently used first. No address is in line zero.
    lines: Vec<u64>,
    load_misses: u64,
    store_misses: u64,
}

impl Cache {
    pub fn new(model: CycleModel) -> Result<Self, String> {
        model.validate()?;
        let lines = vec![0; (model.cache_bytes / model.line_bytes) as usize];
        Ok(Self { model, lines, load_misses: 0, store_misses: 0 })
    }

    pub fn watch<'a>(&mut self, events: impl Iterator<Item = (&'a Event, Site)>) {
        let (shift, ways) = (self.model.line_bytes.ilog2(), self.model.ways as usize);
        let last_set = self.lines.len() / ways - 1;
        for (event, site) in events {
            let line = event.address >> shift;
            let first = (line as usize & last_set) * ways;
            if self.lines[first] == line {
                continue;
            }
            let misses = match site {
                Site::Load { .. } => &mut self.load_misses,
                Site::Store { .. } => &mut self.store_misses,
                _ => continue,
            };
            let set = &mut self.lines[first..first + ways];
            let way = set.iter().position(|&held| held == line);
            *misses += u64::from(way.is_none());
            for later in (1..=way.unwrap_or(ways - 1)).rev() {
                set[later] = set[later - 1];
            }
            set[0] = line;
        }
    }

    pub fn cycles(self, layout: &Layout, executions: &[u64], instructions: u64) -> Cycles {
        let Self { model, load_misses, store_misses, .. } = self;
        let load_use_stalls = load_use_stalls(layout, executions, model.load_use_delay.into());
        let miss_stalls = load_misses.saturating_mul(model.miss_penalty.into());
        let total = instructions.saturating_add(load_use_stalls).saturating_add(miss_stalls);
        Cycles { total, load_use_stalls, miss_stalls, load_misses, store_misses }
    }
}

/// Issues each straight run of code in order. Every value is ready at a jump's target and after a
/// call, so an instruction stalls by the same amount whenever it runs.
fn load_use_stalls(layout: &Layout, executions: &[u64], delay: u64) -> u64 {
    let mut is_target = vec![false; layout.code.len() + 1];
    for placed in &layout.code {
        if let Inst::Branch { .. } | Inst::Jump(_) = placed.inst {
            is_target[placed.target as usize] = true;
        }
    }
    let mut ready = [0; 64];
    let (mut now, mut stalls) = (0u64, 0u64);
    for (index, placed) in layout.code.iter().enumerate() {
        if placed.length > 0 {
            let issue = placed.inst.read().map(|read| ready[read.index()]).fold(now, u64::max);
            stalls = stalls.saturating_add((issue - now).saturating_mul(executions[index]));
            now = issue + u64::from(placed.steps());
        }
        if let Some(written) = placed.inst.written() {
            let is_load = matches!(placed.inst, Inst::Load { .. });
            ready[written.index()] = if is_load { now + delay } else { now };
        }
        let leaves = matches!(placed.inst, Inst::Jump(_) | Inst::CallHost(_));
        if is_target[index] || leaves || placed.inst.transfer().is_some() {
            now += delay;
        }
    }
    stalls
}
