//! What one m3makefile declares.

mod quake;
mod templates;
#[cfg(test)]
mod tests;

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::FileId;
use aliasc_ir::source::Span;

use crate::syntax::ast::UnitKind::{self, Interface, Module};
pub use quake::Word;
use quake::{Argument, Call};
use templates::Template;

pub enum Declaration {
    /// A file, by its path from the m3makefile without its extension.
    Source {
        path: Word,
        kind: UnitKind,
        is_generic: bool,
    },
    Instance(Instance),
    /// A package, by its name.
    Import(Word),
    /// A folder whose m3makefile continues this one.
    IncludeDir(Word),
}

/// An instance of a generic, which has no file. Every word is an identifier.
pub struct Instance {
    pub kind: UnitKind,
    pub name: Word,
    pub generic: Word,
    pub actuals: Vec<Word>,
    /// It is compiled only if something imports it.
    pub is_optional: bool,
}

/// Reads the declarative part of an m3makefile, and warns of all the rest.
pub fn read(file: FileId, text: &str, diagnostics: &mut Vec<Diagnostic>) -> Vec<Declaration> {
    let mut declarations = Vec::new();
    for call in quake::calls(file, text, diagnostics) {
        match declared_by(&call) {
            Ok(declared) => declarations.extend(declared),
            Err(diagnostic) => diagnostics.push(diagnostic),
        }
    }
    declarations
}

/// A procedure of the builder that declares something.
#[derive(Clone, Copy)]
enum Form {
    Sources {
        kinds: &'static [UnitKind],
        is_generic: bool,
    },
    Instance(UnitKind),
    Template(&'static Template),
    Import,
    IncludeDir,
    /// Whether there is a main module is all that tells a program from a library here.
    Product,
}

impl Form {
    /// A capital makes a unit visible to other packages, as every unit is here.
    fn named(name: &str) -> Option<Self> {
        let sources = |kinds, is_generic| Self::Sources { kinds, is_generic };
        Some(match name {
            "interface" | "Interface" => sources(&[Interface], false),
            "implementation" | "Implementation" => sources(&[Module], false),
            "module" | "Module" => sources(&[Interface, Module], false),
            "generic_interface" | "Generic_interface" => sources(&[Interface], true),
            "generic_implementation" | "Generic_implementation" => sources(&[Module], true),
            "generic_module" | "Generic_module" => sources(&[Interface, Module], true),
            "build_generic_intf" => Self::Instance(Interface),
            "build_generic_impl" => Self::Instance(Module),
            "import" => Self::Import,
            "include_dir" => Self::IncludeDir,
            "program" | "Program" | "library" | "Library" => Self::Product,
            _ => Self::Template(Template::named(name)?),
        })
    }
}

fn declared_by(call: &Call) -> Result<Vec<Declaration>, Diagnostic> {
    use Argument::{List, Word as One};
    let Call { name, ref arguments, span } = *call;
    let form = Form::named(name).ok_or_else(|| ignored(span, &format!("this call of `{name}`")))?;
    let arguments = arguments.as_deref().ok_or_else(|| {
        ignored(span, &format!("this call of `{name}`, whose arguments are not all plain strings,"))
    })?;
    let words: Vec<_> = arguments
        .iter()
        .map_while(|it| if let One(word) = it { Some(word) } else { None })
        .collect();
    Ok(match (form, arguments) {
        (Form::Sources { kinds, is_generic }, [One(path)]) => {
            let source = |&kind| Declaration::Source { path: path.clone(), kind, is_generic };
            kinds.iter().map(source).collect()
        }
        (Form::Import, [One(package)]) => vec![Declaration::Import(package.clone())],
        (Form::IncludeDir, [One(folder)]) => vec![Declaration::IncludeDir(folder.clone())],
        (Form::Product, [One(_)]) => Vec::new(),
        // A fourth argument says whether other packages may see the interface.
        (
            Form::Instance(kind),
            [One(_), One(_), List(actuals)] | [One(_), One(_), List(actuals), _],
        ) => {
            let words = words.into_iter().chain(actuals).cloned().collect();
            vec![instance(kind, words, false)?]
        }
        (Form::Template(template), _) if [words.len(), arguments.len()] == [template.arity; 2] => {
            let extras = template.extras.iter().filter_map(|name| Template::named(name));
            let all = std::iter::once((template, false)).chain(extras.map(|extra| (extra, true)));
            let units = all.flat_map(|(template, is_optional)| {
                template.instances.iter().map(move |unit| (unit, is_optional))
            });
            let expand = |(&(kind, patterns), is_optional): (&(UnitKind, &[&str]), bool)| {
                let filled = patterns.iter().map(|pattern| fill(pattern, &words, span));
                instance(kind, filled.collect(), is_optional)
            };
            units.map(expand).collect::<Result<_, _>>()?
        }
        _ => {
            let wanted = match form {
                Form::Instance(_) => "two strings and a list".to_owned(),
                Form::Template(template) => format!("{} strings", template.arity),
                _ => "one string".to_owned(),
            };
            return Err(Diagnostic::error(span, format!("`{name}` takes {wanted}")));
        }
    })
}

/// A word that holds an argument has that argument's place, and any other has the `call`'s.
fn fill(pattern: &str, arguments: &[&Word], call: Span) -> Word {
    let holes = ["$1", "$2", "$3"].into_iter().zip(arguments);
    let mut filled = holes.filter(|(hole, _)| pattern.contains(hole)).map(|(hole, argument)| {
        Word { text: pattern.replace(hole, &argument.text), span: argument.span }
    });
    filled.next().unwrap_or_else(|| Word { text: pattern.to_owned(), span: call })
}

/// `words` are the instance's name, its generic and then its actuals.
fn instance(
    kind: UnitKind,
    mut words: Vec<Word>,
    is_optional: bool,
) -> Result<Declaration, Diagnostic> {
    let is_identifier = |text: &str| {
        text.starts_with(|first: char| first.is_ascii_alphabetic())
            && text.chars().all(|each| each.is_ascii_alphanumeric() || each == '_')
    };
    if let Some(Word { text, span }) = words.iter().find(|word| !is_identifier(&word.text)) {
        return Err(Diagnostic::error(*span, format!("`{text}` cannot be the name of a unit")));
    }
    let (name, generic) = (words.remove(0), words.remove(0));
    Ok(Declaration::Instance(Instance { kind, name, generic, actuals: words, is_optional }))
}

fn ignored(span: Span, what: &str) -> Diagnostic {
    let help = "aliasc reads only the declarations of an m3makefile, and runs none of its commands";
    Diagnostic::warning(span, format!("{what} is ignored")).with_help(help)
}
