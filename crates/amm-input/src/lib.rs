#![doc = include_str!("../README.md")]

mod error;
mod escape;
mod json;
mod json_document;
mod limits;
mod names;
mod number;
mod prices;
mod source;
mod table;
mod toml_file;

pub use error::Error;
pub use escape::printable;
pub use json::{Json, JsonLine, JsonLines, Object};
pub use names::{nearest, same_name, unknown};
pub use number::{
    NumberError, Ratio, SECONDS_PER_YEAR, amount, count, exact, integer, is_cut_short, ratio, real,
    seconds, signed_ratio, signed_wad, wad, years,
};
pub use prices::{DateOrder, PriceHistory, PriceOptions, Window, date};
pub use source::Source;
pub use table::{DecimalMark, Row, Table};
pub use toml_file::{Literal, TomlFile};
