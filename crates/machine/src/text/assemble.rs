//! The assembler: reads the statements in one pass, then divides the code into functions and
//! resolves the names.

use std::ops::{Range, RangeInclusive};

use rustc_hash::FxHashMap;

use super::directives::Section;
use super::scanner::{Parsed, Scanner, Word, number};
use super::{BANNER, ENTRY, FORMAT_VERSION, HOST_PREFIX};
use crate::{
    DataId, Function, FunctionId, Host, Inst, Label, MessageId, Program, Scalar, SourceLine, Symbol,
};

/// Reads assembly text, ours or hand-written. It starts at `aliasc_main`, or failing that `main`.
///
/// Text with no `.loc` directives is its own source: faults then give its lines, in a file whose
/// name in [`Program::files`] is empty.
///
/// ```
/// let error = aliasc_machine::assemble("main: ld a0, 8(a1)").unwrap_err();
/// assert_eq!((error.line, error.span), (1, 13..14));
/// ```
pub fn assemble(text: &str) -> Result<Program, AssemblyError> {
    let mut assembler = Assembler::default();
    let mut offset = 0;
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let version = line.strip_prefix(BANNER).map(str::trim);
        if let Some(version) = version.filter(|found| found.parse() != Ok(FORMAT_VERSION)) {
            let message = format!("this is format {version}, and only {FORMAT_VERSION} is known");
            return Err(Scanner::new(line, offset, number).error(message));
        }
        assembler.line(&mut Scanner::new(line, offset, number))?;
        offset += line.len();
    }
    assembler.finish()
}

/// Why a text is not a program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct AssemblyError {
    /// Counted from one.
    pub line: u32,
    /// The bytes of the text that are at fault.
    pub span: Range<usize>,
    /// What is wrong.
    pub message: String,
}

#[derive(Default)]
pub(super) struct Assembler<'a> {
    /// All but the functions, which `finish` makes from `code`.
    pub program: Program,
    pub code: Vec<Item<'a>>,
    pub section: Section,
    /// The data that each section is in the middle of.
    pub open_data: FxHashMap<Section, DataId>,
    /// Addresses in data: where each goes, as an index into the contents, and of what.
    pub addresses: Vec<(DataId, usize, Reference<'a>)>,
    /// The names that `.type` or `.globl` declared.
    pub declared: Vec<Reference<'a>>,
    /// What the numbers of `.file` stand for in the program's files.
    pub file_numbers: FxHashMap<i64, u32>,
    pub strings: Vec<String>,
    /// The `.macro` whose definition is being skipped.
    pub open_macro: Option<Word<'a>>,
    definitions: FxHashMap<Name<'a>, Definition<'a>>,
    /// How often each numeric label has been defined.
    repeats: FxHashMap<&'a str, u32>,
    labels: Vec<&'a str>,
    file_ids: FxHashMap<String, u32>,
    message_ids: FxHashMap<String, u32>,
}

/// A name, and for a numeric label which of its definitions.
type Name<'a> = (&'a str, u32);

#[derive(Clone)]
pub(super) enum Definition<'a> {
    Code(Label),
    Data(DataId, u32),
    /// An index into `strings`.
    String(usize),
    Constant(i64),
    Alias(Reference<'a>),
}

/// A use of a name, plus a constant.
#[derive(Clone)]
pub(super) struct Reference<'a> {
    pub word: Word<'a>,
    name: Name<'a>,
    offset: i64,
}

pub(super) enum Value<'a> {
    Number(i64),
    Address(Reference<'a>),
}

/// An instruction whose label, symbol or strings are still those of `names`.
pub(super) struct Item<'a> {
    pub inst: Inst,
    pub names: Vec<Reference<'a>>,
    pub line: u32,
}

impl<'a> Assembler<'a> {
    fn line(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        if self.open_macro.is_some() {
            self.open_macro.take_if(|_| scanner.word().is_some_and(|word| word.text == ".endm"));
            return Ok(());
        }
        while !scanner.at_line_end() {
            if scanner.eat(';') {
                continue;
            }
            let word = scanner.name("an instruction, a directive or a label")?;
            if scanner.eat(':') {
                self.label(&word)?;
                continue;
            } else if word.text.starts_with('.') {
                self.directive(&word, scanner)?;
            } else if self.section == Section::Text {
                let item = self.instruction(&word, scanner)?;
                self.code.push(item);
            } else {
                return Err(word.error("an instruction must be in the `.text` section"));
            }
            if !scanner.at_statement_end() {
                return Err(scanner.error("expected the end of the line"));
            }
        }
        Ok(())
    }

    fn label(&mut self, word: &Word<'a>) -> Parsed<()> {
        let is_digit = |c: char| c.is_ascii_digit();
        if word.text.starts_with(is_digit) && !word.text.chars().all(is_digit) {
            return Err(word.error("a label that starts with a digit must be a number"));
        }
        let definition = match self.section {
            Section::Text => {
                let label = Label(self.labels.len() as u32);
                self.labels.push(word.text);
                self.code.push(Item { inst: Inst::Label(label), names: Vec::new(), line: 0 });
                Definition::Code(label)
            }
            Section::Strings => Definition::String(self.strings.len()),
            _ => self.data_label(word.text),
        };
        self.define(word, definition)
    }

    pub fn define(&mut self, word: &Word<'a>, definition: Definition<'a>) -> Parsed<()> {
        let mut repeat = 0;
        if word.text.bytes().all(|byte| byte.is_ascii_digit()) {
            repeat = *self.repeats.entry(word.text).and_modify(|count| *count += 1).or_insert(1);
        }
        match self.definitions.insert((word.text, repeat), definition) {
            Some(_) => Err(word.error(format!("`{}` is defined twice", word.text))),
            None => Ok(()),
        }
    }

    /// A sum of numbers, characters and constants, and at most one address.
    pub fn value(&self, scanner: &mut Scanner<'a>) -> Parsed<Value<'a>> {
        let (mut sum, mut address) = (0i64, None);
        loop {
            let mut sign = 1i64;
            while scanner.sees('-') || scanner.eat('+') {
                sign = if scanner.eat('-') { -sign } else { sign };
            }
            match self.term(scanner)? {
                Value::Number(term) => sum = sum.wrapping_add(term.wrapping_mul(sign)),
                Value::Address(term) if sign == 1 && address.is_none() => address = Some(term),
                Value::Address(term) => return Err(term.word.error("expected a number")),
            }
            if !scanner.sees('+') && !scanner.sees('-') {
                let at = |address| Value::Address(Reference { offset: sum, ..address });
                return Ok(address.map_or(Value::Number(sum), at));
            }
        }
    }

    fn term(&self, scanner: &mut Scanner<'a>) -> Parsed<Value<'a>> {
        if let Some(byte) = scanner.character()? {
            return Ok(Value::Number(byte.into()));
        } else if scanner.sees('%') {
            return Err(scanner.error("relocation operators are not supported: use `lla`"));
        }
        let word = scanner.name("a number or a name")?;
        let mut name = (word.text, 0);
        if word.text.starts_with(|c: char| c.is_ascii_digit()) {
            if let Some(number) = number(word.text) {
                return Ok(Value::Number(number));
            }
            let label = word.text.strip_suffix(['b', 'f']).filter(|rest| number(rest).is_some());
            let label = label.ok_or_else(|| word.error("this is not a 64-bit number"))?;
            let passed = self.repeats.get(label).copied().unwrap_or(0);
            name = (label, passed + u32::from(word.text.ends_with('f')));
        }
        Ok(match self.definitions.get(&name) {
            Some(&Definition::Constant(number)) => Value::Number(number),
            _ => Value::Address(Reference { word, name, offset: 0 }),
        })
    }

    pub fn integer(&self, scanner: &mut Scanner<'a>, range: RangeInclusive<i64>) -> Parsed<i64> {
        let start = scanner.clone();
        match self.value(scanner)? {
            Value::Number(number) if range.contains(&number) => Ok(number),
            Value::Number(number) => {
                let (least, most) = range.into_inner();
                Err(start.error(format!("{number} is not between {least} and {most}")))
            }
            Value::Address(name) => Err(name.word.error("expected a number")),
        }
    }

    pub fn reference(&self, scanner: &mut Scanner<'a>) -> Parsed<Reference<'a>> {
        let start = scanner.clone();
        match self.value(scanner)? {
            Value::Address(reference) => Ok(reference),
            Value::Number(_) => Err(start.error("expected a label")),
        }
    }

    pub fn file_id(&mut self, name: &str) -> u32 {
        intern(name, &mut self.program.files, &mut self.file_ids)
    }

    fn message_id(&mut self, message: &str) -> MessageId {
        MessageId(intern(message, &mut self.program.messages, &mut self.message_ids))
    }

    /// What a name stands for, and the constant to add to it.
    fn look_up(&self, reference: &Reference<'a>) -> Parsed<(&Definition<'a>, i64)> {
        const LONGEST_CHAIN: usize = 16;
        let (mut current, mut offset) = (reference, reference.offset);
        for _ in 0..LONGEST_CHAIN {
            match self.definitions.get(&current.name) {
                Some(Definition::Alias(next)) => {
                    (current, offset) = (next, offset.wrapping_add(next.offset));
                }
                Some(definition) => return Ok((definition, offset)),
                None => break,
            }
        }
        Err(current.word.error(format!("`{}` is not defined", current.word.text)))
    }

    fn code_label(&self, reference: &Reference<'a>) -> Parsed<Label> {
        match self.look_up(reference)? {
            (&Definition::Code(label), 0) => Ok(label),
            _ => Err(reference.word.error("expected a label in the code, with no offset")),
        }
    }

    fn entry(&self) -> Parsed<Label> {
        let start = Scanner::new("", 0, 1);
        let defined = [ENTRY, "main"].iter().find_map(|name| self.definitions.get(&(*name, 0)));
        match defined {
            Some(Definition::Code(label)) => Ok(*label),
            Some(Definition::Alias(reference)) => self.code_label(reference),
            _ => Err(start.error(format!("the code has no label `{ENTRY}` or `main` to start at"))),
        }
    }

    /// A label starts a function if it is the entry, is declared, is called, or is used as a value.
    fn find_functions(&self) -> Parsed<Functions> {
        let mut starts = vec![false; self.labels.len()];
        starts[self.entry()?.0 as usize] = true;
        let is_local = |item: &&Item| matches!(item.inst, Inst::Branch { .. } | Inst::Jump(_));
        let in_code = self.code.iter().filter(|item| !is_local(item)).flat_map(|item| &item.names);
        let in_data = self.addresses.iter().map(|(_, _, reference)| reference);
        for reference in in_code.chain(in_data).chain(&self.declared) {
            if let Ok(label) = self.code_label(reference) {
                starts[label.0 as usize] = true;
            }
        }
        // Whatever comes before the first function is one too.
        let has_preface = !matches!(self.code[0].inst, Inst::Label(_) if starts[0]);
        let mut ids = (u32::from(has_preface)..).map(FunctionId);
        Ok(starts.iter().map(|&starts| if starts { ids.next() } else { None }).collect())
    }

    fn finish(mut self) -> Parsed<Program> {
        if let Some(word) = self.open_macro {
            return Err(word.error("this macro has no `.endm`"));
        }
        let functions = self.find_functions()?;
        self.program.entry = functions[self.entry()?.0 as usize].expect("the entry is a function");
        for (data, index, reference) in std::mem::take(&mut self.addresses) {
            self.program.data[data.0 as usize].contents[index].value =
                match self.address(&reference, &functions)? {
                    (Symbol::Data(data), offset) if offset != 0 => Scalar::Inside(data, offset),
                    (symbol, _) => Scalar::Address(symbol),
                };
        }
        self.divide_code(&functions)?;
        Ok(self.program)
    }

    fn divide_code(&mut self, functions: &Functions) -> Parsed<()> {
        let code = std::mem::take(&mut self.code);
        let has_source = code.iter().any(|item| matches!(item.inst, Inst::Line(_)));
        let mut is_branched_to = vec![false; self.labels.len()];
        for item in code.iter().filter(|item| matches!(item.inst, Inst::Branch { .. })) {
            is_branched_to[self.code_label(&item.names[0])?.0 as usize] = true;
        }
        let mut current: Option<Function> = None;
        for item in &code {
            if let Inst::Label(Label(label)) = item.inst
                && functions[label as usize].is_some()
            {
                let next = Function { name: self.labels[label as usize].into(), code: Vec::new() };
                self.program.functions.extend(current.replace(next));
                if !is_branched_to[label as usize] {
                    continue;
                }
            }
            let inst = self.resolve(item, functions)?;
            let code = &mut current.get_or_insert_default().code;
            if !has_source && !matches!(inst, Inst::Label(_)) {
                code.push(Inst::Line(SourceLine { file: self.file_id(""), line: item.line }));
            }
            code.push(inst);
        }
        self.program.functions.extend(current);
        Ok(())
    }

    fn address(&self, reference: &Reference<'a>, functions: &Functions) -> Parsed<(Symbol, i32)> {
        if let (&Definition::Data(data, start), offset) = self.look_up(reference)? {
            let offset = i32::try_from(offset.saturating_add(start.into()));
            let too_far = |_| reference.word.error("this offset does not fit in 32 bits");
            return Ok((Symbol::Data(data), offset.map_err(too_far)?));
        }
        let function = functions[self.code_label(reference)?.0 as usize];
        Ok((Symbol::Function(function.expect("a label used as a value is a function")), 0))
    }

    fn string(&self, reference: &Reference<'a>) -> Parsed<String> {
        match self.look_up(reference)? {
            (&Definition::String(index), 0) if index < self.strings.len() => {
                Ok(self.strings[index].clone())
            }
            _ => Err(reference.word.error("expected the label of one of the faults' strings")),
        }
    }

    fn resolve(&mut self, item: &Item<'a>, functions: &Functions) -> Parsed<Inst> {
        Ok(match (item.inst, &item.names[..]) {
            (Inst::Fault { line: SourceLine { line, .. }, .. }, [message, file]) => Inst::Fault {
                message: self.message_id(&self.string(message)?),
                line: SourceLine { file: self.file_id(&self.string(file)?), line },
            },
            (Inst::Fault { .. }, _) => Inst::Fault {
                message: self.message_id("the program reached a trap instruction"),
                line: SourceLine { file: self.file_id(""), line: item.line },
            },
            (Inst::Lla { rd, .. }, [name]) => {
                let (symbol, offset) = self.address(name, functions)?;
                Inst::Lla { rd, symbol, offset }
            }
            (Inst::Branch { cond, rs1, rs2, .. }, [name]) => {
                Inst::Branch { cond, rs1, rs2, target: self.code_label(name)? }
            }
            (inst, [name]) => self.resolve_jump(inst, name, functions)?,
            (inst, _) => inst,
        })
    }

    fn resolve_jump(&self, inst: Inst, to: &Reference<'a>, functions: &Functions) -> Parsed<Inst> {
        let host = to.word.text.strip_prefix(HOST_PREFIX).and_then(Host::from_name);
        if let Some(function) = host.filter(|_| !self.definitions.contains_key(&to.name)) {
            return match inst {
                Inst::FarCall { is_tail: false, .. } => Ok(Inst::CallHost(function)),
                _ => Err(to.word.error("a host function must be reached by `call`")),
            };
        }
        let label = self.code_label(to)?;
        Ok(match (inst, functions[label.0 as usize]) {
            (Inst::Call(_), Some(callee)) => Inst::Call(callee),
            (Inst::FarCall { is_tail, .. }, Some(callee)) => Inst::FarCall { callee, is_tail },
            (_, Some(callee)) => Inst::TailCall(callee),
            (_, None) => Inst::Jump(label),
        })
    }
}

/// The function that each label starts, if any.
type Functions = Vec<Option<FunctionId>>;

fn intern(text: &str, list: &mut Vec<String>, ids: &mut FxHashMap<String, u32>) -> u32 {
    ids.get(text).copied().unwrap_or_else(|| {
        ids.insert(text.into(), list.len() as u32);
        list.push(text.into());
        list.len() as u32 - 1
    })
}
