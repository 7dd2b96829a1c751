//! The stencil and product scenarios: nests of loops over arrays of two dimensions.
//!
//! They invite predictive commoning and unroll-and-jam. In some rounds the grids are the same, or
//! share a row, or have a row that is short or missing.

use super::harness::{Arrays, Harness};
use super::{Scenario, int, opaque, read, stored_as, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{Expression, Lvalue, Operator, Range, Statement, Type, Variable};

/// The rows and the columns of every grid.
const SIDE: i64 = 8;

#[derive(Clone)]
enum Layout {
    /// One array, in which rows start this far apart.
    Flat(Variable),
    /// An array of pointers to rows.
    Rows,
    /// An open array of two dimensions (Modula-3).
    Open,
}

struct Grid {
    pointer: Variable,
    layout: Layout,
}

impl Grid {
    fn row(&self, y: impl Into<Expression>) -> Lvalue {
        self.pointer.lvalue().target().element(y.into())
    }

    fn cell(&self, y: impl Into<Expression>, x: impl Into<Expression>) -> Lvalue {
        match &self.layout {
            Layout::Flat(stride) => self.row(y.into() * stride + x),
            Layout::Rows => self.row(y).target().element(x.into()),
            Layout::Open => self.row(y).element(x.into()),
        }
    }

    fn load(&self, y: impl Into<Expression>, x: impl Into<Expression>) -> Expression {
        Generator::as_int(self.cell(y, x))
    }

    fn store(
        &self,
        y: impl Into<Expression>,
        x: impl Into<Expression>,
        value: Expression,
    ) -> Statement {
        let cell = self.cell(y, x);
        cell.set(stored_as(&cell.ty, value))
    }
}

impl Generator {
    pub(super) fn stencil_scenario(&mut self) -> Scenario {
        let mut harness = Harness::default();
        let height = harness.integer("height", SIDE - 1, &[2, 3, 4, SIDE]);
        let width = harness.integer("width", SIDE, &[2, 3, 4, SIDE - 1]);
        let [from, to] = self.grids(["from", "to"], &width, &mut harness);
        harness.faults.push(vec![height.set(opaque(SIDE + 1))]);
        let (y, x) = (int("y"), int("x"));

        let mut points = Vec::from_iter((-1..=1).flat_map(|dy| (-1..=1).map(move |dx| (dy, dx))));
        match self.rng.u8(..4) {
            0 => points.retain(|(dy, dx)| dy * dx == 0),
            1 => points = self.rng.choose_multiple(points, 4),
            _ => {}
        }
        let terms = (1..).zip(points).map(|(weight, (dy, dx))| {
            from.load(y.read().plus(dy), x.read().plus(dx)) * (weight % 3 + 1)
        });
        let total = terms.reduce(|left, right| left + right).expect("a stencil has points");
        let target = if self.chance(0.2) { &from } else { &to };

        self.enter_scenario(&[zero()]);
        let mut body = vec![target.store(&y, &x, total.with(Operator::And, 1023))];
        self.disturb(&mut body, (y.read() + &x).equals(5), [&from, &to]);
        let mut loops = [(x, width), (y, height)];
        if self.chance(0.15) {
            loops.reverse();
        }
        for (counter, size) in loops {
            let step = self.pick([1, 1, 1, 1, 1, 1, -1, 2]);
            body = vec![self.counted(&counter, 1.into(), size.read() - 1, step, body)];
        }
        self.drive(harness, Vec::new(), body)
    }

    pub(super) fn product_scenario(&mut self) -> Scenario {
        let mut harness = Harness::default();
        let rows = harness.integer("rows", 4, &[0, 1, 3, 5]);
        let columns = harness.integer("columns", 6, &[1, 5]);
        let inner = harness.integer("inner", 3, &[0, 4]);
        let [a, b, c] = self.grids(["a", "b", "c"], &columns, &mut harness);
        harness.faults.push(vec![self.pick([&rows, &inner]).set(opaque(2 * SIDE))]);
        let (i, j, k, total) = (int("i"), int("j"), int("k"), int("total"));
        let over = |counter: &Variable, limit: &Variable, body| {
            Statement::For(Range::upward(counter, 0, limit), body)
        };

        self.enter_scenario(&[zero()]);
        let term = a.load(&i, &k) * b.load(&k, &j);
        let has_total = self.rng.bool();
        let mut body = vec![match self.rng.u8(..8) {
            // Jamming would change the order of these.
            0 => Self::accumulate(term),
            1 => c.store(i.read() + 1, &j, c.load(&i, j.read() + 1) + term),
            _ if has_total => total.set(total.read() + term),
            _ => c.store(&i, &j, c.load(&i, &j) + term),
        }];
        self.disturb(&mut body, (i.read() + &j).equals(3), [&b, &c]);
        // The inner loop of a triangle is not the same for each outer iteration.
        let inner = if self.chance(0.1) { &i } else { &inner };
        let nest = if has_total {
            let cell = vec![over(&k, inner, body), c.store(&i, &j, total.read())];
            over(&j, &columns, vec![Statement::Let(total, 0.into(), cell)])
        } else if self.rng.bool() {
            over(&j, &columns, vec![over(&k, inner, body)])
        } else {
            over(&k, inner, vec![over(&j, &columns, body)])
        };
        self.drive(harness, Vec::new(), vec![over(&i, &rows, vec![nest])])
    }

    fn disturb(&mut self, body: &mut Vec<Statement>, now: Expression, [from, to]: [&Grid; 2]) {
        let disturbance = match self.rng.u8(..16) {
            0 => vec![when(now, vec![from.store(2, 3, sum().read())])],
            1 if matches!(from.layout, Layout::Rows) => {
                vec![when(now, vec![from.row(2).set(to.row(3).read())])]
            }
            2..=3 => self.interruption(now),
            _ => return,
        };
        self.mix_in(body, disturbance);
    }

    /// Parameters that are grids. The last is the one that is written.
    fn grids<const N: usize>(
        &mut self,
        names: [&str; N],
        width: &Variable,
        harness: &mut Harness,
    ) -> [Grid; N] {
        let kind = self.arrays();
        let layout = match self.rng.u8(..6) {
            0..=1 => Layout::Flat(width.clone()),
            // With a short stride, the rows of one grid overlap.
            2 => Layout::Flat(harness.integer("stride", SIDE, &[0, 1, 2])),
            3 if !self.is_java() => Layout::Open,
            _ => Layout::Rows,
        };
        let grids = names.map(|name| self.grid(name, &layout, &kind, harness));
        let (written, others) = grids.split_last().expect("there are several grids");
        for other in others {
            let same = vec![written.pointer.set(&other.pointer)];
            harness.variations.extend([same.clone(), same.clone(), same]);
        }
        for grid in &grids {
            let [one, other] = [(); 2].map(|()| self.rng.i64(0..4));
            match layout {
                Layout::Flat(_) => harness.faults.push(vec![grid.pointer.set(kind.make(3, 20))]),
                Layout::Rows => {
                    let shared = vec![written.row(one).set(grid.row(other).read())];
                    harness.variations.extend([shared.clone(), shared]);
                    let row = self.pick([kind.make(3, 2), kind.make(3, 5), Expression::Null]);
                    harness.faults.push(vec![grid.row(one).set(row)]);
                }
                Layout::Open => harness.faults.push(vec![grid.pointer.set(Expression::Null)]),
            }
        }
        grids
    }

    fn grid(&mut self, name: &str, layout: &Layout, kind: &Arrays, harness: &mut Harness) -> Grid {
        let (y, seed) = (self.variable("y", &Type::INT), self.rng.i64(1..50));
        let each_row =
            |statement| Statement::For(Range::upward(&y, 0, opaque(SIDE)), vec![statement]);
        let Type::Ref(row) = kind.ty.clone() else { unreachable!("an array is a reference") };
        let (ty, sizes) = match layout {
            Layout::Flat(_) => (kind.ty.clone(), Vec::new()),
            Layout::Rows => (Type::array(kind.ty.clone()), vec![opaque(SIDE)]),
            Layout::Open => (Type::array(*row), vec![opaque(SIDE), opaque(SIDE)]),
        };
        let usual = match layout {
            Layout::Flat(_) => kind.make(seed, SIDE * SIDE),
            _ => Expression::New(ty.clone(), sizes),
        };
        let grid = Grid { pointer: harness.parameter(name, &ty, usual), layout: layout.clone() };
        let numbers = kind.make(y.read() + seed, SIDE);
        match layout {
            Layout::Flat(_) => harness.digest.push(kind.digest(&grid.pointer.lvalue())),
            Layout::Rows => {
                harness.set_up.push(each_row(grid.row(&y).set(numbers)));
                harness.digest.push(each_row(kind.digest(&grid.row(&y))));
            }
            Layout::Open => {
                let x = int("x");
                let each_cell =
                    |it| each_row(Statement::For(Range::upward(&x, 0, opaque(SIDE)), vec![it]));
                harness.set_up.push(each_cell(grid.store(
                    &y,
                    &x,
                    (y.read() + seed) * (x.read() + 3),
                )));
                harness.digest.push(each_cell(read(&grid.cell(&y, &x))));
            }
        }
        grid
    }
}
