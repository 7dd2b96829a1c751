//! Reading IR as a program in its own right, whose source is the text itself.

use std::sync::Arc;

use cranelift_entity::{EntityRef, EntitySet, PrimaryMap, SecondaryMap};

use super::ParseError;
use super::parse_module::parse;
use super::tokens::{Line, Names, Parsed};
use crate::source::{Author, SourceFile, SourceMap, Span};
use crate::verify::{Owner, Violation, find_violation};
use crate::{
    AccessKind, Block, Facts, FileId, FuncId, Function, GlobalId, Module, Op, TypeId, cfg,
};

const COPIES: usize = 2;

/// Parses and verifies a module. Its spans lie in the text, and [`SourceMap::origin`] gives the source
/// lines that the text names.
///
/// The sources hold the text twice, as the user's and then as the library's. After those comes an empty
/// file for each `source`.
pub fn read_module(name: &str, text: &str) -> Result<(Module, SourceMap), ParseError> {
    let (mut module, lines) = parse(&Line::with_spans(text))?;
    lines.check_blocks()?;
    check_supertypes(&module.facts, &lines)?;
    find_violation(&module).map_err(|violation| lines.locate(violation))?;
    for (id, function) in &module.functions {
        check_loops(function, &lines.functions[id])?;
    }
    // This drops the blocks that nothing reaches, which the verifier did not look at.
    module.functions.values_mut().for_each(cfg::sort_blocks);

    let origins = lines.functions.values().flat_map(|function| &function.origins);
    let origins =
        origins.map(|&(at, source, line)| (at, (FileId::new(COPIES + source.index()), line)));
    let user = SourceFile::new(name, text, Author::User).with_origins(origins.collect());
    let mut library = user.clone();
    library.author = Author::Library;
    let copies: [_; COPIES] = [user, library];
    let has_origins = !lines.sources.is_empty();
    let sources = SourceMap { files: copies.into_iter().chain(lines.sources).collect() };

    let library_copy = FileId::new(1);
    let guessed = if has_origins { EntitySet::new() } else { guess_library(&module.facts) };
    for_each_span(&mut module, |function, span| {
        if guessed.contains(function)
            || sources.files[sources.origin(*span).0].author == Author::Library
        {
            span.file = library_copy;
        }
    });
    let accesses = Arc::make_mut(&mut module.facts).accesses.values_mut();
    accesses.filter(|it| it.kind == AccessKind::Library).for_each(|it| it.span.file = library_copy);
    Ok((module, sources))
}

/// The line of each thing that can be found wrong after parsing, and what the text says of its source.
#[derive(Default)]
pub(super) struct LineNumbers {
    pub types: PrimaryMap<TypeId, usize>,
    pub globals: PrimaryMap<GlobalId, usize>,
    pub functions: PrimaryMap<FuncId, FunctionLines>,
    pub sources: Vec<SourceFile>,
}

pub(super) struct FunctionLines {
    heading: usize,
    /// The label, each instruction, and the terminator.
    pub blocks: PrimaryMap<Block, Vec<usize>>,
    /// A line of the text, and the `source` and line that it came from.
    origins: Vec<(u32, FileId, u32)>,
    /// The `source` that the heading names.
    own_source: Option<FileId>,
}

impl FunctionLines {
    pub fn new(heading: usize) -> Self {
        Self { heading, blocks: PrimaryMap::new(), origins: Vec::new(), own_source: None }
    }

    /// Reads `line SOURCE:N` if that is next, or `line N` for the function's own source.
    pub fn read_origin(&mut self, line: &mut Line, names: &Names) -> Parsed<()> {
        if !line.eat_word("line") {
            return Ok(());
        }
        let mut ahead = *line;
        let source = match (ahead.word().is_ok() && ahead.eat(":"), self.own_source) {
            (true, _) => names.read("source", line).and_then(|it| line.expect(":").map(|()| it))?,
            (false, Some(own)) => own,
            (false, None) => {
                return line.error("the function names no source, so write `line SOURCE:N`");
            }
        };
        if line.number == self.heading {
            self.own_source = Some(source);
        }
        self.origins.push((line.number as u32, source, line.number()?));
        Ok(())
    }
}

impl LineNumbers {
    fn check_blocks(&self) -> Parsed<()> {
        let mut blocks = self.functions.values().flat_map(|function| function.blocks.values());
        match blocks.find(|lines| lines.len() == 1) {
            Some(empty) => error(empty[0], "a block ends with a terminator"),
            None => Ok(()),
        }
    }

    fn locate(&self, Violation { owner, place, why }: Violation) -> ParseError {
        let line = match (owner, place) {
            (Owner::Global(id), _) => self.globals[id],
            (Owner::Function(id), None) => self.functions[id].heading,
            (Owner::Function(id), Some((block, index))) => self.functions[id].blocks[block][index],
        };
        ParseError { line, message: why }
    }
}

fn error(line: usize, message: &str) -> Parsed<()> {
    Err(ParseError { line, message: message.into() })
}

/// The optimiser and the back end know only natural loops, which are all that the languages have.
fn check_loops(function: &Function, lines: &FunctionLines) -> Parsed<()> {
    let cfg = cfg::Cfg::new(function);
    let (dominators, mut passed) = (cfg::Dominators::new(function, &cfg), EntitySet::new());
    for &block in cfg.order() {
        passed.insert(block);
        let mut backwards =
            function[block].terminator.successors().filter(|&to| passed.contains(to));
        if let Some(header) = backwards.find(|&to| !dominators.dominates(to, block)) {
            return error(
                lines.blocks[header][0],
                "this loop can also be entered at another block",
            );
        }
    }
    Ok(())
}

/// Takes away the types that have no subtypes left, until only those on or above a cycle remain.
fn check_supertypes(facts: &Facts, lines: &LineNumbers) -> Parsed<()> {
    let mut subtypes = SecondaryMap::<TypeId, usize>::new();
    facts.types.values().flat_map(|it| &it.supertypes).for_each(|&above| subtypes[above] += 1);
    let mut leaves = Vec::from_iter(facts.types.keys().filter(|&id| subtypes[id] == 0));
    while let Some(leaf) = leaves.pop() {
        for &above in &facts.types[leaf].supertypes {
            subtypes[above] -= 1;
            leaves.extend((subtypes[above] == 0).then_some(above));
        }
    }
    match facts.types.keys().rfind(|&id| subtypes[id] > 0) {
        Some(id) => error(lines.types[id], "this type, or one below it, is its own supertype"),
        None => Ok(()),
    }
}

/// For a text that names no sources: the functions all of whose data accesses are the library's.
fn guess_library(facts: &Facts) -> EntitySet<FuncId> {
    let with = |is_wanted: fn(AccessKind) -> bool| {
        facts.accesses.values().filter(move |it| is_wanted(it.kind)).map(|it| it.function)
    };
    let (mut users, mut library) = (EntitySet::new(), EntitySet::new());
    users.extend(with(|kind| kind.is_heap() || kind == AccessKind::Global));
    library.extend(with(|kind| kind == AccessKind::Library).filter(|&id| !users.contains(id)));
    library
}

/// Visits each span, with the function that it was written in.
fn for_each_span(module: &mut Module, mut visit: impl FnMut(FuncId, &mut Span)) {
    let facts = Arc::make_mut(&mut module.facts);
    facts.accesses.values_mut().for_each(|it| visit(it.function, &mut it.span));
    facts.calls.values_mut().for_each(|it| visit(it.function, &mut it.span));
    for (id, function) in &mut module.functions {
        visit(id, &mut function.span);
        for inst in Vec::from_iter(function.insts()) {
            match &mut function[inst] {
                Op::Check { span, .. } => visit(id, span),
                Op::Alloc { site, .. } => visit(id, &mut facts.sites[*site].span),
                _ => {}
            }
        }
    }
}
