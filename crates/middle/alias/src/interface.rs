//! The two traits that an analysis can implement, and what each is given to work from.

use std::sync::{Arc, OnceLock};

use aliasc_ir::{AccessId, CallId, Facts, FuncId, Function, Module, Value};

use crate::joins::Joins;
use crate::types::Paths;
use crate::{AliasOptions, Origin, PointsTo, Reference, TypeRefs, Verdict};

/// An alias analysis that judges two accesses by their ids, for every time that either runs.
///
/// Only [`judge`](Self::judge) is needed. [`class`](Self::class) and [`keys`](Self::keys) keep a
/// large program from costing a judgement for every pair of accesses. None of the three is asked
/// about an immutable location.
///
/// # Adding an analysis
///
/// This one knows only that a field is never an array element:
///
/// ```
/// use std::sync::Arc;
/// use aliasc_alias::{AliasOptions, AnalysisEntry, Oracle, Verdict, WholeRun};
/// use aliasc_ir::{AccessId, Facts, Location};
///
/// struct Shapes(Arc<Facts>);
///
/// impl WholeRun for Shapes {
///     fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
///         use Location::{Element, Field};
///         match [first, second].map(|access| self.0.accesses[access].location) {
///             [Field { .. }, Element { .. }] | [Element { .. }, Field { .. }] => {
///                 Verdict::no("a field is never an element")
///             }
///             _ => Verdict::may("they are not a field and an element"),
///         }
///     }
/// }
///
/// let shapes = AnalysisEntry::whole_run("shapes", "fields against elements", |program| {
///     Shapes(program.module().facts.clone())
/// });
/// let shapes = shapes.register()?;
///
/// let module = aliasc_ir::text::parse_module(r#"
///     type int "int"
///     type Cell "Cell" reference
///     type Ints "int[]" reference element(int)
///     field count "count" Cell
///     access get_count read field field(count, Cell) int
///     access set_item write element element(Ints) int
///     function main "main" -> void {
///     start:
///         return
///     }
/// "#)?;
/// let oracle = Oracle::new(&module, &AliasOptions::default().with(shapes));
///
/// let [get_count, set_item] = [0, 1].map(AccessId::from_u32);
/// assert!(oracle.whole_run(get_count, set_item).is_no());
/// assert!(!oracle.whole_run(set_item, set_item).is_no());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Mod-ref summaries are then stated in its terms too.
pub trait WholeRun: Send + Sync {
    /// The order of the two accesses must not matter.
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict;

    /// Accesses of one class must get the same verdicts, against each other too.
    fn class(&self, access: AccessId) -> u32 {
        access.as_u32()
    }

    /// Two accesses that may alias must have a key in common.
    fn keys(&self, _access: AccessId) -> Vec<u64> {
        vec![0]
    }

    /// Every function that a virtual or indirect call may run, if the analysis knows.
    fn callees(&self, _call: CallId) -> Option<Vec<FuncId>> {
        None
    }

    /// Every object that an access can touch, if the analysis knows and none is in a frame.
    fn origins(&self, _access: AccessId) -> Option<Vec<Origin>> {
        None
    }

    /// The sets behind the answers, if this is one of the built-in points-to analyses.
    fn points_to(&self) -> Option<&PointsTo> {
        None
    }
}

/// An alias analysis that reads the current code of one function.
///
/// An answer speaks of the current values of the SSA names in both addresses, at a point where all
/// of them are in scope. While the analysis lives, the function may gain values and have loads
/// replaced, but no value changes its meaning, and no pointer is stored or passed anew.
pub trait InFunction: Send {
    /// The order of the two references must not matter.
    fn judge(&self, function: &Function, first: &Reference, second: &Reference) -> Verdict;

    /// Whether two pointers may point into one object. If an argument of a call cannot point into a
    /// load's object, what the callee does through that parameter is no obstacle.
    fn may_share_object(&self, _function: &Function, _first: Value, _second: Value) -> bool {
        true
    }

    /// Whether anything that the instruction `call` runs may have the address of a pointer's object.
    fn is_visible_to(&self, _function: &Function, _pointer: Value, _call: Value) -> bool {
        true
    }
}

/// What a [`WholeRun`] analysis starts from.
pub struct ProgramInput<'a> {
    module: &'a Module,
    options: &'a AliasOptions,
    subtypes: Arc<TypeRefs>,
    paths: OnceLock<Arc<Paths>>,
}

impl<'a> ProgramInput<'a> {
    pub(crate) fn new(module: &'a Module, options: &'a AliasOptions) -> Self {
        let subtypes = Arc::new(TypeRefs::declared(&module.facts, options.world));
        Self { module, options, subtypes, paths: OnceLock::new() }
    }

    /// The unoptimised program.
    pub fn module(&self) -> &'a Module {
        self.module
    }

    /// What the analyses may assume. A sound analysis must heed [`AliasOptions::world`].
    pub fn options(&self) -> &'a AliasOptions {
        self.options
    }

    /// The declared subtypes of each type.
    pub fn subtypes(&self) -> &Arc<TypeRefs> {
        &self.subtypes
    }

    pub(crate) fn paths(&self) -> Arc<Paths> {
        self.paths.get_or_init(|| Paths::new(&self.module.facts)).clone()
    }
}

/// What an [`InFunction`] analysis starts from.
pub struct FunctionInput<'a> {
    pub(crate) function: &'a Function,
    pub(crate) facts: &'a Arc<Facts>,
    pub(crate) options: &'a AliasOptions,
    pub(crate) joins: Arc<Joins>,
}

impl<'a> FunctionInput<'a> {
    /// The function as it is now.
    pub fn function(&self) -> &'a Function {
        self.function
    }

    /// The tables of the program.
    pub fn facts(&self) -> &'a Arc<Facts> {
        self.facts
    }

    /// What the analyses may assume.
    pub fn options(&self) -> &'a AliasOptions {
        self.options
    }
}
