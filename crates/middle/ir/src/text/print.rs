//! Writing the IR as text.

use std::collections::BTreeSet;
use std::fmt::Display;

use super::ValueNumbers;
use crate::source::{Author, SourceMap, Span};
use crate::{
    Call, Callee, Cell, Constant, Edge, Facts, FileId, FuncId, Function, Global, Location, Memory,
    Module, Op, Openness, Pointee, Provenance, Terminator, Test, Type, TypeInfo, UnaryOp, Value,
};

/// The whole module, in the form that [`super::parse_module`] reads.
pub fn print_module(module: &Module) -> String {
    Listing::new(module).module()
}

/// One function, with its values numbered from the top.
pub fn print_function(module: &Module, id: FuncId) -> String {
    Listing::new(module).function(id)
}

/// Writes a module, or parts of it, with more to choose than [`print_module`] has.
#[derive(Clone, Copy, Debug)]
pub struct Listing<'a> {
    module: &'a Module,
    sources: Option<&'a SourceMap>,
}

impl<'a> Listing<'a> {
    /// One that writes what [`print_module`] does.
    pub fn new(module: &'a Module) -> Self {
        Self { module, sources: None }
    }

    /// Has each function, access, check, allocation and call name its source line.
    pub fn with_lines(self, sources: &'a SourceMap) -> Self {
        Self { sources: Some(sources), ..self }
    }

    /// The declarations, and every function.
    pub fn module(self) -> String {
        let Module { facts, globals, entry, functions } = self.module;
        let mut lines = self.source_files();
        lines.extend(declarations(facts));
        lines.extend(globals.iter().map(|(id, data)| format!("global {id} {}", global(data))));
        lines.push(format!("entry {entry}\n"));
        lines.extend(functions.keys().map(|id| self.function(id)));
        lines.join("\n")
    }

    /// A declaration for each file that a line is in.
    fn source_files(self) -> Vec<String> {
        let Some(sources) = self.sources else { return Vec::new() };
        let spans = self.module.functions.values().flat_map(|function| {
            let own = function.insts().filter_map(|it| span_of(&self.module.facts, &function[it]));
            own.chain([function.span])
        });
        let declare = |id: FileId| {
            let file = &sources.files[id];
            let library = flag(file.author == Author::Library, "library");
            format!("source {id} {}{library}", quoted(&file.name))
        };
        BTreeSet::from_iter(spans.map(|span| sources.origin(span).0))
            .into_iter()
            .map(declare)
            .collect()
    }

    /// One function, with its values numbered from the top.
    pub fn function(self, id: FuncId) -> String {
        self.revision(id, &self.module.functions[id], &mut ValueNumbers::default())
    }

    /// The function `id` as it is now, which may be out of the module while a pass works on it.
    pub fn revision(self, id: FuncId, function: &Function, numbers: &mut ValueNumbers) -> String {
        numbers.extend(function);
        let Self { module, sources } = self;
        print_body(id, &Printer { module, sources, function, numbers })
    }
}

fn print_body(id: FuncId, printer: &Printer) -> String {
    let function = printer.function;
    let mut lines = vec![format!(
        "function {id} {} -> {}{}{}{}{}{} {{",
        quoted(&function.name),
        function.result,
        flag(function.has_receiver, "receiver"),
        flag(function.is_exported, "exported"),
        flag(function.reports_raise, "reports_raise"),
        flag(function.is_boxing, "boxing"),
        printer
            .origin(Some(function.span))
            .map_or(String::new(), |(file, line)| origin(file, line)),
    )];
    for (slot, data) in &function.slots {
        lines.push(format!("    slot {slot} {} {}", quoted(&data.name), data.bytes));
    }
    for (block, data) in &function.blocks {
        let params = list("", data.params.iter().map(|&param| printer.definition(param)));
        lines.push(format!("{block}{params}{}:", flag(data.is_cold, "cold")));
        lines.extend(data.insts.iter().map(|&inst| printer.line(inst)));
        lines.push(format!("    {}", printer.terminator(&data.terminator)));
    }
    lines.join("\n") + "\n}\n"
}

fn span_of(facts: &Facts, op: &Op) -> Option<Span> {
    Some(match op {
        Op::Check { span, .. } => *span,
        Op::Alloc { site, .. } => facts.sites[*site].span,
        Op::Call(call) => facts.calls[call.id].span,
        _ => facts.accesses[op.memory()?.access].span,
    })
}

fn origin(file: FileId, line: u32) -> String {
    format!(" line {file}:{line}")
}

fn declarations(facts: &Facts) -> Vec<String> {
    let mut lines = Vec::new();
    lines.extend(facts.types.iter().map(|(id, info)| format!("type {id} {}", type_info(info))));
    for (id, field) in &facts.fields {
        lines.push(format!("field {id} {} {}", quoted(&field.name), field.owner));
    }
    for (id, variable) in &facts.variables {
        lines.push(format!("variable {id} {}", quoted(&variable.name)));
    }
    for (id, name) in &facts.selectors {
        lines.push(format!("selector {id} {}", quoted(name)));
    }
    for (id, message) in &facts.faults {
        lines.push(format!("fault {id} {}", quoted(message)));
    }
    for (id, site) in &facts.sites {
        lines.push(format!("site {id} {}{}", site.ty, flag(site.holds_pointers, "pointers")));
    }
    for (id, access) in &facts.accesses {
        let (direction, kind, place) = (access.direction, access.kind, location(access.location));
        let (value, function) = (access.value, access.function);
        lines.push(format!("access {id} {direction} {kind} {place} {value} in {function}"));
    }
    lines.extend(facts.merges.iter().map(|merge| format!("merge {} {}", merge.from, merge.to)));
    for taken in &facts.addresses_taken {
        lines.push(format!("address_taken {} {}", location(taken.location), taken.value));
    }
    lines.extend(facts.reference_formals.iter().map(|ty| format!("reference_formal {ty}")));
    lines
}

fn type_info(info: &TypeInfo) -> String {
    [
        quoted(&info.name),
        flag(info.is_reference, "reference"),
        flag(info.openness != Openness::default(), info.openness),
        list(" super", &info.supertypes),
        list(" element", info.element),
        list(" descriptor", info.descriptor),
        list(" methods", info.methods.iter().map(|(selector, code)| format!("{selector} {code}"))),
    ]
    .concat()
}

fn location(location: Location) -> String {
    match location {
        Location::Field { field, base } => format!("field({field}, {base})"),
        Location::Element { array } => format!("element({array})"),
        Location::Deref => "deref".into(),
        Location::Variable(variable) => format!("variable({variable})"),
        Location::Header { base } => format!("header({base})"),
        Location::Length { array } => format!("length({array})"),
        Location::Dope => "dope".into(),
        Location::Table => "table".into(),
    }
}

fn global(global: &Global) -> String {
    let contents = global.contents.iter().map(|datum| {
        let ty = match datum.cell {
            Cell::I8 | Cell::U8 | Cell::I16 | Cell::U16 | Cell::I32 | Cell::I64 => Type::I64,
            Cell::Ptr => Type::Ptr,
            Cell::F32 => Type::F32,
            Cell::F64 => Type::F64,
        };
        format!("{}: {} {}", datum.offset, datum.cell, constant(ty, datum.value))
    });
    [
        format!("{} {}", quoted(&global.name), global.bytes),
        flag(global.is_constant, "constant"),
        flag(global.is_exported, "exported"),
        list(" object", global.object),
        list(" ", contents),
    ]
    .concat()
}

fn constant(ty: Type, constant: Constant) -> String {
    match (constant, ty) {
        (Constant::Int(0), Type::Ptr) => "null".into(),
        (Constant::Int(number), Type::I32) => number.to_string(),
        (Constant::Int(number), _) => format!("{number}L"),
        (Constant::Float(bits), _)
            if f64::from_bits(bits).is_nan() && bits != f64::NAN.to_bits() =>
        {
            format!("NaN_{bits:x}{}", if ty == Type::F32 { 'F' } else { 'D' })
        }
        (Constant::Float(bits), Type::F32) => format!("{:?}F", f64::from_bits(bits) as f32),
        (Constant::Float(bits), _) => format!("{:?}D", f64::from_bits(bits)),
        (Constant::Global(id), _) => id.to_string(),
        (Constant::Function(id), _) => id.to_string(),
        (Constant::Slot(id), _) => id.to_string(),
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

fn flag(is_set: bool, word: impl Display) -> String {
    if is_set { format!(" {word}") } else { String::new() }
}

/// `prefix(a, b)`, or nothing when there are no items.
fn list(prefix: &str, items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() { String::new() } else { format!("{prefix}({})", items.join(", ")) }
}

struct Printer<'a> {
    module: &'a Module,
    sources: Option<&'a SourceMap>,
    function: &'a Function,
    numbers: &'a ValueNumbers,
}

impl Printer<'_> {
    fn value(&self, value: Value) -> String {
        match (self.function.as_constant(value), self.numbers.get(value)) {
            (Some(known), _) => constant(self.function.ty(value), known),
            (None, Some(number)) => format!("v{number}"),
            (None, None) => format!("undefined_{value}"),
        }
    }

    fn values(&self, values: &[Value]) -> String {
        list("", values.iter().map(|&value| self.value(value)))
    }

    fn definition(&self, value: Value) -> String {
        let pointee = match self.function.pointee(value) {
            Some(Pointee::Object(ty)) => format!(" to {ty}"),
            Some(Pointee::Bytes(bytes)) => format!(" bytes {bytes}"),
            None => String::new(),
        };
        format!("{}: {}{pointee}", self.value(value), self.function.ty(value))
    }

    fn line(&self, inst: Value) -> String {
        let op = &self.function[inst];
        let mut text = match self.function.ty(inst) {
            Type::Void => self.op(op),
            _ => format!("{} = {}", self.definition(inst), self.op(op)),
        };
        match op.memory().map(|_| self.function.provenance(inst)) {
            Some(Provenance::Speculative(served)) => text += &list(" speculative", served),
            Some(Provenance::Unknown) => text += " unknown",
            Some(Provenance::Exact) | None => {}
        }
        if let Some((file, line)) = self.origin(span_of(&self.module.facts, op)) {
            let is_elsewhere = self.origin(Some(self.function.span)).is_some_and(|it| it.0 != file);
            text += &if is_elsewhere { origin(file, line) } else { format!(" line {line}") };
        }
        match self.comment(op) {
            Some(comment) => format!("    {text:<44} ; {}", comment.escape_debug()),
            None => format!("    {text}"),
        }
    }

    fn origin(&self, span: Option<Span>) -> Option<(FileId, u32)> {
        Some(self.sources?.origin(span?))
    }

    fn op(&self, op: &Op) -> String {
        let name = |value| self.value(value);
        match *op {
            Op::Unary(UnaryOp::Neg, operand) => format!("neg {}", name(operand)),
            Op::Unary(UnaryOp::Abs, operand) => format!("abs {}", name(operand)),
            Op::Unary(UnaryOp::Sqrt, operand) => format!("sqrt {}", name(operand)),
            Op::Unary(UnaryOp::Convert, operand) => format!("convert {}", name(operand)),
            Op::Unary(UnaryOp::Bits, operand) => format!("bits {}", name(operand)),
            Op::Unary(UnaryOp::Narrow(cell), operand) => format!("narrow {cell} {}", name(operand)),
            Op::Binary(op, left, right) => format!("{op} {}, {}", name(left), name(right)),
            Op::Compare(test) => format!("compare {}", self.test(test)),
            Op::Offset { base, bytes } => format!("offset {}, {bytes}", name(base)),
            Op::Index { base, index, scale } => {
                format!("index {}, {}, {scale}", name(base), name(index))
            }
            Op::Cast { pointer, to } => format!("cast {} {to}", name(pointer)),
            Op::Load(memory) => format!("load {}", self.memory(memory)),
            Op::Store(memory, value) => format!("store {}, {}", self.memory(memory), name(value)),
            Op::Verify(memory, value) => format!("verify {}, {}", self.memory(memory), name(value)),
            Op::Check { test, fault, .. } => format!("check {} {fault}", self.test(test)),
            Op::Alloc { bytes, site } => format!("alloc {} {site}", name(bytes)),
            Op::Call(ref call) => self.call(call),
            Op::Raised(_) => "raised".into(),
            // These are never in a finished function's blocks, but may be in one being debugged.
            Op::Constant(_) | Op::Param(_) | Op::Get(_) | Op::Set(..) | Op::Replaced(_) => {
                format!("{op:?}")
            }
        }
    }

    fn call(&self, call: &Call) -> String {
        let callee = match call.callee {
            Callee::Direct(id) => id.to_string(),
            Callee::External(external) => format!("external {}", external.name()),
            Callee::Virtual { code, selector, receiver } => {
                format!("virtual {selector} {receiver} {}", self.value(code))
            }
            Callee::Indirect { code } => format!("indirect {}", self.value(code)),
        };
        format!("call {callee}{}", self.values(&call.args))
    }

    /// The source name of what an instruction touches.
    fn comment(&self, op: &Op) -> Option<String> {
        let facts = &self.module.facts;
        match op {
            Op::Alloc { site, .. } => Some(facts.types[facts.sites[*site].ty].name.clone()),
            Op::Call(call) => match call.callee {
                Callee::Direct(id) => Some(self.module.functions[id].name.clone()),
                Callee::Virtual { selector, .. } => Some(facts.selectors[selector].clone()),
                Callee::External(_) | Callee::Indirect { .. } => None,
            },
            _ => {
                let access = facts.accesses[op.memory()?.access];
                let name = |ty| &facts.types[ty].name;
                Some(match access.location {
                    Location::Field { field, base } => {
                        format!("{}.{}", name(base), facts.fields[field].name)
                    }
                    Location::Element { array } => format!("element of {}", name(array)),
                    Location::Deref => format!("{}^", name(access.value)),
                    Location::Variable(variable) => facts.variables[variable].name.clone(),
                    Location::Header { base } => format!("header of {}", name(base)),
                    Location::Length { array } => format!("length of {}", name(array)),
                    Location::Dope => "dope vector".into(),
                    Location::Table => "table".into(),
                })
            }
        }
    }

    fn memory(&self, memory: Memory) -> String {
        format!("{} {} {}", memory.cell, self.value(memory.address), memory.access)
    }

    fn test(&self, test: Test) -> String {
        format!("{} {}, {}", test.cond, self.value(test.left), self.value(test.right))
    }

    fn terminator(&self, terminator: &Terminator) -> String {
        let edge = |edge: &Edge| format!("{}{}", edge.target, self.values(&edge.args));
        match terminator {
            Terminator::Jump(only) => format!("jump {}", edge(only)),
            Terminator::Branch(test, [then, otherwise]) => {
                format!("branch {}, {}, {}", self.test(*test), edge(then), edge(otherwise))
            }
            Terminator::Return(None) => "return".into(),
            Terminator::Return(Some(value)) => format!("return {}", self.value(*value)),
            Terminator::Raise(exception) => format!("raise {}", self.value(*exception)),
            Terminator::Unreachable => "unreachable".into(),
        }
    }
}
