//! The optimiser's remarks, gathered by load. Inlining and unrolling make copies, each with its own.

use aliasc_ir::AccessId;
use aliasc_opt::{Fate as Remark, Obstacle};
use rustc_hash::FxHashMap;

use crate::study::Trial;

/// What became of the copies of each load.
pub struct Remarks<'a>(FxHashMap<AccessId, Vec<&'a Remark>>);

impl<'a> Remarks<'a> {
    pub fn of(trial: &'a Trial) -> Self {
        let mut by_access = FxHashMap::<_, Vec<_>>::default();
        trial.remarks.iter().for_each(|it| by_access.entry(it.access).or_default().push(&it.fate));
        Self(by_access)
    }

    fn on(&self, access: AccessId) -> impl Iterator<Item = &'a Remark> {
        self.0.get(&access).into_iter().flatten().copied()
    }

    /// The most telling reason for which a copy is left.
    pub fn obstacle(&self, access: AccessId) -> Option<Obstacle> {
        let kept = self.on(access).filter_map(|remark| match remark {
            Remark::Kept(obstacle) => Some(*obstacle),
            _ => None,
        });
        kept.min_by_key(|obstacle| match obstacle {
            Obstacle::Blocked { .. } => 0,
            Obstacle::Guarded => 1,
            Obstacle::First => 3,
            _ => 2,
        })
    }

    /// The most telling way in which a copy was saved, given whether another copy is left.
    pub fn gain(&self, access: AccessId, is_left: bool) -> Option<&'a Remark> {
        let gains = self.on(access).filter(|remark| !matches!(remark, Remark::Kept(_)));
        gains.min_by_key(|remark| match remark {
            Remark::Hoisted { .. } | Remark::PartlyRemoved { .. } => {
                if is_left {
                    0
                } else {
                    3
                }
            }
            Remark::Removed { supplier, .. } => {
                if *supplier == access {
                    2
                } else {
                    1
                }
            }
            Remark::Unused => 4,
            _ => 2,
        })
    }
}
