//! Sets of small numbers that are mostly near one another.
//!
//! A program has thousands of types, objects and alias groups, and as many sets of them. Dense bit
//! vectors would be quadratic in size, so only the words that are not zero are kept.

use smallvec::SmallVec;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SparseSet {
    /// In order of index.
    words: SmallVec<[Word; 1]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Word {
    index: u32,
    bits: u64,
}

impl Word {
    fn holding(member: u32) -> Self {
        Self { index: member / 64, bits: 1 << (member % 64) }
    }

    fn members(self) -> impl Iterator<Item = u32> {
        ones(self.bits).map(move |bit| self.index * 64 + bit)
    }
}

impl SparseSet {
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// A measure of the cost of an operation on the whole set.
    pub fn words(&self) -> usize {
        self.words.len()
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.bits.count_ones() as usize).sum()
    }

    pub fn contains(&self, member: u32) -> bool {
        let word = Word::holding(member);
        self.bits_at(word.index) & word.bits != 0
    }

    /// Returns whether the member is new.
    pub fn insert(&mut self, member: u32) -> bool {
        self.add_word(Word::holding(member)) != 0
    }

    /// Adds every member of `other`, and returns those that are new.
    pub fn absorb(&mut self, other: &Self) -> Self {
        let added = other.words.iter().map(|&word| Word { bits: self.add_word(word), ..word });
        Self { words: added.filter(|word| word.bits != 0).collect() }
    }

    pub fn union_of<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::from_words(sets.into_iter().flat_map(|set| set.words.iter().copied()).collect())
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.common_words(other).any(|word| word.bits != 0)
    }

    /// Whether the two sets have a common member that is not in `excluded`.
    pub fn intersects_outside(&self, other: &Self, excluded: &Self) -> bool {
        let mut common = self.common_words(other);
        common.any(|word| word.bits != 0 && word.bits & !excluded.bits_at(word.index) != 0)
    }

    /// In increasing order. The cost is that of the smaller set.
    pub fn intersection<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = u32> + 'a {
        self.common_words(other).flat_map(Word::members)
    }

    /// In increasing order.
    pub fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        self.words.iter().copied().flat_map(Word::members)
    }

    fn common_words<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Word> + 'a {
        let is_smaller = self.words.len() <= other.words.len();
        let (small, large) = if is_smaller { (self, other) } else { (other, self) };
        small.words.iter().map(|&word| Word { bits: large.bits_at(word.index) & word.bits, ..word })
    }

    fn bits_at(&self, index: u32) -> u64 {
        let found = self.words.binary_search_by_key(&index, |word| word.index);
        found.map_or(0, |at| self.words[at].bits)
    }

    /// Returns the bits that are new.
    fn add_word(&mut self, word: Word) -> u64 {
        match self.words.binary_search_by_key(&word.index, |word| word.index) {
            Ok(at) => {
                let added = word.bits & !self.words[at].bits;
                self.words[at].bits |= added;
                added
            }
            Err(at) => {
                self.words.insert(at, word);
                word.bits
            }
        }
    }

    fn from_words(mut words: SmallVec<[Word; 1]>) -> Self {
        words.sort_by_key(|word| word.index);
        words.dedup_by(|next, kept| {
            kept.bits |= if next.index == kept.index { next.bits } else { 0 };
            next.index == kept.index
        });
        words.shrink_to_fit();
        Self { words }
    }
}

impl FromIterator<u32> for SparseSet {
    fn from_iter<I: IntoIterator<Item = u32>>(members: I) -> Self {
        Self::from_words(members.into_iter().map(Word::holding).collect())
    }
}

/// The positions of the bits that are set, from the lowest.
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(lowest)
    })
}
