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
    /// Or a type variable, or `var`.
    Class(ClassName),
}

/// Such as `java.util.Map<K, V>` or `Outer<T>.Inner<U>`.
#[derive(Clone)]
pub struct ClassName {
    pub path: Path,
    /// In the order of the source.
    pub arguments: Box<[TypeArguments]>,
}

/// One list in angle brackets.
#[derive(Clone)]
pub struct TypeArguments {
    /// The index in the path of the name that it follows.
    pub after: usize,
    /// Empty for the diamond, which the parser accepts only at the end of a [`New`]'s class.
    pub list: Vec<TypeArgument>,
    pub span: Span,
}

#[derive(Clone)]
pub enum TypeArgument {
    Exactly(TypeName),
    /// `?`
    Any(Span),
    Extends(TypeName),
    Super(TypeName),
}

pub struct TypeParameter {
    pub name: Name,
    pub bounds: Vec<ClassName>,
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
    pub const SEALED: Self = Self(1 << 12);
    pub const NON_SEALED: Self = Self(1 << 13);
    pub const ACCESS: Self = Self(Self::PUBLIC.0 | Self::PROTECTED.0 | Self::PRIVATE.0);

    /// In the order of the bits.
    const KEYWORDS: &str = "public protected private static final abstract native synchronized \
                            transient volatile strictfp default sealed non-sealed";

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
    /// Their names only.
    pub annotations: Vec<Path>,
    pub kind: ClassKind,
    /// Of an anonymous class, the last name of its supertype, or the enum constant's name.
    pub name: Name,
    pub type_params: Vec<TypeParameter>,
    /// Of a record.
    pub components: Vec<Parameter>,
    pub extends: Vec<ClassName>,
    pub implements: Vec<ClassName>,
    pub permits: Vec<Path>,
    /// Of an enum.
    pub constants: Vec<EnumConstant>,
    pub members: Vec<Member>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClassKind {
    /// Anonymous classes too.
    Class,
    Interface,
    Enum,
    Record,
    /// `@interface`. The default values of its elements are not kept.
    Annotation,
}

pub struct EnumConstant {
    pub name: Name,
    pub args: Box<[ExprId]>,
    pub body: Option<DeclId>,
}

pub enum Member {
    Fields(Variables),
    Method(MethodDecl),
    Initialiser { modifiers: Modifiers, body: StmtId },
    Class(DeclId),
}

pub struct MethodDecl {
    pub modifiers: Modifiers,
    /// Their names only.
    pub annotations: Vec<Path>,
    pub type_params: Vec<TypeParameter>,
    /// None for a constructor.
    pub result: Option<TypeName>,
    pub name: Name,
    /// Without a receiver parameter, which has no effect.
    pub params: Vec<Parameter>,
    /// A record's constructor that is written without parentheses.
    pub is_compact: bool,
    pub throws: Vec<ClassName>,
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
    /// The body of a method of the library, which `syntax::parse_body` parses when it is needed.
    Deferred,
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
    Switch(Box<Switch>),
    Yield(ExprId),
    Labelled(Name, StmtId),
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Option<ExprId>),
    Throw(ExprId),
    Try {
        /// Each is a `Locals` with one variable and its value, or an `Expr`.
        resources: Box<[StmtId]>,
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

pub struct Switch {
    pub value: ExprId,
    /// Its labels end in `->`, and one `Stmt` follows each: an `Expr`, a `Block` or a `Throw`.
    /// The parser refuses a mixture of arrows and colons.
    pub has_arrows: bool,
    pub items: Vec<SwitchItem>,
}

pub enum SwitchItem {
    Case(Vec<ExprId>),
    Default(Span),
    Stmt(StmtId),
}

pub struct Catch {
    pub modifiers: Modifiers,
    pub classes: Vec<ClassName>,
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
        /// As in `List.<String>of()` and `<T>this(x)`.
        type_args: Option<Box<TypeArguments>>,
        args: Box<[ExprId]>,
    },
    Lambda(Box<Lambda>),
    MethodReference(Box<MethodReference>),
    Switch(Box<Switch>),
    /// `T.class`, where `T` may be an array type, a primitive type or `void`.
    ClassLiteral(Box<TypeName>),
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
    /// With several types for an intersection.
    Cast(Box<[TypeName]>, ExprId),
    Binary(BinaryOp, ExprId, ExprId),
    InstanceOf(ExprId, Box<Pattern>),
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

/// What follows `instanceof`.
pub struct Pattern {
    pub modifiers: Modifiers,
    pub ty: TypeName,
    pub binding: Option<Name>,
}

pub struct Lambda {
    pub params: Vec<LambdaParameter>,
    pub body: LambdaBody,
}

/// The parser refuses a mixture of the two kinds.
pub enum LambdaParameter {
    Inferred(Name),
    /// Its type may be `var`.
    Declared(Parameter),
}

#[derive(Clone, Copy)]
pub enum LambdaBody {
    Expr(ExprId),
    Block(StmtId),
}

pub struct MethodReference {
    pub subject: Subject,
    pub type_args: Option<TypeArguments>,
    /// None for `new`.
    pub name: Option<Name>,
}

/// What stands before `::`.
pub enum Subject {
    /// Also `super`, and names joined by dots, which may turn out to be a type.
    Expr(ExprId),
    /// What can only be a type, since it has type arguments or brackets.
    Type(TypeName),
}

pub struct New {
    pub outer: Option<ExprId>,
    /// Those of the constructor, as in `new <T>Box()`.
    pub type_args: Option<TypeArguments>,
    pub class: ClassName,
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
