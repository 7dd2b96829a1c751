//! Removes the casts and other tests of an object's type whose outcome the points-to sets settle.
//!
//! A type test computes its answer from the object's header and from constant tables. The pass works
//! that answer out for each class that the object may have, leaving out those that the tests on the
//! way have excluded. If all give one answer, the test goes. That is sound because the analyses list
//! every class that a load of a header can find, and neither headers nor tables ever change.

use aliasc_ir::{
    AccessId, Block, Constant, Function, GlobalId, Location, Module, Op, Terminator, Test, Type,
    Value,
};
use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use super::simplify::evaluate;
use super::simplify::fold::initial_contents;
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::object_types::{exact_type, header_owner, possible_types};
use crate::context::Context;
use crate::edit::accesses::LoadEdits;
use crate::{Fate, Pass};

/// How many instructions may lie between a header and a test of it.
const MAX_DEPTH: usize = 8;
/// An object that may have more classes than this is not examined.
const MAX_CLASSES: usize = 64;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let module = context.module;
    let is_header = |&inst: &Value| header_owner(module, function, inst).is_some();
    let headers: Vec<Value> = function.insts().filter(is_header).collect();
    !headers.is_empty()
        && (settle_tests(function, context) | fold_headers(function, context, &headers))
}

/// Replaces the headers of objects whose pointer shows their class.
fn fold_headers(function: &mut Function, context: &mut Context, headers: &[Value]) -> bool {
    let (module, mut edits) = (context.module, LoadEdits::default());
    for &header in headers {
        let ty =
            header_owner(module, function, header).and_then(|it| exact_type(module, function, it));
        if let Some(descriptor) = ty.and_then(|ty| module.facts.types[ty].descriptor) {
            edits.fold(function, context, header, Constant::Global(descriptor));
        }
    }
    edits.finish(function)
}

/// The descriptors that a header may hold in the blocks that `within` dominates.
struct Candidates {
    within: Block,
    descriptors: Vec<GlobalId>,
}

fn settle_tests(function: &mut Function, context: &mut Context) -> bool {
    let control = ControlFlow::new(function);
    let mut known = FxHashMap::<Value, Vec<Candidates>>::default();
    let (mut needless, mut settled, mut spared) = (EntitySet::new(), Vec::new(), Vec::new());
    for &block in control.dominators.preorder() {
        let mut split = |test| {
            let test = TypeTest::of(context.module, function, test)?;
            let scopes = known.entry(test.header).or_insert_with(|| {
                let descriptors = descriptors(function, context, test.header);
                Vec::from_iter(
                    descriptors.map(|it| Candidates { within: function.entry(), descriptors: it }),
                )
            });
            let scope = scopes.iter().rfind(|it| control.dominators.dominates(it.within, block))?;
            let sides = test.split(&scope.descriptors)?;
            if sides[0].is_empty() != sides[1].is_empty() {
                spared.extend(test.loads);
            }
            Some((test.header, sides))
        };
        for &inst in &function[block].insts {
            if let Op::Check { test, .. } = function[inst]
                && split(test).is_some_and(|(_, [pass, fail])| fail.is_empty() && !pass.is_empty())
            {
                needless.insert(inst);
            }
        }
        let Terminator::Branch(test, edges) = &function[block].terminator else { continue };
        let Some((header, sides)) = split(*test) else { continue };
        if sides[0].is_empty() != sides[1].is_empty() {
            settled.push((block, edges[usize::from(sides[0].is_empty())].clone()));
        }
        for (edge, descriptors) in edges.iter().zip(sides) {
            if control.cfg.incoming(edge.target).len() == 1 {
                known
                    .entry(header)
                    .or_default()
                    .push(Candidates { within: edge.target, descriptors });
            }
        }
    }

    let changed = !needless.is_empty() || !settled.is_empty();
    function.retain_insts(|inst, _| !needless.contains(inst));
    for (block, edge) in settled {
        function[block].terminator = Terminator::Jump(edge);
    }
    for access in spared {
        context.remark(access, || Fate::Spared { by: Pass::Casts });
    }
    changed
}

fn descriptors(function: &Function, context: &Context, header: Value) -> Option<Vec<GlobalId>> {
    let types = possible_types(function, context, header).filter(|it| it.len() <= MAX_CLASSES)?;
    types.into_iter().map(|ty| context.module.facts.types[ty].descriptor).collect()
}

/// A test that depends on one header, and otherwise only on constants.
struct TypeTest<'a> {
    module: &'a Module,
    function: &'a Function,
    test: Test,
    header: Value,
    /// The loads of the header and of the tables.
    loads: Vec<AccessId>,
}

/// A constant, plus an offset if it is the address of a global.
type Known = (Constant, i64);

impl<'a> TypeTest<'a> {
    fn of(module: &'a Module, function: &'a Function, test: Test) -> Option<Self> {
        let (mut header, mut loads) = (None, Vec::new());
        let mut pending =
            smallvec::SmallVec::<[_; 8]>::from_slice(&[(test.left, 0), (test.right, 0)]);
        while let Some((value, depth)) = pending.pop() {
            match function[value] {
                _ if depth > MAX_DEPTH || function.ty(value).is_float() => return None,
                Op::Load(memory) => {
                    loads.push(memory.access);
                    match module.facts.accesses[memory.access].location {
                        Location::Table => pending.push((memory.address, depth + 1)),
                        Location::Header { .. } if *header.get_or_insert(value) == value => {}
                        _ => return None,
                    }
                }
                ref op @ (Op::Constant(_)
                | Op::Unary(..)
                | Op::Binary(..)
                | Op::Compare(_)
                | Op::Offset { .. }
                | Op::Index { .. }) => op.for_each_operand(|it| pending.push((it, depth + 1))),
                _ => return None,
            }
        }
        Some(Self { module, function, test, header: header?, loads })
    }

    /// The descriptors for which the test holds, and those for which it does not.
    fn split(&self, descriptors: &[GlobalId]) -> Option<[Vec<GlobalId>; 2]> {
        let mut sides = [Vec::new(), Vec::new()];
        for &descriptor in descriptors {
            sides[usize::from(!self.holds(self.test, descriptor)?)].push(descriptor);
        }
        Some(sides)
    }

    fn holds(&self, test: Test, descriptor: GlobalId) -> Option<bool> {
        let [left, right] = [test.left, test.right].map(|it| self.constant(it, descriptor));
        Some(evaluate::test(test.cond, left?, right?))
    }

    fn constant(&self, value: Value, descriptor: GlobalId) -> Option<Constant> {
        self.value(value, descriptor).and_then(|(known, offset)| (offset == 0).then_some(known))
    }

    /// What a value is if the header holds `descriptor`.
    fn value(&self, value: Value, descriptor: GlobalId) -> Option<Known> {
        let (constant, ty) = (|it| self.constant(it, descriptor), self.function.ty(value));
        let moved = |base, bytes: i64| {
            let (global, offset) = self.value(base, descriptor)?;
            Some((global, offset.checked_add(bytes)?))
        };
        let known = match self.function[value] {
            _ if value == self.header => Constant::Global(descriptor),
            Op::Constant(known) => known,
            Op::Unary(op, operand) => evaluate::unary(op, constant(operand)?, ty)?,
            Op::Binary(op, left, right) => {
                evaluate::binary(op, constant(left)?, constant(right)?, ty)?
            }
            Op::Compare(test) => Constant::Int(self.holds(test, descriptor)?.into()),
            Op::Offset { base, bytes } => return moved(base, bytes),
            Op::Index { base, index, scale } => {
                let Constant::Int(index) = constant(index)? else { return None };
                return moved(base, index.checked_mul(scale.into())?);
            }
            Op::Load(memory) => match self.value(memory.address, descriptor)? {
                (Constant::Global(table), offset) if self.module.globals[table].is_constant => {
                    initial_contents(self.module, table, offset, memory.cell)?
                }
                _ => return None,
            },
            _ => return None,
        };
        (ty == Type::Ptr || matches!(known, Constant::Int(_))).then_some((known, 0))
    }
}
