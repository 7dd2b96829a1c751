//! The measures by which points-to analyses are usually compared.

use aliasc_alias::{AnalysisSet, Object, Oracle};
use aliasc_driver::Unit;
use aliasc_ir::{AccessId, AccessKind, Callee, Function};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

/// How precise an analysis is about the user's own source. Contexts are not counted, so that
/// analyses with and without them compare. A measure that an analysis cannot give is absent.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Precision {
    /// The mean number of allocation sites, globals and frame variables that a reference may touch.
    pub mean_set_size: Option<f64>,
    /// The pairs of a call and a procedure that it may run.
    pub call_edges: Option<u64>,
    /// The calls that may run more than one procedure.
    pub polymorphic_calls: Option<u64>,
    /// The casts that an object of another type may reach.
    pub may_fail_casts: Option<u64>,
}

impl Precision {
    pub(super) const COLUMNS: &str = "\
        precision.mean_set_size precision.call_edges precision.polymorphic_calls \
        precision.may_fail_casts";

    /// `oracle` is that of `analyses`.
    pub(super) fn of(unit: &Unit, analyses: AnalysisSet, oracle: &Oracle) -> Self {
        let is_users = |function: &&Function| !unit.sources.is_library(function.span);
        let functions = Vec::from_iter(unit.module.functions.values().filter(is_users));
        let (call_edges, polymorphic_calls) = calls(unit, &functions, oracle).unzip();
        // Of a chain's several sets, the first alone would understate what it knows.
        let sets = oracle.points_to().filter(|_| analyses.ids().count() == 1);
        let may_fail_casts = sets.map(|sets| {
            let casts = sets.casts().filter(|(id, _)| is_users(&&unit.module.functions[*id]));
            casts.filter(|&(_, may_fail)| may_fail).count() as u64
        });
        let mean_set_size = mean_set_size(unit, &functions, oracle);
        Self { mean_set_size, call_edges, polymorphic_calls, may_fail_casts }
    }
}

fn mean_set_size(unit: &Unit, functions: &[&Function], oracle: &Oracle) -> Option<f64> {
    let (mut written, mut objects) = (FxHashSet::default(), 0);
    for function in functions {
        for memory in function.insts().filter_map(|inst| function[inst].memory()) {
            let access = unit.module.facts.accesses[memory.access];
            if matches!(access.kind, AccessKind::Field | AccessKind::Element | AccessKind::Deref)
                && !access.location.is_immutable()
                && written.insert((access.function, access.span, access.location))
            {
                objects += set_size(oracle, memory.access)?;
            }
        }
    }
    (!written.is_empty()).then(|| objects as f64 / written.len() as f64)
}

/// `None` if there is no set, or if it holds the objects of unseen code, which cannot be counted.
fn set_size(oracle: &Oracle, access: AccessId) -> Option<usize> {
    let Some(sets) = oracle.points_to() else { return Some(oracle.origins(access)?.len()) };
    let without_context = |object| match object {
        Object::Unknown => None,
        Object::Site(site, _) => Some(Object::Site(site, Default::default())),
        other => Some(other),
    };
    let objects: Option<FxHashSet<_>> =
        sets.objects(access).into_iter().map(without_context).collect();
    let size = objects?.len();
    Some(oracle.origins(access).map_or(size, |common| common.len().min(size)))
}

/// The edges, and the calls that have several. `None` if a call may run unseen code.
fn calls(unit: &Unit, functions: &[&Function], oracle: &Oracle) -> Option<(u64, u64)> {
    // One call of the source may be translated twice, and one span may imply several calls.
    let (mut edges, mut targets) = (FxHashSet::default(), FxHashMap::<_, usize>::default());
    for (_, call) in functions.iter().flat_map(|function| function.calls()) {
        let callees = match &call.callee {
            Callee::External(_) => continue,
            Callee::Direct(id) => std::slice::from_ref(id),
            Callee::Virtual { .. } | Callee::Indirect { .. } => oracle.targets(call)?,
        };
        let site = unit.module.facts.calls[call.id];
        edges.extend(callees.iter().map(|&callee| (site.function, site.span, callee)));
        let most = targets.entry((site.function, site.span)).or_default();
        *most = callees.len().max(*most);
    }
    Some((edges.len() as u64, targets.values().filter(|&&count| count > 1).count() as u64))
}
