//! Structural equivalence: two types are the same if their infinite expansions are.
//!
//! A type is a label with children. The checker compares two types by walking both, and the
//! translator needs one representative of each class, which partition refinement finds. Both read
//! [`Types::structure`], which alone says what matters.

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Field, Kind, Raises, Range, Type, Types};
use crate::constant::Constant;
use crate::syntax::Symbol;
use crate::syntax::ast::{Mode, Tracing};

impl Types {
    /// A type that is in error, or not yet complete, is taken to be the same as any other.
    pub fn same(&self, first: Type, second: Type) -> bool {
        if first == second {
            return true;
        }
        let mut assumed = FxHashSet::default();
        let mut pending = vec![(first, second)];
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.concrete(left), self.concrete(right));
            if left == right || left == Type::ERROR || right == Type::ERROR {
                continue;
            }
            if std::mem::discriminant(&self[left]) != std::mem::discriminant(&self[right]) {
                return false;
            }
            if self.is_complete(left) && self.is_complete(right) && assumed.insert((left, right)) {
                let (left, right) = (self.structure(left), self.structure(right));
                if left.0 != right.0 {
                    return false;
                }
                pending.extend(left.1.into_iter().zip(right.1));
            }
        }
        true
    }

    /// The one type that stands for all that are the same as `ty`. It is never opaque or packed.
    pub fn canonical(&self, ty: Type) -> Type {
        self.canonical[ty.index()]
    }

    /// Prepares [`Self::canonical`], once every type has been added.
    pub fn canonicalise(&mut self) {
        let structures: Vec<_> = self.all().map(|ty| self.structure(ty)).collect();
        let mut partition = Partition::default();
        let mut labels = FxHashMap::default();
        let mut parents = SecondaryMap::<Type, Vec<Type>>::new();
        for (ty, (label, children)) in self.all().zip(&structures) {
            let class = *labels.entry(label).or_insert_with(|| partition.new_class());
            partition.class.push(class);
            partition.sizes[class] += 1;
            children.iter().for_each(|&child| parents[self.concrete(child)].push(ty));
        }

        // A type can leave its class only after one of its children has left theirs.
        let mut suspects: Vec<Type> = self.all().collect();
        while !suspects.is_empty() {
            let class_of = |&ty: &Type| partition.class[self.concrete(ty).index()];
            let key = |ty: Type| {
                let children = structures[ty.index()].1.iter().map(class_of).collect();
                Suspect { class: partition.class[ty.index()], children, ty }
            };
            let keyed = suspects.into_iter().map(key).collect();
            suspects =
                partition.split(keyed).into_iter().flat_map(|ty| &parents[ty]).copied().collect();
        }

        let mut representatives = vec![Type::ERROR; partition.sizes.len()];
        self.all().rev().for_each(|ty| representatives[partition.class[ty.index()]] = ty);
        let representative =
            |ty| representatives[partition.class[self.concrete(self.unpacked(ty)).index()]];
        self.canonical = self.all().map(representative).collect();
        for ty in self.all() {
            if let Some(name) = self.nodes[ty].name.clone().filter(|_| !self.is_packed(ty)) {
                self.suggest_name(self.canonical(ty), || name);
            }
        }
    }

    /// What an opaque type is completely revealed to be, anywhere. Any other type is itself.
    pub fn concrete(&self, ty: Type) -> Type {
        match &self[ty] {
            _ if self.is_packed(ty) => ty,
            Kind::Opaque(known) if known.first().is_some_and(|best| best.is_complete) => {
                known[0].ty
            }
            _ => ty,
        }
    }

    pub(super) fn structure(&self, ty: Type) -> (Label, Vec<Type>) {
        let labels = |fields: &[Field]| {
            fields.iter().map(|field| (field.name, field.default.clone())).collect()
        };
        let types = |fields: &[Field]| fields.iter().map(|field| field.ty).collect::<Vec<_>>();
        match &self[ty] {
            _ if self.is_packed(ty) => (Label::Packed(self.size(ty).bits), vec![self.unpacked(ty)]),
            Kind::Enumeration(names) => (Label::Enumeration(names.items.clone()), Vec::new()),
            &Kind::Subrange { base, range } => (Label::Subrange(range), vec![base]),
            &Kind::Array { index: Some(index), element } => {
                (Label::FixedArray, vec![index, element])
            }
            &Kind::Array { index: None, element } => (Label::OpenArray, vec![element]),
            &Kind::Set(element) => (Label::Set, vec![element]),
            &Kind::Ref { tracing, brand: None, referent } => (Label::Ref(tracing), vec![referent]),
            Kind::Record(fields) => (Label::Record(labels(&fields.items)), types(&fields.items)),
            Kind::Object { supertype, brand: None, members } => {
                let (fields, methods) = (&members.fields.items, &members.methods.items);
                let overrides =
                    members.overrides.iter().map(|each| (each.name, Some(each.value.clone())));
                let label = Label::Object([labels(fields), labels(methods), overrides.collect()]);
                (label, [vec![*supertype], types(fields), types(methods)].concat())
            }
            Kind::Procedure(signature) => {
                let formals = &signature.formals.items;
                let label = Label::Procedure {
                    formals: labels(formals),
                    modes: signature.modes.clone(),
                    has_result: signature.result.is_some(),
                    raises: signature.raises.clone(),
                };
                (label, types(formals).into_iter().chain(signature.result).collect())
            }
            _ => (Label::Unique(ty), Vec::new()),
        }
    }
}

pub(super) type NamesAndDefaults = Vec<(Symbol, Option<Constant>)>;

/// Equal labels have equally many children.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Label {
    /// A predeclared, branded or opaque type.
    Unique(Type),
    Enumeration(Vec<Symbol>),
    Subrange(Range),
    FixedArray,
    OpenArray,
    Set,
    Ref(Tracing),
    Packed(u64),
    Record(NamesAndDefaults),
    /// Fields, methods and overrides.
    Object([NamesAndDefaults; 3]),
    Procedure {
        formals: NamesAndDefaults,
        modes: Vec<Mode>,
        has_result: bool,
        raises: Raises,
    },
}

#[derive(Default)]
struct Partition {
    /// Of each type.
    class: Vec<usize>,
    /// Of each class.
    sizes: Vec<usize>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Suspect {
    class: usize,
    children: Vec<usize>,
    ty: Type,
}

impl Partition {
    fn new_class(&mut self) -> usize {
        self.sizes.push(0);
        self.sizes.len() - 1
    }

    /// Gives a new class to each group of suspects whose children agree, and says who moved. If a
    /// whole class is under suspicion, its largest group stays.
    fn split(&mut self, mut suspects: Vec<Suspect>) -> Vec<Type> {
        suspects.sort_unstable();
        suspects.dedup();
        let mut moved = Vec::new();
        for members in suspects.chunk_by(|a, b| a.class == b.class) {
            let old = members[0].class;
            let mut groups: Vec<_> = members.chunk_by(|a, b| a.children == b.children).collect();
            if members.len() == self.sizes[old] {
                groups.sort_by_key(|group| group.len());
                groups.pop();
            }
            for group in groups {
                let new = self.new_class();
                self.sizes[old] -= group.len();
                self.sizes[new] = group.len();
                group.iter().for_each(|suspect| self.class[suspect.ty.index()] = new);
                moved.extend(group.iter().map(|suspect| suspect.ty));
            }
        }
        moved
    }
}
