//! A card for each line of the user's that leads to loads in the library.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use aliasc_driver::Span;
use aliasc_ir::Callee;
use aliasc_machine::SourceLine;

use super::Counts;
use super::claims::{Card, Claim, Subject};
use super::ledger::{Ledger, Tally};
use super::sentences::Writer;
use crate::copies::line;
use crate::{Build, Study};

/// How many of a line's loads its card names.
const HOTTEST: usize = 3;

/// The lines that lead to loads of the library at `-O0`.
pub(super) struct LibraryLines(BTreeMap<SourceLine, CallingLine>);

struct CallingLine {
    /// From the first to the last of the line's calls that may go into the library.
    span: Span,
    calls: usize,
    implied: u64,
}

impl LibraryLines {
    pub fn new(study: &Study, unoptimised: &Ledger) -> Self {
        let (module, sources) = (&study.unit.module, &*study.unit.sources);
        let mut lines = BTreeMap::new();
        for (_, call) in module.functions.values().flat_map(|function| function.calls()) {
            let span = module.facts.calls[call.id].span;
            let may_enter = match call.callee {
                Callee::Direct(id) => sources.is_library(module.functions[id].span),
                Callee::External(_) => false,
                Callee::Virtual { .. } | Callee::Indirect { .. } => true,
            };
            let at = line(sources, span);
            if let (true, Some(loads)) = (may_enter, unoptimised.library.get(&at)) {
                let first =
                    || CallingLine { span, calls: 0, implied: Tally::sum(loads.values()).executed };
                let line = lines.entry(at).or_insert_with(first);
                line.calls += usize::from(line.calls == 0 || line.span != span);
                line.span.start = line.span.start.min(span.start);
                line.span.end = line.span.end.max(span.end);
            }
        }
        Self(lines)
    }

    pub fn cards(&self, writer: &Writer, build: &Build, ledger: &Ledger) -> Vec<Card> {
        let nothing = BTreeMap::new();
        let card = |(&at, line): (&SourceLine, &CallingLine)| {
            let loads = ledger.library.get(&at).unwrap_or(&nothing);
            let mut hottest = Vec::from_iter(loads.iter().map(|(&id, it)| (id, it.executed)));
            hottest.sort_by_key(|&(_, executed)| Reverse(executed));
            hottest.truncate(HOTTEST);
            let counts = Counts::new(line.implied, Tally::sum(loads.values()));
            let hottest = (!hottest.is_empty()).then_some(Claim::Hottest(hottest));
            let claims = Vec::from_iter([Claim::InLibrary].into_iter().chain(hottest));
            let load = writer.library_loads(build, line.span, line.calls == 1, counts, &claims);
            Card { load, subject: Subject::Library(at), claims }
        };
        self.0.iter().map(card).collect()
    }
}
