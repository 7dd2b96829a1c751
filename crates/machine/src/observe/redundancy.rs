//! The limit study of Diwan, McKinley and Moss: a load is redundant when the previous load of its
//! address got the same value in the same procedure activation.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::shadow::Shadow;
use super::{Event, Site};
use crate::isa::Transfer;
use crate::layout::Layout;
use crate::memory::STACK_BYTES;
use crate::{Inst, Redundancy, Repeat};

pub(super) struct LimitStudy {
    last_loads: Shadow<LastLoad>,
    /// Activations are numbered from one as they begin.
    activation: u64,
    activations: u64,
    callers: Vec<u64>,
    /// The latest cause of each load's redundancy, and how often in a row that was it.
    streaks: Vec<(Cause, u64)>,
    earlier_streaks: FxHashMap<(u32, Cause), u64>,
}

#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct LastLoad {
    value: u64,
    activation: u64,
    cause: Cause,
}

/// A load's index in the layout, doubled, plus one once its address has been stored to since.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Cause(u32);

impl LimitStudy {
    pub fn new(layout: &Layout) -> Self {
        Self {
            last_loads: Shadow::new(),
            activation: 1,
            activations: 1,
            callers: Vec::new(),
            streaks: vec![Default::default(); layout.code.len()],
            earlier_streaks: FxHashMap::default(),
        }
    }

    /// Returns whether the event is a redundant load.
    #[inline(always)]
    pub fn watch(&mut self, &Event { index, address, value }: &Event, site: Site) -> bool {
        match site {
            Site::Load { .. } => {
                let this = LastLoad { value, activation: self.activation, cause: Cause(2 * index) };
                let last = std::mem::replace(self.last_loads.entry(address), this);
                if (last.value, last.activation) == (value, self.activation) {
                    self.count(index, last.cause);
                    return true;
                }
            }
            Site::Store { .. } => {
                if let Some(last) = self.last_loads.existing(address) {
                    last.cause.0 |= 1;
                }
            }
            Site::Allocation => self.last_loads.forget(address..address + value),
            Site::Transfer(transfer) => self.transfer(transfer),
            // A new frame is read only by new activations, so there is nothing to forget.
            Site::StackPointer => {}
        }
        false
    }

    #[inline(always)]
    fn count(&mut self, index: u32, cause: Cause) {
        let streak = &mut self.streaks[index as usize];
        if streak.0 != cause {
            *self.earlier_streaks.entry((index, streak.0)).or_default() += streak.1;
            *streak = (cause, 0);
        }
        streak.1 += 1;
    }

    fn transfer(&mut self, transfer: Transfer) {
        // No more calls than this can all return, for each must keep its return address.
        if transfer == Transfer::Call && self.callers.len() < STACK_BYTES / 8 {
            self.callers.push(self.activation);
        }
        let caller = if transfer == Transfer::Return { self.callers.pop() } else { None };
        self.activation = caller.unwrap_or_else(|| {
            self.activations += 1;
            self.activations
        });
    }

    pub fn report(self, layout: &Layout) -> Redundancy {
        let latest = (0..).zip(self.streaks).map(|(index, (cause, count))| ((index, cause), count));
        let mut report = Redundancy::default();
        let mut repeats = BTreeMap::new();
        for ((index, Cause(cause)), count) in latest.chain(self.earlier_streaks) {
            if let (Inst::Load { kind, access, .. }, 1..) =
                (layout.code[index as usize].inst, count)
            {
                report.loads[kind] += count;
                let previous = layout.code[cause as usize / 2].inst.access();
                if let Some(access) = access {
                    *repeats.entry((access, previous, cause % 2 == 1)).or_default() += count;
                }
            }
        }
        for ((access, previous, stored_between), count) in repeats {
            report.repeats.push(Repeat { access, previous, stored_between, count });
        }
        report
    }
}
