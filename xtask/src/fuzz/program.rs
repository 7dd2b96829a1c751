//! A random program, in terms that Java and Modula-3 share.
//!
//! Where a construct belongs to one language, the generator uses it only for that language.

use std::ops;

pub use aliasc_driver::Language;

pub struct Program {
    pub classes: Vec<Class>,
    /// The fields of the one record type (Modula-3).
    pub record: Vec<Variable>,
    pub globals: Vec<Variable>,
    /// The static block of the class `Lazy`, which runs on the first use of [`LAZY`] (Java).
    pub lazy_block: Vec<Statement>,
    /// Each variable has the type of the function that it first holds (Modula-3).
    pub procedure_variables: Vec<(String, usize)>,
    pub functions: Vec<Function>,
    pub main: Function,
    /// The text of more classes (Java).
    pub support: &'static str,
}

/// The static field whose use initialises its class.
pub const LAZY: &str = "Lazy.value";

/// Its index gives its name, and its parent's is lower.
#[derive(Default)]
pub struct Class {
    pub parent: Option<usize>,
    /// Whether it implements [`Type::Interface`], which declares the methods of class 0 (Java).
    pub has_interface: bool,
    pub fields: Vec<Variable>,
    /// Whether it inherits its pointer fields from a class that has a type variable for each (Java).
    pub has_generic_fields: bool,
    /// Java only. It passes its own arguments on to its parent's.
    pub constructor: Option<Function>,
    pub methods: Vec<Function>,
    /// The methods that only its subclasses implement (Modula-3).
    pub abstract_methods: Vec<(String, Signature)>,
    /// Java only, like the next two.
    pub static_fields: Vec<Variable>,
    pub static_methods: Vec<Function>,
    pub static_block: Vec<Statement>,
}

pub struct Function {
    pub name: String,
    pub signature: Signature,
    pub locals: Vec<(Variable, Expression)>,
    /// Modula-3 only.
    pub nested: Option<Box<Function>>,
    pub body: Vec<Statement>,
    /// Whether it makes a lambda of its body, and calls that (Java).
    pub is_lambda: bool,
}

#[derive(Clone, Default)]
pub struct Signature {
    pub parameters: Vec<(Mode, Variable)>,
    pub result: Option<Type>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Value,
    Var,
    ReadOnly,
}

/// Expressions compute in `Int`. The others give memory its different widths.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Number {
    Int,
    Long,
    Byte,
    Short,
    Char,
    Real,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Type {
    Number(Number),
    Object(usize),
    /// `Object` or `REFANY`.
    Any,
    /// Every ordinary class implements it (Java).
    Interface,
    /// Any other reference type, as Java writes it.
    Java(String),
    /// In Java the target is always `Open`, and the two together are an array type.
    Ref(Box<Type>),
    Open(Box<Type>),
    Fixed(Indices, Box<Type>),
    /// The index type of a fixed array. A subscript of this type needs no check (Modula-3).
    Index(Indices),
    Record,
}

/// The subscripts of a fixed array (Modula-3).
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Indices {
    pub first: i64,
    pub count: i64,
}

impl Type {
    pub const INT: Self = Self::Number(Number::Int);

    pub fn array(element: Self) -> Self {
        Self::Ref(Box::new(Self::Open(Box::new(element))))
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Number(_))
    }

    pub fn is_pointer(&self) -> bool {
        matches!(self, Self::Object(_) | Self::Any | Self::Interface | Self::Java(_) | Self::Ref(_))
    }

    pub fn element(&self) -> Option<&Self> {
        match self {
            Self::Open(element) | Self::Fixed(_, element) => Some(element),
            _ => None,
        }
    }
}

/// A global, local, parameter or field.
#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub traits: Traits,
}

/// What the generator has promised itself about a location.
#[derive(Clone, Copy, Default)]
pub struct Traits {
    pub read_only: bool,
    /// Any other pointer is never null, so most programs run to their end.
    pub nullable: bool,
}

impl Variable {
    pub fn new(name: impl Into<String>, ty: Type) -> Self {
        Self { name: name.into(), ty, traits: Traits::default() }
    }

    pub fn read_only(mut self) -> Self {
        self.traits.read_only = true;
        self
    }

    pub fn lvalue(&self) -> Lvalue {
        Lvalue { path: Path::Variable(self.name.clone()), ty: self.ty.clone(), traits: self.traits }
    }

    pub fn read(&self) -> Expression {
        self.lvalue().read()
    }

    pub fn set(&self, value: impl Into<Expression>) -> Statement {
        self.lvalue().set(value)
    }

    pub fn field(&self, field: &Self) -> Lvalue {
        self.lvalue().field(field)
    }
}

#[derive(Clone)]
pub struct Lvalue {
    pub path: Path,
    pub ty: Type,
    pub traits: Traits,
}

#[derive(Clone)]
pub enum Path {
    Variable(String),
    Field(Box<Lvalue>, String),
    Element(Box<Lvalue>, Box<Expression>),
    /// What a `Ref` points to.
    Target(Box<Expression>),
    /// From an index, for a length (Modula-3).
    Slice(Box<Lvalue>, Box<Expression>, Box<Expression>),
    /// A pointer that is not stored anywhere, such as the result of a cast.
    Value(Box<Expression>),
}

impl Lvalue {
    pub fn read(self) -> Expression {
        Expression::Read(self)
    }

    pub fn set(&self, value: impl Into<Expression>) -> Statement {
        Statement::Assign(self.clone(), value.into())
    }

    pub fn field(self, field: &Variable) -> Self {
        let mut traits = field.traits;
        traits.read_only |= self.ty == Type::Record && self.traits.read_only;
        Self { path: Path::Field(Box::new(self), field.name.clone()), ty: field.ty.clone(), traits }
    }

    /// The element at a position, counted from zero.
    pub fn element(self, position: Expression) -> Self {
        let index = position.plus(self.first_index());
        self.indexed(index)
    }

    pub fn first_index(&self) -> i64 {
        if let Type::Fixed(indices, _) = self.ty { indices.first } else { 0 }
    }

    pub fn indexed(self, index: Expression) -> Self {
        let ty = self.ty.element().expect("only arrays are indexed").clone();
        Self { traits: self.traits, path: Path::Element(Box::new(self), Box::new(index)), ty }
    }

    pub fn slice(self, from: Expression, count: Expression) -> Self {
        let ty = Type::Open(Box::new(self.ty.element().expect("only arrays are sliced").clone()));
        Self {
            traits: self.traits,
            path: Path::Slice(Box::new(self), from.into(), count.into()),
            ty,
        }
    }

    /// The same pointer, checked to be of another type.
    pub fn cast(self, ty: &Type) -> Self {
        let traits = Traits { read_only: true, ..self.traits };
        let cast = Expression::Cast(ty.clone(), Box::new(self.read()));
        Self { path: Path::Value(Box::new(cast)), ty: ty.clone(), traits }
    }

    pub fn has_type(self, ty: &Type) -> Expression {
        Expression::HasType(ty.clone(), Box::new(self.read()))
    }

    pub fn target(self) -> Self {
        let Type::Ref(target) = self.ty.clone() else { unreachable!("only a `Ref` has a target") };
        Self { path: Path::Target(Box::new(self.read())), ty: *target, traits: Traits::default() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Less,
    LessOrEqual,
    GreaterOrEqual,
    Equal,
    NotEqual,
    AndAlso,
    OrElse,
}

#[derive(Clone)]
pub enum Expression {
    Literal(i64),
    Null,
    Read(Lvalue),
    ToInt(Number, Box<Expression>),
    /// Brings any `Int` into the range of the type.
    FromInt(Number, Box<Expression>),
    Binary(Operator, Box<Expression>, Box<Expression>),
    Length(Lvalue),
    Call(Call),
    /// The arguments are an array's length, or those of a Java constructor.
    New(Type, Vec<Expression>),
    /// An object with values for some of its fields (Modula-3).
    NewWith(Type, Vec<(String, Expression)>),
    /// A record, or a fixed array whose last element is repeated (Modula-3).
    Aggregate(Type, Vec<Expression>),
    /// Faults if the value is not of the type.
    Cast(Type, Box<Expression>),
    HasType(Type, Box<Expression>),
    Not(Box<Expression>),
    /// A condition and two values (Java).
    Choice(Box<[Expression; 3]>),
    /// `lvalue++` (Java).
    Increment(Lvalue),
    /// A copy of an array (Java).
    Clone(Lvalue),
    /// Like `Choice`, as a switch on an enum (Java).
    Switch(Box<[Expression; 3]>),
    /// A cast to a type variable, which only the use of its result checks (Java).
    UncheckedCast(Type, Box<Expression>),
    /// The text of an expression.
    Java(String),
}

impl Expression {
    pub fn with(self, operator: Operator, right: impl Into<Self>) -> Self {
        Self::Binary(operator, Box::new(self), Box::new(right.into()))
    }

    pub fn plus(self, offset: i64) -> Self {
        if offset == 0 { self } else { self.with(Operator::Add, offset) }
    }

    pub fn equals(self, right: impl Into<Self>) -> Self {
        self.with(Operator::Equal, right)
    }

    pub fn differs(self, right: impl Into<Self>) -> Self {
        self.with(Operator::NotEqual, right)
    }
}

impl<T: Into<Self>> ops::Add<T> for Expression {
    type Output = Self;

    fn add(self, right: T) -> Self {
        self.with(Operator::Add, right)
    }
}

impl<T: Into<Self>> ops::Sub<T> for Expression {
    type Output = Self;

    fn sub(self, right: T) -> Self {
        self.with(Operator::Subtract, right)
    }
}

impl<T: Into<Self>> ops::Mul<T> for Expression {
    type Output = Self;

    fn mul(self, right: T) -> Self {
        self.with(Operator::Multiply, right)
    }
}

impl From<&Variable> for Expression {
    fn from(variable: &Variable) -> Self {
        variable.read()
    }
}

impl From<i64> for Expression {
    fn from(value: i64) -> Self {
        Self::Literal(value)
    }
}

#[derive(Clone)]
pub struct Call {
    pub receiver: Option<Lvalue>,
    /// It may be qualified, as in `C1.m` and `super.m`.
    pub name: String,
    pub arguments: Vec<Expression>,
}

impl Call {
    pub fn function(name: impl Into<String>, arguments: Vec<Expression>) -> Self {
        Self { receiver: None, name: name.into(), arguments }
    }

    pub fn method(receiver: Lvalue, name: impl Into<String>) -> Self {
        Self { receiver: Some(receiver), name: name.into(), arguments: Vec::new() }
    }
}

#[derive(Clone)]
pub enum Statement {
    Assign(Lvalue, Expression),
    /// `+=` or `INC`.
    Increase(Lvalue, Expression),
    /// A call of a function that has no result.
    Call(Call),
    Print(Expression),
    /// Copies elements between two arrays, which may overlap.
    Copy {
        to: (Lvalue, i64),
        from: (Lvalue, i64),
        count: i64,
    },
    Let(Variable, Expression, Vec<Statement>),
    /// Gives a location a second name (Modula-3).
    With(Variable, Lvalue, Vec<Statement>),
    If(Expression, Vec<Statement>, Vec<Statement>),
    /// Runs the body if the lvalue holds a value of the variable's type.
    TypeCase(Lvalue, Variable, Vec<Statement>),
    For(Range, Vec<Statement>),
    While(Expression, Vec<Statement>),
    DoWhile(Vec<Statement>, Expression),
    /// Only a `Break` ends it.
    Loop(Vec<Statement>),
    Break,
    /// Java only.
    Continue,
    Return(Option<Expression>),
    /// Raises the one exception, which carries an object of class 0.
    Raise(Expression),
    /// Throws a new object of this class of the library (Java).
    Throw(&'static str),
    Try(Vec<Statement>, Vec<(Handler, Vec<Statement>)>),
    Finally(Vec<Statement>, Vec<Statement>),
    /// Lines of text, each with the statements that are indented under it.
    Java(Vec<(String, Vec<Statement>)>),
}

/// The counter goes from `first` by `step` for as long as `counter test limit` holds.
#[derive(Clone)]
pub struct Range {
    pub counter: String,
    pub first: Expression,
    pub test: Operator,
    pub limit: Expression,
    pub step: i64,
}

impl Range {
    /// In steps of one, stopping before `limit`.
    pub fn upward(counter: &Variable, first: i64, limit: impl Into<Expression>) -> Self {
        let (counter, first, limit) = (counter.name.clone(), first.into(), limit.into());
        Self { counter, first, test: Operator::Less, limit, step: 1 }
    }
}

#[derive(Clone)]
pub enum Handler {
    /// Names the object that the program's own exception carries.
    Raised(Variable),
    /// Catches a class of the library (Java).
    Fault(&'static str),
}
