//! Price histories, as an exchange or a spreadsheet exports them.

mod cells;
mod columns;
mod dates;
mod rows;
mod scale;
mod timeline;
mod values;
mod window;

use columns::Survey;
pub use dates::{DateOrder, date};
use rows::Rows;
pub use window::Window;

use crate::{DecimalMark, Error, Row, SECONDS_PER_YEAR, Source, Table};

/// Rows from which the columns are told apart.
const SURVEYED_ROWS: usize = 20;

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
    /// What may be a fault of the file: each jump of more than ten times, with its line.
    pub warnings: Vec<String>,
}

impl PriceHistory {
    /// Reads a table of prices. Its dates or times, if it has any, decide which end is the oldest,
    /// and a row that repeats another exactly then counts once.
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
    pub fn read(source: Source, options: &PriceOptions) -> Result<Self, Error> {
        Self::read_within(source, options, &Window::default())
    }

    /// Like [`read`](Self::read), for the rows of `window`. The others may be bad.
    ///
    /// # Errors
    /// As [`read`](Self::read), or the window has an end and the table no dates.
    pub fn read_within(
        mut source: Source,
        options: &PriceOptions,
        window: &Window,
    ) -> Result<Self, Error> {
        if source.starts_with_json()? {
            return Err(source.error("this is JSON, but prices are read from a table such as CSV"));
        }
        let mut table = Table::open(source, &columns::expected(options.column.as_deref()))?;
        let start = first_rows(&mut table, window)?;
        let good = Vec::from_iter(start.iter().flatten().cloned());
        let [first, _, ..] = &good[..] else {
            let too_few = table.error(rows::too_few(good.len()));
            return Err(start.into_iter().find_map(Result::err).unwrap_or(too_few));
        };
        let survey = Survey::new(&table, &good);
        let price = match &options.column {
            Some(name) => survey.named_price(name)?,
            None => survey.price()?,
        };
        let time = survey.time();
        let (column, ordered_by) = (survey.name(price), time.map(|time| survey.name(time.main)));
        let mut rows = Rows::new(first, price, time, &survey.assets());
        if !window.is_whole() && !rows.tell_time() {
            return Err(table.error("it has no dates for --from and --to to choose by".to_owned()));
        }
        for row in start.into_iter().chain(table.by_ref()) {
            rows.push(tolerated(row, window)?)?;
        }
        let dated = rows.oldest_first(options.date_order, window)?;
        if dated.len() < 2 {
            let within = if window.is_whole() {
                ""
            } else {
                " between --from and --to"
            };
            return Err(table.error(rows::too_few(dated.len()) + within));
        }
        let prices = rows.prices(&dated, options.decimal_mark)?;
        Ok(Self {
            warnings: rows.jumps(&dated, &prices),
            times: rows
                .tell_time()
                .then(|| dated.iter().map(|&(_, time)| time).collect()),
            prices,
            column,
            ordered_by,
        })
    }

    /// The yearly volatility that the prices have had, if they have times: the root of the sum of their
    /// squared log returns over the years that they span.
    pub fn volatility(&self) -> Option<f64> {
        let times = self.times.as_ref()?;
        let years = (times.last()? - times.first()?) / SECONDS_PER_YEAR;
        let squares = self
            .prices
            .windows(2)
            .map(|pair| (pair[1].ln() - pair[0].ln()).powi(2));
        Some((squares.sum::<f64>() / years).sqrt())
    }
}

/// The first rows of data. Rows of units or tickers, which have no digit, may stand above them.
fn first_rows(table: &mut Table, window: &Window) -> Result<Vec<Result<Row, Error>>, Error> {
    let width = table.headers().len();
    let has_digit = |row: &Row| (0..width).any(|c| row.text(c).contains(char::is_numeric));
    table
        .skip_while(|row| width > 1 && row.as_ref().is_ok_and(|row| !has_digit(row)))
        .take(SURVEYED_ROWS)
        .map(|row| tolerated(row, window))
        .collect()
}

/// A line that is no row is a fault at once, unless it may turn out to lie outside the window.
fn tolerated(row: Result<Row, Error>, window: &Window) -> Result<Result<Row, Error>, Error> {
    match row {
        Err(error) if window.is_whole() || error.is_fatal() => Err(error),
        row => Ok(row),
    }
}
