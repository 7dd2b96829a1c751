//! How each points-to analysis reads the program and solves its equations, within a budget.

use aliasc_ir::{FuncId, Module};
use cranelift_entity::PrimaryMap;
use rayon::prelude::*;

use super::flow::{Effects, VersionedMemory};
use super::graph::Graph;
use super::kill::Tracked;
use super::procedure::{Procedure, Reading};
use super::solution::Solution;
use super::system::{Contexts, Equations, System};
use super::{Algorithm, Evaluation, OverBudget, PointsTo, Work, unification};
use crate::{ProgramInput, World};

/// Inclusion is cubic at worst, so each attempt has a budget of steps: a fixed part, and a part for
/// each access of the program.
const CLONING_BUDGET: (usize, usize) = (600_000, 20);
const DEFAULT_BUDGET: (usize, usize) = (20_000_000, 50);

/// As part of `all`, `objects` is tried on a program of up to so many accesses, for so many steps.
const CHEAP_OBJECTS: (usize, usize) = (20_000, 600_000);

/// How many times the cost of deferred evaluation the plain iteration may have.
const PLAIN_SLOWDOWN: usize = 200;

impl PointsTo {
    pub(crate) fn solve(program: &ProgramInput, algorithm: Algorithm) -> Result<Self, OverBudget> {
        let budget = budget(program);
        let solved = match algorithm {
            Algorithm::Refined => return Self::refined(program, Evaluation::Deferred),
            Algorithm::Unification => {
                let Statements { procedures, .. } =
                    Statements::read(program, algorithm, Kills::Ignored, Reading::Unordered);
                let solution =
                    unification::solve(program.module(), program.subtypes(), &procedures);
                Self::of(program, &procedures, solution, Work::default())
            }
            Algorithm::Burke => Self::by_inclusion(program, algorithm, Contexts::One, budget),
            Algorithm::ObjectSensitive => {
                Self::by_inclusion(program, algorithm, Contexts::Receivers, budget)
            }
            Algorithm::FlowSensitive => Self::flow_sensitive(program, budget),
        };
        solved.ok_or(OverBudget { steps: budget })
    }

    pub(crate) fn objects_if_cheap(program: &ProgramInput) -> Option<Self> {
        let (accesses, steps) = CHEAP_OBJECTS;
        (program.module().facts.accesses.len() <= accesses).then_some(())?;
        Self::by_inclusion(program, Algorithm::ObjectSensitive, Contexts::Receivers, steps)
    }

    pub(super) fn refined(
        program: &ProgramInput,
        evaluation: Evaluation,
    ) -> Result<Self, OverBudget> {
        let (statements, budget) =
            (Statements::unordered(program, Algorithm::Refined), budget(program));
        let attempts = [
            (Contexts::CallersOfSmallProcedures, budget.min(steps(program, CLONING_BUDGET))),
            (Contexts::One, budget),
        ];
        let attempt = |(contexts, budget)| {
            Some((contexts, statements.solve(program, contexts, Evaluation::Deferred, budget)?))
        };
        let solved = attempts.into_iter().find_map(attempt);
        let (contexts, (mut solution, mut work)) = solved.ok_or(OverBudget { steps: budget })?;
        // The plain iteration is there for comparison, so it must solve the same equations.
        if evaluation == Evaluation::Plain {
            let steps = PLAIN_SLOWDOWN * solution.graph.cost;
            (solution, work) = statements
                .solve(program, contexts, evaluation, steps)
                .ok_or(OverBudget { steps })?;
        }
        solution.graph.budget = solution.graph.budget.max(budget);
        Self::of(program, &statements.procedures, solution, work)
            .ok_or(OverBudget { steps: budget })
    }

    fn by_inclusion(
        program: &ProgramInput,
        algorithm: Algorithm,
        contexts: Contexts,
        budget: usize,
    ) -> Option<Self> {
        let statements = Statements::unordered(program, algorithm);
        let (solution, work) = statements.solve(program, contexts, Evaluation::Deferred, budget)?;
        Self::of(program, &statements.procedures, solution, work)
    }

    fn flow_sensitive(program: &ProgramInput, budget: usize) -> Option<Self> {
        // The first stage has kill information, so that no later one knows less than `burke`.
        let first =
            Statements::read(program, Algorithm::FlowSensitive, Kills::Used, Reading::Unordered);
        let (solution, work) = first.solve(program, Contexts::One, Evaluation::Deferred, budget)?;
        // Unseen code may run any exported procedure at any time, so memory has no order.
        if program.options().world == World::Open {
            return Self::of(program, &first.procedures, solution, work);
        }
        let second =
            Statements::read(program, Algorithm::FlowSensitive, Kills::Ignored, Reading::InOrder);
        let (effects, graph) =
            Effects::new(program.module(), &second.procedures, (solution, &first.procedures));
        let memory = Some(VersionedMemory::new(effects));
        let mut system = System::new(second.equations(program), Contexts::One, graph, memory);
        let more = Evaluation::Deferred.solve(&mut system)?;
        let work = Work {
            rounds: work.rounds + more.rounds,
            evaluations: work.evaluations + more.evaluations,
        };
        Self::of(program, &second.procedures, system.into_solution(), work)
    }
}

fn budget(program: &ProgramInput) -> usize {
    program.options().points_to_budget.unwrap_or(steps(program, DEFAULT_BUDGET))
}

fn steps(program: &ProgramInput, (fixed, per_access): (usize, usize)) -> usize {
    fixed + per_access * program.module().facts.accesses.len()
}

#[derive(Clone, Copy, PartialEq)]
enum Kills {
    Used,
    Ignored,
}

/// The pointer statements of a program.
struct Statements {
    tracked: Tracked,
    procedures: PrimaryMap<FuncId, Procedure>,
}

impl Statements {
    fn unordered(program: &ProgramInput, algorithm: Algorithm) -> Self {
        let kills = if algorithm.uses_kills() && program.options().kill {
            Kills::Used
        } else {
            Kills::Ignored
        };
        Self::read(program, algorithm, kills, Reading::Unordered)
    }

    fn read(program: &ProgramInput, algorithm: Algorithm, kills: Kills, reading: Reading) -> Self {
        let module: &Module = program.module();
        // Unseen code may call a procedure at any time, whatever has been killed.
        let tracked = match (kills, program.options().world) {
            (Kills::Used, World::Closed) => Tracked::choose(module, algorithm),
            _ => Tracked::default(),
        };
        let read = |id| Procedure::new(module, id, &tracked, algorithm, reading);
        let procedures: Vec<_> =
            Vec::from_iter(module.functions.keys()).into_par_iter().map(read).collect();
        Self { procedures: procedures.into(), tracked }
    }

    fn equations<'a>(&'a self, program: &'a ProgramInput) -> Equations<'a> {
        let Self { tracked, procedures } = self;
        Equations { module: program.module(), subtypes: program.subtypes(), tracked, procedures }
    }

    fn solve(
        &self,
        program: &ProgramInput,
        contexts: Contexts,
        evaluation: Evaluation,
        budget: usize,
    ) -> Option<(Solution, Work)> {
        let mut system =
            System::new(self.equations(program), contexts, Graph::within(budget), None);
        let work = evaluation.solve(&mut system)?;
        Some((system.into_solution(), work))
    }
}
