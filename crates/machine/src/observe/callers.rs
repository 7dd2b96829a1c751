//! Charges each load of the library to the line of the user's that led to it: that of the innermost
//! call, written by the user, which has not returned.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{CalledLoad, Event, Site};
use crate::isa::Transfer;
use crate::layout::Layout;
use crate::memory::STACK_BYTES;
use crate::{Inst, LoadKind, SourceLine};

pub(super) struct Callers {
    /// What each entry of the layout does here.
    roles: Vec<Role>,
    current: Caller,
    /// What `current` was before each call that has not returned.
    outer: Vec<Caller>,
    /// The runs of executions that a later run from another caller has ended.
    earlier: FxHashMap<(u32, Caller), Tally>,
}

type Caller = Option<SourceLine>;

#[derive(Clone, Copy)]
enum Role {
    /// A load of the library, with its latest caller and its executions in a row from there.
    Load(Caller, Tally),
    /// A call on this line of the user's.
    Call(SourceLine),
    Other,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    executed: u64,
    redundant: u64,
}

impl Tally {
    fn add(&mut self, more: Self) {
        self.executed += more.executed;
        self.redundant += more.redundant;
    }
}

impl Callers {
    pub fn new(layout: &Layout, user_files: &[bool]) -> Self {
        let mut line = None;
        let role = |inst: Inst| match inst {
            Inst::Line(mark) => {
                line = Some(mark).filter(|mark| user_files.get(mark.file as usize) == Some(&true));
                Role::Other
            }
            Inst::Load { kind: LoadKind::Library, .. } => Role::Load(None, Tally::default()),
            _ => inst.transfer().and(line).map_or(Role::Other, Role::Call),
        };
        let roles = layout.code.iter().map(|placed| placed.inst).map(role).collect();
        Self { roles, current: None, outer: Vec::new(), earlier: FxHashMap::default() }
    }

    #[inline(always)]
    pub fn watch(&mut self, &Event { index, .. }: &Event, site: Site, is_redundant: bool) {
        match (site, &mut self.roles[index as usize]) {
            (_, Role::Load(caller, tally)) => {
                if *caller != self.current {
                    self.earlier.entry((index, *caller)).or_default().add(std::mem::take(tally));
                    *caller = self.current;
                }
                tally.add(Tally { executed: 1, redundant: is_redundant.into() });
            }
            (Site::Transfer(Transfer::Return), _) => self.current = self.outer.pop().flatten(),
            (Site::Transfer(transfer), role) => {
                // No more calls than this can all return, for each must keep its return address.
                if transfer == Transfer::Call && self.outer.len() < STACK_BYTES / 8 {
                    self.outer.push(self.current);
                }
                if let Role::Call(line) = *role {
                    self.current = Some(line);
                }
            }
            _ => {}
        }
    }

    pub fn report(self, layout: &Layout) -> Vec<CalledLoad> {
        let latest = (0..).zip(self.roles).filter_map(|(index, role)| match role {
            Role::Load(caller, tally) => Some(((index, caller), tally)),
            _ => None,
        });
        let mut totals = BTreeMap::<_, Tally>::new();
        for ((index, caller), tally) in latest.chain(self.earlier).filter(|it| it.1.executed > 0) {
            if let Some(access) = layout.code[index as usize].inst.access() {
                totals.entry((caller, access)).or_default().add(tally);
            }
        }
        let load = |((caller, access), Tally { executed, redundant })| CalledLoad {
            caller,
            access,
            executed,
            redundant,
        };
        totals.into_iter().map(load).collect()
    }
}
