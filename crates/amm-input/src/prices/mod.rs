//! Price histories, as an exchange or a spreadsheet exports them.

mod columns;
mod dates;
mod timeline;

use columns::Survey;
pub use dates::DateOrder;
use timeline::Timeline;

use crate::escape::quoted;
use crate::table::Convention;
use crate::{DecimalMark, Error, Row, Source, Table, limits};

/// Rows from which the columns are told apart.
const SURVEYED_ROWS: usize = 20;

/// What may stand before or after a price. Other letters may be a multiplier, as in `1.2K`.
const CURRENCIES: [&str; 32] = [
    "$", "€", "£", "¥", "￥", "₹", "₩", "₽", "₺", "₿", "Ξ", "US$", "A$", "C$", "R$", "USD", "EUR",
    "GBP", "JPY", "CHF", "CNY", "KRW", "INR", "AUD", "CAD", "BRL", "USDT", "USDC", "DAI", "BTC",
    "ETH", "WETH",
];

/// What a user can say about a price history that does not show it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PriceOptions {
    /// The column of prices: its heading, or its position from 1.
    pub column: Option<String>,
    /// How to read dates like `01/02/2024`.
    pub date_order: Option<DateOrder>,
    /// How to read prices like `1,234`.
    pub decimal_mark: Option<DecimalMark>,
}

/// At least two prices, oldest first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PriceHistory {
    /// The prices, all positive and finite.
    pub prices: Vec<f64>,
    /// Their Unix times in seconds, which never fall, if the file gives dates or times.
    pub times: Option<Vec<f64>>,
    /// The heading of the column that the prices come from, or its position if it has none.
    pub column: String,
    /// Likewise, the column that put them in order. Without one they are in the file's order.
    pub ordered_by: Option<String>,
}

impl PriceHistory {
    /// Reads a table of prices. Its dates or times, if it has any, decide which end is the oldest.
    ///
    /// ```
    /// use amm_input::{PriceHistory, PriceOptions, Source};
    ///
    /// let file = "Date;Open;Close\n02.01.2024;2.352,04 €;2.355,34 €\n01.01.2024;2.281,87 €;2.352,04 €";
    /// let source = Source::new("eth.csv", file.as_bytes());
    /// let history = PriceHistory::read(source, &PriceOptions::default())?;
    /// assert_eq!(history.prices, [2352.04, 2355.34]);
    /// # Ok::<(), amm_input::Error>(())
    /// ```
    ///
    /// # Errors
    /// A price is missing, ambiguous or not positive; the times are unreadable, ambiguous or out of
    /// order; the rows mix assets or currencies; no column or several could be the price; or there
    /// are fewer than two rows or more than five million.
    pub fn read(mut source: Source, options: &PriceOptions) -> Result<Self, Error> {
        if source.starts_with_json()? {
            return Err(source.error("this is JSON, but prices are read from a table such as CSV"));
        }
        let mut table = Table::open(source, &columns::expected(options.column.as_deref()))?;
        let start = first_rows(&mut table)?;
        let [first, _, ..] = &start[..] else {
            let message = format!("a history needs two prices or more, not {}", start.len());
            return Err(table.error(message));
        };
        let survey = Survey::new(&table, &start);
        let column = match &options.column {
            Some(name) => survey.named_price(name)?,
            None => survey.price()?,
        };
        let (name, assets) = (survey.name(column), survey.assets());
        let time = survey.time();
        let ordered_by = time.map(|time| survey.name(time.main));
        let mut timeline = time.map(Timeline::new);
        let stated = options.decimal_mark.map(Convention::stated);
        let mut prices = Prices::new(column, stated, first.convention(column));

        for row in start.iter().cloned().map(Ok).chain(table) {
            let row = row?;
            check_asset(&row, first, &assets)?;
            prices
                .push(&row)
                .map_err(|cause| row.error(column, cause))?;
            timeline.iter_mut().for_each(|timeline| timeline.push(&row));
        }
        let mut history = Self {
            prices: prices.values,
            times: None,
            column: name,
            ordered_by,
        };
        if let Some(timeline) = timeline {
            let mut times = timeline.times(options.date_order, first)?;
            if times.first() > times.last() {
                times.reverse();
                history.prices.reverse();
            }
            history.times = timeline.tells_time().then_some(times);
        }
        Ok(history)
    }
}

/// The first rows of data. Rows of units or tickers, which have no digit, may stand above them.
fn first_rows(table: &mut Table) -> Result<Vec<Row>, Error> {
    let width = table.headers().len();
    let has_digit = |row: &Row| (0..width).any(|c| row.text(c).contains(char::is_numeric));
    table
        .skip_while(|row| width > 1 && row.as_ref().is_ok_and(|row| !has_digit(row)))
        .take(SURVEYED_ROWS)
        .collect()
}

fn check_asset(row: &Row, first: &Row, assets: &[usize]) -> Result<(), Error> {
    match assets.iter().find(|c| row.text(**c) != first.text(**c)) {
        None => Ok(()),
        Some(&column) => {
            let (this, that) = (quoted(row.text(column)), quoted(first.text(column)));
            let message = format!("{this} follows {that}; keep the rows of one asset");
            Err(row.error(column, message))
        }
    }
}

/// The prices of one column, in the file's order.
struct Prices {
    column: usize,
    convention: Convention,
    currency: Option<&'static str>,
    values: Vec<f64>,
    /// How the last cell could be two numbers, unless the user has stated the decimal mark.
    doubt: Option<String>,
    is_stated: bool,
}

impl Prices {
    fn new(column: usize, stated: Option<Convention>, inferred: Convention) -> Self {
        Self {
            column,
            convention: stated.unwrap_or(inferred),
            doubt: None,
            is_stated: stated.is_some(),
            currency: None,
            values: Vec::new(),
        }
    }

    fn push(&mut self, row: &Row) -> Result<(), String> {
        if self.values.len() == limits::PRICES {
            return Err(format!("more than the limit of {} prices", limits::PRICES));
        }
        let cell = row.text(self.column);
        let number = self.without_currency(cell)?;
        if row.width() == 1 && number.contains(' ') {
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
