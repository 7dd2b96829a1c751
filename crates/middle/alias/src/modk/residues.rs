//! Sets of residues modulo a power of two, as bit vectors.

use std::fmt;
use std::ops::{Add, BitOr, Mul, Neg};
use std::str::FromStr;

use crate::set::ones;

/// The k of mod-k: a power of two from 8 to 256. Only a power of two divides the modulus at which
/// the machine's own arithmetic wraps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulus(u16);

/// A number that cannot be the modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("k must be a power of two from 8 to 256")]
pub struct InvalidModulus;

impl Modulus {
    /// Accepts a power of two from 8 to 256.
    pub fn new(k: u32) -> Result<Self, InvalidModulus> {
        let is_valid = k.is_power_of_two() && (8..=256).contains(&k);
        if is_valid { Ok(Self(k as u16)) } else { Err(InvalidModulus) }
    }

    /// The number k.
    pub fn get(self) -> u32 {
        self.0.into()
    }

    fn reduce(self, number: i64) -> u32 {
        number as u32 & (self.get() - 1)
    }

    /// The greatest common divisor of k and a number.
    fn common_divisor(self, number: i64) -> u32 {
        1 << (self.reduce(number) | self.get()).trailing_zeros()
    }

    fn words(self) -> usize {
        self.get().div_ceil(64) as usize
    }
}

impl Default for Modulus {
    fn default() -> Self {
        Self(64)
    }
}

impl FromStr for Modulus {
    type Err = InvalidModulus;

    fn from_str(text: &str) -> Result<Self, InvalidModulus> {
        Self::new(text.parse().map_err(|_| InvalidModulus)?)
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// A set of residues. `+`, `*` and `-` act on every choice of members, and `|` is union.
/// Two sets that meet in an operation must have the same modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Residues {
    bits: [u64; 4],
    k: Modulus,
}

impl Residues {
    /// No residue.
    pub fn empty(k: Modulus) -> Self {
        Self { bits: [0; 4], k }
    }

    /// The residue of one number.
    pub fn of(k: Modulus, number: i64) -> Self {
        let mut set = Self::empty(k);
        set.insert(number);
        set
    }

    /// Every residue.
    pub fn all(k: Modulus) -> Self {
        Self::multiples_of(k, 1)
    }

    /// The residues of `factor` times any integer.
    pub fn multiples_of(k: Modulus, factor: i64) -> Self {
        Self::of(k, 0).stepped(factor)
    }

    /// The modulus of the set.
    pub fn modulus(self) -> Modulus {
        self.k
    }

    /// How many residues it has.
    pub fn len(self) -> u32 {
        self.bits.iter().map(|word| word.count_ones()).sum()
    }

    /// Whether it has no residue.
    pub fn is_empty(self) -> bool {
        self.bits == [0; 4]
    }

    /// Whether it has every residue.
    pub fn is_all(self) -> bool {
        self.len() == self.k.get()
    }

    /// Whether it has a number's residue.
    pub fn contains(self, number: i64) -> bool {
        self.intersects(Self::of(self.k, number))
    }

    /// Whether two sets have a residue in common.
    pub fn intersects(self, other: Self) -> bool {
        self.bits.iter().zip(other.bits).any(|(left, right)| left & right != 0)
    }

    /// In increasing order.
    pub fn iter(self) -> impl Iterator<Item = u32> {
        (0..).zip(self.bits).flat_map(|(word, bits)| ones(bits).map(move |bit| word * 64 + bit))
    }

    /// Adds a constant to every member, by rotating the bit vector.
    pub fn plus(self, number: i64) -> Self {
        let (k, by, words) = (self.k.get(), self.k.reduce(number), self.k.words());
        let mut sum = Self::empty(self.k);
        if k <= 64 {
            let spread = u128::from(self.bits[0]) << by;
            sum.bits[0] = (spread | spread >> k) as u64 & (u64::MAX >> (64 - k));
            return sum;
        }
        for word in 0..words {
            let spread = u128::from(self.bits[word]) << (by % 64);
            let low = word + by as usize / 64;
            sum.bits[low % words] |= spread as u64;
            sum.bits[(low + 1) % words] |= (spread >> 64) as u64;
        }
        sum
    }

    /// Adds `step` to every member any number of times: all the values of a loop counter at once.
    pub fn stepped(mut self, step: i64) -> Self {
        let mut distance = self.k.common_divisor(step);
        while distance < self.k.get() {
            self = self | self.plus(distance.into());
            distance *= 2;
        }
        self
    }

    /// The residues of every byte of an access that starts at one of these.
    pub fn widened(self, bytes: u32) -> Self {
        (1..bytes.min(self.k.get())).fold(self, |touched, byte| touched | self.plus(byte.into()))
    }

    /// Applies an operation in which the low bits of the result depend only on the operand's.
    pub fn map(self, operation: impl Fn(i64) -> i64) -> Self {
        let mut image = Self::empty(self.k);
        self.iter().for_each(|member| image.insert(operation(member.into())));
        image
    }

    fn insert(&mut self, number: i64) {
        let residue = self.k.reduce(number);
        self.bits[residue as usize / 64] |= 1 << (residue % 64);
    }

    /// The union of `each(larger set, member of the smaller)`, for an operation that commutes.
    fn combine(self, other: Self, each: impl Fn(Self, i64) -> Self) -> Self {
        let (small, large) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let mut result = Self::empty(self.k);
        for member in small.iter() {
            result = result | each(large, member.into());
            if result.is_all() {
                break;
            }
        }
        result
    }
}

impl BitOr for Residues {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { bits: std::array::from_fn(|word| self.bits[word] | other.bits[word]), ..self }
    }
}

impl Add for Residues {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, Self::plus)
    }
}

impl Mul for Residues {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.combine(other, |set, factor| match set.is_all() {
            true => Self::multiples_of(set.k, factor),
            false => set.map(|member| member * factor),
        })
    }
}

impl Neg for Residues {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(|member| -member)
    }
}

impl fmt::Display for Residues {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.is_all() {
            return out.pad("(all)");
        }
        let members: Vec<String> = self.iter().map(|member| member.to_string()).collect();
        out.pad(&format!("({})", members.join(", ")))
    }
}
