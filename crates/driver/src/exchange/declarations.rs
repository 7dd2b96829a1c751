//! The relations that say what a program has: its accesses, objects, functions and types.

use aliasc_ir::{AccessKind, Direction, Location, Openness, Type};

use super::access_name;
use super::relation::{Optional, Relation, Text};
use super::statements::{Owned, RAISED, RESULT};
use crate::{Span, Unit};

/// The text of each step of `a.b.c…` repeats the steps before it, so a long one is cut.
const LONGEST_TEXT: usize = 200;

pub(super) fn relations(unit: &Unit) -> Vec<Relation> {
    let mut program = Relation::new("program", "format world entry");
    program.add(&[&1, &unit.world(), &unit.module.entry]);
    let mut relations = vec![program, accesses(unit), objects(unit), functions(unit), fields(unit)];
    relations.extend(types(unit));
    relations
}

/// The file and the line on which a span starts.
pub(super) fn place(unit: &Unit, span: Span) -> (Text<'_>, u32) {
    (Text(&unit.sources.files[span.file].name), unit.sources.line(span))
}

fn accesses(unit: &Unit) -> Relation {
    let columns = "id file line column text function direction location field base type library";
    let mut relation = Relation::new("accesses", columns);
    for (id, access) in unit.module.facts.accesses.iter() {
        let (location, field, base) = match access.location {
            Location::Field { field, base } => ("field", Some(field.to_string()), Some(base)),
            Location::Element { array } => ("element", None, Some(array)),
            Location::Deref => ("deref", None, None),
            Location::Variable(variable) => ("variable", Some(variable.to_string()), None),
            Location::Header { base } => ("header", None, Some(base)),
            Location::Length { array } => ("length", None, Some(array)),
            Location::Dope => ("dope", None, None),
            Location::Table => ("table", None, None),
        };
        let ((file, line), text) = (place(unit, access.span), unit.sources.snippet(access.span));
        let is_library = access.kind == AccessKind::Library || unit.sources.is_library(access.span);
        relation.add(&[
            &access_name(id, unit.world()),
            &file,
            &line,
            &unit.sources.position(access.span).column,
            &Text(&text[..text.floor_char_boundary(LONGEST_TEXT)]),
            &access.function,
            &if access.direction == Direction::Read { "load" } else { "store" },
            &location,
            &Optional(field),
            &Optional(base),
            &access.value,
            &u8::from(is_library),
        ]);
    }
    relation
}

fn objects(unit: &Unit) -> Relation {
    let (module, none) = (&unit.module, Optional(None::<u8>));
    let mut relation = Relation::new("objects", "id kind type name file line exported");
    for (id, site) in module.facts.sites.iter() {
        let ((file, line), name) = (place(unit, site.span), &module.facts.types[site.ty].name);
        relation.add(&[&id, &"heap", &site.ty, &Text(name), &file, &line, &0]);
    }
    for (id, global) in module.globals.iter() {
        let (ty, exported) = (Optional(global.object), u8::from(global.is_exported));
        relation.add(&[&id, &"static", &ty, &Text(&global.name), &none, &none, &exported]);
    }
    for (id, function) in module.functions.iter() {
        let ((file, line), exported) = (place(unit, function.span), u8::from(function.is_exported));
        relation.add(&[&id, &"code", &none, &Text(&function.name), &file, &line, &exported]);
        for (slot, data) in function.slots.iter() {
            relation.add(&[&Owned(id, slot), &"frame", &none, &Text(&data.name), &file, &line, &0]);
        }
    }
    relation
}

fn functions(unit: &Unit) -> Relation {
    let mut relation = Relation::new("functions", "id name arity result raised");
    for (id, function) in unit.module.functions.iter() {
        let result = Optional((function.result == Type::Ptr).then_some(Owned(id, RESULT)));
        let arity = function.params().len();
        relation.add(&[&id, &Text(&function.name), &arity, &result, &Owned(id, RAISED)]);
    }
    relation
}

fn fields(unit: &Unit) -> Relation {
    let (facts, mut relation) = (&unit.module.facts, Relation::new("fields", "id name owner"));
    for (id, field) in facts.fields.iter() {
        relation.add(&[&id, &Text(&field.name), &field.owner]);
    }
    for (id, variable) in facts.variables.iter() {
        relation.add(&[&id, &Text(&variable.name), &Optional(None::<u8>)]);
    }
    relation
}

fn types(unit: &Unit) -> [Relation; 3] {
    let mut types = Relation::new("types", "id name reference element openness");
    let mut supertypes = Relation::new("supertypes", "type supertype");
    let mut methods = Relation::new("methods", "type selector function");
    for (id, info) in unit.module.facts.types.iter() {
        let openness = match info.openness {
            Openness::Hidden => "hidden",
            Openness::Final => "final",
            Openness::Extensible => "extensible",
            Openness::Interface => "interface",
        };
        let reference = u8::from(info.is_reference);
        types.add(&[&id, &Text(&info.name), &reference, &Optional(info.element), &openness]);
        info.supertypes.iter().for_each(|supertype| supertypes.add(&[&id, supertype]));
        for (selector, function) in &info.methods {
            methods.add(&[&id, selector, function]);
        }
    }
    [types, supertypes, methods]
}
