//! Numbers as people read them.

use std::fmt::Display;

/// The most columns that a line of output takes.
pub(crate) const WIDTH: u16 = 100;

/// A number with commas between thousands: `1,234,567.5`.
pub(crate) fn grouped(number: impl Display) -> String {
    let text = number.to_string();
    let start = usize::from(text.starts_with(['-', '+']));
    let end = start + text[start..].bytes().take_while(u8::is_ascii_digit).count();
    let mut result = text;
    for at in (start + 1..end).rev().skip(2).step_by(3) {
        result.insert(at, ',');
    }
    result
}

/// `value` with `places` decimals and commas between thousands: `1,202.35`. One with more digits than an
/// `f64` holds gets an exponent.
pub(crate) fn decimals(value: f64, places: usize) -> String {
    if value.abs() >= 1e15 {
        return significant(value, 6);
    }
    let text = format!("{:.places$}", value.abs());
    let is_negative = value < 0.0 && text.bytes().any(|digit| !b"0.".contains(&digit));
    format!("{}{}", if is_negative { "-" } else { "" }, grouped(text))
}

/// `value` to `digits` significant digits, without trailing zeros: `0.003`, `1250`, `2.2e-7`.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    let rounded: f64 = scientific.parse().unwrap_or(value);
    if rounded == 0.0 {
        "0".to_owned()
    } else if (1e-4..1e9).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// A fraction as a percentage of `digits` significant digits: `0.3%`.
pub(crate) fn percent(fraction: f64, digits: usize) -> String {
    format!("{}%", significant(fraction * 100.0, digits))
}

/// A count with its noun: `1 case`, `2,000 cases`.
pub(crate) fn plural(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_are_grouped_from_the_point() {
        assert_eq!(grouped(999), "999");
        assert_eq!(grouped(-100_000), "-100,000");
        assert_eq!(grouped("1234567.8912"), "1,234,567.8912");
        assert_eq!(decimals(-1202.349, 2), "-1,202.35");
        assert_eq!(decimals(-0.001, 2), "0.00");
    }

    #[test]
    fn significant_digits_switch_to_exponents_at_the_ends() {
        assert_eq!(significant(1249.6, 3), "1250");
        assert_eq!(significant(-2.2049e-7, 3), "-2.2e-7");
        assert_eq!(significant(1e21, 4), "1e21");
        assert_eq!(significant(-0.0, 4), "0");
        assert_eq!(percent(0.003, 3), "0.3%");
        assert_eq!(plural(2000, "case"), "2,000 cases");
    }
}
