//! One function's blocks, calls and memory accesses.

use std::fmt::Write;

use aliasc_ir::cfg::Cfg;
use aliasc_ir::source::Span;
use aliasc_ir::{
    Access, Block, Call, Callee, Cell, External, FaultId, FuncId, Function, Location, Memory, Op,
    Provenance, Terminator, Test, Type, Value,
};

use super::aliasing::{EMPTY, NOT_NEGATIVE};
use super::{Emitter, cell_name, put, type_name};

pub(super) fn emit(emitter: &mut Emitter<'_>, id: FuncId) {
    let function = &emitter.module.functions[id];
    let raises = emitter.calls.returns_exception(Callee::Direct(id));
    Body {
        emitter,
        id,
        function,
        raises,
        temporaries: 0,
        label: String::new(),
        faults: Vec::new(),
    }
    .function();
}

pub(super) struct Body<'e, 'a> {
    emitter: &'e mut Emitter<'a>,
    id: FuncId,
    pub function: &'a Function,
    raises: bool,
    temporaries: u32,
    /// The LLVM block that is being written. Each check starts another.
    label: String,
    /// The message and the block of each check, all of which fail to one place.
    faults: Vec<String>,
}

/// An exception comes back beside the result.
fn result_name(result: Type, raises: bool) -> String {
    match (result, raises) {
        (_, false) => type_name(result).into(),
        (Type::Void, true) => "{ ptr }".into(),
        (_, true) => format!("{{ ptr, {} }}", type_name(result)),
    }
}

impl Body<'_, '_> {
    fn function(mut self) {
        let function = self.function;
        let params = Vec::from_iter(function.params().iter().map(|&param| {
            let attributes = self.emitter.extents.attributes(function, param);
            format!("{} {attributes}{}", self.type_of(param), self.operand(param))
        }));
        let (result, params) = (result_name(function.result, self.raises), params.join(", "));
        let name = self.emitter.function_name(self.id);
        put!(self.emitter.text, "\ndefine internal {result} {name}({params}) nounwind {{");
        let cfg = Cfg::new(function);
        for &block in cfg.order() {
            self.start(block.to_string());
            if block == function.entry() {
                for (slot, data) in &function.slots {
                    self.line(format!("%{slot} = alloca [{} x i8], align 8", data.bytes.max(1)));
                }
            } else {
                self.phis(block, &cfg);
            }
            self.instructions(&function[block].insts);
            self.terminator(block);
        }
        if !self.faults.is_empty() {
            self.start("fault".into());
            let message = self.compute(format!("phi ptr {}", self.faults.join(", ")));
            self.line(format!("call void @aliasc_fail(ptr {message})"));
            self.line("unreachable".into());
        }
        put!(self.emitter.text, "}}");
    }

    fn start(&mut self, label: String) {
        put!(self.emitter.text, "{label}:");
        self.label = label;
    }

    fn line(&mut self, text: String) {
        put!(self.emitter.text, "  {text}");
    }

    /// Writes an instruction, and returns the name of its result.
    pub fn compute(&mut self, text: String) -> String {
        self.temporaries += 1;
        let name = format!("%t{}", self.temporaries);
        self.line(format!("{name} = {text}"));
        name
    }

    pub fn operand(&self, value: Value) -> String {
        match self.function[value] {
            Op::Constant(constant) => self.emitter.constant(constant, self.type_of(value)),
            Op::Cast { pointer: same, .. } | Op::Replaced(same) => self.operand(same),
            _ => format!("%{value}"),
        }
    }

    pub fn type_of(&self, value: Value) -> &'static str {
        type_name(self.function.ty(value))
    }

    pub fn typed(&self, value: Value) -> String {
        format!("{} {}", self.type_of(value), self.operand(value))
    }

    fn phis(&mut self, block: Block, cfg: &Cfg) {
        for (index, &param) in self.function[block].params.iter().enumerate() {
            let sources = Vec::from_iter(cfg.incoming(block).iter().map(|incoming| {
                let value = self.operand(incoming.edge(self.function).args[index]);
                format!("[{value}, %{}.{}]", incoming.from, incoming.index)
            }));
            self.line(format!("%{param} = phi {} {}", self.type_of(param), sources.join(", ")));
        }
    }

    fn instructions(&mut self, insts: &[Value]) {
        let mut insts = insts.iter().copied().peekable();
        while let Some(inst) = insts.next() {
            if let Some([stream, number]) = self.printed_line(inst, insts.peek()) {
                insts.next();
                let args = [self.typed(stream), self.typed(number)].join(", ");
                self.line(format!("call void @aliasc_put_line({args})"));
            } else {
                self.instruction(inst);
            }
        }
    }

    /// The stream and the number, if these two print a number and a newline. As two calls they
    /// would use up more of LLVM's budgets for inlining and jump threading than `println` should.
    fn printed_line(&self, first: Value, second: Option<&Value>) -> Option<[Value; 2]> {
        let args = |inst: Value, external| match &self.function[inst] {
            Op::Call(call) if call.callee == Callee::External(external) => call.args.first_chunk(),
            _ => None,
        };
        let &[stream, number] = args(first, External::PutInt)?;
        let &[same, byte] = args(*second?, External::PutByte)?;
        (same == stream && self.function.as_int(byte) == Some(b'\n'.into()))
            .then_some([stream, number])
    }

    fn instruction(&mut self, inst: Value) {
        let ty = self.function.ty(inst);
        let text = match self.function[inst] {
            Op::Unary(op, operand) => self.unary(op, operand, ty),
            Op::Binary(op, left, right) => self.binary(op, left, right),
            Op::Compare(test) => format!("zext i1 {} to {}", self.test(test), type_name(ty)),
            Op::Offset { base, bytes } => {
                format!("getelementptr inbounds i8, {}, i64 {bytes}", self.typed(base))
            }
            Op::Index { base, index, scale } => {
                let (base, index) = (self.typed(base), self.widened(index));
                format!("getelementptr inbounds [{scale} x i8], {base}, i64 {index}")
            }
            Op::Alloc { bytes, .. } => format!("call ptr @aliasc_alloc({})", self.typed(bytes)),
            Op::Load(memory) => self.load(inst, memory, ty),
            Op::Store(memory, value) => return self.store(inst, memory, value),
            Op::Check { test, fault, span } => return self.check(test, fault, span),
            Op::Call(ref call) => return self.call(inst, call),
            Op::Raised(call) => self.raised(call),
            Op::Cast { .. } | Op::Replaced(_) | Op::Verify(..) => return,
            Op::Constant(_) | Op::Param(_) | Op::Get(_) | Op::Set(..) => {
                unreachable!("{inst} is no instruction of its own")
            }
        };
        self.line(format!("%{inst} = {text}"));
    }

    /// The facts that LLVM may be told of a load or store. It takes them to be true of every
    /// execution, which they need not be where the optimiser has moved or merged the access.
    fn facts(&self, inst: Value, memory: Memory) -> Option<Access> {
        let is_exact = self.function.provenance(inst) == Provenance::Exact;
        is_exact.then(|| self.emitter.module.facts.accesses[memory.access])
    }

    fn address_operands(&self, inst: Value, memory: Memory) -> String {
        let mut text = format!("{}, align {}", self.typed(memory.address), memory.cell.bytes());
        if let Some(access) = self.facts(inst, memory) {
            text += &format!(", {}", self.emitter.tags.tag(memory.access, &access));
            // Unlike `!invariant.load`, this lets LLVM see the one store that sets the location up.
            if matches!(access.location, Location::Header { .. } | Location::Length { .. }) {
                text += &format!(", !invariant.group {EMPTY}");
            }
        }
        text
    }

    fn load(&mut self, inst: Value, memory: Memory, ty: Type) -> String {
        let access = self.facts(inst, memory);
        let location = access.map(|access| access.location);
        let operands = self.address_operands(inst, memory);
        let mut load = format!("load {}, {operands}", cell_name(memory.cell));
        if location == Some(Location::Table) {
            load += &format!(", !invariant.load {EMPTY}");
        }
        let reference = access.filter(|it| ty == Type::Ptr && !it.location.is_immutable());
        if let Some(bytes) = reference.and_then(|access| self.emitter.extents.of(access.value)) {
            load += &format!(", !dereferenceable_or_null !{{i64 {bytes}}}, !align !{{i64 8}}");
        }
        if matches!(location, Some(Location::Length { .. })) && memory.cell == Cell::I32 {
            load += &format!(", !range {NOT_NEGATIVE}");
        }
        if cell_name(memory.cell) == type_name(ty) {
            return load;
        }
        let narrow = self.compute(load);
        Self::extension(&narrow, memory.cell, ty)
    }

    fn store(&mut self, inst: Value, memory: Memory, value: Value) {
        let value = self.truncated(value, memory.cell);
        let operands = self.address_operands(inst, memory);
        self.line(format!("store {} {value}, {operands}", cell_name(memory.cell)));
    }

    fn check(&mut self, test: Test, fault: FaultId, span: Span) {
        let Emitter { module, sources, messages, .. } = &mut *self.emitter;
        let (file, line) = (&sources.files[span.file].name, sources.line(span));
        let next = messages.len();
        let text = format!("{file}:{line}: {}", module.facts.faults[fault]);
        self.faults.push(format!(
            "[@fault.{}, %{}]",
            messages.entry(text).or_insert(next),
            self.label
        ));
        let (holds, passed) = (self.test(test), format!("checked{}", self.faults.len()));
        self.line(format!("br i1 {holds}, label %{passed}, label %fault"));
        self.start(passed);
    }

    fn call(&mut self, inst: Value, call: &Call) {
        let callee = self.emitter.calls.resolve(call.callee);
        let target = match callee {
            Callee::Direct(function) => self.emitter.function_name(function),
            Callee::External(external) => format!("@aliasc_{}", external.name()),
            Callee::Virtual { code, .. } | Callee::Indirect { code } => self.operand(code),
        };
        let args = Vec::from_iter(call.args.iter().map(|&argument| self.typed(argument)));
        let (ty, raises) = (self.function.ty(inst), self.emitter.calls.returns_exception(callee));
        let result = result_name(ty, raises);
        let attributes = if raises {
            String::new()
        } else {
            self.emitter.extents.attributes(self.function, inst)
        };
        let mut text = format!("call {attributes}{result} {target}({})", args.join(", "));
        if raises {
            self.line(format!("%{inst}.both = {text}"));
            text = format!("extractvalue {result} %{inst}.both, 1");
        }
        match (ty, raises) {
            (Type::Void, true) => {}
            (Type::Void, false) => self.line(text),
            _ => self.line(format!("%{inst} = {text}")),
        }
    }

    fn raised(&self, inst: Value) -> String {
        let Op::Call(call) = &self.function[inst] else { unreachable!("only a call raises") };
        if !self.emitter.calls.returns_exception(self.emitter.calls.resolve(call.callee)) {
            return "bitcast ptr null to ptr".into();
        }
        format!("extractvalue {} %{inst}.both, 0", result_name(self.function.ty(inst), true))
    }

    /// Each edge has a block of its own, which is the name by which a phi knows it.
    fn terminator(&mut self, block: Block) {
        let terminator = &self.function[block].terminator;
        let text = match *terminator {
            Terminator::Jump(_) => format!("br label %{block}.0"),
            Terminator::Branch(test, ref edges) => {
                let weights = match edges.each_ref().map(|edge| self.function[edge.target].is_cold)
                {
                    [true, false] => r#", !prof !{!"branch_weights", i32 1, i32 2000}"#,
                    [false, true] => r#", !prof !{!"branch_weights", i32 2000, i32 1}"#,
                    _ => "",
                };
                format!("br i1 {}, label %{block}.0, label %{block}.1{weights}", self.test(test))
            }
            Terminator::Return(value) if self.raises => self.return_both(value, 1),
            Terminator::Return(Some(value)) => format!("ret {}", self.typed(value)),
            Terminator::Return(None) => "ret void".into(),
            Terminator::Raise(exception) if self.raises => self.return_both(Some(exception), 0),
            Terminator::Raise(_) | Terminator::Unreachable => "unreachable".into(),
        };
        self.line(text);
        for (index, edge) in terminator.edges().iter().enumerate() {
            self.start(format!("{block}.{index}"));
            self.line(format!("br label %{}", edge.target));
        }
    }

    /// Returns an exception and a result that are zero but for `value` at `position`.
    fn return_both(&mut self, value: Option<Value>, position: u8) -> String {
        let result = result_name(self.function.result, true);
        let both = value.map_or("zeroinitializer".into(), |value| {
            let value = self.typed(value);
            self.compute(format!("insertvalue {result} zeroinitializer, {value}, {position}"))
        });
        format!("ret {result} {both}")
    }
}
