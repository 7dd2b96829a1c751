//! Entering declarations into the table: names first, then supertypes, then signatures.

use aliasc_ir::FileId;
use aliasc_ir::source::Author;

use super::*;
use crate::syntax;
use crate::syntax::ast::{ClassDecl, Member, MethodDecl, Name, Path, Variables, path_span};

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
        let Some(ast) = syntax::parse(file, source.text(), names, diagnostics) else {
            return false;
        };
        let (ast, known) = (Rc::new(ast), FxHashMap::default());
        let package = self.dotted(&ast.package);
        if !is_library && library::is_reserved(&self.names[package]) {
            self.error(path_span(&ast.package), "this package belongs to the library");
            return false;
        }
        let unit = self.units.push(Unit { ast: ast.clone(), package, is_library, known });
        for &decl in &ast.top_level {
            let name = ast.classes[decl].name;
            let class = self.enter_class(unit, decl, Nesting::TopLevel);
            let first = *self.top_level.entry((package, name.symbol)).or_insert(class);
            if first != class {
                self.report_duplicate("class", name, self.classes[first].span);
            }
        }
        true
    }

    /// Enters a class and its member classes, which get the ids after its own.
    pub fn enter_class(&mut self, unit: UnitId, decl: DeclId, nesting: Nesting) -> ClassId {
        let ast = self.units[unit].ast.clone();
        let declared = &ast.classes[decl];
        let modifiers = self.class_modifiers(declared, &nesting);
        let binary_name = self.binary_name(unit, declared.name.symbol, &nesting);
        let (outer, local, is_anonymous) = match nesting {
            Nesting::TopLevel => (None, None, false),
            Nesting::Member(outer) => (Some(outer), None, false),
            Nesting::Local { local, is_anonymous } => {
                (Some(self.methods[local.home].owner), Some(local), is_anonymous)
            }
        };
        let is_static = local.as_ref().is_some_and(|local| self.methods[local.home].is_static());
        let class = self.classes.push(Class {
            name: (!is_anonymous).then_some(declared.name.symbol),
            binary_name,
            span: declared.name.span,
            unit,
            decl,
            modifiers,
            is_interface: declared.is_interface,
            outer,
            local,
            superclass: None,
            interfaces: Vec::new(),
            has_supertypes: false,
            is_incomplete: false,
            member_classes: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
            constructors: Vec::new(),
            members: FxHashMap::default(),
            instance_initialiser: None,
            static_initialiser: None,
            outer_field: None,
        });
        self.enter_members(class, declared);
        if let Some(outer) = outer.filter(|_| !is_static && !modifiers.has(Modifiers::STATIC)) {
            let name = self.names.intern("this$0");
            self.classes[class].outer_field = Some(self.hidden_field(class, name, outer.into()));
        }
        class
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
        let Class { name, constructors, modifiers, .. } = &self.classes[class];
        if constructors.is_empty() && !declared.is_interface && name.is_some() {
            let access = modifiers.iter().find(|(modifier, _)| modifier.has(Modifiers::ACCESS));
            self.implicit_constructor(class, access.map_or(Modifiers::NONE, |(access, _)| access));
        }
    }

    fn enter_member_class(&mut self, outer: ClassId, decl: DeclId) {
        let name = self.ast(outer).classes[decl].name;
        let class = self.enter_class(self.classes[outer].unit, decl, Nesting::Member(outer));
        self.classes[outer].member_classes.push(class);
        let first = *self.members_mut(outer, name.symbol).class.get_or_insert(class);
        if first != class {
            self.report_duplicate("class", name, self.classes[first].span);
        }
    }

    fn enter_fields(&mut self, owner: ClassId, member: usize, declared: &Variables) {
        let modifiers = self.field_modifiers(owner, declared);
        for declarator in &declared.declarators {
            let name = declarator.name;
            let field = self.fields.push(Field {
                name: name.symbol,
                span: name.span,
                owner,
                modifiers,
                is_hidden: false,
                unresolved: Some((member, declarator.rank)),
                ty: Ty::ERROR,
                initialiser: declarator.value,
                constant: None,
            });
            self.classes[owner].fields.push(field);
            let first = *self.members_mut(owner, name.symbol).field.get_or_insert(field);
            if first != field {
                self.report_duplicate("field", name, self.fields[first].span);
            }
            if declarator.value.is_some() {
                self.need_initialiser(owner, modifiers.has(Modifiers::STATIC));
            }
        }
    }

    fn enter_method(&mut self, owner: ClassId, member: usize, declared: &MethodDecl) {
        let is_constructor = declared.result.is_none();
        let kind = if is_constructor { MethodKind::Constructor } else { MethodKind::Ordinary };
        let method = Method {
            member: Some(member),
            modifiers: self.method_modifiers(owner, declared),
            is_variadic: declared.params.last().is_some_and(|last| last.is_variadic),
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
        let name = self.ast(owner).classes[self.classes[owner].decl].name;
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
        let field = self.fields.push(Field {
            name,
            span: self.classes[owner].span,
            owner,
            modifiers: Modifiers::PRIVATE,
            is_hidden: true,
            unresolved: None,
            ty,
            initialiser: None,
            constant: Some(None),
        });
        self.classes[owner].fields.push(field);
        field
    }

    fn members_mut(&mut self, class: ClassId, name: Symbol) -> &mut Members {
        self.classes[class].members.entry(name).or_default()
    }

    pub fn report_duplicate(&mut self, what: &str, name: Name, first: Span) {
        let message = format!("{what} `{}` is already declared", &self.names[name.symbol]);
        let error = Diagnostic::error(name.span, message);
        self.diagnostics.push(error.with_label(first, "first declared here"));
    }

    /// Resolves the class's `extends` and `implements`, unless that has begun already.
    pub fn resolve_supertypes(&mut self, class: ClassId) {
        if std::mem::replace(&mut self.classes[class].has_supertypes, true) {
            return;
        }
        let ast = self.ast(class);
        let ClassDecl { extends, implements, is_interface, .. } =
            &ast.classes[self.classes[class].decl];
        self.classes[class].superclass = Some(self.object).filter(|&object| object != class);
        let misplaced = if *is_interface { implements.first() } else { extends.get(1) };
        if let Some(path) = misplaced {
            let message = "a class extends one class, and an interface implements none";
            self.error(path_span(path), message);
        }
        for path in extends {
            self.resolve_supertype(class, path, *is_interface);
        }
        for path in implements {
            self.resolve_supertype(class, path, true);
        }
    }

    fn resolve_supertype(&mut self, class: ClassId, path: &Path, wants_interface: bool) {
        let Some(parent) = self.resolve_class(Scope::header_of(self, class), path) else {
            self.classes[class].is_incomplete = true;
            return;
        };
        if self.classes[parent].is_interface == wants_interface {
            return self.inherit(class, parent, path_span(path));
        }
        let found =
            if wants_interface { "a class, not an interface" } else { "an interface, not a class" };
        self.error(path_span(path), format!("`{}` is {found}", self.class_name(parent)));
        self.classes[class].is_incomplete = true;
    }

    /// Gives an anonymous class the one supertype that it names.
    pub fn inherit_only(&mut self, class: ClassId, parent: ClassId, span: Span) {
        self.classes[class].has_supertypes = true;
        self.classes[class].superclass = Some(self.object);
        self.inherit(class, parent, span);
    }

    fn inherit(&mut self, class: ClassId, parent: ClassId, span: Span) {
        let name = self.class_name(parent);
        if self.enclosing_classes(parent).any(|around| self.is_subclass(around, class)) {
            self.classes[class].is_incomplete = true;
            return self.error(span, format!("cyclic inheritance involving `{name}`"));
        }
        if self.classes[parent].modifiers.has(Modifiers::FINAL) {
            self.error(span, format!("cannot extend the final class `{name}`"));
        }
        if !self.classes[parent].is_interface {
            self.classes[class].superclass = Some(parent);
        } else if self.classes[class].interfaces.contains(&parent) {
            self.error(span, format!("repeated interface `{name}`"));
        } else {
            self.classes[class].interfaces.push(parent);
        }
    }

    /// Completes and validates classes that have just been entered from the user's source.
    pub fn complete(&mut self, classes: &[ClassId]) {
        for &class in classes {
            self.resolve_supertypes(class);
        }
        for &class in classes {
            for field in self.classes[class].fields.clone() {
                self.resolve_field(field);
            }
            for method in self.classes[class].methods.clone() {
                self.resolve_method(method);
            }
        }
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

fn implicit_method(owner: ClassId, name: Name, kind: MethodKind) -> Method {
    Method {
        name: name.symbol,
        span: name.span,
        owner,
        kind,
        member: None,
        modifiers: Modifiers::NONE,
        is_variadic: false,
        is_resolved: true,
        params: Vec::new(),
        result: Ty::VOID,
        throws: Vec::new(),
        body: None,
    }
}
