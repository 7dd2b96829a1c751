//! Finds the accesses that touched one byte within one lifetime of it.
//!
//! Each word of memory has a history: the set of accesses that have touched it, and which of its
//! bytes. Words that were used alike share a history, so a word costs four bytes. The result is read
//! off the histories when the run ends.

mod histories;

use rustc_hash::{FxHashMap, FxHashSet};

use self::histories::{Histories, History, Touch};
use super::shadow::Shadow;
use super::{Event, Frames, Site};
use crate::layout::Layout;

/// The accesses that touched one byte within one lifetime of it, by their ids.
///
/// This says what [`Outcome::overlaps`](crate::Outcome::overlaps) does. But a thousand accesses of
/// one variable are one set here, and half a million pairs there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct OverlapSets {
    /// Two different accesses met if, and only if, some set has both. Each set is sorted.
    pub sets: Vec<Vec<u32>>,
    /// The accesses that met themselves, by touching a byte twice. Sorted.
    pub repeated: Vec<u32>,
}

impl OverlapSets {
    /// Each pair that met, with the lower id first, sorted.
    pub fn pairs(&self) -> Vec<(u32, u32)> {
        let mut later = FxHashMap::<u32, Vec<&[u32]>>::default();
        for set in &self.sets {
            for (at, &access) in set.iter().enumerate() {
                later.entry(access).or_default().push(&set[at + 1..]);
            }
        }
        let mut pairs = Vec::from_iter(self.repeated.iter().map(|&access| (access, access)));
        for (access, lists) in later {
            let partners = FxHashSet::from_iter(lists.into_iter().flatten().copied());
            pairs.extend(partners.into_iter().map(|partner| (access, partner)));
        }
        pairs.sort_unstable();
        pairs
    }
}

pub(super) struct Overlaps {
    words: Shadow<History>,
    frames: Frames,
    histories: Histories,
    successors: FxHashMap<(History, Touch), History>,
    /// Each instruction's latest use of `successors`: from, the bytes touched, to.
    latest: Vec<(History, u8, History)>,
    repeated: FxHashSet<u32>,
}

impl Overlaps {
    pub fn new(layout: &Layout) -> Self {
        Self {
            words: Shadow::new(),
            frames: Frames::new(),
            histories: Histories::new(),
            successors: FxHashMap::default(),
            latest: vec![Default::default(); layout.code.len()],
            repeated: FxHashSet::default(),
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

    /// Works out the history that follows a touch, the first time that the two meet.
    #[cold]
    fn extend(&mut self, before: History, touch: Touch) -> History {
        let earlier = self.histories.bytes(before, touch.access);
        if earlier & touch.bytes != 0 {
            self.repeated.insert(touch.access);
        }
        let after = match earlier | touch.bytes {
            bytes if bytes == earlier => before,
            bytes => self.histories.with(before, Touch { bytes, ..touch }),
        };
        self.successors.insert((before, touch), after);
        after
    }

    pub fn report(self) -> OverlapSets {
        // A history that grew into another has nothing to add to it.
        let mut longest = FxHashSet::from_iter(self.successors.values().copied());
        for ((before, _), _) in self.successors.iter().filter(|(from, after)| from.0 != **after) {
            longest.remove(before);
        }
        let mut sets = Vec::new();
        for history in longest {
            let mut touches = self.histories.touches(history);
            touches.sort_unstable_by_key(|touch| touch.access);
            for byte in 0..8 {
                let of_byte = touches.iter().filter(|touch| touch.bytes >> byte & 1 != 0);
                let set = Vec::from_iter(of_byte.map(|touch| touch.access));
                if set.len() > 1 && sets.last() != Some(&set) {
                    sets.push(set);
                }
            }
        }
        sets.sort_unstable();
        sets.dedup();
        let mut repeated = Vec::from_iter(self.repeated);
        repeated.sort_unstable();
        OverlapSets { sets, repeated }
    }
}
