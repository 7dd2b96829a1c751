//! What the user asks of the back end.

use std::fmt;
use std::ops::BitOr;
use std::str::FromStr;

use aliasc_alias::{Analysis, AnalysisSet, Modulus, World};

/// Which of the back end's optimisations run. The default, for `-O0` and `-O1`, is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BackendOptions {
    /// Remove a load of what has just been loaded or stored.
    pub remove_loads: bool,
    /// Remove address arithmetic whose result a register still holds.
    pub remove_addresses: bool,
    /// Move loads up, away from their uses and above the stores that they cannot alias.
    pub schedule: bool,
    /// The modulus of the address descriptors.
    pub mod_k: Modulus,
    /// Leave an [`Inst::Verify`](aliasc_machine::Inst::Verify) where a load of the source program
    /// is removed.
    pub check_alias: bool,
}

impl BackendOptions {
    /// Every pass, as at `-O2`.
    pub fn optimising() -> Self {
        Self { remove_loads: true, remove_addresses: true, schedule: true, ..Self::default() }
    }
}

/// All that [`generate_with`](crate::generate_with) can be told. Start from a [`BackendOptions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BackendSettings {
    /// The passes to run.
    pub options: BackendOptions,
    /// How those passes may tell two accesses apart.
    pub machine_alias: MachineAlias,
    /// What the alias classes of [`MachineAlias::TYPES`] may assume.
    pub world: World,
    /// Fill in [`BackendReport::functions`](crate::BackendReport::functions).
    pub annotate: bool,
    /// Save registers in order to keep a loop's constants in them, wherever that is likely to pay.
    pub hold_constants: bool,
}

impl From<BackendOptions> for BackendSettings {
    /// Uses the tests that read only arithmetic, and so trust none of the module's facts.
    fn from(options: BackendOptions) -> Self {
        let machine_alias = MachineAlias::OFFSETS | MachineAlias::MOD_K;
        Self {
            options,
            machine_alias,
            world: World::default(),
            annotate: false,
            hold_constants: false,
        }
    }
}

/// A set of tests by which the back end tells two accesses apart. Written as `none`, as `all`, or
/// as names with commas between them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct MachineAlias(u8);

impl MachineAlias {
    /// No test. It is still known that no pointer of the program's reaches a spill.
    pub const NONE: Self = Self(0);
    /// The addresses are one base plus different constants.
    pub const OFFSETS: Self = Self(1);
    /// The accesses are in different alias classes.
    pub const TYPES: Self = Self(2);
    /// The address descriptors are disjoint.
    pub const MOD_K: Self = Self(4);
    /// Every test.
    pub const ALL: Self = Self(7);
    /// The sets that have a name of their own.
    pub const CHOICES: [Self; 5] = [Self::NONE, Self::OFFSETS, Self::TYPES, Self::MOD_K, Self::ALL];

    /// The tests that know nothing which these analyses of the middle end do not, so that no
    /// analysis is credited with another's work.
    pub fn following(analyses: AnalysisSet) -> Self {
        let test = |analysis| match analysis {
            Analysis::Classes
            | Analysis::FieldTypeDecl
            | Analysis::SmFieldTypeRefs
            | Analysis::Sites => Self::TYPES,
            Analysis::ModK => Self::MOD_K,
            Analysis::Affine => Self::OFFSETS,
            _ => Self::NONE,
        };
        analyses.iter().map(test).fold(Self::NONE, Self::bitor)
    }

    /// Whether it has every test of `other`.
    pub fn includes(self, other: Self) -> bool {
        self | other == self
    }

    /// Each test on its own.
    pub fn tests(self) -> impl Iterator<Item = Self> {
        let all = [Self::OFFSETS, Self::TYPES, Self::MOD_K];
        all.into_iter().filter(move |&test| self.includes(test))
    }

    fn name(self) -> Option<&'static str> {
        let index = Self::CHOICES.iter().position(|&choice| choice == self)?;
        Some(["none", "offsets", "types", "modk", "all"][index])
    }
}

impl BitOr for MachineAlias {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl fmt::Display for MachineAlias {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name() {
            Some(name) => f.pad(name),
            None => f.pad(&Vec::from_iter(self.tests().filter_map(Self::name)).join(",")),
        }
    }
}

impl FromStr for MachineAlias {
    type Err = UnknownMachineAlias;

    fn from_str(list: &str) -> Result<Self, UnknownMachineAlias> {
        list.split(',').map(str::trim).try_fold(Self::NONE, |set, name| {
            let is_meant = |it: &Self| it.name().is_some_and(|own| own.eq_ignore_ascii_case(name));
            let found = Self::CHOICES.into_iter().find(is_meant);
            Ok(set | found.ok_or_else(|| UnknownMachineAlias(name.into()))?)
        })
    }
}

/// A name that is none of [`MachineAlias::CHOICES`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the back end has no alias test called `{0}`; choose from none, offsets, types, modk, all")]
pub struct UnknownMachineAlias(String);
