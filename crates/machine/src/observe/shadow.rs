//! A record for each address of the program's memory, at a cost only for those in use.

use std::ops::Range;

use crate::memory::{BASE, PAGE_BYTES};

/// A page's addresses are dealt into eight planes by their last three bits. Most accesses are
/// aligned to four or eight bytes, so most planes are never made.
pub(super) struct Shadow<T> {
    pages: Vec<[Option<Box<Plane<T>>>; 8]>,
}

type Plane<T> = [T; PAGE_BYTES / 8];

/// The page, the plane and the place in it.
#[inline(always)]
fn locate(address: u64) -> (usize, usize, usize) {
    let offset = (address - BASE) as usize;
    (offset / PAGE_BYTES, offset % 8, offset % PAGE_BYTES / 8)
}

impl<T: Copy + Default> Shadow<T> {
    pub fn new() -> Self {
        Self { pages: Vec::new() }
    }

    /// The record of an address in memory, which starts as the default.
    #[inline(always)]
    pub fn entry(&mut self, address: u64) -> &mut T {
        let (page, plane, place) = locate(address);
        if page >= self.pages.len() {
            self.extend(page);
        }
        &mut self.pages[page][plane].get_or_insert_with(Self::new_plane)[place]
    }

    /// Like `entry`, but it may give nothing in place of the default.
    #[inline(always)]
    pub fn existing(&mut self, address: u64) -> Option<&mut T> {
        let (page, plane, place) = locate(address);
        Some(&mut self.pages.get_mut(page)?[plane].as_mut()?[place])
    }

    /// Resets the records of every word that `addresses` reaches into.
    pub fn forget(&mut self, addresses: Range<u64>) {
        let mut address = addresses.start & !7;
        while address < addresses.end {
            let (page, _, first) = locate(address);
            let words =
                ((addresses.end - address).div_ceil(8) as usize).min(PAGE_BYTES / 8 - first);
            let Some(planes) = self.pages.get_mut(page) else { return };
            for plane in planes.iter_mut().flatten() {
                plane[first..first + words].fill(T::default());
            }
            address += 8 * words as u64;
        }
    }

    #[cold]
    fn extend(&mut self, page: usize) {
        self.pages.resize_with(page + 1, Default::default);
    }

    #[cold]
    #[inline(never)]
    fn new_plane() -> Box<Plane<T>> {
        Box::new([T::default(); _])
    }
}
