//! Chooses the builds under which a random program is tried.

use aliasc_driver::alias::{AliasOptions, Modulus, World};
use aliasc_driver::opt::Pass;
use aliasc_driver::{Level, MachineAlias};
use fastrand::Rng;

use crate::builds::{Build, Knowledge};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Plan {
    /// `all` and `observed` at -O2, and five others that the seed picks
    #[default]
    Sample,
    /// `all` and each of its parts at -O1, which tests the whole ordering of their loads
    Ordering,
    /// `all` at -O2, and one -O2 build whose analyses and --machine-alias the seed picks
    Machine,
    /// `all` at -O1, which is the cheapest test of a front end
    Quick,
    /// `all` at -O2, first with the checker and then without
    Checked,
    /// `steensgaard`, `burke`, `flow` and `objects`, each with the checker at a level that the seed picks
    PointsTo,
    /// Every analysis at both levels, with and without the checker
    Every,
}

impl Plan {
    /// The builds for one seed, those likeliest to fail first.
    pub fn builds(self, seed: u64) -> Vec<Build> {
        let mut rng = Rng::with_seed(seed);
        let every = Vec::from_iter(Knowledge::every());
        // The open world needs a translation and a run at -O0 of its own, so a seed chooses it once.
        let world = if rng.u8(..5) == 0 { World::Open } else { World::Closed };
        // Their loads are compared with one another, so these share their assumptions.
        let shared = assumptions(world, &mut rng);
        let mut at_o1 = Vec::from_iter(every.iter().map(|&knowledge| {
            let mut build = Build::new(Level::O1, knowledge);
            build.options.alias = shared.clone();
            build
        }));
        let mut builds =
            [Knowledge::all(), Knowledge::Observed].map(|it| Build::new(Level::O2, it)).to_vec();
        match self {
            Self::Ordering => {
                at_o1.retain(|build| Knowledge::Observed.includes(build.knowledge));
                return at_o1;
            }
            Self::Machine => {
                let (knowledge, check_alias) = (every[rng.usize(..every.len())], rng.bool());
                builds[1] = varied(Level::O2, knowledge, check_alias, world, &mut rng);
                return builds;
            }
            Self::Quick => return vec![Build::new(Level::O1, Knowledge::all())],
            Self::Checked => {
                builds[1] = builds[0].clone();
                builds[0].options.check_alias = true;
                return builds;
            }
            Self::PointsTo => {
                let checked = |name: &str| {
                    let analysis = Knowledge::Analyses(name.parse().expect("a built-in analysis"));
                    let level = if rng.bool() { Level::O1 } else { Level::O2 };
                    varied(level, analysis, true, world, &mut rng)
                };
                return ["steensgaard", "burke", "flow", "objects"].map(checked).into();
            }
            Self::Sample => {
                builds.push(at_o1.remove(0));
                rng.shuffle(&mut at_o1);
                builds.extend(at_o1.into_iter().take(2));
                let checked_level = if rng.bool() { Level::O1 } else { Level::O2 };
                for (level, check_alias) in [(Level::O2, false), (checked_level, true)] {
                    let knowledge = every[rng.usize(..every.len())];
                    builds.push(varied(level, knowledge, check_alias, world, &mut rng));
                }
            }
            Self::Every => {
                builds.extend(at_o1);
                for (level, check_alias) in
                    [(Level::O2, false), (Level::O1, true), (Level::O2, true)]
                {
                    builds.extend(
                        every.iter().map(|&it| varied(level, it, check_alias, world, &mut rng)),
                    );
                }
            }
        }
        // The verifier takes as long as the optimiser.
        let verified = rng.usize(..builds.len());
        builds[verified].options.verify = true;
        builds
    }
}

/// The plain build whose explanation is tested.
pub fn explained(seed: u64) -> Build {
    let mut rng = Rng::with_seed(!seed);
    let level = if rng.bool() { Level::O1 } else { Level::O2 };
    let any = rng.choice(Vec::from_iter(Knowledge::every())).filter(|_| rng.bool());
    Build::new(level, any.unwrap_or_else(Knowledge::all))
}

fn varied(
    level: Level,
    knowledge: Knowledge,
    check_alias: bool,
    world: World,
    rng: &mut Rng,
) -> Build {
    let mut build = Build::new(level, knowledge);
    build.options.alias = assumptions(world, rng);
    build.options.check_alias = check_alias;
    if level == Level::O2 {
        build.machine_alias = rng.choice(MachineAlias::CHOICES);
        // The back end sees only the redundant loads that the middle end leaves.
        if rng.u8(..3) == 0 {
            build.options.disabled = [Pass::Loads, Pass::Pre].into_iter().collect();
        }
    }
    build
}

fn assumptions(world: World, rng: &mut Rng) -> AliasOptions {
    AliasOptions {
        world,
        mod_k: Modulus::new(8 << rng.u8(..6)).expect("a power of two from 8 to 256"),
        kill: rng.u8(..4) != 0,
        ..AliasOptions::default()
    }
}
