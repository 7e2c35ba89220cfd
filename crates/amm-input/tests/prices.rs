//! Price histories as exchanges and spreadsheets export them.

use std::io::Cursor;

use amm_input::{DateOrder, DecimalMark, PriceHistory, PriceOptions, Source, Window, date};

const PRICES: [f64; 3] = [998.5, 1002.25, 1250.0];
/// Midnight UTC on 30 January, 31 January and 1 February 2024.
const TIMES: [f64; 3] = [1_706_572_800.0, 1_706_659_200.0, 1_706_745_600.0];

fn read_with(file: &str, options: &PriceOptions) -> Result<PriceHistory, String> {
    let source = Source::new("p.csv", Cursor::new(file.to_owned()));
    PriceHistory::read(source, options).map_err(|error| error.to_string())
}

fn read(file: &str) -> Result<PriceHistory, String> {
    read_with(file, &PriceOptions::default())
}

/// The file of `header` and `rows` gives the clean history, with either end first.
fn assert_clean(header: &str, mut rows: [String; 3]) {
    for _ in 0..2 {
        let file = format!("{header}\n{}\n", rows.join("\n"));
        let history = read(&file).map(|history| (history.prices, history.times));
        assert_eq!(
            history,
            Ok((PRICES.to_vec(), Some(TIMES.to_vec()))),
            "{file}"
        );
        rows.reverse();
    }
}

#[test]
fn dates_in_common_spellings() {
    let spellings = [
        "2024-01-30|2024-01-31|2024-02-01",
        "2024/1/30|2024/1/31|2024/2/1",
        "30/01/2024|31/01/2024|01/02/2024",
        "1/30/2024|1/31/2024|2/1/2024",
        "1/30/24|1/31/24|2/1/24",
        "30.01.2024|31.01.2024|01.02.2024",
        "30 Jan 2024|31 JANUARY 2024|1-Feb-24",
        "Jan 30, 2024|January 31, 2024|Thursday, February 1, 2024",
        "2024-01-30T00:00:00Z|2024-01-31 00:00:00.000 UTC|2024-02-01T01:00+01:00",
        "2024-01-29 19:00:00-0500|2024-01-31 00:00:00+00|Thu, 01 Feb 2024 00:00:00 GMT",
        "1/30/2024 12:00 AM|1/31/2024 12:00:00 AM|2/1/2024 0:00",
        "20240130|20240131|20240201",
        "45321|45322|45323",
        "1706572800|1706659200000|1706745600000000",
    ];
    for dates in spellings {
        let dates: Vec<_> = dates.split('|').collect();
        assert_clean(
            "Date,Close",
            [0, 1, 2].map(|i| format!("\"{}\",{}", dates[i], PRICES[i])),
        );
    }
}

#[test]
fn prices_in_common_spellings() {
    let spellings = [
        ["$998.50", "$1,002.25", "$1,250"],
        ["998,50 €", "1.002,25 €", "1.250 €"],
        ["998,5", "1\u{a0}002,25", "1\u{202f}250"],
        ["CHF 998.50", "CHF 1'002.25", "CHF 1'250.00"],
        ["9.985E+02", "1.00225e3", "1250 USDC"],
    ];
    for prices in spellings {
        assert_clean(
            "time;price",
            [0, 1, 2].map(|i| format!("{};{}", TIMES[i], prices[i])),
        );
    }
}

#[test]
fn layouts_of_real_exports() {
    let layouts = [
        ("Date,Open,High,Low,Close,Adj Close,Volume", "D,1,2,3,P,4,5"),
        ("Price,Close,High\nTicker,ETH-USD,ETH-USD\nDate,,", "D,P,2"),
        (
            "https://example.com\nunix,date,symbol,open,close,Volume ETH",
            "U,D,ETH/USD,1,P,2",
        ),
        (
            "snapped_at,price,market_cap,total_volume",
            "D 00:00:00 UTC,P,1,2",
        ),
        ("Date,Price,Open,Vol.,Change %", "D,P,1,1.2K,0.5%"),
        ("Exported,2024-03-01\nRows,3\n\nDatum,Kurs", "D,P"),
        ("ETH in dollars\nWhen,ETH (USD)", "D,P"),
        ("Date,Time,Close (USD)", "D,00:00,P"),
        ("Date,Close\n,USD", "D,P"),
        ("", "D,P"),
        ("", "U\tP"),
    ];
    let dates = ["2024-01-30", "2024-01-31", "2024-02-01"];
    for (header, row) in layouts {
        let cell = |i: usize, cell: char| match cell {
            'D' => dates[i].to_owned(),
            'P' => PRICES[i].to_string(),
            'U' => TIMES[i].to_string(),
            other => other.to_string(),
        };
        let fill = |i| {
            let row = row.replace("USD", "usd").replace("UTC", "Z");
            row.chars().map(|c| cell(i, c)).collect()
        };
        assert_clean(header, [0, 1, 2].map(fill));
    }
}

#[test]
fn without_times_the_order_is_the_file_s_or_that_of_the_steps() {
    for file in [
        "998.5\n1002.25\n1250",
        "price\n998,5\n1002,25\n1250",
        "ETH\n998.5\n1002.25\n1250",
        "block,price\n400000002,1250\n400000001,1002.25\n400000000,998.5",
        "day,price\n0,998.5\n1,1002.25\n2,1250",
    ] {
        let history = read(file).map(|history| (history.prices, history.times));
        assert_eq!(history, Ok((PRICES.to_vec(), None)), "{file}");
    }
}

#[test]
fn options_settle_what_the_file_leaves_open() {
    let file = "date;bid;ask\n01/02/2024;1,250;1,251\n01/03/2024;1,260;1,261";
    for (column, date_order, days, decimal_mark, price) in [
        ("ASK", DateOrder::DayFirst, 29.0, DecimalMark::Comma, 1.251),
        ("2", DateOrder::MonthFirst, 1.0, DecimalMark::Point, 1250.0),
    ] {
        let options = PriceOptions {
            column: Some(column.to_owned()),
            date_order: Some(date_order),
            decimal_mark: Some(decimal_mark),
        };
        let history = read_with(file, &options).unwrap();
        let times = history.times.unwrap();
        assert_eq!(
            (history.prices[0], times[1] - times[0]),
            (price, days * 86_400.0)
        );
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let files = [
        "date,close",
        "date,close\n2024-01-01,1",
        "[{\"price\": 1}]",
        "date,bid,ask\n2024-01-01,1,2\n2024-01-02,1,2",
        "date,volume\n2024-01-01,1\n2024-01-02,1",
        "date,close\n01/02/2024,1\n01/03/2024,2",
        "date,close\n2 mars 2024,1\n1 mars 2024,2",
        "date,close\n2024-01-01,1\n2024-01-03,2\n2024-01-02,3",
        "date,close\n2024-01-01,1\n2024-01-01,2",
        "date,close\n2024-02-28,1\n2024-02-29,2\n2024-02-30,3",
        "date,close\n2024-01-01,1\n2024-01-02,2\nTotal,3",
        "time,close\n1.70657E+12,1\n1.70666E+12,2",
        "date,close\n2024-01-01,\"1,250\"\n2024-01-02,\"1,260\"",
        "date,close\n2024-01-01,1,250.5\n2024-01-02,1,260.5",
        "date,close\n2024-01-01,1\n2024-01-02,",
        "date,close\n2024-01-01,1\n2024-01-02,NaN",
        "date,close\n2024-01-01,1\n2024-01-02,0",
        "date,close\n2024-01-01,1\n2024-01-02,1.2K",
        "date,close\n2024-01-01,$1\n2024-01-02,€1",
        "date,symbol,close\n2024-01-01,ETH,1\n2024-01-02,BTC,2",
        "year,month,close\n2024,2,1\n2024,1,2",
        "time,close\n202401311200,1\n202401311300,2",
        "date,sqrtPriceX96\n2024-01-01,1\n2024-01-02,2",
        "day price\n1 100\n2 101",
        "1\n2\nn/a\n3\n4\n5\n6",
    ];
    insta::assert_snapshot!(files.map(|file| read(file).unwrap_err()).join("\n"));
}

#[test]
fn a_point_that_makes_a_price_jump_a_thousandfold_is_not_trusted() {
    for prices in ["998\n1.100\n1.200", "1.100\n998\n997"] {
        let file = format!("price\n{prices}\n");
        assert!(
            read(&file).unwrap_err().contains("`1.100` is ambiguous"),
            "{file}"
        );
        let options = PriceOptions {
            decimal_mark: Some(DecimalMark::Point),
            ..PriceOptions::default()
        };
        assert!(read_with(&file, &options).unwrap().prices.contains(&1.1));
    }
    assert_eq!(read("price\n1.100\n1.200\n").unwrap().prices, [1.1, 1.2]);
}

#[test]
fn times_under_an_unusual_heading_are_not_passed_over() {
    let rows = std::array::from_fn(|row| format!("{},{}", TIMES[row], PRICES[row]));
    assert_clean("period_start,price", rows);
    assert!(
        read("Month,price\nMar-24,3\nFeb-24,2\nJan-24,1\n")
            .unwrap_err()
            .contains("Mar-24")
    );
}

fn read_within(file: &str, from: &str, to: &str) -> Result<Vec<f64>, String> {
    let [from, to] = [from, to].map(|end| Some(end).filter(|end| !end.is_empty()));
    let history = Window::new(from, to, None).and_then(|window| {
        let source = Source::new("p.csv", Cursor::new(file.to_owned()));
        PriceHistory::read_within(source, &PriceOptions::default(), &window)
    });
    history
        .map(|history| history.prices)
        .map_err(|error| error.to_string())
}

#[test]
fn candles_without_a_header_give_their_close() {
    // Kraken's, and Binance's in milliseconds and in microseconds.
    for (unit, rest) in [
        (1.0, "310.5,12"),
        (1e3, "310.5,1700092799999,6400.1,12,150.2,3100.7,0"),
        (1e6, "1,2,3,4,5,6,0"),
    ] {
        let candle =
            |row: usize| format!("{},1000,1300,990,{},{rest}", TIMES[row] * unit, PRICES[row]);
        assert_clean("", std::array::from_fn(candle));
    }
    let no_candles = "1706572800,5,1,9,7\n1706659200,5,1,9,8";
    assert!(read(no_candles).unwrap_err().contains("--column"));
}

#[test]
fn a_file_that_was_quoted_a_second_time_is_read() {
    let cells = [
        ["01/30/2024", "998.5"],
        ["01/31/2024", "1,002.25"],
        ["02/01/2024", "1,250.0"],
    ];
    assert_clean(
        r#""Date,""Price""""#,
        cells.map(|[date, price]| format!(r#""{date},""{price}""""#)),
    );
    assert_clean(
        "Date,Price;;",
        cells.map(|[date, price]| format!(r#""{date},""{price}""";;"#)),
    );
    assert_clean(
        r#""Date,Price""#,
        cells.map(|[date, price]| format!(r#""{date},{}""#, price.replace(',', ""))),
    );
    // One column of numbers in quotes is not that.
    let column = "\"Price, USD\"\n\"$1,002.25\"\n\"$1,250.0\"";
    assert_eq!(read(column).unwrap().prices, PRICES[1..]);
}

#[test]
fn a_row_that_repeats_another_exactly_counts_once() {
    let row = |row: usize| format!("{},{}\n", TIMES[row], PRICES[row]);
    for rows in [[0, 1, 1, 2, 2], [0, 1, 0, 1, 2], [2, 1, 2, 1, 0]] {
        assert_eq!(
            read(&format!("time,close\n{}", rows.map(row).concat()))
                .unwrap()
                .prices,
            PRICES
        );
    }
    assert_eq!(read("close\n5\n5\n6").unwrap().prices, [5.0, 5.0, 6.0]);
    let other_volume = "date,close,volume\n2024-01-01,1,7\n2024-01-01,1,8\n2024-01-02,1,9";
    assert!(
        read(other_volume)
            .unwrap_err()
            .contains("keep one price a date")
    );
}

#[test]
fn a_jump_of_more_than_ten_times_is_named_at_the_later_row() {
    let lines = |file: &str| {
        let warnings = read(file).unwrap().warnings.into_iter();
        Vec::from_iter(warnings.map(|warning| warning.split(", ").nth(1).unwrap().to_owned()))
    };
    assert_eq!(
        lines("date,close\n2024-01-01,0.0505\n2024-01-02,56\n2024-01-03,0.06"),
        ["line 3", "line 4"]
    );
    assert_eq!(
        lines("date,close\n2024-01-03,101\n2024-01-02,10\n2024-01-01,1"),
        ["line 2"]
    );
    assert_eq!(read(&"1\n20\n".repeat(50)).unwrap().warnings.len(), 11);
}

#[test]
fn a_window_has_both_its_ends_and_the_rows_outside_may_be_bad() {
    let good = "1/30/2024,1\n1/31/2024,2\n2/1/2024,3\n";
    for bad in [
        "1/2/2024,0",
        "1/2/2024,",
        "1/2/2024,1,2",
        "soon,1",
        "1/3/2024,1\n1/2/2024,2\n1/2/2024,3",
    ] {
        let file = format!(
            "date,close\n1/1/2024,9\n{bad}\n{good}{}\n",
            bad.replace("1/", "3/").replace("soon", "later")
        );
        assert_eq!(
            read_within(&file, "2024-01-30", "2024-02-01"),
            Ok(vec![1.0, 2.0, 3.0]),
            "{bad}"
        );
        assert!(
            read_within(&file, "2024-01-01", "2024-02-01").is_err(),
            "{bad}"
        );
        assert!(read_within(&file, "2024-01-30", "").is_err(), "{bad}");
    }
    let hours = "time,close\n2024-01-30 23:00,1\n2024-01-31 00:00,2\n2024-01-31 23:59:59,3\n2024-02-01 00:00,4";
    for (from, to, prices) in [
        ("2024-01-31", "2024-01-31", [2.0, 3.0].as_slice()),
        ("", "2024-01", &[1.0, 2.0, 3.0]),
        ("", "2024-01-31 00:00", &[1.0, 2.0]),
        ("1706659200", "", &[2.0, 3.0, 4.0]),
    ] {
        assert_eq!(
            read_within(hours, from, to).unwrap(),
            prices,
            "{from} to {to}"
        );
    }
}

#[test]
fn a_window_that_cannot_be_used_says_why() {
    let file = "date,close\n2024-01-01,1\n2024-01-02,2";
    for (file, from, to, why) in [
        (file, "2024-01-02", "", "not 1 between --from and --to"),
        (file, "2024-01-02", "2024-01-01", "--from is after --to"),
        (
            file,
            "01/02/2024",
            "",
            "--from `01/02/2024` could be two dates",
        ),
        (file, "", "soon", "--to `soon` is no date"),
        ("block,close\n1,1\n2,2", "2024-01-01", "", "it has no dates"),
        (
            "date,close\n01/02/2024,1\n01/03/2024,2\n01/04/2024,2",
            "2024-02-01",
            "",
            "--date-order",
        ),
    ] {
        let error = read_within(file, from, to).unwrap_err();
        assert!(error.contains(why), "{error}");
    }
}

#[test]
fn leading_zeros_are_told_where_the_prices_start() {
    let mut rows = [
        "2020-05-01,0.00",
        "2020-05-02,0.00",
        "2020-05-03,2.40",
        "2020-05-04,2.55",
    ];
    for _ in 0..2 {
        let file = format!("date,value\n{}", rows.join("\n"));
        assert!(
            read(&file)
                .unwrap_err()
                .contains("--from 2020-05-03, and --to")
        );
        assert_eq!(read_within(&file, "2020-05-03", ""), Ok(vec![2.4, 2.55]));
        rows.reverse();
    }
}

#[test]
fn volatility_counts_time_and_not_rows() {
    // Two moves of a factor of 2 in a fifth of a year: √(2·5)·ln 2.
    let history = read("date,close\n2023-01-01,1\n2023-01-02,2\n2023-03-15,1").unwrap();
    assert!((history.volatility().unwrap() - 2.191_923_8).abs() < 1e-6);
    assert_eq!(read("1\n2").unwrap().volatility(), None);
    assert_eq!(
        [0.0, 45_000.0, 45_001.5].map(|time| date(TIMES[0] + time)),
        ["2024-01-30", "2024-01-30 12:30", "2024-01-30 12:30:01"]
    );
}
