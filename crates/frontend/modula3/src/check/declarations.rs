//! Declarations, and the blocks and procedures that hold them.

use aliasc_ir::External;
use aliasc_ir::source::Span;

use super::Checker;
use super::scopes::{Binding, BindingId, Meaning, Origin};
use super::statements::Context;
use crate::arithmetic::WordOperation;
use crate::syntax::Symbol;
use crate::syntax::ast::{self, Block, Declaration, Group, Mode, Name, UnitKind};
use crate::tree::{
    Body, Exception, ExprKind, Primitive, Procedure, ProcedureId, Statement, Storage, Variable,
    VariableId,
};
use crate::types::{Kind, Revelation, Type};

/// A block's declarations, whose names are in scope but which may not yet be resolved.
#[derive(Default)]
pub struct Declared<'a> {
    pub opaque: Vec<BindingId>,
    others: Vec<BindingId>,
    /// With their initialisers.
    variables: Vec<(BindingId, Option<ast::ExprId>)>,
    procedures: Vec<(ProcedureId, Type, &'a ast::Procedure)>,
}

impl<'a> Checker<'a> {
    pub fn block(&mut self, block: &'a Block) -> Vec<Statement> {
        let declared = self.resolve_in(self.scope, |this| this.declare_all(&block.declarations));
        self.block_contents(&declared, block)
    }

    pub fn declare_all(&mut self, declarations: &'a [Declaration]) -> Declared<'a> {
        let mut declared = Declared::default();
        for declaration in declarations {
            let scope = self.scope;
            let unresolved = |name| Binding::Unresolved(name, declaration, scope);
            match *declaration {
                Declaration::Exception { name, .. } if !self.is_outermost() => {
                    self.error(name.span, "an exception must be declared at the top of a unit");
                    declared.others.push(self.declare(name, unresolved(name)));
                }
                Declaration::Constant { name, .. }
                | Declaration::Type { name, .. }
                | Declaration::Exception { name, .. } => {
                    declared.others.push(self.declare(name, unresolved(name)))
                }
                Declaration::Opaque { name, .. } => {
                    declared.opaque.push(self.declare(name, unresolved(name)))
                }
                Declaration::Variables(ref group) => {
                    for &name in &group.names {
                        declared
                            .variables
                            .push((self.declare(name, unresolved(name)), group.value));
                    }
                }
                Declaration::Procedure(ref procedure) => {
                    let (id, ty) = self.declare_procedure(procedure);
                    declared.procedures.push((id, ty, procedure));
                }
                Declaration::Revelation { opaque, .. } if !self.is_outermost() => {
                    self.error(self.span(opaque), "a revelation must stand at the top of a unit");
                }
                Declaration::Revelation { .. } => {}
            }
        }
        declared
    }

    /// Checks a block's declarations, and gives its statements after its variables' initialisers.
    pub fn block_contents(&mut self, declared: &Declared<'a>, block: &'a Block) -> Vec<Statement> {
        for &binding in declared.opaque.iter().chain(&declared.others) {
            self.meaning(binding);
        }
        let (mut statements, mut assignments) = (Vec::new(), Vec::new());
        for &(binding, initialiser) in &declared.variables {
            let Meaning::Variable(variable) = self.meaning(binding) else { continue };
            if !self.is_outermost() {
                statements.push(Statement::Declare(variable));
            }
            if let Some(initialiser) = initialiser {
                assignments.extend(self.initialise(variable, initialiser, assignments.is_empty()));
            }
        }
        statements.append(&mut assignments);
        for &(id, ty, procedure) in &declared.procedures {
            self.procedure_body(id, ty, procedure);
        }
        self.add_statements(&block.statements, &mut statements);
        statements
    }

    /// A global needs no assignment if its value is constant and no code runs before it is set.
    fn initialise(
        &mut self,
        variable: VariableId,
        written: ast::ExprId,
        is_first: bool,
    ) -> Option<Statement> {
        let Variable { ty, span, .. } = self.program.variables[variable];
        let value = self.initialisers.remove(&variable).unwrap_or_else(|| self.value(written));
        let value = self.assigned(value, ty);
        if self.is_outermost()
            && (self.is_interface() || (is_first && self.program.constant(value).is_some()))
        {
            self.program.variables[variable].initial = self.require_constant(value);
            return None;
        }
        Some(Statement::Assign { target: self.node(ExprKind::Variable(variable), ty, span), value })
    }

    pub fn resolve(&mut self, name: Name, declaration: &'a Declaration) -> Meaning {
        match *declaration {
            Declaration::Constant { ty, value, .. } => {
                let ty = ty.map(|ty| self.type_expr(ty));
                let (value, ty) = self.constant(value, ty);
                value.map_or(Meaning::Error, |value| Meaning::Constant(value, ty))
            }
            Declaration::Type { ty, .. } => {
                let ty = self.declared_type(ty);
                self.name_type(ty, name);
                Meaning::Type(ty)
            }
            Declaration::Opaque { supertype, .. } => {
                Meaning::Type(self.opaque_type(name, supertype))
            }
            Declaration::Exception { argument, .. } => {
                let argument = argument.map(|ty| self.storable_type(ty));
                let exception = Exception {
                    name: self.qualified_name(name),
                    argument,
                    is_raised: self.is_open_to_unseen_code(),
                    is_raised_by_library: false,
                    is_handled: false,
                };
                Meaning::Exception(self.program.exceptions.push(exception))
            }
            Declaration::Variables(ref group) => {
                let variable = self.declared_variable(name, group);
                if self.is_external(group.names[0]) {
                    Meaning::External(self.program.variables[variable].ty)
                } else {
                    Meaning::Variable(variable)
                }
            }
            Declaration::Procedure(_) | Declaration::Revelation { .. } => {
                unreachable!("neither is ever left unresolved")
            }
        }
    }

    /// Messages call it as other units would, if they can. At run time it has its full name.
    fn name_type(&mut self, ty: Type, name: Name) {
        let qualified = self.qualified_name(name);
        let shown = if self.is_interface() { &qualified } else { self.spelling(name) };
        self.program.types.suggest_name(ty, || shown.to_owned());
        if self.types().is_reference(ty) && !ty.is_predeclared() {
            self.program.type_names.push((ty, qualified));
        }
    }

    fn opaque_type(&mut self, name: Name, supertype: ast::ExprId) -> Type {
        let revelation =
            Revelation { ty: self.type_expr(supertype), is_complete: false, unit: None };
        let opaque = self.program.types.add(Kind::Opaque(Vec::new()));
        self.name_type(opaque, name);
        self.reveal(opaque, revelation, supertype);
        self.opaque_types.push((opaque, name, self.unit()));
        opaque
    }

    fn declared_variable(&mut self, name: Name, group: &Group) -> VariableId {
        let initialiser = group.value.filter(|_| group.ty.is_none()).map(|value| self.value(value));
        let ty = match (group.ty, initialiser) {
            (Some(written), _) => {
                self.group_types.get(&(self.scope, written)).copied().unwrap_or_else(|| {
                    let ty = self.storable_type(written);
                    self.group_types.insert((self.scope, written), ty);
                    ty
                })
            }
            (None, value) => {
                self.storable(value.map_or(Type::ERROR, |value| self.type_of(value)), name.span)
            }
        };
        let is_exported = self.is_interface();
        let storage =
            if self.is_outermost() { Storage::Global { is_exported } } else { Storage::Local };
        let variable = self.add_variable(name, ty, storage);
        self.program.variables[variable].set_by = group.value.map(|value| self.span(value).end);
        self.initialisers.extend(initialiser.map(|value| (variable, value)));
        variable
    }

    pub fn add_variable(&mut self, name: Name, ty: Type, storage: Storage) -> VariableId {
        self.program.variables.push(Variable {
            name: name.symbol,
            span: name.span,
            ty,
            storage,
            owner: self.procedure(),
            is_readonly: false,
            is_captured: false,
            is_addressed: false,
            set_by: None,
            initial: None,
            environment: None,
        })
    }

    /// Declares a variable that is bound as a formal of this mode is.
    pub fn bind_variable(&mut self, name: Name, ty: Type, mode: Mode) -> VariableId {
        let storage = match mode {
            Mode::Value if self.types().is_scalar(ty) => Storage::Local,
            Mode::Value => Storage::Copy,
            Mode::Var | Mode::Readonly => Storage::Alias,
        };
        let variable = self.add_variable(name, ty, storage);
        self.program.variables[variable].is_readonly = mode == Mode::Readonly;
        self.define(name, Meaning::Variable(variable));
        variable
    }

    /// Lets a procedure variable hold a local procedure.
    pub fn give_environment(&mut self, variable: VariableId) {
        let Variable { ty, span, .. } = self.program.variables[variable];
        if self.types().signature(ty).is_some() {
            let hidden = self.add_variable(
                Name { symbol: Symbol::ANONYMOUS, span },
                Type::POINTER,
                Storage::Local,
            );
            self.program.variables[variable].environment = Some(hidden);
        }
    }

    /// Notes what follows from a mention of `variable` at `span`.
    pub fn note_use(&mut self, id: VariableId, span: Span) {
        let user = self.procedure();
        let variable = &mut self.program.variables[id];
        variable.set_by.take_if(|&mut end| span.start < end || variable.owner != user);
        let is_global = matches!(variable.storage, Storage::Global { .. });
        if variable.owner != user
            && !is_global
            && !std::mem::replace(&mut variable.is_captured, true)
        {
            self.program.procedures[variable.owner].captured.push(id);
            if let Some(environment) = variable.environment {
                self.note_use(environment, span);
            }
        }
    }

    pub fn add_procedure(&mut self, name: String, span: Span, ty: Type) -> ProcedureId {
        self.program.procedures.push(Procedure {
            name,
            span,
            ty,
            parent: None,
            has_children: false,
            is_exported: false,
            formals: Vec::new(),
            captured: Vec::new(),
            body: Body::Missing,
        })
    }

    fn declare_procedure(&mut self, written: &'a ast::Procedure) -> (ProcedureId, Type) {
        let (name, ty) = (written.name, self.signature(&written.signature));
        if let Some(entry) = self.scopes[self.scope].names.get(&name.symbol)
            && entry.origin == Origin::Exported
            && let Binding::Resolved(Meaning::Procedure(id, promised)) =
                self.bindings[entry.binding]
        {
            self.scopes[self.scope].names.remove(&name.symbol);
            self.define(name, Meaning::Procedure(id, ty));
            let procedure = &mut self.program.procedures[id];
            (procedure.ty, procedure.span) = (ty, name.span);
            let spelling = self.spelling(name);
            self.require_relation(
                name.span,
                move |types, visibility| types.is_subtype(ty, promised, visibility),
                move |this| {
                    let why = this.near_miss(ty, promised);
                    format!(
                        "the signature of `{spelling}` does not fit the one in its interface{why}"
                    )
                },
            );
            return (id, ty);
        }
        let id = self.add_procedure(self.qualified_name(name), name.span, ty);
        self.define(name, Meaning::Procedure(id, ty));
        if self.is_interface() {
            self.program.procedures[id].is_exported = true;
            self.program.procedures[id].body = match self.primitive(name) {
                Some(primitive) => Body::Primitive(primitive),
                None if self.is_external(name) => Body::External,
                None => Body::Missing,
            };
            self.program.has_refusals |= self.is_external(name);
        } else if !self.is_outermost() {
            let parent = self.procedure();
            self.program.procedures[id].parent = Some(parent);
            self.program.procedures[parent].has_children = true;
        }
        (id, ty)
    }

    /// The procedures of the library's `Word`, `Long` and `Host` have no bodies in Modula-3.
    fn primitive(&self, name: Name) -> Option<Primitive> {
        let interface = self.loaded.units[self.unit()].name;
        match (self.spelling(interface), self.spelling(name)) {
            _ if !self.sources.is_library(interface.span) => None,
            ("Word" | "Long", name) => WordOperation::named(name).map(Primitive::Word),
            ("Host", "sqrt") => Some(Primitive::SquareRoot),
            ("Host", "type_name") => Some(Primitive::TypeName),
            ("Host", name) => External::ALL
                .iter()
                .find(|each| each.name() == name)
                .copied()
                .map(Primitive::External),
            _ => None,
        }
    }

    fn procedure_body(&mut self, id: ProcedureId, ty: Type, written: &'a ast::Procedure) {
        let (name, spelling) = (written.name, self.spelling(written.name));
        let (block, end) = match (&written.body, self.is_interface()) {
            (None, true) => return,
            (None, false) => return self.error(name.span, format!("`{spelling}` needs a body")),
            (Some(_), true) => {
                return self.error(name.span, "a procedure in an interface has no body");
            }
            (Some((block, end)), false) => (block, *end),
        };
        if end.symbol != name.symbol {
            self.error(end.span, format!("expected `END {spelling}`"));
        }
        if !matches!(self.program.procedures[id].body, Body::Missing | Body::External) {
            self.error(name.span, format!("two modules give `{spelling}` a body"));
        }
        let Kind::Procedure(signature) = self.contents(ty, name.span) else { return };
        let outer = std::mem::replace(&mut self.context, Context::of_procedure(signature.result));
        let statements = self.in_scope_of(id, |this| {
            let names = written.signature.formals.iter().flat_map(|(_, group)| &group.names);
            for &name in names {
                // The signature has kept only the first formal of each name.
                let position = this.program.procedures[id].formals.len();
                if signature.formals.position(name.symbol) == Some(position) {
                    let mode = signature.modes[position];
                    let formal =
                        this.bind_variable(name, signature.formals.items[position].ty, mode);
                    if mode != Mode::Var {
                        this.give_environment(formal);
                    }
                    this.program.procedures[id].formals.push(formal);
                }
            }
            this.block(block)
        });
        self.context = outer;
        self.program.procedures[id].body = Body::Written(statements, end.span);
    }

    pub fn is_interface(&self) -> bool {
        self.loaded.units[self.unit()].kind == UnitKind::Interface
    }

    /// Whether, in an open world, unseen code can use what this unit declares. The
    /// library's code that the program does not reach counts as unseen.
    pub fn is_open_to_unseen_code(&self) -> bool {
        let span = self.loaded.units[self.unit()].name.span;
        self.program.is_open() && (self.is_interface() || self.sources.is_library(span))
    }

    fn qualified_name(&self, name: Name) -> String {
        format!("{}.{}", self.program.procedures[self.procedure()].name, self.spelling(name))
    }
}
