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

mod descriptors;
mod numbering;

use aliasc_alias::{Descriptor, Modulus, Residues};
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
    descriptors: Option<Descriptors>,
}

/// The memory that one load or store touches.
#[derive(Clone, Copy)]
struct Reference {
    address: Content,
    bytes: u8,
    class: AliasClass,
    /// The base of its address descriptor, and the residues of all its bytes.
    residues: Option<(Option<Name>, Residues)>,
}

impl AliasAnalysis {
    pub fn new(vcode: &VCode, flow: &Flow, settings: &BackendSettings) -> Self {
        let (tests, numbering) = (settings.machine_alias, Numbering::new(vcode, flow));
        let k = settings.options.mod_k;
        let descriptors =
            tests.includes(MachineAlias::MOD_K).then(|| Descriptors::new(&numbering, k));
        let mut references = SecondaryMap::with_capacity(vcode.memory.len());
        for &(id, address) in &numbering.addresses {
            let (bytes, class) = (vcode.memory[id].bytes, vcode.memory[id].class);
            let residues = (descriptors.as_ref().map(|descriptors| descriptors.of(address)))
                .map(|Descriptor { base, residues }| (base, residues.widened(bytes.into())));
            references[id] = Some(Reference { address, bytes, class, residues });
        }
        Self { tests, k, numbering, references, descriptors }
    }

    pub fn address(&self, access: MemoryId) -> Content {
        self.reference(access).address
    }

    /// The simplest test that shows two accesses to share no byte, or `None` if they may.
    pub fn separate(
        &self,
        first: MemoryId,
        second: MemoryId,
        queries: &mut Queries,
    ) -> Option<MachineAlias> {
        let (first, second) = (self.reference(first), self.reference(second));
        let test = self.tests.tests().find(|&test| match test {
            MachineAlias::OFFSETS => self.have_different_offsets(first, second),
            MachineAlias::TYPES => first.class.excludes(second.class),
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

    /// Section 5 of the paper. Where one instruction computes the base of both addresses, the
    /// residues are taken from there, since an earlier base could only blur them.
    fn have_disjoint_descriptors(&self, first: &Reference, second: &Reference) -> bool {
        match (&self.descriptors, first.residues, second.residues) {
            (Some(descriptors), ..) if first.address.name == second.address.name => {
                let [one, other] = [first, second].map(|it| descriptors.relative(it.address));
                one.is_disjoint(first.bytes.into(), other, second.bytes.into())
            }
            (_, Some(one), Some(other)) => one.0 == other.0 && !one.1.intersects(other.1),
            _ => false,
        }
    }

    fn reference(&self, access: MemoryId) -> &Reference {
        self.references[access].as_ref().expect("only an access in the code is asked about")
    }

    /// Describes the accesses at these positions of the finished code.
    pub fn annotate(mut self, accesses: impl Iterator<Item = (usize, MemoryId)>) -> Annotations {
        let mut annotations = Annotations::default();
        let descriptors =
            self.descriptors.take().unwrap_or_else(|| Descriptors::new(&self.numbering, self.k));
        let mut numbers = FxHashMap::default();
        let mut number = |name: Name| {
            *numbers.entry(name).or_insert_with(|| {
                annotations.bases.push(self.numbering.origin(name));
                annotations.bases.len() - 1
            })
        };
        for (position, access) in accesses {
            let address = self.address(access);
            let Descriptor { base, residues } = descriptors.of(address);
            annotations.addresses.push(DescribedAddress {
                position,
                descriptor: Descriptor { base: base.map(&mut number), residues },
                base: address.as_constant().is_none().then(|| number(address.name)),
                offset: address.offset,
            });
        }
        annotations
    }
}
