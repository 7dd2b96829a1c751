//! Finding fields and methods through inheritance, and who may use them.

use super::*;

pub type Overloads = SmallVec<[MethodId; 2]>;

impl ClassTable<'_> {
    /// The fields of this name that `class` declares or inherits, which are several only if the
    /// name is ambiguous. A field that is too private to be inherited is listed too.
    pub fn fields_named(&mut self, class: ClassId, name: Symbol) -> SmallVec<[FieldId; 2]> {
        let declared = |class: ClassId| self.classes[class].members.get(&name)?.field;
        let mut found = SmallVec::<[FieldId; 2]>::from_iter(declared(class));
        if found.is_empty() {
            for field in self.ancestors(class).into_iter().filter_map(declared) {
                let owner = |field: FieldId| self.fields[field].owner;
                if !found.iter().any(|&nearer| self.is_subclass(owner(nearer), owner(field))) {
                    found.retain(|other| !self.is_subclass(owner(field), owner(*other)));
                    found.push(field);
                }
            }
        }
        if found.iter().any(|&field| self.inherits_field(class, field)) {
            found.retain(|&mut field| self.inherits_field(class, field));
        }
        found.iter().for_each(|&field| self.resolve_field(field));
        found
    }

    pub fn inherits_field(&self, class: ClassId, field: FieldId) -> bool {
        self.is_inherited(self.fields[field].modifiers, self.fields[field].owner, class)
    }

    pub fn inherits_method(&self, class: ClassId, method: MethodId) -> bool {
        let Method { modifiers, owner, .. } = self.methods[method];
        let is_interface_static =
            self.classes[owner].is_interface && modifiers.has(Modifiers::STATIC);
        self.is_inherited(modifiers, owner, class) && (owner == class || !is_interface_static)
    }

    /// Whether a member of `owner` is also one of its subclass `class`.
    pub fn is_inherited(&self, modifiers: Modifiers, owner: ClassId, class: ClassId) -> bool {
        let mut between = self.superclasses(class).take_while(|&class| class != owner);
        owner == class
            || modifiers.has(Modifiers::PUBLIC | Modifiers::PROTECTED)
            || (!modifiers.has(Modifiers::PRIVATE)
                && between.all(|class| self.package(class) == self.package(owner)))
    }

    pub fn declared_methods(&mut self, class: ClassId, name: Symbol) -> Overloads {
        let declared = self.classes[class].members.get(&name);
        let declared = declared.map_or_else(Overloads::new, |members| members.methods.clone());
        declared.iter().for_each(|&method| self.resolve_method(method));
        declared
    }

    /// The methods of this name in `class` and its supertypes, without those that are overridden.
    pub fn methods_named(&mut self, class: ClassId, name: Symbol) -> Overloads {
        let (mut members, _) = self.inherit_methods(class, name);
        if self.classes[class].is_interface {
            members.retain(|&mut method| !self.is_clone_or_finalize(method));
        }
        members
    }

    /// The method that `class` has in place of `method`, which a supertype declares.
    pub(super) fn member_for(&mut self, class: ClassId, method: MethodId) -> MethodId {
        let (members, declared) = self.inherit_methods(class, self.methods[method].name);
        declared.iter().find(|(one, _)| *one == method).map_or(method, |&(_, at)| members[at])
    }

    /// The members of one name, and every declaration with the index of the member that stands for
    /// it. Through a raw supertype, a method can override one that only another override resembles.
    fn inherit_methods(
        &mut self,
        class: ClassId,
        name: Symbol,
    ) -> (Overloads, SmallVec<[(MethodId, usize); 4]>) {
        let (mut members, mut declared) =
            (Overloads::new(), SmallVec::<[(MethodId, usize); 4]>::new());
        for ancestor in self.ancestors(class) {
            let nearer = declared.len();
            for method in self.declared_methods(ancestor, name) {
                let mut earlier = declared[..nearer].iter();
                let found = earlier.find(|(other, _)| self.are_equivalent(class, *other, method));
                let at = found.map_or(members.len(), |&(_, at)| at);
                if at == members.len() {
                    members.push(method);
                } else if self.supersedes(class, method, members[at]) {
                    members[at] = method;
                }
                declared.push((method, at));
            }
        }
        (members, declared)
    }

    /// These two are the methods of `Object` that an interface does not have.
    fn is_clone_or_finalize(&self, method: MethodId) -> bool {
        let Method { owner, modifiers, .. } = self.methods[method];
        owner == self.object && !modifiers.has(Modifiers::PUBLIC)
    }

    /// A class's method comes before an interface's, but not one that `class` cannot inherit.
    /// Between interfaces, the more specific wins, or else the one that promises more.
    fn supersedes(&self, class: ClassId, later: MethodId, earlier: MethodId) -> bool {
        let (new, old) = (&self.methods[later], &self.methods[earlier]);
        if !self.classes[new.owner].is_interface || !self.inherits_method(class, later) {
            return false;
        }
        if self.classes[old.owner].is_interface {
            let promises_more = match new.result == old.result {
                true => new.throws.len() < old.throws.len(),
                false => self.is_subtype(new.result, old.result),
            };
            return self.is_subclass(new.owner, old.owner)
                || !self.inherits_method(class, earlier)
                || (promises_more && !self.is_subclass(old.owner, new.owner));
        }
        let returns_more = new.result != old.result && self.is_subtype(new.result, old.result);
        (self.classes[class].is_interface && self.is_clone_or_finalize(earlier))
            || (old.is_abstract() && new.is_abstract() && returns_more)
    }

    pub fn constructors(&mut self, class: ClassId) -> Overloads {
        if self.classes[class].is_record() {
            self.canonical_constructor(class);
        }
        let constructors = Overloads::from_slice(&self.classes[class].constructors);
        constructors.iter().for_each(|&constructor| self.resolve_method(constructor));
        constructors
    }

    /// Whether code in `from` may use a member of `owner`.
    pub fn is_accessible(&self, modifiers: Modifiers, owner: ClassId, from: ClassId) -> bool {
        if owner == from || modifiers.has(Modifiers::PUBLIC) {
            true
        } else if modifiers.has(Modifiers::PRIVATE) {
            self.enclosing_classes(owner).last() == self.enclosing_classes(from).last()
        } else {
            // The library's packages trust one another.
            self.package(owner) == self.package(from)
                || (self.is_library(owner) && self.is_library(from))
                || (modifiers.has(Modifiers::PROTECTED)
                    && self.enclosing_classes(from).any(|class| self.is_subclass(class, owner)))
        }
    }

    /// Likewise through an object of class `through`. Outside its package, a protected instance
    /// member may be used only on the subclass's own objects.
    pub fn is_accessible_through(
        &self,
        modifiers: Modifiers,
        owner: ClassId,
        from: ClassId,
        through: ClassId,
    ) -> bool {
        let is_restricted = modifiers.has(Modifiers::PROTECTED)
            && !modifiers.has(Modifiers::STATIC)
            && self.package(owner) != self.package(from);
        let owns = |class| self.is_subclass(class, owner) && self.is_subclass(through, class);
        self.is_accessible(modifiers, owner, from)
            && (!is_restricted || self.enclosing_classes(from).any(owns))
    }

    pub fn access_error(&self, name: &str, modifiers: Modifiers, span: Span) -> Diagnostic {
        let access = modifiers.iter().find(|(modifier, _)| modifier.has(Modifiers::ACCESS));
        let access = access.map_or("private to its package", |(_, keyword)| keyword);
        Diagnostic::error(span, format!("`{name}` is {access}"))
    }

    /// A method that is abstract in several supertypes throws only what they all allow.
    pub fn with_common_throws(
        &mut self,
        site: Type,
        method: MethodId,
        signature: Signature,
    ) -> Signature {
        let found = &self.methods[method];
        let (name, owner) = (found.name, found.owner);
        let is_in_doubt = found.is_abstract() && !signature.throws.is_empty();
        let Some(class) = site.class().filter(|&class| is_in_doubt && class != owner) else {
            return signature;
        };
        let mut thrown = Types::from_slice(&self.types[signature.throws]);
        for ancestor in self.ancestors(class) {
            for other in self.declared_methods(ancestor, name) {
                if !self.is_subclass(owner, ancestor) && self.are_equivalent(class, method, other) {
                    let allowed = self.member_signature(site, other).throws;
                    let allowed = self.types.shared(allowed);
                    let mut both = self.allowed_by(&thrown, &allowed);
                    both.extend(self.allowed_by(&allowed, &thrown));
                    thrown = both;
                }
            }
        }
        Signature { throws: self.types.intern(&thrown), ..signature }
    }

    fn allowed_by(&mut self, thrown: &[Type], clause: &[Type]) -> Types {
        let is_allowed = |&ty: &Type| clause.iter().any(|&it| self.is_generic_subtype(ty, it));
        thrown.iter().copied().filter(is_allowed).collect()
    }
}
