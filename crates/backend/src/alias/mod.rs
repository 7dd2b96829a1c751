//! Alias analysis of the machine code, while it is still on virtual registers.
//!
//! It answers one question, whether two of the program's accesses may overlap, by the tests that
//! [`MachineAlias`] allows. Spills do not exist yet, and no pointer of the program's reaches one.
//!
//! # Soundness
//!
//! `offsets` and `modk` compare two addresses by way of a base that they have in common, so both
//! must have seen the same execution of it. Each client says why that holds for its questions.
//!
//! `types` trusts an access's class only if the instruction runs exactly when that access does
//! ([`aliasc_ir::Provenance::Exact`]). Then its class is true of the address itself, so it also
//! covers a later load of that address which the instruction comes to supply.

mod congruence;
mod descriptors;
mod numbering;

use aliasc_alias::{Descriptor, Modulus};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use self::descriptors::Descriptors;
use self::numbering::Numbering;
use crate::code::MemoryId;
use crate::flow::Flow;
use crate::values::{Content, Definition, Name};
use crate::vcode::{AliasClass, VCode};
use crate::{Annotations, BackendSettings, DescribedAddress, MachineAlias, Queries};

pub struct AliasAnalysis {
    tests: MachineAlias,
    k: Modulus,
    numbering: Numbering,
    references: SecondaryMap<MemoryId, Option<Reference>>,
    /// The two descriptors of each address, with the residues of all the bytes that are accessed.
    footprints: SecondaryMap<MemoryId, [Descriptor<Name>; 2]>,
}

/// The memory that one load or store touches.
#[derive(Clone, Copy)]
struct Reference {
    address: Content,
    bytes: u8,
    class: AliasClass,
}

impl AliasAnalysis {
    pub fn new(vcode: &VCode, flow: &Flow, settings: &BackendSettings) -> Self {
        let (tests, k) = (settings.machine_alias, settings.options.mod_k);
        let mut numbering = Numbering::new(vcode, flow);
        let mut references = SecondaryMap::with_capacity(vcode.memory.len());
        for &(id, address) in &numbering.addresses {
            let (bytes, class) = (vcode.memory[id].bytes, vcode.memory[id].class);
            references[id] = Some(Reference { address, bytes, class });
        }
        let mut footprints = SecondaryMap::with_default([Descriptor::anything(k); 2]);
        if tests.includes(MachineAlias::MOD_K) {
            let descriptors = Descriptors::new(&mut numbering, k);
            for &(id, address) in &numbering.addresses {
                let bytes = vcode.memory[id].bytes.into();
                footprints[id] = [descriptors.of(address), descriptors.nearest(address)]
                    .map(|it| Descriptor { residues: it.residues.widened(bytes), ..it });
            }
        }
        Self { tests, k, numbering, references, footprints }
    }

    pub fn address(&self, access: MemoryId) -> Content {
        self.reference(access).address
    }

    /// The simplest test that shows two accesses to share no byte, or `None` if they may. Only the
    /// `usable` tests are tried.
    pub fn separate(
        &self,
        [first, second]: [MemoryId; 2],
        usable: MachineAlias,
        queries: &mut Queries,
    ) -> Option<MachineAlias> {
        let (one, other) = (self.reference(first), self.reference(second));
        let test =
            self.tests.tests().filter(|&test| usable.includes(test)).find(|&test| match test {
                MachineAlias::OFFSETS => self.have_different_offsets(one, other),
                MachineAlias::TYPES => one.class.excludes(other.class),
                _ => self.have_disjoint_descriptors(first, second),
            });
        queries.asked += 1;
        queries.answered_no += u64::from(test.is_some());
        test
    }

    /// Two variables in the frame are at different offsets from the stack pointer.
    fn have_different_offsets(&self, first: &Reference, second: &Reference) -> bool {
        let names = [first.address.name, second.address.name];
        let is_in_frame =
            |name: Name| matches!(self.numbering.names.definitions[name], Definition::Frame(_));
        first.address.is_beside(first.bytes, second.address, second.bytes)
            || names[0] != names[1] && names.into_iter().all(is_in_frame)
    }

    /// Section 5 of the paper.
    fn have_disjoint_descriptors(&self, first: MemoryId, second: MemoryId) -> bool {
        (self.footprints[first].iter().zip(&self.footprints[second]))
            .any(|(one, other)| one.base == other.base && !one.residues.intersects(other.residues))
    }

    fn reference(&self, access: MemoryId) -> &Reference {
        self.references[access].as_ref().expect("only an access in the code is asked about")
    }

    /// Describes the accesses at these positions of the finished code.
    pub fn annotate(mut self, accesses: impl Iterator<Item = (usize, MemoryId)>) -> Annotations {
        let mut annotations = Annotations::default();
        let descriptors = Descriptors::new(&mut self.numbering, self.k);
        let mut numbers = FxHashMap::default();
        let mut number = |name: Name| {
            *numbers.entry(name).or_insert_with(|| {
                annotations.bases.push(self.numbering.origin(name));
                annotations.bases.len() - 1
            })
        };
        for (position, access) in accesses {
            let address = self.address(access);
            let [descriptor, nearest] = [descriptors.of(address), descriptors.nearest(address)]
                .map(|it| Descriptor { base: it.base.map(&mut number), residues: it.residues });
            annotations.addresses.push(DescribedAddress { position, descriptor, nearest });
        }
        annotations
    }
}
