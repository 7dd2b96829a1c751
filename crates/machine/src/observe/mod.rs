//! The observers. A traced run writes [`Event`]s to a small buffer, and each observer that is
//! switched on reads them in a loop of its own. A plain run writes none.

mod callers;
mod cycles;
mod overlaps;
mod probes;
mod redundancy;
mod shadow;
mod steps;

use crate::isa::Transfer;
use crate::layout::Layout;
use crate::memory::{BASE, STACK_TOP};
use crate::{Host, Inst, Observers, Outcome};
use callers::Callers;
use cycles::Cache;
pub use overlaps::OverlapSets;
use overlaps::Overlaps;
pub use probes::{CalledLoad, Listener, MemoryAccess, Observations, Probes, Step};
use redundancy::LimitStudy;
use shadow::Shadow;
use steps::Relay;

pub(crate) struct Watchers<'a> {
    /// What the events of each entry of the layout mean.
    sites: Vec<Site>,
    cache: Option<Cache>,
    limit_study: Option<LimitStudy>,
    overlaps: Option<Overlaps>,
    /// The forms in which the overlaps are wanted.
    wants_pairs: bool,
    wants_sets: bool,
    callers: Option<Callers>,
    relay: Option<Relay<'a>>,
    /// The access that last wrote each address, kept for a program that verifies its loads.
    last_stores: Option<Shadow<Option<u32>>>,
}

/// The events that must be recorded.
#[derive(Clone, Copy, Default)]
pub(crate) struct Needs {
    pub accesses: bool,
    pub activations: bool,
    pub frames: bool,
}

/// One execution of the entry `index` of the layout.
#[derive(Clone, Copy, Default)]
pub(crate) struct Event {
    pub index: u32,
    /// Of an access or a new object, or else the stack pointer.
    pub address: u64,
    /// What was loaded, or the size of a new object.
    pub value: u64,
}

impl Event {
    /// The index of a load that is no part of the program.
    pub const UNSEEN: u32 = u32::MAX;
}

pub(crate) struct Trace {
    length: usize,
    events: Box<[Event; Self::CAPACITY]>,
}

impl Trace {
    /// The interpreter drains the trace before it can fill.
    pub const CAPACITY: usize = 8192;

    pub fn new() -> Self {
        let events = vec![Event::default(); Self::CAPACITY].try_into();
        Self { length: 0, events: events.unwrap_or_else(|_| unreachable!("the lengths agree")) }
    }

    #[inline(always)]
    pub fn push(&mut self, event: Event) {
        self.events[self.length % Self::CAPACITY] = event;
        self.length += 1;
    }

    /// Takes back the event that was just pushed.
    pub fn retract(&mut self) {
        self.length -= 1;
    }

    pub fn drain(&mut self) -> &[Event] {
        &self.events[..std::mem::take(&mut self.length)]
    }
}

#[derive(Clone, Copy)]
enum Site {
    Load { bytes: u8, access: Option<u32> },
    Store { bytes: u8, access: Option<u32> },
    Allocation,
    Transfer(Transfer),
    StackPointer,
}

impl Site {
    fn of(inst: Inst) -> Self {
        match inst {
            Inst::Load { op, access, .. } => Self::Load { bytes: op.bytes(), access },
            Inst::Store { op, access, .. } => Self::Store { bytes: op.bytes(), access },
            Inst::CallHost(Host::Alloc | Host::AllocPointerFree) => Self::Allocation,
            _ => inst.transfer().map_or(Self::StackPointer, Self::Transfer),
        }
    }
}

/// Pairs each event of the program with its meaning.
fn explained<'a>(
    events: &'a [Event],
    sites: &'a [Site],
) -> impl Iterator<Item = (&'a Event, Site)> {
    events.iter().filter_map(|event| Some((event, *sites.get(event.index as usize)?)))
}

/// Follows the stack pointer, to see frames being pushed.
struct Frames(u64);

impl Frames {
    fn new() -> Self {
        Self(STACK_TOP)
    }

    /// The addresses that are newly in the stack, now that it starts at `pointer`.
    fn pushed(&mut self, pointer: u64) -> std::ops::Range<u64> {
        let pointer = pointer.clamp(BASE, STACK_TOP);
        pointer..std::mem::replace(&mut self.0, pointer)
    }
}

impl<'a> Watchers<'a> {
    pub fn new(layout: &Layout, observers: Observers, probes: Probes<'a>) -> Result<Self, String> {
        let verifies = layout.code.iter().any(|placed| matches!(placed.inst, Inst::Verify { .. }));
        let mut watchers = Self {
            sites: Vec::new(),
            cache: observers.cycles.map(Cache::new).transpose()?,
            limit_study: observers.redundancy.then(|| LimitStudy::new(layout)),
            overlaps: (observers.overlaps || probes.overlap_sets).then(|| Overlaps::new(layout)),
            wants_pairs: observers.overlaps,
            wants_sets: probes.overlap_sets,
            callers: probes.user_files.map(|files| Callers::new(layout, files)),
            relay: probes.listener.map(Relay::new),
            last_stores: verifies.then(Shadow::new),
        };
        let is_probed =
            watchers.callers.is_some() || watchers.relay.is_some() || probes.overlap_sets;
        if verifies || is_probed || observers != Observers::default() {
            watchers.sites = layout.code.iter().map(|placed| Site::of(placed.inst)).collect();
        }
        Ok(watchers)
    }

    pub fn needs(&self) -> Needs {
        Needs {
            accesses: !self.sites.is_empty(),
            activations: self.limit_study.is_some()
                || self.callers.is_some()
                || self.relay.is_some(),
            frames: self.overlaps.is_some() || self.relay.is_some(),
        }
    }

    pub fn watch(&mut self, events: &[Event]) {
        let events = || explained(events, &self.sites);
        if let Some(cache) = &mut self.cache {
            cache.watch(events());
        }
        match (&mut self.limit_study, &mut self.callers) {
            (Some(study), None) => events().for_each(|(event, site)| _ = study.watch(event, site)),
            (study, Some(callers)) => events().for_each(|(event, site)| {
                let is_redundant = study.as_mut().is_some_and(|study| study.watch(event, site));
                callers.watch(event, site, is_redundant);
            }),
            (None, None) => {}
        }
        if let Some(relay) = &mut self.relay {
            relay.watch(events());
        }
        if let Some(overlaps) = &mut self.overlaps {
            events().for_each(|(event, site)| overlaps.watch(event, site));
        }
        if let Some(stores) = &mut self.last_stores {
            for (&Event { address, value, .. }, site) in events() {
                match site {
                    Site::Store { access, .. } => *stores.entry(address) = access,
                    Site::Allocation => stores.forget(address..address + value),
                    _ => {}
                }
            }
        }
    }

    pub fn last_store(&mut self, address: u64) -> Option<u32> {
        *self.last_stores.as_mut()?.existing(address)?
    }

    /// `executions` says how often each entry of the layout ran.
    pub fn report(
        self,
        layout: &Layout,
        executions: &[u64],
        outcome: &mut Outcome,
    ) -> Observations {
        let instructions = outcome.stats.instructions;
        outcome.cycles = self.cache.map(|cache| cache.cycles(layout, executions, instructions));
        outcome.redundancy = self.limit_study.map(|study| study.report(layout));
        let overlaps = self.overlaps.map(Overlaps::report);
        outcome.overlaps = overlaps.as_ref().filter(|_| self.wants_pairs).map(OverlapSets::pairs);
        Observations {
            overlap_sets: overlaps.filter(|_| self.wants_sets).unwrap_or_default(),
            library_loads: self.callers.map(|it| it.report(layout)).unwrap_or_default(),
        }
    }
}
