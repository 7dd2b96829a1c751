//! The memory that only the compiler uses, and the words of it whose values are known.

use aliasc_machine::LoadOp;

use crate::values::Content;

/// A spill, a saved register, an argument on the stack or a pooled constant. The program has no
/// pointer to it, and a callee does not change it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PrivateWord(pub Content);

impl PrivateWord {
    pub fn may_overlap(self, other: Self) -> bool {
        !self.0.is_beside(8, other.0, 8)
    }
}

/// What some loads would give if they ran now.
#[derive(Clone, Default)]
pub struct Remembered(Vec<(PrivateWord, LoadOp, Content)>);

/// An older value is unlikely to be in a register still.
const CAPACITY: usize = 16;

impl Remembered {
    pub fn common<'a>(mut all: impl Iterator<Item = &'a Self>) -> Self {
        let mut common = all.next().cloned().unwrap_or_default();
        all.for_each(|other| common.0.retain(|known| other.0.contains(known)));
        common
    }

    pub fn recall(&self, word: PrivateWord, op: LoadOp) -> Option<Content> {
        self.0.iter().find(|known| (known.0, known.1) == (word, op)).map(|known| known.2)
    }

    pub fn remember(&mut self, word: PrivateWord, op: LoadOp, value: Content) {
        if self.0.len() == CAPACITY {
            self.0.remove(0);
        }
        self.0.push((word, op, value));
    }

    pub fn overwrite(&mut self, word: PrivateWord) {
        self.0.retain(|known| !known.0.may_overlap(word));
    }
}
