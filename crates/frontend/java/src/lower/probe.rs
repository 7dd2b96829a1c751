//! The loads by which a probe learns what the variables in scope point to.

use aliasc_frontend_common::names::Symbol;
use aliasc_frontend_common::probe::Probed;
use rustc_hash::FxHashSet;

use super::function::local;
use super::*;

impl FunctionLowering<'_, '_> {
    /// Reads `this`, the locals and the fields that a simple name can mean, if the probe is here.
    pub fn probe(&mut self, statement: StmtId, point: ProbePoint) {
        let (table, body) = (self.table, self.body);
        let Some(site) =
            body.probe.as_ref().filter(|it| (it.statement, it.point) == (statement, point))
        else {
            return;
        };
        self.lowering.program.probe_loads.get_or_insert_default();
        let (span, class) = (body.stmts[statement].span, table.methods[self.method].owner);
        if let Some(this) = self.this {
            self.load_through("this", class.into(), this, span);
        }
        let mut hidden = FxHashSet::default();
        for &id in &site.variables {
            let Variable { name: Some(name), ty, .. } = body.variables[id] else { continue };
            hidden.insert(name);
            if ty.is_reference() {
                let pointer = self.builder.get(local(id));
                self.load_through(&table.names[name], ty, pointer, span);
            }
        }
        let mut object = self.this;
        for class in table.enclosing_classes(class) {
            self.probe_fields(class, object, &mut hidden, span);
            object = object.zip(table.classes[class].outer_field).map(|(object, outer)| {
                let place = self.field(object, class.into(), outer, span);
                self.load(place)
            });
        }
    }

    /// The user's fields that `class` declares or inherits, and the variables that it captures.
    fn probe_fields(
        &mut self,
        class: ClassId,
        object: Option<ir::Value>,
        hidden: &mut FxHashSet<Symbol>,
        span: Span,
    ) {
        let table = self.table;
        let mut owners = Vec::from_iter(table.superclasses(class));
        let mut next = 0;
        while let Some(&owner) = owners.get(next) {
            let interfaces = table.classes[owner].interfaces.iter();
            owners.extend(Vec::from_iter(interfaces.filter(|it| !owners.contains(it)).copied()));
            next += 1;
        }
        for owner in owners.into_iter().filter(|&owner| !table.is_library(owner)) {
            for &id in &table.classes[owner].fields {
                let field = &table.fields[id];
                let is_visible = match field.is_hidden {
                    true => owner == class && table.classes[class].outer_field != Some(id),
                    false => owner == class || table.inherits_field(class, id),
                };
                // A constant is never stored in its field.
                let is_variable = !matches!(field.constant, Some(Some(_)));
                if !(is_visible
                    && hidden.insert(field.name)
                    && is_variable
                    && field.ty.is_reference())
                {
                    continue;
                }
                let place = match object {
                    _ if field.is_static() => self.static_place(id, span),
                    Some(object) => self.field(object, class.into(), id, span),
                    None => continue,
                };
                let pointer = self.load(place);
                self.load_through(&table.names[field.name], field.ty, pointer, span);
            }
        }
    }

    fn load_through(&mut self, name: &str, ty: Ty, pointer: ir::Value, span: Span) {
        let variable = Probed { name, ty: self.lowering.type_id(ty), pointer, is_address: false };
        self.lowering.program.probe(&mut self.builder, self.id, span, variable);
    }
}
