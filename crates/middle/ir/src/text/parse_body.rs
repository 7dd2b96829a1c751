//! Parsing one function.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use super::keywords::Keyword;
use super::read::FunctionLines;
use super::tokens::{Line, Names, Parsed};
use crate::{
    AccessId, BinaryOp, Block, Call, CallSite, Callee, Constant, Edge, External, Facts, FuncId,
    Function, Memory, Op, Pointee, Provenance, SiteId, SlotData, Terminator, Test, Type, UnaryOp,
    Value,
};

/// The accesses and allocation sites that an instruction has named so far. Each has the span of the first.
#[derive(Default)]
pub(super) struct Placed {
    accesses: EntitySet<AccessId>,
    sites: EntitySet<SiteId>,
}

pub(super) fn parse_function<'a>(
    id: FuncId,
    heading: &mut Line<'a>,
    body: &[Line<'a>],
    names: &Names<'a>,
    (facts, placed): (&mut Facts, &mut Placed),
) -> Parsed<(Function, FunctionLines)> {
    let start = *heading;
    let span = heading.word().map(|_| heading.span_since(start))?;
    let name = heading.string()?;
    heading.expect("->")?;
    let mut function = Function::new(name, span, &[], heading.keyword()?);
    function.has_receiver = heading.eat_word("receiver");
    function.is_exported = heading.eat_word("exported");
    function.reports_raise = heading.eat_word("reports_raise");
    function.is_boxing = heading.eat_word("boxing");
    let mut lines = FunctionLines::new(heading.number);
    lines.read_origin(heading, names)?;
    heading.expect("{")?;
    function.blocks.clear();

    let (own_names, values) = Default::default();
    let mut parser = BodyParser { id, function, names, own_names, values, facts, placed, lines };
    let blocks = parser.declare(body)?;
    if blocks.is_empty() {
        return heading.error("a function needs a block");
    }
    for (block, lines) in blocks {
        parser.fill(block, &lines)?;
    }
    Ok((parser.function, parser.lines))
}

struct BodyParser<'p, 'a> {
    id: FuncId,
    function: Function,
    names: &'p Names<'a>,
    /// Of blocks and slots.
    own_names: Names<'a>,
    values: FxHashMap<&'a str, Value>,
    facts: &'p mut Facts,
    placed: &'p mut Placed,
    lines: FunctionLines,
}

/// A line of a block without its `name: type =`, and the value that this declared.
type Statement<'a> = (Option<Value>, Line<'a>);

impl<'a> BodyParser<'_, 'a> {
    /// Creates the slots, blocks and values, so that a line can use one that comes later.
    fn declare(&mut self, body: &[Line<'a>]) -> Parsed<Vec<(Block, Vec<Statement<'a>>)>> {
        let mut blocks: Vec<(Block, Vec<Statement>)> = Vec::new();
        for &start in body {
            let mut line = start;
            if blocks.is_empty() && line.eat_word("slot") {
                self.own_names.declare("slot", &mut line)?;
                self.function.slots.push(SlotData { name: line.string()?, bytes: line.number()? });
                line.end()?;
            } else if is_label(line) {
                self.own_names.declare("block", &mut line)?;
                let block = self.function.add_block();
                self.function[block].params = line.list(|line| self.declare_value(block, line))?;
                self.function[block].is_cold = line.eat_word("cold");
                blocks.push((block, Vec::new()));
                self.lines.blocks.push(vec![line.number]);
            } else if let Some((block, statements)) = blocks.last_mut() {
                let is_named = line.word().is_ok() && line.eat(":");
                line = start;
                let value = is_named.then(|| self.declare_value(*block, &mut line)).transpose()?;
                if is_named {
                    line.expect("=")?;
                }
                statements.push((value, line));
                self.lines.blocks[*block].push(line.number);
            } else {
                return line.error("expected a block's label");
            }
        }
        Ok(blocks)
    }

    /// Reads `name: type`, and what it points to. The value is a parameter until an instruction
    /// defines it.
    fn declare_value(&mut self, block: Block, line: &mut Line<'a>) -> Parsed<Value> {
        let name = line.word()?;
        line.expect(":")?;
        let value = self.function.add_value(Op::Param(block), line.keyword()?);
        if line.eat_word("to") {
            self.function.declare_pointee(value, Pointee::Object(self.names.read("type", line)?));
        } else if line.eat_word("bytes") {
            self.function.declare_pointee(value, Pointee::Bytes(line.number()?));
        }
        match self.values.insert(name, value) {
            Some(_) => line.error(format!("`{name}` is defined twice")),
            None => Ok(value),
        }
    }

    fn fill(&mut self, block: Block, statements: &[Statement<'a>]) -> Parsed<()> {
        let Some((&(named, mut last), insts)) = statements.split_last() else { return Ok(()) };
        for &(value, mut line) in insts {
            let op = self.instruction(block, &mut line)?;
            let value = value.unwrap_or_else(|| self.function.add_value(op.clone(), Type::Void));
            if op.memory().is_some() {
                self.provenance(value, &mut line)?;
            }
            self.lines.read_origin(&mut line, self.names)?;
            line.end()?;
            self.function[value] = op;
            self.function[block].insts.push(value);
        }
        if named.is_some() {
            return last.error("a block ends with a terminator");
        }
        self.function[block].terminator = self.terminator(&mut last)?;
        last.end()
    }

    fn provenance(&mut self, inst: Value, line: &mut Line<'a>) -> Parsed<()> {
        if line.eat_word("unknown") {
            self.function.set_provenance(inst, Provenance::Unknown);
        } else if line.eat_word("speculative") {
            let served = line.list(|line| self.names.read("access", line))?;
            if served.is_empty() {
                return line.error("a speculative load names the accesses that it serves");
            }
            self.function.set_provenance(inst, Provenance::Speculative(&served));
        }
        Ok(())
    }

    fn instruction(&mut self, block: Block, line: &mut Line<'a>) -> Parsed<Op> {
        let start = *line;
        Ok(match line.word()? {
            "neg" => Op::Unary(UnaryOp::Neg, self.value(line)?),
            "abs" => Op::Unary(UnaryOp::Abs, self.value(line)?),
            "sqrt" => Op::Unary(UnaryOp::Sqrt, self.value(line)?),
            "convert" => Op::Unary(UnaryOp::Convert, self.value(line)?),
            "bits" => Op::Unary(UnaryOp::Bits, self.value(line)?),
            "narrow" => Op::Unary(UnaryOp::Narrow(line.keyword()?), self.value(line)?),
            "compare" => Op::Compare(self.test(line)?),
            "offset" => Op::Offset { base: self.value_and_comma(line)?, bytes: line.number()? },
            "index" => Op::Index {
                base: self.value_and_comma(line)?,
                index: self.value_and_comma(line)?,
                scale: line.number()?,
            },
            "cast" => Op::Cast { pointer: self.value(line)?, to: self.names.read("type", line)? },
            "load" => Op::Load(self.memory(line)?),
            "store" => Op::Store(self.memory(line)?, self.comma_and_value(line)?),
            "verify" => Op::Verify(self.memory(line)?, self.comma_and_value(line)?),
            "check" => Op::Check {
                test: self.test(line)?,
                fault: self.names.read("fault", line)?,
                span: line.span_since(start),
            },
            "alloc" => {
                let (bytes, site) = (self.value(line)?, self.names.read("site", line)?);
                if self.placed.sites.insert(site) {
                    self.facts.sites[site].span = line.span_since(start);
                }
                Op::Alloc { bytes, site }
            }
            "call" => self.call(start, line)?,
            "raised" => match self.function[block].insts.last() {
                Some(&call) => Op::Raised(call),
                None => return line.error("`raised` follows a call"),
            },
            word => match BinaryOp::from_word(word) {
                Some(op) => Op::Binary(op, self.value_and_comma(line)?, self.value(line)?),
                None => return line.error(format!("`{word}` is not an instruction")),
            },
        })
    }

    fn call(&mut self, start: Line<'a>, line: &mut Line<'a>) -> Parsed<Op> {
        let callee = if line.eat_word("virtual") {
            let selector = self.names.read("selector", line)?;
            let receiver = self.names.read("type", line)?;
            Callee::Virtual { selector, receiver, code: self.value(line)? }
        } else if line.eat_word("indirect") {
            Callee::Indirect { code: self.value(line)? }
        } else if line.eat_word("external") {
            let name = line.word()?;
            match External::ALL.iter().find(|external| external.name() == name) {
                Some(&external) => Callee::External(external),
                None => return line.error(format!("the host has no function `{name}`")),
            }
        } else {
            Callee::Direct(self.names.read("function", line)?)
        };
        let args = line.list(|line| self.value(line))?.into();
        let id =
            self.facts.calls.push(CallSite { span: line.span_since(start), function: self.id });
        Ok(Op::Call(Box::new(Call { id, callee, args })))
    }

    fn terminator(&mut self, line: &mut Line<'a>) -> Parsed<Terminator> {
        Ok(match line.word()? {
            "jump" => Terminator::Jump(self.edge(line)?),
            "branch" => {
                let test = self.test(line)?;
                let mut edge = || line.expect(",").and_then(|()| self.edge(line));
                Terminator::Branch(test, [edge()?, edge()?])
            }
            "return" if line.at_end() => Terminator::Return(None),
            "return" => Terminator::Return(Some(self.value(line)?)),
            "raise" => Terminator::Raise(self.value(line)?),
            "unreachable" => Terminator::Unreachable,
            _ => return line.error("a block ends with a terminator"),
        })
    }

    fn edge(&mut self, line: &mut Line<'a>) -> Parsed<Edge> {
        let target = self.own_names.read("block", line)?;
        Ok(Edge::new(target, &line.list(|line| self.value(line))?))
    }

    fn test(&mut self, line: &mut Line<'a>) -> Parsed<Test> {
        Ok(Test::new(line.keyword()?, self.value_and_comma(line)?, self.value(line)?))
    }

    fn memory(&mut self, line: &mut Line<'a>) -> Parsed<Memory> {
        let (cell, start) = (line.keyword()?, *line);
        let (address, span) = (self.value(line)?, line.span_since(start));
        let access = self.names.read("access", line)?;
        if self.placed.accesses.insert(access) {
            self.facts.accesses[access].span = span;
        }
        Ok(Memory { cell, address, access })
    }

    fn value(&mut self, line: &mut Line<'a>) -> Parsed<Value> {
        let word = line.word()?;
        if let Some(&value) = self.values.get(word) {
            return Ok(value);
        }
        let slot = self.own_names.find("slot", word).map(|slot| (Type::Ptr, Constant::Slot(slot)));
        match slot.or_else(|| self.names.constant(word)) {
            Some((ty, constant)) => Ok(self.function.constant(ty, constant)),
            None => line.error(format!("`{word}` is not defined")),
        }
    }

    fn value_and_comma(&mut self, line: &mut Line<'a>) -> Parsed<Value> {
        let value = self.value(line)?;
        line.expect(",").map(|()| value)
    }

    fn comma_and_value(&mut self, line: &mut Line<'a>) -> Parsed<Value> {
        line.expect(",").and_then(|()| self.value(line))
    }
}

/// Whether the line has the shape `name(parameters) cold:`, whose middle parts are optional.
fn is_label(mut line: Line) -> bool {
    let param = |line: &mut Line| {
        line.word().and(line.expect(":")).and(line.word())?;
        let has_pointee = line.eat_word("to") || line.eat_word("bytes");
        if has_pointee { line.word().map(drop) } else { Ok(()) }
    };
    let has_heading = line.word().is_ok() && line.list(param).is_ok();
    line.eat_word("cold");
    has_heading && line.eat(":") && line.at_end()
}
