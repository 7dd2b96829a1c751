//! The class table: every class of the program with its members, and the rules that relate them.
//!
//! The library is loaded a class at a time, when something names the class, and a member's
//! signature is resolved when something names the member. So a lookup takes `&mut self`. A class
//! that has an id always has its supertypes, so the subtype tests do not.

mod enter;
mod imports;
mod library;
mod members;
mod modifiers;
mod overriding;
mod scope;
mod subtyping;

use std::rc::Rc;

use aliasc_frontend_common::names::{Names, Symbol};
use aliasc_frontend_common::{Diagnostic, Strictness};
use aliasc_ir::source::{SourceMap, Span};
use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use enter::Nesting;
pub use library::{HOST, LANG};
pub use members::Overloads;
pub use scope::Scope;

use super::constant::Constant;
use super::syntax::ast::{self, Ast, DeclId, Modifiers};
use super::tree::{Body, ProbePoint, VarId};
use super::types::{Base, ClassId, FieldId, MethodId, Ty};

pub struct ClassTable<'s> {
    pub sources: &'s mut SourceMap,
    pub names: Names,
    pub diagnostics: Vec<Diagnostic>,
    strictness: Strictness,
    pub units: PrimaryMap<UnitId, Unit>,
    pub classes: PrimaryMap<ClassId, Class>,
    pub methods: PrimaryMap<MethodId, Method>,
    pub fields: PrimaryMap<FieldId, Field>,
    /// By package and name.
    top_level: FxHashMap<(Symbol, Symbol), ClassId>,
    /// How many local classes of each name a class holds, which numbers the next.
    local_counts: FxHashMap<(ClassId, String), u32>,
    pub object: ClassId,
    pub string: ClassId,
    /// The span of the statement that a probe asks about, and where in it.
    pub probed: Option<(Span, ProbePoint)>,
}

/// A file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct UnitId(u32);
entity_impl!(UnitId, "unit");

pub struct Unit {
    pub ast: Rc<Ast>,
    pub package: Symbol,
    pub is_library: bool,
    /// The simple names of classes that have been looked up through its package and imports.
    known: FxHashMap<Symbol, imports::Found>,
}

pub struct Class {
    /// None for an anonymous class.
    pub name: Option<Symbol>,
    /// As `Class.getName` gives it.
    pub binary_name: String,
    pub span: Span,
    pub unit: UnitId,
    pub decl: DeclId,
    /// With those that are implied.
    pub modifiers: Modifiers,
    pub is_interface: bool,
    /// The class whose source holds it.
    pub outer: Option<ClassId>,
    pub local: Option<Local>,
    /// `Object` for an interface, and none for `Object`.
    pub superclass: Option<ClassId>,
    pub interfaces: Vec<ClassId>,
    has_supertypes: bool,
    /// A supertype is missing, so whatever it might have declared is not reported.
    pub is_incomplete: bool,
    pub member_classes: Vec<ClassId>,
    /// In the order of the source, and then the hidden ones.
    pub fields: Vec<FieldId>,
    /// In the order of the source, constructors too.
    pub methods: Vec<MethodId>,
    pub constructors: Vec<MethodId>,
    members: FxHashMap<Symbol, Members>,
    pub instance_initialiser: Option<MethodId>,
    pub static_initialiser: Option<MethodId>,
    /// The hidden field that holds an inner class's outer object.
    pub outer_field: Option<FieldId>,
}

/// What one class declares under one name.
#[derive(Default)]
struct Members {
    class: Option<ClassId>,
    field: Option<FieldId>,
    methods: SmallVec<[MethodId; 2]>,
}

/// Of a class that is declared in a block or an expression.
pub struct Local {
    /// The method whose body declares it.
    pub home: MethodId,
    /// The local classes of that method that are in scope there.
    pub visible: Vec<ClassId>,
    /// The variables of that method that it uses, and the hidden fields that hold them.
    pub captures: Vec<(VarId, FieldId)>,
}

pub struct Method {
    pub name: Symbol,
    pub span: Span,
    pub owner: ClassId,
    pub kind: MethodKind,
    /// Its index among the members of its class's declaration, unless it is implicit.
    pub member: Option<usize>,
    /// With those that are implied.
    pub modifiers: Modifiers,
    pub is_variadic: bool,
    /// Whether the next three have been filled in, as they are for any method that a lookup gives.
    is_resolved: bool,
    pub params: Vec<Ty>,
    pub result: Ty,
    pub throws: Vec<ClassId>,
    /// Present once it has been checked.
    pub body: Option<Rc<Body>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MethodKind {
    Ordinary,
    Constructor,
    /// All the field initialisers and initialiser blocks that are static, or all that are not.
    Initialiser,
}

pub struct Field {
    pub name: Symbol,
    pub span: Span,
    pub owner: ClassId,
    /// With those that are implied.
    pub modifiers: Modifiers,
    /// It holds an outer object or a captured variable, and no lookup finds it.
    pub is_hidden: bool,
    /// The index of its declaration among the class's members, and the brackets after its name,
    /// until `ty` has been filled in. It has been for any field that a lookup gives.
    unresolved: Option<(usize, usize)>,
    pub ty: Ty,
    pub initialiser: Option<ast::ExprId>,
    /// None until the checker has asked whether it is a constant.
    pub constant: Option<Option<Constant>>,
}

impl Method {
    pub fn is_static(&self) -> bool {
        self.modifiers.has(Modifiers::STATIC)
    }

    pub fn is_abstract(&self) -> bool {
        self.modifiers.has(Modifiers::ABSTRACT)
    }

    pub fn is_native(&self) -> bool {
        self.modifiers.has(Modifiers::NATIVE)
    }
}

impl Field {
    pub fn is_static(&self) -> bool {
        self.modifiers.has(Modifiers::STATIC)
    }

    pub fn is_final(&self) -> bool {
        self.modifiers.has(Modifiers::FINAL)
    }
}

impl<'s> ClassTable<'s> {
    pub fn new(sources: &'s mut SourceMap, strictness: Strictness) -> Self {
        let mut table = Self {
            sources,
            names: Names::default(),
            diagnostics: Vec::new(),
            strictness,
            units: PrimaryMap::new(),
            classes: PrimaryMap::new(),
            methods: PrimaryMap::new(),
            fields: PrimaryMap::new(),
            top_level: FxHashMap::default(),
            local_counts: FxHashMap::default(),
            object: ClassId::from_u32(0),
            string: ClassId::from_u32(0),
            probed: None,
        };
        table.object = table.library_class(LANG, "Object");
        table.string = table.library_class(LANG, "String");
        table
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(span, message));
    }

    /// Something that javac rejects and course dialects allow.
    pub fn dialect_extension(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        match self.strictness {
            Strictness::Lenient => Diagnostic::warning(span, message),
            Strictness::Strict => Diagnostic::error(span, message),
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn ast(&self, class: ClassId) -> Rc<Ast> {
        self.units[self.classes[class].unit].ast.clone()
    }

    pub fn is_library(&self, class: ClassId) -> bool {
        self.units[self.classes[class].unit].is_library
    }

    /// Whether code outside the program could name the class. It may join any package.
    pub fn is_nameable(&self, class: ClassId) -> bool {
        let found = &self.classes[class];
        found.local.is_none() && !found.modifiers.has(Modifiers::PRIVATE)
    }

    pub fn package(&self, class: ClassId) -> Symbol {
        self.units[self.classes[class].unit].package
    }

    /// The class and those around it, from the inside.
    pub fn enclosing_classes(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self.classes[class].outer)
    }

    /// As the source would write it, without the package.
    pub fn class_name(&self, class: ClassId) -> String {
        let Class { name, outer, local, binary_name, .. } = &self.classes[class];
        match (name, outer) {
            (Some(name), Some(outer)) if local.is_none() => {
                format!("{}.{}", self.class_name(*outer), &self.names[*name])
            }
            (Some(name), _) => self.names[*name].to_owned(),
            (None, _) => binary_name.rsplit('.').next().unwrap_or_default().to_owned(),
        }
    }

    pub fn type_name(&self, ty: Ty) -> String {
        let base = match ty.base {
            Base::Primitive(primitive) => primitive.name().to_owned(),
            Base::Class(class) => self.class_name(class),
            Base::Null => "null".to_owned(),
            Base::Void => "void".to_owned(),
            Base::Error => "?".to_owned(),
        };
        base + &"[]".repeat(ty.rank.into())
    }

    /// Such as `max(int, int)`.
    pub fn signature(&self, name: Symbol, params: impl IntoIterator<Item = Ty>) -> String {
        let params: Vec<_> = params.into_iter().map(|ty| self.type_name(ty)).collect();
        format!("{}({})", &self.names[name], params.join(", "))
    }

    pub fn method_signature(&self, method: MethodId) -> String {
        let Method { name, params, .. } = &self.methods[method];
        self.signature(*name, params.iter().copied())
    }

    /// Such as `Math.max`.
    pub fn qualified_name(&self, owner: ClassId, member: Symbol) -> String {
        format!("{}.{}", self.class_name(owner), &self.names[member])
    }
}
