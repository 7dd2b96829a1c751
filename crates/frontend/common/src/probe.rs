//! Asking what the variables of one line point to.
//!
//! The IR has no variables, and an analysis answers only about accesses. So a probed translation
//! adds, at the line's first statement, one load through each reference variable in scope. The loads
//! fetch no pointer, so they add nothing to any set. Such a module is for analysis and must not run.

use aliasc_ir::source::{SourceMap, Span};
use aliasc_ir::{Access, AccessId, AccessKind, Builder, Cell, Direction, FuncId, Location, Memory};
use aliasc_ir::{Type, TypeId, Value};

use crate::program::ProgramBuilder;

/// A line to probe, and what a translation found there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Probe {
    file: String,
    line: u32,
    /// The first statement that starts on the line.
    pub statement: Option<Span>,
    /// The last earlier line and the first later one on which a statement starts.
    pub neighbours: [Option<u32>; 2],
    /// The loads that were added. It is `None` if nothing reaches the statement's procedure.
    pub loads: Option<Vec<ProbeLoad>>,
}

/// The load through one variable. A statement that is translated twice has two for each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProbeLoad {
    /// The variable's name in the source.
    pub name: String,
    /// Its declared type.
    pub ty: TypeId,
    /// The objects that this access may touch are those to which the variable may point.
    pub access: AccessId,
}

impl Probe {
    /// `file` is a name in the [`SourceMap`].
    pub fn new(file: &str, line: u32) -> Self {
        Self { file: file.into(), line, statement: None, neighbours: [None; 2], loads: None }
    }

    /// For a front end: picks the line's first statement from among all those of a program.
    pub fn choose<Id>(
        &mut self,
        sources: &SourceMap,
        statements: impl Iterator<Item = (Id, Span)>,
    ) -> Option<Id> {
        let (file, _) = sources.files.iter().find(|(_, file)| file.name == self.file)?;
        let statements = Vec::from_iter(statements.filter(|(_, span)| span.file == file));
        let lines = || statements.iter().map(|&(_, span)| sources.line(span));
        self.neighbours = [
            lines().filter(|&it| it < self.line).max(),
            lines().filter(|&it| it > self.line).min(),
        ];
        let on_line = statements.into_iter().filter(|&(_, span)| sources.line(span) == self.line);
        let (id, span) = on_line.min_by_key(|(_, span)| span.start)?;
        self.statement = Some(span);
        Some(id)
    }
}

/// A variable to load through.
#[derive(Clone, Copy, Debug)]
pub struct Probed<'a> {
    /// Its name in the source.
    pub name: &'a str,
    /// Its declared type.
    pub ty: TypeId,
    /// What it holds at the probe.
    pub pointer: Value,
    /// Whether that is the address of another variable, and no reference to an object.
    pub is_address: bool,
}

impl ProgramBuilder<'_> {
    /// Adds the load through one variable to the code of `function`.
    pub fn probe(&mut self, code: &mut Builder, function: FuncId, span: Span, variable: Probed) {
        let Probed { name, ty, pointer, is_address } = variable;
        let (kind, location) = match is_address {
            true => (AccessKind::Deref, Location::Deref),
            false => (AccessKind::Header, Location::Header { base: ty }),
        };
        let direction = Direction::Read;
        let access = self.access(Access { span, function, direction, kind, location, value: ty });
        code.load(Memory { address: pointer, cell: Cell::I64, access }, Type::I64);
        self.probe_loads.get_or_insert_default().push(ProbeLoad { name: name.into(), ty, access });
    }
}
