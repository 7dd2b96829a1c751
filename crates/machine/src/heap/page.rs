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
    /// The slots that the last collection reached. A large object is slot zero.
    pub marks: SlotSet,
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
        Self { role, contents, marks: SlotSet::EMPTY }
    }

    /// The size of each object that starts in this page.
    pub fn slot_bytes(&self) -> usize {
        match self.role {
            Role::Small { slot_bytes, .. } => slot_bytes as usize,
            Role::Large { pages } => pages * PAGE_BYTES,
            Role::Free | Role::Continues { .. } => unreachable!("no object starts in this page"),
        }
    }

    /// The first run of unmarked slots in `from..slots`.
    pub fn gap(&self, from: usize, slots: usize) -> Option<Range<usize>> {
        let start = (from..slots).find(|&slot| !self.marks.contains(slot))?;
        Some(start..(start..slots).find(|&slot| self.marks.contains(slot)).unwrap_or(slots))
    }
}

/// A bit for each slot of a page.
#[derive(Clone, Copy)]
pub(super) struct SlotSet([u64; PAGE_BYTES / 8 / 64]);

impl SlotSet {
    pub const EMPTY: Self = Self([0; _]);

    /// Adds a slot, and says whether it was absent.
    pub fn insert(&mut self, slot: usize) -> bool {
        let is_new = !self.contains(slot);
        self.0[slot / 64] |= 1 << (slot % 64);
        is_new
    }

    fn contains(&self, slot: usize) -> bool {
        self.0[slot / 64] >> (slot % 64) & 1 == 1
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Removes the slots that are not in `kept`, and passes each of them to `removed`.
    pub fn keep_only(&mut self, kept: &Self, mut removed: impl FnMut(usize)) {
        for (index, (word, kept)) in self.0.iter_mut().zip(kept.0).enumerate() {
            let mut others = *word & !kept;
            *word &= kept;
            while others != 0 {
                removed(64 * index + others.trailing_zeros() as usize);
                others &= others - 1;
            }
        }
    }
}
