//! The random steps of a guarded scenario: reads and writes of one location under its several names.

use fastrand::Rng;

use super::subject::{Access, Subject};
use super::{Form, read, when, zero};
use crate::fuzz::generate::{Generator, sum};
use crate::fuzz::program::{Expression, Lvalue, Operator, Statement};

pub(super) struct Script<'a> {
    subject: &'a Subject,
    steps: Vec<Step>,
}

#[derive(Clone)]
enum Step {
    Read(Name),
    Write(Name),
    /// Leaves the loop unless the guard holds, and then reads: in every iteration, but not first.
    ReadOrExit,
    Loop(Form, Vec<Step>),
    Sometimes(Vec<Step>),
    Advance,
    Print,
    Ordinary,
}

/// By which of a [`Subject`]'s names the location is reached.
#[derive(Clone, Copy)]
enum Name {
    Guarded,
    Unguarded,
    Alias,
    GuardedAlias,
}

impl<'a> Script<'a> {
    /// A function that only reads has loads which its callers could make.
    pub fn draw(subject: &'a Subject, is_recursive: bool, rng: &mut Rng) -> Self {
        let mut author = Author { may_write: !is_recursive || rng.u8(..3) == 0, rng };
        let steps = (0..author.rng.usize(1..=2)).flat_map(|_| author.passage(subject)).collect();
        Self { subject, steps }
    }
}

struct Author<'r> {
    rng: &'r mut Rng,
    may_write: bool,
}

impl Author<'_> {
    /// A few steps that invite an optimisation, with other steps among them and around them.
    fn passage(&mut self, subject: &Subject) -> Vec<Step> {
        use Name::*;
        use Step::*;
        let core = match self.rng.u8(..10) {
            // A guarded read could be made once, before its loop and its guard.
            0..=7 if subject.may_be_absent => vec![Read(Unguarded), self.read_in_loop()],
            // A guarded read could supply an unguarded one.
            _ if !self.may_write => vec![self.guarded_read(), Read(Unguarded)],
            // It is also redundant itself, but only if the guard holds.
            0..=3 => {
                let read = self.guarded_read();
                vec![read.clone(), Write(Alias), read, Read(Unguarded)]
            }
            // It is invariant in a loop, but only if the guard holds.
            4..=5 => {
                let mut body = vec![Write(Alias), self.guarded_read(), Read(Unguarded)];
                let disturbance = [Advance, Write(GuardedAlias), Ordinary, Read(Guarded)];
                body.insert(self.rng.usize(..2), disturbance[self.rng.usize(..4)].clone());
                vec![Loop(Form::draw(self.rng), self.vary(body, 1))]
            }
            // Two stores could become one.
            6..=7 => {
                let mut body = vec![Write(Guarded), Write(Unguarded), Read(Alias)];
                if self.rng.bool() {
                    self.rng.shuffle(&mut body);
                }
                vec![Read(Unguarded), Loop(Form::draw(self.rng), self.vary(body, 1))]
            }
            _ => (0..self.rng.usize(2..=4)).map(|_| self.step(0)).collect(),
        };
        self.vary(core, 0)
    }

    fn guarded_read(&mut self) -> Step {
        if self.rng.u8(..4) == 0 { Step::Read(Name::Guarded) } else { self.read_in_loop() }
    }

    fn read_in_loop(&mut self) -> Step {
        let read = Step::Read(Name::Guarded);
        let step = match self.rng.u8(..6) {
            // With no test before it, whatever leaves this loop runs on every path.
            0..=1 => return Step::Loop(Form::DoWhile, vec![Step::ReadOrExit]),
            2 => Step::ReadOrExit,
            3..=4 => read,
            _ => Step::Sometimes(vec![read]),
        };
        Step::Loop(Form::draw(self.rng), vec![step])
    }

    fn vary(&mut self, mut steps: Vec<Step>, depth: u32) -> Vec<Step> {
        for _ in 0..[0, 0, 1, 2][self.rng.usize(..4)] {
            let step = self.step(depth);
            steps.insert(self.rng.usize(..=steps.len()), step);
        }
        steps
    }

    /// Any step, inside `depth` others.
    fn step(&mut self, depth: u32) -> Step {
        use Name::*;
        let names = [Guarded, Guarded, Unguarded, Unguarded, Alias, Alias, GuardedAlias];
        let name = names[self.rng.usize(..names.len())];
        match self.rng.u8(..16) {
            0..=2 if depth < 2 => Step::Loop(Form::draw(self.rng), self.inner_steps(depth)),
            3 if depth < 2 => Step::Sometimes(self.inner_steps(depth)),
            4..=7 if self.may_write => Step::Write(name),
            8 => Step::ReadOrExit,
            9 => Step::Advance,
            10 => Step::Print,
            11..=12 => Step::Ordinary,
            _ => Step::Read(name),
        }
    }

    fn inner_steps(&mut self, depth: u32) -> Vec<Step> {
        (0..self.rng.usize(1..=3)).map(|_| self.step(depth + 1)).collect()
    }
}

impl Generator {
    pub(super) fn perform(&mut self, script: &Script) -> Vec<Statement> {
        self.steps(script.subject, &script.steps)
    }

    /// A store, a read of it under another name, and a second store that a check keeps from running.
    pub(super) fn overwrite_after_fault(&mut self, script: &Script) -> Vec<Statement> {
        let subject = script.subject;
        let lvalue = self.lvalue_called(Name::Unguarded, subject);
        let mut statements =
            vec![self.write(&lvalue), read(&subject.alias), Statement::Print(sum().read())];
        if self.chance(0.3) {
            statements.push(Self::accumulate(sum().read().with(Operator::Divide, zero().read())));
        }
        statements.extend(self.narrow(subject, true));
        statements
    }

    fn steps(&mut self, subject: &Subject, steps: &[Step]) -> Vec<Statement> {
        steps.iter().flat_map(|step| self.step_statements(subject, step)).collect()
    }

    fn step_statements(&mut self, subject: &Subject, step: &Step) -> Vec<Statement> {
        vec![match step {
            Step::ReadOrExit if self.scope.innermost_loop.is_some() => {
                let exit =
                    when(Expression::Not(subject.guard.clone().into()), vec![Statement::Break]);
                return [vec![exit], self.narrow(subject, false)].concat();
            }
            Step::Read(Name::Guarded) | Step::ReadOrExit => self.behind_guard(subject, false),
            Step::Write(Name::Guarded) => self.behind_guard(subject, true),
            &Step::Read(name) => read(&self.lvalue_called(name, subject)),
            &Step::Write(name) => {
                let lvalue = self.lvalue_called(name, subject);
                self.write(&lvalue)
            }
            Step::Loop(form, steps) => {
                let trips = self.rng.u32(3..=5);
                self.repeat_as(*form, trips, |generator| generator.steps(subject, steps))
            }
            Step::Sometimes(steps) => when(self.sometimes(), self.steps(subject, steps)),
            Step::Advance if !subject.advance.is_empty() => {
                when(self.sometimes(), subject.advance.clone())
            }
            Step::Print => Statement::Print(sum().read()),
            Step::Ordinary | Step::Advance => {
                let size = self.rng.usize(1..=2);
                return self.scoped(|generator| generator.statements(size));
            }
        }]
    }

    /// A name that needs no guard. The alias stands in for one that the subject lacks.
    fn lvalue_called(&mut self, name: Name, subject: &Subject) -> Lvalue {
        let lvalue = match name {
            Name::Unguarded => self.rng.choice(&subject.unguarded),
            Name::GuardedAlias => subject.guarded_alias.as_ref(),
            Name::Alias | Name::Guarded => None,
        };
        lvalue.unwrap_or(&subject.alias).clone()
    }

    fn behind_guard(&mut self, subject: &Subject, is_write: bool) -> Statement {
        let mut test = subject.guard.clone();
        if self.chance(0.25) {
            test = self.sometimes().with(Operator::AndAlso, test);
        }
        when(test, self.narrow(subject, is_write))
    }

    /// An access that is valid only if the guard holds.
    fn narrow(&mut self, subject: &Subject, is_write: bool) -> Vec<Statement> {
        let access = subject.guarded[self.rng.usize(..subject.guarded.len())].clone();
        let mut touch =
            |lvalue: &Lvalue| vec![if is_write { self.write(lvalue) } else { read(lvalue) }];
        match access {
            Access::Direct(lvalue) => touch(&lvalue),
            Access::Named(name, named, lvalue) => {
                vec![Statement::With(name, named, touch(&lvalue))]
            }
            Access::Narrowed(name, object, lvalue) => {
                vec![Statement::TypeCase(object, name, touch(&lvalue))]
            }
            Access::Calls { getter, mut setter } => {
                setter.arguments.push(sum().read());
                vec![Self::accumulate(Expression::Call(if is_write { setter } else { getter }))]
            }
        }
    }
}
