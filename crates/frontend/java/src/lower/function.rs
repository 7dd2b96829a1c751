//! One function: its signature, its prologue and its ways out.

use cranelift_entity::EntityRef;

use super::data::InitialisationFlag;
use super::*;
use crate::classes::{ClassSource, MethodKind};
use crate::reachability::{CallNode, HandlerSet};

/// The function that initialises what must be, and calls `main`.
pub(super) fn entry(lowering: &mut Lowering) -> ir::FuncId {
    let (table, reach, id) = (lowering.table, lowering.reach, lowering.program.declare());
    let (main, body, node) = (&table.methods[reach.main], Body::default(), CallNode::default());
    let function = ir::Function::new("<start>", main.span, &[], ir::Type::Void);
    let mut this = FunctionLowering::new(lowering, id, function, reach.main, &body, &node);
    for initialiser in reach.eager.iter().copied().chain(reach.initialiser(table, main.owner)) {
        this.call_directly(initialiser, &[], main.span);
    }
    let arguments = match reach.support(Support::Arguments) {
        Some(_) => this.call_support(Support::Arguments, &[], main.span),
        None => this.builder.null(),
    };
    this.call_directly(reach.main, &[arguments], main.span);
    this.finish(None);
    id
}

pub(super) fn method(lowering: &mut Lowering, id: MethodId, function_id: ir::FuncId) {
    let (table, reach) = (lowering.table, lowering.reach);
    let (method, node) = (&table.methods[id], reach.method(id));
    let body = method.body.as_deref().expect("natives are final or static, and so never called");
    let on_demand = reach.is_on_demand(table, id).then_some(method.owner);
    let mut function = signature(table, id);
    function.is_exported = lowering.is_exported(method.owner, method.modifiers)
        || on_demand.is_some_and(|class| reach.is_exposed(table, class));
    let mut this = FunctionLowering::new(lowering, function_id, function, id, body, node);
    let mut params = this.builder.function.params().to_vec();
    let receiver = (!method.is_static()).then_some(Ty::from(method.owner));
    for (&param, &ty) in params.iter().zip(receiver.iter().chain(&method.params)) {
        this.declare_type(param, ty);
    }
    this.this = (!method.is_static()).then(|| params.remove(0));
    for (variable, param) in body.variables.keys().zip(params) {
        this.builder.set(local(variable), param);
    }
    if let Some(class) = on_demand {
        this.begin_initialiser(class, method.span);
    }
    if node.probes_stack() {
        this.check_stack(method.span);
    }
    this.statements(&body.top_level);
    this.finish(on_demand);
}

fn signature(table: &ClassTable, id: MethodId) -> ir::Function {
    let method = &table.methods[id];
    let name = match method.kind {
        _ if matches!(table.classes[method.owner].source, ClassSource::Lambda { .. }) => {
            table.class_name(method.owner)
        }
        MethodKind::Constructor => format!("{}.<init>", table.class_name(method.owner)),
        _ => table.qualified_name(method.owner, method.name),
    };
    let receiver = (!method.is_static()).then_some(ir::Type::Ptr);
    let params: Vec<_> =
        receiver.into_iter().chain(method.params.iter().map(|&ty| value_type(ty))).collect();
    let mut function = ir::Function::new(name, method.span, &params, value_type(method.result));
    function.has_receiver = receiver.is_some();
    function.is_boxing = table.is_library(method.owner)
        && matches!(params[..], [ir::Type::I32 | ir::Type::I64])
        && function.name.strip_suffix(".valueOf").is_some_and(|class| {
            ["Boolean", "Byte", "Character", "Short", "Integer", "Long"].contains(&class)
        });
    function
}

/// A function's first locals are its body's variables.
pub(super) fn local(variable: VarId) -> ir::Local {
    ir::Local::new(variable.index())
}

pub(super) struct FunctionLowering<'l, 'a> {
    pub lowering: &'l mut Lowering<'a>,
    pub table: &'a ClassTable<'a>,
    pub reach: &'a Reachability,
    pub builder: ir::Builder,
    pub id: ir::FuncId,
    pub method: MethodId,
    pub body: &'l Body,
    pub node: &'l CallNode,
    pub this: Option<ir::Value>,
    pub targets: SecondaryMap<TargetId, Option<statements::Target>>,
    /// The `finally` clauses around the current place, from the outside.
    pub finallies: Vec<exceptions::Finally>,
    /// Where an exception goes inside a `try`. The block's parameter is the exception.
    pub handler: Option<ir::Block>,
    /// Where it goes otherwise, once any can.
    pub escape: Option<ir::Block>,
    /// The handlers that may be active at the current place.
    pub handlers: HandlerSet,
}

impl<'l, 'a> FunctionLowering<'l, 'a> {
    fn new(
        lowering: &'l mut Lowering<'a>,
        id: ir::FuncId,
        mut function: ir::Function,
        method: MethodId,
        body: &'l Body,
        node: &'l CallNode,
    ) -> Self {
        function.locals = body.variables.values().map(|variable| value_type(variable.ty)).collect();
        Self {
            table: lowering.table,
            reach: lowering.reach,
            lowering,
            builder: ir::Builder::new(function),
            id,
            method,
            body,
            node,
            this: None,
            targets: SecondaryMap::new(),
            finallies: Vec::new(),
            handler: None,
            escape: None,
            handlers: node.active_handlers,
        }
    }

    fn begin_initialiser(&mut self, class: ClassId, span: Span) {
        if self.reach.may_be_erroneous(class) {
            let (refuse, proceed) = (self.builder.cold_block(), self.builder.block());
            let has_failed = self.is_set(class, InitialisationFlag::Failed, span);
            self.builder.branch(has_failed, refuse, proceed);
            self.builder.switch_to(refuse);
            let name = self.text(&self.table.classes[class].binary_name);
            let error = self.call_support(Support::ClassUnusable, &[name], span);
            self.builder.terminate(ir::Terminator::Raise(error));
            self.builder.switch_to(proceed);
        }
        self.set_flag(class, InitialisationFlag::Begun, true, span);
        for preceding in self.reach.preceding_initialisers(self.table, class) {
            self.run_initialiser(preceding, span);
        }
    }

    /// `initialising` is the class whose on-demand initialiser this is.
    fn finish(mut self, initialising: Option<ClassId>) {
        let is_void = self.builder.function.result == ir::Type::Void;
        self.builder.terminate(if is_void {
            ir::Terminator::Return(None)
        } else {
            ir::Terminator::Unreachable
        });
        if let Some(escape) = self.escape {
            self.builder.switch_to(escape);
            self.propagate_exception(self.builder.function[escape].params[0], initialising);
        }
        self.lowering.program.define(self.id, self.builder);
    }

    fn propagate_exception(&mut self, mut exception: ir::Value, initialising: Option<ClassId>) {
        let span = self.builder.function.span;
        if !self.node.passes_exceptions_on() {
            self.call_support(Support::Uncaught, &[exception], span);
            let failure = self.builder.int(ir::Type::I32, 1);
            self.call_host(ir::External::Exit, &[failure], span);
            return self.builder.terminate(ir::Terminator::Unreachable);
        }
        if let Some(class) = initialising.filter(|&class| self.reach.may_be_erroneous(class)) {
            // Each later use then calls the initialiser again, which refuses.
            self.set_flag(class, InitialisationFlag::Begun, false, span);
            self.set_flag(class, InitialisationFlag::Failed, true, span);
        }
        if initialising.is_some() && self.node.active_handlers != HandlerSet::NOTHING {
            exception = self.call_support(Support::InitialiserFailed, &[exception], span);
        }
        self.builder.terminate(ir::Terminator::Raise(exception));
    }

    /// Tells the optimiser the static type of a parameter or a call's result, if it is a reference.
    pub fn declare_type(&mut self, value: ir::Value, ty: Ty) {
        if ty.is_reference() {
            let pointee = ir::Pointee::Object(self.lowering.type_id(ty));
            self.builder.function.declare_pointee(value, pointee);
        }
    }

    /// A block that has one parameter.
    pub fn join_block(&mut self, ty: ir::Type) -> (ir::Block, ir::Value) {
        let block = self.builder.block();
        (block, self.builder.function.add_param(block, ty))
    }

    /// Falls into `block`.
    pub fn enter(&mut self, block: ir::Block) {
        self.builder.jump(block);
        self.builder.switch_to(block);
    }

    pub fn int(&mut self, number: impl Into<i64>) -> ir::Value {
        self.builder.int(ir::Type::I32, number.into())
    }

    pub fn text(&mut self, text: &str) -> ir::Value {
        let string = self.lowering.constant(&Constant::text(text));
        self.builder.function.constant(ir::Type::Ptr, string)
    }

    pub fn ty(&self, expr: ExprId) -> Ty {
        self.body.exprs[expr].ty
    }

    pub fn span(&self, expr: ExprId) -> Span {
        self.body.exprs[expr].span
    }
}
