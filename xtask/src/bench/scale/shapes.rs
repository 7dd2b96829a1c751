//! Programs of the shapes that generated code has, in which thousands of accesses are alike.

use aliasc_driver::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Shape {
    /// Initialisers, each of which reads what the one before it set
    Statics,
    /// An array that is filled with constants
    Table,
    /// An interpreter's switch
    Switch,
    /// Procedures, each of which calls the next
    Chain,
}

impl Shape {
    /// A file name, and a program with this many initialisers, numbers, cases or procedures.
    pub fn program(self, language: Language, size: usize) -> (&'static str, String) {
        match language {
            Language::Java => ("Main.java", self.java(size)),
            _ => {
                let (declarations, body) = self.modula3(size);
                let text = format!(
                    "MODULE Main;\nIMPORT IO;\nTYPE Ints = REF ARRAY OF INTEGER;\nVAR sum := 0;\n\
                     {declarations}\nBEGIN\n{body}\nIO.PutInt(sum); IO.Put(\"\\n\")\nEND Main.\n"
                );
                ("Main.m3", text)
            }
        }
    }

    fn java(self, size: usize) -> String {
        let lines = |line: &dyn Fn(usize) -> String| lines(size, line);
        let (classes, members, body) = match self {
            Self::Statics => (
                lines(&|n| {
                    let before = n.checked_sub(1).map_or("0".into(), |n| format!("Part{n}.value"));
                    format!(
                        "class Part{n} {{ static int value; static int[] cells = new int[4]; \
                         static {{ value = {before} + {n}; cells[1] = value; }} \
                         static int get() {{ return value + cells[1]; }} }}"
                    )
                }),
                String::new(),
                lines(&|n| format!("sum += Part{n}.get();")),
            ),
            Self::Table => (
                String::new(),
                format!("static int[] table = {{\n{}}};", lines(&|n| format!("{},", entry(n)))),
                "for (int i = 0; i < table.length; i++) sum += table[i];".into(),
            ),
            Self::Switch => (
                String::new(),
                format!(
                    "int total; int[] registers = new int[16];\n\
                     void step(int code) {{ switch (code) {{\n{}}} }}",
                    lines(&|n| {
                        let [from, to] = registers(n);
                        format!(
                            "case {n}: total += registers[{from}] + {n}; \
                             registers[{to}] = total; break;"
                        )
                    })
                ),
                format!(
                    "Main m = new Main(); for (int i = 0; i < {size}; i++) m.step(i); sum = m.total;"
                ),
            ),
            Self::Chain => (
                "class Link { int value; Link next; }".into(),
                lines(&|n| {
                    let rest = format!("visit{}(link.next) + link.value", n + 1);
                    format!(
                        "static int visit{n}(Link link) {{ link.value += {n}; return {rest}; }}"
                    )
                }) + &format!("static int visit{size}(Link link) {{ return link.value; }}"),
                "Link a = new Link(); a.next = new Link(); a.next.next = a; sum = visit0(a);"
                    .into(),
            ),
        };
        format!(
            "{classes}\nclass Main {{\n{members}\npublic static void main(String[] args) {{\n\
             int sum = 0;\n{body}\nSystem.out.println(sum);\n}} }}\n"
        )
    }

    /// The declarations and the module's body.
    fn modula3(self, size: usize) -> (String, String) {
        let lines = |line: &dyn Fn(usize) -> String| lines(size, line);
        match self {
            Self::Statics => (
                lines(&|n| {
                    let before = n.checked_sub(1).map_or("0".into(), |n| format!("value{n}"));
                    format!(
                        "VAR value{n}: INTEGER; cells{n}: Ints; \
                         PROCEDURE Init{n}() = BEGIN cells{n} := NEW(Ints, 4); \
                         value{n} := {before} + {n}; cells{n}[1] := value{n} END Init{n}; \
                         PROCEDURE Get{n}(): INTEGER = \
                         BEGIN RETURN value{n} + cells{n}[1] END Get{n};"
                    )
                }),
                lines(&|n| format!("Init{n}();")) + &lines(&|n| format!("INC(sum, Get{n}());")),
            ),
            // An array constructor would be constant data, with no access for each number.
            Self::Table => (
                format!("VAR table := NEW(Ints, {size});"),
                lines(&|n| format!("table[{n}] := {};", entry(n)))
                    + "FOR i := 0 TO LAST(table^) DO INC(sum, table[i]) END;",
            ),
            Self::Switch => (
                format!(
                    "TYPE Machine = OBJECT total := 0; registers: Ints END;\n\
                     VAR machine := NEW(Machine, registers := NEW(Ints, 16));\n\
                     PROCEDURE Step(m: Machine; code: INTEGER) = BEGIN CASE code OF\n{}END END Step;",
                    lines(&|n| {
                        let [from, to] = registers(n);
                        format!(
                            "| {n} => INC(m.total, m.registers[{from}] + {n}); \
                             m.registers[{to}] := m.total"
                        )
                    })
                ),
                format!("FOR i := 0 TO {size} - 1 DO Step(machine, i) END; sum := machine.total;"),
            ),
            Self::Chain => (
                format!(
                    "TYPE Link = REF RECORD value := 0; next: Link END;\nVAR a := NEW(Link);\n{}\
                     PROCEDURE Visit{size}(link: Link): INTEGER = \
                     BEGIN RETURN link.value END Visit{size};",
                    lines(&|n| format!(
                        "PROCEDURE Visit{n}(link: Link): INTEGER = BEGIN INC(link.value, {n}); \
                         RETURN Visit{}(link.next) + link.value END Visit{n};",
                        n + 1
                    ))
                ),
                "a.next := NEW(Link); a.next.next := a; sum := Visit0(a);".into(),
            ),
        }
    }
}

fn lines(count: usize, line: &dyn Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

fn entry(index: usize) -> usize {
    index * index % 9973
}

/// The registers that a case reads and writes.
fn registers(case: usize) -> [usize; 2] {
    [case % 16, case * 5 % 16]
}

#[cfg(test)]
mod tests {
    use std::io;

    use aliasc_driver::machine::{self, RunOptions, Streams};
    use aliasc_driver::{Options, Sources, Strictness};

    use super::*;

    #[test]
    fn twins_print_the_same_sum() {
        use Shape::{Chain, Statics, Switch, Table};
        for (shape, sum) in [(Statics, 20), (Table, 14), (Switch, 6), (Chain, 14)] {
            for language in [Language::Java, Language::Modula3] {
                let (name, text) = shape.program(language, 4);
                let sources = Sources::in_memory(&[(name, &text)]).unwrap();
                let unit = sources.translate(Strictness::Strict).unwrap();
                let code = unit.optimise(&Options::default()).generate();
                let (input, mut output, error) = (&mut io::empty(), Vec::new(), &mut io::sink());
                let streams = Streams { input, output: &mut output, error };
                machine::run(&code, &RunOptions::default(), streams);
                assert_eq!(String::from_utf8(output).unwrap(), format!("{sum}\n"), "{text}");
            }
        }
    }
}
