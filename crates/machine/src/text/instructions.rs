//! Reads one instruction or pseudo-instruction.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::assemble::{Assembler, Item, Reference};
use super::print::unary_mnemonic;
use super::scanner::{Parsed, Scanner, Word};
use crate::{
    AluOp, Cond, DataId, FloatCond, FloatOp, FunctionId, FusedOp, ImmOp, Inst, IntFormat, Label,
    LoadKind, LoadOp, MessageId, Precision, Reg, Rounding, SourceLine, StoreOp, Symbol, UnaryOp,
};

/// The observers keep a counter for every id up to the highest.
const HIGHEST_ACCESS: u32 = (1 << 24) - 1;

impl<'a> Assembler<'a> {
    pub fn instruction(&self, mnemonic: &Word<'a>, scanner: &mut Scanner<'a>) -> Parsed<Item<'a>> {
        let line = scanner.line;
        let mut operands = Operands { assembler: self, scanner, is_first: true, names: Vec::new() };
        let name = mnemonic.text.to_ascii_lowercase();
        for family in [Operands::integer, Operands::memory, Operands::control, Operands::float] {
            if let Some(inst) = family(&mut operands, &name)? {
                return Ok(Item { inst, names: operands.names, line });
            }
        }
        Err(mnemonic.error(match name.as_str() {
            "ecall" => {
                "`ecall` is not supported: call a host function, such as `aliasc_exit`".into()
            }
            "auipc" => "`auipc` is not supported: use `lla` or `call`".into(),
            _ => format!("`{}` is not an instruction of this machine", mnemonic.text),
        }))
    }
}

struct Operands<'s, 'a> {
    assembler: &'s Assembler<'a>,
    scanner: &'s mut Scanner<'a>,
    is_first: bool,
    names: Vec<Reference<'a>>,
}

/// Each family gives `None`, and reads nothing, for a mnemonic that is not its own.
impl<'a> Operands<'_, 'a> {
    fn integer(&mut self, name: &str) -> Parsed<Option<Inst>> {
        const ZERO: Reg = Reg::ZERO;
        if let Some(op) = AluOp::from_name(name) {
            return Ok(Some(Inst::Alu { op, rd: self.int()?, rs1: self.int()?, rs2: self.int()? }));
        } else if let Some(op) = ImmOp::from_name(name) {
            let (rd, rs) = (self.int()?, self.int()?);
            return Ok(Some(Inst::AluImm { op, rd, rs, imm: self.number(op.range())? as i32 }));
        }
        let alu = |op, rd, rs1, rs2| Inst::Alu { op, rd, rs1, rs2 };
        let with = |op, rd, rs, imm| Inst::AluImm { op, rd, rs, imm };
        Ok(Some(match name {
            "nop" => Inst::copy(ZERO, ZERO),
            "mv" => Inst::copy(self.int()?, self.int()?),
            "not" => with(ImmOp::Xori, self.int()?, self.int()?, -1),
            "seqz" => with(ImmOp::Sltiu, self.int()?, self.int()?, 1),
            "sext.w" => with(ImmOp::Addiw, self.int()?, self.int()?, 0),
            "zext.b" => with(ImmOp::Andi, self.int()?, self.int()?, 255),
            "neg" => alu(AluOp::Sub, self.int()?, ZERO, self.int()?),
            "negw" => alu(AluOp::Subw, self.int()?, ZERO, self.int()?),
            "snez" => alu(AluOp::Sltu, self.int()?, ZERO, self.int()?),
            "sgtz" => alu(AluOp::Slt, self.int()?, ZERO, self.int()?),
            "sltz" => alu(AluOp::Slt, self.int()?, self.int()?, ZERO),
            "sgt" | "sgtu" => {
                let (rd, rs2, rs1) = (self.int()?, self.int()?, self.int()?);
                alu(if name == "sgt" { AluOp::Slt } else { AluOp::Sltu }, rd, rs1, rs2)
            }
            "lui" => Inst::Lui { rd: self.int()?, upper: self.number(0..=0xfffff)? as u32 },
            "li" => Inst::Li { rd: self.int()?, value: self.number(i64::MIN..=i64::MAX)? },
            "la" | "lla" => {
                let rd = self.int()?;
                self.name()?;
                Inst::Lla { rd, symbol: Symbol::Data(DataId(0)), offset: 0 }
            }
            _ => return Ok(None),
        }))
    }

    fn memory(&mut self, name: &str) -> Parsed<Option<Inst>> {
        Ok(Some(if let Some(op) = LoadOp::from_name(name) {
            let (rd, address) = (self.register(op.is_float())?, self.address()?);
            let (kind, access) = self.annotation()?;
            let usual = if address == Reg::SP { LoadKind::Stack } else { LoadKind::Deref };
            Inst::Load { op, rd, address, kind: kind.unwrap_or(usual), access }
        } else if let Some(op) = StoreOp::from_name(name) {
            let (value, address) = (self.register(op.is_float())?, self.address()?);
            Inst::Store { op, value, address, access: self.annotation()?.1 }
        } else if name == "verify" {
            let word = self.next()?.name("a load")?;
            let op = LoadOp::from_name(word.text).ok_or_else(|| word.error("expected a load"))?;
            let (expected, address) = (self.register(op.is_float())?, self.address()?);
            let access = self.number(0..=HIGHEST_ACCESS.into())? as u32;
            Inst::Verify { op, expected, address, access }
        } else {
            return Ok(None);
        }))
    }

    /// Targets and strings are placeholders here, which the assembler fills in from `names`.
    fn control(&mut self, name: &str) -> Parsed<Option<Inst>> {
        let fault =
            |line| Inst::Fault { message: MessageId(0), line: SourceLine { file: 0, line } };
        let inst = match name {
            "ret" => return Ok(Some(Inst::RETURN)),
            "jr" => {
                return Ok(Some(Inst::JumpRegister { link: Reg::ZERO, target: self.target()? }));
            }
            "jalr" => {
                let first = self.target()?;
                return Ok(Some(match self.scanner.sees(',') {
                    true => Inst::JumpRegister { link: first, target: self.target()? },
                    false => Inst::call_indirect(first),
                }));
            }
            "ebreak" | "unimp" => return Ok(Some(fault(0))),
            "fault" => {
                self.name()?;
                self.name()?;
                return Ok(Some(fault(self.number(0..=u32::MAX.into())? as u32)));
            }
            "j" => Inst::Jump(Label(0)),
            "jal" => self.jump_and_link()?,
            "call" | "tail" => Inst::FarCall { callee: FunctionId(0), is_tail: name == "tail" },
            _ => match self.branch(name)? {
                Some(branch) => branch,
                None => return Ok(None),
            },
        };
        self.name()?;
        Ok(Some(inst))
    }

    fn jump_and_link(&mut self) -> Parsed<Inst> {
        let mut ahead = self.scanner.clone();
        let Some(word) = ahead.word().filter(|_| ahead.sees(',')) else {
            return Ok(Inst::Call(FunctionId(0)));
        };
        match self.int()? {
            Reg::RA => Ok(Inst::Call(FunctionId(0))),
            Reg::ZERO => Ok(Inst::Jump(Label(0))),
            _ => Err(word.error("`jal` can link only `ra` or `zero`")),
        }
    }

    fn branch(&mut self, name: &str) -> Parsed<Option<Inst>> {
        let (stem, with_zero) = name.strip_suffix('z').map_or((name, false), |stem| (stem, true));
        let (cond, is_swapped) = match (stem, Cond::from_name(stem)) {
            (_, Some(cond)) => (cond, false),
            ("bgt", _) => (Cond::Lt, true),
            ("ble", _) => (Cond::Ge, true),
            ("bgtu", _) => (Cond::Ltu, true),
            ("bleu", _) => (Cond::Geu, true),
            _ => return Ok(None),
        };
        // No number is below zero if it has no sign, so those tests have no short form.
        if with_zero && matches!(cond, Cond::Ltu | Cond::Geu) {
            return Ok(None);
        }
        let first = self.int()?;
        let second = if with_zero { Reg::ZERO } else { self.int()? };
        let (rs1, rs2) = if is_swapped { (second, first) } else { (first, second) };
        Ok(Some(Inst::Branch { cond, rs1, rs2, target: Label(0) }))
    }

    fn float(&mut self, name: &str) -> Parsed<Option<Inst>> {
        if let Some(&(op, precision)) = UNARY.get(name) {
            return self.unary(op, precision).map(Some);
        }
        let Some((stem, Some(precision))) =
            name.split_once('.').map(|(stem, suffix)| (stem, Precision::from_name(suffix)))
        else {
            return Ok(None);
        };
        let signs =
            [("fmv", FloatOp::SignCopy), ("fneg", FloatOp::SignNegate), ("fabs", FloatOp::SignXor)];
        let reversed = [("fgt", FloatCond::Lt), ("fge", FloatCond::Le)];
        let inst = if let Some(op) = FloatOp::from_name(stem) {
            Inst::Float { op, precision, rd: self.fp()?, rs1: self.fp()?, rs2: self.fp()? }
        } else if let Some(&(_, op)) = signs.iter().find(|(alias, _)| *alias == stem) {
            let (rd, rs) = (self.fp()?, self.fp()?);
            Inst::Float { op, precision, rd, rs1: rs, rs2: rs }
        } else if let Some(cond) = FloatCond::from_name(stem) {
            Inst::FloatCompare {
                cond,
                precision,
                rd: self.int()?,
                rs1: self.fp()?,
                rs2: self.fp()?,
            }
        } else if let Some(&(_, cond)) = reversed.iter().find(|(alias, _)| *alias == stem) {
            Inst::FloatCompare {
                cond,
                precision,
                rd: self.int()?,
                rs2: self.fp()?,
                rs1: self.fp()?,
            }
        } else if let Some(op) = FusedOp::from_name(stem) {
            let [rd, rs1, rs2, rs3] = [self.fp()?, self.fp()?, self.fp()?, self.fp()?];
            Inst::Fused { op, precision, rd, rs1, rs2, rs3 }
        } else {
            return Ok(None);
        };
        use FloatOp::{Add, Div, Mul, Sub};
        if let Inst::Float { op: Add | Sub | Mul | Div, .. } | Inst::Fused { .. } = inst {
            self.round_to_nearest()?;
        }
        Ok(Some(inst))
    }

    fn unary(&mut self, mut op: UnaryOp, precision: Precision) -> Parsed<Inst> {
        let to_int = matches!(op, UnaryOp::ToInt(..) | UnaryOp::ToBits | UnaryOp::Classify);
        let from_int = matches!(op, UnaryOp::FromInt(_) | UnaryOp::FromBits);
        let (rd, rs) = (self.register(!to_int)?, self.register(!from_int)?);
        match &mut op {
            UnaryOp::ToInt(_, rounding) => *rounding = self.rounding()?,
            // These are exact, and take no rounding mode.
            UnaryOp::FromBits | UnaryOp::ToBits | UnaryOp::Classify => {}
            UnaryOp::FromOtherPrecision
            | UnaryOp::FromInt(IntFormat::Word | IntFormat::UnsignedWord)
                if precision == Precision::Double => {}
            _ => self.round_to_nearest()?,
        }
        Ok(Inst::FloatUnary { op, precision, rd, rs })
    }

    fn rounding(&mut self) -> Parsed<Rounding> {
        if !self.scanner.eat(',') {
            return Ok(Rounding::NearestEven);
        }
        let word = self.scanner.name("a rounding mode")?;
        let name = if word.text == "dyn" { "rne" } else { word.text };
        Rounding::from_name(name).ok_or_else(|| word.error("expected a rounding mode"))
    }

    fn round_to_nearest(&mut self) -> Parsed<()> {
        let start = self.scanner.clone();
        match self.rounding()? {
            Rounding::NearestEven => Ok(()),
            _ => Err(start.error("only a conversion to an integer can choose how it rounds")),
        }
    }

    /// Steps over the comma before the next operand.
    fn next(&mut self) -> Parsed<&mut Scanner<'a>> {
        if !std::mem::take(&mut self.is_first) {
            self.scanner.expect(',')?;
        }
        Ok(self.scanner)
    }

    fn register(&mut self, is_float: bool) -> Parsed<Reg> {
        self.next()?.register(is_float)
    }

    fn int(&mut self) -> Parsed<Reg> {
        self.register(false)
    }

    fn fp(&mut self) -> Parsed<Reg> {
        self.register(true)
    }

    fn number(&mut self, range: RangeInclusive<i64>) -> Parsed<i64> {
        self.assembler.integer(self.next()?, range)
    }

    fn name(&mut self) -> Parsed<()> {
        let name = self.assembler.reference(self.next()?)?;
        self.names.push(name);
        Ok(())
    }

    /// `(a1)`, or `0(a1)`, which is the same instruction.
    fn address(&mut self) -> Parsed<Reg> {
        let start = self.next()?.clone();
        if !self.scanner.sees('(') && self.assembler.integer(self.scanner, 0..=0).is_err() {
            return Err(start.error(
                "this machine's addresses have no offset: \
                 compute the address into a register, and write it as `(a1)`",
            ));
        }
        self.scanner.expect('(')?;
        let register = self.scanner.register(false)?;
        self.scanner.expect(')')?;
        Ok(register)
    }

    /// The register of an indirect jump, bare or as an address.
    fn target(&mut self) -> Parsed<Reg> {
        let mut ahead = self.scanner.clone();
        ahead.eat(',');
        if ahead.register(false).is_ok() { self.int() } else { self.address() }
    }

    fn annotation(&mut self) -> Parsed<(Option<LoadKind>, Option<u32>)> {
        let (mut kind, mut access) = (None, None);
        if self.scanner.eat_annotation() {
            while let Some(word) = self.scanner.word() {
                let id = word.text.strip_prefix('a').and_then(|digits| digits.parse().ok());
                match (LoadKind::from_name(word.text), id) {
                    (Some(named), _) => kind = Some(named),
                    (_, Some(id @ 0..=HIGHEST_ACCESS)) => access = Some(id),
                    _ => return Err(word.error("expected a kind of load, or an id such as `a7`")),
                }
            }
        }
        Ok((kind, access))
    }
}

static UNARY: LazyLock<FxHashMap<String, (UnaryOp, Precision)>> = LazyLock::new(|| {
    use UnaryOp::*;
    let conversions = IntFormat::ALL
        .iter()
        .flat_map(|&format| [FromInt(format), ToInt(format, Rounding::NearestEven)]);
    let ops = conversions.chain([Sqrt, FromOtherPrecision, FromBits, ToBits, Classify]);
    let pairs = ops.flat_map(|op| Precision::ALL.iter().map(move |&precision| (op, precision)));
    pairs.map(|(op, precision)| (unary_mnemonic(op, precision), (op, precision))).collect()
});
