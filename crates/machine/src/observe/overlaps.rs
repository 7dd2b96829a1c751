//! Finds the pairs of accesses that touched one byte within one lifetime of it.
//!
//! Each word of memory has a history: the set of accesses that have touched it, and which of its
//! bytes. Words that were used alike share a history, so a word costs four bytes, and pairs are
//! looked for only the first time that a history meets a touch.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::shadow::Shadow;
use super::{Event, Frames, Site};
use crate::layout::Layout;

pub(super) struct Overlaps {
    words: Shadow<History>,
    frames: Frames,
    /// Each sorted. The first is empty.
    histories: Vec<Rc<[Touch]>>,
    known: FxHashMap<Rc<[Touch]>, History>,
    successors: FxHashMap<(History, Touch), History>,
    /// Each instruction's latest use of `successors`: from, the bytes touched, to.
    latest: Vec<(History, u8, History)>,
    pairs: FxHashSet<(u32, u32)>,
}

/// An index into `histories`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct History(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Touch {
    access: u32,
    /// A bit for each byte of the word.
    bytes: u8,
}

impl Overlaps {
    pub fn new(layout: &Layout) -> Self {
        Self {
            words: Shadow::new(),
            frames: Frames::new(),
            histories: vec![Rc::from([])],
            known: FxHashMap::default(),
            successors: FxHashMap::default(),
            latest: vec![Default::default(); layout.code.len()],
            pairs: FxHashSet::default(),
        }
    }

    #[inline(always)]
    pub fn watch(&mut self, &Event { index, address, value }: &Event, site: Site) {
        match site {
            Site::Load { bytes, access: Some(access) }
            | Site::Store { bytes, access: Some(access) } => {
                let [bytes, beyond] = (((1u16 << bytes) - 1) << (address % 8)).to_le_bytes();
                self.touch(index, address & !7, Touch { access, bytes });
                if beyond != 0 {
                    self.touch(index, (address & !7) + 8, Touch { access, bytes: beyond });
                }
            }
            Site::Allocation => self.words.forget(address..address + value),
            Site::StackPointer => self.words.forget(self.frames.pushed(address)),
            _ => {}
        }
    }

    #[inline(always)]
    fn touch(&mut self, index: u32, word: u64, touch: Touch) {
        let before = *self.words.entry(word);
        let (from, bytes, mut after) = self.latest[index as usize];
        if (from, bytes) != (before, touch.bytes) {
            after = match self.successors.get(&(before, touch)) {
                Some(&after) => after,
                None => self.extend(before, touch),
            };
            self.latest[index as usize] = (before, touch.bytes, after);
        }
        if after != before {
            *self.words.entry(word) = after;
        }
    }

    /// Notes the pairs that `touch` makes with a history, and returns the history that follows.
    #[cold]
    fn extend(&mut self, before: History, touch: Touch) -> History {
        let mut touches = self.histories[before.0 as usize].to_vec();
        for earlier in touches.iter().filter(|earlier| earlier.bytes & touch.bytes != 0) {
            let (one, other) = (earlier.access, touch.access);
            self.pairs.insert((one.min(other), one.max(other)));
        }
        match touches.binary_search_by_key(&touch.access, |earlier| earlier.access) {
            Ok(at) => touches[at].bytes |= touch.bytes,
            Err(at) => touches.insert(at, touch),
        }
        let after = *self.known.entry(touches.into()).or_insert_with_key(|touches| {
            self.histories.push(touches.clone());
            History(self.histories.len() as u32 - 1)
        });
        self.successors.insert((before, touch), after);
        after
    }

    pub fn report(self) -> Vec<(u32, u32)> {
        let mut pairs = Vec::from_iter(self.pairs);
        pairs.sort_unstable();
        pairs
    }
}
