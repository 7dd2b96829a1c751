//! The class table: every class of the program with its members, and the rules that relate them.
//!
//! The library is loaded a class at a time, when something names the class, and a member's
//! signature is resolved when something names the member. So a lookup takes `&mut self`. A class
//! that has an id always has its supertypes, so the subtype tests do not.

mod annotations;
mod enter;
mod hierarchy;
mod implied;
mod imports;
mod library;
mod members;
mod missing;
mod modifiers;
mod overriding;
mod scope;
mod signatures;
mod source_path;
mod subtyping;
mod type_names;
mod validation;

use std::rc::Rc;

use aliasc_frontend_common::names::{Names, Symbol};
use aliasc_frontend_common::{Diagnostic, Goal, Strictness};
use aliasc_ir::FileId;
use aliasc_ir::source::{SourceMap, Span};
use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use enter::Nesting;
pub use implied::Implied;
pub use library::{HOST, LANG};
pub use missing::{MemberKind, with_suggestion};
pub use scope::{Named, Scope};

use super::constant::Constant;
use super::generics::{Kind, Origin, Signature, Type, TypeList, TypeStore, Types};
use super::request::SourcePath;
use super::syntax::ast::{self, Ast, ClassKind, DeclId, Modifiers};
use super::tree::{Body, ProbePoint, VarId};
use super::types::{Base, ClassId, FieldId, MethodId, Thrown, Ty, TypeVarId};

pub struct ClassTable<'s> {
    pub sources: &'s mut SourceMap,
    pub source_path: Option<&'s mut (dyn SourcePath + 'static)>,
    /// The files from the source path that did not give the class that they were read for.
    pub unusable_files: Vec<FileId>,
    pub names: Names,
    pub diagnostics: Vec<Diagnostic>,
    strictness: Strictness,
    pub units: PrimaryMap<UnitId, Unit>,
    pub classes: PrimaryMap<ClassId, Class>,
    pub methods: PrimaryMap<MethodId, Method>,
    pub fields: PrimaryMap<FieldId, Field>,
    pub types: TypeStore,
    /// The parameterised types that the source has named, whose bounds are still to be checked.
    unchecked_types: Vec<(Type, Span)>,
    /// By package and name.
    top_level: FxHashMap<(Symbol, Symbol), ClassId>,
    /// How many local classes of each name a class holds, which numbers the next.
    local_counts: FxHashMap<(ClassId, String), u32>,
    pub object: ClassId,
    pub string: ClassId,
    /// The user's `assert` statements run.
    pub assertions: bool,
    pub goal: Goal,
    /// What `may_redirect_streams` has found.
    redirects_streams: Option<bool>,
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
    /// Those at its top level.
    pub classes: Vec<ClassId>,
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
    pub source: ClassSource,
    pub kind: ClassKind,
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
    /// Its own. They have their bounds once `all_type_params` is known.
    pub type_params: TypeList,
    /// The next three are worked out when they are first needed.
    all_type_params: Option<TypeList>,
    generic_supertypes: Option<TypeList>,
    pub functional_method: Option<Option<MethodId>>,
    /// The direct subtypes of a sealed class, once `resolve_permits` has found them.
    pub permitted: Vec<ClassId>,
    has_permitted: bool,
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

pub enum ClassSource {
    Declared(Declared),
    /// The class of a lambda or a method reference, which goes by its source text.
    Lambda {
        text: String,
        method: Option<MethodId>,
    },
}

/// A class's declaration. That of a local class of the library is in its method's own tree.
#[derive(Clone)]
pub struct Declared {
    pub ast: Rc<Ast>,
    pub id: DeclId,
}

impl std::ops::Deref for Declared {
    type Target = ast::ClassDecl;

    fn deref(&self) -> &ast::ClassDecl {
        &self.ast.classes[self.id]
    }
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
    /// What it is for, if the language supplies it and that takes some code.
    pub implied: Option<Implied>,
    /// With those that are implied.
    pub modifiers: Modifiers,
    pub is_variadic: bool,
    /// Whether the next four have been filled in, as they are for any method that a lookup gives.
    is_resolved: bool,
    pub signature: Signature,
    /// These are erased.
    pub params: Vec<Ty>,
    pub result: Ty,
    pub throws: Vec<Thrown>,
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
    /// Where its type is written, until the next two have been filled in. They have been for any
    /// field that a lookup gives.
    unresolved: Option<FieldSource>,
    pub declared: Type,
    pub ty: Ty,
    pub initialiser: Option<ast::ExprId>,
    /// None until the checker has asked whether it is a constant.
    pub constant: Option<Option<Constant>>,
}

#[derive(Clone, Copy)]
enum FieldSource {
    /// The index of its declaration among the class's members, and the brackets after its name.
    Member {
        index: usize,
        rank: usize,
    },
    Component(usize),
}

impl Class {
    pub fn is_enum(&self) -> bool {
        self.kind == ClassKind::Enum
    }

    pub fn is_record(&self) -> bool {
        self.kind == ClassKind::Record
    }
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
            source_path: None,
            unusable_files: Vec::new(),
            names: Names::default(),
            diagnostics: Vec::new(),
            strictness,
            units: PrimaryMap::new(),
            classes: PrimaryMap::new(),
            methods: PrimaryMap::new(),
            fields: PrimaryMap::new(),
            types: TypeStore::default(),
            unchecked_types: Vec::new(),
            top_level: FxHashMap::default(),
            local_counts: FxHashMap::default(),
            object: ClassId::from_u32(0),
            string: ClassId::from_u32(0),
            assertions: false,
            goal: Goal::Translate,
            redirects_streams: None,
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

    pub fn decl(&self, class: ClassId) -> Declared {
        match &self.classes[class].source {
            ClassSource::Declared(declared) => declared.clone(),
            ClassSource::Lambda { .. } => unreachable!("a lambda's class is made complete"),
        }
    }

    /// Whether the `assert` statements of this method run. As with `java -ea`, the library's do not.
    pub fn asserts(&self, method: MethodId) -> bool {
        self.assertions && !self.is_library(self.methods[method].owner)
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
        let Class { name, outer, local, binary_name, source, .. } = &self.classes[class];
        if let ClassSource::Lambda { text, .. } = source {
            return text.clone();
        }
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

    /// The source text at `span` on one line, with its end cut off if it is long.
    pub fn excerpt(&self, span: Span) -> String {
        const LONGEST: usize = 60;
        let words = self.sources.files[span.file].text()[span.range()].split_whitespace();
        let mut letters = words.flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
        let text: String = letters.by_ref().take(LONGEST).collect();
        if letters.next().is_some() { text + "..." } else { text }
    }

    /// Such as `max(int, int)`.
    pub fn method_signature(&self, method: MethodId) -> String {
        let Method { name, signature, .. } = &self.methods[method];
        format!("{}({})", &self.names[*name], self.spell_all(&self.types[signature.params]))
    }

    /// Such as `Math.max`.
    pub fn qualified_name(&self, owner: ClassId, member: Symbol) -> String {
        format!("{}.{}", self.class_name(owner), &self.names[member])
    }
}
