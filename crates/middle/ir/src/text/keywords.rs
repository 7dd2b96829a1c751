//! How the IR's small enumerations are spelt, for the printer and the parser alike.

use std::fmt;

use crate::{AccessKind, BinaryOp, Cell, Cond, Direction, Openness, Type};

pub(super) trait Keyword: Sized {
    /// What to call it in an error message.
    const WHAT: &'static str;

    fn from_word(word: &str) -> Option<Self>;
}

macro_rules! keywords {
    ($($name:ident $what:literal { $($variant:ident $word:literal),* })*) => {$(
        impl Keyword for $name {
            const WHAT: &'static str = $what;

            fn from_word(word: &str) -> Option<Self> {
                match word {
                    $($word => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $(Self::$variant => $word,)* })
            }
        }
    )*};
}

keywords! {
    Type "a type" { Void "void", I32 "i32", I64 "i64", Ptr "ptr", F32 "f32", F64 "f64" }
    Cell "a cell" {
        I8 "i8", U8 "u8", I16 "i16", U16 "u16", I32 "i32", I64 "i64", Ptr "ptr", F32 "f32", F64 "f64"
    }
    BinaryOp "an instruction" {
        Add "add", Sub "sub", Mul "mul", Div "div", Rem "rem", DivUnsigned "udiv",
        RemUnsigned "urem", And "and", Or "or", Xor "xor", Shl "shl", Shr "shr", ShrUnsigned "ushr"
    }
    Cond "a condition" { Eq "eq", Ne "ne", Lt "lt", Le "le", LtUnsigned "ult", LeUnsigned "ule" }
    Direction "`read` or `write`" { Read "read", Write "write" }
    AccessKind "a kind of access" {
        Field "field", Element "element", Deref "deref", Length "length", Header "header",
        Global "global", Stack "stack", Table "table", Library "library"
    }
    Openness "an attribute of a type" {
        Hidden "hidden", Final "final", Extensible "extensible", Interface "interface"
    }
}
