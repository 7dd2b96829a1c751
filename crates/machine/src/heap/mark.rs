//! Finds the objects that the program can still reach.

use std::ops::Range;

use super::Contents;
use super::page::{Page, Role};
use crate::memory::{BASE, Memory, PAGE_BYTES};

/// Marks all that is reachable from `registers` and from the `areas` of memory. The caller has
/// cleared the marks.
pub(super) fn mark(
    pages: &mut [Page],
    memory: &Memory,
    registers: &[u64],
    areas: Vec<Range<usize>>,
) {
    let mut marker = Marker { pages, heap_start: memory.heap_start, unscanned: areas };
    registers.iter().for_each(|&word| marker.visit(word));
    while let Some(mut area) = marker.unscanned.pop() {
        // A long array is scanned a page at a time, so that the work list stays short.
        if area.len() > PAGE_BYTES {
            marker.unscanned.push(area.start + PAGE_BYTES..area.end);
            area.end = area.start + PAGE_BYTES;
        }
        for &word in memory.bytes[area].as_chunks().0 {
            marker.visit(u64::from_le_bytes(word));
        }
    }
}

struct Marker<'a> {
    pages: &'a mut [Page],
    heap_start: usize,
    unscanned: Vec<Range<usize>>,
}

impl Marker<'_> {
    /// Marks the object that `word` points into, if there is one.
    #[inline(always)]
    fn visit(&mut self, word: u64) {
        let offset = word.wrapping_sub(BASE + self.heap_start as u64);
        if offset >= (self.pages.len() * PAGE_BYTES) as u64 {
            return;
        }
        let mut index = offset as usize / PAGE_BYTES;
        if let Role::Continues { first } = self.pages[index].role {
            index = first;
        }
        let page = &mut self.pages[index];
        let (slot, bytes) = match page.role {
            Role::Small { slot_bytes, reciprocal } => {
                let slot = (offset % PAGE_BYTES as u64 * u64::from(reciprocal)) >> 32;
                if (slot + 1) * u64::from(slot_bytes) > PAGE_BYTES as u64 {
                    return;
                }
                (slot as usize, slot_bytes as usize)
            }
            Role::Large { pages } => (0, pages * PAGE_BYTES),
            Role::Free | Role::Continues { .. } => return,
        };
        if page.marks.insert(slot) && page.contents == Contents::Pointers {
            let start = self.heap_start + index * PAGE_BYTES + slot * bytes;
            self.unscanned.push(start..start + bytes);
        }
    }
}
