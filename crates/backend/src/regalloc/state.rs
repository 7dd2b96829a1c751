//! What the registers hold at one point.

use aliasc_machine::Reg;

use crate::abi::RegSet;
use crate::vcode::VReg;

/// A live value is in at most one register. If it is in none, it is in its spill slot.
#[derive(Clone)]
pub struct State {
    holders: [VReg; 64],
    /// The registers that hold values without a recipe.
    pub values: RegSet,
    /// The registers that hold values with a recipe, which can be dropped at no more cost.
    pub cheap: RegSet,
    /// Those of `values` that are not in their spill slots as well.
    pub unsaved: RegSet,
    /// The preserved registers that this path has paid for already.
    pub borrowed: RegSet,
}

impl State {
    pub fn empty(borrowed: RegSet) -> Self {
        let (values, cheap, unsaved) = Default::default();
        Self { holders: [VReg::ZERO; 64], values, cheap, unsaved, borrowed }
    }

    pub fn occupied(&self) -> RegSet {
        self.values | self.cheap
    }

    /// [`VReg::ZERO`] for a free register.
    pub fn holder(&self, reg: Reg) -> VReg {
        self.holders[reg.index()]
    }

    pub fn find(&self, vreg: VReg) -> Option<Reg> {
        self.occupied().iter().find(|&reg| self.holder(reg) == vreg)
    }

    pub fn put(&mut self, reg: Reg, vreg: VReg, is_cheap: bool) {
        self.free(reg);
        self.holders[reg.index()] = vreg;
        *(if is_cheap { &mut self.cheap } else { &mut self.values }) |= RegSet::of(reg);
        self.borrowed |= RegSet::of(reg) & RegSet::PRESERVED;
    }

    pub fn free(&mut self, reg: Reg) {
        self.holders[reg.index()] = VReg::ZERO;
        self.values -= RegSet::of(reg);
        self.cheap -= RegSet::of(reg);
        self.unsaved -= RegSet::of(reg);
    }
}
