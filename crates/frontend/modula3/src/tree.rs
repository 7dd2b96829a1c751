//! The typed tree: a whole program with its names resolved, its constants folded, its defaults
//! filled in and its conversions written out.

use aliasc_frontend_common::World;
use aliasc_ir::External;
use aliasc_ir::source::Span;
use cranelift_entity::{PrimaryMap, entity_impl};

use super::arithmetic::WordOperation;
use super::constant::Constant;
use super::syntax::ast::Infix;
use super::syntax::{Names, Symbol};
use super::types::{Member, Range, Type, Types};

pub struct Program<'a> {
    pub names: &'a Names,
    pub types: Types,
    pub exprs: PrimaryMap<ExprId, Expr>,
    pub variables: PrimaryMap<VariableId, Variable>,
    pub procedures: PrimaryMap<ProcedureId, Procedure>,
    pub exceptions: PrimaryMap<ExceptionId, Exception>,
    /// The modules' bodies, in the order in which they run. Empty unless the program is whole.
    pub bodies: Vec<ProcedureId>,
    /// The type of every `NEW` of an object.
    pub allocated: Vec<Type>,
    /// Some `TRY` has `EXCEPT ELSE`.
    pub catches_everything: bool,
    /// A local procedure is used as a value somewhere, so procedure arguments need environments.
    pub has_closures: bool,
    /// A `LOOPHOLE` turns a reference into a word somewhere, so every object needs room for one.
    pub has_identities: bool,
    /// Somewhere is an operation that makes the program an error if it is reached.
    pub has_refusals: bool,
    /// Each declared reference type with its qualified name.
    pub type_names: Vec<(Type, String)>,
    /// In an open world, this stands for all the exceptions that unseen code declares.
    pub unseen_exception: Option<ExceptionId>,
    pub world: World,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ExprId(u32);
entity_impl!(ExprId, "expr");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct VariableId(u32);
entity_impl!(VariableId, "variable");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ProcedureId(u32);
entity_impl!(ProcedureId, "procedure");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExceptionId(u32);
entity_impl!(ExceptionId, "exception");

pub struct Variable {
    pub name: Symbol,
    pub span: Span,
    pub ty: Type,
    pub storage: Storage,
    /// The procedure or module body that declares it.
    pub owner: ProcedureId,
    pub is_readonly: bool,
    /// A procedure nested in its owner uses it.
    pub is_captured: bool,
    /// It is passed as a `VAR` argument.
    pub is_addressed: bool,
    /// Where in the file its initialiser ends, if it has one and nothing can read it before that.
    pub set_by: Option<u32>,
    /// The static contents of a global.
    pub initial: Option<Constant>,
    /// Of a variable that may hold a local procedure: the hidden variable with that one's frame.
    pub environment: Option<VariableId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Global {
        is_exported: bool,
    },
    /// A variable of a block, or a name for a scalar value.
    Local,
    /// The address of a private copy of an aggregate: a `VALUE` formal, or a `WITH` name for a value.
    Copy,
    /// The address of another variable: a `VAR` or `READONLY` formal, or a `WITH` name.
    Alias,
}

/// A procedure, or the body of a module.
pub struct Procedure {
    /// As `Module.Outer.Inner`.
    pub name: String,
    pub span: Span,
    /// The signature of its body, which that of its interface covers.
    pub ty: Type,
    /// Of a local procedure.
    pub parent: Option<ProcedureId>,
    pub has_children: bool,
    pub is_exported: bool,
    pub formals: Vec<VariableId>,
    /// Those of its variables that nested procedures use.
    pub captured: Vec<VariableId>,
    pub body: Body,
}

pub enum Body {
    /// No module gives it one.
    Missing,
    /// With the place of its last `END`.
    Written(Vec<Statement>, Span),
    Primitive(Primitive),
    /// It is written in another language.
    External,
}

/// A procedure of the library that the compiler supplies.
#[derive(Clone, Copy)]
pub enum Primitive {
    Word(WordOperation),
    External(External),
    SquareRoot,
    /// The name of the type that has a type code.
    TypeName,
}

pub struct Exception {
    /// As `Interface.Name`.
    pub name: String,
    pub argument: Option<Type>,
    pub is_raised: bool,
    pub is_raised_by_library: bool,
    /// Some handler names it.
    pub is_handled: bool,
}

pub enum Statement {
    /// Brings a local variable into being, with some value of its type.
    Declare(VariableId),
    /// A `WITH` binding.
    Bind(VariableId, ExprId),
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// `INC` or `DEC`, as `operator` adds or subtracts.
    Step {
        target: ExprId,
        operator: Infix,
        amount: ExprId,
    },
    Evaluate(ExprId),
    Assert(ExprId),
    /// With one thread, all that `LOCK` does is to insist on a mutex.
    Lock(ExprId),
    If(Vec<(ExprId, Vec<Statement>)>, Vec<Statement>),
    /// The labels of all the arms are disjoint.
    Case(ExprId, Arms<Range>),
    Typecase(ExprId, Arms<Type>),
    /// A `LOOP`, a `WHILE` or a `REPEAT`.
    Loop {
        while_true: Option<ExprId>,
        body: Vec<Statement>,
        until: Option<ExprId>,
    },
    For(Box<For>),
    Exit(Span),
    Return(Option<ExprId>, Span),
    Raise(ExceptionId, Option<ExprId>, Span),
    TryExcept(Vec<Statement>, Arms<ExceptionId>),
    TryFinally(Vec<Statement>, Vec<Statement>),
    /// Reads the variables in scope, each under its name there, for the statement at this span.
    Probe(Vec<(Symbol, VariableId)>, Span),
}

pub struct For {
    pub variable: VariableId,
    pub first: ExprId,
    pub last: ExprId,
    pub step: ExprId,
    pub body: Vec<Statement>,
}

pub struct Arms<Label> {
    pub arms: Vec<Arm<Label>>,
    pub otherwise: Option<Vec<Statement>>,
    pub span: Span,
}

pub struct Arm<Label> {
    pub labels: Vec<Label>,
    pub variable: Option<VariableId>,
    pub body: Vec<Statement>,
}

pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
}

pub enum ExprKind {
    Error,
    Constant(Constant),
    Variable(VariableId),
    Dereference(ExprId),
    /// Of a record, by position.
    Field(ExprId, usize),
    ObjectField(ExprId, Member),
    Element {
        array: ExprId,
        index: ExprId,
    },
    Subarray {
        array: ExprId,
        from: ExprId,
        count: ExprId,
    },
    /// The same value as a member of this expression's type, which may need a check of its range,
    /// its allocated type or its shape. An array stays the same variable.
    Convert(ExprId),
    /// The `bits` of a scalar as a value of this expression's type, which is not a reference.
    Loophole {
        operand: ExprId,
        bits: u64,
    },
    /// An unsafe operation, which is "not supported" if the program reaches it.
    Refused(&'static str),
    Unary(Unary, ExprId),
    /// Never `&`, which is a call.
    Binary(Infix, ExprId, ExprId),
    Minimum(ExprId, ExprId),
    Maximum(ExprId, ExprId),
    IsType(ExprId, Type),
    TypeCode(Type),
    /// Has one argument for each formal. The call of a proper procedure has the type `NULL`.
    Call(Callee, Vec<ExprId>),
    /// `NEW` of an open array, with its lengths, or of anything else that is not an object or record.
    NewArray(Vec<ExprId>),
    /// `NEW` of an object or a record, with the fields that are given. A record is their owner.
    NewFields(Vec<(Member, ExprId)>),
    Record(Vec<ExprId>),
    /// Of a fixed array type. The last element stands for all the rest.
    Array(Vec<ExprId>),
    /// Single members and ranges.
    Set(Vec<(ExprId, Option<ExprId>)>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Not,
    Absolute,
    Float,
    Floor,
    Ceiling,
    Round,
    Truncate,
    /// These three are of an open array.
    First,
    Number,
    ByteSize,
    TypeCode,
}

#[derive(Clone, Copy)]
pub enum Callee {
    Procedure(ExprId),
    Method { receiver: ExprId, method: Member },
}

impl Program<'_> {
    pub fn is_open(&self) -> bool {
        self.world == World::Open
    }

    pub fn constant(&self, expr: ExprId) -> Option<&Constant> {
        match &self.exprs[expr].kind {
            ExprKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    /// None unless `expr` denotes a variable, else whether that is writable.
    pub fn designator(&self, expr: ExprId) -> Option<bool> {
        match self.exprs[expr].kind {
            ExprKind::Error
            | ExprKind::Refused(_)
            | ExprKind::Dereference(_)
            | ExprKind::ObjectField(..) => Some(true),
            ExprKind::Variable(variable) => Some(!self.variables[variable].is_readonly),
            ExprKind::Field(whole, _)
            | ExprKind::Element { array: whole, .. }
            | ExprKind::Subarray { array: whole, .. } => self.designator(whole),
            ExprKind::Convert(array) if self.types.element(self.exprs[array].ty).is_some() => {
                self.designator(array)
            }
            _ => None,
        }
    }

    /// The procedure that `expr` is known to be.
    pub fn procedure_named(&self, expr: ExprId) -> Option<ProcedureId> {
        match self.constant(expr)? {
            &Constant::Procedure(procedure) => Some(procedure),
            _ => None,
        }
    }
}
