//! Reporting a name that means nothing, with a guess at what was meant.

use aliasc_frontend_common::Diagnostic;
use aliasc_frontend_common::suggest::closest;

use super::Checker;
use super::scopes::{Origin, reserved_names};
use crate::load::UnitId;
use crate::syntax::Symbol;
use crate::syntax::ast::Name;
use crate::types::{Field, Kind, Type, Visibility};

/// A guess looks at every name in scope, so a file full of errors would take quadratic time.
const MOST_GUESSES: usize = 100;

impl<'a> Checker<'a> {
    /// Reports `message` at `name`, and suggests the nearest of the `candidates`.
    pub fn unknown_name(
        &mut self,
        name: Name,
        message: String,
        candidates: impl IntoIterator<Item = Symbol>,
    ) {
        let help = self.guess(name, self.spellings(candidates));
        self.diagnostics.push(Diagnostic { help, ..Diagnostic::error(name.span, message) });
    }

    pub fn undeclared(&mut self, name: Name) {
        let spelling = self.spelling(name);
        let help = if self.loaded.importable.contains(&name.symbol) {
            Some(format!("to use the interface of that name, add `IMPORT {spelling};`"))
        } else {
            self.guess(name, self.spellings(self.names_in_scope()).chain(reserved_names()))
        };
        let error = Diagnostic::error(name.span, format!("`{spelling}` is not declared"));
        self.diagnostics.push(Diagnostic { help, ..error });
    }

    /// What the library lacks is "not supported", unless it looks like a slip.
    pub fn not_in_interface(&mut self, interface: UnitId, name: Name) {
        let unit = self.loaded.units[interface].name;
        let entries = self.scopes[self.unit_scopes[interface]].names.iter();
        let own = entries.filter(|(_, entry)| entry.origin == Origin::Declared);
        let help = self.guess(name, self.spellings(own.map(|(&symbol, _)| symbol)));
        let (interface, member) = (self.spelling(unit), self.spelling(name));
        self.diagnostics.push(if help.is_some() || !self.sources.is_library(unit.span) {
            let message = format!("the interface `{interface}` has no `{member}`");
            Diagnostic { help, ..Diagnostic::error(name.span, message) }
        } else if interface == "Thread" {
            Diagnostic::unsupported(name.span, "threads")
        } else {
            let construct = format!("`{interface}.{member}`, which this library does not have");
            Diagnostic::unsupported(name.span, &construct)
        });
    }

    /// `wanted` says what kind of member `ty` lacks.
    pub fn no_such_member(&mut self, ty: Type, name: Name, wanted: &str) {
        let is_hidden = self.member_names(ty, Visibility::Everything).contains(&name.symbol);
        let help = if is_hidden {
            Some(
                "only a unit that sees its revelation can use it: `IMPORT I` brings the \
                revelations of `I`, and `FROM I IMPORT` does not"
                    .to_owned(),
            )
        } else {
            self.guess(name, self.spellings(self.member_names(ty, self.visibility())))
        };
        let message = format!("{} has no {wanted} `{}`", self.describe(ty), self.spelling(name));
        self.diagnostics.push(Diagnostic { help, ..Diagnostic::error(name.span, message) });
    }

    /// Of a record, a reference to one, or an object.
    fn member_names(&self, ty: Type, visibility: Visibility) -> Vec<Symbol> {
        let types = self.types();
        let lists = types.ancestors(ty, visibility).flat_map(|owner| -> [&[Field]; 2] {
            let holder =
                if let Kind::Ref { referent, .. } = types[owner] { referent } else { owner };
            match &types[holder] {
                Kind::Record(fields) => [&fields.items, &[]],
                Kind::Object { members, .. } if holder == owner => {
                    [&members.fields.items, &members.methods.items]
                }
                _ => [&[], &[]],
            }
        });
        lists.flatten().map(|member| member.name).collect()
    }

    fn spellings(
        &self,
        symbols: impl IntoIterator<Item = Symbol>,
    ) -> impl Iterator<Item = &'a str> {
        let names = &self.syntax.names;
        symbols.into_iter().map(move |symbol| &names[symbol])
    }

    fn guess(&self, name: Name, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
        let candidates = (self.diagnostics.len() < MOST_GUESSES).then_some(candidates)?;
        closest(self.spelling(name), candidates).map(|meant| format!("did you mean `{meant}`?"))
    }
}
