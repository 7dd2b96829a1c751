//! Tests what an explanation says against real runs.
//!
//! There are three kinds of evidence: a run at `-O0` that a [`Witness`] follows, a run of the plain
//! build with a [`RepeatCounter`], and the counts of the builds that a sentence names.

mod witness;

use std::collections::BTreeMap;
use std::sync::Mutex;

use aliasc_driver::{Level, Options, Unit};
use aliasc_ir::{AccessId, AccessKind};
use aliasc_machine::{Observers, Outcome, Probes, Step};
use aliasc_opt::Blocker;

use self::witness::{Actor, LoadHistory, RepeatCounter, Witness};
use super::claims::{Card, Claim, Extent, Subject, Supplier, Way};
use super::{Explainer, Fate, Load};
use crate::study::executions;
use crate::{Build, Chain, Error, Study};

/// What [`Study::check_explanation`] found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ClaimCheck {
    /// How many sentences of each kind were tested.
    pub tested: BTreeMap<&'static str, u64>,
    /// Each count or sentence that the runs contradict, with its place. It should be empty.
    pub failures: Vec<String>,
}

impl Study {
    /// Explains `build`, and tests every count and sentence against the runs. To be quick, it
    /// compares the build only with `none`, `modref`, `all`, `observed`, `ideal` and `-O2`.
    pub fn check_explanation(&self, build: &Build) -> Result<ClaimCheck, Error> {
        self.with_explainer(build, [], &(), |explainer| {
            check(explainer, build, &explainer.explain(build))
        })?
    }

    /// Runs a build of `unit` while `follow` updates `state` with each step.
    fn follow<T: Send>(
        &self,
        unit: Unit,
        build: &Build,
        state: T,
        follow: fn(&mut T, &Step),
    ) -> Result<(T, Outcome), Error> {
        let options = Options { alias: self.alias_options(build), ..build.options.clone() };
        let (program, state) = (unit.optimise(&options).generate(), Mutex::new(state));
        let listener = |steps: &[Step]| {
            let state = &mut *state.lock().expect("only this thread has it");
            steps.iter().for_each(|step| follow(state, step));
        };
        let mut probes = Probes::default();
        probes.listener = Some(&listener);
        let run = self.run(&program, Observers::default(), probes);
        self.check_agreement(build, &run)?;
        Ok((state.into_inner().expect("only this thread had it"), run.outcome))
    }
}

fn check(explainer: &Explainer, build: &Build, cards: &[Card]) -> Result<ClaimCheck, Error> {
    let study = explainer.study;
    let (witness, marked) = Witness::new(&study.unit, cards.iter().flat_map(pairs));
    let (witness, _) = study.follow(marked, &build.unoptimised(), witness, Witness::follow)?;
    let (counter, plain) =
        study.follow(study.unit.clone(), build, RepeatCounter::default(), RepeatCounter::follow)?;
    let checker = Checker { explainer, build, witness, counter, plain };

    let mut result = ClaimCheck::default();
    for card @ Card { load, subject, claims } in cards {
        let mut fail = |what: &str| {
            result.failures.push(format!(
                "with {build}, {} at {}: {what}",
                load.name,
                load.place.start()
            ));
        };
        if !checker.counts_hold(card) {
            fail(&format!("{}, {}", load.fate.name(), load.counts()));
        }
        let access = if let Subject::Load(access) = *subject { Some(access) } else { None };
        let sentences = explainer.writer.sentences(build, &load.place, access, claims);
        for (claim, sentence) in claims.iter().zip(sentences) {
            *result.tested.entry(claim.kind()).or_default() += 1;
            let holds = match access {
                Some(access) => checker.holds(claim, access, load),
                None => checker.holds_of_library(claim, load),
            };
            if !holds {
                fail(&sentence);
            }
        }
    }
    result.failures.extend(checker.totals(cards).err());
    Ok(result)
}

/// The pairs of which a card says that they did or did not touch one address.
fn pairs(card: &Card) -> Vec<(Actor, Actor)> {
    let Subject::Load(load) = card.subject else { return Vec::new() };
    let named = card.claims.iter().flat_map(|claim| {
        let other = match *claim {
            Claim::Touched { by, .. } => Some(actor(by)),
            Claim::CallRuns(store) => store.map(Actor::Access),
            Claim::AlsoBlocked { store, .. } => Some(Actor::Access(store)),
            _ => None,
        };
        let supplier = match claim.supplier() {
            Some(Supplier::Other(supplier)) => Some(Actor::Access(supplier)),
            _ => None,
        };
        other.into_iter().chain(supplier)
    });
    named.map(|other| (other, Actor::Access(load))).collect()
}

fn actor(blocker: Blocker) -> Actor {
    match blocker {
        Blocker::Store(store) => Actor::Access(store),
        Blocker::Call { call, .. } => Actor::Call(call),
    }
}

struct Checker<'a> {
    explainer: &'a Explainer<'a>,
    build: &'a Build,
    witness: Witness,
    counter: RepeatCounter,
    /// The run of the build as `aliasc run` makes it.
    plain: Outcome,
}

impl Checker<'_> {
    fn implied(&self, access: AccessId) -> u64 {
        self.witness.loads.get(&access).map_or(0, |history| history.executions)
    }

    /// Whether a card's figures are those of the runs, and its fate agrees with them.
    fn counts_hold(&self, Card { load, subject, claims }: &Card) -> bool {
        let Load { implied, executed, redundant, .. } = *load;
        let is_counted = match *subject {
            Subject::Library(line) => self.witness.library_loads.get(&line) == Some(&implied),
            Subject::Load(access) if implied == 0 => self.implied(access) == 0,
            Subject::Load(access) => {
                let repeats = self.counter.repeats.get(&access).into_iter().flatten();
                let own = (executions(&self.plain, access), repeats.map(|it| it.1).sum::<u64>());
                let borrows = claims.iter().any(|claim| matches!(claim, Claim::Borrowed { .. }));
                implied == self.implied(access)
                    && if borrows { executed > own.0 } else { (executed, redundant) == own }
            }
        };
        let fits_fate = match load.fate {
            _ if implied == 0 => executed == 0,
            Fate::Kept => executed > implied / 2,
            Fate::Hoisted | Fate::Reduced => (1..=implied / 2).contains(&executed),
            Fate::Removed => executed == 0,
        };
        is_counted && fits_fate && redundant <= executed && !load.reason.is_empty()
    }

    /// No execution is lost or charged twice.
    fn totals(&self, cards: &[Card]) -> Result<(), String> {
        let (mut charged, mut run, mut library) = (0, 0, 0);
        for Card { load, subject, claims } in cards {
            let uncharged = |claim: &Claim| if let Claim::Speculated(n) = *claim { n } else { 0 };
            match *subject {
                Subject::Load(access) => {
                    charged += load.executed + claims.iter().map(uncharged).sum::<u64>();
                    run += executions(&self.plain, access);
                }
                Subject::Library(_) => library += load.executed,
            }
        }
        let (build, in_library) = (self.build, self.plain.stats.loads.library);
        match (charged == run, library <= in_library) {
            (false, _) => Err(format!("with {build}, {charged} loads are charged, and {run} ran")),
            (_, false) => Err(format!(
                "with {build}, {library} loads of the library are charged, and {in_library} ran"
            )),
            _ => Ok(()),
        }
    }

    fn holds(&self, claim: &Claim, access: AccessId, load: &Load) -> bool {
        let Load { implied, executed, .. } = *load;
        let (own_level, never) = (self.build.options.level, LoadHistory::default());
        let history = self.witness.loads.get(&access).unwrap_or(&never);
        let peer = |chain| self.build.at(own_level.max(Level::O1), chain);
        let count = |build: Build| self.explainer.evidence(&build).ledger.executed(access);
        let ideal = || self.explainer.ideal_executions(&peer(Chain::Observed), access);
        let met = |other| self.witness.met(other, Actor::Access(access));
        let is_supplier_real = match claim.supplier() {
            Some(Supplier::Other(supplier)) => met(Actor::Access(supplier)),
            _ => true,
        };
        let is_true = match *claim {
            Claim::Unoptimised => executed == implied,
            Claim::NeverReached => history.executions == 0 && executed == 0,
            Claim::Speculated(n) => own_level == Level::O2 && n <= executions(&self.plain, access),
            Claim::Borrowed { from, executions: n } => {
                own_level == Level::O2
                    && self.implied(from) == 0
                    && n <= executions(&self.plain, from)
            }
            Claim::RunsMoreOften => own_level == Level::O2 && executed > implied,

            Claim::Saved(way, extent) => {
                executed < implied
                    && (executed == 0 || extent != Extent::Whole)
                    && self.way_holds(way, extent, load, history)
            }
            Claim::Hoisted { is_invariant } => {
                (1..implied).contains(&executed) && (history.is_invariant || !is_invariant)
            }
            Claim::SavesLittle => executed > implied / 2,
            Claim::NeedsNoAnalysis => count(peer(Chain::NONE)) <= executed,
            Claim::NeedsModRef { without } => {
                count(peer(Chain::modref())) <= executed
                    && executed < without
                    && without == count(peer(Chain::NONE))
            }
            Claim::NeedsAnalysis { ref names, without } => {
                let is_in_chain = |name: &String| match name.parse() {
                    Ok(Chain::Static(one)) => self.build.chain.analyses().includes(one),
                    other => other == Ok(self.build.chain),
                };
                executed < without
                    && without == count(peer(Chain::modref()))
                    && names.iter().all(is_in_chain)
            }
            Claim::BackEndTests(_) => own_level == Level::O2,

            Claim::First | Claim::Conditional(_) | Claim::Missed(_) | Claim::Blocked { .. } => {
                executed > 0
            }
            Claim::Guarded { is_invariant } => {
                executed > 0 && (history.is_invariant || !is_invariant)
            }
            Claim::CallRuns(store) => match (load.touched_same_address, store) {
                (Some(true), store) => store.is_some_and(|store| met(Actor::Access(store))),
                _ => true,
            },
            // That a call's store touched the address is tested where the store is named.
            Claim::Touched { by: Blocker::Call { .. }, did: true } => load.store.is_some(),
            Claim::Touched { by, did } => met(actor(by)) == did,
            Claim::AlsoBlocked { store, .. } => {
                met(Actor::Access(store)) && count(peer(Chain::Observed)) > executed / 2
            }
            Claim::DependsOn { base, .. } => {
                self.explainer.evidence(self.build).ledger.executed(base) > self.implied(base) / 2
            }
            Claim::Repeats { previous, executions } => {
                self.counter.repeats.get(&access).and_then(|it| it.get(&previous))
                    == Some(&executions)
            }

            Claim::Cleared { ref by, most, is_exact } => by.iter().all(|&chain| {
                let count = count(peer(chain));
                most <= executed / 2 && if is_exact { count == most } else { count <= most }
            }),
            Claim::ClearedByIdeal(n) => ideal() == Some(n) && n <= executed / 2,
            Claim::KeptByIdeal => ideal().is_some_and(|count| count > executed / 2),
            Claim::ClearedAtO2(n) => n == count(self.build.at(Level::O2, Chain::default())),
            Claim::InLibrary | Claim::Hottest(_) => false,
        };
        is_supplier_real && is_true
    }

    fn way_holds(&self, way: Way, extent: Extent, load: &Load, history: &LoadHistory) -> bool {
        let (is_at_o2, is_whole) = (self.build.options.level == Level::O2, extent == Extent::Whole);
        match way {
            // At -O2 the earlier access may be in another activation, or not in the source at all.
            Way::Reused(_) => {
                is_at_o2
                    || extent == Extent::OneOfSeveral
                    || history.already_known >= load.implied - load.executed
            }
            Way::Carried(pass) => self.build.options.runs(pass),
            Way::Zero => !is_whole || history.values.iter().all(|&value| value == 0),
            Way::Constant { copies } => !is_whole || history.values.len() <= copies,
            Way::ReusedByBackEnd(_) | Way::InRegisters | Way::PassedAsArgument | Way::Sunk => {
                is_at_o2
            }
            Way::Spared(_) => is_at_o2,
            Way::Unused => true,
        }
    }

    fn holds_of_library(&self, claim: &Claim, load: &Load) -> bool {
        let facts = self.explainer.study.facts();
        let is_real = |&(access, count): &(AccessId, u64)| {
            facts.accesses[access].kind == AccessKind::Library
                && count <= executions(&self.plain, access)
        };
        match claim {
            Claim::InLibrary => {
                load.implied > 0
                    && (load.executed <= load.implied || self.build.options.level == Level::O2)
            }
            Claim::Hottest(loads) => {
                loads.iter().all(is_real)
                    && loads.iter().map(|it| it.1).sum::<u64>() <= load.executed
            }
            _ => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use aliasc_driver::{Sources, Strictness};

    use super::*;

    const PROGRAM: &str = "class A { int x, y;
        static int f(A p, A q, int[] t) {
            int s = 0;
            for (int i = 0; i < 20; i++) { s += t[i / 10]; s += p.x; q.x = i; s += p.y; }
            return s;
        }
        public static void main(String[] a) {
            A p = new A(); p.y = 3; System.out.println(f(p, p, new int[] { 1, 2 }));
        }
    }";

    /// A checker that accepted anything would show nothing, so it is told lies.
    #[test]
    fn a_false_sentence_is_caught() {
        let sources = Sources::in_memory(&[("A.java", PROGRAM)]).unwrap();
        let unit = sources.translate(Strictness::Strict).unwrap();
        let study = Study::new(unit, Default::default(), std::io::empty()).unwrap();
        let build = Build::default().at(Level::O1, Chain::default());
        type Lie = fn(&mut Card);
        let lies: [(&str, Lie); 7] = [
            ("`t[i / 10]`", |card| card.claims[0] = Claim::Guarded { is_invariant: true }),
            ("`t[i / 10]`", |card| card.load.redundant = 0),
            ("`p.y`", |card| card.claims[1] = Claim::NeedsNoAnalysis),
            ("`p.y`", |card| card.load.fate = Fate::Removed),
            ("`p.x`", |card| card.claims[0] = Claim::NeverReached),
            ("`p.x`", |card| match &mut card.claims[1] {
                Claim::Touched { did, .. } => *did = false,
                other => panic!("{other:?}"),
            }),
            ("`p.x`", |card| card.claims[0] = Claim::ClearedAtO2(7)),
        ];
        let test = |explainer: &Explainer| {
            let failures = |cards: &[Card]| check(explainer, &build, cards).unwrap().failures;
            assert_eq!(failures(&explainer.explain(&build)), [""; 0]);
            for (name, lie) in lies {
                let mut cards = explainer.explain(&build);
                lie(cards.iter_mut().find(|card| card.load.name == name).unwrap());
                let found = failures(&cards);
                assert!(found.len() == 1 && found[0].contains(name), "{name}: {found:?}");
            }
        };
        study.with_explainer(&build, [], &(), test).unwrap();
    }
}
