//! Passes the events of a run on to a listener outside this crate.

use super::{Event, Frames, Listener, MemoryAccess, Site, Step};
use crate::isa::Transfer;

pub(super) struct Relay<'a> {
    listener: Listener<'a>,
    frames: Frames,
    steps: Vec<Step>,
}

impl<'a> Relay<'a> {
    pub fn new(listener: Listener<'a>) -> Self {
        Self { listener, frames: Frames::new(), steps: Vec::new() }
    }

    pub fn watch<'e>(&mut self, events: impl Iterator<Item = (&'e Event, Site)>) {
        self.steps.clear();
        for (&Event { address, value, .. }, site) in events {
            let moved = |access, bytes: u8| MemoryAccess {
                access,
                address,
                value: value & (u64::MAX >> (64 - 8 * bytes)),
            };
            match site {
                Site::Load { bytes, access: Some(access) } => {
                    self.steps.push(Step::Load(moved(access, bytes)));
                }
                Site::Store { bytes, access: Some(access) } => {
                    self.steps.push(Step::Store(moved(access, bytes)));
                }
                Site::Allocation => self.steps.push(Step::Allocate(address..address + value)),
                Site::StackPointer => {
                    let pushed = Some(self.frames.pushed(address)).filter(|it| !it.is_empty());
                    self.steps.extend(pushed.map(Step::Allocate));
                }
                Site::Transfer(Transfer::Call) => self.steps.push(Step::Call),
                Site::Transfer(Transfer::Return) => self.steps.push(Step::Return),
                Site::Transfer(Transfer::TailCall) => self.steps.extend([Step::Return, Step::Call]),
                _ => {}
            }
        }
        (self.listener)(&self.steps);
    }
}
