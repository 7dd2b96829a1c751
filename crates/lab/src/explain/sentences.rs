//! The words of each [`Claim`]. None of them speaks of the IR.

use aliasc_driver::{Level, Span};
use aliasc_ir::{Access, AccessId, AccessKind, Direction, Location};
use aliasc_opt::{Blocker, Pass};

use super::claims::{Claim, Extent, Supplier, Way};
use super::{Counts, Fate, Load};
use crate::table::grouped;
use crate::{Build, Chain, Place, Study};

/// Turns claims into the entries of an explanation.
pub(super) struct Writer<'a> {
    study: &'a Study,
}

/// The entry that a sentence is part of.
#[derive(Clone, Copy)]
struct Reader<'a> {
    writer: &'a Writer<'a>,
    build: &'a Build,
    /// What the reader is looking at.
    place: &'a Place,
    access: Option<AccessId>,
}

impl<'a> Writer<'a> {
    pub fn new(study: &'a Study) -> Self {
        Self { study }
    }

    pub fn load(
        &self,
        build: &Build,
        access: AccessId,
        counts: Counts,
        fate: Fate,
        claims: &[Claim],
    ) -> Load {
        let (kind, place) = (self.study.facts().accesses[access].kind, self.place(access));
        let mut load = Load::new(self.name(access, &place.text), kind, place, counts, fate);
        self.tell(&mut load, build, Some(access), claims);
        for claim in claims {
            let supplier = claim.supplier().and_then(|supplier| match supplier {
                Supplier::Other(other) => Some(self.place(other)),
                Supplier::Itself => Some(load.place.clone()),
                Supplier::Unnamed => None,
            });
            load.supplier = load.supplier.or(supplier);
            match claim {
                Claim::NeedsModRef { .. } => load.allowed_by = vec![Chain::modref().to_string()],
                Claim::NeedsAnalysis { names, .. } => load.allowed_by = names.clone(),
                Claim::Blocked { by, .. } => load.blocker = Some(self.blocker_place(*by)),
                Claim::CallRuns(store) => load.store = store.map(|store| self.place(store)),
                Claim::Touched { did, .. } => load.touched_same_address = Some(*did),
                Claim::Cleared { by, .. } => load.cleared_by = names(by),
                _ => {}
            }
        }
        load
    }

    /// The entry for the library's loads behind the calls in `span`.
    pub fn library_loads(
        &self,
        build: &Build,
        span: Span,
        is_one_call: bool,
        counts: Counts,
        claims: &[Claim],
    ) -> Load {
        let place = Place::new(&self.study.unit.sources, span);
        let name = match is_one_call {
            true => format!("the library's loads for {}", code(&place.text)),
            false => format!("the library's loads for line {}", place.line),
        };
        let mut load = Load::new(name, AccessKind::Library, place, counts, counts.fate());
        self.tell(&mut load, build, None, claims);
        load
    }

    /// One sentence for each claim.
    pub fn sentences(
        &self,
        build: &Build,
        place: &Place,
        access: Option<AccessId>,
        claims: &[Claim],
    ) -> Vec<String> {
        let reader = Reader { writer: self, build, place, access };
        claims.iter().map(|claim| reader.sentence(claim)).collect()
    }

    fn tell(&self, load: &mut Load, build: &Build, access: Option<AccessId>, claims: &[Claim]) {
        let sentences = self.sentences(build, &load.place, access, claims);
        let mut paragraphs: Vec<String> = Vec::new();
        for (claim, sentence) in claims.iter().zip(sentences) {
            match paragraphs.last_mut() {
                Some(last) if claim.is_credit() => *last += &format!(" {sentence}"),
                Some(_) if claim.is_obstacle() => {
                    paragraphs.push(format!("As for the executions that are left: {sentence}"));
                }
                _ => paragraphs.push(sentence),
            }
        }
        let mut paragraphs = paragraphs.into_iter();
        load.reason = paragraphs.next().unwrap_or_default();
        load.notes = paragraphs.collect();
    }

    fn place(&self, access: AccessId) -> Place {
        Place::new(&self.study.unit.sources, self.study.facts().accesses[access].span)
    }

    fn blocker_place(&self, blocker: Blocker) -> Place {
        match blocker {
            Blocker::Store(store) => self.place(store),
            Blocker::Call { call, .. } => {
                Place::new(&self.study.unit.sources, self.study.facts().calls[call].span)
            }
        }
    }

    /// What an access touches, given the source text of its path.
    fn name(&self, access: AccessId, text: &str) -> String {
        let (facts, path) = (self.study.facts(), code(text));
        match facts.accesses[access].location {
            Location::Length { .. } | Location::Dope if text.ends_with(".length") => path,
            Location::Length { .. } => format!("the length of {path}"),
            Location::Dope => format!("the dope vector of {path}"),
            Location::Header { .. } => format!("the type of {path}"),
            Location::Table => format!("a table entry for {path}"),
            Location::Element { .. } if !text.ends_with([']', '…']) => {
                format!("an element of {path}")
            }
            Location::Field { field, .. } if !text.ends_with(&facts.fields[field].name) => {
                format!("the field {} of {path}", code(&facts.fields[field].name))
            }
            _ => path,
        }
    }
}

impl Reader<'_> {
    fn sentence(self, claim: &Claim) -> String {
        let level = self.build.options.level.max(Level::O1);
        match *claim {
            Claim::Unoptimised => "At -O0, every load that the source implies is executed.".into(),
            Claim::NeverReached => "This run never reaches it.".into(),
            Claim::Speculated(executions) => format!(
                "The optimiser moved a copy of it to an earlier place, in case it was needed. That \
                 copy ran {}, which is charged to no line.",
                times(executions)
            ),
            Claim::Borrowed { from, executions } => format!(
                "It takes its value from a copy of {}, which the optimiser moved to an earlier \
                 place. The original is never reached, so the copy is counted here: it ran {}.",
                self.access(from),
                times(executions)
            ),
            Claim::RunsMoreOften => {
                "It was moved to a place that this run reaches more often than its own.".into()
            }
            Claim::Saved(way, extent) => self.saving(way, extent == Extent::Whole),
            Claim::Hoisted { is_invariant: true } => {
                "It is the same in every iteration, so it runs before its loop.".into()
            }
            Claim::Hoisted { is_invariant: false } => {
                "It was moved out of a loop that, as the optimiser has reshaped it, cannot change it."
                    .into()
            }
            Claim::SavesLittle => "In this run that saves under half of its executions.".into(),
            Claim::NeedsNoAnalysis => "That needs no alias analysis.".into(),
            Claim::NeedsModRef { without } => format!(
                "That needs only `modref`, which knows what calls store: with `none` it would {}.",
                run(without, true)
            ),
            Claim::NeedsAnalysis { ref names, without } if names.is_empty() => format!(
                "That needs an alias analysis: with `modref` it would {}.",
                run(without, true)
            ),
            Claim::NeedsAnalysis { ref names, .. } => {
                format!("{} ruled out the stores in between.", list(names.iter().map(|it| code(it)), "and"))
            }
            Claim::BackEndTests(tests) => format!(
                "The back end ruled out the stores in between by {}.",
                list(tests.tests().map(|test| code(&test.to_string())), "and")
            ),
            Claim::First => {
                "No earlier access in its procedure is known to have the same address.".into()
            }
            Claim::Guarded { is_invariant } => format!(
                "{}, but a branch, a check or a call comes first, so it is not certain to run and \
                 stays in the loop.",
                match is_invariant {
                    true => "It is the same in every iteration",
                    false => "A loop around it does not change its address",
                }
            ),
            Claim::Conditional(Supplier::Itself) => {
                "Only some paths to it come from its previous execution with the same address.".into()
            }
            Claim::Conditional(supplier) => format!(
                "Only some paths to it pass {}, which would supply its value.",
                self.supplier(supplier)
            ),
            Claim::Missed(supplier) => format!(
                "Nothing stands between it and {}, but the pass that would reuse the value ran too \
                 early to see that, or is switched off.",
                self.supplier(supplier)
            ),
            Claim::Blocked { supplier: Supplier::Other(store), by } if by == Blocker::Store(store) => {
                format!(
                    "It cannot take its value from {}: that store runs again in between, with an \
                     address that may or may not be the same.",
                    self.access(store)
                )
            }
            Claim::Blocked { supplier, by } => format!(
                "It cannot take its value from {}: {} may write it in between.",
                self.supplier(supplier),
                self.blocker(by)
            ),
            Claim::CallRuns(_) if self.build.chain == Chain::NONE => {
                "With no analysis, any call may write anything.".into()
            }
            Claim::CallRuns(Some(store)) => format!("That call may run {}.", self.access(store)),
            Claim::CallRuns(None) => "The analyses cannot tell what that call writes.".into(),
            Claim::Touched { by, did } => self.verdict(by, did),
            Claim::AlsoBlocked { by, .. } => format!(
                "Even `observed` keeps it, because {} {} an address that it reads.",
                self.blocker(by),
                if let Blocker::Store(_) = by { "does write" } else { "may run a store that does write" },
            ),
            Claim::DependsOn { base, by } => {
                let (base_place, blocker) = (self.writer.place(base), self.writer.blocker_place(by));
                format!(
                    "Its address depends on {}, which is itself blocked by {} {}.",
                    self.writer.name(base, &base_place.text),
                    code(&blocker.text),
                    self.line(&blocker)
                )
            }
            Claim::Repeats { previous, executions } if Some(previous) == self.access => format!(
                "In this run it came back to an address that it had read, {}.",
                times(executions)
            ),
            Claim::Repeats { previous, executions } => format!(
                "In this run it read what {} had just read, {}.",
                self.access(previous),
                times(executions)
            ),
            Claim::Cleared { ref by, most, is_exact } => format!(
                "{} would clear it at -{level}: it would {}.",
                list(names(by).iter().map(|name| code(name)), "or"),
                run(most, is_exact)
            ),
            Claim::ClearedByIdeal(executions) => format!(
                "`ideal`, which answers afresh for each execution, would clear it at -{level}: it \
                 would {}.",
                run(executions, true)
            ),
            Claim::KeptByIdeal => format!("Not even `ideal` would clear it at -{level}."),
            Claim::ClearedAtO2(executions) => {
                format!("With -O2 all, it would {}.", run(executions, true))
            }
            Claim::InLibrary => "These loads are in the library, which this line calls.".into(),
            Claim::Hottest(ref loads) => self.hottest(loads),
        }
    }

    fn saving(self, way: Way, is_whole: bool) -> String {
        let nearest = |supplier| match supplier {
            Supplier::Unnamed => String::new(),
            _ => format!(" The nearest is {}.", self.supplier(supplier)),
        };
        let paths = if is_whole { "On every path" } else { "On some paths" };
        let clause = match way {
            Way::Reused(supplier) => {
                return format!("{paths}, an earlier access has its value.{}", nearest(supplier));
            }
            Way::ReusedByBackEnd(supplier) => {
                return format!(
                    "{paths}, the back end found that an earlier access has its value.{}",
                    nearest(supplier)
                );
            }
            Way::Sunk => {
                return "It was moved into the arm of a branch that needs its value.".into();
            }
            Way::Carried(Pass::Predicate) => {
                "the pass `predicate` loads it before its loop, after testing the checks in its way"
            }
            Way::Carried(Pass::Version) => {
                "the pass `version` keeps its value in a register, if a test before the loop shows that no store is in the way"
            }
            Way::Carried(_) => {
                "the pass `commoning` keeps its value in a register, from an earlier access in its loop"
            }
            Way::Zero => "it reads a new object, which is known to hold zero there",
            Way::Constant { .. } => "the compiler knows its value without reading it",
            Way::InRegisters => "its object never escapes, so it is kept in registers",
            Way::PassedAsArgument => "the callers have its value, and pass it as an argument",
            Way::Spared(pass) => match pass {
                Pass::Guards => {
                    "the pass `guards` tests the object's class and calls its method directly"
                }
                Pass::Casts => "the pass `casts` knows the outcome of the type test that needs it",
                Pass::DeadCalls => "the pass `dead-calls` removed a call that has no effect",
                _ => {
                    "the pass `escape` keeps its object in registers for as long as it does not escape"
                }
            },
            Way::Unused => "nothing needs its value",
        };
        match is_whole {
            true => format!("{}{}.", clause[..1].to_uppercase(), &clause[1..]),
            false => format!("{paths}, {clause}."),
        }
    }

    /// What the profiling run showed of a blocker.
    fn verdict(self, blocker: Blocker, did_touch: bool) -> String {
        match (blocker, did_touch) {
            (Blocker::Store(_), true) => {
                "In this run the store and this load did touch the same address."
            }
            (Blocker::Store(store), false) if self.writer.study.implied(store) == 0 => {
                "This run never reaches that store."
            }
            (Blocker::Store(_), false) => {
                "In this run the store and this load never touched the same address."
            }
            // The profile pairs accesses, and does not know who called them.
            (Blocker::Call { .. }, true) if self.build.chain == Chain::NONE => {
                "In this run a store that the call may run did touch the same address as the load, \
                 though perhaps by way of another call."
            }
            (Blocker::Call { .. }, true) => {
                "In this run that store and the load did touch the same address, though perhaps by \
                 way of another call."
            }
            (Blocker::Call { .. }, false) => {
                "In this run the call never wrote an address that the load read, apart from its own \
                 local variables."
            }
        }
        .into()
    }

    fn hottest(self, loads: &[(AccessId, u64)]) -> String {
        let module = &self.writer.study.unit.module;
        let describe = |&(access, executions): &(AccessId, u64)| {
            let name = self.writer.name(access, &self.writer.place(access).text);
            let procedure = &module.functions[module.facts.accesses[access].function].name;
            format!("{name} in {} ({})", code(procedure), times(executions))
        };
        let verb = if loads.len() == 1 { "is" } else { "are" };
        format!("The hottest {verb} {}.", list(loads.iter().map(describe), "and"))
    }

    fn supplier(self, supplier: Supplier) -> String {
        match supplier {
            Supplier::Other(access) => self.access(access),
            Supplier::Unnamed => "an earlier access".into(),
            // Two inlined copies of a load follow each other with no loop around them.
            Supplier::Itself if self.build.options.runs(Pass::Inline) => {
                "its own previous execution".into()
            }
            Supplier::Itself => "the previous iteration".into(),
        }
    }

    fn blocker(self, blocker: Blocker) -> String {
        match (blocker, self.writer.blocker_place(blocker)) {
            (Blocker::Store(store), _) => self.access(store),
            (Blocker::Call { .. }, at) => format!("the call {} {}", code(&at.text), self.line(&at)),
        }
    }

    fn access(self, access: AccessId) -> String {
        let Access { direction, location, .. } = self.writer.study.facts().accesses[access];
        let place = self.writer.place(access);
        let (name, line) = (self.writer.name(access, &place.text), self.line(&place));
        match (direction, location) {
            (Direction::Read, _) => format!("the load of {name} {line}"),
            (_, Location::Length { .. } | Location::Header { .. }) => {
                format!("the allocation {} {line}", code(&place.text))
            }
            (Direction::Write, _) => format!("the store to {name} {line}"),
        }
    }

    fn line(self, place: &Place) -> String {
        match place.span.file == self.place.span.file {
            true => format!("on line {}", place.line),
            false => format!("on line {} of {}", place.line, place.file),
        }
    }
}

pub(super) fn times(count: u64) -> String {
    match count {
        1 => "once".into(),
        _ => format!("{} times", grouped(count)),
    }
}

fn run(most: u64, is_exact: bool) -> String {
    match (most, is_exact) {
        (0, _) => "never run".into(),
        (_, true) => format!("run {}", times(most)),
        (_, false) => format!("run at most {}", times(most)),
    }
}

fn code(text: &str) -> String {
    format!("`{}`", text.replace('`', "'"))
}

fn names(chains: &[Chain]) -> Vec<String> {
    chains.iter().map(Chain::to_string).collect()
}

fn list(items: impl Iterator<Item = String>, conjunction: &str) -> String {
    match &Vec::from_iter(items)[..] {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        one => one.concat(),
    }
}
