//! The arguments of the commands that read a price history.

use std::path::PathBuf;

use amm_input::{DateOrder, DecimalMark, PriceHistory, PriceOptions, Source};

#[derive(Debug, clap::Args)]
pub(crate) struct PriceArgs {
    /// A table of prices, as an exchange or a spreadsheet exports it; - is standard input
    #[arg(long, value_name = "FILE")]
    pub(crate) prices: Option<PathBuf>,

    /// The column of prices, by heading or by position from 1 [default: close or price]
    #[arg(long, value_name = "NAME", requires = "prices")]
    column: Option<String>,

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
    /// The history, if `--prices` was given.
    pub(crate) fn read(&self) -> Result<Option<PriceHistory>, amm_input::Error> {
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
        let read = |path| PriceHistory::read(Source::open(path)?, &options);
        let history = self.prices.as_ref().map(read).transpose()?;
        if history.as_ref().is_some_and(|h| h.ordered_by.is_none()) {
            crate::output::note("the prices have no dates, so the first is taken for the oldest");
        }
        Ok(history)
    }
}
