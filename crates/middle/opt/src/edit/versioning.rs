//! Loop versioning: tests in front of a loop, and a copy of the loop that runs if one of them fails.
//!
//! The loop itself becomes the fast version, in which a pass may rely on the tests. The copy is the
//! loop as it was, so it does the same things in the same order.
//!
//! A pass writes the [`Guards`] of all its loops, calls [`copy_loops`], edits the two versions, and
//! lets [`aliasc_ir::ssa::promote_locals`] restore SSA form.

use aliasc_ir::{Block, Cond, Edge, Function, Terminator, Test, Value};

use super::expand::Expander;
use super::{Region, RegionCopy, copy_region, demote_live_outs};
use crate::analysis::induction::InnerLoop;
use crate::analysis::polynomial::Polynomial;
use crate::analysis::trip_count::Counter;

/// The tests in front of one loop, while they are being written.
pub struct Guards<'f> {
    /// Writes to the block that is reached when all the tests so far have passed.
    pub code: Expander<'f>,
    entry: Edge,
    guarded: Guarded,
}

/// A loop that has its tests, and is yet to be copied.
pub struct Guarded {
    region: Region,
    /// Where a failed test leads.
    pub fallback: Block,
}

impl<'f> Guards<'f> {
    pub fn new(function: &'f mut Function, inner: &InnerLoop) -> Self {
        let (entry, fallback) = (inner.entry.edge(function).clone(), function.add_block());
        function[fallback].terminator = Terminator::Jump(entry.clone());
        function[fallback].is_cold = true;
        let guarded = Guarded { region: inner.blocks.to_vec(), fallback };
        Self { code: Expander::new(function, inner.preheader()), entry, guarded }
    }

    pub fn require(&mut self, test: Test) {
        let passed = self.code.function.add_block();
        self.branch(test, passed, self.guarded.fallback);
        self.code.block = passed;
    }

    /// Goes to `passed` if the test holds. Otherwise the next test decides.
    pub fn accept(&mut self, test: Test, passed: Block) {
        let undecided = self.code.function.add_block();
        self.branch(test, passed, undecided);
        self.code.block = undecided;
    }

    /// Ends a row of alternatives, of which the last has held if control gets here.
    pub fn go_on_at(&mut self, passed: Block) {
        self.code.function[self.code.block].terminator = Terminator::Jump(passed.into());
        self.code.block = passed;
    }

    /// Ends a row of alternatives, of which none has held if control gets here.
    pub fn refuse_and_resume_at(&mut self, passed: Block) {
        self.go_on_at(self.guarded.fallback);
        self.code.block = passed;
    }

    pub fn require_order(&mut self, cond: Cond, left: &Polynomial, right: &Polynomial) {
        let (left, right) = (self.code.value(left), self.code.value(right));
        self.require(Test::new(cond, left, right));
    }

    /// Tests what is not proved of the conditions under which a counter gives the trip count.
    pub fn require_counted(&mut self, counter: &Counter) {
        let precedes =
            |guards: &mut Self, cond, first: &Polynomial, second: &Polynomial| match counter
                .direction
            {
                1 => guards.require_order(cond, first, second),
                _ => guards.require_order(cond, second, first),
            };
        if !counter.starts_inside {
            let cond = if counter.is_inclusive { Cond::Le } else { Cond::Lt };
            precedes(self, cond, &counter.before, &counter.bound);
        }
        if !counter.cannot_overflow {
            self.require_order(Cond::Lt, &Polynomial::number(counter.ty(), 0), &counter.stride);
            precedes(self, Cond::Le, &counter.bound, &counter.farthest_bound());
        }
    }

    /// What the header's parameter at this position starts as.
    pub fn first_value(&self, position: usize) -> Value {
        self.entry.args[position]
    }

    /// Starts the fast version with another value for the header's parameter at this position.
    pub fn start_with(&mut self, position: usize, value: Value) {
        self.entry.args[position] = value;
    }

    /// Returns the block that now leads to the fast version, too.
    pub fn finish(self) -> (Guarded, Block) {
        self.code.function[self.code.block].terminator = Terminator::Jump(self.entry);
        (self.guarded, self.code.block)
    }

    fn branch(&mut self, test: Test, then: Block, otherwise: Block) {
        let edges = [then.into(), otherwise.into()];
        self.code.function[self.code.block].terminator = Terminator::Branch(test, edges);
    }
}

/// Gives each loop its slow version.
pub fn copy_loops<'g>(
    function: &mut Function,
    loops: impl Iterator<Item = &'g Guarded> + Clone,
) -> Vec<RegionCopy> {
    demote_live_outs(function, loops.clone().map(|guarded| &guarded.region));
    let copy = |Guarded { region, fallback }: &Guarded| {
        let copy = copy_region(function, region, region[0]);
        for block in region.iter().map(|&block| copy.block(block)).chain([*fallback]) {
            let edges = function[block].terminator.edges_mut().iter_mut();
            edges.filter(|edge| edge.target == region[0]).for_each(|edge| edge.target = copy.entry);
        }
        copy
    };
    loops.map(copy).collect()
}

/// Makes a block's branch take the edge at this position every time.
pub fn settle_branch(function: &mut Function, block: Block, taken: usize) {
    let edge = function[block].terminator.edges()[taken].clone();
    function[block].terminator = Terminator::Jump(edge);
}
