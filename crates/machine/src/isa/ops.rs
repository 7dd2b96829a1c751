//! The operations of each family of instructions, with their mnemonics.

use std::ops::RangeInclusive;

/// An enum whose variants each have a name in assembly text.
macro_rules! named {
    ($(#[$doc:meta])* $ty:ident { $($(#[$variant_doc:meta])* $variant:ident $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $ty {
            $(#[doc = concat!("`", $name, "` in text.")] $(#[$variant_doc])* $variant,)*
        }

        impl $ty {
            /// Every variant, in order.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in assembly text.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The variant that has this name.
            pub fn from_name(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$variant),)* _ => None }
            }
        }
    };
}
pub(crate) use named;

named! {
    /// An operation on two integer registers. Those that end in `w` work on 32 bits and
    /// sign-extend the result.
    AluOp {
        Add "add", Sub "sub", Sll "sll", Slt "slt", Sltu "sltu", Xor "xor", Srl "srl", Sra "sra",
        Or "or", And "and", Addw "addw", Subw "subw", Sllw "sllw", Srlw "srlw", Sraw "sraw",
        Mul "mul", Mulh "mulh", Mulhsu "mulhsu", Mulhu "mulhu", Div "div", Divu "divu", Rem "rem",
        Remu "remu", Mulw "mulw", Divw "divw", Divuw "divuw", Remw "remw", Remuw "remuw",
    }
}

named! {
    /// An operation on an integer register and a small constant.
    ImmOp {
        Addi "addi", Slti "slti", Sltiu "sltiu", Xori "xori", Ori "ori", Andi "andi", Slli "slli",
        Srli "srli", Srai "srai", Addiw "addiw", Slliw "slliw", Srliw "srliw", Sraiw "sraiw",
    }
}

impl ImmOp {
    /// The constants that fit in the instruction.
    pub fn range(self) -> RangeInclusive<i64> {
        match self {
            Self::Slli | Self::Srli | Self::Srai => 0..=63,
            Self::Slliw | Self::Srliw | Self::Sraiw => 0..=31,
            _ => -2048..=2047,
        }
    }
}

named! {
    /// A load of one width. One that ends in `u` extends an integer with zeros.
    LoadOp {
        Lb "lb", Lbu "lbu", Lh "lh", Lhu "lhu", Lw "lw", Lwu "lwu", Ld "ld", Flw "flw", Fld "fld",
    }
}

impl LoadOp {
    /// The width of the access.
    pub fn bytes(self) -> u8 {
        match self {
            Self::Lb | Self::Lbu => 1,
            Self::Lh | Self::Lhu => 2,
            Self::Lw | Self::Lwu | Self::Flw => 4,
            Self::Ld | Self::Fld => 8,
        }
    }

    /// Whether its value is in a floating-point register.
    pub fn is_float(self) -> bool {
        matches!(self, Self::Flw | Self::Fld)
    }
}

named! {
    /// A store of one width.
    StoreOp { Sb "sb", Sh "sh", Sw "sw", Sd "sd", Fsw "fsw", Fsd "fsd", }
}

impl StoreOp {
    /// The width of the access.
    pub fn bytes(self) -> u8 {
        match self {
            Self::Sb => 1,
            Self::Sh => 2,
            Self::Sw | Self::Fsw => 4,
            Self::Sd | Self::Fsd => 8,
        }
    }

    /// Whether its value is in a floating-point register.
    pub fn is_float(self) -> bool {
        matches!(self, Self::Fsw | Self::Fsd)
    }
}

named! {
    /// The test of a branch.
    Cond { Eq "beq", Ne "bne", Lt "blt", Ge "bge", Ltu "bltu", Geu "bgeu", }
}

impl Cond {
    /// The test that holds exactly when this one does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
            Self::Lt => Self::Ge,
            Self::Ge => Self::Lt,
            Self::Ltu => Self::Geu,
            Self::Geu => Self::Ltu,
        }
    }
}

named! {
    /// The width of a float.
    Precision { Single "s", Double "d", }
}

named! {
    /// An operation on two floating-point registers. It rounds to the nearest.
    FloatOp {
        Add "fadd", Sub "fsub", Mul "fmul", Div "fdiv", Min "fmin", Max "fmax",
        SignCopy "fsgnj", SignNegate "fsgnjn", SignXor "fsgnjx",
    }
}

named! {
    /// None holds for a NaN.
    FloatCond { Eq "feq", Lt "flt", Le "fle", }
}

named! {
    /// A multiplication and an addition with one rounding.
    FusedOp { MulAdd "fmadd", MulSub "fmsub", NegMulSub "fnmsub", NegMulAdd "fnmadd", }
}

named! {
    /// The integer side of a conversion.
    IntFormat { Word "w", UnsignedWord "wu", Long "l", UnsignedLong "lu", }
}

named! {
    /// How a float is rounded to an integer.
    Rounding {
        NearestEven "rne", TowardZero "rtz", Down "rdn", Up "rup", NearestAway "rmm",
    }
}

/// An operation with one operand, of which at least one side is a float of the stated precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    /// `fsqrt`.
    Sqrt,
    /// `fcvt.s.d` or `fcvt.d.s`: to the stated precision from the other.
    FromOtherPrecision,
    /// From an integer to the nearest float.
    FromInt(IntFormat),
    /// Saturates, and turns a NaN into the largest integer.
    ToInt(IntFormat, Rounding),
    /// `fmv.w.x` or `fmv.d.x`.
    FromBits,
    /// `fmv.x.w`, which sign-extends, or `fmv.x.d`.
    ToBits,
    /// `fclass`: one bit for each of ten kinds of number.
    Classify,
}
