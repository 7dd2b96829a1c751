//! Puts a build's remarks and counts together, load by load.

use std::cell::RefCell;

use aliasc_alias::{AliasOptions, Oracle};
use aliasc_driver::Level;
use aliasc_ir::{AccessId, Call, CallId};
use aliasc_machine::Repeat;
use aliasc_opt::{Blocker, Fate as Remark, Obstacle, Pass};
use rustc_hash::FxHashMap;

use super::remarks::Remarks;
use super::sentences;
use super::{Fate, Load};
use crate::study::{Trial, Trials, executions};
use crate::{Chain, Place, Study};

/// Explains builds of one study by comparing them with `others`.
pub(crate) struct Explainer<'a> {
    study: &'a Study,
    others: Vec<(&'a Trial, Remarks<'a>)>,
    loads: Vec<AccessId>,
    calls: FxHashMap<CallId, &'a Call>,
    /// Knows which stores a call can run.
    oracle: Oracle,
    true_writers: RefCell<FxHashMap<(CallId, AccessId), Option<AccessId>>>,
}

impl<'a> Explainer<'a> {
    pub fn new(study: &'a Study, others: &'a Trials) -> Self {
        let module = &study.unit.module;
        let calls =
            module.functions.values().flat_map(|f| f.calls().map(|(_, call)| (call.id, call)));
        Self {
            study,
            others: others.0.iter().map(|trial| (trial, Remarks::of(trial))).collect(),
            loads: study.source_loads(),
            calls: calls.collect(),
            oracle: aliasc_driver::on_workers(|| Oracle::new(module, &AliasOptions::default())),
            true_writers: RefCell::default(),
        }
    }

    /// One explanation for each of [`Study::source_loads`].
    pub fn explain(&self, trial: &Trial) -> Vec<Load> {
        let remarks = Remarks::of(trial);
        let explain_one = |&access: &AccessId| {
            let mut load = self.counts(trial, access);
            self.tell(&mut load, trial, &remarks, access);
            load
        };
        let mut loads = Vec::from_iter(self.loads.iter().map(explain_one));
        for (index, &access) in self.loads.iter().enumerate() {
            if loads[index].fate == Fate::Kept && remarks.obstacle(access) == Some(Obstacle::First)
            {
                let repetition = || self.repetition(&loads[index], trial, access);
                let note = dependence(&loads, index).or_else(repetition);
                loads[index].notes.extend(note);
            }
            self.compare(&mut loads[index], trial, access);
        }
        loads
    }

    /// How a load that no earlier access is known to supply came to be redundant all the same.
    fn repetition(&self, load: &Load, trial: &Trial, access: AccessId) -> Option<String> {
        let commonest = repeats(trial, access).iter().max_by_key(|repeat| repeat.count)?;
        let other = Some(AccessId::from_u32(commonest.previous?)).filter(|&other| other != access);
        let other = other.map(|other| self.mention(load, other));
        Some(sentences::repetition(commonest.count, other.as_deref()))
    }

    fn place(&self, access: AccessId) -> Place {
        Place::new(&self.study.unit.sources, self.study.facts().accesses[access].span)
    }

    fn counts(&self, trial: &Trial, access: AccessId) -> Load {
        let (facts, place) = (self.study.facts(), self.place(access));
        Load {
            name: sentences::name(facts, access, &place.text),
            kind: facts.accesses[access].kind.to_string(),
            place,
            implied: executions(&self.study.profile.outcome, access),
            executed: executions(&trial.outcome, access),
            redundant: repeats(trial, access).iter().map(|repeat| repeat.count).sum(),
            fate: Fate::Kept,
            reason: String::new(),
            notes: Vec::new(),
            supplier: None,
            allowed_by: Vec::new(),
            blocker: None,
            store: None,
            touched_same_address: None,
            cleared_by: Vec::new(),
        }
    }

    /// Leads with what happened to most of the load's executions.
    fn tell(&self, load: &mut Load, trial: &Trial, remarks: &Remarks, access: AccessId) {
        if trial.build.options.level == Level::O0 {
            load.reason = "At -O0, every load that the source implies is executed.".into();
            return;
        }
        let is_gone = load.executed == 0 && load.implied > 0;
        let obstacle = remarks.obstacle(access);
        let gain = remarks.gain(access, obstacle.is_some() && !is_gone);
        let is_mostly_left = load.executed > load.implied / 2;
        let mut sentences = Vec::new();
        match (gain, obstacle.filter(|_| !is_gone)) {
            (gain, None) => {
                load.fate = Fate::Removed;
                let untold = sentences::untold_removal(obstacle.is_some(), load.implied);
                sentences
                    .push(gain.map_or(untold.into(), |gain| self.gain(load, trial, gain, access)));
            }
            (Some(gain), Some(obstacle)) if !is_mostly_left => {
                let is_hoisted = matches!(gain, Remark::Hoisted { .. });
                load.fate = if is_hoisted { Fate::Hoisted } else { Fate::Reduced };
                sentences.push(self.gain(load, trial, gain, access));
                if obstacle != Obstacle::First {
                    let left = self.obstacle(load, trial, obstacle, access);
                    sentences.push(format!("As for the executions that are left: {}", left[0]));
                    sentences.extend(left.into_iter().skip(1));
                }
            }
            (_, Some(obstacle)) => {
                if !is_mostly_left && load.implied > 0 {
                    load.fate = Fate::Reduced;
                }
                sentences = self.obstacle(load, trial, obstacle, access);
            }
        }
        load.reason = sentences.remove(0);
        load.notes = sentences;
    }

    fn gain(&self, load: &mut Load, trial: &Trial, gain: &Remark, access: AccessId) -> String {
        use Remark::{Fresh, Hoisted, PartlyRemoved, Removed};
        let mut source = String::new();
        if let Removed { supplier, .. } | PartlyRemoved { supplier, .. } = *gain {
            source = self.mention_supplier(load, trial, supplier, access);
            load.supplier = Some(self.place(supplier));
        }
        let what = sentences::gain(gain, &source);
        let (Removed { allowed_by, .. }
        | PartlyRemoved { allowed_by, .. }
        | Hoisted { allowed_by }
        | Fresh { allowed_by }) = gain
        else {
            return what;
        };
        let analyses = allowed_by.iter().filter(|&&it| it != aliasc_alias::Reason::Immutable);
        load.allowed_by = analyses.map(ToString::to_string).collect();
        let is_immutable = self.study.facts().accesses[access].location.is_immutable();
        format!("{what} {}", sentences::credit(&load.allowed_by, is_immutable))
    }

    /// Names another access, as seen from the load.
    fn mention(&self, load: &Load, other: AccessId) -> String {
        sentences::access(self.study.facts(), other, &self.place(other), &load.place)
    }

    fn mention_supplier(
        &self,
        load: &Load,
        trial: &Trial,
        supplier: AccessId,
        access: AccessId,
    ) -> String {
        if supplier != access {
            self.mention(load, supplier)
        } else if trial.build.options.runs(Pass::Inline) {
            // Two inlined copies of a load follow each other with no loop around them.
            "its own previous execution".into()
        } else {
            "the previous iteration".into()
        }
    }

    fn obstacle(
        &self,
        load: &mut Load,
        trial: &Trial,
        obstacle: Obstacle,
        access: AccessId,
    ) -> Vec<String> {
        let mut source = String::new();
        if let Obstacle::Blocked { supplier, .. }
        | Obstacle::Conditional { supplier }
        | Obstacle::Missed { supplier } = obstacle
        {
            source = self.mention_supplier(load, trial, supplier, access);
            load.supplier.get_or_insert_with(|| self.place(supplier));
        }
        let Obstacle::Blocked { supplier, by } = obstacle else {
            return vec![sentences::obstacle(obstacle, &source)];
        };
        let writer = self.true_writer(by, access);
        load.touched_same_address = Some(writer.is_some());
        load.blocker = Some(self.blocker_place(by));
        if by == Blocker::Store(supplier) {
            return sentences::blocked_by_supplier(&source);
        }
        let blocker = self.mention_blocker(load, by);
        let mut sentences = vec![format!(
            "It cannot take its value from {source}: {blocker} may write it in between."
        )];
        if let Blocker::Call { store, .. } = by {
            let store = writer.or(store);
            load.store = store.map(|store| self.place(store));
            sentences.push(match store {
                Some(store) => format!("That call can run {}.", self.mention(load, store)),
                None => sentences::opaque_call(trial.build.chain).into(),
            });
        }
        sentences.push(sentences::verdict(by, writer.is_some()).into());
        if writer.is_none() {
            sentences.extend(self.next_obstacle(load, trial, access));
        }
        sentences
    }

    fn blocker_place(&self, blocker: Blocker) -> Place {
        match blocker {
            Blocker::Store(store) => self.place(store),
            Blocker::Call { call, .. } => {
                Place::new(&self.study.unit.sources, self.study.facts().calls[call].span)
            }
        }
    }

    fn mention_blocker(&self, load: &Load, blocker: Blocker) -> String {
        match blocker {
            Blocker::Store(store) => self.mention(load, store),
            Blocker::Call { .. } => sentences::call(&self.blocker_place(blocker), &load.place),
        }
    }

    /// A store of the blocker's that wrote an address which the load read, in the profiling run.
    fn true_writer(&self, blocker: Blocker, access: AccessId) -> Option<AccessId> {
        let met = |&store: &AccessId| self.study.observed.met(store, access);
        match blocker {
            Blocker::Store(store) => Some(store).filter(met),
            Blocker::Call { call, .. } => {
                let stores = || Some(self.oracle.blocking_stores(self.calls.get(&call)?, access));
                let find = || stores()?.into_iter().find(met);
                *self.true_writers.borrow_mut().entry((call, access)).or_insert_with(find)
            }
        }
    }

    /// What would still keep the load if a blocker that never wrote its location were cleared.
    fn next_obstacle(&self, load: &Load, trial: &Trial, access: AccessId) -> Option<String> {
        let perfect = trial.build.with(Chain::Observed);
        let (perfect, remarks) = self.others.iter().find(|other| other.0.build == perfect)?;
        if executions(&perfect.outcome, access) <= load.executed / 2 {
            return None;
        }
        let why = match remarks.obstacle(access)? {
            Obstacle::Blocked { by, .. } if self.true_writer(by, access).is_some() => {
                sentences::true_blocker(by, &self.mention_blocker(load, by))
            }
            Obstacle::Guarded => "it is not certain to run in every iteration".into(),
            Obstacle::Conditional { .. } => "only some paths to it have the value".into(),
            _ => return None,
        };
        Some(format!("Even a perfect analysis keeps it, because {why}."))
    }

    /// Says what the other analyses, and `-O2`, make of a load that still runs.
    fn compare(&self, load: &mut Load, trial: &Trial, access: AccessId) {
        let (level, executed) = (trial.build.options.level.max(Level::O1), load.executed);
        let count = |other: &Trial| executions(&other.outcome, access);
        let others = self.others.iter().map(|other| other.0);
        let better = others.filter(|other| executed > 0 && count(other) <= executed / 2);
        let (peers, higher): (Vec<_>, Vec<_>) =
            better.partition(|other| other.build == trial.build.at(level, other.build.chain));
        load.cleared_by = peers.iter().map(|other| other.build.chain.to_string()).collect();
        if let Some(most) = peers.iter().map(|other| count(other)).max() {
            let is_exact = peers.iter().all(|other| count(other) == most);
            load.notes.push(sentences::cleared(&load.cleared_by, level, most, is_exact));
        } else if load.blocker.is_some() && executed > 0 {
            load.notes.push(format!("No other analysis would clear it at -{level}."));
        }
        let best = trial.build.at(Level::O2, Chain::default());
        if let Some(best) = higher.into_iter().find(|other| other.build == best && executed > 1) {
            load.notes
                .push(format!("With -O2 all, it would {}.", sentences::run(count(best), true)));
        }
    }
}

/// The redundant executions of one load.
fn repeats(trial: &Trial, access: AccessId) -> &[Repeat] {
    let all = trial.outcome.redundancy.as_ref().map_or(&[][..], |all| &all.repeats);
    let rest = &all[all.partition_point(|repeat| repeat.access < access.as_u32())..];
    &rest[..rest.partition_point(|repeat| repeat.access == access.as_u32())]
}

/// Names a blocked load inside the access path of `loads[index]`. They are in the order of the
/// source, so it is close by.
fn dependence(loads: &[Load], index: usize) -> Option<String> {
    const REACH: usize = 8;
    let (load, path) = (&loads[index], loads[index].place.span);
    let is_inside = |base: &&Load| {
        let span = base.place.span;
        let is_implied = ["length", "header"].contains(&&*load.kind);
        let is_within = span.file == path.file && path.start <= span.start && span.end <= path.end;
        is_within && (span != path || is_implied) && base.fate == Fate::Kept
    };
    let nearby = loads.iter().take(index + REACH).skip(index.saturating_sub(REACH));
    nearby
        .filter(is_inside)
        .find_map(|base| Some(sentences::dependence(base, base.blocker.as_ref()?)))
}
