//! Redundant load elimination and store forwarding, on virtual registers and across blocks.
//!
//! One pass over the blocks keeps a list of the memory words whose values are available. A store
//! drops those that it may overwrite, and a call drops them all. A join keeps the words that every
//! path has, and a loop keeps those that none of its stores may overwrite.
//!
//! # Soundness
//!
//! A word never travels along a back edge: a loop's header has only words from before the loop.
//! Their addresses' bases are computed outside the loop, so a word and the store that it is compared
//! with have seen the same execution of any base that they share.

mod rewrite;

use aliasc_machine::{Inst, LoadOp};
use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};
use smallvec::SmallVec;

use crate::alias::AliasAnalysis;
use crate::code::{MemoryId, Role};
use crate::flow::Flow;
use crate::vcode::{Op, Remat, VCode};
use crate::vreg::VReg;
use crate::{MachineAlias, Queries, RemovedLoad};

/// The most words that are remembered at once, and the most stores of a loop that are told apart.
/// These bounds keep the pass linear.
const MOST_WORDS: usize = 32;
const MOST_STORES: usize = 64;

/// Removes the loads that it can, and lists them. Their addresses are left as dead code.
pub fn remove_redundant(
    vcode: &mut VCode,
    flow: &Flow,
    alias: &AliasAnalysis,
    check_alias: bool,
    queries: &mut Queries,
) -> Vec<RemovedLoad> {
    let mut search = Search {
        vcode,
        alias,
        queries,
        phis: PrimaryMap::new(),
        replacements: SecondaryMap::new(),
        removed: Vec::new(),
    };
    let loop_stores = loop_stores(search.vcode, flow);
    let mut on_exit: Vec<Vec<Word>> = Vec::with_capacity(flow.nodes.len());
    for (at, node) in flow.nodes.iter().enumerate() {
        let arriving: Vec<&[Word]> =
            node.predecessors.iter().filter_map(|&from| Some(&on_exit.get(from)?[..])).collect();
        let mut words = match flow.headed_by(at) {
            _ if arriving.len() == node.predecessors.len() => search.join(at, &arriving, true),
            Some(id)
                if flow.is_closed_from_within(id)
                    && let Some(stores) = &loop_stores[id] =>
            {
                let mut words = search.join(at, &arriving, false);
                stores.iter().for_each(|&store| search.overwrite(&mut words, store));
                words
            }
            _ => Vec::new(),
        };
        search.block(at, &mut words);
        on_exit.push(words);
    }
    let Search { phis, replacements, removed, .. } = search;
    if !removed.is_empty() {
        rewrite::apply(vcode, flow, &phis, &replacements, check_alias);
    }
    removed
}

/// What a load would give if it ran now.
#[derive(Clone, Copy)]
struct Word {
    /// The load or store that has the address.
    supplier: MemoryId,
    op: LoadOp,
    value: Value,
    /// The tests that have cleared the stores since then.
    allowed_by: MachineAlias,
    /// The tests that may judge it by `supplier`.
    usable: MachineAlias,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Value {
    In(VReg),
    Merged(PhiId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct PhiId(u32);
entity_impl!(PhiId);

/// A block parameter that will be made if some load needs it.
struct Phi {
    block: usize,
    /// One for each predecessor.
    arguments: SmallVec<[Value; 2]>,
}

struct Search<'a> {
    vcode: &'a VCode,
    alias: &'a AliasAnalysis,
    queries: &'a mut Queries,
    phis: PrimaryMap<PhiId, Phi>,
    /// What stands for the result of each redundant load.
    replacements: SecondaryMap<VReg, Option<Value>>,
    removed: Vec<RemovedLoad>,
}

impl Search<'_> {
    /// The words that arrive on every path. Their values may differ only if `may_merge`.
    fn join(&mut self, block: usize, arriving: &[&[Word]], may_merge: bool) -> Vec<Word> {
        let [first, _, ..] = arriving else { return arriving.concat() };
        let class = |word: &Word| self.vcode.memory[word.supplier].class;
        let mut common = Vec::new();
        for word in *first {
            let alike = arriving.iter().map(|words| self.find(words, word.supplier, word.op));
            let Some(alike) = alike.collect::<Option<SmallVec<[Word; 2]>>>() else { continue };
            let value = match alike.iter().all(|other| other.value == word.value) {
                true => word.value,
                false if may_merge => {
                    let arguments = alike.iter().map(|other| other.value).collect();
                    Value::Merged(self.phis.push(Phi { block, arguments }))
                }
                false => continue,
            };
            let allowed_by = alike.iter().fold(word.allowed_by, |all, it| all | it.allowed_by);
            // One supplier will stand for them all, so its class counts only if they all have it.
            let agrees = |it: &Word| it.usable == MachineAlias::ALL && class(it) == class(word);
            let usable = match alike.iter().all(agrees) {
                true => MachineAlias::ALL,
                false => MachineAlias::OFFSETS | MachineAlias::MOD_K,
            };
            common.push(Word { value, allowed_by, usable, ..*word });
        }
        common
    }

    fn block(&mut self, at: usize, words: &mut Vec<Word>) {
        for op in &self.vcode.blocks[at].ops {
            match *op {
                Op::Plain {
                    template: Inst::Load { op, .. }, def, role: Role::Access(id), ..
                } => {
                    self.load(words, id, op, def);
                }
                Op::Plain { uses: [_, value], role: Role::Access(id), .. } => {
                    self.store(words, id, value);
                }
                _ if runs_unseen_stores(op) => words.clear(),
                _ => {}
            }
        }
    }

    fn load(&mut self, words: &mut Vec<Word>, load: MemoryId, op: LoadOp, result: VReg) {
        let Some(word) = self.find(words, load, op) else {
            return remember(words, load, op, Value::In(result));
        };
        self.replacements[result] = Some(word.value);
        let [access, supplier] = [load, word.supplier].map(|id| self.vcode.memory[id].access);
        self.removed.push(RemovedLoad { access, supplier, allowed_by: word.allowed_by });
    }

    fn store(&mut self, words: &mut Vec<Word>, store: MemoryId, value: VReg) {
        self.overwrite(words, store);
        // A derived value cannot be passed to a block parameter.
        if let Some(op) = self.vcode.memory[store].reads_back
            && !matches!(self.vcode.remat(value), Some(Remat::Derived(..)))
        {
            remember(words, store, op, self.replacements[value].unwrap_or(Value::In(value)));
        }
    }

    fn overwrite(&mut self, words: &mut Vec<Word>, store: MemoryId) {
        words.retain_mut(|word| {
            let test = self.alias.separate([word.supplier, store], word.usable, self.queries);
            test.inspect(|&test| word.allowed_by = word.allowed_by | test).is_some()
        });
    }

    /// The word that `op` reads at the address of `access`.
    fn find(&self, words: &[Word], access: MemoryId, op: LoadOp) -> Option<Word> {
        let address = self.alias.address(access);
        let is_same = |word: &&Word| word.op == op && self.alias.address(word.supplier) == address;
        words.iter().find(is_same).copied()
    }
}

fn remember(words: &mut Vec<Word>, supplier: MemoryId, op: LoadOp, value: Value) {
    if words.len() == MOST_WORDS {
        words.remove(0);
    }
    words.push(Word {
        supplier,
        op,
        value,
        allowed_by: MachineAlias::NONE,
        usable: MachineAlias::ALL,
    });
}

/// The host's functions change no memory that the program can reach.
fn runs_unseen_stores(op: &Op) -> bool {
    matches!(op, Op::Call(call) if !matches!(call.template, Inst::CallHost(_)))
}

/// The stores of each loop and of the loops inside it, or `None` if it may overwrite anything.
fn loop_stores(vcode: &VCode, flow: &Flow) -> Vec<Option<Vec<MemoryId>>> {
    let mut all = vec![Some(Vec::new()); flow.loops.len()];
    let add = |stores: &mut Option<Vec<MemoryId>>, more: Option<&[MemoryId]>| match (stores, more) {
        (Some(stores), Some(more)) if stores.len() + more.len() <= MOST_STORES => {
            stores.extend(more);
        }
        (stores, _) => *stores = None,
    };
    for (block, node) in vcode.blocks.iter().zip(&flow.nodes) {
        let Some(id) = node.within else { continue };
        for op in &block.ops {
            match *op {
                Op::Plain { template: Inst::Store { .. }, role: Role::Access(store), .. } => {
                    add(&mut all[id], Some(&[store]));
                }
                _ if runs_unseen_stores(op) => add(&mut all[id], None),
                _ => {}
            }
        }
    }
    for (id, data) in flow.loops.iter().enumerate().rev() {
        if let Some(parent) = data.parent {
            let (outer, inner) = all.split_at_mut(id);
            add(&mut outer[parent], inner[0].as_deref());
        }
    }
    all
}
