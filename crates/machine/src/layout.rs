//! Lays a program's code out in one line, and sizes each instruction as GNU as would.

use crate::{FunctionId, Inst, Program, li_length};

/// The code of all the functions, in order, with every jump resolved.
pub(crate) struct Layout {
    pub code: Vec<Placed>,
    /// Where each function starts in `code`, and then where the last one ends.
    starts: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Placed {
    pub inst: Inst,
    /// The index of the label or function that a direct jump goes to.
    pub target: u32,
    /// How many real instructions it assembles to.
    pub length: u8,
}

/// How many instructions a branch and a `jal` can span, in either direction.
const BRANCH_REACH: i64 = 1 << 10;
const JAL_REACH: u64 = 1 << 18;

/// A branch that is out of reach becomes the opposite branch and a jump.
fn branch_length(distance: i64) -> u8 {
    2 - u8::from((-BRANCH_REACH..BRANCH_REACH).contains(&distance))
}

impl Layout {
    pub fn new(program: &Program) -> Self {
        let mut layout = Self { code: Vec::new(), starts: vec![0] };
        for function in &program.functions {
            let place = |&inst| Placed { inst, target: 0, length: first_length(inst) };
            layout.code.extend(function.code.iter().map(place));
            layout.starts.push(layout.code.len());
        }
        layout.resolve_targets();
        layout.size_calls();
        layout.size_branches();
        layout
    }

    pub fn bytes(&self) -> u64 {
        4 * self.code.iter().map(|placed| u64::from(placed.length)).sum::<u64>()
    }

    pub fn start(&self, function: FunctionId) -> usize {
        self.starts[function.0 as usize]
    }

    pub fn function(&self, function: FunctionId) -> &[Placed] {
        &self.code[self.start(function)..self.starts[function.0 as usize + 1]]
    }

    /// The function that holds `code[index]`.
    pub fn owner(&self, index: usize) -> FunctionId {
        FunctionId(self.starts.partition_point(|&start| start <= index) as u32 - 1)
    }

    fn resolve_targets(&mut self) {
        let mut definitions: Vec<Option<usize>> = Vec::new();
        let mut foreign = Vec::new();
        for range in self.starts.windows(2).map(|pair| pair[0]..pair[1]) {
            for index in range.clone() {
                if let Inst::Label(label) = self.code[index].inst {
                    definitions.resize(definitions.len().max(label.0 as usize + 1), None);
                    definitions[label.0 as usize] = Some(index);
                }
            }
            for index in range.clone() {
                let placed = &mut self.code[index];
                match placed.inst {
                    Inst::Branch { target, .. } | Inst::Jump(target) => {
                        match definitions.get(target.0 as usize) {
                            Some(Some(at)) if range.contains(at) => placed.target = *at as u32,
                            _ => foreign.push((index, target)),
                        }
                    }
                    Inst::Call(callee) | Inst::TailCall(callee) | Inst::FarCall { callee, .. } => {
                        placed.target = self.starts[callee.0 as usize] as u32;
                    }
                    _ => {}
                }
            }
        }
        for (index, label) in foreign {
            let definition = definitions.get(label.0 as usize).copied().flatten();
            self.code[index].target = definition.expect("every label is defined") as u32;
        }
    }

    /// Branches are still long here, so the size errs on the safe side.
    fn size_calls(&mut self) {
        if self.bytes() / 4 >= JAL_REACH {
            for placed in &mut self.code {
                if let Inst::Call(_) | Inst::TailCall(_) = placed.inst {
                    placed.length = 2;
                }
            }
        }
    }

    /// A branch can be in reach only because it is short, so the answer depends on how it is sought.
    /// GNU as first takes every label ahead to be at the start of the code, and then sweeps down
    /// the code, seeing the labels ahead where the last sweep left them.
    fn size_branches(&mut self) {
        /// Sweeping like GNU as settles the first 4 KB, but would take quadratic time over the rest.
        const FAITHFUL_ROUNDS: usize = 8;
        /// After this many rounds a branch may only grow, so that the sizes must settle.
        const FREE_ROUNDS: usize = 32;
        let (mut positions, mut position) = (vec![0; self.code.len()], 0);
        for (index, placed) in self.code.iter_mut().enumerate() {
            positions[index] = position;
            if let Inst::Branch { .. } = placed.inst {
                placed.length = branch_length(positions[placed.target as usize] - position);
            }
            position += i64::from(placed.length);
        }
        for round in 0.. {
            let mut positions = self.positions();
            let (mut position, mut changed) = (0, false);
            for (index, placed) in self.code.iter_mut().enumerate() {
                if round < FAITHFUL_ROUNDS {
                    positions[index] = position;
                }
                if let Inst::Branch { .. } = placed.inst {
                    let length =
                        branch_length(positions[placed.target as usize] - positions[index]);
                    if length > placed.length || (length < placed.length && round < FREE_ROUNDS) {
                        (placed.length, changed) = (length, true);
                    }
                }
                position += i64::from(placed.length);
            }
            if !changed {
                break;
            }
        }
    }

    /// How many real instructions come before each entry of `code`.
    fn positions(&self) -> Vec<i64> {
        let mut next = 0;
        let advance = |placed: &Placed| {
            next += i64::from(placed.length);
            next - i64::from(placed.length)
        };
        self.code.iter().map(advance).collect()
    }
}

impl Placed {
    /// A far branch is the opposite branch over a jump, which runs only when the branch is taken.
    pub fn is_far_branch(&self) -> bool {
        matches!(self.inst, Inst::Branch { .. }) && self.length == 2
    }

    /// The real instructions that run every time it does.
    pub fn steps(&self) -> u32 {
        u32::from(self.length) - u32::from(self.is_far_branch())
    }
}

fn first_length(inst: Inst) -> u8 {
    match inst {
        Inst::Label(_) | Inst::Line(_) | Inst::Verify { .. } => 0,
        Inst::Li { value, .. } => li_length(value) as u8,
        Inst::Lla { .. } | Inst::FarCall { .. } | Inst::CallHost(_) | Inst::Branch { .. } => 2,
        _ => 1,
    }
}

impl Program {
    /// The size of the code as GNU as assembles it, without compression or linker relaxation.
    pub fn code_bytes(&self) -> u64 {
        Layout::new(self).bytes()
    }
}
