//! Streams of text, JSON Lines, TOML files and names.

use std::io::{self, Cursor, Read};

use amm_input::{Json, JsonLines, Literal, Object, Source, TomlFile, amount, nearest};
use serde::Deserialize;
use toml::Spanned;

fn objects(text: &str) -> Vec<Result<Object, String>> {
    let lines = JsonLines::new(Source::new("c.jsonl", Cursor::new(text.to_owned())));
    lines
        .map(|line| line.and_then(|l| l.object()).map_err(|e| e.to_string()))
        .collect()
}

#[test]
fn json_numbers_keep_every_digit() {
    let digits = "9".repeat(77);
    let line = format!(r#"{{"in": {{"a": {digits}, "b": 0.10e1, "c": "\u0031"}}, "x": [1]}}"#);
    let object = objects(&line).remove(0).unwrap();
    let Some(Json::Object(inputs)) = object.get("in") else {
        panic!("{object:?}");
    };
    for (key, text) in [("a", digits.as_str()), ("b", "0.10e1"), ("c", "1")] {
        assert_eq!(inputs.get(key), Some(&Json::Text(text.to_owned())));
    }
    assert_eq!(object.get("x"), Some(&Json::Other));
}

#[test]
fn a_line_full_of_lists_is_flattened() {
    let line = format!(r#"{{"a": [{}[7]]}}"#, "[],".repeat(300_000));
    let flat = objects(&line).remove(0).unwrap().flattened();
    let last = [
        ("a.300000.0", "7"),
        ("a.300000.length", "1"),
        ("a.length", "300001"),
    ];
    let last = last.map(|(path, text)| (path.to_owned(), Json::Text(text.to_owned())));
    assert_eq!(flat[300_000..], last);
}

#[test]
fn a_bad_json_line_fails_alone() {
    let deep = format!("{}1{}", r#"{"a":"#.repeat(100_000), "}".repeat(100_000));
    let text =
        format!("{{\n\n[1]\n{{\"a\":1,}}\n{{\"i\":{{\"a\":1,\"a\":2}}}}\n{{}} {{}}\n{deep}\n{{}}");
    let (good, bad): (Vec<_>, Vec<_>) = objects(&text).into_iter().partition(Result::is_ok);
    assert_eq!(good.len(), 2);
    let messages: Vec<_> = bad.into_iter().map(Result::unwrap_err).collect();
    insta::assert_snapshot!(messages.join("\n"));
}

/// A pipe whose writer has nothing more to say yet.
struct Silent;

impl Read for Silent {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("a real pipe would wait here"))
    }
}

#[test]
fn a_line_is_delivered_without_waiting_for_the_next() {
    for text in ["{\"a\":1}\n", "{\"a\":1}\r"] {
        let mut source = Source::new("pipe", text.as_bytes().chain(Silent));
        assert_eq!(source.starts_with_json(), Ok(true));
        let mut lines = JsonLines::new(source);
        assert!(lines.next().unwrap().is_ok());
        assert!(lines.next().unwrap().unwrap_err().is_fatal());
        assert!(lines.next().is_none());
    }
}

#[test]
fn endless_input_is_refused() {
    let mut lines = JsonLines::new(Source::new("endless", io::repeat(b'{')));
    assert!(lines.next().unwrap().unwrap_err().is_fatal());
    assert!(
        Source::new("zeros", io::repeat(0))
            .read_to_string()
            .is_err()
    );
    assert!(
        Source::new("lines", io::repeat(b'\n'))
            .read_to_string()
            .is_err()
    );
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Pool {
    shares: Spanned<Literal>,
}

fn shares(text: &str) -> Result<String, String> {
    let file = TomlFile::new("s.toml", text);
    let shares = file
        .parse()
        .and_then(|pool: Pool| file.number(&pool.shares, amount));
    shares.map(|n| n.to_string()).map_err(|e| e.to_string())
}

#[test]
fn toml_numbers_keep_every_digit() {
    let expected = "1000000000000000000000001";
    for value in [
        expected,
        "'1000000.000000000000000001 ether'",
        "1.000000000000000000000001e24",
        "1_000_000_000_000_000_000_000_001",
    ] {
        assert_eq!(
            shares(&format!("shares = {value} # μ")).as_deref(),
            Ok(expected)
        );
    }
}

#[test]
fn toml_errors_point_at_their_place() {
    let huge = format!("shares = {}", "9".repeat(50));
    let files = [
        "",
        "\n  shraes = 1",
        "shares = 1.5",
        "shares = true",
        "# é\nshares = 1 ether",
        &huge,
    ];
    insta::assert_snapshot!(files.map(|file| shares(file).unwrap_err()).join("\n"));
}

#[test]
fn the_nearest_name_is_the_one_meant() {
    let known = [
        "g3m.in_given_out",
        "g3m.out_given_in",
        "gifs.out_given_in",
        "math.pow",
        "math.ln",
    ];
    for (typed, meant) in [
        ("g3m.outGivenIn", "g3m.out_given_in"),
        ("gif.out_given_in", "gifs.out_given_in"),
        ("g3m.in_givn_out", "g3m.in_given_out"),
        ("pow", "math.pow"),
        ("math.power", "math.pow"),
    ] {
        assert_eq!(nearest(typed, known), Some(meant));
    }
    assert_eq!(nearest("x", []), None);
}
