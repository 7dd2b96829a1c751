//! The members that the language gives to a class, above all to an enum or a record.

use super::enter::implicit_method;
use super::*;
use crate::syntax::ast::{BaseName, ClassDecl, Member, Modifiers as M, Name};

/// A method that has no source. The checker writes its body.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Implied {
    /// It passes its parameters on to this constructor of the superclass.
    AnonymousConstructor(MethodId),
    Values,
    ValueOf,
    CanonicalConstructor,
    Accessor(FieldId),
    ToString,
    HashCode,
    Equals,
}

impl ClassTable<'_> {
    /// An enum's constants and a record's components, which come before the other fields.
    pub(super) fn enter_implied_fields(&mut self, owner: ClassId, declared: &ClassDecl) {
        for constant in &declared.constants {
            let modifiers = M::PUBLIC | M::STATIC | M::FINAL;
            self.enter_field(Field::new(owner, constant.name, modifiers, owner.into()));
            self.need_initialiser(owner, true);
        }
        for (index, component) in declared.components.iter().enumerate() {
            let field = Field::new(owner, component.name, M::PRIVATE | M::FINAL, Ty::ERROR);
            self.enter_field(Field { unresolved: Some(FieldSource::Component(index)), ..field });
        }
    }

    /// The enum of which objects of exactly this type are constants.
    pub fn enum_of(&self, ty: Ty) -> Option<ClassId> {
        self.superclasses(ty.class()?).take(2).find(|&class| self.classes[class].is_enum())
    }

    /// The fields of an enum's constants or of a record's components.
    pub fn implied_fields(&self, class: ClassId) -> &[FieldId] {
        let declared = self.decl(class);
        &self.classes[class].fields[..declared.constants.len() + declared.components.len()]
    }

    pub(super) fn enter_implied_methods(&mut self, owner: ClassId, declared: &ClassDecl) {
        let Class { name, constructors, modifiers, is_interface, .. } = &self.classes[owner];
        if constructors.is_empty() && !is_interface && name.is_some() {
            match declared.kind {
                ClassKind::Record => {}
                ClassKind::Enum => _ = self.implicit_constructor(owner, M::PRIVATE),
                _ => _ = self.implicit_constructor(owner, access_of(*modifiers)),
            }
        }
        if declared.kind == ClassKind::Enum {
            for (name, implied) in [("values", Implied::Values), ("valueOf", Implied::ValueOf)] {
                let name = Name { symbol: self.names.intern(name), span: declared.name.span };
                self.enter_implied(owner, name, M::PUBLIC | M::STATIC, implied);
            }
        } else if declared.kind == ClassKind::Record {
            self.enter_record_methods(owner, declared);
        }
    }

    fn enter_record_methods(&mut self, owner: ClassId, declared: &ClassDecl) {
        let accessor = |&field: &FieldId| {
            let Field { name, span, .. } = self.fields[field];
            (Name { symbol: name, span }, Implied::Accessor(field))
        };
        let mut wanted: Vec<_> = self.implied_fields(owner).iter().map(accessor).collect();
        let of_object = [
            ("toString", Implied::ToString),
            ("hashCode", Implied::HashCode),
            ("equals", Implied::Equals),
        ];
        wanted.extend(of_object.map(|(name, implied)| {
            (Name { symbol: self.names.intern(name), span: declared.name.span }, implied)
        }));
        for (name, implied) in wanted {
            let is_it = |member: &Member| {
                let Member::Method(method) = member else { return false };
                method.name.symbol == name.symbol
                    && match &method.params[..] {
                        [] => implied != Implied::Equals,
                        [only] => implied == Implied::Equals && self.names_object(&only.ty),
                        _ => false,
                    }
            };
            if !declared.members.iter().any(is_it) {
                self.enter_implied(owner, name, M::PUBLIC, implied);
            }
        }
    }

    fn names_object(&self, ty: &ast::TypeName) -> bool {
        let BaseName::Class(name) = &ty.base else { return false };
        ty.rank == 0 && name.path.last().is_some_and(|last| &self.names[last.symbol] == "Object")
    }

    fn enter_implied(&mut self, owner: ClassId, name: Name, modifiers: M, implied: Implied) {
        let method = implicit_method(owner, name, MethodKind::Ordinary);
        let method = Method { modifiers, implied: Some(implied), is_resolved: false, ..method };
        let method = self.methods.push(method);
        self.classes[owner].methods.push(method);
        self.members_mut(owner, name.symbol).methods.push(method);
    }

    pub fn anonymous_constructor(&mut self, class: ClassId, inherited: MethodId) -> MethodId {
        let (made, implied) =
            (self.implicit_constructor(class, M::NONE), Implied::AnonymousConstructor(inherited));
        self.methods[made].implied = Some(implied);
        let signature = self.implied_signature(class, implied);
        self.set_signature(made, signature);
        made
    }

    /// A method that no lookup finds, whose body the caller supplies.
    pub fn hidden_method(
        &mut self,
        owner: ClassId,
        name: Name,
        params: &[Ty],
        result: Ty,
    ) -> MethodId {
        let method = self.methods.push(Method {
            modifiers: M::PRIVATE,
            ..implicit_method(owner, name, MethodKind::Ordinary)
        });
        let params = self.types.intern(&Types::from_iter(params.iter().map(|&ty| ty.into())));
        self.set_signature(method, Signature { params, result: result.into(), ..Signature::EMPTY });
        method
    }

    pub(super) fn implied_signature(&mut self, owner: ClassId, implied: Implied) -> Signature {
        let (string, object) = (Type::from(self.string), Type::from(self.object));
        let (params, result) = match implied {
            Implied::AnonymousConstructor(inherited) => {
                return Signature {
                    params: self.methods[inherited].signature.params,
                    ..Signature::EMPTY
                };
            }
            Implied::Values => (Vec::new(), Type::from(owner).array()),
            Implied::ValueOf => (vec![string], owner.into()),
            Implied::CanonicalConstructor => {
                let fields = self.implied_fields(owner).to_vec();
                (fields.into_iter().map(|field| self.resolved_type(field)).collect(), Type::VOID)
            }
            Implied::Accessor(field) => (Vec::new(), self.resolved_type(field)),
            Implied::ToString => (Vec::new(), string),
            Implied::HashCode => (Vec::new(), Type::INT),
            Implied::Equals => (vec![object], Type::BOOLEAN),
        };
        Signature { params: self.types.intern(&params), result, ..Signature::EMPTY }
    }

    fn resolved_type(&mut self, field: FieldId) -> Type {
        self.resolve_field(field);
        self.fields[field].declared
    }

    /// The constructor that takes a record's components, which is entered if it has none.
    pub fn canonical_constructor(&mut self, record: ClassId) -> MethodId {
        let signature = self.implied_signature(record, Implied::CanonicalConstructor);
        let erased: Vec<_> =
            self.types[signature.params].iter().map(|&it| self.erase(it)).collect();
        let declared = self.classes[record].constructors.clone().into_iter().find(|&constructor| {
            self.resolve_method(constructor);
            self.methods[constructor].params == erased
        });
        declared.unwrap_or_else(|| {
            let made = self.implicit_constructor(record, access_of(self.classes[record].modifiers));
            self.methods[made].implied = Some(Implied::CanonicalConstructor);
            self.methods[made].is_variadic =
                self.decl(record).components.last().is_some_and(|last| last.is_variadic);
            self.set_signature(made, signature);
            made
        })
    }

    /// What a record declares in place of an implied member must be as good.
    pub(super) fn check_record(&mut self, class: ClassId) {
        if !self.classes[class].is_record() {
            return;
        }
        for field in self.implied_fields(class).to_vec() {
            let Field { name, declared, .. } = self.fields[field];
            for accessor in self.declared_methods(class, name) {
                let Method { modifiers, signature, span, .. } = self.methods[accessor];
                let is_right = modifiers.has(M::PUBLIC)
                    && !modifiers.has(M::STATIC)
                    && (signature.type_params.is_empty() && signature.throws.is_empty())
                    && self.is_same_type(signature.result, declared);
                if signature.params.is_empty() && !is_right {
                    let (ty, name) = (self.spell(declared), &self.names[name]);
                    self.error(span, format!("an accessor must be just `public {ty} {name}()`"));
                }
            }
        }
        if let Some(initialiser) = self.classes[class].instance_initialiser {
            self.error(self.methods[initialiser].span, "a record has no instance initialisers");
        }
        let constructor = self.canonical_constructor(class);
        if let Some(problem) = self.canonical_fault(class, constructor) {
            self.error(
                self.methods[constructor].span,
                format!("the canonical constructor {problem}"),
            );
        }
    }

    fn canonical_fault(&mut self, record: ClassId, constructor: MethodId) -> Option<&'static str> {
        let (class, wanted) =
            (self.decl(record), self.implied_signature(record, Implied::CanonicalConstructor));
        let Method { member, modifiers, signature, .. } = self.methods[constructor];
        let names =
            |params: &[ast::Parameter]| Vec::from_iter(params.iter().map(|it| it.name.symbol));
        if names(class.params_of(class.method(member)?)) != names(&class.components)
            || self.adapted(signature, wanted).is_none()
        {
            Some("must take the components, with their types and names")
        } else if !signature.throws.is_empty() {
            Some("may not have a `throws` clause")
        } else if openness(modifiers) < openness(self.classes[record].modifiers) {
            Some("may not be less accessible than its record")
        } else {
            None
        }
    }
}

fn access_of(modifiers: M) -> M {
    modifiers.iter().find(|(modifier, _)| modifier.has(M::ACCESS)).map_or(M::NONE, |(it, _)| it)
}

/// It is greater where more code has access.
pub(super) fn openness(modifiers: M) -> impl Ord {
    (modifiers.has(M::PUBLIC), modifiers.has(M::PROTECTED), !modifiers.has(M::PRIVATE))
}
