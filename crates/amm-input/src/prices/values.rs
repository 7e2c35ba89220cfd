//! The numbers in a column of prices.

use crate::escape::quoted;
use crate::table::Convention;

/// What may stand before or after a price. Other letters may be a multiplier, as in `1.2K`.
const CURRENCIES: [&str; 32] = [
    "$", "€", "£", "¥", "￥", "₹", "₩", "₽", "₺", "₿", "Ξ", "US$", "A$", "C$", "R$", "USD", "EUR",
    "GBP", "JPY", "CHF", "CNY", "KRW", "INR", "AUD", "CAD", "BRL", "USDT", "USDC", "DAI", "BTC",
    "ETH", "WETH",
];

/// The prices of one column, read one after the other.
pub(super) struct Prices {
    /// Whether the table has no other column.
    is_alone: bool,
    convention: Convention,
    currency: Option<&'static str>,
    pub(super) values: Vec<f64>,
    /// How the last cell could be two numbers, unless the user has stated the decimal mark.
    doubt: Option<String>,
    is_stated: bool,
}

impl Prices {
    pub(super) fn new(is_alone: bool, stated: Option<Convention>, inferred: Convention) -> Self {
        Self {
            is_alone,
            convention: stated.unwrap_or(inferred),
            doubt: None,
            is_stated: stated.is_some(),
            currency: None,
            values: Vec::new(),
        }
    }

    pub(super) fn push(&mut self, cell: &str) -> Result<(), String> {
        let number = self.without_currency(cell)?;
        if self.is_alone && number.contains(' ') {
            let advice = "separate columns by commas, semicolons or tabs, and thousands not at all";
            return Err(format!(
                "{} could be one number or two; {advice}",
                quoted(cell)
            ));
        }
        let plain = self.convention.plain(number);
        let plain = plain.map_err(|cause| format!("{cause}, or give --decimal-mark"))?;
        let price = match plain.parse::<f64>() {
            Ok(price) if price.is_normal() && price > 0.0 => price,
            _ if cell.is_empty() => return Err("the price is missing".to_owned()),
            _ => {
                return Err(format!(
                    "{} is not a price: a positive number",
                    quoted(cell)
                ));
            }
        };
        self.check_jump(number, price)?;
        self.values.push(price);
        Ok(())
    }

    /// `998` and then `1.100` is far more likely a mark between thousands than a crash. So a price
    /// that could be read either way must not lie a hundred times below its neighbour.
    fn check_jump(&mut self, number: &str, price: f64) -> Result<(), String> {
        const JUMP: f64 = 100.0;
        let doubt = Convention::default()
            .plain(number)
            .err()
            .filter(|_| !self.is_stated);
        let doubt_before = std::mem::replace(&mut self.doubt, doubt);
        let cause = match self.values.last() {
            Some(&before) if before > JUMP * price => self.doubt.take(),
            Some(&before) if price > JUMP * before => doubt_before,
            _ => None,
        };
        cause.map_or(Ok(()), |cause| {
            Err(format!("{cause}, or give --decimal-mark"))
        })
    }

    fn without_currency<'a>(&mut self, cell: &'a str) -> Result<&'a str, String> {
        let is_digit = |c: char| c.is_ascii_digit();
        let strip = |sign: &'static str| {
            let before = cell.strip_prefix(sign).map(str::trim_start);
            let after = cell.strip_suffix(sign).map(str::trim_end);
            let number = before.or(after)?;
            (number.starts_with(is_digit) && number.ends_with(is_digit)).then_some((sign, number))
        };
        let Some((sign, number)) = CURRENCIES.into_iter().find_map(strip) else {
            return Ok(cell);
        };
        match *self.currency.get_or_insert(sign) {
            first if first == sign => Ok(number),
            first => Err(format!(
                "{} follows prices in {first}; keep to one currency",
                quoted(cell)
            )),
        }
    }
}
