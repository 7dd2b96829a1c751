//! Chooses what to say of each load, from a build's remarks and from the counts of other builds.

use aliasc_alias::{AnalysisId, AnalysisSet, Reason};
use aliasc_driver::Level;
use aliasc_ir::AccessId;
use aliasc_opt::{Blocker, Fate as Remark, Obstacle, Pass};
use rustc_hash::FxHashMap;

use super::claims::{Card, Claim, Extent, Subject, Supplier, Way};
use super::ledger::{Account, Ledger};
use super::library::LibraryLines;
use super::remarks::{Gain, Remarks, Saver};
use super::sentences::Writer;
use super::source::Source;
use super::{Counts, Fate};
use crate::trial::Trial;
use crate::{Build, Chain, Study};

/// Explains the builds of one study by comparing them with one another.
pub(crate) struct Explainer<'a> {
    pub(super) study: &'a Study,
    source: Source<'a>,
    builds: Vec<Evidence<'a>>,
    /// The trials of `observed` that have the counts of `ideal`.
    ideals: Vec<&'a Trial>,
    library: LibraryLines,
    pub(super) writer: Writer<'a>,
}

/// What is known of one build.
pub(super) struct Evidence<'a> {
    pub trial: &'a Trial,
    pub ledger: Ledger,
    remarks: Remarks<'a>,
}

/// One load in one build.
#[derive(Clone, Copy)]
struct Case<'e, 'a> {
    evidence: &'e Evidence<'a>,
    account: &'e Account,
    access: AccessId,
    counts: Counts,
}

impl<'a> Explainer<'a> {
    /// `trials` must have `-O0`, and [`super::comparisons`] of each build that is to be explained.
    /// Where a build is there twice, the first counts.
    pub fn new(
        study: &'a Study,
        trials: impl IntoIterator<Item = &'a Trial>,
        ideals: impl IntoIterator<Item = &'a Trial>,
    ) -> Self {
        let mut builds: Vec<Evidence> = Vec::new();
        for trial in trials {
            if builds.iter().all(|known| known.trial.build != trial.build) {
                let (ledger, remarks) = (Ledger::new(study, trial), Remarks::of(trial));
                builds.push(Evidence { trial, ledger, remarks });
            }
        }
        let unoptimised = builds.iter().find(|it| it.trial.build.options.level == Level::O0);
        let library = LibraryLines::new(study, &unoptimised.expect("-O0 is among them").ledger);
        let (source, writer) = (Source::new(study), Writer::new(study));
        Self { study, source, builds, ideals: ideals.into_iter().collect(), library, writer }
    }

    pub(super) fn evidence(&self, build: &Build) -> &Evidence<'a> {
        let found = self.builds.iter().find(|it| it.trial.build == *build);
        found.expect("the build was asked for")
    }

    /// How often a load would run in a build at this level under `ideal`, if that can be told.
    pub(super) fn ideal_executions(&self, observed: &Build, access: AccessId) -> Option<u64> {
        let trial = self.ideals.iter().find(|trial| trial.build == *observed)?;
        match self.evidence(observed).ledger.account(access) {
            // `ideal` counts a borrowed execution under the load that lent it.
            Some(account) if !account.borrowed.is_empty() => None,
            Some(account) => Some(trial.ideal_executions(access, account.tally.executed)),
            None => Some(0),
        }
    }

    /// A card for each load of the user's source, in its order, and then one for each line that
    /// leads to loads of the library. Every build has the same cards in the same order.
    pub fn explain(&self, build: &Build) -> Vec<Card> {
        let (evidence, empty) = (self.evidence(build), Account::default());
        let case = |access| {
            let account = evidence.ledger.account(access).unwrap_or(&empty);
            let counts = Counts::new(self.study.implied(access), account.tally);
            Case { evidence, account, access, counts }
        };
        let blockers =
            self.source.loads.iter().filter_map(|&access| match case(access).obstacle()? {
                Obstacle::Blocked { by, .. } if case(access).counts.is_mostly_left() => {
                    Some((access, by))
                }
                _ => None,
            });
        let blockers = blockers.collect();
        let card = |&access: &AccessId| {
            let (fate, claims) = self.claims(case(access), &blockers);
            let (subject, counts) = (Subject::Load(access), case(access).counts);
            let load = self.writer.load(build, access, counts, fate, &claims);
            Card { load, subject, claims }
        };
        let library = self.library.cards(&self.writer, build, &evidence.ledger);
        self.source.loads.iter().map(card).chain(library).collect()
    }

    /// Leads with what happened to most of the load's executions.
    fn claims(&self, case: Case, blockers: &FxHashMap<AccessId, Blocker>) -> (Fate, Vec<Claim>) {
        let Case { evidence, account, access, counts } = case;
        let is_optimised = evidence.trial.build.options.level != Level::O0;
        if counts.implied == 0 {
            let is_in_code = !is_optimised || evidence.remarks.obstacle(access, account).is_some();
            let moved = (account.uncharged > 0).then_some(Claim::Speculated(account.uncharged));
            let claims = [Claim::NeverReached].into_iter().chain(moved).collect();
            return (if is_in_code { Fate::Kept } else { Fate::Removed }, claims);
        }
        let (mut fate, mut claims) = (counts.fate(), Vec::new());
        let is_mostly_borrowed = account.borrowed.values().sum::<u64>() > counts.executed / 2;
        let borrowed = account.borrowed.iter().max_by_key(|(_, executions)| **executions);
        let borrowed = borrowed.map(|(&from, &executions)| Claim::Borrowed { from, executions });
        if !is_optimised {
            claims.push(Claim::Unoptimised);
        } else if !is_mostly_borrowed {
            let (savings, obstacle) = (self.savings(case), case.obstacle());
            // That a copy has no earlier access says less than how the other copies were saved.
            let is_first = obstacle == Some(Obstacle::First) && !savings.is_empty();
            match (fate, is_first) {
                (Fate::Kept, false) => {}
                (Fate::Kept, true) => {
                    claims.extend(savings.into_iter().chain([Claim::SavesLittle]))
                }
                _ => claims.extend(savings),
            }
            if fate == Fate::Reduced && matches!(claims[..], [Claim::Hoisted { .. }, ..]) {
                fate = Fate::Hoisted;
            }
            let is_worth_telling = !is_first || fate == Fate::Kept;
            claims.extend(self.obstacles(case, obstacle.filter(|_| is_worth_telling), blockers));
        }
        claims.extend(borrowed);
        claims.extend((counts.executed > counts.implied).then_some(Claim::RunsMoreOften));
        let is_blocked = claims.iter().any(|claim| matches!(claim, Claim::Blocked { .. }));
        claims.extend(self.alternatives(case, is_blocked));
        (fate, claims)
    }

    /// How executions were saved, if any were, and then what allowed that.
    fn savings(&self, case: Case) -> Vec<Claim> {
        let Case { evidence, access, counts, .. } = case;
        let is_real = |supplier| self.study.observed.met(supplier, access);
        let is_gone = counts.executed == 0;
        let Some(Gain { by, is_only_way, copies }) =
            evidence.remarks.gain(access, !is_gone, is_real)
        else {
            // It went with code that nothing needs, such as a call that has no effect.
            let unused = Claim::Saved(Way::Unused, Extent::of(is_gone, true));
            return Vec::from_iter((counts.executed < counts.implied).then_some(unused));
        };
        if counts.executed >= counts.implied {
            return Vec::new();
        }
        let saved = |way| Claim::Saved(way, Extent::of(is_gone, is_only_way));
        let remark = match by {
            Saver::Optimiser(remark) => remark,
            Saver::BackEnd(removal) => {
                let way = Way::ReusedByBackEnd(self.supplier(removal.supplier, access));
                let tests =
                    removal.tests.tests().next().map(|_| Claim::BackEndTests(removal.tests));
                return [saved(way)].into_iter().chain(tests).collect();
            }
        };
        let is_invariant = || self.source.is_invariant(access);
        let (claim, allowed_by) = match remark {
            Remark::Hoisted { allowed_by } => {
                (Claim::Hoisted { is_invariant: is_invariant() }, allowed_by)
            }
            // The copy of a loop's test that rotation puts before the loop supplies the other.
            Remark::Removed { supplier, allowed_by }
                if *supplier == access && !is_gone && is_only_way && is_invariant() =>
            {
                (Claim::Hoisted { is_invariant: true }, allowed_by)
            }
            Remark::Removed { supplier, allowed_by }
            | Remark::PartlyRemoved { supplier, allowed_by } => {
                (saved(Way::Reused(self.supplier(*supplier, access))), allowed_by)
            }
            Remark::Carried { by, allowed_by } => (saved(Way::Carried(*by)), allowed_by),
            Remark::Fresh { allowed_by } => (saved(Way::Zero), allowed_by),
            Remark::Constant => return vec![saved(Way::Constant { copies })],
            Remark::ScalarReplaced => return vec![saved(Way::InRegisters)],
            Remark::PassedAsArgument => return vec![saved(Way::PassedAsArgument)],
            Remark::Spared { by } => return vec![saved(Way::Spared(*by))],
            Remark::Sunk => return vec![saved(Way::Sunk)],
            _ => return vec![saved(Way::Unused)],
        };
        vec![claim, self.credit(case, allowed_by)]
    }

    /// The weakest knowledge that saves as much. The remark alone cannot tell, since it knows only
    /// of the stores on this load's way, and not of those that kept its address from being reused.
    fn credit(&self, case: Case, allowed_by: &[Reason]) -> Claim {
        let build = &case.evidence.trial.build;
        let with = |chain| self.evidence(&build.with(chain)).ledger.executed(case.access);
        let (none, modref) = (with(Chain::NONE), with(Chain::modref()));
        if none <= case.counts.executed {
            Claim::NeedsNoAnalysis
        } else if modref <= case.counts.executed {
            Claim::NeedsModRef { without: none }
        } else {
            let analyses = allowed_by.iter().filter(|&&it| it != Reason::Immutable);
            let names = analyses.flat_map(|&it| self.signers(case, it, modref)).collect();
            Claim::NeedsAnalysis { names, without: modref }
        }
    }

    /// The names of the analyses behind a reason. Where several of the chain sign alike, they are
    /// those that alone leave fewer executions than `modref`, or else the chain of them all.
    fn signers(&self, case: Case, reason: Reason, modref: u64) -> Vec<String> {
        let build = &case.evidence.trial.build;
        let analyses = build.chain.analyses();
        let saves_alone = |&id: &AnalysisId| {
            let alone = build.with(Chain::Static(AnalysisSet::from(id)));
            let mut evidence = self.builds.iter().filter(|it| it.trial.build == alone);
            id.reason() == reason && evidence.any(|it| it.ledger.executed(case.access) < modref)
        };
        let names = Vec::from_iter(analyses.ids().filter(saves_alone).map(|id| id.to_string()));
        if names.is_empty() { vec![analyses.name_of(reason)] } else { names }
    }

    fn supplier(&self, supplier: AccessId, access: AccessId) -> Supplier {
        match supplier == access {
            true => Supplier::Itself,
            false if self.study.observed.met(supplier, access) => Supplier::Other(supplier),
            false => Supplier::Unnamed,
        }
    }

    /// Why executions are left. `blockers` has the loads that a store or call keeps.
    fn obstacles(
        &self,
        case: Case,
        obstacle: Option<Obstacle>,
        blockers: &FxHashMap<AccessId, Blocker>,
    ) -> Vec<Claim> {
        let Case { evidence, account, access, .. } = case;
        match obstacle {
            None => Vec::new(),
            Some(Obstacle::Blocked { supplier, by }) => self.blocked(case, supplier, by),
            Some(Obstacle::Conditional { supplier }) => {
                vec![Claim::Conditional(self.supplier(supplier, access))]
            }
            Some(Obstacle::Guarded) if evidence.trial.build.options.runs(Pass::Hoist) => {
                vec![Claim::Guarded { is_invariant: self.source.is_invariant(access) }]
            }
            Some(Obstacle::First) => {
                let blocked = |base| Some(Claim::DependsOn { base, by: *blockers.get(&base)? });
                let dependence = self.source.address_loads(access).into_iter().find_map(blocked);
                let commonest = account.repeats.iter().max_by_key(|(_, executions)| **executions);
                let repeats = commonest
                    .map(|(&previous, &executions)| Claim::Repeats { previous, executions });
                [Claim::First].into_iter().chain(dependence.or(repeats)).collect()
            }
            Some(Obstacle::Missed { supplier }) => {
                vec![Claim::Missed(self.supplier(supplier, access))]
            }
            Some(_) => vec![Claim::Missed(Supplier::Itself)],
        }
    }

    fn blocked(&self, case: Case, supplier: AccessId, by: Blocker) -> Vec<Claim> {
        let writer = self.true_writer(by, case.access);
        let mut claims =
            vec![Claim::Blocked { supplier: self.supplier(supplier, case.access), by }];
        if let Blocker::Call { store, .. } = by {
            claims.push(Claim::CallRuns(writer.or(store)));
        }
        claims.push(Claim::Touched { by, did: writer.is_some() });
        if writer.is_none() {
            claims.extend(self.next_blocker(case));
        }
        claims
    }

    /// A store of the blocker's that wrote an address which the load read, in the profiling run.
    fn true_writer(&self, blocker: Blocker, access: AccessId) -> Option<AccessId> {
        match blocker {
            Blocker::Store(store) => Some(store).filter(|&it| self.study.observed.met(it, access)),
            Blocker::Call { call, .. } => self.source.true_writer(call, access),
        }
    }

    /// What would still keep the load if a blocker that never wrote its location were cleared.
    fn next_blocker(&self, Case { evidence, access, counts, .. }: Case) -> Option<Claim> {
        let observed = self.evidence(&evidence.trial.build.with(Chain::Observed));
        let account = observed.ledger.account(access)?;
        match observed.remarks.obstacle(access, account)? {
            Obstacle::Blocked { by, .. } if account.tally.executed > counts.executed / 2 => {
                Some(Claim::AlsoBlocked { by, store: self.true_writer(by, access)? })
            }
            _ => None,
        }
    }

    /// What the other analyses, `ideal` and `-O2` make of a load that still runs.
    fn alternatives(&self, case: Case, is_blocked: bool) -> Vec<Claim> {
        let Case { evidence, access, counts: Counts { executed, .. }, .. } = case;
        let (build, mut claims) = (&evidence.trial.build, Vec::new());
        if executed == 0 {
            return claims;
        }
        let level = build.options.level.max(Level::O1);
        let halved = |other: &Evidence| {
            Some(other.ledger.executed(access)).filter(|&count| count <= executed / 2)
        };
        let peers =
            self.builds.iter().filter(|it| it.trial.build == build.at(level, it.trial.build.chain));
        let (by, counts): (Vec<_>, Vec<_>) =
            peers.filter_map(|it| Some((it.trial.build.chain, halved(it)?))).unzip();
        let ideal = self.ideal_executions(&build.at(level, Chain::Observed), access);
        match (counts.iter().max(), ideal) {
            (Some(&most), _) => {
                let is_exact = counts.iter().all(|&count| count == most);
                claims.push(Claim::Cleared { by, most, is_exact });
            }
            (_, Some(ideal)) if ideal <= executed / 2 => claims.push(Claim::ClearedByIdeal(ideal)),
            (_, Some(_)) if is_blocked => claims.push(Claim::KeptByIdeal),
            _ => {}
        }
        if level < Level::O2 && executed > 1 {
            let best = self.evidence(&build.at(Level::O2, Chain::default()));
            claims.extend(halved(best).map(Claim::ClearedAtO2));
        }
        claims
    }
}

impl Case<'_, '_> {
    /// Why its hottest copy is left, if any copy runs.
    fn obstacle(self) -> Option<Obstacle> {
        let obstacle = || self.evidence.remarks.obstacle(self.access, self.account);
        (self.counts.executed > 0).then(obstacle).flatten()
    }
}
