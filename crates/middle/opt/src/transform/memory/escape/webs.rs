//! Groups the names that pass objects to each other, and picks the groups that gain from registers.

use std::collections::BTreeMap;

use aliasc_ir::cfg::Incoming;
use aliasc_ir::{Address, Cell, Function, Op, Type, Value};
use cranelift_entity::EntityRef;
use petgraph::unionfind::UnionFind;

use super::names::{Names, Shape};
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::frequency::{Frequencies, frequencies};
use crate::analysis::object_types::uncast;
use crate::edit::accesses::MergedStores;

/// An allocation costs about as much as this many loads or stores.
const ALLOCATION_COST: f32 = 3.0;
/// The materialisations must cost less than this share of what they replace.
const WORTHWHILE: f32 = 0.85;
/// How many more places may create a web's objects than did before.
const MAX_EXTRA_COPIES: usize = 3;

/// Names that are joined by block parameters. They are replaced together or not at all.
pub struct Web {
    pub names: Vec<Value>,
    /// An allocation or a call that makes one of its objects.
    pub maker: Value,
    /// The fields that are touched while they are virtual, by offset. A box has none.
    pub fields: BTreeMap<i64, Field>,
}

pub struct Field {
    pub cell: Cell,
    pub ty: Type,
    /// What a materialisation stores it on behalf of. `None` if it stays zero.
    pub stores: Option<MergedStores>,
}

pub fn worth_replacing(function: &Function, control: &ControlFlow, names: &Names) -> Vec<Web> {
    let mut sets = UnionFind::<usize>::new(function.values.len());
    for &value in names.0.keys() {
        let Op::Param(block) = function[value] else { continue };
        for edge in control.cfg.incoming(block) {
            sets.union(value.index(), uncast(function, edge.translate(function, value)).index());
        }
    }
    let mut members = BTreeMap::<usize, Vec<Value>>::new();
    names
        .0
        .keys()
        .for_each(|&value| members.entry(sets.find(value.index())).or_default().push(value));
    let frequencies = frequencies(function, control);
    let webs = members.into_values().filter_map(|members| Web::new(function, names, members));
    webs.filter(|web| web.is_worthwhile(function, names, &frequencies)).collect()
}

impl Web {
    /// `None` if the accesses disagree about the layout.
    fn new(function: &Function, names: &Names, members: Vec<Value>) -> Option<Self> {
        let makers = Vec::from_iter(
            members.iter().copied().filter(|&it| !matches!(function[it], Op::Param(_))),
        );
        let mut fields = BTreeMap::<i64, Field>::new();
        // The stores to each offset, and how many of the objects are sure to have had one.
        let mut stores = BTreeMap::<i64, (Vec<Value>, Vec<Value>)>::new();
        for (&value, name) in members.iter().map(|value| (value, &names.0[value])) {
            let is_object = matches!(name.shape, Shape::Object { .. });
            for &(inst, point) in
                name.accesses.iter().filter(|it| is_object && name.is_virtual_at(it.1))
            {
                let memory = function[inst].memory()?;
                let offset = Address::of(function, memory.address).offset;
                let mut ty = function.ty(inst);
                if let Op::Store(_, stored) = function[inst] {
                    ty = function.ty(stored);
                    let (all, initialised) = stores.entry(offset).or_default();
                    all.push(inst);
                    initialised.extend((point.block == name.home).then_some(value));
                }
                let field =
                    fields.entry(offset).or_insert(Field { cell: memory.cell, ty, stores: None });
                ((field.cell, field.ty) == (memory.cell, ty)).then_some(())?;
            }
        }
        for (offset, (all, initialised)) in stores {
            let is_sure = makers.iter().all(|maker| initialised.contains(maker));
            fields.get_mut(&offset)?.stores = Some(MergedStores::new(function, &all, is_sure)?);
        }
        let ends = fields.iter().map(|(offset, field)| offset + i64::from(field.cell.bytes()));
        let is_tidy = ends.zip(fields.keys().skip(1)).all(|(end, &next)| end <= next);
        is_tidy.then_some(Self { names: members, maker: *makers.first()?, fields })
    }

    fn is_worthwhile(&self, function: &Function, names: &Names, frequencies: &Frequencies) -> bool {
        let (mut saved, mut makers, mut materialisations) = (0.0, 0, Vec::new());
        for (&value, name) in self.names.iter().map(|value| (value, &names.0[value])) {
            if !matches!(function[value], Op::Param(_)) {
                saved += ALLOCATION_COST * frequencies[name.home];
                makers += 1;
            }
            let accesses = name.accesses.iter().filter(|&&(_, point)| name.is_virtual_at(point));
            saved += accesses.map(|(_, point)| frequencies[point.block]).sum::<f32>();
            materialisations.extend(name.materialisations().map(|point| frequencies[point.block]));
            let edges = names.edge_materialisations(function, value).into_iter();
            materialisations.extend(edges.map(|edge| edge_frequency(function, frequencies, edge)));
        }
        let stores = self.fields.values().filter(|field| field.stores.is_some()).count();
        let cost = (ALLOCATION_COST + stores as f32) * materialisations.iter().sum::<f32>();
        cost < WORTHWHILE * saved && materialisations.len() <= makers + MAX_EXTRA_COPIES
    }
}

/// Shares a block's frequency among its edges, by how often their targets run.
fn edge_frequency(function: &Function, frequencies: &Frequencies, edge: Incoming) -> f32 {
    let weight = |target| frequencies[edge.from].min(frequencies[target]).max(f32::MIN_POSITIVE);
    let total: f32 = function[edge.from].terminator.successors().map(weight).sum();
    frequencies[edge.from] * (weight(edge.edge(function).target) / total)
}
