//! The handlers' view of memory, which checks an access with one comparison.
//!
//! A slice takes two comparisons, and twice the instructions for a load.

#![allow(unsafe_code)]

use std::marker::PhantomData;

use crate::memory::BASE;

/// Like a slice of cells, it may be copied and written through.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    start: *mut u8,
    /// At least eight bytes of the borrowed slice follow any offset below this.
    limit: u64,
    memory: PhantomData<&'a mut [u8]>,
}

impl<'a> Window<'a> {
    pub fn new(memory: &'a mut [u8]) -> Self {
        let limit = memory.len().saturating_sub(8) as u64;
        Self { start: memory.as_mut_ptr(), limit, memory: PhantomData }
    }

    #[inline(always)]
    fn cell<const N: usize>(self, address: u64) -> Option<*mut [u8; N]> {
        const { assert!(N <= 8) };
        let offset = address.wrapping_sub(BASE);
        (offset < self.limit).then(|| self.start.wrapping_add(offset as usize).cast())
    }

    /// `N` bytes, extended with zeros.
    #[inline(always)]
    pub fn load<const N: usize>(self, address: u64) -> Option<u64> {
        let mut bytes = [0; 8];
        // SAFETY: the cell is inside the slice, which we borrow exclusively, and needs no alignment.
        *bytes.first_chunk_mut()? = unsafe { self.cell::<N>(address)?.read() };
        Some(u64::from_le_bytes(bytes))
    }

    #[inline(always)]
    pub fn store<const N: usize>(self, address: u64, value: u64) -> Option<()> {
        let (cell, bytes) = (self.cell::<N>(address)?, *value.to_le_bytes().first_chunk()?);
        // SAFETY: as for a load.
        unsafe { cell.write(bytes) };
        Some(())
    }
}
