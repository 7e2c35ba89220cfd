//! Recorded results, through `amm compare` and `amm audit`.

use std::fs;
use std::path::Path;

use crate::{json_in, run_in};

#[test]
fn a_file_with_a_result_that_is_wrong_or_unjudged_does_not_pass() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/evidence");
    for (arguments, status, cause) in [
        (
            "exp exp-only-reverts.csv",
            1,
            "no case had both a result and an exact value",
        ),
        (
            "mul_div mul_div-half-reverted.csv",
            1,
            "down: the result is too far",
        ),
        (
            "sqrt sqrt-misspelt.jsonl",
            2,
            "`up.reslt` seems to hold a result",
        ),
        (
            "sqrt sqrt-two-headers.csv",
            2,
            "line 1: this seems to be part of a table",
        ),
    ] {
        let output = run_in(&folder, &format!("compare math.{arguments}"));
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{text}");
        assert!(text.contains(cause), "{text}");
    }
}

#[test]
fn emitted_cases_are_judged_once_they_have_results() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    let check = |name, rounding| {
        format!(
            "[[check]]\ncall = '{name}'\nexpect = 'x / 2'\nrounding = '{rounding}'\ninputs.x = {{ min = 0, max = 1e9 }}\n"
        )
    };
    fs::write(
        folder.join("audit.toml"),
        check("down", "down") + &check("up", "up"),
    )
    .unwrap();
    assert_eq!(
        run_in(folder, "audit audit.toml --emit-cases rows.csv")
            .status
            .code(),
        Some(2)
    );
    assert!(!folder.join("rows.csv").exists());
    assert_eq!(
        json_in(
            folder,
            "audit audit.toml --check down --emit-cases rows.csv --cases 50"
        )["cases"],
        50
    );

    let rows = fs::read_to_string(folder.join("rows.csv")).unwrap();
    let answered = rows
        .lines()
        .map(|row| match row.split(',').next().unwrap().parse::<u64>() {
            Ok(x) => format!("{row},{}\n", x / 2),
            Err(_) => format!("{row},result\n"),
        });
    fs::write(folder.join("rows.csv"), String::from_iter(answered)).unwrap();
    let judged = |name| {
        json_in(
            folder,
            &format!("audit audit.toml --check {name} --results rows.csv"),
        )
    };
    assert_eq!(
        [&judged("down")["passed"], &judged("up")["passed"]],
        [true, false]
    );
    assert_eq!(judged("down")["checks"][0]["judged"], 50);

    for flags in [
        "--emit-cases rows.csv",
        "--emit-cases audit.toml",
        "--results rows.csv --html rows.csv",
    ] {
        let output = run_in(folder, &format!("audit audit.toml --check down {flags}"));
        assert_eq!(output.status.code(), Some(2), "{flags}");
    }
    assert_eq!(judged("down")["passed"], true);
}
