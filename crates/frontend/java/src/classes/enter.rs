//! Entering declarations into the table, by name only.

use aliasc_ir::source::Author;

use super::*;
use crate::syntax::ast::{ClassDecl, Member, MethodDecl, Name, Variables, path_span};
use crate::syntax::{self, Bodies};

/// Where a class is declared.
pub enum Nesting {
    TopLevel,
    Member(ClassId),
    Local { local: Local, is_anonymous: bool },
}

impl ClassTable<'_> {
    /// Parses a file and enters its classes by name. False if it has no tree.
    pub fn enter_file(&mut self, file: FileId) -> bool {
        let source = &self.sources.files[file];
        let is_library = source.author == Author::Library;
        let (names, diagnostics) = (&mut self.names, &mut self.diagnostics);
        let bodies = if is_library { Bodies::Deferred } else { Bodies::Parsed };
        let Some(ast) = syntax::parse(file, source.text(), names, diagnostics, bodies) else {
            return false;
        };
        let (ast, known) = (Rc::new(ast), FxHashMap::default());
        let package = self.dotted(&ast.package);
        if !is_library && library::is_reserved(&self.names[package]) {
            self.error(path_span(&ast.package), "this package belongs to the library");
            return false;
        }
        let unit = self.units.push(Unit {
            ast: ast.clone(),
            package,
            is_library,
            classes: Vec::new(),
            known,
        });
        for &id in &ast.top_level {
            let name = ast.classes[id].name;
            let class =
                self.enter_class(unit, Declared { ast: ast.clone(), id }, Nesting::TopLevel);
            self.units[unit].classes.push(class);
            let first = *self.top_level.entry((package, name.symbol)).or_insert(class);
            if first != class {
                self.report_duplicate("class", name, self.classes[first].span);
            }
        }
        true
    }

    /// Enters a class and its member classes, which get the ids after its own.
    pub fn enter_class(&mut self, unit: UnitId, declared: Declared, nesting: Nesting) -> ClassId {
        let modifiers = self.class_modifiers(&declared, &nesting);
        let binary_name = self.binary_name(unit, declared.name.symbol, &nesting);
        let (outer, local, is_anonymous) = match nesting {
            Nesting::TopLevel => (None, None, false),
            Nesting::Member(outer) => (Some(outer), None, false),
            Nesting::Local { local, is_anonymous } => {
                (Some(self.methods[local.home].owner), Some(local), is_anonymous)
            }
        };
        let is_static = local.as_ref().is_some_and(|local| self.methods[local.home].is_static());
        let source = ClassSource::Declared(declared.clone());
        let class = Class {
            name: (!is_anonymous).then_some(declared.name.symbol),
            kind: declared.kind,
            modifiers,
            is_interface: matches!(declared.kind, ClassKind::Interface | ClassKind::Annotation),
            outer,
            local,
            type_params: self.enter_type_params(&declared.type_params),
            ..Class::new(binary_name, declared.name.span, unit, source)
        };
        let class = self.classes.push(class);
        self.enter_implied_fields(class, &declared);
        self.enter_members(class, &declared);
        self.enter_implied_methods(class, &declared);
        if let Some(outer) = outer.filter(|_| !is_static && !modifiers.has(Modifiers::STATIC)) {
            let name = self.names.intern("this$0");
            self.classes[class].outer_field = Some(self.hidden_field(class, name, outer.into()));
        }
        class
    }

    /// A final class with no members yet, for a lambda in the body of `home`.
    pub fn enter_lambda_class(
        &mut self,
        home: MethodId,
        interfaces: Vec<ClassId>,
        text: String,
        span: Span,
    ) -> ClassId {
        let is_declared =
            |&class: &ClassId| matches!(self.classes[class].source, ClassSource::Declared(_));
        let outer = self.methods[home].owner;
        let host = self.enclosing_classes(outer).find(is_declared).unwrap_or(outer);
        let count = self.local_counts.entry((host, "$Lambda".to_owned())).or_default();
        *count += 1;
        let binary_name = format!("{}$$Lambda${count}", self.classes[host].binary_name);
        let supertypes: Types = interfaces.iter().map(|&interface| interface.into()).collect();
        let source = ClassSource::Lambda { text, method: None };
        self.classes.push(Class {
            modifiers: Modifiers::FINAL,
            outer: Some(outer),
            local: Some(Local { home, visible: Vec::new(), captures: Vec::new() }),
            superclass: Some(self.object),
            interfaces,
            has_supertypes: true,
            all_type_params: Some(TypeList::EMPTY),
            generic_supertypes: Some(self.types.intern(&supertypes)),
            ..Class::new(binary_name, span, self.classes[outer].unit, source)
        })
    }

    fn binary_name(&mut self, unit: UnitId, name: Symbol, nesting: &Nesting) -> String {
        let name = &self.names[name];
        match nesting {
            Nesting::TopLevel => match &self.names[self.units[unit].package] {
                "" => name.to_owned(),
                package => format!("{package}.{name}"),
            },
            Nesting::Member(outer) => format!("{}${name}", self.classes[*outer].binary_name),
            Nesting::Local { local, is_anonymous } => {
                let outer = self.methods[local.home].owner;
                let name = if *is_anonymous { String::new() } else { name.to_owned() };
                let count = self.local_counts.entry((outer, name.clone())).or_default();
                *count += 1;
                format!("{}${count}{name}", self.classes[outer].binary_name)
            }
        }
    }

    fn enter_members(&mut self, class: ClassId, declared: &ClassDecl) {
        for (index, member) in declared.members.iter().enumerate() {
            match member {
                Member::Fields(fields) => self.enter_fields(class, index, fields),
                Member::Method(method) => self.enter_method(class, index, method),
                Member::Initialiser { modifiers, .. } => {
                    self.need_initialiser(class, modifiers.has(Modifiers::STATIC));
                }
                Member::Class(decl) => self.enter_member_class(class, *decl),
            }
        }
    }

    fn enter_member_class(&mut self, outer: ClassId, id: DeclId) {
        let declared = Declared { id, ..self.decl(outer) };
        let name = declared.name;
        let class = self.enter_class(self.classes[outer].unit, declared, Nesting::Member(outer));
        self.classes[outer].member_classes.push(class);
        let first = *self.members_mut(outer, name.symbol).class.get_or_insert(class);
        if first != class {
            self.report_duplicate("class", name, self.classes[first].span);
        }
    }

    fn enter_fields(&mut self, owner: ClassId, index: usize, declared: &Variables) {
        let modifiers = self.field_modifiers(owner, declared);
        for &ast::Declarator { name, rank, value } in &declared.declarators {
            self.enter_field(Field {
                unresolved: Some(FieldSource::Member { index, rank }),
                initialiser: value,
                ..Field::new(owner, name, modifiers, Ty::ERROR)
            });
            if value.is_some() {
                self.need_initialiser(owner, modifiers.has(Modifiers::STATIC));
            }
        }
    }

    pub(super) fn enter_field(&mut self, field: Field) -> FieldId {
        let (owner, name) = (field.owner, Name { symbol: field.name, span: field.span });
        let field = self.fields.push(field);
        self.classes[owner].fields.push(field);
        let first = *self.members_mut(owner, name.symbol).field.get_or_insert(field);
        if first != field {
            self.report_duplicate("field", name, self.fields[first].span);
        }
        field
    }

    fn enter_method(&mut self, owner: ClassId, member: usize, declared: &MethodDecl) {
        let is_constructor = declared.result.is_none();
        let kind = if is_constructor { MethodKind::Constructor } else { MethodKind::Ordinary };
        let method = Method {
            member: Some(member),
            modifiers: self.method_modifiers(owner, declared),
            is_variadic: self
                .decl(owner)
                .params_of(declared)
                .last()
                .is_some_and(|last| last.is_variadic),
            is_resolved: false,
            ..implicit_method(owner, declared.name, kind)
        };
        let method = self.methods.push(method);
        self.classes[owner].methods.push(method);
        if !is_constructor {
            self.members_mut(owner, declared.name.symbol).methods.push(method);
        } else if self.classes[owner].name == Some(declared.name.symbol) {
            self.classes[owner].constructors.push(method);
        } else {
            self.error(declared.name.span, "a method needs a result type");
            self.classes[owner].methods.pop();
            self.classes[owner].is_incomplete = true;
        }
    }

    /// It has no parameters until the caller gives it some.
    pub fn implicit_constructor(&mut self, owner: ClassId, modifiers: Modifiers) -> MethodId {
        let symbol = match &self.classes[owner].source {
            ClassSource::Declared(declared) => declared.name.symbol,
            ClassSource::Lambda { .. } => self.names.intern("<init>"),
        };
        let name = Name { symbol, span: self.classes[owner].span };
        let method = Method { modifiers, ..implicit_method(owner, name, MethodKind::Constructor) };
        let method = self.methods.push(method);
        self.classes[owner].methods.push(method);
        self.classes[owner].constructors.push(method);
        method
    }

    /// The initialiser of that kind, which is entered if the class has none yet.
    pub fn need_initialiser(&mut self, owner: ClassId, is_static: bool) -> MethodId {
        let class = &mut self.classes[owner];
        let (slot, name, modifiers) = match is_static {
            true => (&mut class.static_initialiser, "<clinit>", Modifiers::STATIC),
            false => (&mut class.instance_initialiser, "<fields>", Modifiers::NONE),
        };
        *slot.get_or_insert_with(|| {
            let name = Name { symbol: self.names.intern(name), span: class.span };
            let method = implicit_method(owner, name, MethodKind::Initialiser);
            self.methods.push(Method { modifiers: modifiers | Modifiers::PRIVATE, ..method })
        })
    }

    pub fn hidden_field(&mut self, owner: ClassId, name: Symbol, ty: Ty) -> FieldId {
        let name = Name { symbol: name, span: self.classes[owner].span };
        let field = Field::new(owner, name, Modifiers::PRIVATE, ty);
        let field = self.fields.push(Field { is_hidden: true, constant: Some(None), ..field });
        self.classes[owner].fields.push(field);
        field
    }

    pub(super) fn members_mut(&mut self, class: ClassId, name: Symbol) -> &mut Members {
        self.classes[class].members.entry(name).or_default()
    }

    pub fn report_duplicate(&mut self, what: &str, name: Name, first: Span) {
        let message = format!("{what} `{}` is already declared", &self.names[name.symbol]);
        let error = Diagnostic::error(name.span, message);
        self.diagnostics.push(error.with_label(first, "first declared here"));
    }

    /// Completes and validates classes that have just been entered from the user's source.
    pub fn complete(&mut self, classes: &[ClassId]) {
        for &class in classes {
            self.resolve_supertypes(class);
        }
        for &class in classes {
            self.all_type_params(class);
            self.generic_supertypes(class);
            self.resolve_permits(class);
            self.constructors(class);
            for field in self.classes[class].fields.clone() {
                self.resolve_field(field);
            }
            for method in self.classes[class].methods.clone() {
                self.resolve_method(method);
            }
        }
        self.check_type_arguments();
        for &class in classes {
            self.validate(class);
        }
    }

    /// The class and its member classes, however deep.
    pub fn with_member_classes(&self, class: ClassId) -> Vec<ClassId> {
        let members = self.classes[class].member_classes.iter();
        let nested = members.flat_map(|&member| self.with_member_classes(member));
        std::iter::once(class).chain(nested).collect()
    }
}

pub(super) fn implicit_method(owner: ClassId, name: Name, kind: MethodKind) -> Method {
    Method {
        name: name.symbol,
        span: name.span,
        owner,
        kind,
        member: None,
        implied: None,
        modifiers: Modifiers::NONE,
        is_variadic: false,
        is_resolved: true,
        signature: Signature::EMPTY,
        params: Vec::new(),
        result: Ty::VOID,
        throws: Vec::new(),
        body: None,
    }
}

impl Class {
    /// An anonymous class that has nothing.
    fn new(binary_name: String, span: Span, unit: UnitId, source: ClassSource) -> Self {
        Self {
            name: None,
            binary_name,
            span,
            unit,
            source,
            kind: ClassKind::Class,
            modifiers: Modifiers::NONE,
            is_interface: false,
            outer: None,
            local: None,
            superclass: None,
            interfaces: Vec::new(),
            has_supertypes: false,
            type_params: TypeList::EMPTY,
            all_type_params: None,
            generic_supertypes: None,
            functional_method: None,
            permitted: Vec::new(),
            has_permitted: false,
            is_incomplete: false,
            member_classes: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
            constructors: Vec::new(),
            members: FxHashMap::default(),
            instance_initialiser: None,
            static_initialiser: None,
            outer_field: None,
        }
    }
}

impl Field {
    pub(super) fn new(owner: ClassId, name: Name, modifiers: Modifiers, ty: Ty) -> Self {
        Self {
            name: name.symbol,
            span: name.span,
            owner,
            modifiers,
            is_hidden: false,
            unresolved: None,
            declared: ty.into(),
            ty,
            initialiser: None,
            constant: None,
        }
    }
}
