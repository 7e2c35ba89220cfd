//! What the commands that read a price history share: their arguments, and how they speak of it.

use std::fmt;
use std::path::{Path, PathBuf};

use amm_input::{
    DateOrder, DecimalMark, PriceHistory, PriceOptions, Source, Window, date, printable,
};
use serde::Serialize;

use crate::chart::Axis;
use crate::files;
use crate::format::plural;
use crate::output::{note, warn};

#[derive(Debug, clap::Args)]
pub(crate) struct PriceArgs {
    /// A table of prices, as an exchange or a spreadsheet exports it; - is standard input
    #[arg(long, value_name = "FILE")]
    pub(crate) prices: Option<PathBuf>,

    /// The column of prices, by heading or by position from 1 [default: close or price]
    #[arg(long, value_name = "NAME", requires = "prices")]
    column: Option<String>,

    /// The first date to use, such as 2024-01-31; the rows before it may be bad
    #[arg(long, value_name = "DATE", requires = "prices")]
    from: Option<String>,

    /// The last date to use, all of it included
    #[arg(long, value_name = "DATE", requires = "prices")]
    to: Option<String>,

    /// How to read dates like 01/02/2024, where the file does not show it
    #[arg(long, value_name = "ORDER", requires = "prices")]
    date_order: Option<Order>,

    /// How to read prices like 1,234, where the file does not show it
    #[arg(long, value_name = "MARK", requires = "prices")]
    decimal_mark: Option<Mark>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Order {
    Dmy,
    Mdy,
    Ymd,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Mark {
    Point,
    Comma,
}

impl PriceArgs {
    /// The history, if `--prices` was given. `plot` is where the command will draw it.
    pub(crate) fn read(&self, plot: Option<&Path>) -> anyhow::Result<Option<PriceHistory>> {
        files::require_apart(self.prices.as_deref(), plot)?;
        let options = PriceOptions {
            column: self.column.clone(),
            date_order: self.date_order.map(|order| match order {
                Order::Dmy => DateOrder::DayFirst,
                Order::Mdy => DateOrder::MonthFirst,
                Order::Ymd => DateOrder::YearFirst,
            }),
            decimal_mark: self.decimal_mark.map(|mark| match mark {
                Mark::Point => DecimalMark::Point,
                Mark::Comma => DecimalMark::Comma,
            }),
        };
        let window = Window::new(self.from.as_deref(), self.to.as_deref(), options.date_order)?;
        let read = |path| PriceHistory::read_within(Source::open(path)?, &options, &window);
        let history = self.prices.as_ref().map(read).transpose()?;
        if history.as_ref().is_some_and(|h| h.ordered_by.is_none()) {
            note("the prices have no dates, so the first is taken for the oldest");
        }
        history
            .iter()
            .flat_map(|history| &history.warnings)
            .for_each(|warning| warn(warning));
        Ok(history)
    }
}

/// The part of a file that a command has used.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Used {
    column: String,
    rows: usize,
    first_date: Option<String>,
    last_date: Option<String>,
    warnings: Vec<String>,
}

impl Used {
    pub(crate) fn of(history: &PriceHistory) -> Self {
        let times = history.times.as_deref().unwrap_or_default();
        Self {
            column: history.column.clone(),
            rows: history.prices.len(),
            first_date: times.first().copied().map(date),
            last_date: times.last().copied().map(date),
            warnings: history.warnings.clone(),
        }
    }
}

/// ``366 rows of column `close`, 2024-01-01 to 2024-12-31``.
impl fmt::Display for Used {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} of column `{}`",
            plural(self.rows, "row"),
            printable(&self.column)
        )?;
        match (&self.first_date, &self.last_date) {
            (Some(first), Some(last)) => write!(f, ", {first} to {last}"),
            _ => write!(f, ", without dates"),
        }
    }
}

/// The axis for `prices`, or for values that follow them: logarithmic if they span more than ten times.
pub(crate) fn axis(label: &str, prices: &[f64]) -> Axis {
    match extremes(prices) {
        (low, high) if high > 10.0 * low => Axis::log(&format!("{label}, on a logarithmic scale")),
        _ => Axis::linear(label),
    }
}

/// The lowest price and the highest.
pub(crate) fn extremes(prices: &[f64]) -> (f64, f64) {
    let widen = |(low, high): (f64, f64), &price| (low.min(price), high.max(price));
    prices.iter().fold((f64::INFINITY, 0.0), widen)
}
