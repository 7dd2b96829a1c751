//! Types as messages and reports show them.

use super::{Kind, Type, Types};
use crate::syntax::Names;
use crate::syntax::ast::{Mode, Tracing};

/// How many constructors deep a description goes, which also ends a recursive one.
const DEPTH: usize = 4;

impl Types {
    /// The type's name, or else an outline of its definition.
    pub fn describe(&self, ty: Type, names: &Names) -> String {
        self.outline(ty, names, DEPTH)
    }

    fn outline(&self, ty: Type, names: &Names, depth: usize) -> String {
        if let Some(name) = &self.nodes[ty].name {
            return name.clone();
        }
        let part =
            |ty| if depth == 0 { "…".to_owned() } else { self.outline(ty, names, depth - 1) };
        let branded = |is_branded: bool| if is_branded { "BRANDED " } else { "" };
        match &self[ty] {
            _ if self.is_packed(ty) => {
                format!("BITS {} FOR {}", self.size(ty).bits, part(self.unpacked(ty)))
            }
            Kind::Enumeration(values) => {
                format!("{{{}}}", brief(values.items.iter().map(|&each| names[each].to_owned())))
            }
            &Kind::Subrange { base, range } => {
                let [first, last] =
                    [range.first, range.last].map(|each| self.show(base, each, names));
                format!("[{first}..{last}]")
            }
            &Kind::Array { index: Some(index), element } => {
                format!("ARRAY {} OF {}", part(index), part(element))
            }
            &Kind::Array { index: None, element } => format!("ARRAY OF {}", part(element)),
            &Kind::Set(element) => format!("SET OF {}", part(element)),
            Kind::Record(fields) => {
                format!(
                    "RECORD {} END",
                    brief(fields.items.iter().map(|each| names[each.name].to_owned()))
                )
            }
            Kind::Ref { tracing, brand, referent } => {
                let untraced = if *tracing == Tracing::Untraced { "UNTRACED " } else { "" };
                format!("{untraced}{}REF {}", branded(brand.is_some()), part(*referent))
            }
            Kind::Object { supertype, brand, .. } => {
                format!("{} {}OBJECT … END", part(*supertype), branded(brand.is_some()))
            }
            Kind::Procedure(signature) => {
                let formals = signature.formals().map(|(mode, formal)| match mode {
                    Mode::Value => part(formal.ty),
                    Mode::Var => format!("VAR {}", part(formal.ty)),
                    Mode::Readonly => format!("READONLY {}", part(formal.ty)),
                });
                let result = signature.result.map(|result| format!(": {}", part(result)));
                let raises =
                    if signature.raises == Default::default() { "" } else { " RAISES …" };
                format!("PROCEDURE ({}){}{raises}", brief(formals), result.unwrap_or_default())
            }
            _ => unreachable!("predeclared and opaque types have names"),
        }
    }

    /// An ordinal value of the type `base`, as a program would write it.
    fn show(&self, base: Type, ordinal: i64, names: &Names) -> String {
        match &self[base] {
            Kind::Char if (0x20..0x7f).contains(&ordinal) => {
                format!("'{}'", char::from(ordinal as u8))
            }
            Kind::Char => format!("'\\{ordinal:03o}'"),
            Kind::WideChar => format!("W'\\X{ordinal:04X}'"),
            Kind::Integer if base == Type::LONGINT => format!("{ordinal}L"),
            Kind::Enumeration(values) if let Some(&name) = values.items.get(ordinal as usize) => {
                names[name].to_owned()
            }
            _ => ordinal.to_string(),
        }
    }
}

fn brief(mut items: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<_> = items.by_ref().take(DEPTH).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    shown.join(", ")
}
