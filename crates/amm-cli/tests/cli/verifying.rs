//! The commands that read the catalog, as a user runs them.

use std::io::{BufRead, BufReader, Write};

use crate::{feed, json, run_in, start};

fn transcript(calls: &[(&str, i32)]) -> String {
    let run = |(arguments, expected): &(&str, i32)| {
        let (status, text) = feed(arguments, "");
        assert_eq!(status, *expected, "{arguments}\n{text}");
        format!("$ amm {arguments}\n{text}\n")
    };
    calls.iter().map(run).collect()
}

#[test]
fn reports_keep_their_layout() {
    insta::assert_snapshot!(transcript(&[
        ("verify math.sqrt --cases 200 --shard 2/2", 0),
        ("list math.", 0),
        ("describe math.ln", 0),
        ("eval math.ln --x=1/3", 0),
        ("eval math.mul_div --a 7 --divisor 2 --b 0x3 --json", 0),
    ]));
}

#[test]
fn a_refused_case_exits_with_1_and_an_unusable_call_with_2() {
    insta::assert_snapshot!(transcript(&[
        ("eval math.ln --x 0", 1),
        ("eval math.exp --x 45 --json", 1),
        ("eval math.log --x 2", 2),
        ("eval math.pow --x 2", 2),
        ("eval math.pow --x 2 --y", 2),
        ("eval math.pow --x 2 --x 3", 2),
        ("eval math.mul_div --a 1 ether", 2),
        ("eval math.mul_div --devisor 1", 2),
        ("eval math.sqrt --x -1", 2),
        ("verify maths.sqrt", 2),
        ("verify --cases 0", 2),
        ("verify --shard 0/2", 2),
        ("vectors g3m.expected_loss", 2),
        ("vectors math.ln --format csv --json", 2),
        ("compare math.ln - --tolerance 0", 2),
    ]));
}

#[test]
fn a_finding_shows_its_row_and_a_command_that_replays_it() {
    let results = "a,b,divisor,down.result\n10,1,3,3\n10,2,3,7\n1,1,0,0\n1,1,1,one\n";
    let (status, text) = feed("compare math.mul_div -", results);
    assert_eq!(status, 1);
    let replay = text
        .lines()
        .find_map(|line| line.split_once("amm "))
        .unwrap()
        .1;
    assert_eq!(json(replay)["outputs"]["down"]["fixed"], "6");
    insta::assert_snapshot!(text);
}

#[test]
fn every_description_fits_the_terminal_and_its_example_runs() {
    for function in json("list")["functions"].as_array().unwrap() {
        let (status, text) = feed(
            &format!("describe {}", function["id"].as_str().unwrap()),
            "",
        );
        let fits = |line: &str| line.contains("amm eval") || line.chars().count() <= 100;
        assert!(status == 0 && text.lines().all(fits), "{text}");
        let example = function["example"].as_str().unwrap();
        assert_eq!(
            feed(example.strip_prefix("amm ").unwrap(), "").0,
            0,
            "{example}"
        );
    }
}

#[test]
fn batch_answers_each_line_as_it_comes_and_exits_with_1_after_an_error() {
    let mut child = start("batch -");
    let mut questions = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (x, expected) in [("1", r#""fixed":"0""#), ("0", r#""line":2"#)] {
        writeln!(
            questions,
            r#"{{"function":"math.ln","inputs":{{"x":{x}}}}}"#
        )
        .unwrap();
        assert!(answers.next().unwrap().unwrap().contains(expected));
    }
    drop(questions);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_closed_pipe_ends_an_endless_run_quietly() {
    let mut child = start("vectors math.sqrt --cases 1e15");
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
fn pages_and_vectors_are_written_to_files() {
    let folder = tempfile::tempdir().unwrap();
    let written = |arguments: &str, name: &str| {
        assert!(
            run_in(folder.path(), &format!("{arguments} {name}"))
                .status
                .success()
        );
        std::fs::read_to_string(folder.path().join(name)).unwrap()
    };
    let page = written("verify math.exp --cases 50 --seed 77 --html", "report.html");
    for part in [
        "Passed: all 4 checks hold",
        "<dd>77",
        "<svg",
        "amm eval math.exp --x ",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert!(
        written("vectors math.exp --cases 2 -o", "Exp.t.sol").contains("function port(int128 x)")
    );
}
