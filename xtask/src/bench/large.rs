//! Programs of any size, for measuring the compiler's speed.
//!
//! Each is a row of machines whose stages work on fields, on an array and on a neighbour, through
//! methods that a subtype overrides. Every line is reachable, and the program runs to its end.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use aliasc_driver::Language;
use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    ManyProcedures,
    OneProcedure,
}

/// Writes a program of a little over this many lines into a folder.
pub fn write(language: Language, shape: Shape, lines: usize, folder: &Path) -> io::Result<PathBuf> {
    let (name, text) = program(language, shape, lines);
    fs::write(folder.join(name), text).map(|()| folder.join(name))
}

/// A file name, and the text.
fn program(language: Language, shape: Shape, lines: usize) -> (&'static str, String) {
    let syntax = if language == Language::Java { &JAVA } else { &MODULA3 };
    let (stages, stage_lines) = if shape == Shape::OneProcedure { (1, lines) } else { (6, 24) };
    let (mut rng, mut text) = (Rng::with_seed(1), String::from(syntax.opening));
    let (mut machines, mut written) = (0, 0);
    while written < lines {
        let mut machine = String::from(syntax.machine);
        for stage in 0..stages {
            let body = statements(syntax, stage_lines, &mut rng);
            let next = if stage == 0 { "sum" } else { syntax.earlier_stage };
            machine += &(syntax.stage.replace("$NEXT", next).replace("$BODY", &body))
                .replace("$STAGE", &stage.to_string())
                .replace("$EARLIER", &usize::saturating_sub(stage, 1).to_string());
        }
        machine += &syntax.driver.replace("$STAGE", &(stages - 1).to_string());
        text += &machine.replace("$N", &machines.to_string());
        written += machine.lines().count() + 1;
        machines += 1;
    }
    let mut calls = String::new();
    for machine in 0..machines {
        _ = writeln!(calls, "{}", syntax.drive.replace("$N", &machine.to_string()));
    }
    (syntax.file, text + &syntax.main.replace("$BODY", &calls))
}

fn statements(syntax: &Syntax, lines: usize, rng: &mut Rng) -> String {
    let (mut body, mut written) = (String::new(), 0);
    while written < lines {
        let mut field = || ["level", "flow", "heat", "wear"][rng.usize(..4)];
        let (first, second) = (field(), field());
        let statement = syntax.statements[rng.usize(..syntax.statements.len())];
        body += &(statement.replace("$F", first).replace("$G", second))
            .replace("$K", &rng.usize(1..15).to_string());
        written += statement.lines().count();
    }
    body
}

/// `$N` numbers a machine, `$F` and `$G` are fields, and `$K` is a small constant.
struct Syntax {
    file: &'static str,
    opening: &'static str,
    machine: &'static str,
    stage: &'static str,
    earlier_stage: &'static str,
    statements: &'static [&'static str],
    driver: &'static str,
    drive: &'static str,
    main: &'static str,
}

const JAVA: Syntax = Syntax {
    file: "Large.java",
    opening: "",
    machine: "\
class Spare$N extends Machine$N {
    int gauge() { return flow - wear; }
}
class Machine$N {
    int level, flow, heat, wear;
    int[] bins = new int[16];
    Machine$N peer;
    int gauge() { return level ^ heat; }
    void feed(int amount) { flow = amount & 1023; }
",
    stage: "    int stage$STAGE(int load) {
        int sum = load;
$BODY        return $NEXT;
    }
",
    earlier_stage: "stage$EARLIER(sum)",
    statements: &[
        "        $F += bins[$K] * load;\n",
        "        sum ^= $F + peer.$G;\n",
        "        bins[sum & 15] = $F - $K;\n",
        "        peer.feed(sum + $F);\n        sum += peer.gauge();\n",
        "        if ($F > sum)\n            $G = $F / $K;\n        else\n            sum -= $G;\n",
        "        for (int at = 0; at < $K; at++) {\n            sum += bins[at] - $F;\n            \
         bins[at + 1] = sum;\n        }\n",
    ],
    driver: "    static int drive(int sum) {
        Machine$N first = new Machine$N(), second = new Spare$N();
        first.peer = second;
        second.peer = first;
        for (int round = 0; round < 3; round++) {
            sum += first.stage$STAGE(round) + second.stage$STAGE(sum);
        }
        return sum;
    }
}
",
    drive: "        sum = Machine$N.drive(sum);",
    main: "\
public class Large {
    public static void main(String[] args) {
        int sum = 1;
$BODY        System.out.println(sum);
    }
}
",
};

const MODULA3: Syntax = Syntax {
    file: "Large.m3",
    opening: "\
MODULE Large EXPORTS Main;
IMPORT IO;
PROCEDURE Feed(VAR target: INTEGER; amount: INTEGER) =
  BEGIN target := amount MOD 1024 END Feed;
",
    machine: "\
TYPE
  Machine$N = BRANDED OBJECT
    level, flow, heat, wear: INTEGER := 0;
    bins: REF ARRAY OF INTEGER;
    peer: Machine$N
  METHODS
    gauge(): INTEGER := Gauge$N
  END;
  Spare$N = Machine$N OBJECT OVERRIDES gauge := SpareGauge$N END;
PROCEDURE Gauge$N(self: Machine$N): INTEGER =
  BEGIN RETURN self.level + self.heat END Gauge$N;
PROCEDURE SpareGauge$N(self: Spare$N): INTEGER =
  BEGIN RETURN self.flow - self.wear END SpareGauge$N;
",
    stage: "\
PROCEDURE Stage$Nx$STAGE(self: Machine$N; load: INTEGER): INTEGER =
  VAR sum := load;
  BEGIN
$BODY    RETURN $NEXT
  END Stage$Nx$STAGE;
",
    earlier_stage: "Stage$Nx$EARLIER(self, sum MOD 1000)",
    statements: &[
        "    self.$F := self.bins[$K] + load;\n",
        "    sum := (self.$F + self.peer.$G) MOD 4096;\n",
        "    self.bins[sum MOD 16] := self.$F - $K;\n",
        "    Feed(self.peer.$G, sum + self.$F);\n    sum := self.peer.gauge();\n",
        "    IF self.$F > sum THEN\n      self.$G := self.$F DIV $K\n    ELSE\n      \
         DEC(sum, self.$G)\n    END;\n",
        "    FOR at := 0 TO $K DO\n      INC(sum, self.bins[at] - self.$F);\n      \
         self.bins[at + 1] := at\n    END;\n",
    ],
    driver: "\
PROCEDURE Drive$N(sum: INTEGER): INTEGER =
  VAR
    first := NEW(Machine$N, bins := NEW(REF ARRAY OF INTEGER, 16));
    second := NEW(Spare$N, bins := NEW(REF ARRAY OF INTEGER, 16), peer := first);
  BEGIN
    first.peer := second;
    FOR round := 0 TO 2 DO
      sum := (Stage$Nx$STAGE(first, round) + Stage$Nx$STAGE(second, sum)) MOD 1000
    END;
    RETURN sum
  END Drive$N;
",
    drive: "  total := Drive$N(total);",
    main: "\
VAR total := 1;
BEGIN
$BODY  IO.PutInt(total);
  IO.Put(\"\\n\")
END Large.
",
};

#[cfg(test)]
mod tests {
    use aliasc_driver::machine::{self, End, RunOptions, Streams};
    use aliasc_driver::{Level, Options, Sources, Strictness};

    use super::*;

    #[test]
    fn the_programs_have_their_size_and_run_alike_at_every_level() {
        for language in [Language::Java, Language::Modula3] {
            for shape in [Shape::ManyProcedures, Shape::OneProcedure] {
                let (name, text) = program(language, shape, 600);
                assert!((600..900).contains(&text.lines().count()));
                let sources = Sources::in_memory(&[(name, &text)]).unwrap();
                let unit = sources.translate(Strictness::Strict).unwrap();
                let [plain, optimised] = [Level::O0, Level::O2].map(|level| {
                    let code = unit.clone().optimise(&Options { level, ..Options::default() });
                    let (input, mut output, error) =
                        (&mut io::empty(), Vec::new(), &mut io::sink());
                    let streams = Streams { input, output: &mut output, error };
                    let outcome = machine::run(&code.generate(), &RunOptions::default(), streams);
                    assert_eq!(outcome.end, End::Exit(0));
                    output
                });
                assert_eq!(plain, optimised);
            }
        }
    }
}
