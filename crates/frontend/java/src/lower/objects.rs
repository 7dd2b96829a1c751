//! The layout of objects and of their descriptors.
//!
//! | Offset | In an object | In an array | In a descriptor |
//! |---|---|---|---|
//! | 0 | its descriptor | its descriptor | the type's number |
//! | 8 | fields | its length | its `Class` object, if the program asks for any |
//! | 12 | fields, or its identity hash | its identity hash | |
//! | 16 | fields | elements | of an array: for each type's number, whether it may hold one |
//! | 24 | fields | elements | methods, which in an open world come after the copier |
//!
//! The types that have objects are numbered with every subtree of classes in one run, so a type
//! test compares numbers. In an open world, unseen types would come after these. A test that one
//! of them may pass looks its number up in a table, which a linker could extend.

use std::ops::RangeInclusive;
use std::rc::Rc;

use aliasc_frontend_common::layout::Layout;
use rustc_hash::FxHashSet;

use super::*;

pub const LENGTH: u32 = 8;
const IDENTITY_HASH: u32 = 12;
pub const ELEMENTS: u32 = 16;

pub const CLASS_OBJECT: u32 = 8;
pub const STORABLE_TYPES: u32 = 16;
/// Of a type that unseen code declares: the function that makes another object like one of its own.
pub const COPIER: u32 = 24;
const METHODS: u32 = 24;

pub struct Objects<'a> {
    table: &'a ClassTable<'a>,
    reach: &'a Reachability,
    /// The types that have objects, each at the index of its number.
    pub numbered: Vec<Ty>,
    numbers: FxHashMap<Ty, u32>,
    subtypes: FxHashMap<Ty, Rc<[Ty]>>,
    /// By selector.
    slots: FxHashMap<MethodId, u32>,
    /// For each type, every selector that may be called on it, with the method that runs.
    pub methods: FxHashMap<Ty, Vec<(MethodId, MethodId)>>,
    layouts: SecondaryMap<ClassId, Option<Layout>>,
    offsets: SecondaryMap<FieldId, u32>,
}

impl<'a> Objects<'a> {
    pub fn new(table: &'a ClassTable, reach: &'a Reachability) -> Self {
        let mut numbered = reach.types.clone();
        numbered.sort_by_cached_key(|ty| {
            let Base::Class(class) = ty.base else { return (ty.rank, Vec::new()) };
            let mut path: Vec<_> = table.superclasses(class).collect();
            path.reverse();
            (ty.rank, path)
        });
        let mut objects = Self {
            table,
            reach,
            numbers: numbered.iter().copied().zip(0..).collect(),
            numbered,
            subtypes: FxHashMap::default(),
            slots: FxHashMap::default(),
            methods: FxHashMap::default(),
            layouts: SecondaryMap::new(),
            offsets: SecondaryMap::new(),
        };
        objects.assign_slots();
        objects
    }

    /// A selector gets the first slot after those taken in any of the types that answer it, which
    /// serves interfaces as well as classes. The most widely answered go first, to leave few gaps.
    fn assign_slots(&mut self) {
        let (mut answering, mut selectors) = (FxHashMap::<_, Vec<Ty>>::default(), Vec::new());
        let mut seen = FxHashSet::default();
        for dispatch in &self.reach.dispatches {
            let selector = self.reach.selector(dispatch.called);
            if seen.insert((selector, dispatch.ty)) {
                selectors.extend((!answering.contains_key(&selector)).then_some(selector));
                answering.entry(selector).or_default().push(dispatch.ty);
                self.methods.entry(dispatch.ty).or_default().push((selector, dispatch.target));
            }
        }
        selectors.sort_by_key(|selector| std::cmp::Reverse(answering[selector].len()));
        let mut taken = FxHashMap::<Ty, u32>::default();
        for selector in selectors {
            let types = &answering[&selector];
            let slot = types.iter().filter_map(|ty| taken.get(ty)).copied().max().unwrap_or(0);
            taken.extend(types.iter().map(|&ty| (ty, slot + 1)));
            self.slots.insert(selector, slot);
        }
    }

    /// Where a descriptor keeps a selector's method. No object answers one that has no slot.
    pub fn method_offset(&self, selector: MethodId) -> u32 {
        METHODS + 8 * (u32::from(self.reach.is_open()) + self.slots.get(&selector).unwrap_or(&0))
    }

    pub fn number(&self, ty: Ty) -> u32 {
        self.numbers[&ty]
    }

    /// The subtypes of `ty` that have objects, in order of number.
    pub fn subtypes(&mut self, ty: Ty) -> Rc<[Ty]> {
        let Self { table, reach, numbered, numbers, subtypes, .. } = self;
        let find = || {
            let mut found = match ty.class() {
                Some(class) if !table.array_supertypes().any(|one| one == class) => {
                    reach.instances[class].clone()
                }
                _ => numbered.iter().copied().filter(|&one| table.is_subtype(one, ty)).collect(),
            };
            found.sort_by_key(|one| numbers[one]);
            found.into()
        };
        subtypes.entry(ty).or_insert_with(find).clone()
    }

    /// The numbers of these types, which are in order, as few ranges.
    pub fn ranges(&self, types: &[Ty]) -> Vec<RangeInclusive<i64>> {
        let numbers: Vec<_> = types.iter().map(|&ty| i64::from(self.number(ty))).collect();
        numbers.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]).collect()
    }

    pub fn bytes(&mut self, class: ClassId) -> u32 {
        self.layout(class).bytes() as u32
    }

    pub fn offset(&mut self, field: FieldId) -> u32 {
        let owner = self.table.fields[field].owner;
        self.layout(owner);
        if owner == self.table.object { IDENTITY_HASH } else { self.offsets[field] }
    }

    /// The fields of an object of this class, besides its identity hash.
    pub fn fields(&self, class: ClassId) -> impl Iterator<Item = FieldId> + use<'a> {
        let table = self.table;
        let owners = table.superclasses(class).filter(|&owner| owner != table.object);
        owners.flat_map(|owner| own_fields(table, owner))
    }

    fn layout(&mut self, class: ClassId) -> Layout {
        if let Some(known) = self.layouts[class] {
            return known;
        }
        let Some(superclass) = self.table.classes[class].superclass else {
            let mut layout = Layout::OBJECT;
            if self.reach.hashes_identities {
                layout.end = ELEMENTS.into();
            }
            return layout;
        };
        let mut layout = self.layout(superclass);
        for field in own_fields(self.table, class) {
            let bytes = cell(self.table.fields[field].ty).bytes().into();
            self.offsets[field] = layout.place(bytes, bytes) as u32;
        }
        *self.layouts[class].insert(layout)
    }
}

/// Constants are left out, since nothing reads them.
fn own_fields<'a>(
    table: &'a ClassTable,
    class: ClassId,
) -> impl Iterator<Item = FieldId> + use<'a> {
    let fields = &table.fields;
    let is_stored = |&field: &FieldId| {
        !fields[field].is_static() && !matches!(fields[field].constant, Some(Some(_)))
    };
    table.classes[class].fields.iter().copied().filter(is_stored)
}
