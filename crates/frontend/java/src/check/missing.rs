//! Reporting a name that means nothing where it stands.

use super::*;
use crate::classes::{MemberKind, with_suggestion};
use crate::syntax::ast::Name;

impl Checker<'_, '_> {
    pub(super) fn missing_variable(&mut self, name: Name) -> ExprId {
        self.missing_name(&[name], false)
    }

    /// Reports names that should have been a value, or else a class if `may_be_class`.
    pub(super) fn missing_name(&mut self, path: &[Name], may_be_class: bool) -> ExprId {
        let (first, class) = (path[0], self.frame.class);
        if let Some(&field) = self.table.fields_named(class, first.symbol).first() {
            return self.inaccessible_field(field, first.span);
        } else if self.in_scope(|table, scope| table.may_be_hidden(scope)) {
            return self.invalid(first.span);
        }
        let unit = self.table.classes[class].unit;
        let mut prefixes = (1..=path.len()).filter(|_| may_be_class);
        let of_jdk =
            prefixes.find_map(|length| self.table.class_of_jdk_only(unit, &path[..length]));
        let error = of_jdk
            .or_else(|| self.inherited_from_jdk(MemberKind::Field, first))
            .unwrap_or_else(|| {
                let name = self.spelling(first.symbol);
                let wanted = if may_be_class { "variable or class" } else { "variable" };
                let error = Diagnostic::error(first.span, format!("cannot find {wanted} `{name}`"));
                if let Some(advice) = self.table.import_advice(name).filter(|_| may_be_class) {
                    return error.with_help(advice);
                }
                let frames = self.enclosing.iter().chain([&self.frame]);
                let locals = frames.flat_map(|frame| frame.scopes.variables.keys());
                let mut names: Vec<_> = locals.map(|&local| self.spelling(local)).collect();
                names.sort_unstable();
                names.extend(self.members_in_scope(MemberKind::Field));
                with_suggestion(
                    error,
                    name,
                    names.into_iter().chain(self.table.class_names().filter(|_| may_be_class)),
                )
            });
        self.report(error);
        self.invalid(first.span)
    }

    pub(super) fn missing_method(&mut self, name: Name) -> ExprId {
        if !self.in_scope(|table, scope| table.may_be_hidden(scope)) {
            let error = self.inherited_from_jdk(MemberKind::Method, name).unwrap_or_else(|| {
                let (class, spelling) =
                    (self.table.class_name(self.frame.class), self.spelling(name.symbol));
                let error =
                    Diagnostic::error(name.span, format!("`{class}` has no method `{spelling}`"));
                with_suggestion(error, spelling, self.members_in_scope(MemberKind::Method))
            });
            self.report(error);
        }
        self.invalid(name.span)
    }

    fn members_in_scope(&self, kind: MemberKind) -> impl Iterator<Item = &str> {
        self.levels().flat_map(move |level| self.table.member_names(level.class, kind))
    }

    /// The error for a simple name that the JDK would supply, by inheritance or a static import.
    fn inherited_from_jdk(&mut self, kind: MemberKind, name: Name) -> Option<Diagnostic> {
        let mut classes: Vec<_> = self.levels().map(|level| level.class).collect();
        classes.extend(
            self.table.static_imports(self.table.classes[self.frame.class].unit, name.symbol),
        );
        classes.into_iter().find_map(|class| self.table.member_of_jdk_only(class, kind, name))
    }

    pub(super) fn missing_member(&mut self, ty: Type, kind: MemberKind, name: Name) -> ExprId {
        let is_in_doubt = |part: &Type| {
            part.is_error() || part.class().is_some_and(|it| self.table.is_incomplete(it))
        };
        if !self.table.components(ty).iter().any(is_in_doubt) {
            self.report(self.table.missing_member(ty, kind, name));
        }
        self.invalid(name.span)
    }

    pub(super) fn inaccessible_field(&mut self, field: FieldId, span: Span) -> ExprId {
        let field = &self.table.fields[field];
        let name = self.table.qualified_name(field.owner, field.name);
        self.report(self.table.access_error(&name, field.modifiers, span));
        self.invalid(span)
    }

    pub(super) fn ambiguous(&mut self, name: Name, how: &str) -> ExprId {
        let spelling = self.spelling(name.symbol);
        self.error(name.span, format!("`{spelling}` is {how} from two places"))
    }
}
