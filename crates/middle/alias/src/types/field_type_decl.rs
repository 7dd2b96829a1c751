//! `fieldtypedecl` and `smfieldtyperefs`: Table 2 of Diwan, McKinley and Moss, "Type-Based Alias
//! Analysis", over the declared subtypes or over the `TypeRefsTable`.
//!
//! Sound because a field or an element is reached only by naming it in an object whose type both
//! paths admit, or by a dereference once its address has been taken.
//!
//! Cases 2 and 6 compare the two objects by type. The paper seems to recurse on their paths, but
//! `a.x.f` and `b.y.f` are one location whenever `a.x` and `b.y` hold one reference.

use std::sync::Arc;

use aliasc_ir::{AccessId, Facts, Location, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Path, Paths, TypeRefs};
use crate::{Verdict, WholeRun, World};

pub(crate) struct FieldTypeDecl {
    paths: Arc<Paths>,
    types: Arc<TypeRefs>,
    /// `AddressTaken` of each path.
    address_taken: Vec<bool>,
}

impl FieldTypeDecl {
    pub fn new(facts: &Facts, paths: Arc<Paths>, types: Arc<TypeRefs>) -> Self {
        let mut analysis = Self { paths, types, address_taken: Vec::new() };
        let mut taken = FxHashMap::<u64, FxHashSet<Path>>::default();
        for it in &facts.addresses_taken {
            let path = Path { location: it.location, value: it.value };
            taken.entry(analysis.key(path)).or_default().insert(path);
        }
        // Section 4: unseen code may pass any location of a by-reference formal's type.
        let passed_unseen: FxHashSet<TypeId> = match analysis.types.world() {
            World::Closed => FxHashSet::default(),
            World::Open => facts.reference_formals.iter().copied().collect(),
        };
        let is_taken = |&path: &Path| {
            let mut rivals = taken.get(&analysis.key(path)).into_iter().flatten();
            passed_unseen.contains(&path.value)
                || rivals.any(|&rival| analysis.judge_named(path, rival).may_alias)
        };
        analysis.address_taken = analysis.paths.all.iter().map(is_taken).collect();
        analysis
    }

    /// Cases 2, 5 and 6, in which neither path is a dereference.
    fn judge_named(&self, first: Path, second: Path) -> Verdict {
        use Location::{Element, Field, Variable};
        match (first.location, second.location) {
            (Field { field, .. }, Field { field: other, .. }) if field != other => {
                Verdict::no("case 2: they are different fields")
            }
            (Field { base, .. }, Field { base: other, .. }) => Verdict::may_if(
                self.types.compatible(base, other),
                "case 2: one field, of references whose types can hold one object",
                "case 2: one field, but of references whose types never hold one object",
            ),
            (Field { .. }, Element { .. }) | (Element { .. }, Field { .. }) => {
                Verdict::no("case 5: a field is never an array element")
            }
            (Element { array }, Element { array: other }) => Verdict::may_if(
                self.types.compatible(array, other),
                "case 6: by their types the arrays may be one, and subscripts are ignored",
                "case 6: by their types the arrays are never one",
            ),
            (Variable(variable), Variable(other)) => Verdict::may_if(
                variable == other,
                "case 1: they are the same variable",
                "they are different variables",
            ),
            _ => Verdict::no("a variable is never a field or an array element"),
        }
    }

    /// Cases 3 and 4: a named location against a dereference of type `pointee`.
    fn judge_dereference(&self, named: AccessId, pointee: TypeId) -> Verdict {
        if !self.is_address_taken(named) {
            return Verdict::no("cases 3 and 4: no code takes the address of the named location");
        }
        Verdict::may_if(
            self.types.compatible(self.paths.of(named).value, pointee),
            "cases 3 and 4: the named location's address may be taken, and the types agree",
            "cases 3 and 4: the dereference is of another type",
        )
    }

    fn is_address_taken(&self, access: AccessId) -> bool {
        self.address_taken[self.paths.numbers[access] as usize]
    }

    fn key(&self, path: Path) -> u64 {
        let (kind, number) = match path.location {
            Location::Field { field, .. } => (0, field.as_u32()),
            Location::Variable(variable) => (1, variable.as_u32()),
            Location::Element { array } => (2, self.types.family(array)),
            _ => (3, self.types.family(path.value)),
        };
        kind << 32 | u64::from(number)
    }
}

impl WholeRun for FieldTypeDecl {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        let (left, right) = (self.paths.of(first), self.paths.of(second));
        match (left.location, right.location) {
            (Location::Deref, Location::Deref) => Verdict::may_if(
                self.types.compatible(left.value, right.value),
                "case 7: two dereferences of compatible types",
                "case 7: two dereferences of incompatible types",
            ),
            (_, Location::Deref) => self.judge_dereference(first, right.value),
            (Location::Deref, _) => self.judge_dereference(second, left.value),
            _ => self.judge_named(left, right),
        }
    }

    fn class(&self, access: AccessId) -> u32 {
        self.paths.numbers[access]
    }

    fn keys(&self, access: AccessId) -> Vec<u64> {
        let path = self.paths.of(access);
        let mut keys = vec![self.key(path)];
        if self.is_address_taken(access) {
            keys.push(self.key(Path { location: Location::Deref, ..path }));
        }
        keys
    }
}
