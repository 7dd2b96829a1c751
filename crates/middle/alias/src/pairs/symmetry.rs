//! What the analyses that read a function's code cannot tell apart.
//!
//! Counting is exact only while these rules are true of `sites`, `modk` and `affine`. A property
//! test holds the counts against a query for every pair. With any other such analysis, every pair
//! is asked.

use std::sync::Arc;

use aliasc_ir::{Constant, Facts, Function, Op, Value};
use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use crate::affine::loads_object_start;
use crate::joins::{Joins, root};
use crate::sites::Sites;
use crate::{AliasOptions, Analysis, AnalysisId, Reference};

/// Constant offsets that differ by this much, the widest cell, share no byte.
pub(super) const APART: i64 = 8;

/// A multiple of every modulus, that keeps two residues [`APART`].
pub(super) const FAR: i64 = 512;

/// `affine` treats all distances alike between offsets as small as this.
const OFFSET_LIMIT: u64 = 1 << 28;

pub(super) struct Symmetry {
    /// For each base that has peers, two of them. Swapping peers changes no answer, so long as
    /// equal bases stay equal and different ones different.
    peers: FxHashMap<Value, [Value; 2]>,
    /// Between addresses with no subscript whose offsets are [`APART`], an answer depends on the
    /// offsets only modulo this. So it does between one such address and one with a subscript.
    pub period: Option<i64>,
}

#[derive(PartialEq, Eq, Hash)]
enum BaseKind {
    Loaded { starts_object: bool },
    Returned,
    Allocated,
    Frame,
    Global,
}

impl Symmetry {
    pub fn new(
        facts: &Facts,
        options: &AliasOptions,
        function: &Function,
        references: &[Reference],
    ) -> Self {
        let has = |analysis| options.analyses.contains(analysis);
        let is_unknown =
            |id: AnalysisId| id.entry().prepare.is_some() && id.as_analysis().is_none();
        if options.analyses.ids().any(is_unknown) {
            return Self { peers: FxHashMap::default(), period: None };
        }
        let mut bases = Vec::from_iter(references.iter().map(|it| it.address.base));
        bases.sort_unstable();
        bases.dedup();

        // A pointer from which another base may be computed is like no other.
        let (joins, mut feeding) = (Joins::new(function), EntitySet::new());
        let computed = bases.iter().copied().filter(|&base| root(function, base) != base);
        feeding.extend(joins.every_argument().chain(computed).map(|it| root(function, it)));

        let roots = Vec::from_iter(bases.iter().map(|&base| root(function, base)));
        let sites = has(Analysis::Sites).then(|| Sites::of(function, Arc::new(joins)));
        let standing = sites.as_ref().map(|sites| sites.standings(function, &roots));
        let mut kinds = FxHashMap::<_, Vec<_>>::default();
        for base in bases.into_iter().filter(|&base| !feeding.contains(base)) {
            if let Some(kind) = BaseKind::of(facts, function, base) {
                kinds.entry((kind, standing.as_ref().map(|of| of(base)))).or_default().push(base);
            }
        }
        let mut peers = FxHashMap::default();
        for alike in kinds.values() {
            if let [first, second, ..] = alike[..] {
                peers.extend(alike.iter().map(|&base| (base, [first, second])));
            }
        }

        let are_small = references.iter().all(|it| it.address.offset.unsigned_abs() < OFFSET_LIMIT);
        let period = if has(Analysis::ModK) { options.mod_k.get().into() } else { 1 };
        Self { peers, period: are_small.then_some(period) }
    }

    /// Two different bases that can stand for this one, or else itself twice.
    pub fn stand_ins(&self, base: Value) -> [Value; 2] {
        self.peers.get(&base).copied().unwrap_or([base; 2])
    }
}

impl BaseKind {
    fn of(facts: &Facts, function: &Function, base: Value) -> Option<Self> {
        Some(match function[base] {
            Op::Load(_) => {
                Self::Loaded { starts_object: loads_object_start(facts, function, base) }
            }
            Op::Call(_) => Self::Returned,
            Op::Alloc { .. } => Self::Allocated,
            Op::Constant(Constant::Slot(_)) => Self::Frame,
            Op::Constant(Constant::Global(_)) => Self::Global,
            _ => return None,
        })
    }
}
