//! Conversions between floats and decimal digits, from which the libraries print and parse.

/// The magnitude of `number` as digits without trailing zeros and a power of ten. `precision` is
/// how many digits to round to, or 0 for the fewest that identify it, or -1 for the fewest that
/// identify it as an `f32`. Zero, the infinities and NaN give zeros.
pub(super) fn split(number: f64, precision: i64) -> (i64, i32) {
    let number = number.abs();
    let text = match precision {
        ..0 => format!("{:e}", number as f32),
        0 => format!("{number:e}"),
        1.. => format!("{number:.*e}", precision.min(17) as usize - 1),
    };
    let Some((mantissa, exponent)) = text.split_once('e') else { return (0, 0) };
    let digits = mantissa.replace('.', "");
    let digits = digits.trim_end_matches('0');
    match (digits.parse(), exponent.parse::<i32>()) {
        (Ok(value), Ok(exponent)) => (value, exponent + 1 - digits.len() as i32),
        _ => (0, 0),
    }
}

/// `digits × 10^exponent`, correctly rounded.
pub(super) fn join(digits: i64, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().expect("two integers make a float literal")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_into_digits_and_a_power_of_ten() {
        assert_eq!(split(1200.0, 0), (12, 2));
        assert_eq!(split(0.1 + 0.2, 0), (30000000000000004, -17));
        assert_eq!(split(f64::from(0.1f32), -1), (1, -1));
        assert_eq!(split(9.996, 3), (1, 1));
        assert_eq!(split(f64::NAN, 0), (0, 0));
        assert_eq!(split(0.0, 5), (0, 0));
    }

    #[test]
    fn joins_with_correct_rounding() {
        assert_eq!(join(30000000000000004, -17), 0.1 + 0.2);
        assert_eq!(join(1, i32::MAX), f64::INFINITY);
        assert_eq!(join(1, i32::MIN), 0.0);
    }
}
