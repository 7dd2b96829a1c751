//! What to say of a class or a member that is not there: that the library lacks it, that it needs
//! an import, or what was probably meant.

use aliasc_frontend_common::suggest::closest;

use super::imports::single_imports;
use super::*;
use crate::jdk;
use crate::syntax::ast::{Name, path_span};
use crate::types::Primitive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MemberKind {
    Field,
    Method,
    Class,
}

/// Adds the candidate that is most like `name`, if any is close.
pub fn with_suggestion<'a>(
    error: Diagnostic,
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    match closest(name, candidates) {
        Some(meant) => error.with_help(format!("did you mean `{meant}`?")),
        None => error,
    }
}

fn unsupported(span: Span, what: &str, class: &str, member: Option<&str>) -> Diagnostic {
    let reason = jdk::reason(class, member).unwrap_or("outside the library");
    Diagnostic::unsupported(span, &format!("{what} ({reason})"))
}

impl ClassTable<'_> {
    pub fn missing_class(&mut self, scope: Scope, path: &[Name]) -> Diagnostic {
        if let Some(error) = self.class_of_jdk_only(scope.unit, path) {
            return error;
        } else if let [qualifier @ .., last] = path
            && !qualifier.is_empty()
            && let Some(Named::Class(outer)) = self.find_path(scope, qualifier)
        {
            return self.missing_member(outer.into(), MemberKind::Class, *last);
        }
        let name = self.imported_name(scope.unit, path);
        let error = Diagnostic::error(path_span(path), format!("cannot find class `{name}`"));
        match self.import_advice(&name) {
            Some(advice) => error.with_help(advice),
            None => with_suggestion(error, &name, self.class_names()),
        }
    }

    /// The path, with its first name in full if that is imported by name.
    fn imported_name(&self, unit: UnitId, path: &[Name]) -> String {
        let import = single_imports(&self.units[unit].ast, path[0].symbol).next();
        let names = import.map_or(&path[..1], |import| &import.path).iter().chain(&path[1..]);
        names.map(|name| &self.names[name.symbol]).collect::<Vec<_>>().join(".")
    }

    /// The error for a name that would mean a class of the JDK.
    pub fn class_of_jdk_only(&mut self, unit: UnitId, path: &[Name]) -> Option<Diagnostic> {
        let (ast, name) = (self.units[unit].ast.clone(), self.imported_name(unit, path));
        let on_demand = ast.imports.iter().filter(|import| import.is_on_demand);
        let mut homes: Vec<_> = on_demand.map(|import| self.dotted(&import.path)).collect();
        homes.push(self.names.intern(LANG));
        let imported = homes.iter().map(|&home| format!("{}.{name}", &self.names[home]));
        let class = imported.chain([name.clone()]).find(|class| jdk::has_class(class))?;
        let shown = class.strip_prefix("java.lang.").filter(|rest| *rest == name).unwrap_or(&class);
        Some(unsupported(path_span(path), &format!("the class `{shown}`"), &class, None))
    }

    /// Which import would bring a class of this simple name into scope.
    pub fn import_advice(&self, name: &str) -> Option<String> {
        let symbol = self.names.get(name);
        let homes = self.top_level.keys().filter(|(_, class)| Some(*class) == symbol);
        let own = homes.map(|&(package, _)| &self.names[package]);
        let own = own
            .filter(|package| {
                !package.is_empty()
                    && !library::is_reserved(package)
                    && !library::is_internal(package)
            })
            .min();
        let home = own.or(jdk::packages_of(name).first().copied())?;
        Some(format!("it needs `import {home}.{name};`"))
    }

    /// The simple names of the user's classes, and of those that need no import.
    pub fn class_names(&self) -> impl Iterator<Item = &str> {
        let own = self.classes.iter().filter(|&(id, _)| !self.is_library(id));
        let library = aliasc_runtime::JAVA.iter().filter_map(|(path, _)| {
            let (package, file) = path.rsplit_once('/')?;
            file.strip_suffix(".java").filter(|_| !library::is_internal(package))
        });
        own.filter_map(|(_, class)| Some(&self.names[class.name?])).chain(library)
    }

    /// The names of the members of one kind that a class declares or inherits.
    pub fn member_names(&self, class: ClassId, kind: MemberKind) -> Vec<&str> {
        let mut names = Vec::new();
        for owner in self.ancestors(class) {
            let is_shown = |modifiers: Modifiers| {
                !self.is_library(owner) || modifiers.has(Modifiers::PUBLIC | Modifiers::PROTECTED)
            };
            let has_one = |members: &Members| match kind {
                MemberKind::Field => {
                    members.field.is_some_and(|it| is_shown(self.fields[it].modifiers))
                }
                MemberKind::Method => {
                    members.methods.iter().any(|&it| is_shown(self.methods[it].modifiers))
                }
                MemberKind::Class => {
                    members.class.is_some_and(|it| is_shown(self.classes[it].modifiers))
                }
            };
            let members =
                self.classes[owner].members.iter().filter(|(_, members)| has_one(members));
            names.extend(members.map(|(&name, _)| &self.names[name]));
        }
        names.sort_unstable();
        names
    }

    pub fn canonical_name(&self, class: ClassId) -> String {
        self.classes[class].binary_name.replace('$', ".")
    }

    /// The error for a member that the JDK's version of some class above `class` has.
    pub fn member_of_jdk_only(
        &self,
        class: ClassId,
        kind: MemberKind,
        name: Name,
    ) -> Option<Diagnostic> {
        let member = &self.names[name.symbol];
        let mut owners = self.ancestors(class).into_iter().filter(|&owner| self.is_library(owner));
        owners.find_map(|owner| {
            let class = self.canonical_name(owner);
            let (what, exists) = match kind {
                MemberKind::Field => ("field", jdk::has_field(&class, member)),
                MemberKind::Method => ("method", !jdk::overloads(&class, member).is_empty()),
                MemberKind::Class => ("class", jdk::has_class(&format!("{class}.{member}"))),
            };
            let what = format!("the {what} `{}`", self.qualified_name(owner, name.symbol));
            exists.then(|| unsupported(name.span, &what, &class, Some(member)))
        })
    }

    pub fn missing_member(&self, ty: Type, kind: MemberKind, name: Name) -> Diagnostic {
        let classes: Vec<_> = self.components(ty).iter().filter_map(|part| part.class()).collect();
        if let Some(error) = classes.iter().find_map(|&it| self.member_of_jdk_only(it, kind, name))
        {
            return error;
        }
        let (what, spelling) =
            (["field", "method", "class"][kind as usize], &self.names[name.symbol]);
        let message = format!("`{}` has no {what} `{spelling}`", self.spell(ty));
        let length = (ty.is_array() && kind == MemberKind::Field).then_some("length");
        let members = classes.iter().flat_map(|&class| self.member_names(class, kind));
        with_suggestion(Diagnostic::error(name.span, message), spelling, members.chain(length))
    }

    /// The error for a call that fits none of `known`, which share a name, but fits an overload
    /// that only the JDK has. An argument has no type if it is a lambda or the like.
    pub fn overload_of_jdk_only(
        &mut self,
        known: &[MethodId],
        args: &[Option<Type>],
        span: Span,
    ) -> Option<Diagnostic> {
        let Method { name, kind, owner, .. } = self.methods[known[0]];
        let is_constructor = kind == MethodKind::Constructor;
        let member = if is_constructor { "<init>" } else { &self.names[name] }.to_owned();
        let owners =
            if is_constructor { SmallVec::from_slice(&[owner]) } else { self.ancestors(owner) };
        for owner in owners {
            let class = self.canonical_name(owner);
            for overload in jdk::overloads(&class, &member) {
                let params: Vec<_> = overload.params.iter().map(|it| self.jdk_type(it)).collect();
                let is_known = known.iter().any(|&method| {
                    self.methods[method]
                        .params
                        .iter()
                        .map(|&ty| Some(ty))
                        .eq(params.iter().copied())
                });
                if !is_known && self.takes(&params, overload.is_variadic, args) {
                    let simple = overload.params.iter().filter_map(|it| it.rsplit('.').next());
                    let (name, params) = (&self.names[name], simple.collect::<Vec<_>>().join(", "));
                    let what =
                        format!("the overload `{name}({params})` of `{}`", self.class_name(owner));
                    return Some(unsupported(span, &what, &class, Some(&member)));
                }
            }
        }
        None
    }

    /// None if the library lacks its class.
    fn jdk_type(&mut self, name: &str) -> Option<Ty> {
        if let Some(element) = name.strip_suffix("[]") {
            return self.jdk_type(element).map(Ty::array);
        }
        let Some((package, class)) = name.rsplit_once('.') else {
            return Primitive::ALL.into_iter().find(|it| it.name() == name).map(Ty::from);
        };
        let (package, class) = (self.names.intern(package), self.names.intern(class));
        self.top_level_class(package, class).map(Ty::from)
    }

    fn takes(&mut self, params: &[Option<Ty>], is_variadic: bool, args: &[Option<Type>]) -> bool {
        let mut fits = |arg: Option<Type>, param: Option<Ty>| match (arg, param) {
            (Some(arg), Some(param)) => self.is_compatible(arg, param.into()),
            (arg, _) => arg.is_none_or(|arg| arg == Type::NULL),
        };
        let is_exact =
            params.len() == args.len() && args.iter().zip(params).all(|(&a, &p)| fits(a, p));
        is_exact
            || params.split_last().is_some_and(|(last, fixed)| {
                let rest = std::iter::repeat(last.and_then(Ty::element));
                let mut pairs = args.iter().zip(fixed.iter().copied().chain(rest));
                is_variadic && args.len() >= fixed.len() && pairs.all(|(&arg, it)| fits(arg, it))
            })
    }
}
