//! The assembly of the user's procedures, with the descriptor of each address beside it.

use std::fmt;

use aliasc_alias::{Descriptor, GaveUp};
use aliasc_driver::backend::{Annotations, Base, DescribedAddress};
use aliasc_driver::{Options, Unit};
use aliasc_ir::{AccessId, FuncId};
use aliasc_machine::{Inst, Program, SourceLine, Symbol};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::names::{Names, procedure_names};
use super::text::residues;
use crate::Place;
use crate::formats::to_json;
use crate::layout::Grid;

/// What mod-k analysis knows of one build's machine code. `Display` is its text.
#[derive(Clone, Debug, Serialize)]
pub struct MachineListing {
    level: &'static str,
    mod_k: u32,
    procedures: Vec<Procedure>,
}

#[derive(Clone, Debug, Serialize)]
struct Procedure {
    name: String,
    code: Vec<Line>,
    /// What each base is. The first is called `I1`.
    bases: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
struct Line {
    assembly: String,
    /// Only a load or store of the source program has one.
    #[serde(flatten)]
    address: Option<Address>,
}

/// An address is `base` plus one of `residues`, modulo k.
#[derive(Clone, Debug, Serialize)]
struct NamedDescriptor {
    /// None for the paper's `NONE`.
    base: Option<String>,
    residues: Vec<u32>,
}

#[derive(Clone, Debug, Serialize)]
struct Address {
    #[serde(flatten)]
    descriptor: NamedDescriptor,
    /// A second descriptor, from a later base that this address shares with another.
    #[serde(skip_serializing_if = "Option::is_none")]
    nearest: Option<NamedDescriptor>,
    reference: Place,
}

impl MachineListing {
    /// Compiles the unit as `aliasc build` would.
    pub fn new(unit: &Unit, options: &Options) -> Result<Self, GaveUp> {
        let optimised = unit.clone().optimise(options);
        optimised.report.gave_up.map_or(Ok(()), Err)?;
        let mut settings = optimised.backend_settings();
        settings.annotate = true;
        let (program, report) = optimised.generate_with(&settings);
        let (procedure_names, texts) = (procedure_names(unit), program.function_texts());
        let names = Names::new(unit, &procedure_names);
        let functions = &optimised.module.functions;
        let is_listed = |&id: &FuncId| {
            !functions[id].is_declaration() && !unit.sources.is_library(functions[id].span)
        };
        let mut listed = Vec::from_iter(functions.keys().filter(is_listed));
        listed.sort_by_key(|&id| functions[id].span);
        let procedure = |id: FuncId| {
            let index = id.as_u32() as usize;
            let notes = &report.functions[index];
            Lister {
                names,
                program: &program,
                notes,
                bases: Vec::new(),
                numbers: FxHashMap::default(),
            }
            .procedure(id, &texts[index])
        };
        let procedures = listed.into_iter().map(procedure).collect();
        Ok(Self { level: options.level.name(), mod_k: options.alias.mod_k.get(), procedures })
    }

    /// One object, whose keys the command line's manual lists.
    pub fn to_json(&self) -> String {
        to_json(self)
    }
}

struct Lister<'a> {
    names: Names<'a>,
    program: &'a Program,
    notes: &'a Annotations,
    /// Those that have been mentioned, and the number that each was given.
    bases: Vec<String>,
    numbers: FxHashMap<usize, usize>,
}

impl Lister<'_> {
    fn procedure(mut self, id: FuncId, text: &str) -> Procedure {
        let (function, notes) = (&self.program.functions[id.as_u32() as usize], self.notes);
        let mut first_residues = FxHashMap::default();
        let mut is_shared = vec![false; notes.bases.len()];
        for Descriptor { base, residues } in notes.addresses.iter().map(|it| it.nearest) {
            if let Some(base) = base {
                is_shared[base] |= *first_residues.entry(base).or_insert(residues) != residues;
            }
        }
        let mut addresses = notes.addresses.iter().peekable();
        let mut code = Vec::new();
        // The text has one line for each entry of the code, after those that name the function.
        let lines = text.lines().skip(text.lines().count() - function.code.len());
        for (position, (line, inst)) in lines.zip(&function.code).enumerate() {
            let address = match (inst, addresses.next_if(|it| it.position == position)) {
                (Inst::Line(_), _) => continue,
                (
                    &(Inst::Load { access: Some(id), .. } | Inst::Store { access: Some(id), .. }),
                    Some(it),
                ) => Some(self.address(it, AccessId::from_u32(id), &is_shared)),
                _ => None,
            };
            let assembly = line.split('#').next().unwrap_or(line).trim().to_owned();
            code.push(Line { assembly, address });
        }
        Procedure { name: self.names.procedure(id), code, bases: self.bases }
    }

    fn address(&mut self, it: &DescribedAddress, access: AccessId, is_shared: &[bool]) -> Address {
        let adds_something = |base| it.descriptor.base != Some(base) && is_shared[base];
        Address {
            descriptor: self.descriptor(it.descriptor),
            nearest: it
                .nearest
                .base
                .is_some_and(adds_something)
                .then(|| self.descriptor(it.nearest)),
            reference: self.names.reference(access),
        }
    }

    fn descriptor(&mut self, Descriptor { base, residues }: Descriptor<usize>) -> NamedDescriptor {
        NamedDescriptor { base: base.map(|it| self.name(it)), residues: residues.iter().collect() }
    }

    fn name(&mut self, base: usize) -> String {
        if !self.numbers.contains_key(&base) {
            self.bases.push(self.describe(self.notes.bases[base]));
            self.numbers.insert(base, self.bases.len());
        }
        format!("I{}", self.numbers[&base])
    }

    fn describe(&self, base: Base) -> String {
        let at = |SourceLine { file, line }| {
            let path = &self.program.files[file as usize];
            format!("{}:{line}", path.rsplit(std::path::is_separator).next().unwrap_or(path))
        };
        match base {
            Base::Argument(reg) => format!("the argument in {reg}"),
            Base::StackArgument => "an argument on the stack".into(),
            Base::Symbol(Symbol::Data(id)) => {
                format!("the address of {}", self.program.data[id.0 as usize].name)
            }
            Base::Frame => "the address of a variable in the frame".into(),
            Base::Load(access) => format!("a load of {}", self.names.reference(access)),
            Base::Allocation(line) => format!("an object allocated at {}", at(line)),
            Base::Call(line) => format!("the result of a call at {}", at(line)),
            Base::Join => "a value that several paths supply".into(),
            _ => "the result of address arithmetic".into(),
        }
    }
}

impl fmt::Display for MachineListing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { level, mod_k, procedures } = self;
        writeln!(out, "Address descriptors of the machine code at -{level}, modulo {mod_k}")?;
        procedures.iter().try_for_each(|procedure| write!(out, "\n{procedure}"))
    }
}

impl fmt::Display for Procedure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{}:", self.name)?;
        let cells = |line: &Line| {
            let it = line.address.as_ref()?;
            let nearest = it.nearest.as_ref().map_or(String::new(), |it| format!(" and {it}"));
            let descriptor = format!("# {}{nearest}", it.descriptor);
            Some(vec![line.assembly.clone(), descriptor, it.reference.to_string()])
        };
        let mut described =
            Grid::new(self.code.iter().filter_map(cells), 3).plain_lines().into_iter();
        for Line { assembly, address } in &self.code {
            let indent = if assembly.ends_with(':') { "  " } else { "    " };
            let line = address.as_ref().and_then(|_| described.next());
            writeln!(out, "{indent}{}", line.as_ref().unwrap_or(assembly).trim_end())?;
        }
        (self.bases.iter().zip(1..)).try_for_each(|(base, n)| writeln!(out, "  # I{n} is {base}"))
    }
}

impl fmt::Display for NamedDescriptor {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{{{}, {}}}", self.base.as_deref().unwrap_or("none"), residues(&self.residues))
    }
}
