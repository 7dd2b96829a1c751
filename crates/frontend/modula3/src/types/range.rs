//! Ranges of ordinals: the values of a type, a `CASE` label, or what is known of an expression.

/// Both ends are included, and it is empty if `first` is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    pub first: i64,
    pub last: i64,
}

impl Range {
    pub const ALL: Self = Self { first: i64::MIN, last: i64::MAX };
    pub const CARDINAL: Self = Self { first: 0, last: i64::MAX };

    pub fn below(length: i64) -> Self {
        Self { first: 0, last: length - 1 }
    }

    pub fn only(value: i64) -> Self {
        Self { first: value, last: value }
    }

    pub fn is_empty(self) -> bool {
        self.first > self.last
    }

    /// How many values it has, unless that is more than `LAST(INTEGER)`.
    pub fn count(self) -> Option<i64> {
        if self.is_empty() { Some(0) } else { self.last.checked_sub(self.first)?.checked_add(1) }
    }

    /// The count, saturated.
    pub fn length(self) -> i64 {
        self.count().unwrap_or(i64::MAX)
    }

    /// How many bits hold each of its values, with a sign only if one is negative.
    pub fn width(self) -> u64 {
        let magnitude = |value: i64| u64::from(64 - (value ^ (value >> 63)).leading_zeros());
        match self.first < 0 {
            _ if self.is_empty() => 0,
            true => 1 + magnitude(self.first).max(magnitude(self.last)),
            false => magnitude(self.last),
        }
    }

    pub fn contains(self, value: i64) -> bool {
        self.first <= value && value <= self.last
    }

    pub fn covers(self, other: Self) -> bool {
        other.is_empty() || (self.first <= other.first && other.last <= self.last)
    }

    pub fn intersection(self, other: Self) -> Self {
        Self { first: self.first.max(other.first), last: self.last.min(other.last) }
    }
}
