//! The property that, at -O1, knowing more about aliases never costs loads.

use std::collections::BTreeMap;

use aliasc_driver::Level;
use aliasc_driver::ir::AccessId;
use aliasc_driver::machine::{Inst, Loads, Program, Stats};

use crate::builds::Build;

/// A build that executes more loads than one which knows less.
pub struct Inversion {
    /// The better informed build, and then the other unless that is -O0.
    pub builds: Vec<Build>,
    pub detail: String,
}

/// Compares each pair of the plain -O1 builds, which must share their assumptions, and each of them
/// with -O0.
pub fn inversion(counts: &[(&Build, Stats)], unoptimised: &Stats) -> Option<Inversion> {
    let compared = || counts.iter().filter(|(build, _)| is_compared(build));
    compared().find_map(|&(better, ref stats)| {
        let weaker = compared().filter(|(other, _)| better.knowledge.includes(other.knowledge));
        let weaker = weaker.map(|(other, stats)| (Some(*other), stats));
        [(None, unoptimised)].into_iter().chain(weaker).find_map(|(other, other_stats)| {
            let name = other.map_or("-O0".to_owned(), |other| other.knowledge.to_string());
            let detail =
                excess((&better.knowledge.to_string(), &stats.loads), (&name, &other_stats.loads))?;
            Some(Inversion { builds: [better].into_iter().chain(other).cloned().collect(), detail })
        })
    })
}

/// Whether the ordering speaks of this build.
pub fn is_compared(build: &Build) -> bool {
    build.options.level == Level::O1 && !build.options.check_alias
}

/// Says so if the first has more heap loads than the second, or more data loads.
pub fn excess((better, ours): (&str, &Loads), (weaker, theirs): (&str, &Loads)) -> Option<String> {
    let totals = |loads: &Loads| [loads.heap(), loads.heap() + loads.global + loads.library];
    let mut measures = ["heap", "data"].into_iter().zip(totals(ours)).zip(totals(theirs));
    let ((kind, more), fewer) = measures.find(|((_, ours), theirs)| ours > theirs)?;
    Some(format!("{better} executes {more} {kind} loads, and {weaker} {fewer}"))
}

/// Adds up the executions of accesses, each under the kind that it has in the code at -O0.
pub fn by_kind(executions: &BTreeMap<AccessId, u64>, unoptimised: &Program) -> Loads {
    let code = unoptimised.functions.iter().flat_map(|function| &function.code);
    let kinds = BTreeMap::from_iter(code.filter_map(|inst| match *inst {
        Inst::Load { kind, access, .. } => Some((AccessId::from_u32(access?), kind)),
        _ => None,
    }));
    let mut loads = Loads::default();
    for (access, kind) in kinds {
        loads[kind] += executions.get(&access).unwrap_or(&0);
    }
    loads
}

#[cfg(test)]
mod tests {
    use aliasc_driver::alias::{Analysis, AnalysisSet};

    use super::*;
    use crate::builds::Knowledge;

    /// What is wrong, if -O0 has 10 loads of fields and these builds have so many of fields and globals.
    fn verdict(counts: &[(Knowledge, u64, u64)]) -> Option<String> {
        let stats = |field, global| {
            let mut stats = Stats::default();
            (stats.loads.field, stats.loads.global) = (field, global);
            stats
        };
        let builds = Vec::from_iter(counts.iter().map(|it| Build::new(Level::O1, it.0)));
        let counts = Vec::from_iter(builds.iter().zip(counts.iter().map(|it| stats(it.1, it.2))));
        inversion(&counts, &stats(10, 0)).map(|inversion| inversion.detail)
    }

    #[test]
    fn only_a_better_informed_build_with_more_loads_is_an_inversion() {
        let [classes, modk] =
            [Analysis::Classes, Analysis::ModK].map(|it| Knowledge::Analyses(it.into()));
        let none = Knowledge::Analyses(AnalysisSet::NONE);
        assert_eq!(
            verdict(&[(classes, 7, 0), (modk, 5, 0), (none, 10, 0), (Knowledge::all(), 5, 0)]),
            None
        );
        assert_eq!(verdict(&[(none, 11, 0)]).unwrap(), "none executes 11 heap loads, and -O0 10");
        assert_eq!(
            verdict(&[(modk, 5, 0), (Knowledge::Observed, 4, 2)]).unwrap(),
            "observed executes 6 data loads, and modk 5"
        );
    }
}
