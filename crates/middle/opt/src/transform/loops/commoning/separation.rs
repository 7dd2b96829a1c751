//! Tests in front of a loop that show that a store in it never writes what a load in it reads.
//!
//! Two references to different objects lead to different memory. Failing that, the lowest and the
//! highest address of each access are compared. A cell is aligned to its width, so two cells of one
//! width overlap only if they start at one address.

use aliasc_ir::{Address, BinaryOp, Cond, Constant, Function, Op, Pointee, Test, Value};
use smallvec::SmallVec;

use super::Access;
use crate::analysis::induction::InnerLoop;
use crate::analysis::streams::Stream;
use crate::analysis::trip_count::Counter;
use crate::context::Context;
use crate::edit::versioning::Guards;

/// How many block parameters the proof that a pointer is a reference may go through.
const MAX_JOINS: usize = 12;

/// The accesses are apart if either part says so.
#[derive(Clone, PartialEq)]
pub struct Separation {
    /// Two references, if they differ.
    objects: Option<[Value; 2]>,
    /// Two streams with constant steps, if their ranges of addresses are disjoint.
    ranges: Option<[Stream; 2]>,
}

impl Separation {
    pub(super) fn of(
        function: &Function,
        context: &Context,
        (inner, counter): (&InnerLoop, Option<&Counter>),
        store: &Access,
        load: &Access,
    ) -> Option<Self> {
        let roots = [store, load].map(|access| access.location.address.root(function));
        let is_fixed_object = |&root: &Value| {
            inner.is_invariant(root)
                && is_reference(function, context, inner, root, &mut SmallVec::new())
        };
        let objects = (roots[0] != roots[1] && roots.iter().all(is_fixed_object)).then_some(roots);

        // A subscript that is not used in every iteration may wrap in between.
        let bounded = |access: &Access| {
            let stream = access.stream.clone()?;
            (stream.step()? == 0 || access.is_regular && counter.is_some()).then_some(stream)
        };
        let ranges = bounded(store).zip(bounded(load)).filter(|(first, second)| {
            // Streams a constant distance apart are the analyses' to judge.
            store.location.cell.bytes() == load.location.cell.bytes()
                && first.distance_to(second).is_none()
        });
        let ranges = ranges.map(<[Stream; 2]>::from).filter(|streams| {
            objects.is_none() || streams.iter().any(|it| it.scale > 0 || !it.fixed.is_empty())
        });
        (objects.is_some() || ranges.is_some()).then_some(Self { objects, ranges })
    }
}

/// `counter` is the one that the tests were made with.
pub fn require_all(guards: &mut Guards, tests: &[Separation], counter: Option<&Counter>) {
    // One test of two objects settles every pair of accesses to them.
    let mut groups: Vec<Vec<&Separation>> = Vec::new();
    for test in tests {
        match groups.iter_mut().find(|group| group[0].objects == test.objects) {
            Some(group) => group.push(test),
            None => groups.push(vec![test]),
        }
    }
    for group in groups {
        let ranges: Option<Vec<_>> = group.iter().map(|test| test.ranges.as_ref()).collect();
        let apart = guards.code.function.add_block();
        if let Some([first, second]) = group[0].objects {
            guards.accept(Test::new(Cond::Ne, first, second), apart);
        }
        match ranges {
            Some(ranges) if group[0].objects.is_none() || ranges.len() == 1 => {
                ranges.iter().for_each(|streams| require_disjoint(guards, streams, counter));
                guards.go_on_at(apart);
            }
            _ => guards.refuse_and_resume_at(apart),
        }
    }
}

fn require_disjoint(guards: &mut Guards, streams: &[Stream; 2], counter: Option<&Counter>) {
    if streams.iter().all(Stream::is_invariant) {
        let [first, second] = streams.each_ref().map(|stream| guards.code.address(stream, 0));
        return guards.require(Test::new(Cond::Ne, first, second));
    }
    let counter = counter.expect("a range that moves has a counter");
    guards.require_counted(counter);
    let last = guards.code.last_iteration(counter);
    let last = guards.code.value(&last);
    // Fewer steps than this cannot take a pointer round the address space.
    let most = guards.code.function.int(counter.ty(), 1 << 30);
    guards.require(Test::new(Cond::LtUnsigned, last, most));
    let last = guards.code.widened(last);
    let [first, second] = streams.each_ref().map(|stream| extent(guards, stream, last));
    let apart = guards.code.function.add_block();
    guards.accept(Test::new(Cond::LtUnsigned, first[1], second[0]), apart);
    guards.require(Test::new(Cond::LtUnsigned, second[1], first[0]));
    guards.go_on_at(apart);
}

/// The lowest and the highest address of a stream, up to the iteration numbered `last`.
fn extent(guards: &mut Guards, stream: &Stream, last: Value) -> [Value; 2] {
    let (first, step) = (guards.code.address(stream, 0), stream.step().unwrap_or(0));
    if step == 0 {
        return [first; 2];
    }
    let bytes = guards.code.with_number(BinaryOp::Mul, last, step);
    let last = guards.code.index(first, bytes, 1);
    if step > 0 {
        return [first, last];
    }
    guards.require(Test::new(Cond::LeUnsigned, last, first));
    [last, first]
}

/// Whether a pointer is null or points to the start of an object.
fn is_reference(
    function: &Function,
    context: &Context,
    inner: &InnerLoop,
    pointer: Value,
    assumed: &mut SmallVec<[Value; 4]>,
) -> bool {
    let Address { base, subscript: None, offset: 0 } = Address::of(function, pointer) else {
        return false;
    };
    let facts = &context.module.facts;
    match function[base] {
        _ if matches!(function.pointee(base), Some(Pointee::Object(_))) => true,
        Op::Alloc { .. } | Op::Constant(Constant::Int(_) | Constant::Global(_)) => true,
        Op::Load(_) => function.judged_by(base).is_some_and(|accesses| {
            let mut loaded = accesses.iter().map(|&access| facts.accesses[access]);
            loaded.all(|it| !it.location.is_immutable() && facts.types[it.value].is_reference)
        }),
        Op::Param(_) if assumed.contains(&base) => true,
        Op::Param(block) if block != function.entry() && assumed.len() < MAX_JOINS => {
            assumed.push(base);
            let mut edges = inner.control.cfg.incoming(block).iter();
            edges.all(|edge| {
                is_reference(function, context, inner, edge.translate(function, base), assumed)
            })
        }
        _ => false,
    }
}
