//! Two ways to reach the least solution of the equations.

use super::graph::{NodeId, Rule};
use super::system::System;
use crate::set::SparseSet;

/// How `pointsto` iterates. Both ways give the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evaluation {
    /// Every statement is evaluated in every round, until a round changes nothing.
    Plain,
    /// Burke's deferred evaluation. Constant assignments are made once. An assignment to a variable
    /// is recorded as a relation, and expanded only for targets that are new. Only calls and stores
    /// through pointers are iterated.
    Deferred,
}

/// What a solution cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// How many rounds the iteration made.
    pub rounds: u64,
    /// How often an assignment or a call was evaluated.
    pub evaluations: u64,
}

impl Evaluation {
    /// Returns `None` if the solution would cost more than the graph's budget.
    pub(super) fn solve(self, system: &mut System) -> Option<Work> {
        let mut solver = Solver { system, work: Work::default() };
        match self {
            Self::Plain => solver.plain()?,
            Self::Deferred => solver.deferred()?,
        }
        solver.system.graph.has_budget().then_some(solver.work)
    }
}

struct Solver<'a, 'module> {
    system: &'a mut System<'module>,
    work: Work,
}

impl Solver<'_, '_> {
    fn plain(&mut self) -> Option<()> {
        while !self.system.graph.changed.is_empty() {
            self.work.rounds += 1;
            while self.next_change().is_some() {}
            let mut node = 0;
            while let Some(data) = self.system.graph.nodes.get(node as usize) {
                let targets = data.targets.clone();
                self.copy(node, &targets)?;
                self.apply(node, &targets, |_| true)?;
                node += 1;
            }
        }
        Some(())
    }

    fn deferred(&mut self) -> Option<()> {
        let mut postponed = Vec::new();
        while !self.system.graph.changed.is_empty() {
            self.work.rounds += 1;
            while let Some((node, fresh)) = self.next_change() {
                self.copy(node, &fresh)?;
                self.apply(node, &fresh, Rule::has_direct_target)?;
                if !self.system.graph.node(node).rules.iter().all(|rule| rule.has_direct_target()) {
                    postponed.push((node, fresh));
                }
            }
            for (node, fresh) in postponed.drain(..) {
                self.apply(node, &fresh, |rule| !rule.has_direct_target())?;
            }
        }
        Some(())
    }

    fn next_change(&mut self) -> Option<(NodeId, SparseSet)> {
        let node = self.system.graph.changed.pop_front()?;
        Some((node, std::mem::take(&mut self.system.graph.node_mut(node).fresh)))
    }

    fn copy(&mut self, node: NodeId, targets: &SparseSet) -> Option<()> {
        let graph = &mut self.system.graph;
        for at in 0..graph.node(node).copies.len() {
            self.work.evaluations += 1;
            graph.add_targets(graph.node(node).copies[at], targets);
        }
        graph.has_budget().then_some(())
    }

    fn apply(&mut self, node: NodeId, targets: &SparseSet, chosen: fn(Rule) -> bool) -> Option<()> {
        for at in 0..self.system.graph.node(node).rules.len() {
            let rule = self.system.graph.node(node).rules[at];
            if chosen(rule) {
                self.work.evaluations += 1;
                for target in targets.iter() {
                    self.system.apply(rule, target);
                    self.system.graph.has_budget().then_some(())?;
                }
            }
        }
        Some(())
    }
}
