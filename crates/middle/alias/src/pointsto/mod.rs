//! `pointsto`: Burke, Carini, Choi and Hind, "Flow-Insensitive Interprocedural Alias Analysis in
//! the Presence of Pointers".
//!
//! For a procedure p, and a call c in it of a procedure q:
//!
//! ```text
//! Holds(p) = Entry(p) ∪ Gen(p) ∪ CSGen(p)
//! Gen(p)   = what p's pointer assignments generate under Holds(p), in any order
//! CSGen(p) ⊇ BackBind(c, PGen(q))
//! Entry(q) ⊇ ForwardBind(c, (Entry(p) − ForwardKill(c)) ∪ Gen(p) ∪ CSGen(p))
//! PGen(p)  ⊇ Gen(p) ∪ (BackBind(c, PGen(q)) − BackwardKill(c))
//! ```
//!
//! A relation that nothing can kill holds in every procedure, so it is kept once, in one shared
//! graph. Only the variables that [`kill`] tracks have these sets for each procedure.
//!
//! A small procedure that returns or stores pointers has its own variables and objects for each
//! chain of [`Callers`]. An access touches whatever it does in any of them.
//!
//! Sound because no instruction makes a pointer from a number, and the host is given none: every
//! pointer starts as an allocation or a constant, and moves only by the statements in
//! [`procedure`]. A call runs only what its receiver or its procedure variable points to. In an open
//! world, one unknown object stands for all that unseen code can reach.

mod evaluation;
mod footprint;
mod graph;
mod kill;
mod location;
mod procedure;
mod system;

use std::sync::Arc;

use aliasc_ir::{AccessId, CallId, Facts, FuncId, Location, Module};
use cranelift_entity::{PrimaryMap, SecondaryMap};
use rayon::prelude::*;

pub use self::evaluation::{Evaluation, Work};
use self::footprint::{Footprint, Footprints, field};
use self::kill::Tracked;
pub use self::location::{Callers, Object};
use self::procedure::Procedure;
use self::system::{Cloning, System};
use crate::set::SparseSet;
use crate::{AliasOptions, Origin, TypeRefs, Verdict, WholeRun, World};

/// The points-to sets of a program.
pub struct PointsTo {
    facts: Arc<Facts>,
    objects: Vec<Object>,
    footprints: Footprints,
    /// The objects that [`Object::Unknown`] may be, and its own number.
    escaped: SparseSet,
    unknown: u32,
    /// Sorted, so `None`, which is unseen code, comes first.
    callees: SecondaryMap<CallId, Vec<Option<FuncId>>>,
    work: Work,
}

/// The program's sets were too large to work out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`pointsto` gave up after its budget of {steps} steps, which --points-to-budget can raise")]
pub struct OverBudget {
    /// The budget that was spent.
    pub steps: usize,
}

/// The analysis is cubic at worst, so each attempt has a budget of steps: a fixed part, and a part
/// for each access of the program.
const CLONING_BUDGET: (usize, usize) = (600_000, 20);
const DEFAULT_BUDGET: (usize, usize) = (20_000_000, 50);

/// How many times the cost of deferred evaluation the plain iteration may have.
const PLAIN_SLOWDOWN: usize = 200;

impl PointsTo {
    /// Solves the equations, unless that would take more steps than the options allow.
    pub fn new(
        module: &Module,
        options: &AliasOptions,
        evaluation: Evaluation,
    ) -> Result<Self, OverBudget> {
        let subtypes = TypeRefs::declared(&module.facts, options.world);
        // Unseen code may call a procedure at any time, whatever has been killed.
        let tracked = match options.kill && options.world == World::Closed {
            true => Tracked::choose(module),
            false => Tracked::default(),
        };
        let functions: Vec<_> = module.functions.iter().collect();
        let read = |&(id, function): &_| Procedure::new(&module.facts, &tracked, id, function);
        let procedures = PrimaryMap::from(functions.par_iter().map(read).collect::<Vec<_>>());

        let solve = |cloning, evaluation: Evaluation, budget| {
            let mut system = System::new(module, &subtypes, &tracked, &procedures, cloning);
            Some((evaluation.solve(&mut system, budget)?, system))
        };
        let steps =
            |(fixed, per_access): (usize, usize)| fixed + per_access * module.facts.accesses.len();
        let budget = options.points_to_budget.unwrap_or(steps(DEFAULT_BUDGET));
        let attempts = [
            (Cloning::SmallProcedures, budget.min(steps(CLONING_BUDGET))),
            (Cloning::Nothing, budget),
        ];
        let (cloning, (mut work, mut system)) = attempts
            .into_iter()
            .find_map(|(cloning, budget)| {
                Some((cloning, solve(cloning, Evaluation::Deferred, budget)?))
            })
            .ok_or(OverBudget { steps: budget })?;
        // The plain iteration is there for comparison, so it must solve the same equations.
        if evaluation == Evaluation::Plain {
            let steps = PLAIN_SLOWDOWN * system.graph.cost;
            (work, system) = solve(cloning, evaluation, steps).ok_or(OverBudget { steps })?;
        }

        let mut callees = SecondaryMap::<_, Vec<_>>::new();
        system.callees().for_each(|(call, callee)| callees[call].push(callee));
        for list in callees.values_mut() {
            list.sort_unstable();
            list.dedup();
        }
        Ok(Self {
            facts: module.facts.clone(),
            footprints: Footprints::new(&module.facts, &mut system),
            unknown: system.graph.objects.number(Object::Unknown),
            objects: system.graph.objects.into_items(),
            escaped: system.escaped,
            callees,
            work,
        })
    }

    /// The objects that an access may touch, sorted.
    pub fn objects(&self, access: AccessId) -> Vec<Object> {
        self.list(self.footprints.touched(access))
    }

    /// The objects to which the pointer that an access loads or stores may point, sorted.
    pub fn pointees(&self, access: AccessId) -> Vec<Object> {
        self.list(self.footprints.moved(access))
    }

    /// The functions that a call may run, sorted, or `None` if unseen code may run.
    pub fn callees(&self, call: CallId) -> Option<Vec<FuncId>> {
        self.callees[call].iter().copied().collect()
    }

    /// How much work the solution took.
    pub fn work(&self) -> Work {
        self.work
    }

    pub(crate) fn origins(&self, access: AccessId) -> Option<Vec<Origin>> {
        let origin = |object| match object {
            Object::Site(site, _) => Some(Origin::Site(site)),
            Object::Global(global) => Some(Origin::Global(global)),
            Object::Unknown | Object::Frame(..) | Object::Function(_) => None,
        };
        // The loads of methods from their tables are not followed.
        (self.facts.accesses[access].location != Location::Table).then_some(())?;
        let mut origins: Vec<_> =
            self.objects(access).into_iter().map(origin).collect::<Option<_>>()?;
        origins.dedup();
        Some(origins)
    }

    fn list(&self, footprint: &Footprint) -> Vec<Object> {
        let mut objects: Vec<_> =
            footprint.objects.iter().map(|object| self.objects[object as usize]).collect();
        objects.sort_unstable();
        objects
    }

    fn may_be_unknown(&self, first: &Footprint, second: &Footprint) -> bool {
        first.objects.contains(self.unknown) && second.objects.intersects(&self.escaped)
    }
}

impl WholeRun for PointsTo {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        let [left, right] = [first, second].map(|access| self.footprints.touched(access));
        let fields = field(&self.facts, first).zip(field(&self.facts, second));
        if left.objects.is_empty() || right.objects.is_empty() {
            Verdict::no("one of them never runs, or only through a null pointer")
        } else if fields.is_some_and(|(field, other)| field != other) {
            Verdict::no("they are different fields")
        } else if left.overlaps(right) {
            Verdict::may("they may be the same part of objects from one allocation site")
        } else if self.may_be_unknown(left, right) || self.may_be_unknown(right, left) {
            Verdict::may("unseen code may have made the pointers equal")
        } else if left.objects.intersects(&right.objects) {
            Verdict::no("they are different parts of their objects")
        } else {
            Verdict::no("their points-to sets have no object in common")
        }
    }

    fn class(&self, access: AccessId) -> u32 {
        self.footprints.class(access)
    }

    fn keys(&self, access: AccessId) -> Vec<u64> {
        let objects = &self.footprints.touched(access).objects;
        let unknown = objects.intersects(&self.escaped).then_some(self.unknown);
        objects.iter().chain(unknown).map(u64::from).collect()
    }
}
