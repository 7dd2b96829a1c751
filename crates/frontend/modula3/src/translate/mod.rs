//! From the typed tree to IR, for what the modules' bodies reach.
//!
//! A [`Translator`] holds what is shared by the whole program: facts, static data and method
//! tables. An [`Emitter`] builds one function.
//!
//! Every ordinal is an `I64`. A heap object starts with its header, then an open array has its
//! lengths, and then comes the referent. Records, arrays and large sets are handled by address and
//! accessed one scalar at a time, so each load and store has an exact access path.

mod aggregates;
mod allocation;
mod bounds;
mod calls;
mod classes;
mod conditions;
mod exceptions;
mod facts;
mod finally;
mod frames;
mod loophole;
mod open_world;
mod places;
mod pointees;
mod probe;
mod sets;
mod statements;
mod statics;
mod values;

use std::collections::VecDeque;

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::probe::Probe;
use aliasc_frontend_common::program::ProgramBuilder;
use aliasc_ir::source::{SourceMap, Span};
use aliasc_ir::{
    self as ir, Block, Builder, Cell, Cond, FuncId, Function, Module, Terminator, Test, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::ast::Mode;
use super::tree::{Body, Expr, ExprId, ProcedureId, Program, VariableId};
use super::types::{Range, Signature, Type, Types};

/// `program` must be free of errors, and whole. The errors are the unsafe operations that it reaches.
pub fn translate(
    program: &Program,
    sources: &SourceMap,
    probe: Option<&mut Probe>,
) -> Result<Module, Vec<Diagnostic>> {
    let mut translator = Translator {
        program,
        types: &program.types,
        module: ProgramBuilder::new(sources),
        names: facts::Names::default(),
        statics: statics::Statics::default(),
        classes: classes::Classes::default(),
        frames: frames::Frames::default(),
        identities: exceptions::Identities::default(),
        functions: FxHashMap::default(),
        untranslated: VecDeque::new(),
        called_plainly: FxHashSet::default(),
        exposed: FxHashSet::default(),
        numbering: None,
        refusals: Vec::new(),
    };
    translator.number_classes();
    if program.is_open() {
        translator.add_unseen_code();
    }
    let entry = translator.entry();
    if !translator.refusals.is_empty() {
        return Err(translator.refusals);
    }
    if let Some(probe) = probe {
        probe.loads = translator.module.probe_loads.take();
    }
    let Translator { module, functions, called_plainly, exposed, .. } = translator;
    let mut module = module.finish(entry);
    for (code, id) in functions {
        // A procedure that is only ever called as a method never sees NIL as its first argument.
        let function = &mut module.functions[id];
        function.has_receiver = !called_plainly.contains(&code) && !function.is_exported;
        function.is_exported |= exposed.contains(&id);
        // Unseen code may pass it NIL, by way of `T.m`.
        function.has_receiver &= !(program.is_open() && function.is_exported);
    }
    Ok(module)
}

struct Translator<'a> {
    program: &'a Program<'a>,
    types: &'a Types,
    module: ProgramBuilder<'a>,
    names: facts::Names,
    statics: statics::Statics,
    classes: classes::Classes,
    frames: frames::Frames,
    identities: exceptions::Identities,
    functions: FxHashMap<Code, FuncId>,
    untranslated: VecDeque<(Code, FuncId)>,
    /// What is reached in some other way than through a method table.
    called_plainly: FxHashSet<Code>,
    /// What code outside the program could call through a type that it can name.
    exposed: FxHashSet<FuncId>,
    numbering: Option<loophole::Numbering>,
    refusals: Vec<Diagnostic>,
}

/// What a function of the IR is made from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Code {
    Procedure(ProcedureId),
    /// A top-level procedure that takes an environment, as a local one does, and ignores it.
    Adapter(ProcedureId),
}

impl<'a> Translator<'a> {
    /// Translates all that is reachable, and builds the function that runs the modules' bodies.
    fn entry(&mut self) -> FuncId {
        let (procedures, entry) = (&self.program.procedures, self.module.declare());
        let has_work = |&&body: &&ProcedureId| matches!(&procedures[body].body, Body::Written(all, _) if !all.is_empty());
        let bodies: Vec<_> = (self.program.bodies.iter().filter(has_work))
            .map(|&body| (self.function(Code::Procedure(body)), procedures[body].span))
            .collect();
        let mut fillers = Vec::new();
        loop {
            while let Some((code, id)) = self.untranslated.pop_front() {
                self.define(code, id);
            }
            let Some(filler) = self.fill_large_static() else { break };
            fillers.push(filler);
        }
        let main = self.program.bodies.last().expect("the checker has found a main module");
        let function = Function::new("start", procedures[*main].span, &[], ir::Type::Void);
        self.build(entry, function, |emitter| {
            for (callee, span) in fillers.into_iter().chain(bodies) {
                emitter.emit_call(ir::Callee::Direct(callee), &[], ir::Type::Void, span);
            }
            emitter.code.terminate(Terminator::Return(None));
        });
        entry
    }

    fn function(&mut self, code: Code) -> FuncId {
        self.called_plainly.insert(code);
        self.reach(code)
    }

    fn reach(&mut self, code: Code) -> FuncId {
        *self.functions.entry(code).or_insert_with(|| {
            let id = self.module.declare();
            self.untranslated.push_back((code, id));
            id
        })
    }

    fn define(&mut self, code: Code, id: FuncId) {
        let (Code::Procedure(source) | Code::Adapter(source)) = code;
        let procedure = &self.program.procedures[source];
        let signature = self.signature(procedure.ty);
        let (is_adapter, mut params) = (code == Code::Adapter(source), self.params(signature));
        if is_adapter || procedure.parent.is_some() {
            params.push(ir::Type::Ptr);
        }
        let name =
            if is_adapter { format!("{}.value", procedure.name) } else { procedure.name.clone() };
        let mut function = Function::new(name, procedure.span, &params, self.result(signature));
        self.declare_parameters(&mut function, signature, procedure.parent);
        function.is_exported = !is_adapter
            && match self.module.sources.is_library(procedure.span) {
                true => self.program.is_open() && procedure.parent.is_none(),
                false => procedure.is_exported,
            };
        self.build(id, function, |emitter| match &procedure.body {
            Body::Written(statements, end) if !is_adapter => {
                emitter.procedure(source, statements, *end)
            }
            _ => emitter.forward(source, is_adapter),
        });
    }

    fn build(&mut self, id: FuncId, function: Function, emit: impl FnOnce(&mut Emitter<'_, 'a>)) {
        let mut emitter = Emitter {
            program: self.program,
            types: self.types,
            shared: self,
            id,
            code: Builder::new(function),
            frame: frames::Frame::default(),
            enclosing: Vec::new(),
            propagate: None,
            counters: FxHashMap::default(),
        };
        emit(&mut emitter);
        let code = emitter.code;
        self.module.define(id, code);
    }

    fn signature(&self, ty: Type) -> &'a Signature {
        self.types.signature(ty).expect("only a procedure is called")
    }

    /// A scalar `VALUE` argument is passed as it is, and any other by address. After a procedure
    /// argument may come its environment, and after them all the address for an aggregate result.
    fn params(&self, signature: &Signature) -> Vec<ir::Type> {
        let mut params = Vec::new();
        for (mode, formal) in signature.formals() {
            params.push(if mode == Mode::Value { self.register(formal.ty) } else { ir::Type::Ptr });
            params.extend(self.takes_environment(mode, formal.ty).then_some(ir::Type::Ptr));
        }
        params.extend(
            signature.result.filter(|&ty| !self.types.is_scalar(ty)).map(|_| ir::Type::Ptr),
        );
        params
    }

    fn result(&self, signature: &Signature) -> ir::Type {
        signature
            .result
            .filter(|&ty| self.types.is_scalar(ty))
            .map_or(ir::Type::Void, |ty| self.register(ty))
    }

    fn takes_environment(&self, mode: Mode, ty: Type) -> bool {
        self.program.has_closures && mode != Mode::Var && self.types.signature(ty).is_some()
    }

    /// The IR type of a scalar, or of an aggregate's address.
    fn register(&self, ty: Type) -> ir::Type {
        match self.types.cell(ty) {
            None | Some(Cell::Ptr) => ir::Type::Ptr,
            Some(Cell::F32) => ir::Type::F32,
            Some(Cell::F64) => ir::Type::F64,
            Some(_) => ir::Type::I64,
        }
    }
}

struct Emitter<'t, 'a> {
    program: &'a Program<'a>,
    types: &'a Types,
    shared: &'t mut Translator<'a>,
    id: FuncId,
    code: Builder,
    frame: frames::Frame,
    /// The loops and `TRY`s around the current statement, the outermost first.
    enclosing: Vec<exceptions::Enclosing<'a>>,
    /// The block that passes an exception to the caller.
    propagate: Option<Block>,
    /// What is known of each `FOR` variable.
    counters: FxHashMap<VariableId, Range>,
}

impl<'a> Emitter<'_, 'a> {
    fn expr(&self, expr: ExprId) -> &'a Expr {
        &self.program.exprs[expr]
    }

    fn int(&mut self, number: i64) -> Value {
        self.code.int(ir::Type::I64, number)
    }

    /// Stops the program with `message` unless `test` holds.
    fn check(&mut self, test: Test, message: &str, span: Span) {
        use super::arithmetic::{Arithmetic, Numbers};
        if let (Some(left), Some(right)) = (self.code.known(test.left), self.code.known(test.right))
            && Numbers.holds(test.cond, left, right) == 1
        {
            return;
        }
        let fault = self.shared.module.fault(message);
        self.code.check(test, fault, span);
    }

    fn check_nonzero(&mut self, value: Value, message: &str, span: Span) {
        let test = self.code.is_nonzero(value);
        self.check(test, message, span);
    }

    fn fault(&mut self, message: &str, span: Span) {
        let fault = self.shared.module.fault(message);
        self.code.fault(fault, span);
    }

    /// Goes to `target` if `test` holds, and otherwise carries on in a new block.
    fn leave_if(&mut self, test: Test, target: impl Into<ir::Edge>) {
        let next = self.code.block();
        self.code.branch(test, target, next);
        self.code.switch_to(next);
    }

    fn leave_unless(&mut self, test: Test, target: impl Into<ir::Edge>) {
        let next = self.code.block();
        self.code.branch(test, next, target);
        self.code.switch_to(next);
    }

    /// Goes to `block` and carries on there.
    fn enter(&mut self, block: Block) {
        self.code.jump(block);
        self.code.switch_to(block);
    }

    /// Emits `body` for each position from `first` up to, but not including, `end`.
    fn repeat(&mut self, first: Value, end: Value, body: &mut dyn FnMut(&mut Self, Value)) {
        let (header, done) = (self.code.block(), self.code.block());
        let position = self.code.function.add_param(header, ir::Type::I64);
        self.code.jump(ir::Edge::new(header, &[first]));
        self.code.switch_to(header);
        self.leave_unless(Test::new(Cond::Lt, position, end), done);
        body(self, position);
        let next = self.code.binary_with(ir::BinaryOp::Add, position, 1);
        self.code.jump(ir::Edge::new(header, &[next]));
        self.code.switch_to(done);
    }
}
