//! `run --check-alias` compares builds with -O0, and `run --gc-stress` shows a use after free.

use crate::{ALIASC, ALIASED, Folder, finish, java};

#[test]
fn a_plain_build_that_differs_from_o0_is_status_4() {
    // No load is removed, so the checked build runs to its end. It is the first store that goes.
    let text = "class A {
        int v;
        static int f(A p, A q) { p.v = 7; int seen = q.v; p.v = 8; return seen + p.v; }
        public static void main(String[] args) { A a = new A(); System.out.println(f(a, a)); }
    }";
    let folder = Folder::with("A.java", text);
    let run = "run --check-alias --disable inline,arguments,loads,pre,constants A.java";
    assert_eq!(folder.aliasc(run).succeeds(), "15\n");
    folder.aliasc(&format!("{run} --alias unsound")).fails(
        4,
        r#"the -O2 build without the checks behaves differently from -O0: its output has "8\n" on line 1, in place of "15\n""#,
    );
}

#[test]
fn every_build_gets_the_same_input_and_only_one_is_heard() {
    let echo = "for (int c; (c = System.in.read()) >= 0; ) System.out.print((char) c);
                System.err.print(\"done\"); System.exit(7);";
    let folder = Folder::with("A.java", java(echo)).and("input", "one\ntwo\n");
    let input = std::fs::File::open(folder.0.path().join("input")).unwrap();
    let done = finish(folder.command(ALIASC).args(["run", "--check-alias", "A.java"]).stdin(input));
    assert_eq!((done.status, &*done.stdout, &*done.stderr), (Some(7), "one\ntwo\n", "done"));
}

#[test]
fn a_limit_that_each_build_meets_at_its_own_point_is_no_difference() {
    let recursion = |body: &str| {
        format!(
            "class A {{
                static int depth;
                static int down(int a, int b) {{ depth++; return down(b, a) * (a + 1) + down(a, b); }}
                public static void main(String[] args) {{ {body} }}
            }}"
        )
    };
    let caught = "try { down(1, 2); } catch (StackOverflowError e) { System.out.println(depth); }";
    let folder =
        Folder::with("Endless.java", java("for (int i = 0; ; i++) System.out.println(i);"))
            .and("Uncaught.java", recursion("down(1, 2);"))
            .and("Caught.java", recursion(caught));
    for (args, status) in
        [("--max-steps 20000 Endless.java", 3), ("Uncaught.java", 1), ("Caught.java", 0)]
    {
        let done = folder.aliasc(&format!("run --check-alias {args}"));
        done.fails(status, "warning: the run could not be compared with -O0 to its end");
    }
}

#[test]
fn gc_stress_overwrites_a_freed_object_and_changes_no_count() {
    let stale = "main: li a0, 8; call aliasc_alloc
                 li a0, 8; call aliasc_alloc; addi s1, a0, -800
                 li a0, 8; call aliasc_alloc; addi a0, s1, 800; lbu a0, (a0); call aliasc_exit";
    let folder = Folder::with("stale.s", stale).and("A.java", ALIASED);
    folder.aliasc("run stale.s").succeeds();
    assert_eq!(folder.aliasc("run --gc-stress stale.s").status, Some(0xdb));
    folder.aliasc("run -O0 --stats normal.json A.java").succeeds();
    assert_eq!(
        folder.aliasc("run -O0 --gc-stress --stats stress.json A.java").succeeds(),
        "4950\n"
    );
    assert_eq!(folder.read("normal.json"), folder.read("stress.json"));
}
