//! Numeric literals. Every spelling here is in lower case.

use crate::constant::Constant;
use crate::syntax::ast::Literal;

const MALFORMED: &str = "malformed number";

/// Whether `next` belongs to the number that starts with `spelling`.
pub fn continues(spelling: &str, next: char) -> bool {
    match next {
        '+' | '-' => spelling.ends_with(if spelling.starts_with("0x") { 'p' } else { 'e' }),
        '.' => !spelling.contains('.'),
        _ => next.is_ascii_alphanumeric() || next == '_',
    }
}

pub fn parse(spelling: &str) -> Result<Literal, &'static str> {
    let (radix, digits) = match spelling.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, spelling),
    };
    let digits = without_underscores(digits, radix.max(10))?;
    match radix {
        10 if digits.contains(['.', 'e', 'f', 'd']) => float(&digits, radix).map(Literal::Constant),
        16 if digits.contains('p') => float(&digits, radix).map(Literal::Constant),
        10 if digits.starts_with('0') => integer(&digits, 8),
        _ => integer(&digits, radix),
    }
}

fn without_underscores(digits: &str, radix: u32) -> Result<String, &'static str> {
    let mut groups = digits.split('_');
    let mut joined = groups.next().unwrap_or_default().to_owned();
    let is_digit = |c: char| c.is_digit(radix);
    for group in groups.filter(|group| !group.is_empty()) {
        if !joined.ends_with(is_digit) || !group.starts_with(is_digit) {
            return Err(MALFORMED);
        }
        joined += group;
    }
    if digits.ends_with('_') { Err(MALFORMED) } else { Ok(joined) }
}

fn integer(digits: &str, radix: u32) -> Result<Literal, &'static str> {
    let (digits, bits) = digits.strip_suffix('l').map_or((digits, 32), |digits| (digits, 64));
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(MALFORMED);
    }
    // Only a decimal literal is signed: the others spell the bits.
    let greatest = if radix == 10 { 1 << (bits - 1) } else { u64::MAX >> (64 - bits) };
    let number = u64::from_str_radix(digits, radix).ok().filter(|&number| number <= greatest);
    let number = number.ok_or("this number is too large for its type")?;
    let value =
        if bits == 32 { Constant::Int(number as i32) } else { Constant::Long(number as i64) };
    Ok(if radix == 10 && number == greatest {
        Literal::Least(value)
    } else {
        Literal::Constant(value)
    })
}

fn float(digits: &str, radix: u32) -> Result<Constant, &'static str> {
    let is_single = digits.ends_with('f');
    let digits = digits.strip_suffix(['f', 'd']).unwrap_or(digits);
    let number = match radix {
        16 => hexadecimal_float(digits),
        _ if is_single => digits.parse::<f32>().ok().map(f64::from),
        _ => digits.parse().ok(),
    };
    let number = number.ok_or(MALFORMED)?;
    let rounded = if is_single { f64::from(number as f32) } else { number };
    let mantissa = digits.split(if radix == 16 { 'p' } else { 'e' }).next().unwrap_or_default();
    if rounded.is_infinite() {
        Err("this number is too large for its type")
    } else if rounded == 0.0 && mantissa.contains(|c| !matches!(c, '0' | '.')) {
        Err("this number is too small for its type")
    } else {
        Ok(if is_single { Constant::Float(number as f32) } else { Constant::Double(number) })
    }
}

fn hexadecimal_float(digits: &str) -> Option<f64> {
    let (mantissa, exponent) = digits.split_once('p')?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mantissa = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let exponent = i32::from(exponent.parse::<i16>().ok()?) - 4 * fraction.len() as i32;
    Some(scale(mantissa as f64, exponent))
}

/// `number × 2^exponent`, in two steps so that no factor overflows unless the product does.
fn scale(number: f64, exponent: i32) -> f64 {
    number * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(spelling: &str) -> Option<Constant> {
        match parse(spelling) {
            Ok(Literal::Constant(value)) => Some(value),
            _ => None,
        }
    }

    #[test]
    fn every_base_and_suffix_is_read() {
        assert_eq!(value("0xffff_ffff"), Some(Constant::Int(-1)));
        assert_eq!(value("017l"), Some(Constant::Long(15)));
        assert_eq!(value("0b101"), Some(Constant::Int(5)));
        assert_eq!(value("09.5e1f"), Some(Constant::Float(95.0)));
        assert_eq!(value("0x1.8p1"), Some(Constant::Double(3.0)));
        assert_eq!(value("0x1p-1074"), Some(Constant::Double(5e-324)));
        assert!(matches!(parse("2147483648"), Ok(Literal::Least(_))));
    }

    #[test]
    fn bad_numbers_are_refused() {
        for spelling in ["09", "1_", "0x", "0x_1", "1_.5", "2147483649", "1e39f", "1e-400", "1x"] {
            assert!(parse(spelling).is_err(), "{spelling}");
        }
    }
}
