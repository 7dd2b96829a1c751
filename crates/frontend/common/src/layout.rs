//! Placing fields in an object or a record, and elements in an array.

use aliasc_ir::{Builder, Op, Type, Value};

/// The size and alignment of the fields placed so far, each after the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// Where the last field ends.
    pub end: u64,
    /// The largest alignment of any field.
    pub alignment: u64,
}

impl Layout {
    /// A record without fields.
    pub const EMPTY: Self = Self { end: 0, alignment: 1 };
    /// An object without fields, which has only its header.
    pub const OBJECT: Self = Self { end: 8, alignment: 8 };

    /// Appends a field and returns its offset. Sizes saturate, so an absurd one stays absurd.
    pub fn place(&mut self, bytes: u64, alignment: u64) -> u64 {
        let offset = align(self.end, alignment);
        self.end = offset.saturating_add(bytes);
        self.alignment = self.alignment.max(alignment);
        offset
    }

    /// The size, with the padding that an array of these needs.
    pub fn bytes(self) -> u64 {
        align(self.end, self.alignment)
    }
}

/// The address of the element at `index`, counted from zero, where `first` is that of element zero.
///
/// A constant index that no array has stays an index, behind the check that it will fail, so that
/// no constant offset points below its object.
pub fn element_address(code: &mut Builder, first: Value, index: Value, scale: u32) -> Value {
    let is_possible = |index: i64| index >= 0 && index.checked_mul(scale.into()).is_some();
    if code.function.as_int(index).is_none_or(is_possible) {
        code.index(first, index, scale)
    } else {
        code.emit(Op::Index { base: first, index, scale }, Type::Ptr)
    }
}

fn align(offset: u64, alignment: u64) -> u64 {
    offset.checked_next_multiple_of(alignment).unwrap_or(u64::MAX)
}

#[cfg(test)]
mod tests {
    use super::Layout;

    #[test]
    fn fields_are_aligned_and_the_end_is_padded() {
        let mut layout = Layout::OBJECT;
        let offsets = [1, 4, 2, 8, 1].map(|bytes| layout.place(bytes, bytes));
        assert_eq!(offsets, [8, 12, 16, 24, 32]);
        assert_eq!(layout.bytes(), 40);
    }
}
