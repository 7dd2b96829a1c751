//! The program's memory: one run of bytes that holds the stack, the static data and the heap.
//!
//! The stack is lowest, so its overflow is an access below memory and costs no test of its own.
//! The heap is highest, so it can grow. Pages cost nothing until they are touched.

use std::io;
use std::ops::Range;

use memmap2::MmapMut;

use crate::{DataId, FunctionId, Program, Scalar, Symbol};

/// The address of the first byte. No 32-bit number is mistaken for a pointer up here.
pub(crate) const BASE: u64 = 1 << 40;
pub(crate) const STACK_BYTES: usize = 64 << 20;
pub(crate) const STACK_TOP: u64 = BASE + STACK_BYTES as u64;
/// `stack_is_low` answers yes below this address, which leaves room to build an exception.
pub(crate) const STACK_LOW: u64 = BASE + (256 << 10);
pub(crate) const PAGE_BYTES: usize = 4096;

/// Follows the heap, since the interpreter checks every access as if it were a whole word.
const SLACK_BYTES: usize = 8;
/// A heap beyond this size is worth huge pages, which are slow to clear but quick to use.
#[cfg(target_os = "linux")]
const HUGE_HEAP_BYTES: usize = 5 << 20;
/// What a growing heap leaves of the address space, lest the host's own allocations fail.
const HEADROOM_BYTES: usize = 64 << 20;

pub(crate) struct Memory {
    pub bytes: MmapMut,
    /// The offset at which the heap starts.
    pub heap_start: usize,
    /// The offsets of the static data that may point into the heap.
    pub variables: Vec<Range<usize>>,
    /// The addresses of the constant data, which follows the variables and may not be stored to.
    pub constants: Range<u64>,
    data_offsets: Vec<usize>,
}

impl Memory {
    /// Makes room for the program's data, which stays zero until [`Self::initialise`].
    pub fn new(program: &Program) -> io::Result<Self> {
        let mut data_offsets = vec![0; program.data.len()];
        let mut end = STACK_BYTES;
        let [variables, constants] = [false, true].map(|is_constant| {
            let start = end;
            for (data, offset) in program.data.iter().zip(&mut data_offsets) {
                if data.is_constant == is_constant {
                    *offset = end;
                    end += data.padded_bytes();
                }
            }
            start..end
        });
        let constants = BASE + constants.start as u64..BASE + constants.end as u64;
        let heap_start = end.next_multiple_of(PAGE_BYTES);
        let bytes = MmapMut::map_anon(heap_start + SLACK_BYTES)?;
        Ok(Self { bytes, heap_start, variables: vec![variables], constants, data_offsets })
    }

    pub fn initialise(&mut self, program: &Program, code_address: impl Fn(FunctionId) -> u64) {
        for (data, index) in program.data.iter().zip(0..) {
            for datum in &data.contents {
                let bits = match datum.value {
                    Scalar::Byte(bits) => bits.into(),
                    Scalar::Half(bits) => bits.into(),
                    Scalar::Word(bits) => bits.into(),
                    Scalar::Double(bits) => bits,
                    Scalar::Address(Symbol::Function(function)) => code_address(function),
                    Scalar::Address(Symbol::Data(data)) => self.data_address(data),
                    Scalar::Inside(data, offset) => {
                        self.data_address(data).wrapping_add_signed(offset.into())
                    }
                };
                let at = self.data_offsets[index] + datum.offset as usize;
                let width = datum.value.bytes() as usize;
                self.bytes[at..at + width].copy_from_slice(&bits.to_le_bytes()[..width]);
            }
        }
    }

    pub fn data_address(&self, data: DataId) -> u64 {
        BASE + self.data_offsets[data.0 as usize] as u64
    }

    pub fn heap_bytes(&self) -> usize {
        self.bytes.len() - SLACK_BYTES - self.heap_start
    }

    /// Extends the heap with zeros, if the host can spare them.
    pub fn grow(&mut self, heap_bytes: usize) -> io::Result<()> {
        let length = self.heap_start + heap_bytes + SLACK_BYTES;
        drop(MmapMut::map_anon(length - self.bytes.len() + HEADROOM_BYTES)?);
        self.resize(length)
    }

    /// Moves pages rather than copy them, so that a growing heap is never held twice.
    #[cfg(target_os = "linux")]
    #[allow(unsafe_code)]
    fn resize(&mut self, length: usize) -> io::Result<()> {
        // SAFETY: `remap` is unsafe for a map that would pass the end of its file. This has none.
        unsafe { self.bytes.remap(length, memmap2::RemapOptions::new().may_move(true)) }?;
        if self.heap_bytes() > HUGE_HEAP_BYTES {
            // It is only advice, which a kernel may refuse.
            _ = self.bytes.advise(memmap2::Advice::HugePage);
        }
        Ok(())
    }

    #[cfg(not(target_os = "linux"))]
    fn resize(&mut self, length: usize) -> io::Result<()> {
        let mut larger = MmapMut::map_anon(length)?;
        for (old, new) in self.bytes.chunks(PAGE_BYTES).zip(larger.chunks_mut(PAGE_BYTES)) {
            if old.iter().any(|&byte| byte != 0) {
                new[..old.len()].copy_from_slice(old);
            }
        }
        self.bytes = larger;
        Ok(())
    }
}
