//! The alias query of the machine code, and the memory words whose values are known.

use aliasc_machine::LoadOp;

use super::contents::{Content, Names};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Reference {
    pub address: Content,
    pub bytes: u8,
    /// A spill, a saved register, an argument or a pooled constant. The program has no pointer to
    /// it, and nor has a callee.
    pub is_private: bool,
}

impl Reference {
    pub fn may_overlap(self, other: Self, names: &Names) -> bool {
        if self.is_private != other.is_private {
            return false;
        }
        if self.address.name == other.address.name {
            let distance = other.address.offset.wrapping_sub(self.address.offset);
            return -i64::from(other.bytes) < distance && distance < i64::from(self.bytes);
        }
        let (one, two) = (names.descriptor(self.address), names.descriptor(other.address));
        !one.is_disjoint(self.bytes.into(), two, other.bytes.into())
    }
}

/// What some loads would give if they ran now.
#[derive(Clone, Default)]
pub struct Remembered(Vec<(Reference, LoadOp, Content)>);

/// An older value is unlikely to be in a register still.
const CAPACITY: usize = 16;

impl Remembered {
    pub fn common<'a>(mut all: impl Iterator<Item = &'a Self>) -> Self {
        let mut common = all.next().cloned().unwrap_or_default();
        all.for_each(|other| common.0.retain(|word| other.0.contains(word)));
        common
    }

    pub fn recall(&self, reference: Reference, op: LoadOp) -> Option<Content> {
        self.0.iter().find(|word| (word.0, word.1) == (reference, op)).map(|word| word.2)
    }

    pub fn remember(&mut self, reference: Reference, op: LoadOp, value: Content) {
        if self.0.len() == CAPACITY {
            self.0.remove(0);
        }
        self.0.push((reference, op, value));
    }

    pub fn overwrite(&mut self, reference: Reference, names: &Names) {
        self.0.retain(|word| !word.0.may_overlap(reference, names));
    }

    pub fn keep_only_private(&mut self) {
        self.0.retain(|word| word.0.is_private);
    }
}
