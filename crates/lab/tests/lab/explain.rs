//! What `explain` says of loads that are kept, hoisted and removed.

use std::fs;
use std::path::Path;

use aliasc_driver::{Level, Sources, suite};
use aliasc_lab::{Build, Chain, Fate, Load, Study};

use crate::{at_o1, java, study};

fn hottest_on(study: &Study, build: &Build, line: u32) -> Load {
    let loads = study.explain(build, &()).unwrap().loads.into_iter();
    loads
        .filter(|load| load.place.line == line && load.kind != "library")
        .max_by_key(|it| (it.executed, it.implied))
        .unwrap()
}

/// The build that a line of the ladder asks for, such as `--alias modk --mod-k 32`.
fn ladder_build(flags: &str) -> Build {
    let value = |flag| flags.split_whitespace().skip_while(|&word| word != flag).nth(1);
    let mut build = at_o1(value("--alias").unwrap());
    let alias = &mut build.options.alias;
    alias.world = value("--world").map_or(alias.world, |world| world.parse().unwrap());
    alias.mod_k = value("--mod-k").map_or(alias.mod_k, |k| k.parse().unwrap());
    alias.kill = !flags.contains("--no-kill");
    build
}

/// In every program of the ladder, one line adds the load to `sum`, and the next line blocks it.
#[test]
fn every_kept_load_of_the_ladder_names_its_blocker() {
    let ladder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testsuite/ladder");
    let mut cases = 0;
    for program in suite::discover(&ladder).unwrap() {
        let text = fs::read_to_string(&program.path).unwrap();
        let flags =
            |verdict| text.lines().filter_map(move |line| Some(line.split_once(verdict)?.1));
        let Some(index) = text.lines().position(|line| line.contains("= sum + ")) else { continue };
        let (study, line) = (study(&program.sources().unwrap()), index as u32 + 1);
        for kept in flags("kept: ") {
            let load = hottest_on(&study, &ladder_build(kept), line);
            let case = format!("{} {kept}: {load:#?}", program.name);
            assert_eq!(
                (load.fate, load.blocker.map(|it| it.line)),
                (Fate::Kept, Some(line + 1)),
                "{case}"
            );
            assert_eq!(load.touched_same_address, Some(flags("removed: ").count() == 0), "{case}");
            if kept.split_whitespace().count() == 2 {
                let plain = flags("removed: --alias ").filter(|name| !name.contains(' '));
                plain.for_each(|name| assert!(load.cleared_by.contains(&name.into()), "{case}"));
            }
            cases += 1;
        }
    }
    assert!(cases >= 33, "only {cases} cases were found");
}

#[test]
fn a_removed_load_names_its_supplier_and_the_analysis() {
    let study = java(
        "System.out.println(f(new A(), new A()));",
        "int x, y; static int f(A p, A q) {
            p.x = 5;
            q.y = 6;
            return p.x;
        }",
    );
    let load = hottest_on(&study, &at_o1("fieldtypedecl"), 4);
    assert_eq!((load.fate, load.implied, load.executed), (Fate::Removed, 1, 0));
    assert_eq!(
        load.reason,
        "On every path, an earlier access has its value. The nearest is the store to `p.x` on \
         line 2. `fieldtypedecl` ruled out the stores in between."
    );
}

#[test]
fn a_blocking_call_names_the_store_that_really_wrote_the_location() {
    let study = java(
        "A a = new A(); System.out.println(f(a, a));",
        "int x, y; static int f(A p, A q) {
            int before = p.x;
            q.set();
            return before + p.x;
        }
        void set() { y = 1; deeper(); }
        void deeper() { x = 2; }",
    );
    let load = hottest_on(&study, &at_o1("typedecl"), 4);
    let lines = [load.supplier, load.blocker, load.store].map(|place| place.unwrap().line);
    assert_eq!((lines, load.touched_same_address), ([2, 3, 7], Some(true)));
    assert!(load.cleared_by.is_empty());
}

#[test]
fn a_false_blocker_does_not_hide_a_true_one() {
    let study = java(
        "A a = new A(); System.out.println(f(a, a));",
        "int x, y; static int f(A p, A q) {
            int before = p.x;
            q.x = 1;
            q.y = 2;
            return before + p.x;
        }",
    );
    let load = hottest_on(&study, &at_o1("typedecl"), 5);
    let truth = "Even `observed` keeps it, because the store to `q.x` on line 3 does write";
    assert_eq!((load.blocker.unwrap().line, load.touched_same_address), (4, Some(false)));
    assert!(load.notes.iter().any(|note| note.starts_with(truth)), "{:?}", load.notes);
}

#[test]
fn a_hoisted_load_runs_once() {
    let text = "MODULE Main; IMPORT IO;
        PROCEDURE Sum (p: REF INTEGER; n: INTEGER): INTEGER = VAR sum := 0; BEGIN
          FOR i := 1 TO n DO INC(sum, p^) END;
          RETURN sum END Sum;
        BEGIN IO.PutInt(Sum(NEW(REF INTEGER), 50)) END Main.";
    let study = study(&Sources::in_memory(&[("Main.m3", text)]).unwrap());
    let load = hottest_on(&study, &at_o1("none"), 3);
    assert_eq!(
        (load.fate, &*load.name, load.implied, load.executed),
        (Fate::Hoisted, "`p^`", 50, 1)
    );
    let unoptimised = hottest_on(&study, &Build::default().unoptimised(), 3);
    assert_eq!(
        (unoptimised.fate, unoptimised.executed, unoptimised.redundant),
        (Fate::Kept, 50, 49)
    );
}

#[test]
fn a_load_with_no_known_supplier_says_what_lies_behind_it() {
    let study = java(
        "A a = new A(); a.next = a; System.out.println(f(a, a));",
        "int x; A next; static int f(A p, A q) {
            int sum = p.next.x;
            q.next = q;
            sum += p.next.x;
            return sum + q.x;
        }",
    );
    let loads = study.explain(&at_o1("all"), &()).unwrap().loads;
    let first_note = |line, name| {
        &loads.iter().find(|it| it.place.line == line && it.name == name).unwrap().notes[0]
    };
    assert_eq!(
        first_note(4, "`p.next.x`"),
        "Its address depends on `p.next`, which is itself blocked by `q.next` on line 3."
    );
    assert_eq!(
        first_note(5, "`q.x`"),
        "In this run it read what the load of `p.next.x` on line 4 had just read, once."
    );
}

fn at_o2() -> Build {
    Build::default().at(Level::O2, Chain::default())
}

/// `f` gets two cells that may or may not be the same one.
const TWO_CELLS: &str = "A[] all = { new A(), new A() }; \
    for (int i = 0; i < 100; i++) System.out.println(f(all[i % 2], all[i / 50], i));";

#[test]
fn a_store_that_supplies_and_blocks_is_said_to_run_again() {
    let study = java(
        TWO_CELLS,
        "int x; static int f(A p, A q, int n) {
            p.set(n); q.set(-n);
            return p.x;
        }
        void set(int n) { x = n; }",
    );
    let load = hottest_on(&study, &at_o2(), 3);
    assert_eq!(
        load.reason,
        "It cannot take its value from the store to `x` on line 5: that store runs again in \
         between, with an address that may or may not be the same."
    );
}

#[test]
fn an_inlined_copy_of_a_load_is_not_called_an_iteration() {
    let study = java(
        TWO_CELLS,
        "int x; static int f(A p, A q, int n) {
            q.x = n; int before = p.get(); q.x = -n; return before + p.get();
        }
        int get() { return x; }",
    );
    assert_eq!(
        hottest_on(&study, &at_o2(), 4).reason,
        "It cannot take its value from its own previous execution: the store to `q.x` on line 2 \
         may write it in between."
    );
}

#[test]
fn a_call_is_not_accused_of_what_another_call_wrote() {
    let study = java(
        "A a = new A(); a.set(); System.out.println(f(a, new A()));",
        "int x; static int f(A p, A q) {
            int before = p.x;
            q.set();
            return before + p.x;
        }
        void set() { x = 1; }",
    );
    let notes = hottest_on(&study, &at_o1("all"), 4).notes;
    assert!(notes[1].ends_with("though perhaps by way of another call."), "{notes:?}");
}

#[test]
fn a_load_moved_from_a_line_that_never_runs_is_charged_to_the_load_that_uses_it() {
    let study = java(
        "A[] all = { new A(), new A() }; all[0].x = 1; all[1].y = args.length; \
         System.out.println(f(all[args.length], 100, args.length - 1));",
        "int x, y; static int f(A p, int n, int never) {
            int s = 0;
            for (int i = 0; i < n; i++) {
                if (i == never) s += p.x;
                if (i % 2 == 0) s += p.x;
                if (i == never) s += p.y;
            }
            return s;
        }",
    );
    let [lender, user, unused] = [4, 5, 6].map(|line| hottest_on(&study, &at_o2(), line));
    assert_eq!(
        [&lender, &user, &unused].map(|it| (it.implied, it.executed)),
        [(0, 0), (50, 1), (0, 0)]
    );
    assert!(user.reason.contains("a copy of the load of `p.x` on line 4"), "{user:?}");
    assert!(unused.notes[0].ends_with("ran once, which is charged to no line."), "{unused:?}");
    assert_eq!(study.check_explanation(&at_o2()).unwrap().failures, [""; 0]);
}

#[test]
fn a_load_that_the_back_end_removes_is_credited_to_it() {
    let study = java(
        "int[] v = new int[8 + args.length]; v[1] = 5; System.out.println(f(v, 0, args.length));",
        "static int f(int[] v, int i, int j) {
            int before = v[4 * i + 1];
            v[4 * j + 3] = before;
            return before + v[4 * i + 1];
        }",
    );
    let mut build = at_o2();
    let passes = ["inline", "signatures", "arguments", "loads", "pre"];
    build.options.disabled = passes.iter().map(|name| name.parse().unwrap()).collect();
    let loads = study.explain(&build, &()).unwrap().loads;
    let load = loads.iter().find(|it| it.place.line == 4 && it.kind == "element").unwrap();
    assert_eq!(
        load.reason,
        "On every path, the back end found that an earlier access has its value. The nearest is the \
         load of `v[4 * i + 1]` on line 2. The back end ruled out the stores in between by `modk`."
    );
    assert_eq!(study.check_explanation(&build).unwrap().failures, [""; 0]);
}

#[test]
fn a_load_hoisted_from_a_short_loop_is_kept_and_says_why() {
    let study = java(
        "A a = new A(); System.out.println(f(a, 2) + f(a, 1));",
        "int x; static int f(A p, int n) {
            int s = 0; for (int i = 0; i < n; i++) s += p.x;
            return s;
        }",
    );
    let load = hottest_on(&study, &at_o1("all"), 2);
    assert_eq!((load.fate, load.implied, load.executed), (Fate::Kept, 3, 2));
    assert!(load.reason.starts_with("It is the same in every iteration"), "{load:?}");
    assert_eq!(load.notes[0], "In this run that saves under half of its executions.");
}
