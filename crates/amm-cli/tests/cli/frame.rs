//! What all commands have in common.

use crate::command;

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for args in ["list", "list --json", "completions zsh", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(args).stdout(writer).output().unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{output:?}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = command("list").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: "));
}

#[test]
fn colour_is_for_those_who_want_it() {
    let is_coloured = |settings: &[&str]| {
        let output = command("list")
            .envs(settings.iter().map(|name| (name, "1")))
            .output();
        output.unwrap().stdout.contains(&0x1b)
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = command("completions").arg(shell).output().unwrap().stdout;
        let script = String::from_utf8(script).unwrap();
        assert!(
            script.contains("compounding") && script.contains("fee-rate"),
            "{shell}"
        );
    }
}

#[test]
fn no_command_writes_over_a_file_that_it_reads() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (
        folder.path().join("kept"),
        "date,close\n2024-01-01,1\n2024-01-02,2\n",
    );
    std::fs::write(&path, text).unwrap();
    for arguments in [
        "compare math.sqrt kept --html ./kept",
        "audit kept --html ./kept",
        "audit other --results kept --html ./kept",
        "g3m backtest --prices kept --plot ./kept",
        "g3m fees --prices kept --plot ./kept",
        "gifs compare --prices kept --plot ./kept",
    ] {
        let output = crate::run_in(folder.path(), arguments);
        let error = String::from_utf8(output.stderr).unwrap();
        assert!(
            error.contains("./kept is read by this command"),
            "{arguments}: {error}"
        );
        assert_eq!(output.status.code(), Some(2));
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
    }
}
