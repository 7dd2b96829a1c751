//! Virtual registers.

use cranelift_entity::entity_impl;

/// One value in SSA form, until the allocator gives it a real register or a spill slot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VReg(u32);
entity_impl!(VReg, "r");

impl VReg {
    /// The register `zero`, which also stands for a missing operand or result.
    pub const ZERO: Self = Self(0);
    /// The return address.
    pub const LINK: Self = Self(1);
}
