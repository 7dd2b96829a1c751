//! The compiler's remarks, gathered by load. Inlining and unrolling make copies, each with its own.

use std::mem::discriminant;

use aliasc_ir::AccessId;
use aliasc_opt::{Fate, Obstacle, Remark};
use rustc_hash::FxHashMap;

use super::ledger::Account;
use crate::trial::{BackEndRemoval, Trial};

/// What became of the copies of each load.
pub(super) struct Remarks<'a> {
    optimiser: FxHashMap<AccessId, Vec<&'a Remark>>,
    back_end: FxHashMap<AccessId, &'a BackEndRemoval>,
}

/// The most telling way in which a copy of a load was saved.
#[derive(Clone, Copy)]
pub(super) struct Gain<'a> {
    pub by: Saver<'a>,
    /// No copy was saved in another way.
    pub is_only_way: bool,
    /// How many copies were saved.
    pub copies: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Saver<'a> {
    Optimiser(&'a Fate),
    BackEnd(&'a BackEndRemoval),
}

impl<'a> Remarks<'a> {
    pub fn of(trial: &'a Trial) -> Self {
        let mut optimiser = FxHashMap::<_, Vec<_>>::default();
        trial.remarks.iter().for_each(|it| optimiser.entry(it.access).or_default().push(it));
        Self { optimiser, back_end: trial.back_end.iter().map(|it| (it.access, it)).collect() }
    }

    fn on(&self, access: AccessId) -> impl Iterator<Item = &'a Remark> {
        self.optimiser.get(&access).into_iter().flatten().copied()
    }

    /// The most telling reason for which a copy is left, among the hot copies if any are known.
    pub fn obstacle(&self, access: AccessId, account: &Account) -> Option<Obstacle> {
        let (hot, mut seen) = (account.hot_copies(), FxHashMap::<_, usize>::default());
        let kept = self.on(access).filter_map(|remark| {
            let Fate::Kept(obstacle) = remark.fate else { return None };
            // These remarks are in the order of the instructions, as the copies' numbers are.
            let count = seen.entry(remark.function).or_default();
            let copy = (remark.function, std::mem::replace(count, *count + 1));
            Some((!hot.contains(&copy), obstacle))
        });
        let rank = |obstacle: Obstacle| match obstacle {
            Obstacle::Blocked { .. } => 0,
            Obstacle::Guarded => 1,
            Obstacle::First => 3,
            _ => 2,
        };
        kept.min_by_key(|&(is_cold, obstacle)| (is_cold, rank(obstacle))).map(|it| it.1)
    }

    /// How a load was saved, given whether it still runs. A remark whose supplier `is_real` is
    /// preferred, since a copy that never runs has remarks too.
    pub fn gain(
        &self,
        access: AccessId,
        is_left: bool,
        is_real: impl Fn(AccessId) -> bool,
    ) -> Option<Gain<'a>> {
        // A load that was moved and then removed is gone because of the removal.
        let is_move = |fate: &Fate| {
            matches!(fate, Fate::Hoisted { .. } | Fate::PartlyRemoved { .. } | Fate::Sunk)
        };
        let fates = self.on(access).map(|remark| &remark.fate);
        let mut gains = Vec::from_iter(
            fates.filter(|fate| !matches!(fate, Fate::Kept(_)) && (is_left || !is_move(fate))),
        );
        // A load that a pass has spared goes with the dead code.
        if gains.iter().any(|fate| matches!(fate, Fate::Spared { .. })) {
            gains.retain(|&fate| *fate != Fate::Unused);
        }
        let rank = |fate: &&Fate| match **fate {
            Fate::Hoisted { .. } => 0,
            Fate::PartlyRemoved { supplier, .. } if is_real(supplier) => 1,
            Fate::Removed { supplier, .. } if supplier != access && is_real(supplier) => 2,
            Fate::Removed { supplier, .. } if supplier == access => 4,
            Fate::Unused => 5,
            _ => 3,
        };
        let back_end = self.back_end.get(&access);
        let (by, is_only_way) = match (gains.iter().copied().min_by_key(rank), back_end) {
            (Some(fate), Some(removal)) if *fate == Fate::Unused => {
                (Saver::BackEnd(removal), false)
            }
            (Some(fate), _) => {
                let is_alike = |other: &&Fate| discriminant(*other) == discriminant(fate);
                // Before its copies went, a partly removed load was reused on the other paths.
                let was_reused_too = !is_move(fate)
                    && !matches!(fate, Fate::Removed { .. })
                    && self.on(access).any(|it| matches!(it.fate, Fate::PartlyRemoved { .. }));
                let is_only_way =
                    back_end.is_none() && !was_reused_too && gains.iter().all(is_alike);
                (Saver::Optimiser(fate), is_only_way)
            }
            (None, removal) => (Saver::BackEnd(removal?), true),
        };
        Some(Gain { by, is_only_way, copies: gains.len() })
    }
}
