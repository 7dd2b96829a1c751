//! A run's counts, charged to the user's source.
//!
//! The machine counts a load under the id that it has in the code. That is not always where a reader
//! would look: a load of the library belongs to the user's line that led to it, and a load that was
//! moved from a line that never runs belongs to the load that uses its value.

use std::collections::BTreeMap;

use aliasc_ir::{AccessId, AccessKind, FuncId};
use aliasc_machine::SourceLine;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Study;
use crate::copies::LoadCopy;
use crate::trial::Trial;

#[derive(Default)]
pub(super) struct Ledger {
    accounts: FxHashMap<AccessId, Account>,
    /// The library's loads behind each line of the user's, if the run followed the calls.
    pub library: BTreeMap<SourceLine, BTreeMap<AccessId, Tally>>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub executed: u64,
    pub redundant: u64,
}

/// What is charged to one load of the user's.
#[derive(Clone, Default)]
pub(super) struct Account {
    pub tally: Tally,
    /// Its redundant executions, by the load that had read the value before.
    pub repeats: BTreeMap<AccessId, u64>,
    /// The executions that are really those of a load which never runs at `-O0`, by that load.
    pub borrowed: BTreeMap<AccessId, u64>,
    /// The executions of its own copies, if it never runs at `-O0` and nothing that does uses them.
    pub uncharged: u64,
    /// The executions of each copy that ran, if the copies were numbered.
    copies: FxHashMap<CopyNumber, u64>,
}

/// A copy of a load: the function that holds it, and its number among the copies there.
pub(super) type CopyNumber = (FuncId, usize);

impl Account {
    /// The copies that ran at least half as often as any other did.
    pub fn hot_copies(&self) -> FxHashSet<CopyNumber> {
        let most = self.copies.values().max().copied().unwrap_or(0);
        self.copies.iter().filter(|it| 2 * it.1 >= most).map(|(&copy, _)| copy).collect()
    }
}

impl Tally {
    fn add(&mut self, more: Self) {
        self.executed += more.executed;
        self.redundant += more.redundant;
    }

    pub fn sum<'a>(tallies: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut sum = Self::default();
        tallies.into_iter().for_each(|&tally| sum.add(tally));
        sum
    }
}

impl Ledger {
    pub fn new(study: &Study, trial: &Trial) -> Self {
        let (mut ledger, outcome) = (Self::default(), trial.outcome());
        let repeats = outcome.redundancy.as_ref().map_or(&[][..], |all| &all.repeats);
        let repeats = repeats.chunk_by(|a, b| a.access == b.access);
        let repeats = FxHashMap::from_iter(repeats.map(|chunk| (chunk[0].access, chunk)));
        let mut copies_seen = FxHashMap::<_, usize>::default();
        for (id, &executed) in (0..).zip(&outcome.executions) {
            let (access, copy) = (trial.source_access(id), trial.copy(id));
            let position = copy.map(|copy| {
                let seen = copies_seen.entry((copy.function, access)).or_default();
                (copy.function, std::mem::replace(seen, *seen + 1))
            });
            if executed == 0 {
                continue;
            }
            let repeats = repeats.get(&id).copied().unwrap_or_default();
            let tally = Tally { executed, redundant: repeats.iter().map(|it| it.count).sum() };
            if study.facts().accesses[access].kind == AccessKind::Library {
                if let Some(line) = copy.and_then(|copy| copy.caller) {
                    ledger.charge_library(line, access, tally);
                }
            } else if study.implied(access) == 0 {
                ledger.charge_moved(study, access, copy, tally);
            } else {
                let account = ledger.accounts.entry(access).or_default();
                account.tally.add(tally);
                account.copies.extend(position.map(|position| (position, executed)));
                for (previous, count) in
                    repeats.iter().filter_map(|it| Some((it.previous?, it.count)))
                {
                    *account.repeats.entry(trial.source_access(previous)).or_default() += count;
                }
            }
        }
        for load in &trial.run.observations.library_loads {
            // A load that was inlined into the user's code has been charged already.
            if let (Some(line), None) =
                (load.caller, trial.copy(load.access).and_then(|it| it.caller))
            {
                let tally = Tally { executed: load.executed, redundant: load.redundant };
                ledger.charge_library(line, trial.source_access(load.access), tally);
            }
        }
        ledger
    }

    fn charge_library(&mut self, line: SourceLine, access: AccessId, tally: Tally) {
        self.library.entry(line).or_default().entry(access).or_default().add(tally);
    }

    /// Charges the executions of a load that never runs at `-O0` to the hottest load that it serves.
    fn charge_moved(
        &mut self,
        study: &Study,
        access: AccessId,
        copy: Option<&LoadCopy>,
        tally: Tally,
    ) {
        let is_users =
            |&served: &AccessId| study.facts().accesses[served].kind != AccessKind::Library;
        let served = copy.into_iter().flat_map(|copy| &copy.serves).copied().filter(is_users);
        match served.max_by_key(|&it| study.implied(it)).filter(|&it| study.implied(it) > 0) {
            Some(user) => {
                let account = self.accounts.entry(user).or_default();
                account.tally.add(tally);
                *account.borrowed.entry(access).or_default() += tally.executed;
            }
            None => self.accounts.entry(access).or_default().uncharged += tally.executed,
        }
    }

    pub fn account(&self, access: AccessId) -> Option<&Account> {
        self.accounts.get(&access)
    }

    pub fn executed(&self, access: AccessId) -> u64 {
        self.account(access).map_or(0, |account| account.tally.executed)
    }
}
