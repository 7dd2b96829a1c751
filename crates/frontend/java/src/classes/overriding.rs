//! Overriding: which method runs on which object, and the rules that a class must keep.

use super::*;

impl ClassTable<'_> {
    /// What a virtual call of `method` runs on an object of exactly `class`.
    pub fn implementation(&mut self, class: ClassId, method: MethodId) -> MethodId {
        let Method { name, owner, .. } = self.methods[method];
        let mut found = method;
        if self.classes[owner].is_interface {
            let named = self.methods_named(class, name);
            return named.into_iter().find(|&m| self.same_params(m, method)).unwrap_or(method);
        }
        // From the top, since a method that another package cannot override may be made public.
        let below: Vec<_> = self.superclasses(class).take_while(|&class| class != owner).collect();
        for subclass in below.into_iter().rev() {
            let overrides = |table: &Self, candidate| {
                [found, method].iter().any(|&earlier| table.overrides(candidate, earlier))
            };
            let declared = self.declared_methods(subclass, name);
            found = declared.into_iter().find(|&m| overrides(self, m)).unwrap_or(found);
        }
        found
    }

    /// The highest method of a superclass that `method` overrides, or itself.
    pub fn overridden_root(&mut self, method: MethodId) -> MethodId {
        let Method { name, owner, .. } = self.methods[method];
        let mut root = method;
        if !self.classes[owner].is_interface {
            for class in self.superclasses(owner).skip(1).collect::<Vec<_>>() {
                let declared = self.declared_methods(class, name);
                root = declared.into_iter().find(|&m| self.overrides(root, m)).unwrap_or(root);
            }
        }
        root
    }

    /// Whether a method of a subclass overrides or hides `earlier`.
    fn overrides(&self, method: MethodId, earlier: MethodId) -> bool {
        self.same_params(method, earlier)
            && self.inherits_method(self.methods[method].owner, earlier)
    }

    pub fn same_params(&self, one: MethodId, other: MethodId) -> bool {
        self.methods[one].params == self.methods[other].params
    }

    /// Reports what is wrong with a class whose members are resolved.
    pub(super) fn validate(&mut self, class: ClassId) {
        let Class { name, span, .. } = self.classes[class];
        let namesake =
            self.enclosing_classes(class).skip(1).find(|&outer| self.classes[outer].name == name);
        if let (Some(symbol), Some(outer)) = (name, namesake) {
            self.report_duplicate("class", ast::Name { symbol, span }, self.classes[outer].span);
        }
        self.check_duplicates(class);
        let ancestors = self.ancestors(class);
        for method in self.classes[class].methods.clone() {
            if self.methods[method].kind == MethodKind::Ordinary {
                self.check_overriding(class, method, &ancestors[1..]);
            }
        }
        if !self.is_incomplete(class) {
            self.check_obligations(class, &ancestors);
        }
    }

    fn check_duplicates(&mut self, class: ClassId) {
        let mut first_with = FxHashMap::default();
        for &method in &self.classes[class].methods {
            let Method { name, kind, params, span, .. } = &self.methods[method];
            let key = (*name, *kind == MethodKind::Constructor, params);
            let first = *first_with.entry(key).or_insert(*span);
            if first != *span && !params.iter().any(|ty| ty.is_error()) {
                let message = format!("`{}` is already declared", self.method_signature(method));
                let error = Diagnostic::error(*span, message);
                self.diagnostics.push(error.with_label(first, "first declared here"));
            }
        }
    }

    /// Checks `method`, which `class` declares or inherits, against its namesakes in `above`.
    fn check_overriding(&mut self, class: ClassId, method: MethodId, above: &[ClassId]) {
        let Method { name, owner, span, .. } = self.methods[method];
        for &ancestor in above {
            for earlier in self.declared_methods(ancestor, name) {
                let is_visible = !self.classes[class].is_interface
                    || self.methods[earlier].modifiers.has(Modifiers::PUBLIC);
                if is_visible
                    && self.overrides(method, earlier)
                    && let Some(reason) = self.overriding_fault(method, earlier)
                {
                    let span = if owner == class { span } else { self.classes[class].span };
                    let (signature, parent) =
                        (self.method_signature(method), self.class_name(ancestor));
                    let message =
                        format!("`{signature}` cannot override that of `{parent}`: {reason}");
                    return self.error(span, message);
                }
            }
        }
    }

    fn overriding_fault(&self, method: MethodId, earlier: MethodId) -> Option<String> {
        let (new, old) = (&self.methods[method], &self.methods[earlier]);
        let openness = |modifiers: Modifiers| {
            let is = |access| modifiers.has(access);
            (is(Modifiers::PUBLIC), is(Modifiers::PROTECTED), !is(Modifiers::PRIVATE))
        };
        let is_allowed = |&class: &ClassId| {
            !self.is_checked(class)
                || old.throws.iter().any(|&listed| self.is_subclass(class, listed))
        };
        let result_fits = match new.result.is_reference() {
            true => self.widens_to(new.result, old.result),
            false => new.result == old.result || new.result.is_error() || old.result.is_error(),
        };
        if new.is_static() != old.is_static() {
            Some("only one of them is static".to_owned())
        } else if old.modifiers.has(Modifiers::FINAL) {
            Some("that one is final".to_owned())
        } else if openness(new.modifiers) < openness(old.modifiers) {
            Some("it would be less accessible".to_owned())
        } else if !result_fits {
            Some(format!("that one returns `{}`", self.type_name(old.result)))
        } else {
            let extra = new.throws.iter().find(|class| !is_allowed(class))?;
            Some(format!("that one does not throw `{}`", self.class_name(*extra)))
        }
    }

    /// Every abstract method needs an implementation that fits it, unless the class is abstract.
    fn check_obligations(&mut self, class: ClassId, ancestors: &[ClassId]) {
        let is_abstract = |class: &ClassId| self.classes[*class].modifiers.has(Modifiers::ABSTRACT);
        let is_concrete = !is_abstract(&class);
        let owners = ancestors.iter().filter(|&owner| *owner == class || is_abstract(owner));
        let mut owed: Vec<_> =
            owners.flat_map(|&owner| &self.classes[owner].methods).copied().collect();
        owed.retain(|&m| self.methods[m].modifiers.has(Modifiers::ABSTRACT | Modifiers::DEFAULT));
        for method in owed {
            self.resolve_method(method);
            let found = self.implementation(class, method);
            let (owner, provider) = (self.methods[method].owner, self.methods[found].owner);
            let is_unrelated = provider != class && !self.is_subclass(provider, owner);
            let problem = if self.methods[found].is_abstract() && is_concrete {
                "is not abstract and lacks"
            } else if is_unrelated && self.clash(found, method) {
                "inherits a method that clashes with"
            } else {
                if is_unrelated && !self.methods[found].is_abstract() {
                    self.check_overriding(class, found, &[owner]);
                }
                continue;
            };
            let (name, owner) = (self.class_name(class), self.class_name(owner));
            let message =
                format!("`{name}` {problem} `{}` of `{owner}`", self.method_signature(method));
            return self.error(self.classes[class].span, message);
        }
    }

    /// Whether a class may not inherit both from unrelated types. `chosen` is the one that wins.
    fn clash(&self, chosen: MethodId, other: MethodId) -> bool {
        let (chosen, other) = (&self.methods[chosen], &self.methods[other]);
        let has_default = !chosen.is_abstract() || !other.is_abstract();
        let results_agree = self.is_subtype(chosen.result, other.result)
            || self.is_subtype(other.result, chosen.result)
            || chosen.result.is_error()
            || other.result.is_error();
        (has_default && self.classes[chosen.owner].is_interface)
            || (chosen.is_abstract() && !results_agree)
    }
}
