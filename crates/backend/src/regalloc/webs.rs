//! Lets a block parameter share its spill slot with its arguments, so that a variable which stays
//! in memory is not copied at every join.
//!
//! A web is all the values that edges connect. In SSA form two values overlap exactly when one is
//! live where the other is defined, so the backward scan expels each value that is defined while
//! its web has another live member, and those that remain can share.

use cranelift_entity::packed_option::PackedOption;
use cranelift_entity::{EntitySet, SecondaryMap};

use super::liveness::Liveness;
use crate::code::SpillSlot;
use crate::flow::Flow;
use crate::vcode::{Exit, VCode};
use crate::vreg::VReg;

#[derive(Default)]
pub struct Webs {
    /// Once built, the root of each member but the root itself.
    parents: SecondaryMap<VReg, PackedOption<VReg>>,
    live_members: SecondaryMap<VReg, u32>,
    expelled: EntitySet<VReg>,
}

impl Webs {
    pub fn new(vcode: &VCode, flow: &Flow, liveness: &Liveness) -> Self {
        let mut webs = Self::default();
        let can_share = |vreg| vcode.remat(vreg).is_none() && !liveness.is_always_spilled(vreg);
        let mut joined = Vec::new();
        for (block, node) in vcode.blocks.iter().zip(&flow.nodes) {
            let Exit::Jump(arguments) = &block.exit else { continue };
            for (&argument, &param) in
                arguments.iter().zip(&vcode.blocks[node.successors[0]].params)
            {
                if can_share(argument) && can_share(param) {
                    let (one, other) = (webs.find(argument), webs.find(param));
                    if one != other {
                        webs.parents[one.max(other)] = one.min(other).into();
                        joined.push(one.max(other));
                    }
                }
            }
        }
        for member in joined {
            webs.parents[member] = webs.find(member).into();
        }
        webs
    }

    pub fn slot(&self, vreg: VReg) -> SpillSlot {
        if self.expelled.contains(vreg) {
            SpillSlot::Own(vreg)
        } else {
            SpillSlot::Web(self.root(vreg))
        }
    }

    pub fn mark_live(&mut self, vreg: VReg) {
        let root = self.root(vreg);
        self.live_members[root] += 1;
    }

    pub fn close(&mut self, vreg: VReg) {
        let root = self.root(vreg);
        self.live_members[root] -= 1;
    }

    /// Follows [`Webs::close`] at the value's definition.
    pub fn define(&mut self, vreg: VReg) {
        if self.live_members[self.root(vreg)] > 0 {
            self.expelled.insert(vreg);
        }
    }

    fn root(&self, vreg: VReg) -> VReg {
        self.parents[vreg].expand().unwrap_or(vreg)
    }

    /// Halves the path as it goes.
    fn find(&mut self, mut vreg: VReg) -> VReg {
        while let Some(parent) = self.parents[vreg].expand() {
            let grandparent = self.root(parent);
            self.parents[vreg] = grandparent.into();
            vreg = grandparent;
        }
        vreg
    }
}
