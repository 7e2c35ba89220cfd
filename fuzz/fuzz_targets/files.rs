//! Any bytes as a table, a price history, JSON and TOML.
#![no_main]

use std::collections::BTreeMap;
use std::io::Cursor;

use amm_input::{Error, JsonLines, Literal, PriceHistory, PriceOptions, Source, Table, TomlFile};

fn source(bytes: &[u8]) -> Source {
    Source::new("file", Cursor::new(bytes.to_vec()))
}

/// Every cell as a whole and as a decimal number, and every error.
fn cells(bytes: &[u8]) -> Result<Vec<Result<String, Error>>, Error> {
    let table = Table::open(source(bytes), &["a", "price"])?;
    let (width, mut cells) = (table.headers().len(), Vec::new());
    for row in table {
        match row {
            Ok(row) => cells.extend(
                (0..width)
                    .flat_map(|column| [row.whole(column), row.decimal(column)])
                    .map(|cell| cell.map(String::from)),
            ),
            Err(error) => cells.push(Err(error)),
        }
    }
    Ok(cells)
}

fn check_table(bytes: &[u8]) {
    let read = cells(bytes);
    // Control characters can make a file pass for binary in one encoding only.
    let is_plain = |text: &&str| !text.contains(|c: char| c < '\t' || c == '\r' || c == '\u{feff}');
    if let (Some(text), Ok(_)) = (str::from_utf8(bytes).ok().filter(is_plain), &read) {
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(cells(&utf16), read);
    }
}

fn check_prices(bytes: &[u8]) -> Result<(), Error> {
    let history = PriceHistory::read(source(bytes), &PriceOptions::default())?;
    assert!(history.prices.len() >= 2);
    assert!(
        history
            .prices
            .iter()
            .all(|price| price.is_finite() && *price > 0.0)
    );
    if let Some(times) = history.times {
        assert!(times.len() == history.prices.len() && times.is_sorted());
        assert!(times.first() < times.last());
    }
    Ok(())
}

fn check_json(bytes: &[u8]) -> Result<(), Error> {
    let (mut lines, _) = JsonLines::or_document(source(bytes), "a")?;
    lines.try_for_each(|line| line?.object().map(drop))
}

fn check_toml(bytes: &[u8]) -> Result<(), Error> {
    let file = TomlFile::new("file", source(bytes).read_to_string()?);
    let values: BTreeMap<String, toml::Spanned<Literal>> = file.parse()?;
    values
        .values()
        .try_for_each(|value| file.number(value, amm_input::exact).map(drop))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check_table(bytes);
    for check in [check_prices, check_json, check_toml] {
        if let Err(error) = check(bytes) {
            assert!(!error.to_string().contains(char::is_control), "{error:?}");
        }
    }
});
