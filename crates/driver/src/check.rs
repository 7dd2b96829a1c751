//! The alias checker: holds the analyses' answers against what a run really did.
//!
//! The machine supplies two kinds of evidence. It reads each removed load again where it stood,
//! which tests every answer that the optimiser acted on. It also lists the accesses that
//! touched one location, which tests every answer that claims to hold for the whole run, whether
//! or not anything relied on it.

use std::collections::BTreeSet;

use aliasc_alias::{Analysis, AnalysisSet, Answer, Oracle, Reason, Verdict};
use aliasc_frontend::Diagnostic;
use aliasc_ir::{Access, AccessId, Direction};
use aliasc_machine::{End, Outcome, OverlapSets};
use aliasc_opt::{Fate, Pass};
use rustc_hash::FxHashMap;

use crate::{Options, Unit, on_workers};

/// One mistake in an analysis usually makes many wrong answers.
const MOST_SHOWN: usize = 5;

impl Unit {
    /// The wrong answers that a run of this unit, optimised under `options`, has shown: a removed
    /// load whose value changed, and the first few of the [`Outcome::overlaps`] that were denied.
    pub fn violations(&self, options: &Options, outcome: &Outcome) -> Vec<Diagnostic> {
        if outcome.overlaps.is_none() && !matches!(outcome.end, End::Mismatch { .. }) {
            return Vec::new();
        }
        let oracle = on_workers(|| Oracle::new(&self.module, &options.alias));
        let mut violations = Vec::new();
        if let End::Mismatch { access, store, expected, found } = outcome.end {
            let (load, store) = (AccessId::from_u32(access), store.map(AccessId::from_u32));
            let help = format!("the optimised code has {expected:#x}, and memory has {found:#x}");
            violations.push(self.stale_load(&oracle, options, load, store).with_help(help));
        }
        let pairs = outcome.overlaps.as_deref().unwrap_or_default();
        violations.extend(self.wrong_answers(&oracle, pairs));
        violations
    }

    /// The first few of a run's overlaps that the analyses of `options` denied. Unless some were,
    /// this never lists the pairs, as [`Self::violations`] needs them to be.
    pub fn denied_overlaps(&self, options: &Options, overlaps: &OverlapSets) -> Vec<Diagnostic> {
        let oracle = on_workers(|| Oracle::new(&self.module, &options.alias));
        // Accesses of one kind get the same answers, so the first that is seen stands for all.
        let (mut kinds, mut judged) = (FxHashMap::default(), FxHashMap::default());
        let mut suspects = overlaps.clone();
        suspects.sets.retain(|set| {
            let stand_in = |access| {
                let kind = (oracle.group(access), self.access(access).direction);
                *kinds.entry(kind).or_insert(access)
            };
            let set =
                BTreeSet::from_iter(set.iter().copied().map(AccessId::from_u32).map(stand_in));
            *judged.entry(set).or_insert_with_key(|set| {
                let is_denied = |&first: &AccessId| {
                    set.range(first..).any(|&second| self.is_denied(&oracle, [first, second]))
                };
                set.iter().any(is_denied)
            })
        });
        self.wrong_answers(&oracle, &suspects.pairs())
    }

    fn wrong_answers(&self, oracle: &Oracle, overlaps: &[(u32, u32)]) -> Vec<Diagnostic> {
        let denials = self.denials(oracle, overlaps);
        let shown = denials.iter().take(MOST_SHOWN).map(|denial| self.wrong_answer(denial));
        let more = (denials.len() > MOST_SHOWN).then(|| {
            let message =
                format!("{} more wrong answers are not shown", denials.len() - MOST_SHOWN);
            Diagnostic::error(None, message)
        });
        shown.chain(more).collect()
    }

    /// Whether it is an error for these two accesses to meet.
    fn is_denied(&self, oracle: &Oracle, pair: [AccessId; 2]) -> bool {
        match oracle.whole_run(pair[0], pair[1]) {
            // Constant data may well be read by way of a reference parameter.
            Answer::No(Reason::Immutable) => self.has_store(pair),
            answer => answer.is_no(),
        }
    }

    fn stale_load(
        &self,
        oracle: &Oracle,
        options: &Options,
        load: AccessId,
        store: Option<AccessId>,
    ) -> Diagnostic {
        let denials = store.map(|store| denials_of(oracle, [load, store])).unwrap_or_default();
        let names = match denials.into_iter().next() {
            Some(first) => vec![first.culprit],
            None => Vec::from_iter(
                (self.credited_for(options, load).into_iter())
                    .map(|reason| culprit(reason, options.alias.analyses)),
            ),
        };
        let who = if names.is_empty() { "the optimiser".into() } else { names.join(" or ") };
        let changer = store.map_or("its value changed".into(), |store| {
            format!("{} changed its value", self.describe(store))
        });
        let message = format!("{who} let {} be removed, but {changer}", self.describe(load));
        let labels = Vec::from_iter(store.map(|it| (self.access(it).span, "written here".into())));
        Diagnostic { labels, ..Diagnostic::error(self.access(load).span, message) }
    }

    /// Whoever allowed a load to go. Remarks are slow to make, so they are made only now.
    fn credited_for(&self, options: &Options, load: AccessId) -> BTreeSet<Reason> {
        let report = self.clone().optimise(&Options { remarks: true, ..options.clone() }).report;
        let mut reasons = BTreeSet::new();
        for remark in report.remarks.into_iter().filter(|remark| remark.access == load) {
            match remark.fate {
                Fate::Removed { allowed_by, .. }
                | Fate::PartlyRemoved { allowed_by, .. }
                | Fate::Hoisted { allowed_by }
                | Fate::Carried { allowed_by, .. }
                | Fate::Fresh { allowed_by } => reasons.extend(allowed_by),
                // The optimiser left it, so it was the back end that removed it.
                Fate::Kept(_) if reasons.is_empty() && options.runs(Pass::ModkLoads) => {
                    reasons.insert(Reason::Analysis(Analysis::ModK));
                }
                _ => {}
            }
        }
        reasons
    }

    /// Each analysis is judged on its own, even where another in the chain would have answered
    /// first. The pairs that a user can make most of come first.
    fn denials(&self, oracle: &Oracle, overlaps: &[(u32, u32)]) -> Vec<Denial> {
        let mut denials = Vec::new();
        for pair in overlaps.iter().map(|&(first, second)| [first, second].map(AccessId::from_u32))
        {
            if self.is_denied(oracle, pair) {
                denials.extend(denials_of(oracle, pair));
            }
        }
        // That an access met itself is news only if nothing else is.
        if denials.iter().any(|denial| denial.pair[0] != denial.pair[1]) {
            denials.retain(|denial| denial.pair[0] != denial.pair[1]);
        }
        denials.sort_by_key(|&Denial { pair, .. }| {
            let spans = pair.map(|access| self.access(access).span);
            let in_library = spans.iter().filter(|&&span| self.sources.is_library(span)).count();
            (in_library, spans[0] == spans[1], !self.has_store(pair), spans)
        });
        denials
    }

    fn wrong_answer(&self, denial: &Denial) -> Diagnostic {
        let [first, second] = denial.pair;
        let message = format!(
            "{} said that {} and {} never alias, but they touched one location",
            denial.culprit,
            self.describe(first),
            self.describe(second),
        );
        Diagnostic::error(self.access(first).span, message)
            .with_label(self.access(second).span, "the other access")
            .with_help(format!("its reason was: {}", denial.verdict.rule))
    }

    fn describe(&self, access: AccessId) -> String {
        let Access { span, direction, .. } = self.access(access);
        let kind = if direction == Direction::Read { "load" } else { "store" };
        format!("the {kind} at {}:{}", self.sources.files[span.file].name, self.sources.line(span))
    }

    fn has_store(&self, pair: [AccessId; 2]) -> bool {
        pair.iter().any(|&access| self.access(access).direction == Direction::Write)
    }

    fn access(&self, access: AccessId) -> Access {
        self.module.facts.accesses[access]
    }
}

/// An analysis's claim that two accesses, which did meet, never could.
struct Denial {
    pair: [AccessId; 2],
    culprit: String,
    verdict: Verdict,
}

/// Who says that two accesses never alias, in the order of the chain.
fn denials_of(oracle: &Oracle, pair: [AccessId; 2]) -> Vec<Denial> {
    let named = oracle.judgements(pair[0], pair[1]).into_iter();
    let named = named.map(|(analysis, verdict)| (format!("`{analysis}`"), verdict));
    // These two are not in the registry.
    let others = (oracle.verdicts(pair[0], pair[1]).into_iter())
        .filter(|(reason, _)| matches!(reason, Reason::Immutable | Reason::Observed))
        .map(|(reason, verdict)| (culprit(reason, AnalysisSet::NONE), verdict));
    let denials = named.chain(others).filter(|(_, verdict)| !verdict.may_alias);
    denials.map(|(culprit, verdict)| Denial { pair, culprit, verdict }).collect()
}

fn culprit(reason: Reason, chain: AnalysisSet) -> String {
    match reason {
        Reason::Immutable => "the rule for immutable locations".into(),
        reason => format!("`{}`", chain.name_of(reason).replace(',', "` or `")),
    }
}
