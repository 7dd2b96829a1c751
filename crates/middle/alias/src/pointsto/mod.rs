//! The points-to analyses. [`algorithm`] lists them, and [`procedure`] reads the program for all.
//!
//! Apart from [`unification`], they solve the equations of Burke, Carini, Choi and Hind,
//! "Flow-Insensitive Interprocedural Alias Analysis in the Presence of Pointers".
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
//! A procedure has its own variables and objects for each context, or [`Callers`], in which it is
//! analysed. An access touches whatever it does in any of them.
//!
//! Sound because no instruction makes a pointer from a number, and the host is given none: every
//! pointer starts as an allocation or a constant, and moves only by the statements in
//! [`procedure`]. A call runs only what its receiver or its procedure variable points to. In an open
//! world, one unknown object stands for all that unseen code can reach.

mod algorithm;
mod evaluation;
mod flow;
mod footprint;
mod graph;
mod kill;
mod location;
mod procedure;
mod solution;
mod stages;
mod system;
mod unification;

use std::collections::BTreeMap;
use std::sync::Arc;

use aliasc_ir::{AccessId, CallId, Facts, FuncId, Location, Module};
use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

pub(crate) use self::algorithm::Algorithm;
pub use self::evaluation::{Evaluation, Work};
use self::footprint::{Footprint, Footprints, field};
pub use self::location::{Callers, Object};
use self::procedure::Procedure;
use self::solution::Solution;
use crate::set::SparseSet;
use crate::{AliasOptions, Origin, ProgramInput, Verdict, WholeRun};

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
    /// Each cast that can run, by its function, and whether an object of another type can reach it.
    casts: Vec<(FuncId, bool)>,
    work: Work,
}

/// The program's sets were too large to work out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "a points-to analysis gave up after its budget of {steps} steps, which --points-to-budget can raise"
)]
pub struct OverBudget {
    /// The budget that was spent.
    pub steps: usize,
}

impl PointsTo {
    /// Solves the equations of `pointsto`, unless that would take more steps than the options allow.
    /// [`Oracle::points_to`](crate::Oracle::points_to) gives the sets of any points-to analysis.
    pub fn new(
        module: &Module,
        options: &AliasOptions,
        evaluation: Evaluation,
    ) -> Result<Self, OverBudget> {
        Self::refined(&ProgramInput::new(module, options), evaluation)
    }

    /// `None` if the solution's budget runs out.
    fn of(
        program: &ProgramInput,
        procedures: &PrimaryMap<FuncId, Procedure>,
        mut solution: Solution,
        work: Work,
    ) -> Option<Self> {
        let facts = &program.module().facts;
        let mut callees = SecondaryMap::<_, Vec<_>>::new();
        solution.callees.iter().for_each(|&(call, callee)| callees[call].push(callee));
        for list in callees.values_mut() {
            list.sort_unstable();
            list.dedup();
        }
        Some(Self {
            facts: facts.clone(),
            footprints: Footprints::new(facts, procedures, &mut solution)?,
            casts: casts(program, procedures, &solution),
            unknown: solution.graph.objects.number(Object::Unknown),
            objects: solution.graph.objects.into_items(),
            escaped: solution.escaped,
            callees,
            work,
        })
    }

    /// Each cast that can run: the function that holds it, and whether the sets let an object of
    /// another type reach it. An earlier test of the object's type is not taken into account.
    pub fn casts(&self) -> impl Iterator<Item = (FuncId, bool)> + '_ {
        self.casts.iter().copied()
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

fn casts(
    program: &ProgramInput,
    procedures: &PrimaryMap<FuncId, Procedure>,
    solution: &Solution,
) -> Vec<(FuncId, bool)> {
    let (graph, mut known, mut casts) = (&solution.graph, FxHashMap::default(), BTreeMap::new());
    for (function, nodes) in &solution.instances {
        for (index, &(operand, ty)) in procedures[*function].casts.iter().enumerate() {
            let fits = |target| {
                let exact = graph.objects[graph.places[target].object].exact_type(program.module());
                exact.is_some_and(|exact| program.subtypes().admits(ty, exact))
            };
            let node = nodes.of(operand);
            let may_fail = *known
                .entry((node, ty))
                .or_insert_with(|| !graph.node(node).targets.iter().all(fits));
            *casts.entry((*function, index)).or_default() |= may_fail;
        }
    }
    casts.into_iter().map(|((function, _), may_fail)| (function, may_fail)).collect()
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

    fn callees(&self, call: CallId) -> Option<Vec<FuncId>> {
        Self::callees(self, call)
    }

    fn origins(&self, access: AccessId) -> Option<Vec<Origin>> {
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

    fn points_to(&self) -> Option<&PointsTo> {
        Some(self)
    }
}
