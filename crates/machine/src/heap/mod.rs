//! The heap, and its conservative, non-moving collector.
//!
//! Any aligned word of the roots or of a reachable object that points into an object keeps it, so
//! optimised code needs no stack maps. A page holds objects of one size, or part of one large
//! object. Allocation bumps a pointer through a run of free slots, and pages are swept only when
//! they are next needed. All the records are outside the program's memory, where no store can
//! reach them.

mod mark;
mod page;
mod stress;

use std::collections::BTreeSet;
use std::ops::Range;

use crate::memory::{BASE, Memory, PAGE_BYTES, STACK_BYTES};
use page::{LARGEST_SMALL, Page, Role, SlotSet};
pub(crate) use stress::Stress;

pub(crate) struct Heap {
    pages: Vec<Page>,
    /// Runs of free pages as (length, first), so that the best fit is a search.
    free: BTreeSet<(usize, usize)>,
    /// The pages from here on have never been used, and so are still zero.
    untouched: usize,
    /// For each class, the pages with free slots, and the slot at which to look next.
    unswept: Vec<Vec<(usize, usize)>>,
    /// How many bytes may be handed out before the next collection.
    allowance: isize,
    max_pages: usize,
}

/// Whether an object may hold pointers into the heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contents {
    Pointers,
    PointerFree,
}

/// What the program holds outside memory.
pub(crate) struct Roots<'a> {
    pub registers: &'a [u64],
    pub stack_pointer: u64,
}

impl Roots<'_> {
    /// The offsets of the static variables, and of the part of the stack that is in use.
    fn areas(&self, memory: &Memory) -> Vec<Range<usize>> {
        let stack_start = self.stack_pointer.saturating_sub(BASE).min(STACK_BYTES as u64) & !7;
        let mut areas = memory.variables.clone();
        areas.push(stack_start as usize..STACK_BYTES);
        areas
    }
}

/// The heap cannot grow past this many bytes.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Exhausted(pub u64);

/// For each class of small object, the addresses of a run of free, zeroed slots. This is all that
/// most allocations need, so the interpreter keeps it at hand.
pub(crate) struct Runs([Range<u64>; CLASSES]);

/// One for each number of words, of either contents.
const CLASSES: usize = 2 * (LARGEST_SMALL / 8 + 1);
const LEAST_ALLOWANCE: usize = 4 << 20;

fn class(slot_bytes: usize, contents: Contents) -> usize {
    slot_bytes / 8 * 2 + contents as usize
}

impl Runs {
    pub fn new() -> Self {
        Self([const { 0..0 }; CLASSES])
    }

    /// Allocates a small object, if there is a run of exactly its size.
    #[inline(always)]
    pub fn take(&mut self, bytes: u64, contents: Contents) -> Option<u64> {
        if bytes > LARGEST_SMALL as u64 {
            return None;
        }
        let slot_bytes = (bytes + 7) & !7;
        let run = self.0.get_mut(class(slot_bytes as usize, contents))?;
        let address = run.start;
        (address < run.end).then(|| {
            run.start += slot_bytes;
            address
        })
    }
}

impl Heap {
    pub fn new(max_bytes: u64) -> Self {
        Self {
            pages: Vec::new(),
            free: BTreeSet::new(),
            untouched: 0,
            unswept: vec![Vec::new(); CLASSES],
            allowance: LEAST_ALLOWANCE as isize,
            max_pages: usize::try_from(max_bytes.min(BASE)).unwrap_or(usize::MAX) / PAGE_BYTES,
        }
    }

    /// The address of a fresh, zeroed object.
    pub fn allocate(
        &mut self,
        bytes: u64,
        contents: Contents,
        runs: &mut Runs,
        memory: &mut Memory,
        roots: &Roots<'_>,
    ) -> Result<u64, Exhausted> {
        if !self.could_hold(bytes) {
            return Err(self.exhausted());
        }
        if let Some(address) = self.allocate_within_allowance(bytes, contents, runs, memory) {
            return Ok(address);
        }
        *runs = Runs::new();
        self.collect(memory, roots);
        self.try_allocate(bytes as usize, contents, runs, memory).ok_or_else(|| self.exhausted())
    }

    /// `None` if it is time to collect.
    fn allocate_within_allowance(
        &mut self,
        bytes: u64,
        contents: Contents,
        runs: &mut Runs,
        memory: &mut Memory,
    ) -> Option<u64> {
        let is_allowed = self.allowance > 0 && self.could_hold(bytes);
        is_allowed.then(|| self.try_allocate(bytes as usize, contents, runs, memory))?
    }

    fn could_hold(&self, bytes: u64) -> bool {
        bytes <= (self.max_pages * PAGE_BYTES) as u64
    }

    fn exhausted(&self) -> Exhausted {
        Exhausted((self.max_pages * PAGE_BYTES) as u64)
    }

    fn try_allocate(
        &mut self,
        bytes: usize,
        contents: Contents,
        runs: &mut Runs,
        memory: &mut Memory,
    ) -> Option<u64> {
        if bytes > LARGEST_SMALL {
            return self.allocate_large(bytes.div_ceil(PAGE_BYTES), contents, memory);
        }
        let slot_bytes = page::slot_bytes(bytes);
        runs.take(slot_bytes as u64, contents).or_else(|| {
            let run = self.next_run(slot_bytes, contents, memory)?;
            self.allowance -= run.len() as isize;
            runs.0[class(slot_bytes, contents)] = BASE + run.start as u64..BASE + run.end as u64;
            runs.take(slot_bytes as u64, contents)
        })
    }

    fn allocate_large(
        &mut self,
        count: usize,
        contents: Contents,
        memory: &mut Memory,
    ) -> Option<u64> {
        let first = self.take_pages(count, memory)?;
        self.pages[first..first + count].fill(Page::new(Role::Continues { first }, contents));
        self.pages[first].role = Role::Large { pages: count };
        self.allowance -= (count * PAGE_BYTES) as isize;
        Some(BASE + (memory.heap_start + first * PAGE_BYTES) as u64)
    }

    /// The offsets of some free slots, zeroed: the next gap in a used page, or else a whole page.
    fn next_run(
        &mut self,
        slot_bytes: usize,
        contents: Contents,
        memory: &mut Memory,
    ) -> Option<Range<usize>> {
        let unswept = &mut self.unswept[class(slot_bytes, contents)];
        while let Some((index, from)) = unswept.pop() {
            if let Some(slots) = self.pages[index].gap(from, PAGE_BYTES / slot_bytes) {
                unswept.push((index, slots.end));
                let start = memory.heap_start + index * PAGE_BYTES;
                let run = start + slots.start * slot_bytes..start + slots.end * slot_bytes;
                memory.bytes[run.clone()].fill(0);
                return Some(run);
            }
        }
        let index = self.take_pages(1, memory)?;
        self.pages[index] = Page::new(Role::small(slot_bytes), contents);
        let start = memory.heap_start + index * PAGE_BYTES;
        Some(start..start + PAGE_BYTES / slot_bytes * slot_bytes)
    }

    /// The first of `count` zeroed pages in a row.
    fn take_pages(&mut self, count: usize, memory: &mut Memory) -> Option<usize> {
        let first = if let Some(&(length, first)) = self.free.range((count, 0)..).next() {
            self.free.remove(&(length, first));
            if length > count {
                self.free.insert((length - count, first + count));
            }
            first
        } else {
            let first = self.pages.len();
            self.reserve(first + count, memory)?;
            self.pages.resize(first + count, Page::FREE);
            first
        };
        let used = first.min(self.untouched)..(first + count).min(self.untouched);
        let offset = |page| memory.heap_start + page * PAGE_BYTES;
        let used = offset(used.start)..offset(used.end);
        memory.bytes[used].fill(0);
        self.untouched = self.untouched.max(first + count);
        Some(first)
    }

    /// Makes memory long enough for this many pages. What the host refuses lowers the limit.
    fn reserve(&mut self, pages: usize, memory: &mut Memory) -> Option<()> {
        let present = memory.heap_bytes() / PAGE_BYTES;
        if pages <= present {
            return Some(());
        } else if pages > self.max_pages {
            return None;
        }
        let generous = (pages + pages / 4).next_multiple_of(LEAST_ALLOWANCE / PAGE_BYTES);
        let generous = generous.min(self.max_pages);
        if self.pages.try_reserve_exact(generous - self.pages.len()).is_err()
            || memory.grow(generous * PAGE_BYTES).is_err()
        {
            self.max_pages = present;
            return None;
        }
        Some(())
    }

    fn collect(&mut self, memory: &Memory, roots: &Roots<'_>) {
        self.pages.iter_mut().for_each(|page| page.marks = SlotSet::EMPTY);
        let areas = roots.areas(memory);
        let root_bytes: usize = areas.iter().map(Range::len).sum();
        mark::mark(&mut self.pages, memory, roots.registers, areas);
        // As much again as was just scanned, which keeps the collector's work linear.
        self.allowance = (self.reclaim() + root_bytes).max(LEAST_ALLOWANCE) as isize;
    }

    /// Frees the pages that hold nothing marked, and returns how many bytes are marked.
    fn reclaim(&mut self) -> usize {
        self.unswept.iter_mut().for_each(Vec::clear);
        let mut live_bytes = 0;
        for index in 0..self.pages.len() {
            let Page { role, contents, .. } = self.pages[index];
            match (role, self.pages[index].marks.len()) {
                (Role::Free | Role::Continues { .. }, _) => {}
                (Role::Large { pages }, 0) => self.pages[index..index + pages].fill(Page::FREE),
                (Role::Large { pages }, _) => live_bytes += pages * PAGE_BYTES,
                (Role::Small { .. }, 0) => self.pages[index] = Page::FREE,
                (Role::Small { slot_bytes, .. }, marked) => {
                    live_bytes += marked * slot_bytes as usize;
                    self.unswept[class(slot_bytes as usize, contents)].push((index, 0));
                }
            }
        }
        self.list_free_pages();
        live_bytes
    }

    fn list_free_pages(&mut self) {
        let is_free = |page: &Page| page.role == Role::Free;
        while self.pages.pop_if(|page| is_free(page)).is_some() {}
        self.free.clear();
        let mut first = 0;
        for run in self.pages.chunk_by(|left, right| is_free(left) == is_free(right)) {
            if is_free(&run[0]) {
                self.free.insert((run.len(), first));
            }
            first += run.len();
        }
    }
}
