//! The syntax tree of one file, as it was written.

use std::ops::BitOr;

use aliasc_frontend_common::names::Symbol;
use aliasc_ir::source::Span;
use cranelift_entity::{PrimaryMap, entity_impl};
use smallvec::SmallVec;

use crate::constant::Constant;
use crate::types::Primitive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ExprId(u32);
entity_impl!(ExprId, "expr");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct StmtId(u32);
entity_impl!(StmtId, "stmt");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct DeclId(u32);
entity_impl!(DeclId, "decl");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LiteralId(u32);
entity_impl!(LiteralId, "literal");

#[derive(Default)]
pub struct Ast {
    pub package: Path,
    pub imports: Vec<Import>,
    pub top_level: Vec<DeclId>,
    pub classes: PrimaryMap<DeclId, ClassDecl>,
    pub stmts: PrimaryMap<StmtId, Stmt>,
    pub exprs: PrimaryMap<ExprId, Expr>,
    pub literals: PrimaryMap<LiteralId, Literal>,
}

#[derive(Clone, Copy)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

/// Names joined by dots.
pub type Path = SmallVec<[Name; 1]>;

pub struct Import {
    pub path: Path,
    pub is_static: bool,
    /// It ends in `.*`.
    pub is_on_demand: bool,
    pub span: Span,
}

#[derive(Clone)]
pub struct TypeName {
    pub base: BaseName,
    pub rank: usize,
    pub span: Span,
}

#[derive(Clone)]
pub enum BaseName {
    Void,
    Primitive(Primitive),
    Class(Path),
}

/// A set of modifiers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers(u16);

impl Modifiers {
    pub const NONE: Self = Self(0);
    pub const PUBLIC: Self = Self(1);
    pub const PROTECTED: Self = Self(1 << 1);
    pub const PRIVATE: Self = Self(1 << 2);
    pub const STATIC: Self = Self(1 << 3);
    pub const FINAL: Self = Self(1 << 4);
    pub const ABSTRACT: Self = Self(1 << 5);
    pub const NATIVE: Self = Self(1 << 6);
    pub const SYNCHRONIZED: Self = Self(1 << 7);
    pub const TRANSIENT: Self = Self(1 << 8);
    pub const VOLATILE: Self = Self(1 << 9);
    pub const STRICTFP: Self = Self(1 << 10);
    pub const DEFAULT: Self = Self(1 << 11);
    pub const ACCESS: Self = Self(Self::PUBLIC.0 | Self::PROTECTED.0 | Self::PRIVATE.0);

    /// In the order of the bits.
    const KEYWORDS: &str = "public protected private static final abstract native synchronized \
                            transient volatile strictfp default";

    /// Whether it holds any of `others`.
    pub fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    /// Each member, with its keyword.
    pub fn iter(self) -> impl Iterator<Item = (Self, &'static str)> {
        let all = Self::KEYWORDS.split(' ').enumerate().map(|(bit, word)| (Self(1 << bit), word));
        all.filter(move |&(modifier, _)| self.has(modifier))
    }
}

impl BitOr for Modifiers {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

pub struct ClassDecl {
    pub modifiers: Modifiers,
    pub is_interface: bool,
    /// Of an anonymous class, the last name of its supertype.
    pub name: Name,
    pub extends: Vec<Path>,
    pub implements: Vec<Path>,
    pub members: Vec<Member>,
}

pub enum Member {
    Fields(Variables),
    Method(MethodDecl),
    Initialiser { modifiers: Modifiers, body: StmtId },
    Class(DeclId),
}

pub struct MethodDecl {
    pub modifiers: Modifiers,
    /// None for a constructor.
    pub result: Option<TypeName>,
    pub name: Name,
    pub params: Vec<Parameter>,
    pub throws: Vec<Path>,
    pub body: Option<StmtId>,
}

pub struct Parameter {
    pub modifiers: Modifiers,
    /// With every pair of brackets, and one more for `...`.
    pub ty: TypeName,
    pub name: Name,
    pub is_variadic: bool,
}

/// A declaration of fields or locals.
pub struct Variables {
    pub modifiers: Modifiers,
    pub ty: TypeName,
    pub declarators: Vec<Declarator>,
}

pub struct Declarator {
    pub name: Name,
    /// The pairs of brackets after the name.
    pub rank: usize,
    pub value: Option<ExprId>,
}

pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

pub enum StmtKind {
    /// Skipped after a syntax error.
    Error,
    Empty,
    Expr(ExprId),
    Locals(Box<Variables>),
    Class(DeclId),
    Block(Vec<StmtId>),
    If {
        test: ExprId,
        then: StmtId,
        otherwise: Option<StmtId>,
    },
    While {
        test: ExprId,
        body: StmtId,
    },
    Do {
        body: StmtId,
        test: ExprId,
    },
    For {
        start: Vec<StmtId>,
        test: Option<ExprId>,
        step: Vec<StmtId>,
        body: StmtId,
    },
    ForEach {
        variable: Box<Parameter>,
        source: ExprId,
        body: StmtId,
    },
    Switch {
        value: ExprId,
        items: Vec<SwitchItem>,
    },
    Labelled(Name, StmtId),
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Option<ExprId>),
    Throw(ExprId),
    Try {
        body: StmtId,
        catches: Vec<Catch>,
        finally: Option<StmtId>,
    },
    Synchronized {
        lock: ExprId,
        body: StmtId,
    },
    Assert {
        test: ExprId,
        message: Option<ExprId>,
    },
}

pub enum SwitchItem {
    Case(Vec<ExprId>),
    Default(Span),
    Stmt(StmtId),
}

pub struct Catch {
    pub modifiers: Modifiers,
    pub classes: Vec<Path>,
    pub name: Name,
    pub body: StmtId,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub enum ExprKind {
    Literal(LiteralId),
    Name(Name),
    /// With the class before it, as in `Outer.this`.
    This(Option<ExprId>),
    /// With the class or the outer object before it.
    Super(Option<ExprId>),
    Parenthesised(ExprId),
    Select(ExprId, Name),
    Index {
        array: ExprId,
        index: ExprId,
    },
    /// The callee is a `Name`, a `Select`, `This` or `Super`.
    Call {
        callee: ExprId,
        args: Box<[ExprId]>,
    },
    New(Box<New>),
    NewArray(Box<NewArray>),
    /// Braces, which only initialise an array.
    Elements(Box<[ExprId]>),
    Unary(UnaryOp, ExprId),
    /// `++` when the operator is `Add`, and `--` when it is `Sub`.
    Step {
        op: Arithmetic,
        target: ExprId,
        is_postfix: bool,
    },
    Cast(Box<TypeName>, ExprId),
    Binary(BinaryOp, ExprId, ExprId),
    InstanceOf(ExprId, Box<TypeName>),
    Conditional {
        test: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    Assign {
        op: Option<Arithmetic>,
        target: ExprId,
        value: ExprId,
    },
}

pub struct New {
    pub outer: Option<ExprId>,
    pub class: Path,
    pub args: Box<[ExprId]>,
    pub body: Option<DeclId>,
}

pub struct NewArray {
    /// With every pair of brackets.
    pub ty: TypeName,
    pub lengths: Vec<ExprId>,
    pub elements: Option<ExprId>,
}

pub enum Literal {
    Null,
    Char(u16),
    Constant(Constant),
    /// The least `int` or `long`, whose digits are in range only after a minus sign.
    Least(Constant),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Minus,
    Not,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Arithmetic(Arithmetic),
    Compare(Comparison),
    AndAlso,
    OrElse,
}

/// The operators that have a compound assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    ShrUnsigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        ["+", "-", "!", "~"][self as usize]
    }
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Arithmetic(op) => {
                ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"][op as usize]
            }
            Self::Compare(op) => ["==", "!=", "<", "<=", ">", ">="][op as usize],
            Self::AndAlso => "&&",
            Self::OrElse => "||",
        }
    }
}

/// From the first name of a path, which must have one, to its last.
pub fn path_span(path: &[Name]) -> Span {
    path[0].span.to(path[path.len() - 1].span)
}
