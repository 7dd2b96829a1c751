//! Copying blocks, which is what rotation, peeling, unrolling and threading all come down to.
//!
//! A value that is defined in a copied region and used outside it has two definitions afterwards.
//! So a pass first sends such values through locals with [`demote_live_outs`], then copies and
//! redirects as it likes, and lets [`aliasc_ir::ssa::promote_locals`] restore SSA form.

use aliasc_ir::{Block, Function, Local, Op, Type, Value};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

/// Blocks that are entered only through the first.
pub type Region = Vec<Block>;

/// Leaves no direct use of a value outside the region that defines it. The regions are disjoint.
pub fn demote_live_outs<'r>(function: &mut Function, regions: impl Iterator<Item = &'r Region>) {
    let mut demotion = Demotion::default();
    for region in regions {
        for &block in region {
            demotion.region_of[block] = Some(region[0]);
            let data = &function[block];
            data.params.iter().chain(&data.insts).for_each(|&at| demotion.home[at] = Some(block));
        }
    }
    for block in function.blocks.keys() {
        let mut data = std::mem::take(&mut function[block]);
        for &inst in &data.insts {
            let mut op = function[inst].clone();
            op.map_operands(|operand| demotion.reroute(function, operand, block));
            function[inst] = op;
        }
        data.terminator.map_operands(|operand| demotion.reroute(function, operand, block));
        data.insts.splice(0..0, demotion.prefix.drain(..));
        function[block] = data;
    }
    for (block, assignment) in demotion.assignments {
        function.append(block, assignment, Type::Void);
    }
}

#[derive(Default)]
struct Demotion {
    /// A region is known by its first block.
    region_of: SecondaryMap<Block, Option<Block>>,
    home: SecondaryMap<Value, Option<Block>>,
    locals: FxHashMap<Value, Local>,
    assignments: Vec<(Block, Op)>,
    /// What is to go at the start of the block in hand.
    prefix: Vec<Value>,
}

impl Demotion {
    /// What `user` is to use in place of `value`.
    fn reroute(&mut self, function: &mut Function, value: Value, user: Block) -> Value {
        let is_foreign = |&home: &Block| self.region_of[home] != self.region_of[user];
        let Some(home) = self.home[value].filter(is_foreign) else { return value };
        let (mut op, ty) = (function[value].clone(), function.ty(value));
        if matches!(op, Op::Offset { .. } | Op::Index { .. }) {
            // Computed again, since a block parameter would hide what the address is made of.
            op.map_operands(|operand| self.reroute(function, operand, user));
        } else {
            op = Op::Get(*self.locals.entry(value).or_insert_with(|| {
                self.assignments.push((home, Op::Set(function.locals.next_key(), value)));
                function.locals.push(ty)
            }));
        }
        let fetched = function.add_value(op, ty);
        // It may become part of an address that a later region computes again.
        self.home[fetched] = self.region_of[user].map(|_| user);
        self.prefix.push(fetched);
        fetched
    }
}

/// A copy of a region.
pub struct RegionCopy {
    pub entry: Block,
    blocks: FxHashMap<Block, Block>,
    values: FxHashMap<Value, Value>,
}

impl RegionCopy {
    /// The copy of a value that the region defines.
    pub fn of(&self, original: Value) -> Value {
        self.values[&original]
    }

    /// The copy of one of the region's blocks.
    pub fn block(&self, original: Block) -> Block {
        self.blocks[&original]
    }
}

/// Copies a region whose live-out values are demoted. Where the original goes back to its first
/// block, the copy goes to `again`.
pub fn copy_region(function: &mut Function, region: &Region, again: Block) -> RegionCopy {
    let blocks: FxHashMap<Block, Block> =
        region.iter().map(|&at| (at, function.add_block())).collect();
    let mut values = FxHashMap::default();
    for block in region {
        let (original, copy) = (function[*block].clone(), blocks[block]);
        for param in original.params {
            values.insert(param, function.add_param(copy, function.ty(param)));
        }
        for inst in original.insts {
            values.insert(inst, function.append(copy, function[inst].clone(), function.ty(inst)));
        }
        function[copy].terminator = original.terminator;
        function[copy].is_cold = original.is_cold;
    }
    let rename = |value| values.get(&value).copied().unwrap_or(value);
    for (&original, &copy) in &values {
        function[copy].map_operands(rename);
        function.copy_annotations(None, original, copy);
    }
    for &copy in blocks.values() {
        let terminator = &mut function[copy].terminator;
        terminator.map_operands(rename);
        for edge in terminator.edges_mut() {
            let inside = blocks.get(&edge.target).copied();
            edge.target =
                if edge.target == region[0] { again } else { inside.unwrap_or(edge.target) };
        }
    }
    RegionCopy { entry: blocks[&region[0]], blocks, values }
}
