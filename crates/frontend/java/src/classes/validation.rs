//! The rules that a class's members must keep among themselves and towards those that it inherits.

use super::implied::openness;
use super::*;

impl ClassTable<'_> {
    /// Reports what is wrong with a class whose members are resolved.
    pub(super) fn validate(&mut self, class: ClassId) {
        let Class { name, span, .. } = self.classes[class];
        let namesake =
            self.enclosing_classes(class).skip(1).find(|&outer| self.classes[outer].name == name);
        if let (Some(symbol), Some(outer)) = (name, namesake) {
            self.report_duplicate("class", ast::Name { symbol, span }, self.classes[outer].span);
        }
        self.check_duplicates(class);
        self.check_supertypes(class);
        self.check_record(class);
        self.check_annotations(class);
        let ancestors = self.ancestors(class);
        for method in self.classes[class].methods.clone() {
            if self.methods[method].kind == MethodKind::Ordinary {
                let overrides = self.check_overriding(class, method, &ancestors[1..]);
                self.check_override_annotation(method, overrides);
            }
        }
        if !self.is_incomplete(class) {
            self.check_obligations(class, &ancestors);
            self.check_inherited_pairs(class);
        }
    }

    fn check_duplicates(&mut self, class: ClassId) {
        let mut first_with = FxHashMap::default();
        let mut methods = self.classes[class].methods.clone();
        methods.sort_by_key(|&method| self.methods[method].member.is_some());
        for method in methods {
            let Method { name, kind, params, span, .. } = &self.methods[method];
            let key = (*name, *kind == MethodKind::Constructor, params);
            let first = *first_with.entry(key).or_insert(*span);
            if first != *span && !params.iter().any(|ty| ty.is_error()) {
                let signature = self.method_signature(method);
                let is_erased = self.types[self.methods[method].signature.params]
                    .iter()
                    .all(|&ty| ty == self.erase(ty).into());
                let message = match is_erased {
                    true => format!("`{signature}` is already declared"),
                    false => format!("`{signature}` has the same erasure as another method"),
                };
                let error = Diagnostic::error(*span, message);
                self.diagnostics.push(error.with_label(first, "first declared here"));
            }
        }
    }

    /// Checks `method`, which `class` declares or inherits, against its namesakes in `above`.
    /// True if it overrides or hides any.
    fn check_overriding(&mut self, class: ClassId, method: MethodId, above: &[ClassId]) -> bool {
        let Method { name, owner, span, .. } = self.methods[method];
        let mut overrides = false;
        for &ancestor in above {
            for earlier in self.declared_methods(ancestor, name) {
                let is_visible = !self.classes[class].is_interface
                    || self.methods[earlier].modifiers.has(Modifiers::PUBLIC);
                if !is_visible
                    || !self.may_override(class, earlier)
                    || !self.are_equivalent(class, method, earlier)
                {
                    continue;
                }
                overrides = true;
                if let Some(reason) = self.overriding_fault(class, method, earlier) {
                    let span = if owner == class { span } else { self.classes[class].span };
                    let (signature, parent) =
                        (self.method_signature(method), self.class_name(ancestor));
                    let message =
                        format!("`{signature}` cannot override that of `{parent}`: {reason}");
                    self.error(span, message);
                    return true;
                }
            }
        }
        overrides
    }

    fn overriding_fault(
        &mut self,
        class: ClassId,
        method: MethodId,
        earlier: MethodId,
    ) -> Option<String> {
        let site = self.this_type(class);
        let [own, inherited] = [method, earlier].map(|it| self.member_signature(site, it));
        if !self.is_subsignature(own, inherited) {
            return self.same_params(method, earlier).then(|| {
                let params = self.spell_all(&self.types[inherited.params]);
                format!("that one takes `({params})`, which only has the same erasure")
            });
        }
        let wanted =
            self.adapted(inherited, own).unwrap_or_else(|| self.erase_signature(inherited));
        let (new, old) = (&self.methods[method], &self.methods[earlier]);
        if new.is_static() != old.is_static() {
            Some("only one of them is static".to_owned())
        } else if old.modifiers.has(Modifiers::FINAL) {
            Some("that one is final".to_owned())
        } else if new.modifiers.has(Modifiers::DEFAULT) && old.owner == self.object {
            Some("a default method may not replace one of `Object`".to_owned())
        } else if openness(new.modifiers) < openness(old.modifiers) {
            Some("it would be less accessible".to_owned())
        } else if !self.may_return(own.result, wanted.result) {
            Some(format!("that one returns `{}`", self.spell(wanted.result)))
        } else {
            let allowed = self.all_thrown(wanted.throws);
            let extra = self.all_thrown(own.throws).into_iter().find(|&thrown| {
                self.is_checked(thrown.class) && !allowed.iter().any(|&it| self.covers(it, thrown))
            })?;
            Some(format!("that one does not throw `{}`", self.thrown_name(extra)))
        }
    }

    /// Whether a method that returns `result` may override one that returns `wanted`.
    fn may_return(&mut self, result: Type, wanted: Type) -> bool {
        match result.is_reference() {
            true => self.is_unchecked_subtype(result, wanted),
            false => result == wanted || result.is_error() || wanted.is_error(),
        }
    }

    /// Type arguments can give two methods of a superclass one signature.
    fn check_inherited_pairs(&mut self, class: ClassId) {
        let Some(superclass) = self.classes[class].superclass else { return };
        let is_generic = |&method: &MethodId| {
            let found = &self.methods[method];
            found.kind == MethodKind::Ordinary
                && !found.is_abstract()
                && self.types.has_variables(found.signature.params)
        };
        let owners = self.superclasses(superclass).filter(|&owner| !self.is_library(owner));
        let generic: Vec<_> = owners
            .flat_map(|owner| &self.classes[owner].methods)
            .copied()
            .filter(is_generic)
            .collect();
        for method in generic {
            let inherited = self.methods_named(superclass, self.methods[method].name);
            let is_rival = |&other: &MethodId| {
                other != method
                    && !self.methods[other].is_abstract()
                    && [method, other].iter().all(|&it| self.inherits_method(class, it))
                    && self.are_equivalent(class, method, other)
            };
            if let Some(rival) =
                inherited.iter().copied().find(is_rival).filter(|_| inherited.contains(&method))
            {
                let [one, other] = [method, rival].map(|it| self.method_signature(it));
                let message = format!(
                    "`{}` inherits `{one}` and `{other}` with one signature",
                    self.class_name(class)
                );
                return self.error(self.classes[class].span, message);
            }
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
            } else if is_unrelated && self.clash(class, found, method) {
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
    fn clash(&mut self, class: ClassId, chosen: MethodId, other: MethodId) -> bool {
        let site = self.this_type(class);
        let [mine, theirs] = [chosen, other].map(|method| self.member_signature(site, method));
        let adapted = self.adapted(theirs, mine).unwrap_or_else(|| self.erase_signature(theirs));
        let results_agree = self.may_return(mine.result, adapted.result)
            || self.may_return(adapted.result, mine.result);
        let signatures_agree =
            self.is_subsignature(mine, theirs) || self.is_subsignature(theirs, mine);
        let is_alike = results_agree && (signatures_agree || !self.same_params(chosen, other));
        let (chosen, other) = (&self.methods[chosen], &self.methods[other]);
        let has_default = !chosen.is_abstract() || !other.is_abstract();
        (has_default && self.classes[chosen.owner].is_interface)
            || (chosen.is_abstract() && !is_alike)
    }
}
