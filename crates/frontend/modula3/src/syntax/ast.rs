//! The syntax tree.
//!
//! Types are expressions here: the grammar cannot tell `NEW(T)` from `F(x)`.

use std::rc::Rc;

use aliasc_ir::source::Span;
use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashSet;

use super::{Names, Symbol};

/// The nodes of every file of a program.
#[derive(Default)]
pub struct Syntax {
    pub names: Names,
    pub exprs: PrimaryMap<ExprId, Expr>,
    pub statements: PrimaryMap<StatementId, Statement>,
    /// The places of the names that `<*EXTERNAL*>` stands before.
    pub externals: FxHashSet<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ExprId(u32);
entity_impl!(ExprId, "expr");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct StatementId(u32);
entity_impl!(StatementId, "statement");

#[derive(Clone, Copy)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

/// What one file holds.
pub struct Unit {
    pub kind: UnitKind,
    pub name: Name,
    pub is_unsafe: bool,
    /// The formal imports, if the unit is generic.
    pub formals: Option<Vec<Name>>,
    /// Empty if no `EXPORTS` is written.
    pub exports: Vec<Name>,
    pub contents: Contents,
    pub end_name: Name,
}

impl Unit {
    /// `kind name = generic(actuals) END name.`
    pub fn instance(kind: UnitKind, name: Name, generic: Name, actuals: Vec<Name>) -> Self {
        let (exports, contents) = (Vec::new(), Contents::Instance { generic, actuals });
        Self { kind, name, is_unsafe: false, formals: None, exports, contents, end_name: name }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum UnitKind {
    Interface,
    Module,
}

pub enum Contents {
    Written(Rc<Body>),
    Instance { generic: Name, actuals: Vec<Name> },
}

pub struct Body {
    pub imports: Vec<Import>,
    pub block: Block,
}

pub enum Import {
    Interface { interface: Name, local: Name },
    From { interface: Name, names: Vec<Name> },
}

#[derive(Default)]
pub struct Block {
    pub declarations: Vec<Declaration>,
    pub statements: Statements,
}

pub enum Declaration {
    Constant { name: Name, ty: Option<ExprId>, value: ExprId },
    Type { name: Name, ty: ExprId },
    Opaque { name: Name, supertype: ExprId },
    Exception { name: Name, argument: Option<ExprId> },
    Variables(Group),
    Procedure(Box<Procedure>),
    Revelation { opaque: ExprId, ty: ExprId, is_complete: bool },
}

/// `a, b: T := e`, which declares variables, fields or formals. It has a type or a value, or both.
pub struct Group {
    pub names: Vec<Name>,
    pub ty: Option<ExprId>,
    pub value: Option<ExprId>,
}

pub struct Procedure {
    pub name: Name,
    pub signature: Signature,
    /// The block, and the name after its `END`.
    pub body: Option<(Block, Name)>,
}

pub struct Signature {
    pub formals: Vec<(Mode, Group)>,
    pub result: Option<ExprId>,
    /// None for `RAISES ANY`.
    pub raises: Option<Vec<ExprId>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    Value,
    Var,
    Readonly,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub enum ExprKind {
    Name(Symbol),
    Literal(Literal),
    Prefix(Prefix, ExprId),
    Infix(Infix, ExprId, ExprId),
    Select(ExprId, Name),
    Subscript(ExprId, ExprId),
    Dereference(ExprId),
    Call(ExprId, Vec<Actual>),
    Constructor { ty: ExprId, items: Vec<Actual>, repeats_last: bool },
    Type(Box<TypeExpr>),
}

#[derive(Clone)]
pub enum Literal {
    Integer(i64),
    LongInt(i64),
    Float(f64, Precision),
    Char(u8),
    WideChar(u16),
    Text(Rc<[u8]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Precision {
    Real,
    LongReal,
    Extended,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    In,
    Add,
    Subtract,
    Concatenate,
    Multiply,
    Divide,
    Div,
    Mod,
}

/// An argument or a constructor's item: `e`, `keyword := e` or, in a set, `e..last`.
#[derive(Clone, Copy)]
pub struct Actual {
    pub keyword: Option<Name>,
    pub value: ExprId,
    pub last: Option<ExprId>,
}

pub enum TypeExpr {
    Root(Tracing),
    /// `BITS bits FOR base`.
    Packed {
        bits: ExprId,
        base: ExprId,
    },
    /// Open if it has no index type.
    Array {
        index: Option<ExprId>,
        element: ExprId,
    },
    Enumeration(Vec<Name>),
    Subrange(ExprId, ExprId),
    Set(ExprId),
    Record(Vec<Group>),
    Procedure(Signature),
    Ref(Tracing, Option<Brand>, ExprId),
    Object {
        supertype: Option<ExprId>,
        brand: Option<Brand>,
        members: Members,
    },
}

/// Whether a reference type lies below `REFANY` or below `ADDRESS`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tracing {
    Traced,
    Untraced,
}

/// `BRANDED`, with the text that may follow it.
#[derive(Clone, Copy)]
pub struct Brand(pub Option<ExprId>);

pub struct Members {
    pub fields: Vec<Group>,
    pub methods: Vec<Method>,
    pub overrides: Vec<(Name, ExprId)>,
}

pub struct Method {
    pub name: Name,
    pub signature: Signature,
    pub default: Option<ExprId>,
}

pub type Statements = Vec<StatementId>;

pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

pub enum StatementKind {
    Assign(ExprId, ExprId),
    Call(ExprId),
    Eval(ExprId),
    Assert(ExprId),
    Block(Block),
    If(Vec<(ExprId, Statements)>, Statements),
    Case(ExprId, Arms<(ExprId, Option<ExprId>)>),
    Typecase(ExprId, Arms<ExprId>),
    Loop(Statements),
    While(ExprId, Statements),
    Repeat(Statements, ExprId),
    For { variable: Name, first: ExprId, last: ExprId, step: Option<ExprId>, body: Statements },
    With(Vec<(Name, ExprId)>, Statements),
    Lock(ExprId, Statements),
    Exit,
    Return(Option<ExprId>),
    Raise(ExprId, Option<ExprId>),
    TryExcept(Statements, Arms<ExprId>),
    TryFinally(Statements, Statements),
}

/// The arms of a `CASE`, a `TYPECASE` or an `EXCEPT`.
pub struct Arms<Label> {
    pub arms: Vec<Arm<Label>>,
    pub otherwise: Option<Statements>,
}

pub struct Arm<Label> {
    pub labels: Vec<Label>,
    pub variable: Option<Name>,
    pub body: Statements,
}
