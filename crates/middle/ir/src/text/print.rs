//! Writing the IR as text.

use std::fmt::Display;

use cranelift_entity::SecondaryMap;

use crate::{
    Call, Callee, Cell, Constant, Edge, Facts, FuncId, Function, Global, Location, Memory, Module,
    Op, Openness, Pointee, Provenance, Terminator, Test, Type, TypeInfo, UnaryOp, Value,
};

/// The whole module, in the form that [`super::parse_module`] reads.
pub fn print_module(module: &Module) -> String {
    let mut lines = declarations(&module.facts);
    lines.extend(module.globals.iter().map(|(id, data)| format!("global {id} {}", global(data))));
    lines.push(format!("entry {}\n", module.entry));
    lines.extend(module.functions.keys().map(|id| print_function(module, id)));
    lines.join("\n")
}

/// One function, with its values numbered from the top.
pub fn print_function(module: &Module, id: FuncId) -> String {
    let function = &module.functions[id];
    let mut numbers = SecondaryMap::new();
    let defined = function.blocks.values().flat_map(|data| data.params.iter().chain(&data.insts));
    for (&value, number) in defined.filter(|&&value| function.ty(value) != Type::Void).zip(0..) {
        numbers[value] = Some(number);
    }
    let printer = Printer { module, function, numbers };

    let mut lines = vec![format!(
        "function {id} {} -> {}{}{}{}{} {{",
        quoted(&function.name),
        function.result,
        flag(function.has_receiver, "receiver"),
        flag(function.is_exported, "exported"),
        flag(function.reports_raise, "reports_raise"),
        flag(function.is_boxing, "boxing"),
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
    function: &'a Function,
    numbers: SecondaryMap<Value, Option<u32>>,
}

impl Printer<'_> {
    fn value(&self, value: Value) -> String {
        match (self.function.as_constant(value), self.numbers[value]) {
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
        match self.comment(op) {
            Some(comment) => format!("    {text:<44} ; {}", comment.escape_debug()),
            None => format!("    {text}"),
        }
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
