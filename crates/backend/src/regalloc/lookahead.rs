//! One backward pass that finds out what the forward allocation would like to know in advance.

use aliasc_machine::{Inst, Reg};
use cranelift_entity::SecondaryMap;
use cranelift_entity::packed_option::PackedOption;

use super::liveness::Liveness;
use super::uses::Uses;
use super::webs::Webs;
use crate::abi::{Class, RegSet};
use crate::flow::Flow;
use crate::vcode::{Call, Exit, Op, VCode};
use crate::vreg::VReg;

pub struct Lookahead {
    pub ranges: SecondaryMap<VReg, LiveRange>,
    pub loops: Vec<LoopUsage>,
    /// The positions where values are used for the last time on their path, latest first.
    pub last_uses: Vec<(u32, VReg)>,
    /// The positions of the calls of compiled code that are not cold, in order.
    pub calls: Vec<u32>,
    pub webs: Webs,
}

/// What lies ahead of one value. Cold blocks do not count.
#[derive(Clone, Copy, Default)]
pub struct LiveRange {
    /// The registers that calls overwrite while it is live.
    pub clobbered: RegSet,
    /// How often it lives through a call of compiled code.
    pub crossings: f32,
    /// The register in which it is first passed or returned.
    pub destination: Option<Reg>,
    /// The block parameter that it most often becomes, and how often.
    pub phi: PackedOption<VReg>,
    phi_frequency: f32,
}

/// What one loop asks of the registers. Cold blocks do not count.
#[derive(Clone, Copy, Default)]
pub struct LoopUsage {
    /// For each class, the most values that are live at once.
    pub pressure: [usize; 2],
    /// For each class, the most values that live through one call.
    pub crossing: [usize; 2],
    pub clobbered: RegSet,
    pub call_frequency: f32,
}

impl LoopUsage {
    fn include(&mut self, other: Self) {
        for class in 0..2 {
            self.pressure[class] = self.pressure[class].max(other.pressure[class]);
            self.crossing[class] = self.crossing[class].max(other.crossing[class]);
        }
        self.clobbered |= other.clobbered;
        self.call_frequency += other.call_frequency;
    }
}

impl Lookahead {
    pub fn new(vcode: &VCode, flow: &Flow, uses: &Uses, liveness: &Liveness) -> Self {
        let lookahead = Self {
            ranges: SecondaryMap::with_capacity(vcode.vregs.len()),
            loops: vec![LoopUsage::default(); flow.loops.len()],
            last_uses: Vec::with_capacity(vcode.vregs.len()),
            calls: Vec::new(),
            webs: Webs::new(vcode, flow, liveness),
        };
        let mut scan = Scan {
            vcode,
            liveness,
            lookahead,
            live_after: SecondaryMap::with_capacity(vcode.vregs.len()),
            live_counts: [0; 2],
            calls: Vec::new(),
            usage: LoopUsage::default(),
            frequency: 0.0,
        };
        for block in (0..vcode.blocks.len()).rev() {
            scan.block(flow, block, uses.start(block));
        }
        let mut lookahead = scan.lookahead;
        for (id, data) in flow.loops.iter().enumerate().rev() {
            let inner = lookahead.loops[id];
            data.parent.into_iter().for_each(|parent| lookahead.loops[parent].include(inner));
        }
        lookahead.calls.reverse();
        lookahead
    }
}

struct Scan<'a> {
    vcode: &'a VCode,
    liveness: &'a Liveness,
    lookahead: Lookahead,
    /// For a live value, how many of `calls` come after its last use.
    live_after: SecondaryMap<VReg, Option<u32>>,
    live_counts: [usize; 2],
    /// The calls passed so far in this block: what each overwrites, and a running count of those
    /// that run compiled code.
    calls: Vec<(RegSet, u32)>,
    usage: LoopUsage,
    /// Of this block, or zero if it is cold.
    frequency: f32,
}

/// A value that lives through more calls of one block is taken to lose every volatile register.
const MOST_CALLS_TOLD_APART: usize = 32;

impl Scan<'_> {
    fn block(&mut self, flow: &Flow, at: usize, start: u32) {
        let (vcode, node) = (self.vcode, &flow.nodes[at]);
        let block = &vcode.blocks[at];
        self.frequency = if node.is_cold { 0.0 } else { node.frequency };
        self.usage = LoopUsage::default();
        self.calls.clear();
        for &next in &node.successors {
            self.liveness.entering(next).iter().for_each(|&vreg| _ = self.mark_live(vreg));
        }
        block.exit.for_each_use(|vreg| _ = self.mark_live(vreg));
        match &block.exit {
            Exit::Jump(arguments) => {
                self.relate_to_phis(arguments, &vcode.blocks[node.successors[0]].params)
            }
            Exit::Return(results) => self.direct(results),
            Exit::Branch(..) | Exit::Stop => {}
        }
        for (index, op) in block.ops.iter().enumerate().rev() {
            let position = start + 1 + index as u32;
            op.for_each_def(|def| self.define(def));
            if let Op::Call(call) = op {
                self.call(call, position);
            }
            op.for_each_use(|vreg| {
                let dying = self.mark_live(vreg);
                self.lookahead.last_uses.extend(dying.map(|vreg| (position, vreg)));
            });
        }
        block.params.iter().for_each(|&param| self.define(param));
        if at == 0 {
            vcode.arguments.iter().for_each(|&(argument, _)| self.define(argument));
        }
        self.liveness.entering(at).iter().for_each(|&vreg| _ = self.close(vreg));
        if let Some(id) = node.within.filter(|_| !node.is_cold) {
            self.lookahead.loops[id].include(self.usage);
        }
    }

    /// Notes a use, and returns the value that it is the last use of.
    fn mark_live(&mut self, used: VReg) -> Option<VReg> {
        let vreg = self.vcode.live_operand(used)?;
        if self.live_after[vreg].is_some() || self.liveness.is_always_spilled(vreg) {
            return None;
        }
        self.live_after[vreg] = Some(self.calls.len() as u32);
        self.lookahead.webs.mark_live(vreg);
        let class = self.vcode.class(vreg) as usize;
        self.live_counts[class] += 1;
        self.usage.pressure[class] = self.usage.pressure[class].max(self.live_counts[class]);
        Some(vreg)
    }

    fn define(&mut self, vreg: VReg) {
        if self.close(vreg) {
            self.lookahead.webs.define(vreg);
        }
    }

    /// Ends the part of a value's life that is in this block, and says whether there was any.
    fn close(&mut self, vreg: VReg) -> bool {
        let Some(later) = self.live_after[vreg].take() else { return false };
        self.live_counts[self.vcode.class(vreg) as usize] -= 1;
        self.lookahead.webs.close(vreg);
        let (later, crossed) = self.calls.split_at(later as usize);
        if let Some(&(_, count)) = crossed.last() {
            let range = &mut self.lookahead.ranges[vreg];
            let count = count - later.last().map_or(0, |&(_, count)| count);
            range.crossings += count as f32 * self.frequency;
            range.clobbered |= match crossed.len() {
                0..=MOST_CALLS_TOLD_APART => {
                    crossed.iter().fold(RegSet::EMPTY, |all, call| all | call.0)
                }
                _ => RegSet::VOLATILE,
            };
        }
        true
    }

    fn call(&mut self, call: &Call, position: u32) {
        self.direct(&call.arguments);
        if self.frequency == 0.0 {
            return;
        }
        let clobbered = call.clobbers | call.arguments.iter().map(|&(_, reg)| reg).collect();
        let is_compiled = !matches!(call.template, Inst::CallHost(_));
        let count = self.calls.last().map_or(0, |&(_, count)| count);
        self.calls.push((clobbered, count + u32::from(is_compiled)));
        self.usage.clobbered |= clobbered;
        if is_compiled {
            self.lookahead.calls.push(position);
            self.usage.call_frequency += self.frequency;
        }
        for class in Class::ALL.map(|class| class as usize) {
            self.usage.crossing[class] = self.usage.crossing[class].max(self.live_counts[class]);
        }
    }

    fn direct(&mut self, values: &[(VReg, Reg)]) {
        for &(vreg, reg) in values {
            let destination = &mut self.lookahead.ranges[vreg].destination;
            if self.frequency > 0.0 || destination.is_none() {
                *destination = Some(reg);
            }
        }
    }

    fn relate_to_phis(&mut self, arguments: &[VReg], params: &[VReg]) {
        for (&argument, &param) in arguments.iter().zip(params) {
            let range = &mut self.lookahead.ranges[argument];
            if argument != param && self.frequency >= range.phi_frequency {
                (range.phi, range.phi_frequency) = (param.into(), self.frequency);
            }
        }
    }
}
