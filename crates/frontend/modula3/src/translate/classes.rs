//! The layout of records and objects, type descriptors and method tables.
//!
//! A descriptor is a type code followed by the methods. The codes number the tree of reference
//! types in preorder, so the subtypes of a type are a range of codes.

use std::collections::BTreeSet;
use std::rc::Rc;

use aliasc_frontend_common::layout::Layout;
use aliasc_ir::{Cell, Constant as Static, Datum, Global, GlobalId, Openness, Selector};
use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Code, Translator};
use crate::constant::Constant;
use crate::tree::ProcedureId;
use crate::types::{Field, Kind, Member, Range, Type};

/// Every type in a key is canonical.
#[derive(Default)]
pub struct Classes {
    codes: FxHashMap<Type, Range>,
    layouts: FxHashMap<Type, Rc<FieldLayout>>,
    suites: FxHashMap<Type, Rc<[Slot]>>,
    instantiated: FxHashSet<Type>,
    /// The methods that are called somewhere.
    selectors: FxHashMap<Member, Selector>,
    /// The types whose tables will need a method, should it be called.
    waiting: FxHashMap<Member, Vec<(Type, ProcedureId)>>,
    /// The allocated types in which a method is NIL.
    lacking: FxHashMap<Member, Vec<Type>>,
}

pub struct FieldLayout {
    /// Of the type's own fields.
    pub offsets: Vec<u64>,
    /// Of all its fields, and of an object's header.
    pub whole: Layout,
    pub holds_pointers: bool,
}

#[derive(Clone, Copy)]
struct Slot {
    method: Member,
    procedure: Option<ProcedureId>,
}

impl<'a> Translator<'a> {
    pub fn number_classes(&mut self) {
        let mut subtypes = SecondaryMap::<Type, Vec<Type>>::new();
        for ty in self.types.all().filter(|&ty| self.types.canonical(ty) == ty) {
            if let Some(supertype) = self.supertype(ty) {
                subtypes[supertype].push(ty);
            }
        }
        // REFANY has no code, which leaves zero for NULL. As in other compilers, TEXT has one.
        subtypes[Type::REFANY].sort_by_key(|&ty| ty != self.types.canonical(Type::TEXT));
        self.number(Type::REFANY, 0, &subtypes);
        self.classes.codes.insert(Type::NULL, Range::only(0));
        let mut allocated: BTreeSet<_> =
            self.program.allocated.iter().map(|&ty| self.types.canonical(ty)).collect();
        allocated.extend(self.allocated_by_unseen_code());
        for ty in allocated {
            for slot in self.suite(ty).iter().filter(|slot| slot.procedure.is_none()) {
                self.classes.lacking.entry(slot.method).or_default().push(ty);
            }
        }
    }

    /// Gives the last code that it used.
    fn number(&mut self, ty: Type, first: i64, subtypes: &SecondaryMap<Type, Vec<Type>>) -> i64 {
        let last = subtypes[ty]
            .iter()
            .fold(first, |last, &subtype| self.number(subtype, last + 1, subtypes));
        self.classes.codes.insert(ty, Range { first, last });
        last
    }

    /// The codes of a reference type, which is the first, and of its subtypes.
    pub fn codes(&self, ty: Type) -> Range {
        self.classes.codes[&self.types.canonical(ty)]
    }

    /// The name of the type that has each code.
    pub fn type_names(&self) -> Constant {
        let mut declared = FxHashMap::default();
        for (ty, name) in &self.program.type_names {
            declared.entry(self.types.canonical(*ty)).or_insert(name.as_str());
        }
        declared.insert(self.types.canonical(Type::TEXT), "TEXT");
        let count = self.codes(Type::REFANY).length();
        let mut names = vec![Constant::Nil; count as usize];
        for (&ty, codes) in self.classes.codes.iter().filter(|(ty, _)| **ty != Type::REFANY) {
            let outline = || self.types.describe(ty, self.program.names).replace('…', "...");
            let name = declared.get(&ty).map_or_else(outline, |&name| name.to_owned());
            names[codes.first as usize] = Constant::Text(name.into_bytes().into());
        }
        Constant::array(names, count)
    }

    /// The fields that a record or object type itself declares.
    pub fn fields_of(&self, ty: Type) -> &'a [Field] {
        match &self.types[self.types.canonical(ty)] {
            Kind::Record(fields) => &fields.items,
            Kind::Object { members, .. } => &members.fields.items,
            _ => &[],
        }
    }

    pub fn layout(&mut self, ty: Type) -> Rc<FieldLayout> {
        let ty = self.types.canonical(ty);
        if let Some(known) = self.classes.layouts.get(&ty) {
            return known.clone();
        }
        let (mut whole, inherits_pointers) = match self.types[ty] {
            Kind::Object { supertype, .. } => {
                let inherited = self.layout(supertype);
                (inherited.whole, inherited.holds_pointers)
            }
            Kind::Root => {
                let mut header = Layout::EMPTY;
                header.place(self.referent_offset().cast_unsigned(), 8);
                (header, false)
            }
            _ => (Layout::EMPTY, false),
        };
        let fields = self.fields_of(ty);
        let offsets = self.types.place_fields(&mut whole, fields);
        let holds_pointers = inherits_pointers
            || fields.iter().any(|field| self.types.size(field.ty).holds_pointers);
        let layout = Rc::new(FieldLayout { offsets, whole, holds_pointers });
        self.classes.layouts.insert(ty, layout.clone());
        layout
    }

    pub fn descriptor(&mut self, ty: Type) -> GlobalId {
        let id = self.type_id(ty);
        if let Some(known) = self.module.facts.types[id].descriptor {
            return known;
        }
        let code = Datum { offset: 0, cell: Cell::I64, value: Static::Int(self.codes(ty).first) };
        let bytes = slot_offset(self.suite(ty).len());
        let name = format!("{}.descriptor", self.module.facts.types[id].name);
        let global =
            Global { name, bytes, contents: vec![code], is_constant: true, ..Global::default() };
        let descriptor = self.module.globals.push(global);
        self.module.facts.types[id].descriptor = Some(descriptor);
        descriptor
    }

    /// Notes that objects of exactly this type exist, and gives their descriptor.
    pub fn instantiate(&mut self, ty: Type) -> GlobalId {
        let ty = self.types.canonical(ty);
        if self.classes.instantiated.insert(ty) {
            for &Slot { method, procedure } in self.suite(ty).iter() {
                match (procedure, self.classes.selectors.get(&method)) {
                    (Some(procedure), Some(&selector)) => {
                        self.install(ty, method, selector, procedure)
                    }
                    (Some(procedure), None) => {
                        self.classes.waiting.entry(method).or_default().push((ty, procedure))
                    }
                    (None, _) => {}
                }
                if self.program.is_open() && procedure.is_some_and(|it| self.is_public(method, it))
                {
                    self.selector(method);
                }
            }
        }
        self.descriptor(ty)
    }

    /// Notes that `method` is called. Only such methods are put in tables, and so translated.
    pub fn selector(&mut self, method: Member) -> Selector {
        let method = self.canonical_member(method);
        if let Some(&known) = self.classes.selectors.get(&method) {
            return known;
        }
        let owner = self.types.describe(method.owner, self.program.names);
        let name = format!("{owner}.{}", &self.program.names[self.types.method(method).name]);
        let selector = self.module.facts.selectors.push(name);
        self.classes.selectors.insert(method, selector);
        for (ty, procedure) in self.classes.waiting.remove(&method).unwrap_or_default() {
            self.install(ty, method, selector, procedure);
        }
        selector
    }

    fn install(&mut self, ty: Type, method: Member, selector: Selector, procedure: ProcedureId) {
        let function = self.reach(Code::Procedure(procedure));
        let (id, descriptor, offset) =
            (self.type_id(ty), self.descriptor(ty), self.method_offset(method));
        let contents = &mut self.module.globals[descriptor].contents;
        let datum = Datum { offset, cell: Cell::Ptr, value: Static::Function(function) };
        contents.insert(contents.partition_point(|earlier| earlier.offset < offset), datum);
        self.module.facts.types[id].methods.push((selector, function));

        self.merge_receiver(ty, procedure);
        if self.is_public(method, procedure) {
            self.exposed.insert(function);
        }
    }

    /// Whether `procedure` is the user's, and code outside the program could call it as `method`.
    fn is_public(&mut self, method: Member, procedure: ProcedureId) -> bool {
        self.openness(method.owner) != Openness::Hidden
            && !self.module.sources.is_library(self.program.procedures[procedure].span)
    }

    /// Where a descriptor holds `method`.
    pub fn method_offset(&mut self, method: Member) -> u32 {
        slot_offset(self.slot(method))
    }

    /// The allocated subtypes of `receiver` in which `method` is NIL.
    pub fn types_lacking(&self, method: Member, receiver: Type) -> Vec<Type> {
        let all = self.classes.lacking.get(&self.canonical_member(method)).into_iter().flatten();
        all.copied().filter(|&ty| self.codes(receiver).covers(self.codes(ty))).collect()
    }

    /// The procedure that the program means by a constant, unless that is NIL.
    pub fn use_procedure(&mut self, constant: &Constant) -> Option<ProcedureId> {
        let procedure = self.procedure_of(constant)?;
        if let Constant::Method(ty, _) = *constant {
            self.merge_receiver(ty, procedure);
        }
        Some(procedure)
    }

    /// A method's procedure may take its receiver as any supertype, and no conversion says so.
    fn merge_receiver(&mut self, receiver: Type, procedure: ProcedureId) {
        let signature = self.signature(self.program.procedures[procedure].ty);
        self.merge(receiver, signature.formals.items[0].ty);
    }

    fn procedure_of(&mut self, constant: &Constant) -> Option<ProcedureId> {
        match *constant {
            Constant::Procedure(procedure) => Some(procedure),
            Constant::Method(ty, method) => self.suite(ty)[self.slot(method)].procedure,
            _ => None,
        }
    }

    fn slot(&mut self, method: Member) -> usize {
        let inherited =
            self.supertype(method.owner).map_or(0, |supertype| self.suite(supertype).len());
        inherited + method.position
    }

    fn suite(&mut self, ty: Type) -> Rc<[Slot]> {
        let owner = self.types.canonical(ty);
        if let Some(known) = self.classes.suites.get(&owner) {
            return known.clone();
        }
        let Kind::Object { supertype, members, .. } = &self.types[owner] else {
            return Rc::default();
        };
        let mut slots = self.suite(*supertype).to_vec();
        for each in &members.overrides {
            slots[self.slot(each.method)].procedure = self.procedure_of(&each.value);
        }
        for (position, method) in members.methods.items.iter().enumerate() {
            let procedure = method.default.as_ref().and_then(|default| self.procedure_of(default));
            slots.push(Slot { method: Member { owner, position }, procedure });
        }
        self.classes.suites.entry(owner).or_insert(slots.into()).clone()
    }

    pub fn canonical_member(&self, member: Member) -> Member {
        Member { owner: self.types.canonical(member.owner), ..member }
    }
}

fn slot_offset(slot: usize) -> u32 {
    8 + 8 * slot as u32
}
