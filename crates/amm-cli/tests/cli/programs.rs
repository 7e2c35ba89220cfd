//! `amm audit FILE -- COMMAND`, with programs that behave and programs that do not.

use std::process::{Command, Output};
use std::time::Duration;
use std::{env, fs, thread};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::command;

const FILE: &str = r#"
[[check]]
name = "half"
call = "it's"
args = ["x", ["2 * x", 7]]
output = "next"
expect = "x / 2"
rounding = "down"
inputs.x = { min = 0, max = 19 }
"#;

/// Sets `x` to the first argument of the question in `line`.
const READ_X: &str = r#"x=${line#*\[\"}; x=${x%%\"*}"#;

fn start(script: &str, flags: &str) -> (TempDir, Command) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("audit.toml"), FILE).unwrap();
    let mut amm = command(&format!("audit audit.toml {flags} -- sh -c"));
    amm.arg(script)
        .current_dir(&folder)
        .env("PATH", env::var_os("PATH").unwrap());
    (folder, amm)
}

fn audit(script: &str, flags: &str) -> (TempDir, Output) {
    let (folder, mut amm) = start(script, flags);
    (folder, amm.output().unwrap())
}

fn answering(answer: &str) -> String {
    format!("while read -r line; do {READ_X}; {answer}; done")
}

/// Whether the process whose id the script left in `pid` ends. One that was killed takes a moment.
fn has_ended(folder: &TempDir) -> bool {
    let pid = fs::read_to_string(folder.path().join("pid")).unwrap();
    (0..500).any(|_| {
        thread::sleep(Duration::from_millis(10));
        let state = Command::new("ps")
            .args(["-o", "stat=", "-p", pid.trim()])
            .output()
            .unwrap()
            .stdout;
        matches!(state.trim_ascii().first(), None | Some(b'Z'))
    })
}

const LEAVE_A_CHILD: &str = "sleep 600 >/dev/null 2>&1 & echo $! > new; mv new pid";

#[test]
fn a_program_gets_each_case_as_a_line_and_its_answers_are_judged() {
    let half = answering(
        r#"echo "$line" >> asked; echo "{\"result\":{\"used\":\"0\",\"next\":$((x / 2))}}""#,
    );
    let (folder, output) = audit(&format!("{LEAVE_A_CHILD}; {half}"), "--json");
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let check = &report["checks"][0];
    assert_eq!(
        (output.status.code(), &check["judged"], &check["gas"]),
        (Some(0), &json!(20), &Value::Null)
    );
    let asked = fs::read_to_string(folder.path().join("asked")).unwrap();
    assert!(
        asked
            .lines()
            .any(|line| line == r#"{"call":"it's","args":["3",["6","7"]]}"#)
    );
    assert!(has_ended(&folder));
}

#[test]
fn a_finding_replays_with_its_program() {
    let script = answering(
        r#"[ $x = 3 ] && echo '{"error":"three"}' || echo "{\"result\":\"$((x / 2))\"}""#,
    );
    let (folder, output) = audit(&script, "--json");
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let finding = &report["checks"][0]["findings"][0];
    assert_eq!(finding["message"], "the call reverts with three");
    let replay = finding["replay"]
        .as_str()
        .unwrap()
        .replacen("amm", "\"$0\"", 1);
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &replay, env!("CARGO_BIN_EXE_amm")])
        .current_dir(&folder);
    assert_eq!(shell.output().unwrap().status.code(), Some(1));
}

#[test]
fn one_that_hangs_dies_or_prints_nonsense_gets_a_clear_error_and_leaves_nothing_behind() {
    let scripts = [
        ("sleep 600".to_owned(), "gave no answer in 3s"),
        (
            "read -r line; exit 7".to_owned(),
            "ended before it answered (exit status: 7)",
        ),
        (
            "exec >&-; sleep 600".to_owned(),
            "closed its input or output",
        ),
        (answering("echo hello"), "answered `hello`"),
        (answering("echo '{}'"), "an answer is {"),
        (
            answering(r#"echo '{"result":"1","error":"x"}'"#),
            "an answer is {",
        ),
        (answering(r#"echo '{"result":1e21}'"#), "in decimal digits"),
        (
            answering(r#"echo '{"result":{"used":"1"}}'"#),
            "has no `next`",
        ),
        (
            answering(r#"echo '{"result":"0"}'; echo '{"result":"0"}'"#),
            "more lines",
        ),
        (r#"yes '{"result":"0"}'"#.to_owned(), "more lines"),
        (
            answering(r#"echo '{"result":{"used":"1","next":null}}'"#),
            "in decimal digits",
        ),
        ("cat /dev/zero".to_owned(), "over 1 MiB"),
    ];
    for (script, cause) in scripts {
        let (folder, output) = audit(
            &format!("{LEAVE_A_CHILD}; echo last words >&2; {script}"),
            "--timeout 3",
        );
        let error = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            (output.status.code(), output.stdout.len()),
            (Some(2), 0),
            "{script}"
        );
        assert!(
            error.contains(cause) && error.contains("last words"),
            "{script}: {error}"
        );
        assert!(has_ended(&folder), "{script}");
    }
}

#[test]
fn a_signal_that_ends_amm_ends_the_program() {
    let (folder, mut amm) = start(&format!("{LEAVE_A_CHILD}; sleep 600"), "--timeout 600");
    let mut amm = amm.spawn().unwrap();
    while !folder.path().join("pid").exists() {
        assert!(amm.try_wait().unwrap().is_none());
        thread::sleep(Duration::from_millis(10));
    }
    Command::new("sh")
        .args(["-c", &format!("kill {}", amm.id())])
        .status()
        .unwrap();
    assert!(!amm.wait().unwrap().success() && has_ended(&folder));
}

#[test]
fn a_file_cannot_name_a_program_and_a_missing_one_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let error = |file: &str, rest: &str| {
        fs::write(folder.path().join("audit.toml"), file).unwrap();
        let output = crate::run_in(folder.path(), &format!("audit audit.toml {rest}"));
        assert_eq!(output.status.code(), Some(2));
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(error(FILE, "-- ./absent").contains("cannot start `./absent`"));
    assert!(error(FILE, "").contains("`--`"));
    assert!(
        error(&format!("command = 'sh'\n{FILE}"), "--results -").contains("unknown key `command`")
    );
}

#[test]
fn a_program_s_lists_and_other_results_can_be_asserted() {
    let file = "[[check]]\ncall = 'f'\nwait = 'x'\nassert = 'result.parts[0] + result.parts.1 == x + result.extra'\n\
                inputs.x = { min = 0, max = 19 }";
    let status = |extra: &str| {
        let answer = format!(
            r#"case $line in *'"wait":"'$x'"'*) echo '{{"result":{{"parts":[1,"'$x'"],"extra":{extra}}}}}';; esac"#
        );
        let (folder, mut amm) = start(&answering(&answer), "");
        fs::write(folder.path().join("audit.toml"), file).unwrap();
        amm.output().unwrap().status.code()
    };
    assert_eq!(
        [status("1"), status("2"), status("1.5")],
        [0, 1, 2].map(Some)
    );
}

#[test]
fn a_history_is_not_passed_over_for_a_program() {
    let (folder, mut amm) = start("cat", "");
    let history = "[[history]]\nwatch.a = 'a'\ngain = 'after.a'\n[[history.action]]\ncall = 'f'";
    fs::write(folder.path().join("audit.toml"), FILE.to_owned() + history).unwrap();
    let output = amm.output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(
        String::from_utf8_lossy(&output.stderr)
            .contains("a [[history]] runs only on the file's contract")
    );
}
