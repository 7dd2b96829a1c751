//! Stress mode: finds the unreachable objects very often, and overwrites them at once.
//!
//! These extra collections keep records of their own and give no memory back. The heap reuses it on
//! its usual schedule, so a stale pointer goes on reading [`POISON`], and not the next object.

use super::page::{Page, Role, SlotSet};
use super::{Contents, Exhausted, Heap, Roots, Runs, mark};
use crate::memory::{BASE, Memory, PAGE_BYTES};

/// As a pointer, a word of these is far outside memory. As a number of any width, it is negative.
const POISON: u8 = 0xdb;

/// The bytes that may be scanned before the collections are rationed.
const INITIAL_CREDIT: isize = 16 << 20;
/// How many more may be scanned for each byte allocated, which keeps the total work linear.
const CREDIT_PER_BYTE: isize = 32;
/// What visiting the records of one page counts as, in bytes scanned.
const PAGE_COST: usize = 128;

pub(crate) struct Stress {
    /// Kept from the interpreter, which so hands over every allocation.
    runs: Runs,
    /// The heap's pages, except that one whose objects are all poisoned is free here.
    pages: Vec<Page>,
    /// For each page, the slots that hold an object which is not poisoned yet.
    intact: Vec<SlotSet>,
    /// The pages that have such a slot.
    occupied: Vec<usize>,
    credit: isize,
    collections: u64,
}

impl Stress {
    pub fn new() -> Self {
        Self {
            runs: Runs::new(),
            pages: Vec::new(),
            intact: Vec::new(),
            occupied: Vec::new(),
            credit: INITIAL_CREDIT,
            collections: 0,
        }
    }

    /// Like [`Heap::allocate`].
    pub fn allocate(
        &mut self,
        heap: &mut Heap,
        bytes: u64,
        contents: Contents,
        memory: &mut Memory,
        roots: &Roots<'_>,
    ) -> Result<u64, Exhausted> {
        let at_hand = self
            .runs
            .take(bytes, contents)
            .or_else(|| heap.allocate_within_allowance(bytes, contents, &mut self.runs, memory));
        // Whatever the heap is about to free must leave these records first.
        if self.credit > 0 || at_hand.is_none() {
            self.collect(memory, roots);
        }
        let address = match at_hand {
            Some(address) => address,
            None => heap.allocate(bytes, contents, &mut self.runs, memory, roots)?,
        };
        self.record((address - BASE) as usize - memory.heap_start, heap);
        Ok(address)
    }

    /// Notes the new object at this offset into the heap.
    fn record(&mut self, offset: usize, heap: &Heap) {
        let index = offset / PAGE_BYTES;
        let slot_bytes = heap.pages[index].slot_bytes();
        let pages = index..index + slot_bytes.div_ceil(PAGE_BYTES);
        if self.pages.len() < pages.end {
            self.pages.resize(pages.end, Page::FREE);
            self.intact.resize(pages.end, SlotSet::EMPTY);
        }
        if self.pages[index].role == Role::Free {
            self.pages[pages.clone()].copy_from_slice(&heap.pages[pages]);
            self.occupied.push(index);
        }
        self.intact[index].insert(offset % PAGE_BYTES / slot_bytes);
        self.credit = INITIAL_CREDIT.min(self.credit + CREDIT_PER_BYTE * slot_bytes as isize);
    }

    fn collect(&mut self, memory: &mut Memory, roots: &Roots<'_>) {
        let Self { pages, intact, occupied, .. } = self;
        occupied.iter().for_each(|&index| pages[index].marks = SlotSet::EMPTY);
        let areas = roots.areas(memory);
        let mut cost = 8 * roots.registers.len() + areas.iter().map(|it| it.len()).sum::<usize>();
        mark::mark(pages, memory, roots.registers, areas);

        occupied.retain(|&index| {
            let page = pages[index];
            let (first, slot_bytes) = (memory.heap_start + index * PAGE_BYTES, page.slot_bytes());
            intact[index].keep_only(&page.marks, |slot| {
                memory.bytes[first + slot * slot_bytes..][..slot_bytes].fill(POISON);
            });
            let survivors = intact[index].len();
            let scanned = if page.contents == Contents::Pointers { slot_bytes } else { 8 };
            cost += PAGE_COST + survivors * scanned;
            if survivors == 0 {
                pages[index..index + slot_bytes.div_ceil(PAGE_BYTES)].fill(Page::FREE);
            }
            survivors > 0
        });
        self.charge(cost);
    }

    /// Charges between a half and one and a half times the cost. At a fixed interval, the
    /// collections could fall in step with a loop and always miss one of its allocations.
    fn charge(&mut self, cost: usize) {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        self.collections += 1;
        let sixteenths = 8 + (self.collections.wrapping_mul(GOLDEN_RATIO) >> 60) as usize;
        self.credit -= (cost * sixteenths / 16) as isize;
    }
}
