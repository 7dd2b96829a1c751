//! Prints a program as text that GNU as accepts.

use std::fmt::{self, Display, Formatter, Write};

use rustc_hash::FxHashMap;

use super::{ANNOTATION, BANNER, ENTRY, FORMAT_VERSION, HOST_PREFIX, STRINGS_SECTION};
use crate::layout::{Layout, Placed};
use crate::{
    Cond, Data, FloatOp, FunctionId, ImmOp, Inst, Precision, Program, Reg, Scalar, SourceLine,
    Symbol, UnaryOp,
};

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Printer::new(self).program(f)
    }
}

impl Program {
    /// The assembly text of one function.
    pub fn function_text(&self, function: FunctionId) -> String {
        let printer = Printer::new(self);
        fmt::from_fn(|f| printer.function(f, function)).to_string()
    }

    /// The assembly text of every function, for much less than asking for each in turn.
    pub fn function_texts(&self) -> Vec<String> {
        let printer = Printer::new(self);
        let text = |index| fmt::from_fn(|f| printer.function(f, FunctionId(index))).to_string();
        (0..self.functions.len() as u32).map(text).collect()
    }
}

/// `fault` is one instruction, and a row in a table from which the C shim gets its message.
const PREAMBLE: &str = r#"	.option norvc
	.option norelax
	.macro fault message, file, line
.Lfault\@:	ebreak
	.pushsection aliasc_faults, "aw"
	.dword .Lfault\@, \message, \file, \line
	.popsection
	.endm
	.macro verify operands:vararg
	.endm
"#;

struct Printer<'a> {
    program: &'a Program,
    layout: Layout,
    functions: Vec<String>,
    data: Vec<String>,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program) -> Self {
        let mut uses = FxHashMap::default();
        let mut symbol = |name: &str| unique_symbol(name, &mut uses);
        let functions = program.functions.iter().map(|function| symbol(&function.name)).collect();
        let data = program.data.iter().map(|data| symbol(&data.name)).collect();
        Self { program, layout: Layout::new(program), functions, data }
    }

    fn program(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{BANNER}{FORMAT_VERSION}\n{PREAMBLE}")?;
        for (index, file) in self.program.files.iter().enumerate() {
            writeln!(f, "\t.file {} {}", index + 1, quoted(file))?;
        }
        let entry = self.symbol(Symbol::Function(self.program.entry));
        writeln!(f, "\t.globl {ENTRY}\n\t.set {ENTRY}, {entry}\n\t.text")?;
        for index in 0..self.functions.len() as u32 {
            writeln!(f)?;
            self.function(f, FunctionId(index))?;
        }
        for (data, symbol) in self.program.data.iter().zip(&self.data) {
            self.data(f, data, symbol)?;
        }
        writeln!(f, "\n\t.section {STRINGS_SECTION}")?;
        for (stem, strings) in [("file", &self.program.files), ("message", &self.program.messages)]
        {
            for (index, string) in strings.iter().enumerate() {
                writeln!(f, ".L{stem}{index}:\t.string {}", quoted(string))?;
            }
        }
        writeln!(f, "\t.section .note.GNU-stack, \"\", @progbits")
    }

    fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Function(function) => &self.functions[function.0 as usize],
            Symbol::Data(data) => &self.data[data.0 as usize],
        }
    }

    fn data(&self, f: &mut Formatter<'_>, data: &Data, symbol: &str) -> fmt::Result {
        let section = match data {
            Data { is_constant: true, .. } => ".section .data.rel.ro, \"aw\"",
            Data { contents, .. } if contents.is_empty() => ".bss",
            _ => ".data",
        };
        writeln!(f, "\n\t{section}\n\t.balign 8\n{symbol}:")?;
        let mut end = 0;
        let pad = |f: &mut Formatter<'_>, from: usize, to: usize| {
            if from < to { writeln!(f, "\t.zero {}", to - from) } else { Ok(()) }
        };
        for datum in &data.contents {
            pad(f, end, datum.offset as usize)?;
            match datum.value {
                Scalar::Byte(bits) => writeln!(f, "\t.byte {bits}"),
                Scalar::Half(bits) => writeln!(f, "\t.half {bits}"),
                Scalar::Word(bits) => writeln!(f, "\t.word {}", bits as i32),
                Scalar::Double(bits) => writeln!(f, "\t.dword {}", bits as i64),
                Scalar::Address(symbol) => writeln!(f, "\t.dword {}", self.symbol(symbol)),
                Scalar::Inside(data, offset) => {
                    writeln!(f, "\t.dword {}{offset:+}", self.symbol(Symbol::Data(data)))
                }
            }?;
            end = (datum.offset + datum.value.bytes()) as usize;
        }
        pad(f, end, data.padded_bytes())
    }

    fn function(&self, f: &mut Formatter<'_>, function: FunctionId) -> fmt::Result {
        let symbol = self.symbol(Symbol::Function(function));
        writeln!(f, "\t.type {symbol}, @function\n{symbol}:")?;
        for placed in self.layout.function(function) {
            if let Inst::Label(label) = placed.inst {
                writeln!(f, ".L{}_{}:", function.0, label.0)?;
            } else {
                f.write_char('\t')?;
                self.instruction(f, placed)?;
                f.write_char('\n')?;
            }
        }
        Ok(())
    }

    fn instruction(&self, f: &mut Formatter<'_>, placed: &Placed) -> fmt::Result {
        let owner = || self.layout.owner(placed.target as usize).0;
        let callee = |function| self.symbol(Symbol::Function(function));
        match placed.inst {
            Inst::Lla { rd, symbol, offset: 0 } => write!(f, "lla {rd}, {}", self.symbol(symbol)),
            Inst::Lla { rd, symbol, offset } => {
                write!(f, "lla {rd}, {}{offset:+}", self.symbol(symbol))
            }
            Inst::Branch { cond: cond @ (Cond::Eq | Cond::Ne), rs1, rs2: Reg::ZERO, target } => {
                write!(f, "{}z {rs1}, .L{}_{}", cond.name(), owner(), target.0)
            }
            Inst::Branch { cond, rs1, rs2, target } => {
                write!(f, "{} {rs1}, {rs2}, .L{}_{}", cond.name(), owner(), target.0)
            }
            Inst::Jump(target) => write!(f, "j .L{}_{}", owner(), target.0),
            Inst::Call(function) if placed.length == 1 => write!(f, "jal {}", callee(function)),
            Inst::TailCall(function) if placed.length == 1 => write!(f, "j {}", callee(function)),
            Inst::Call(function) | Inst::FarCall { callee: function, is_tail: false } => {
                write!(f, "call {}", callee(function))
            }
            Inst::TailCall(function) | Inst::FarCall { callee: function, .. } => {
                write!(f, "tail {}", callee(function))
            }
            inst => self_contained(f, inst),
        }
    }
}

/// Prints an instruction that names no label, function or data.
fn self_contained(f: &mut Formatter<'_>, inst: Inst) -> fmt::Result {
    match inst {
        Inst::Line(SourceLine { file, line }) => write!(f, ".loc {} {line}", file + 1),
        Inst::Alu { op, rd, rs1, rs2 } => write!(f, "{} {rd}, {rs1}, {rs2}", op.name()),
        Inst::AluImm { op: ImmOp::Addi, rd, rs, imm: 0 } => write!(f, "mv {rd}, {rs}"),
        Inst::AluImm { op, rd, rs, imm } => write!(f, "{} {rd}, {rs}, {imm}", op.name()),
        Inst::Lui { rd, upper } => write!(f, "lui {rd}, {upper:#x}"),
        Inst::Li { rd, value } => write!(f, "li {rd}, {value}"),
        Inst::Load { op, rd, address, kind, access } => {
            write!(f, "{} {rd}, ({address})\t{ANNOTATION} {}", op.name(), kind.name())?;
            access.map_or(Ok(()), |access| write!(f, " a{access}"))
        }
        Inst::Store { op, value, address, access } => {
            write!(f, "{} {value}, ({address})", op.name())?;
            access.map_or(Ok(()), |access| write!(f, "\t{ANNOTATION} a{access}"))
        }
        Inst::Verify { op, expected, address, access } => {
            write!(f, "verify {}, {expected}, ({address}), {access}", op.name())
        }
        Inst::Float { op, precision, rd, rs1, rs2 } => match op {
            FloatOp::SignCopy if rs1 == rs2 => write!(f, "fmv.{} {rd}, {rs1}", precision.name()),
            _ => write!(f, "{}.{} {rd}, {rs1}, {rs2}", op.name(), precision.name()),
        },
        Inst::FloatCompare { cond, precision, rd, rs1, rs2 } => {
            write!(f, "{}.{} {rd}, {rs1}, {rs2}", cond.name(), precision.name())
        }
        Inst::FloatUnary { op, precision, rd, rs } => {
            write!(f, "{} {rd}, {rs}", unary_mnemonic(op, precision))?;
            let UnaryOp::ToInt(_, rounding) = op else { return Ok(()) };
            write!(f, ", {}", rounding.name())
        }
        Inst::Fused { op, precision, rd, rs1, rs2, rs3 } => {
            write!(f, "{}.{} {rd}, {rs1}, {rs2}, {rs3}", op.name(), precision.name())
        }
        Inst::CallHost(function) => write!(f, "call {HOST_PREFIX}{}", function.name()),
        Inst::RETURN => f.write_str("ret"),
        Inst::JumpRegister { link: Reg::ZERO, target } => write!(f, "jr {target}"),
        Inst::JumpRegister { link: Reg::RA, target } => write!(f, "jalr {target}"),
        Inst::JumpRegister { link, target } => write!(f, "jalr {link}, {target}"),
        Inst::Fault { message, line: SourceLine { file, line } } => {
            write!(f, "fault .Lmessage{}, .Lfile{file}, {line}", message.0)
        }
        _ => unreachable!("{inst:?} names something"),
    }
}

pub(super) fn unary_mnemonic(op: UnaryOp, precision: Precision) -> String {
    let own = precision.name();
    let (other, bits) = if precision == Precision::Single { ("d", "w") } else { ("s", "d") };
    match op {
        UnaryOp::Sqrt => format!("fsqrt.{own}"),
        UnaryOp::FromOtherPrecision => format!("fcvt.{own}.{other}"),
        UnaryOp::FromInt(format) => format!("fcvt.{own}.{}", format.name()),
        UnaryOp::ToInt(format, _) => format!("fcvt.{}.{own}", format.name()),
        UnaryOp::FromBits => format!("fmv.{bits}.x"),
        UnaryOp::ToBits => format!("fmv.x.{bits}"),
        UnaryOp::Classify => format!("fclass.{own}"),
    }
}

/// A symbol like `name` that is no register, host function or earlier symbol. Only the number
/// that tells repeats apart follows a `$`.
fn unique_symbol(name: &str, uses: &mut FxHashMap<String, u32>) -> String {
    let keep = |c: char| if c.is_ascii_alphanumeric() || c == '.' { c } else { '_' };
    let mut symbol: String = name.chars().map(keep).collect();
    if !symbol.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        || symbol.starts_with(HOST_PREFIX)
        || Reg::from_name(&symbol).is_some()
    {
        symbol.insert(0, '_');
    }
    match *uses.entry(symbol.clone()).and_modify(|count| *count += 1).or_insert(1) {
        1 => symbol,
        count => format!("{symbol}${count}"),
    }
}

fn quoted(text: &str) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_char('"')?;
        for byte in text.bytes() {
            match byte {
                b'"' | b'\\' => write!(f, "\\{}", char::from(byte)),
                b' '..=b'~' => f.write_char(char::from(byte)),
                _ => write!(f, "\\{byte:03o}"),
            }?;
        }
        f.write_char('"')
    })
}
