//! Java's types, fields and methods as the alias analyses see them.

use super::*;
use crate::syntax::ast::Modifiers;

#[derive(Default)]
pub struct Ids {
    types: FxHashMap<Ty, ir::TypeId>,
    internal_types: [Option<ir::TypeId>; InternalType::NAMES.len()],
    fields: SecondaryMap<FieldId, Option<ir::FieldId>>,
    selectors: SecondaryMap<MethodId, Option<ir::Selector>>,
}

/// The types of the locations that no Java variable can name.
#[derive(Clone, Copy)]
pub enum InternalType {
    Descriptor,
    Code,
    ClassState,
}

impl InternalType {
    const NAMES: [&str; 3] = ["<descriptor>", "<code>", "<class state>"];
}

impl Lowering<'_> {
    pub fn type_id(&mut self, ty: Ty) -> ir::TypeId {
        if let Some(&known) = self.ids.types.get(&ty) {
            return known;
        }
        let info = ir::TypeInfo {
            name: self.table.type_name(ty),
            supertypes: self
                .direct_supertypes(ty)
                .into_iter()
                .map(|one| self.type_id(one))
                .collect(),
            is_reference: ty.is_reference(),
            element: ty.element().map(|element| self.type_id(element)),
            openness: self.openness(ty),
            ..ir::TypeInfo::default()
        };
        let id = self.program.facts.types.push(info);
        self.ids.types.insert(ty, id);
        id
    }

    /// An array's follow its elements', until those reach `Object` or a primitive type.
    fn direct_supertypes(&self, ty: Ty) -> Vec<Ty> {
        let of_base = match ty.base {
            Base::Class(class) => &self.table.classes[class],
            _ => &self.table.classes[self.table.object],
        };
        let with_rank = |rank| move |class| Ty { base: Base::Class(class), rank };
        match (of_base.superclass, ty.rank.checked_sub(1)) {
            (Some(superclass), _) => {
                let classes = [superclass].into_iter().chain(of_base.interfaces.iter().copied());
                classes.map(with_rank(ty.rank)).collect()
            }
            (None, Some(rank)) => self.table.array_supertypes().map(with_rank(rank)).collect(),
            (None, None) => Vec::new(),
        }
    }

    /// An array type has whatever subtypes its elements' type may be given.
    fn openness(&self, ty: Ty) -> ir::Openness {
        let Base::Class(class) = ty.base else { return ir::Openness::Final };
        let found = &self.table.classes[class];
        let is_exposed = self.reach.is_exposed(self.table, class);
        // The library's unreached code can extend its private classes.
        let is_nameable =
            self.table.is_nameable(class) || (is_exposed && self.table.is_library(class));
        if !is_nameable {
            if is_exposed { ir::Openness::Final } else { ir::Openness::Hidden }
        } else if found.is_interface {
            ir::Openness::Interface
        } else if found.modifiers.has(Modifiers::FINAL) {
            ir::Openness::Final
        } else {
            ir::Openness::Extensible
        }
    }

    /// Whether code outside the program could use a member of `owner`. Only a translation for the
    /// open world knows which classes are exposed.
    pub fn is_exported(&self, owner: ClassId, modifiers: Modifiers) -> bool {
        let is_private = modifiers.has(Modifiers::PRIVATE);
        match self.reach.is_open() {
            true => {
                self.table.is_library(owner)
                    || (!is_private && self.reach.is_exposed(self.table, owner))
            }
            false => !is_private,
        }
    }

    pub fn internal_type(&mut self, internal: InternalType) -> ir::TypeId {
        *self.ids.internal_types[internal as usize].get_or_insert_with(|| {
            let name = InternalType::NAMES[internal as usize].to_owned();
            let info = ir::TypeInfo { name, openness: ir::Openness::Hidden, ..Default::default() };
            self.program.facts.types.push(info)
        })
    }

    pub fn field_id(&mut self, field: FieldId) -> ir::FieldId {
        self.ids.fields[field].unwrap_or_else(|| {
            let found = &self.table.fields[field];
            let (name, owner) =
                (self.table.names[found.name].to_owned(), self.type_id(found.owner.into()));
            *self.ids.fields[field]
                .insert(self.program.facts.fields.push(ir::Field { name, owner }))
        })
    }

    pub fn selector_id(&mut self, selector: MethodId) -> ir::Selector {
        *self.ids.selectors[selector].get_or_insert_with(|| {
            let method = &self.table.methods[selector];
            self.program.facts.selectors.push(self.table.qualified_name(method.owner, method.name))
        })
    }

    /// Notes that a reference moves from one static type to another.
    pub fn merge(&mut self, from: Ty, to: Ty) {
        if from != to && from != Ty::NULL && from.is_reference() {
            let (from, to) = (self.type_id(from), self.type_id(to));
            self.program.merge(from, to);
        }
    }
}
