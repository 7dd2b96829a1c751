//! The words and signs of Java.

use aliasc_frontend_common::names::{Names, Symbol};
use aliasc_frontend_common::syntax_error::Describe;

use super::ast::{Arithmetic, BinaryOp, Comparison, LiteralId, Modifiers};
use crate::types::Primitive;

macro_rules! tokens {
    (keywords { $($keyword:ident $word:literal)* } signs { $($sign:ident $text:literal)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Token {
            Name(Symbol),
            Literal(LiteralId),
            Primitive(Primitive),
            /// Also the `default` of a switch, and the `synchronized` that starts a statement.
            Modifier(Modifiers),
            /// `>>` and `>>>` take one token for each `>`: see [`Token::after_first_angle`].
            Operator(BinaryOp),
            /// Such as `+=`.
            Compound(Arithmetic),
            /// The body of a method, braces and all, which the lexer has passed over.
            Body,
            /// Something that the lexer has reported.
            Invalid,
            $($keyword,)*
            $($sign,)*
        }

        impl Token {
            fn plain_keyword(word: &str) -> Option<Self> {
                match word {
                    $($word => Some(Self::$keyword),)*
                    _ => None,
                }
            }
        }

        impl Describe for Token {
            fn describe(&self) -> &'static str {
                match self {
                    $(Self::$keyword => concat!("`", $word, "`"),)*
                    $(Self::$sign => concat!("`", $text, "`"),)*
                    Self::Name(_) => "a name",
                    Self::Literal(_) => "a literal",
                    Self::Primitive(_) => "a type",
                    Self::Modifier(_) => "a modifier",
                    Self::Operator(_) | Self::Compound(_) => "an operator",
                    Self::Body => "a block",
                    Self::Invalid => "an invalid token",
                }
            }
        }
    };
}

tokens! {
    keywords {
        Assert "assert" Break "break" Case "case" Catch "catch" Class "class" Const "const"
        Continue "continue" Do "do" Else "else" Enum "enum" Extends "extends" Finally "finally"
        For "for" Goto "goto" If "if" Implements "implements" Import "import"
        InstanceOf "instanceof" Interface "interface" New "new" Package "package" Return "return"
        Super "super" Switch "switch" This "this" Throw "throw" Throws "throws" Try "try"
        Underscore "_" Void "void" While "while"
    }
    signs {
        OpenParen "(" CloseParen ")" OpenBrace "{" CloseBrace "}" OpenBracket "[" CloseBracket "]"
        Semicolon ";" Comma "," Dot "." Ellipsis "..." At "@" Question "?" Colon ":"
        DoubleColon "::" Arrow "->" Assign "=" Not "!" Tilde "~" Increment "++" Decrement "--"
    }
}

impl Token {
    pub const STAR: Self = Self::arithmetic(Arithmetic::Mul);
    pub const BAR: Self = Self::arithmetic(Arithmetic::Or);
    pub const PLUS: Self = Self::arithmetic(Arithmetic::Add);
    pub const MINUS: Self = Self::arithmetic(Arithmetic::Sub);
    pub const LESS: Self = Self::comparison(Comparison::Lt);
    pub const GREATER: Self = Self::comparison(Comparison::Gt);
    pub const AMPERSAND: Self = Self::arithmetic(Arithmetic::And);
    const SHIFT: Self = Self::arithmetic(Arithmetic::Shr);
    const UNSIGNED_SHIFT: Self = Self::arithmetic(Arithmetic::ShrUnsigned);

    pub const fn arithmetic(op: Arithmetic) -> Self {
        Self::Operator(BinaryOp::Arithmetic(op))
    }

    pub const fn comparison(op: Comparison) -> Self {
        Self::Operator(BinaryOp::Compare(op))
    }

    /// What is left of `>>` or `>>>` without its first `>`.
    ///
    /// The lexer emits that as the next token. So a list of type arguments always ends in one
    /// token, while a shift operator skips those that follow it.
    pub fn after_first_angle(&self) -> Option<Self> {
        match *self {
            Self::UNSIGNED_SHIFT => Some(Self::SHIFT),
            Self::SHIFT => Some(Self::GREATER),
            _ => None,
        }
    }

    pub fn closes_angle(self) -> bool {
        matches!(self, Self::GREATER | Self::SHIFT | Self::UNSIGNED_SHIFT)
    }

    pub fn keyword(word: &str) -> Option<Self> {
        Some(match word {
            "boolean" => Self::Primitive(Primitive::Boolean),
            "byte" => Self::Primitive(Primitive::Byte),
            "short" => Self::Primitive(Primitive::Short),
            "char" => Self::Primitive(Primitive::Char),
            "int" => Self::Primitive(Primitive::Int),
            "long" => Self::Primitive(Primitive::Long),
            "float" => Self::Primitive(Primitive::Float),
            "double" => Self::Primitive(Primitive::Double),
            "public" => Self::Modifier(Modifiers::PUBLIC),
            "protected" => Self::Modifier(Modifiers::PROTECTED),
            "private" => Self::Modifier(Modifiers::PRIVATE),
            "static" => Self::Modifier(Modifiers::STATIC),
            "final" => Self::Modifier(Modifiers::FINAL),
            "abstract" => Self::Modifier(Modifiers::ABSTRACT),
            "native" => Self::Modifier(Modifiers::NATIVE),
            "synchronized" => Self::Modifier(Modifiers::SYNCHRONIZED),
            "transient" => Self::Modifier(Modifiers::TRANSIENT),
            "volatile" => Self::Modifier(Modifiers::VOLATILE),
            "strictfp" => Self::Modifier(Modifiers::STRICTFP),
            "default" => Self::Modifier(Modifiers::DEFAULT),
            _ => return Self::plain_keyword(word),
        })
    }
}

/// The contextual keywords (JLS 3.9). They are names to the lexer, and keywords in a few places.
#[derive(Clone, Copy)]
pub struct Words {
    pub non: Symbol,
    pub permits: Symbol,
    pub record: Symbol,
    pub sealed: Symbol,
    pub var: Symbol,
    pub r#yield: Symbol,
}

impl Words {
    pub fn new(names: &mut Names) -> Self {
        let [non, permits, record, sealed, var, r#yield] =
            ["non", "permits", "record", "sealed", "var", "yield"].map(|word| names.intern(word));
        Self { non, permits, record, sealed, var, r#yield }
    }

    /// Whether a class or a type variable may have this name.
    pub fn may_name_a_type(&self, name: Symbol) -> bool {
        ![self.permits, self.record, self.sealed, self.var, self.r#yield].contains(&name)
    }
}
