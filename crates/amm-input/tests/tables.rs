//! Tables as spreadsheets save them.

use std::io::Cursor;

use amm_input::{Error, Source, Table};

const CLEAN: &str = "balance_in,fee\n1500000,0.003\n7,1.125\n";

/// Each row as "balance fee", or as its error.
fn read(file: impl AsRef<[u8]>) -> Vec<String> {
    let source = Source::new("t.csv", Cursor::new(file.as_ref().to_vec()));
    let rows = || -> Result<Vec<String>, Error> {
        let table = Table::open(source, &["balance_in", "fee"])?;
        let (balance, fee) = (table.require("balance_in")?, table.require("fee")?);
        let rows = table.map(|row| {
            let row = row?;
            Ok(format!("{} {}", row.whole(balance)?, row.decimal(fee)?))
        });
        Ok(rows
            .map(|row| row.unwrap_or_else(|error: Error| error.to_string()))
            .collect())
    };
    rows().unwrap_or_else(|error| vec![error.to_string()])
}

fn assert_clean(file: impl AsRef<[u8]>) {
    let shown = String::from_utf8_lossy(file.as_ref()).into_owned();
    assert_eq!(read(file), ["1500000 0.003", "7 1.125"], "{shown:?}");
}

#[test]
fn any_encoding_and_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", CLEAN.replace('\n', end));
            assert_clean(&text);
            assert_clean(text.trim_end());
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_clean(text.encode_utf16().flat_map(bytes).collect::<Vec<_>>());
            }
        }
    }
    assert_clean(b"\x80 caf\xe9\nbalance_in;fee\n1\xa0500\xa0000;0,003\n7;1,125\n");
}

#[test]
fn any_layout() {
    let files = [
        "balance_in;fee\n1500000;0.003\n7;1.125",
        "balance_in\tfee\n1500000\t0,003\n7\t1,125",
        "sep=;\nbalance_in;fee\n1.500.000;0,003\n7;1,125",
        "balance_in,fee\n\"1,500,000\",\"0,003\"\n7,\"1,125\"",
        "FEE , Balance-In\n0.003 , 1500000\n1.125, 7",
        "Swaps, March\nfee,0.3%\n\nBalance In,Fee\n,\n1500000,0.003\n  \n7,1.125\n,\n,",
        "id,balanceIn,note,fee\n1,1500000,\"a, \"\"b\"\"\nc,d\",0.003\n2,7,5\" disk,1.125",
        "balance_in,fee,\n1500000,0.003,\n7,1.125",
        "balance_in,fee\n1500000,0.003,\n7,1.125,",
        "balance_in,fee\n'1500000,0.003\n=\"7\",1.125",
        "balance_in,fee\n1'500'000,0.003\n\u{feff}balance_in,fee\n7,1.125",
        "\"balance_in,fee\"\n\"1500000,0.003\"\n\"\"\n\"7,1.125\"",
    ];
    files.into_iter().for_each(assert_clean);
}

#[test]
fn a_single_column_may_have_decimal_commas() {
    let table = Table::open(Source::new("t", &b"x\n0,5\n2,25\n"[..]), &["x"]).unwrap();
    let cells = table.map(|row| row.unwrap().decimal(0).unwrap().into_owned());
    assert_eq!(cells.collect::<Vec<_>>(), ["0.5", "2.25"]);
}

#[test]
fn what_could_be_two_numbers_is_refused() {
    let files = [
        "balance_in,fee\n\"1,000\",0.003",
        "balance_in;fee\n1,000;0,003",
        "balance_in;fee\n1.000;0,003",
        "balance_in;fee\n1;1,125",
        "balance_in;fee\n1;1.125",
        "balance_in\tfee\n1\t1.125\n1\t0,5",
        "balance_in,fee\n1,\"1,125\"\n1,0.5",
    ];
    for file in files {
        let first = &read(file)[0];
        assert!(
            first.contains("line 2, column") && first.contains("ambiguous"),
            "{file}: {first}"
        );
    }
}

#[test]
fn a_bad_row_fails_alone() {
    let long = "9".repeat(2 << 20);
    let wide = ",".repeat(20_000);
    for bad in ["1,000,0.003", "5", "\"5,0.003", "5,\"0.003", &long, &wide] {
        let rows = read(format!("balance_in,fee\n{bad}\n1,0.5\n\"2\",0.5\n"));
        assert!(rows[0].starts_with("t.csv, line 2: "), "{rows:?}");
        assert_eq!(rows[1..], ["1 0.5", "2 0.5"]);
    }
}

#[test]
fn every_row_of_stray_quotes_is_answered() {
    let strays = "\"a\",\"\n".repeat(20_000);
    let rows = read(format!("balance_in,fee,a,b\n{strays}1,0.5,,\n"));
    assert_eq!((rows.len(), rows[20_000].as_str()), (20_001, "1 0.5"));
}

#[test]
fn messages_name_the_cause() {
    let files: [&[u8]; 9] = [
        b"",
        b"PK\x03\x04....",
        b"balance,fee\n1,2",
        b"balance_in,fee,Fee\n1,2,3",
        b"1,2\n3,4",
        b"balance_in,fee\r\n\r\n1,000,0.003\r\n",
        b"balance_in,fee\n1",
        b"balance_in,fee\n\"1,000\",0.003",
        b"balance_in,fee\n\"1,0.003",
    ];
    insta::assert_snapshot!(files.map(|file| read(file).concat()).join("\n"));
}
