//! Interfaces and modules: their imports, exports and revelations.

use aliasc_frontend_common::{Diagnostic, Goal};
use aliasc_ir::source::Span;
use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::Checker;
use super::declarations::Declared;
use super::scopes::{Binding, Meaning, Origin};
use crate::load::UnitId;
use crate::syntax::ast::{self, Declaration, Name, UnitKind};
use crate::tree::{Body, ProcedureId};
use crate::types::{Kind, Revelation, Type, Visibility};

impl<'a> Checker<'a> {
    pub fn check_units(&mut self, goal: Goal) {
        let units = &self.loaded.units;
        // Nothing is asked about an opaque type until all that is revealed of it is known.
        self.resolving += 1;
        let declared: PrimaryMap<UnitId, _> =
            units.keys().map(|unit| self.open_unit(unit)).collect();
        for (unit, (_, declared)) in &declared {
            self.scope = self.unit_scopes[unit];
            declared.opaque.iter().for_each(|&binding| _ = self.meaning(binding));
            self.register_revelations(&units[unit].body.block.declarations);
        }
        self.resolving -= 1;
        self.resolve_in(self.scope, |_| ());

        for (unit, (body, declared)) in &declared {
            self.scope = self.unit_scopes[unit];
            let statements = self.block_contents(declared, &units[unit].body.block);
            self.program.procedures[*body].body = Body::Written(statements, units[unit].name.span);
        }
        let is_revealed = self.check_opaque_types(goal);
        if goal == Goal::Translate {
            self.check_whole_program();
        }
        if is_revealed && self.has_main() {
            let order = self.loaded.initialisation_order();
            self.program.bodies = order.into_iter().map(|unit| declared[unit].0).collect();
        }
    }

    /// Makes a unit's scope, and the procedure that is its body.
    fn open_unit(&mut self, id: UnitId) -> (ProcedureId, Declared<'a>) {
        let unit = &self.loaded.units[id];
        let signature = self.program.types.add(Kind::Procedure(Default::default()));
        let body =
            self.add_procedure(self.spelling(unit.name).to_owned(), unit.name.span, signature);
        self.scope = self.outermost_scope(id, body);
        self.unit_scopes[id] = self.scope;
        // `FROM I IMPORT` brings only the names that it lists.
        let whole = unit.exports.iter().chain(&unit.imports).map(|&(_, interface)| interface);
        self.program.types.visible_units[id] = std::iter::once(id).chain(whole).collect();
        self.check_safety_of_interfaces(unit);

        for &(mention, interface) in &unit.exports {
            let names = &self.scopes[self.unit_scopes[interface]].names;
            let own: Vec<_> = names.iter().map(|(&symbol, &entry)| (symbol, entry)).collect();
            for (symbol, entry) in
                own.into_iter().filter(|(_, entry)| entry.origin == Origin::Declared)
            {
                let is_taken = self.scopes[self.scope].names.contains_key(&symbol);
                let span = if is_taken { mention.span } else { entry.span };
                self.enter(Name { symbol, span }, entry.binding, Origin::Exported);
            }
        }
        let mut imported = FxHashMap::default();
        for &(name, interface) in &unit.imports {
            let new = || self.bindings.push(Binding::Resolved(Meaning::Interface(interface)));
            let binding = *imported.entry(interface).or_insert_with(new);
            self.enter(name, binding, Origin::Imported);
        }
        for &(name, interface) in &unit.imported_names {
            let binding = self.member_of(interface, name);
            self.enter(name, binding, Origin::Imported);
        }
        (body, self.declare_all(&unit.body.block.declarations))
    }

    fn register_revelations(&mut self, declarations: &[Declaration]) {
        for declaration in declarations {
            let &Declaration::Revelation { opaque: name, ty, is_complete } = declaration else {
                continue;
            };
            let (opaque, span) = (self.type_expr(name), self.span(name));
            let revelation =
                Revelation { ty: self.type_expr(ty), is_complete, unit: Some(self.unit()) };
            if !matches!(self.types()[opaque], Kind::Opaque(_)) {
                self.wrong_type(span, opaque, "an opaque type");
            } else if !is_complete {
                self.reveal(opaque, revelation, ty);
            } else if self.types().concrete(opaque) != opaque {
                self.error(span, format!("{} is completely revealed twice", self.describe(opaque)));
            } else {
                self.reveal_completely(opaque, revelation, ty);
            }
        }
    }

    fn reveal_completely(
        &mut self,
        opaque: Type,
        mut revelation: Revelation,
        written: ast::ExprId,
    ) {
        match self.types()[revelation.ty] {
            Kind::Ref { brand: Some(_), .. }
            | Kind::Object { brand: Some(_), .. }
            | Kind::Error => {}
            Kind::Ref { .. } | Kind::Object { .. } => {
                self.error(
                    self.span(written),
                    "the concrete type of an opaque type must be BRANDED",
                );
            }
            _ => {
                revelation.ty =
                    self.wrong_type(self.span(written), revelation.ty, "a branded reference type")
            }
        }
        let name = self.types().describe(opaque, self.program.names);
        self.program.types.suggest_name(revelation.ty, || name);
        self.reveal(opaque, revelation, written);
    }

    /// Keeps the supertypes free of cycles.
    pub fn reveal(&mut self, opaque: Type, mut revelation: Revelation, written: ast::ExprId) {
        let span = self.span(written);
        if revelation.ty == opaque && !revelation.is_complete {
            return;
        }
        if self.types().ancestors(revelation.ty, Visibility::Everything).any(|each| each == opaque)
        {
            self.error(span, format!("{} would be its own supertype", self.describe(opaque)));
            revelation.ty = Type::ERROR;
        } else if !self.types().is_reference(revelation.ty) {
            revelation.ty = self.wrong_type(span, revelation.ty, "a reference type");
        }
        self.program.types.reveal(opaque, revelation);
        let supertype = revelation.ty;
        self.postpone(move |this| {
            let concrete = this.types().concrete(opaque);
            if concrete != opaque
                && !this.types().is_subtype(concrete, supertype, Visibility::Everything)
                && !this.types().may_be_revealed_as_subtype(concrete, supertype)
            {
                let (opaque, supertype) = (this.describe(opaque), this.describe(supertype));
                this.error(
                    span,
                    format!("the concrete type of {opaque} is not a subtype of {supertype}"),
                );
            }
        });
    }

    /// Says whether all are completely revealed.
    fn check_opaque_types(&mut self, goal: Goal) -> bool {
        let mut is_revealed = true;
        for (opaque, name, unit) in std::mem::take(&mut self.opaque_types) {
            let concrete = self.types().concrete(opaque);
            is_revealed &= concrete != opaque;
            if concrete == opaque && goal == Goal::Translate {
                self.error(
                    name.span,
                    format!("the opaque type {} is never revealed", self.describe(opaque)),
                );
            } else if self.loaded.units[unit].kind == UnitKind::Interface {
                self.program.types.publish(concrete);
            }
        }
        is_revealed
    }

    fn has_main(&self) -> bool {
        self.loaded.units.keys().any(|unit| self.loaded.is_main(unit))
    }

    fn check_whole_program(&mut self) {
        if !self.has_main() {
            let error = Diagnostic::error(None::<Span>, "the program has no main module");
            self.diagnostics.push(error.with_help("call it `Main`, or say that it `EXPORTS Main`"));
        }
        for procedure in self.program.procedures.values() {
            if matches!(procedure.body, Body::Missing) && procedure.is_exported {
                let message = format!("no module gives `{}` a body", procedure.name);
                self.diagnostics.push(Diagnostic::warning(procedure.span, message));
            }
        }
    }
}
