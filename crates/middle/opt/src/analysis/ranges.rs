//! Proving comparisons of integers from the tests that were passed on the way to them.
//!
//! The prover works on demand, like that of Bodík, Gupta and Sarkar, "ABCD: Eliminating Array
//! Bounds Checks on Demand". A goal `low ≤ high + slack` is about mathematical integers, so a sum
//! is only taken apart in the direction in which wrapping cannot hurt, or once it is shown not to
//! wrap. A goal about a block parameter is proved on every incoming edge, and may assume itself
//! when it meets itself again, which is induction over the loop's iterations.

use aliasc_ir::cfg::Incoming;
use aliasc_ir::{
    BinaryOp, Block, Cell, Cond, Facts, Function, Location, Op, Terminator, Test, Type, UnaryOp,
    Value, split_addend,
};
use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::aliasing::{Witness, witnesses};
use super::control_flow::ControlFlow;
use super::program_points::{ProgramPoint, ProgramPoints, points};

/// How many goals one question may open, and how many of a value's tests each may look at.
const FUEL: u32 = 60;
const RECENT_TESTS: usize = 12;

pub struct Ranges<'a> {
    function: &'a Function,
    facts: &'a Facts,
    control: &'a ControlFlow,
    points: ProgramPoints,
    /// Each block's position in the dominator preorder.
    rank: SecondaryMap<Block, u32>,
    /// The tests that mention each value, in preorder, with the place from which each holds.
    passed: SecondaryMap<Value, Vec<(Test, ProgramPoint)>>,
    /// What taking the edge shows, while a goal is being proved on one.
    edge_test: Option<Test>,
    assumed: Vec<Goal>,
    fuel: u32,
}

/// `low ≤ high + slack`, where a missing value is zero.
#[derive(Clone, Copy, PartialEq)]
struct Goal {
    low: Option<Value>,
    high: Option<Value>,
    slack: i128,
}

impl Goal {
    fn new(low: impl Into<Option<Value>>, high: impl Into<Option<Value>>, slack: i128) -> Self {
        Self { low: low.into(), high: high.into(), slack }
    }
}

impl<'a> Ranges<'a> {
    pub fn new(function: &'a Function, facts: &'a Facts, control: &'a ControlFlow) -> Self {
        let (mut rank, mut passed) = (SecondaryMap::new(), SecondaryMap::<_, Vec<_>>::new());
        let mut note = |test: Test, point| {
            for operand in [test.left, test.right] {
                if function.as_constant(operand).is_none() {
                    passed[operand].push((test, point));
                }
            }
        };
        for (&block, number) in control.dominators.preorder().iter().zip(0..) {
            rank[block] = number;
            if let &[edge] = control.cfg.incoming(block)
                && let Some(taken) = test_on(function, edge)
            {
                note(taken, ProgramPoint { block, position: 0 });
            }
            for (&inst, position) in function[block].insts.iter().zip(1..) {
                if let Op::Check { test, .. } = function[inst] {
                    note(test, ProgramPoint { block, position });
                }
            }
        }
        Self {
            function,
            facts,
            control,
            points: points(function),
            rank,
            passed,
            edge_test: None,
            assumed: vec![],
            fuel: 0,
        }
    }

    /// Whether the test is sure to hold just before `at`.
    pub fn holds(&mut self, test: Test, at: ProgramPoint) -> bool {
        let Test { cond, left, right } = test;
        self.fuel = FUEL;
        match (self.function.ty(left), cond) {
            (Type::Ptr, Cond::Ne) if self.function.as_int(right) == Some(0) => {
                self.is_nonnull(left, at)
            }
            (Type::Ptr | Type::F32 | Type::F64, _) | (_, Cond::Eq) => false,
            (_, Cond::Ne) => {
                self.prove(Goal::new(right, left, -1), at)
                    || self.prove(Goal::new(left, right, -1), at)
            }
            (_, Cond::Lt | Cond::Le) => self.prove(Goal::new(left, right, slack_of(cond)), at),
            (_, Cond::LtUnsigned | Cond::LeUnsigned) => {
                self.prove(Goal::new(left, right, slack_of(cond)), at) && {
                    self.fuel = FUEL;
                    self.prove(Goal::new(None, left, 0), at)
                }
            }
        }
    }

    /// Whether `low ≤ high + slack` is sure to hold just before `at`. A missing value is zero.
    pub fn is_at_most(
        &mut self,
        low: Option<Value>,
        high: Option<Value>,
        slack: i128,
        at: ProgramPoint,
    ) -> bool {
        self.fuel = FUEL;
        self.prove(Goal { low, high, slack }, at)
    }

    fn is_nonnull(&mut self, pointer: Value, at: ProgramPoint) -> bool {
        let (function, goal) = (self.function, Goal::new(pointer, None, 0));
        let excludes_null =
            |test: &Test| test.cond == Cond::Ne && function.as_int(test.right) == Some(0);
        if is_never_null(function, pointer)
            || self.assumed.contains(&goal)
            || self.passed_before(pointer, at).iter().any(excludes_null)
        {
            return true;
        }
        match function[pointer] {
            _ if !self.spend() => false,
            Op::Cast { pointer, .. } => self.is_nonnull(pointer, at),
            Op::Param(block) => self.by_induction(goal, block, |ranges, goal, end| {
                goal.low.is_some_and(|argument| ranges.is_nonnull(argument, end))
            }),
            _ => false,
        }
    }

    fn spend(&mut self) -> bool {
        self.fuel.checked_sub(1).map(|left| self.fuel = left).is_some()
    }

    fn prove(&mut self, mut goal: Goal, at: ProgramPoint) -> bool {
        if let Some(number) = goal.low.and_then(|low| self.function.as_int(low)) {
            goal = Goal { low: None, slack: goal.slack - i128::from(number), ..goal };
        }
        if let Some(number) = goal.high.and_then(|high| self.function.as_int(high)) {
            goal = Goal { high: None, slack: goal.slack + i128::from(number), ..goal };
        }
        let Goal { low, high, slack } = goal;
        if low == high {
            return slack >= 0;
        }
        if self.interval(low).1 <= self.interval(high).0 + slack {
            return true;
        }
        if let Some(assumed) = self.assumed.iter().find(|at| (at.low, at.high) == (low, high)) {
            return assumed.slack <= slack || self.spend() && self.by_tests(goal, at);
        }
        self.spend()
            && (self.by_tests(goal, at) || self.by_definition(goal, at) || self.by_edges(goal))
    }

    /// Steps from one side towards the other along a test that was passed.
    fn by_tests(&mut self, goal: Goal, at: ProgramPoint) -> bool {
        let Goal { low, high, slack } = goal;
        let mut steps = SmallVec::<[(Goal, Test); 8]>::new();
        for test in low.map(|low| self.passed_before(low, at)).unwrap_or_default() {
            if Some(test.left) == low && test.cond != Cond::Ne {
                steps.push((Goal::new(test.right, high, slack - slack_of(test.cond)), test));
            }
        }
        for test in high.map(|high| self.passed_before(high, at)).unwrap_or_default() {
            if Some(test.right) == high && test.cond != Cond::Ne {
                steps.push((Goal::new(low, test.left, slack - slack_of(test.cond)), test));
            } else if is_unsigned(test.cond) {
                steps.push((Goal::new(low, None, slack), test));
            }
        }
        // A step that settles the goal at once costs the least fuel.
        let is_known =
            |value: Option<Value>| value.is_none_or(|at| self.function.as_int(at).is_some());
        steps.sort_by_key(|(step, _)| {
            step.low != step.high && !(is_known(step.low) && is_known(step.high))
        });
        steps.into_iter().any(|(step, test)| {
            // An unsigned test says the same as a signed one when its bound is not negative.
            self.prove(step, at)
                && (!is_unsigned(test.cond) || self.prove(Goal::new(None, test.right, 0), at))
        })
    }

    /// Looks through the instruction that computes one of the sides.
    fn by_definition(&mut self, goal: Goal, at: ProgramPoint) -> bool {
        goal.low.is_some_and(|low| self.lowers(low, goal, at))
            || goal.high.is_some_and(|high| self.raises(high, goal, at))
    }

    fn lowers(&mut self, low: Value, goal: Goal, at: ProgramPoint) -> bool {
        let Goal { high, slack, .. } = goal;
        let is_natural = |ranges: &mut Self, value| ranges.prove(Goal::new(None, value, 0), at);
        if let (Some(inner), addend @ (..=-1 | 1..)) = split_addend(self.function, low, 0) {
            // Wrapping past the top only makes a sum smaller.
            return self.prove(Goal::new(inner, high, slack - i128::from(addend)), at)
                && (addend > 0 || self.cannot_wrap(inner, addend, at));
        }
        match self.function[low] {
            Op::Unary(UnaryOp::Convert, inner) if self.widens(inner, low) => {
                self.prove(Goal::new(inner, high, slack), at)
            }
            Op::Binary(BinaryOp::Rem, _, divisor) => {
                self.prove(Goal::new(divisor, high, slack + 1), at)
                    && self.prove(Goal::new(None, divisor, -1), at)
            }
            Op::Binary(BinaryOp::Sub, left, right) => {
                self.prove(Goal::new(left, high, slack), at)
                    && is_natural(self, right)
                    && self.prove(Goal::new(None, left, 1), at)
            }
            _ => false,
        }
    }

    fn raises(&mut self, high: Value, goal: Goal, at: ProgramPoint) -> bool {
        let Goal { low, slack, .. } = goal;
        let is_natural = |ranges: &mut Self, value| ranges.prove(Goal::new(None, value, 0), at);
        if let (Some(inner), addend @ (..=-1 | 1..)) = split_addend(self.function, high, 0) {
            return self.prove(Goal::new(low, inner, slack + i128::from(addend)), at)
                && (addend < 0 || self.cannot_wrap(inner, addend, at));
        }
        let zero_suffices = |ranges: &mut Self| ranges.prove(Goal::new(low, None, slack), at);
        match self.function[high] {
            Op::Unary(UnaryOp::Convert, inner) if self.widens(inner, high) => {
                self.prove(Goal::new(low, inner, slack), at)
            }
            Op::Binary(BinaryOp::Rem | BinaryOp::Shr, left, _) => {
                zero_suffices(self) && is_natural(self, left)
            }
            Op::Binary(BinaryOp::Sub, left, right) => {
                zero_suffices(self)
                    && self.prove(Goal::new(right, left, 0), at)
                    && is_natural(self, right)
            }
            _ => false,
        }
    }

    fn widens(&self, from: Value, to: Value) -> bool {
        (self.function.ty(from), self.function.ty(to)) == (Type::I32, Type::I64)
    }

    fn cannot_wrap(&mut self, value: Value, addend: i64, at: ProgramPoint) -> bool {
        let (least, greatest) = cell_interval(Cell::holding(self.function.ty(value)));
        match i128::from(addend) {
            addend @ 0.. => self.prove(Goal::new(value, None, greatest - addend), at),
            addend => self.prove(Goal::new(None, value, addend - least), at),
        }
    }

    /// If the side that is defined last is a block parameter, tries each of its arguments.
    fn by_edges(&mut self, goal: Goal) -> bool {
        let sides = goal.low.into_iter().chain(goal.high);
        let last = sides.max_by_key(|&side| {
            let point = self.points[side];
            (self.rank[point.block], point.position)
        });
        match last.map(|side| &self.function[side]) {
            Some(&Op::Param(block)) => self.by_induction(goal, block, Self::prove),
            _ => false,
        }
    }

    fn by_induction(
        &mut self,
        goal: Goal,
        block: Block,
        prove: impl Fn(&mut Self, Goal, ProgramPoint) -> bool,
    ) -> bool {
        let (function, incoming) = (self.function, self.control.cfg.incoming(block));
        self.assumed.push(goal);
        let outer_test = self.edge_test;
        let holds = !incoming.is_empty()
            && incoming.iter().all(|edge| {
                let before = |side| edge.translate(function, side);
                let goal = Goal { low: goal.low.map(before), high: goal.high.map(before), ..goal };
                self.edge_test = test_on(function, *edge);
                self.spend() && prove(self, goal, ProgramPoint::end_of(edge.from))
            });
        self.assumed.pop();
        self.edge_test = outer_test;
        holds
    }

    /// Some of the tests on `value` that every path to `at` has passed, the latest first.
    fn passed_before(&self, value: Value, at: ProgramPoint) -> SmallVec<[Test; 4]> {
        let order = |point: ProgramPoint| (self.rank[point.block], point.position);
        let tests = &self.passed[value];
        let earlier = &tests[..tests.partition_point(|&(_, point)| order(point) < order(at))];
        // The first tests of a value tend to be its loop's, and the last ones its neighbours'.
        let (first, rest) = earlier.split_at(earlier.len().min(2));
        let on_every_path = (rest.iter().rev().take(RECENT_TESTS).chain(first))
            .filter(|(_, point)| self.control.dominators.dominates(point.block, at.block))
            .map(|&(test, _)| test);
        let is_variable = self.function.as_constant(value).is_none();
        let on_edge =
            self.edge_test.filter(|it| is_variable && [it.left, it.right].contains(&value));
        on_edge.into_iter().chain(on_every_path).collect()
    }

    fn loads_length(&self, load: Value) -> bool {
        let is_length = |it: Witness| {
            matches!(it.location(self.facts), Location::Length { .. } | Location::Dope)
        };
        witnesses(self.function, load).is_some_and(|mut all| all.all(is_length))
    }

    /// The bounds that a value's own instruction gives it.
    fn interval(&self, value: Option<Value>) -> (i128, i128) {
        let Some(value) = value else { return (0, 0) };
        let whole = Cell::holding(self.function.ty(value));
        let (least, greatest) = cell_interval(whole);
        match self.function[value] {
            Op::Compare(_) => (0, 1),
            Op::Unary(UnaryOp::Narrow(cell), _) => cell_interval(cell),
            Op::Load(memory) if self.loads_length(value) => (0, cell_interval(memory.cell).1),
            Op::Load(memory) => cell_interval(memory.cell),
            Op::Binary(op, _, right) => {
                let shift = |count: i128| count & (i128::from(whole.bytes()) * 8 - 1);
                match (op, self.function.as_int(right).map(i128::from)) {
                    (BinaryOp::And, Some(mask @ 0..)) => (0, mask),
                    (BinaryOp::Rem, Some(divisor @ 1..)) => (1 - divisor, divisor - 1),
                    (BinaryOp::RemUnsigned, Some(divisor @ 1..)) => (0, divisor - 1),
                    (BinaryOp::Div, Some(divisor @ 1..)) => (least / divisor, greatest / divisor),
                    (BinaryOp::Shr, Some(count)) => {
                        (least >> shift(count), greatest >> shift(count))
                    }
                    (BinaryOp::ShrUnsigned, Some(count)) if shift(count) > 0 => {
                        (0, (greatest - least) >> shift(count))
                    }
                    _ => (least, greatest),
                }
            }
            _ => (least, greatest),
        }
    }
}

/// The comparison of integers or pointers that holds when an edge is taken.
fn test_on(function: &Function, edge: Incoming) -> Option<Test> {
    let Terminator::Branch(test, _) = function[edge.from].terminator else { return None };
    let taken = if edge.index == 0 { test } else { test.negated() };
    (!function.ty(test.left).is_float()).then_some(taken)
}

/// Whether a pointer's own definition shows that it is not null.
pub fn is_never_null(function: &Function, pointer: Value) -> bool {
    match function[pointer] {
        Op::Alloc { .. } => true,
        Op::Constant(_) => function.as_int(pointer).is_none(),
        _ => function.has_receiver && function.params().first() == Some(&pointer),
    }
}

/// `left cond right` implies `left ≤ right + slack_of(cond)`.
fn slack_of(cond: Cond) -> i128 {
    -i128::from(matches!(cond, Cond::Lt | Cond::LtUnsigned))
}

fn is_unsigned(cond: Cond) -> bool {
    matches!(cond, Cond::LtUnsigned | Cond::LeUnsigned)
}

fn cell_interval(cell: Cell) -> (i128, i128) {
    let count = 1 << (cell.bytes() * 8);
    if matches!(cell, Cell::U8 | Cell::U16) { (0, count - 1) } else { (-count / 2, count / 2 - 1) }
}
