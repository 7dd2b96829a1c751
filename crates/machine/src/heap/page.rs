//! What the collector knows of one page.

use std::ops::Range;

use super::Contents;
use crate::memory::PAGE_BYTES;

/// A larger object has pages to itself.
pub(super) const LARGEST_SMALL: usize = PAGE_BYTES / 2;

#[derive(Clone, Copy)]
pub(super) struct Page {
    pub role: Role,
    pub contents: Contents,
    /// A bit for each slot that the last collection reached. A large object is slot zero.
    marks: [u64; PAGE_BYTES / 8 / 64],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Free,
    /// `reciprocal` is 2³² ÷ `slot_bytes`, rounded up, which spares the marker a division.
    Small {
        slot_bytes: u32,
        reciprocal: u32,
    },
    /// The first page of a large object.
    Large {
        pages: usize,
    },
    Continues {
        first: usize,
    },
}

impl Role {
    pub fn small(slot_bytes: usize) -> Self {
        let slot_bytes = slot_bytes as u32;
        Self::Small { slot_bytes, reciprocal: u32::MAX / slot_bytes + 1 }
    }
}

/// The slot for a small object: its own number of words up to 256 bytes, and beyond that the
/// largest slot of which as many fit in a page.
pub(super) fn slot_bytes(bytes: usize) -> usize {
    let exact = bytes.max(1).next_multiple_of(8);
    if exact <= 256 { exact } else { (PAGE_BYTES / (PAGE_BYTES / exact)) & !7 }
}

impl Page {
    pub const FREE: Self = Self::new(Role::Free, Contents::PointerFree);

    pub const fn new(role: Role, contents: Contents) -> Self {
        Self { role, contents, marks: [0; _] }
    }

    pub fn clear_marks(&mut self) {
        self.marks = [0; _];
    }

    /// Marks a slot, and says whether that is news.
    pub fn mark(&mut self, slot: usize) -> bool {
        let is_new = !self.is_marked(slot);
        self.marks[slot / 64] |= 1 << (slot % 64);
        is_new
    }

    fn is_marked(&self, slot: usize) -> bool {
        self.marks[slot / 64] >> (slot % 64) & 1 == 1
    }

    pub fn marked(&self) -> usize {
        self.marks.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The first run of unmarked slots in `from..slots`.
    pub fn gap(&self, from: usize, slots: usize) -> Option<Range<usize>> {
        let start = (from..slots).find(|&slot| !self.is_marked(slot))?;
        Some(start..(start..slots).find(|&slot| self.is_marked(slot)).unwrap_or(slots))
    }
}
