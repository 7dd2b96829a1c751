//! What the registers hold at one point.

use aliasc_machine::Reg;

use crate::abi::RegSet;
use crate::vreg::VReg;

/// A live value is in at most one register. If it is in none, it is in its spill slot.
#[derive(Clone)]
pub struct State {
    holders: [VReg; 64],
    /// The registers that hold values which must be spilled to be kept.
    pub values: RegSet,
    /// The registers that hold rematerialisable values, which can simply be dropped.
    pub remats: RegSet,
    /// Those of `values` that are not in their spill slots as well.
    pub unsaved: RegSet,
    /// The preserved registers that this path has paid for already.
    pub saved: RegSet,
}

impl State {
    pub fn empty(saved: RegSet) -> Self {
        let (values, remats, unsaved) = Default::default();
        Self { holders: [VReg::ZERO; 64], values, remats, unsaved, saved }
    }

    pub fn occupied(&self) -> RegSet {
        self.values | self.remats
    }

    /// [`VReg::ZERO`] for a free register.
    pub fn holder(&self, reg: Reg) -> VReg {
        self.holders[reg.index()]
    }

    pub fn find(&self, vreg: VReg) -> Option<Reg> {
        self.occupied().iter().find(|&reg| self.holder(reg) == vreg)
    }

    pub fn put(&mut self, reg: Reg, vreg: VReg, is_remat: bool) {
        self.free(reg);
        self.holders[reg.index()] = vreg;
        *(if is_remat { &mut self.remats } else { &mut self.values }) |= RegSet::of(reg);
        self.saved |= RegSet::of(reg) & RegSet::PRESERVED;
    }

    pub fn free(&mut self, reg: Reg) {
        self.holders[reg.index()] = VReg::ZERO;
        self.values -= RegSet::of(reg);
        self.remats -= RegSet::of(reg);
        self.unsaved -= RegSet::of(reg);
    }
}
