//! Finds the names of new objects, and where each is virtual.

use std::collections::{BTreeMap, BTreeSet};

use aliasc_ir::cfg::{Cfg, Incoming};
use aliasc_ir::{
    Address, Block, Cond, Edge, FuncId, Function, Location, Memory, Module, Op, Terminator, Test,
    Type, TypeId, Value,
};
use rustc_hash::FxHashMap;

use crate::analysis::object_types::{boxing_call, uncast};
use crate::analysis::program_points::ProgramPoint;

/// A larger object has too many fields for the registers.
const MAX_BYTES: i64 = 160;
/// In how many blocks the names may be live altogether, for each block of the function.
const LIVE_BLOCKS: usize = 32;
/// Each sweep of the data flow sees through one more level of loops.
const MAX_SWEEPS: usize = 16;

/// What all the objects of one name have in common.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Object { ty: TypeId, bytes: i64 },
    Box { ty: TypeId, maker: FuncId },
}

pub struct Name {
    pub shape: Shape,
    /// The block that defines it.
    pub home: Block,
    /// The loads and stores of its fields.
    pub accesses: Vec<(Value, ProgramPoint)>,
    /// The position of its first escape in each block that has one.
    pub escapes: BTreeMap<Block, u32>,
    used_in: Vec<Block>,
    /// The blocks at whose start it is live, and those of them where it has been materialised.
    live_in: BTreeSet<Block>,
    real_in: BTreeSet<Block>,
}

impl Name {
    fn new(shape: Shape, home: Block) -> Self {
        let (accesses, escapes, used_in, live_in, real_in) = Default::default();
        Self { shape, home, accesses, escapes, used_in, live_in, real_in }
    }

    /// Whether the instruction at a point finds the object in registers, and leaves it there.
    pub fn is_virtual_at(&self, point: ProgramPoint) -> bool {
        !self.real_in.contains(&point.block)
            && self.escapes.get(&point.block).is_none_or(|&first| point.position < first)
    }

    /// The points just before which it is materialised.
    pub fn materialisations(&self) -> impl Iterator<Item = ProgramPoint> + '_ {
        let first = self.escapes.iter().filter(|(block, _)| !self.real_in.contains(block));
        first.map(|(&block, &position)| ProgramPoint { block, position })
    }

    fn blocks(&self) -> impl Iterator<Item = Block> + '_ {
        std::iter::once(self.home).chain(self.live_in.iter().copied())
    }
}

/// The names that are virtual where they are defined.
pub struct Names(pub BTreeMap<Value, Name>);

/// The pointer from which the arithmetic that computes this one starts.
pub fn root(function: &Function, pointer: Value) -> Value {
    Address { base: pointer, subscript: None, offset: 0 }.root(function)
}

impl Names {
    /// The allocations and boxes that outlive their own block without escaping, if there are any.
    pub fn of_new_objects(function: &Function, module: &Module) -> Option<Self> {
        let shape = |inst: Value| match function[inst] {
            Op::Alloc { bytes, site } => {
                let bytes = function.as_int(bytes).filter(|&bytes| bytes <= MAX_BYTES)?;
                Some(Shape::Object { ty: module.facts.sites[site].ty, bytes })
            }
            _ => boxing_call(module, function, inst).map(|(maker, ty)| Shape::Box { ty, maker }),
        };
        let mut names = Self(BTreeMap::new());
        for (block, data) in &function.blocks {
            let name = |&inst: &Value| Some((inst, Name::new(shape(inst)?, block)));
            names.0.extend(data.insts.iter().filter_map(name));
        }
        if !names.0.is_empty() {
            names.note_uses(function, module);
            names.0.retain(|_, name| !name.escapes.contains_key(&name.home));
        }
        (!names.0.is_empty()).then_some(names)
    }

    /// Adds the block parameters, and works out where each name is virtual. Returns whether that
    /// stayed within its budget.
    pub fn solve(&mut self, function: &Function, module: &Module, cfg: &Cfg) -> bool {
        self.add_params(function);
        self.0.values_mut().for_each(|name| *name = Name::new(name.shape, name.home));
        self.note_uses(function, module);
        self.find_liveness(cfg, LIVE_BLOCKS * function.blocks.len());
        (0..MAX_SWEEPS)
            .any(|_| !(self.spread_escapes(function) | self.drop_real_params(function, cfg)))
    }

    /// Every edge on which a name is materialised.
    pub fn edge_materialisations(&self, function: &Function, value: Value) -> Vec<Incoming> {
        let name = &self.0[&value];
        let sources = name.blocks().filter(|&from| name.is_virtual_at(ProgramPoint::end_of(from)));
        let edges = sources.flat_map(|from| {
            (0..function[from].terminator.edges().len() as u8)
                .map(move |index| Incoming { from, index })
        });
        edges.filter(|edge| self.escapes_on(function, value, edge.edge(function))).collect()
    }

    /// Whether an edge needs a name's object to be real.
    fn escapes_on(&self, function: &Function, value: Value, edge: &Edge) -> bool {
        let mut passed = edge.args.iter().zip(&function[edge.target].params);
        self.0[&value].real_in.contains(&edge.target)
            || passed.any(|(&it, param)| root(function, it) == value && !self.0.contains_key(param))
    }

    /// Hopes that every parameter which a name reaches is a name too.
    fn add_params(&mut self, function: &Function) {
        let mut flows = FxHashMap::<Value, Vec<(Value, Block)>>::default();
        for edge in function.blocks.values().flat_map(|data| data.terminator.edges()) {
            for (&argument, &param) in edge.args.iter().zip(&function[edge.target].params) {
                if function.ty(param) == Type::Ptr {
                    flows.entry(uncast(function, argument)).or_default().push((param, edge.target));
                }
            }
        }
        let mut pending: Vec<Value> = self.0.keys().copied().collect();
        while let Some(value) = pending.pop() {
            let shape = self.0[&value].shape;
            for (param, home) in flows.remove(&value).unwrap_or_default() {
                self.0.entry(param).or_insert_with(|| Name::new(shape, home));
                pending.push(param);
            }
        }
    }

    fn note_uses(&mut self, function: &Function, module: &Module) {
        for (block, data) in &function.blocks {
            for (&inst, position) in data.insts.iter().zip(1..) {
                let point = ProgramPoint { block, position };
                match function[inst] {
                    Op::Offset { .. } | Op::Index { .. } | Op::Cast { .. } | Op::Verify(..) => {}
                    Op::Load(memory) => self.note_access(function, module, (inst, memory), point),
                    Op::Store(memory, value) => {
                        self.note_access(function, module, (inst, memory), point);
                        self.note(function, value, point, |_, _| true);
                    }
                    Op::Check { test, .. } | Op::Compare(test) => {
                        self.note_test(function, test, point)
                    }
                    ref op => op.for_each_operand(|it| self.note(function, it, point, |_, _| true)),
                }
            }
            let end = ProgramPoint::end_of(block);
            match data.terminator {
                Terminator::Branch(test, _) => self.note_test(function, test, end),
                ref other => {
                    other.for_each_own_operand(|it| self.note(function, it, end, |_, _| true))
                }
            }
            for &argument in data.terminator.edges().iter().flat_map(|edge| &edge.args) {
                self.note(function, argument, end, |_, _| false);
            }
        }
    }

    /// Notes a use of a pointer. `escapes` is asked if it points into a name's object.
    fn note(
        &mut self,
        function: &Function,
        pointer: Value,
        point: ProgramPoint,
        escapes: impl FnOnce(Value, &mut Name) -> bool,
    ) {
        if function.ty(pointer) != Type::Ptr {
            return;
        }
        let value = root(function, pointer);
        if let Some(name) = self.0.get_mut(&value) {
            name.used_in.push(point.block);
            if escapes(value, name) {
                name.escapes.entry(point.block).or_insert(point.position);
            }
        }
    }

    fn note_access(
        &mut self,
        function: &Function,
        module: &Module,
        (inst, memory): (Value, Memory),
        point: ProgramPoint,
    ) {
        self.note(function, memory.address, point, |value, name| {
            let Address { base, subscript, offset } = Address::of(function, memory.address);
            let is_member = match (name.shape, module.facts.accesses[memory.access].location) {
                (Shape::Object { bytes, .. }, _) => {
                    (0..=bytes - i64::from(memory.cell.bytes())).contains(&offset)
                }
                _ if !matches!(function[inst], Op::Load(_)) => false,
                (Shape::Box { ty, .. }, Location::Header { .. }) => {
                    module.facts.types[ty].descriptor.is_some()
                }
                (Shape::Box { ty, maker }, Location::Field { field, .. }) => {
                    let maker = &module.functions[maker];
                    module.facts.fields[field].owner == ty
                        && function.ty(inst) == maker.ty(maker.params()[0])
                }
                (Shape::Box { .. }, _) => false,
            };
            let is_plain = is_member && base == value && subscript.is_none();
            name.accesses.extend(is_plain.then_some((inst, point)));
            !is_plain
        });
    }

    /// A virtual object equals no other pointer. A box may, since equal numbers may share one.
    fn note_test(&mut self, function: &Function, test: Test, point: ProgramPoint) {
        for (own, other) in [(test.left, test.right), (test.right, test.left)] {
            self.note(function, own, point, |value, name| {
                !matches!(test.cond, Cond::Eq | Cond::Ne)
                    || uncast(function, own) != value
                    || root(function, other) == value
                    || matches!(name.shape, Shape::Box { .. }) && function.as_int(other).is_none()
            });
        }
    }

    /// The names that come after the budget has run out are dropped.
    fn find_liveness(&mut self, cfg: &Cfg, mut budget: usize) {
        self.0.retain(|_, name| {
            let mut pending = std::mem::take(&mut name.used_in);
            while let Some(block) = pending.pop().filter(|_| budget > 0) {
                if block != name.home && name.live_in.insert(block) {
                    budget -= 1;
                    pending.extend(cfg.predecessors(block));
                }
            }
            budget > 0
        });
    }

    /// A name that is real on one edge into a block is real in that block. Returns whether that
    /// is news anywhere.
    fn spread_escapes(&mut self, function: &Function) -> bool {
        let mut changed = false;
        for value in Vec::from_iter(self.0.keys().copied()) {
            for from in Vec::from_iter(self.0[&value].blocks()) {
                for edge in function[from].terminator.edges() {
                    if self.is_real_on(function, value, from, edge)
                        && let Some(name) = self.0.get_mut(&value)
                        && name.live_in.contains(&edge.target)
                    {
                        changed |= name.real_in.insert(edge.target);
                    }
                }
            }
        }
        changed
    }

    fn is_real_on(&self, function: &Function, value: Value, from: Block, edge: &Edge) -> bool {
        !self.0[&value].is_virtual_at(ProgramPoint::end_of(from))
            || self.escapes_on(function, value, edge)
    }

    /// Drops the parameters that may get a real object, or one that keeps another name. Returns
    /// whether there were any.
    fn drop_real_params(&mut self, function: &Function, cfg: &Cfg) -> bool {
        let mut changed = false;
        for param in Vec::from_iter(self.0.keys().copied()) {
            let Op::Param(block) = function[param] else { continue };
            let hands_over = |incoming: &Incoming| {
                let (value, edge) = (
                    uncast(function, incoming.translate(function, param)),
                    incoming.edge(function),
                );
                self.0.get(&value).is_some_and(|name| {
                    name.shape == self.0[&param].shape
                        && !name.live_in.contains(&block)
                        && edge.args.iter().filter(|&&it| root(function, it) == value).count() == 1
                        && !self.is_real_on(function, value, incoming.from, edge)
                })
            };
            if !cfg.incoming(block).iter().all(hands_over) {
                self.0.remove(&param);
                changed = true;
            }
        }
        changed
    }
}
