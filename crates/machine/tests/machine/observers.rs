//! The cycle model, the limit study, overlaps and verification.

use std::collections::BTreeSet;
use std::io;

use aliasc_machine::{
    CycleModel, Cycles, End, Observers, Outcome, Probes, Repeat, RunOptions, Runner, Streams,
    assemble,
};

use crate::{outcome, run_with};

/// Runs `body` with a frame at `sp`, and checks that watching it changes no count.
fn observe(body: &str, observers: Observers) -> Outcome {
    let text = format!("main: addi sp, sp, -1024\n{body}\nli a0, 0; call aliasc_exit");
    let watched = run_with(&text, &RunOptions { max_heap: 4096, observers, ..Default::default() });
    assert_eq!((&watched.end, watched.stats), (&End::Exit(0), outcome(&text).stats));
    watched
}

fn cycles(body: &str, model: CycleModel) -> Cycles {
    let outcome = observe(body, Observers { cycles: Some(model), ..Observers::default() });
    let cycles = outcome.cycles.unwrap();
    assert_eq!(
        cycles.total,
        outcome.stats.instructions + cycles.load_use_stalls + cycles.miss_stalls
    );
    cycles
}

#[test]
fn a_use_waits_for_its_load() {
    let stalls = |rest| cycles(&format!("ld t0, (sp); {rest}"), Default::default()).load_use_stalls;
    assert_eq!(stalls("mv t1, t0"), 2);
    assert_eq!(stalls("nop; mv t1, t0"), 1);
    assert_eq!(stalls("nop; nop; mv t1, t0"), 0);
    assert_eq!(stalls("mv t1, t0; mv t2, t0"), 2);
    assert_eq!(stalls("li t0, 1; mv t1, t0"), 0);
    assert_eq!(stalls("li t1, 10; 1: ld t0, (sp); sd t0, (sp); addi t1, t1, -1; bnez t1, 1b"), 20);
}

#[test]
fn lines_that_share_a_set_evict_each_other_unless_there_are_ways_enough() {
    let body = "addi t0, sp, 256; li t1, 5000
                1: ld a0, (sp); sd a1, (t0); addi t1, t1, -1; bnez t1, 1b";
    let misses = |cache_bytes, ways| {
        let cycles = cycles(body, CycleModel { cache_bytes, ways, ..CycleModel::default() });
        (cycles.load_misses, cycles.store_misses, cycles.miss_stalls)
    };
    assert_eq!(misses(256, 1), (5000, 5000, 100_000));
    assert_eq!(misses(256, 2), (1, 1, 20));
    assert_eq!(misses(512, 1), (1, 1, 20));
}

#[test]
fn the_least_recently_used_line_goes() {
    let body = "addi t0, sp, 32; addi t1, sp, 64
                ld a0, (sp); ld a0, (t0); ld a0, (sp); ld a0, (t1); ld a0, (sp); ld a0, (t0)";
    let model = CycleModel { cache_bytes: 64, ways: 2, ..CycleModel::default() };
    assert_eq!(cycles(body, model).load_misses, 4);
    assert!(CycleModel { ways: 4, ..model }.validate().is_err());
}

fn repeats(body: &str) -> Vec<(u32, Option<u32>, bool, u64)> {
    let observers = Observers { redundancy: true, ..Observers::default() };
    let redundancy = observe(body, observers).redundancy.unwrap();
    assert_eq!(redundancy.loads.total(), redundancy.repeats.iter().map(|it| it.count).sum::<u64>());
    let fields = |it: &Repeat| (it.access, it.previous, it.stored_between, it.count);
    redundancy.repeats.iter().map(fields).collect()
}

#[test]
fn a_load_is_redundant_after_one_of_the_same_value_in_the_same_activation() {
    let around = |middle| repeats(&format!("ld a0, (sp) #: a1\n{middle}\nld a0, (sp) #: a2"));
    assert_eq!(around(""), [(2, Some(1), false, 1)]);
    assert_eq!(around("sd zero, (sp)"), [(2, Some(1), true, 1)]);
    assert_eq!(around("sd sp, (sp)"), []);
    assert_eq!(around("jal f; j 1f; f: ret; 1:"), [(2, Some(1), false, 1)]);
    assert_eq!(around("jal f; jal f; j 1f; f: ld a0, (sp); ret; 1:"), []);
}

#[test]
fn a_loop_repeats_its_own_load() {
    let body = "ld a0, (sp) #: a0\nli t0, 9000\n1: ld a0, (sp) #: a1\naddi t0, t0, -1; bnez t0, 1b";
    assert_eq!(repeats(body), [(1, Some(0), false, 1), (1, Some(1), false, 8999)]);
}

/// The heap has one page, so this gives the same addresses again and again.
const REUSE: &str = "li t0, 2000
    1: li a0, 8; call aliasc_alloc
       ld a1, (a0)   #: a1
       sd zero, (a0) #: a2
       addi t0, t0, -1; bnez t0, 1b";

#[test]
fn a_new_object_has_never_been_loaded() {
    assert_eq!(repeats(REUSE), []);
}

fn overlaps(body: &str) -> Vec<(u32, u32)> {
    observe(body, Observers { overlaps: true, ..Observers::default() }).overlaps.unwrap()
}

#[test]
fn accesses_overlap_by_the_byte() {
    let body = "addi t0, sp, 4; addi t1, sp, 7; addi t2, sp, 8
                sw a0, (sp)  #: a1
                lw a0, (t0)  #: a2
                lh a0, (t1)  #: a3
                sb a0, (t2)  #: a4
                lb a0, (sp)  #: a5";
    assert_eq!(overlaps(body), [(1, 5), (2, 3), (3, 4)]);
}

#[test]
fn overlaps_are_those_of_a_comparison_of_every_two_touches() {
    // Scattered ids, widths and offsets, with some of the accesses made twice.
    let touches = Vec::from_iter((0..90u32).map(|n| {
        let (load, width) = [("lb", 1), ("lh", 2), ("lw", 4), ("ld", 8)][n as usize * 7 % 4];
        let offset = n * n * 13 % 61;
        (n * 37 % 70 * 5, load, offset..offset + width)
    }));
    let (mut body, mut expected) = (String::new(), BTreeSet::new());
    for (at, (access, load, bytes)) in touches.iter().enumerate() {
        body += &format!("addi t0, sp, {}; {load} a0, (t0) #: a{access}\n", bytes.start);
        for (other, _, earlier) in &touches[..at] {
            if earlier.start < bytes.end && bytes.start < earlier.end {
                expected.insert((*access.min(other), *access.max(other)));
            }
        }
    }
    assert_eq!(overlaps(&body), Vec::from_iter(expected));
}

#[test]
fn the_accesses_of_one_variable_are_one_set() {
    let loads = String::from_iter((0..500).chain([7]).map(|n| format!("ld a0, (sp) #: a{n}\n")));
    let program = assemble(&format!("main: addi sp, sp, -16\n{loads}call aliasc_exit")).unwrap();
    let mut probes = Probes::default();
    probes.overlap_sets = true;
    let (input, output, error) = (&mut io::empty(), &mut io::sink(), &mut io::sink());
    let options = RunOptions::default();
    let run = Runner::new(&program, &options).probes(probes).run(Streams { input, output, error });
    assert_eq!(run.observations.overlap_sets.sets, [Vec::from_iter(0..500)]);
    assert_eq!(run.observations.overlap_sets.repeated, [7]);
    assert_eq!(run.outcome.overlaps, None);
}

#[test]
fn a_new_object_or_frame_has_never_been_touched() {
    assert_eq!(overlaps(REUSE), [(1, 2)]);
    let body = "sd a0, (sp) #: a1
                addi sp, sp, -16; sd a0, (sp) #: a2
                addi sp, sp, 16
                addi sp, sp, -16; sd a0, (sp) #: a3
                addi sp, sp, 16; ld a0, (sp) #: a4";
    assert_eq!(overlaps(body), [(1, 4)]);
}

#[test]
fn a_verification_is_uncounted_and_blames_the_last_store() {
    let text = |expected: i64| {
        format!(
            "main: addi sp, sp, -16; li t0, 255; li t1, {expected}
             sb zero, (sp) #: a1
             sb t0, (sp)   #: a2
             verify lb, t1, (sp), 3
             ret"
        )
    };
    let passed = outcome(&text(-1));
    assert_eq!(passed.end, End::Exit(0));
    assert_eq!((passed.stats.instructions, passed.stats.total_loads), (6, 0));
    let mismatch = End::Mismatch { access: 3, store: Some(2), expected: 0, found: u64::MAX };
    assert_eq!(outcome(&text(0)).end, mismatch);
}

#[test]
fn a_loop_may_verify_more_loads_than_it_has_instructions() {
    let verifications = "verify ld, zero, (sp), 1;".repeat(100);
    let passed = outcome(&format!(
        "main: addi sp, sp, -16; li t0, 2000
         1: {verifications} addi t0, t0, -1; bnez t0, 1b
         ret"
    ));
    assert_eq!((passed.end, passed.stats.instructions), (End::Exit(0), 2 + 2 * 2000 + 1));
}
