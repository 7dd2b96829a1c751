//! Overriding: which methods are one member of a class, and which of them runs on an object.

use super::*;

impl ClassTable<'_> {
    /// What a virtual call of `method` runs on an object of exactly `class`. Its erased
    /// signature may differ from that of `method`.
    pub fn implementation(&mut self, class: ClassId, method: MethodId) -> MethodId {
        let Method { name, owner, .. } = self.methods[method];
        let mut found = method;
        if self.classes[owner].is_interface {
            found = self.member_for(class, method);
            return match self.classes[class].source {
                ClassSource::Lambda { method: Some(own), .. }
                    if self.methods[found].is_abstract() =>
                {
                    own
                }
                _ => found,
            };
        }
        // From the top, since a method that another package cannot override may be made public.
        let below: Vec<_> = self.superclasses(class).take_while(|&class| class != owner).collect();
        for subclass in below.into_iter().rev() {
            let mut declared = self.declared_methods(subclass, name).into_iter();
            let overrides = |&m: &MethodId| [found, method].iter().any(|&it| self.overrides(m, it));
            found = declared.find(overrides).unwrap_or(found);
        }
        found
    }

    /// The highest method of a superclass that `method` overrides with the same erased parameters,
    /// or itself.
    pub fn overridden_root(&mut self, method: MethodId) -> MethodId {
        let Method { name, owner, .. } = self.methods[method];
        let mut root = method;
        if !self.classes[owner].is_interface {
            for class in self.superclasses(owner).skip(1).collect::<Vec<_>>() {
                let mut declared = self.declared_methods(class, name).into_iter();
                let is_above = |&m: &MethodId| self.same_params(root, m) && self.overrides(root, m);
                root = declared.find(is_above).unwrap_or(root);
            }
        }
        root
    }

    /// Whether a method of a subclass overrides or hides `earlier`.
    fn overrides(&mut self, method: MethodId, earlier: MethodId) -> bool {
        let class = self.methods[method].owner;
        self.may_override(class, earlier) && self.are_equivalent(class, method, earlier)
    }

    /// A class of the same package may, even if one in between has kept it from inheriting.
    pub(super) fn may_override(&self, class: ClassId, method: MethodId) -> bool {
        let Method { modifiers, owner, .. } = self.methods[method];
        self.inherits_method(class, method)
            || (!modifiers.has(Modifiers::ACCESS) && self.package(owner) == self.package(class))
    }

    /// Whether their erased parameters are the same.
    pub fn same_params(&self, one: MethodId, other: MethodId) -> bool {
        self.methods[one].params == self.methods[other].params
    }

    /// Whether two methods of one name are a single member of `class`. Those with one erasure are,
    /// or else the class has been reported.
    pub fn are_equivalent(&mut self, class: ClassId, one: MethodId, other: MethodId) -> bool {
        let (mine, theirs) = (&self.methods[one], &self.methods[other]);
        let owners = [mine.owner, theirs.owner];
        if mine.params == theirs.params {
            return true;
        } else if mine.params.len() != theirs.params.len()
            || [mine, theirs].iter().all(|it| !self.types.has_variables(it.signature.params))
        {
            return false;
        }
        // A raw supertype erases its members, but not the overriding that happened above it.
        let mut sites: SmallVec<[_; 8]> = self.ancestors(class);
        sites.retain(|&mut site| owners.iter().all(|&owner| self.is_subclass(site, owner)));
        sites.into_iter().any(|site| {
            let site = self.this_type(site);
            let [one, other] = [one, other].map(|method| self.member_signature(site, method));
            self.is_subsignature(one, other) || self.is_subsignature(other, one)
        })
    }

    /// Whether a method with the signature `one` can override a method with `other`.
    pub(super) fn is_subsignature(&mut self, one: Signature, other: Signature) -> bool {
        self.adapted(other, one).is_some()
            || (one.type_params.is_empty() && one.params == self.erase_signature(other).params)
    }

    /// `signature` in terms of the type parameters of `model`, if that makes their parameters the
    /// same.
    pub(super) fn adapted(&mut self, signature: Signature, model: Signature) -> Option<Signature> {
        let (from, to) = (signature.type_params, model.type_params);
        if self.types[from].len() != self.types[to].len() {
            return None;
        }
        let bounds = self.map_list(from, &mut |this, param| {
            this.substitute(this.declared_bound(param), from, to)
        });
        let wanted = self.map_list(to, &mut |this, param| this.declared_bound(param));
        let renamed = self.substitute_signature(signature, from, to);
        let is_same = [(bounds, wanted), (renamed.params, model.params)].into_iter().all(|pair| {
            let (mine, theirs) = (self.types.shared(pair.0), self.types.shared(pair.1));
            mine.iter().zip(theirs.iter()).all(|(&one, &other)| self.is_same_type(one, other))
        });
        is_same.then_some(renamed)
    }
}
