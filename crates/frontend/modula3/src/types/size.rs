//! How values of each type lie in memory.

use aliasc_frontend_common::layout::Layout;
use aliasc_ir::Cell;

use super::{Field, Kind, Range, Type, Types};
use crate::syntax::ast::Precision;

/// Every figure saturates. Those of an open array are of one element.
#[derive(Clone, Copy)]
pub struct Size {
    pub bytes: u64,
    pub alignment: u64,
    /// How much code a copy is: its scalars, records and loops over arrays.
    pub components: u64,
    pub holds_pointers: bool,
    /// What `BITSIZE` gives. Here a packed field takes the bits that it asks for, while in memory
    /// it has a cell of its own, so that no store touches two variables.
    pub bits: u64,
    pub bit_alignment: u64,
}

impl Types {
    pub fn size(&self, ty: Type) -> Size {
        self.nodes[ty].size
    }

    /// The cell that holds a scalar. Records, arrays and sets larger than a word have none.
    pub fn cell(&self, ty: Type) -> Option<Cell> {
        self.cell_of(&self[ty])
    }

    pub fn is_scalar(&self, ty: Type) -> bool {
        self.cell(ty).is_some()
    }

    /// The least `n` that `BITS n FOR ty` may have.
    pub fn fewest_bits(&self, ty: Type) -> u64 {
        match (&self[ty], self.range(ty)) {
            (_, Some(range)) => range.width(),
            (&Kind::Set(element), _) => self.range(element).map_or(0, |all| all.length() as u64),
            (Kind::Record(fields), _) => {
                fields.items.iter().map(|field| self.size(field.ty).bits).sum()
            }
            _ => self.size(self.unpacked(ty)).bits,
        }
    }

    /// How many 64-bit words hold a set of `element`s.
    pub fn set_words(&self, element: Type) -> u64 {
        self.range(element).map_or(0, |range| range.length() as u64).div_ceil(64).max(1)
    }

    /// Places `fields` after those in `layout`, and gives their offsets.
    pub fn place_fields(&self, layout: &mut Layout, fields: &[Field]) -> Vec<u64> {
        let sizes = fields.iter().map(|field| self.size(field.ty));
        sizes.map(|size| layout.place(size.bytes, size.alignment)).collect()
    }

    pub(super) fn measure(&self, kind: &Kind) -> Size {
        if let Some(cell) = self.cell_of(kind) {
            let bytes = cell.bytes().into();
            return Size {
                bits: 8 * bytes,
                bit_alignment: 8 * bytes,
                bytes,
                alignment: bytes,
                components: 1,
                holds_pointers: cell == Cell::Ptr,
            };
        }
        match kind {
            &Kind::Array { index, element } => {
                let length = index.and_then(|index| self.range(index)).map_or(1, Range::length);
                let each = self.size(element);
                Size {
                    bytes: each.bytes.saturating_mul(length as u64),
                    components: each.components + 1,
                    bits: each.bits.saturating_mul(length as u64),
                    ..each
                }
            }
            &Kind::Set(element) => {
                let words = self.set_words(element);
                Size { bytes: words * 8, bits: words * 64, ..self.size(Type::SET_WORD) }
            }
            Kind::Record(fields) => {
                let mut layout = Layout::EMPTY;
                self.place_fields(&mut layout, &fields.items);
                let mut sizes = fields.items.iter().map(|field| self.size(field.ty));
                let mut in_bits = Layout::EMPTY;
                in_bits.place(0, 8);
                sizes.clone().for_each(|size| _ = in_bits.place(size.bits, size.bit_alignment));
                Size {
                    bits: in_bits.bytes(),
                    bit_alignment: in_bits.alignment,
                    bytes: layout.bytes(),
                    alignment: layout.alignment,
                    components: sizes
                        .clone()
                        .fold(1, |sum, size| sum.saturating_add(size.components)),
                    holds_pointers: sizes.any(|size| size.holds_pointers),
                }
            }
            _ => unreachable!("every other type is a scalar"),
        }
    }

    fn cell_of(&self, kind: &Kind) -> Option<Cell> {
        Some(match kind {
            Kind::Array { .. } | Kind::Record(_) => return None,
            &Kind::Set(element) if self.set_words(element) > 1 => return None,
            Kind::Error | Kind::Integer | Kind::Set(_) => Cell::I64,
            Kind::Char => Cell::U8,
            Kind::WideChar => Cell::U16,
            Kind::Enumeration(names) => narrowest_cell(Range::below(names.items.len() as i64)),
            Kind::Subrange { range, .. } => narrowest_cell(*range),
            Kind::Float(Precision::Real) => Cell::F32,
            Kind::Float(_) => Cell::F64,
            _ => Cell::Ptr,
        })
    }
}

fn narrowest_cell(range: Range) -> Cell {
    let cells = [
        (Cell::U8, 0, 0xff),
        (Cell::I8, -0x80, 0x7f),
        (Cell::U16, 0, 0xffff),
        (Cell::I16, -0x8000, 0x7fff),
        (Cell::I32, -0x8000_0000, 0x7fff_ffff),
    ];
    let fitting = cells.into_iter().find(|&(_, first, last)| Range { first, last }.covers(range));
    fitting.map_or(Cell::I64, |(cell, ..)| cell)
}
