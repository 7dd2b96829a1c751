//! Parsing the declarations of a module.

use std::sync::Arc;

use cranelift_entity::{EntityRef, PrimaryMap};

use super::ParseError;
use super::parse_body::{Placed, parse_function};
use super::read::LineNumbers;
use super::tokens::{Line, Names, Parsed};
use crate::source::{Author, SourceFile};
use crate::{
    Access, AddressTaken, Datum, Facts, Field, FuncId, Global, Location, Merge, Module, Site,
    TypeInfo, Variable,
};

/// Reads what [`super::print_module`] writes. [`crate::verify`] says whether it makes sense.
pub fn parse_module(text: &str) -> Result<Module, ParseError> {
    Ok(parse(&Line::without_spans(text))?.0)
}

pub(super) fn parse(lines: &[Line]) -> Parsed<(Module, LineNumbers)> {
    let mut items = split_items(lines)?;
    let mut names = Names::default();
    for &(mut line, _) in &items {
        let keyword = line.word()?;
        if !["merge", "address_taken", "reference_formal", "entry"].contains(&keyword) {
            names.declare(keyword, &mut line)?;
        }
    }

    let (mut facts, mut functions, mut globals) =
        (Facts::default(), PrimaryMap::new(), PrimaryMap::new());
    let (mut entry, mut numbers) = (FuncId::new(0), LineNumbers::default());
    // A function tells each access and site that it uses where that is.
    items.sort_by_key(|&(mut line, _)| line.eat_word("function"));
    let mut placed = Placed::default();
    for (mut line, body) in items {
        let line = &mut line;
        match line.word()? {
            "function" => {
                let id = functions.next_key();
                let (function, lines) =
                    parse_function(id, line, body, &names, (&mut facts, &mut placed))?;
                functions.push(function);
                numbers.functions.push(lines);
            }
            "global" => {
                globals.push(global(line, &names)?);
                numbers.globals.push(line.number);
            }
            "source" => {
                let name = line.word().and_then(|_| line.string())?;
                let author = if line.eat_word("library") { Author::Library } else { Author::User };
                numbers.sources.push(SourceFile::new(name, "", author));
            }
            "entry" => entry = names.read("function", line)?,
            keyword => {
                fact(keyword, line, &names, &mut facts)?;
                if keyword == "type" {
                    numbers.types.push(line.number);
                }
            }
        }
        line.end()?;
    }
    if functions.is_empty() {
        return Err(ParseError { line: 1, message: "a module needs a function".into() });
    }
    Ok((Module { functions, globals, entry, facts: Arc::new(facts) }, numbers))
}

/// Each top-level line, with the lines of its body if it starts a function.
fn split_items<'l, 'a>(mut lines: &'l [Line<'a>]) -> Parsed<Vec<(Line<'a>, &'l [Line<'a>])>> {
    let mut items = Vec::new();
    while let Some(&line) = lines.split_off_first() {
        let mut body: &[Line] = &[];
        if { line }.eat_word("function") {
            let Some(end) = lines.iter().position(|&line| { line }.eat("}")) else {
                return line.error("this function has no closing `}`");
            };
            (body, lines) = (&lines[..end], &lines[end + 1..]);
        }
        items.push((line, body));
    }
    Ok(items)
}

fn fact(keyword: &str, line: &mut Line, names: &Names, facts: &mut Facts) -> Parsed<()> {
    let ty = |line: &mut Line| names.read("type", line);
    let name = |line: &mut Line| line.word().and_then(|_| line.string());
    let start = *line;
    match keyword {
        "type" => _ = facts.types.push(type_info(name(line)?, line, names)?),
        "field" => _ = facts.fields.push(Field { name: name(line)?, owner: ty(line)? }),
        "variable" => _ = facts.variables.push(Variable { name: name(line)? }),
        "selector" => _ = facts.selectors.push(name(line)?),
        "fault" => _ = facts.faults.push(name(line)?),
        "site" => {
            let span = line.word().map(|_| line.span_since(start))?;
            let (ty, holds_pointers) = (ty(line)?, line.eat_word("pointers"));
            facts.sites.push(Site { span, ty, holds_pointers });
        }
        "access" => {
            let span = line.word().map(|_| line.span_since(start))?;
            facts.accesses.push(Access {
                span,
                direction: line.keyword()?,
                kind: line.keyword()?,
                location: location(line, names)?,
                value: ty(line)?,
                function: match line.eat_word("in") {
                    true => names.read("function", line)?,
                    false => FuncId::new(0),
                },
            });
        }
        "merge" => facts.merges.push(Merge { from: ty(line)?, to: ty(line)? }),
        "address_taken" => {
            let taken = AddressTaken { location: location(line, names)?, value: ty(line)? };
            facts.addresses_taken.push(taken);
        }
        "reference_formal" => facts.reference_formals.push(ty(line)?),
        _ => return line.error(format!("`{keyword}` declares nothing")),
    }
    Ok(())
}

fn type_info(name: String, line: &mut Line, names: &Names) -> Parsed<TypeInfo> {
    let mut info = TypeInfo { name, ..TypeInfo::default() };
    while !line.at_end() {
        if line.eat_word("reference") {
            info.is_reference = true;
        } else if line.eat_word("super") {
            info.supertypes = line.list(|line| names.read("type", line))?;
        } else if line.eat_word("element") {
            info.element = Some(line.enclosed(|line| names.read("type", line))?);
        } else if line.eat_word("descriptor") {
            info.descriptor = Some(line.enclosed(|line| names.read("global", line))?);
        } else if line.eat_word("methods") {
            info.methods = line
                .list(|line| Ok((names.read("selector", line)?, names.read("function", line)?)))?;
        } else {
            info.openness = line.keyword()?;
        }
    }
    Ok(info)
}

fn location(line: &mut Line, names: &Names) -> Parsed<Location> {
    let ty = |line: &mut Line| line.enclosed(|line| names.read("type", line));
    Ok(match line.word()? {
        "field" => line.enclosed(|line| {
            let field = names.read("field", line)?;
            line.expect(",")?;
            Ok(Location::Field { field, base: names.read("type", line)? })
        })?,
        "element" => Location::Element { array: ty(line)? },
        "deref" => Location::Deref,
        "variable" => Location::Variable(line.enclosed(|line| names.read("variable", line))?),
        "header" => Location::Header { base: ty(line)? },
        "length" => Location::Length { array: ty(line)? },
        "dope" => Location::Dope,
        "table" => Location::Table,
        other => return line.error(format!("`{other}` is no kind of location")),
    })
}

fn global(line: &mut Line, names: &Names) -> Parsed<Global> {
    line.word()?;
    Ok(Global {
        name: line.string()?,
        bytes: line.number()?,
        is_constant: line.eat_word("constant"),
        is_exported: line.eat_word("exported"),
        object: match line.eat_word("object") {
            true => Some(line.enclosed(|line| names.read("type", line))?),
            false => None,
        },
        contents: line.list(|line| {
            let offset = line.number()?;
            line.expect(":")?;
            let (cell, word) = (line.keyword()?, line.word()?);
            match names.constant(word) {
                Some((_, value)) => Ok(Datum { offset, cell, value }),
                None => line.error(format!("`{word}` is not a constant")),
            }
        })?,
    })
}
