//! A mistake in an audit file is an error that points at its line.

use std::fmt::Write;

use crate::{Folder, artifact, hex};

const FILE: &str = r#"[contract]
artifact = "Linked.json"
constructor = ["3", "seven"]
libraries = { Halving = "Halving.json" }

[[check]]
name = "next"
call = "next(uint256)"
returns = "uint256"
args = ["x"]
expect = "3 * x / 2 + 5"
rounding = "down"
tolerance = "1"
increasing = ["x"]

[check.inputs]
x = { min = 0, max = "y" }
y = { values = [5, 1e30] }
"#;

/// Text of [`FILE`], what replaces it, and the line that the error must point at.
const MISTAKES: &[(&str, &str, u64)] = &[
    ("[contract]", "version = 2\nfuture = 1\n[contract]", 1),
    ("Linked.json", "Missing.json", 2),
    ("Linked.json", "abi.json", 2),
    ("Linked.json", "source.sol", 2),
    ("Linked.json", "interface.json", 2),
    ("Linked.json", "several.json", 2),
    ("Linked.json\"", "several.json\"\nname = 'Frist'", 3),
    ("\"3\", \"seven\"", "\"3\"", 3),
    ("\"3\", \"seven\"", "\"0\", \"seven\"", 3),
    ("libraries = { Halving = \"Halving.json\" }", "", 2),
    ("{ Halving =", "{ Halvng =", 4),
    (
        "\"Halving.json\" }",
        "\"Halving.json\", Other = \"Sound.json\" }",
        4,
    ),
    ("next(uint256)", "next(uint128)", 8),
    ("next(uint256)", "nxet(uint256)", 8),
    ("next(uint256)", "next(uint256", 8),
    ("returns = \"uint256\"", "returns = \"int256\"", 9),
    ("returns = \"uint256\"", "output = 1", 9),
    ("returns = \"uint256\"", "gas_limit = 1e12", 9),
    ("args = [\"x\"]", "", 8),
    ("args = [\"x\"]", "args = [\"x\", \"y\"]", 10),
    ("args = [\"x\"]", "args = [\"x * 2^200\"]", 10),
    ("args = [\"x\"]", "args = [\"x - 1\"]", 10),
    ("args = [\"x\"]", "args = [\"x / 3\"]", 10),
    ("args = [\"x\"]", "args = [[\"x\"]]", 10),
    ("3 * x / 2 + 5", "3 * z / 2 + 5", 11),
    ("3 * x / 2 + 5", "3 * x / (2 + 5", 11),
    ("\"3 * x / 2 + 5\"", "'''\nlet a = 3;\na * x // 2'''", 13),
    ("3 * x / 2 + 5", "math.sqrt(y = x).down", 11),
    ("rounding = \"down\"", "", 11),
    ("\"down\"", "\"dwon\"", 12),
    ("tolerance =", "tolerence =", 13),
    ("tolerance = \"1\"", "tolerance = \"1 - x\"", 13),
    ("tolerance = \"1\"", "tolerance = \"1 / x\"", 13),
    ("increasing = [\"x\"]", "increasing = [\"z\"]", 14),
    ("min = 0, max = \"y\"", "min = 2e18, max = 1e18", 17),
    ("min = 0", "min = \"y + 1\"", 17),
    ("min = 0", "min = \"1,000\"", 17),
    ("min = 0", "min = \"1e999999999\"", 17),
    ("min = 0, ", "", 17),
    ("min = 0", "mni = 0", 17),
    ("[5, 1e30]", "[\"x\"]", 17),
    ("[5, 1e30]", "[]", 18),
    ("[5, 1e30]", "[0.5]", 18),
    ("y = {", "y = { values = [1] }\nlet = {", 19),
    (
        "1e30] }",
        "1e30] }\n[[check]]\nname = 'next'\ncall = 'next'\nargs = [1]\nexpect = 1\nrounding = 'up'",
        20,
    ),
];

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("abi.json", "[]");
    folder.write("source.sol", "contract Linked { uint256 x; }");
    folder.write(
        "interface.json",
        r#"{ "abi": [], "bytecode": "0x", "deployedBytecode": "0x" }"#,
    );
    folder.write(
        "several.json",
        r#"{ "contracts": { "a:First": { "bin": "00" }, "a:Second": { "bin": "00" } } }"#,
    );
    folder
}

#[test]
fn each_mistake_is_named_at_its_line() {
    let (folder, mut messages) = (folder(), String::new());
    assert!(folder.check(FILE).passed);
    for &(old, new, line) in MISTAKES {
        let audit = folder.open(&FILE.replacen(old, new, 1));
        let error = audit
            .and_then(|audit| audit.run(&Default::default(), |_| {}))
            .expect_err(new);
        assert_eq!(error.line(), Some(line), "{new}: {error}");
        let message = error
            .to_string()
            .replace(&format!("{}/", folder.0.path().display()), "");
        writeln!(messages, "{old:?} -> {new:?}\n  {message}").unwrap();
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn a_wrong_signature_is_caught_without_an_abi() {
    let folder = Folder::new();
    folder.write("code", hex(&artifact("Sound"), "deployedBytecode"));
    let file = "contract.artifact = 'code'\n[[check]]\ncall = 'root(uint128)'\nargs = [4]\nexpect = 2\nrounding = 'up'";
    let error = folder.open(file).unwrap_err();
    assert_eq!(error.line(), Some(3));
    assert!(
        error
            .message()
            .starts_with("the code has no function `root(uint128)`")
    );
    assert!(folder.check(&file.replace("uint128", "uint256")).passed);
}

#[test]
fn a_case_to_replay_must_be_one_of_the_check_s() {
    let audit = folder().open(FILE).unwrap();
    assert!(audit.replay(&["x = 5, y=5"]).unwrap().passed);
    for (case, message) in [
        ("x=1", "the case lacks `y`"),
        ("x=1,x=1", "`x` is given twice"),
        (
            "x=6,y=5",
            "`x` is outside its range in the audit file; the nearest value in it is 5",
        ),
        ("x", "`x` is no `name=value`; write a case as a=1,b=2e18"),
    ] {
        assert_eq!(audit.replay(&[case]).unwrap_err().message(), message);
    }
    assert!(
        audit
            .only(&["nxet"])
            .unwrap_err()
            .message()
            .contains("`next`")
    );
}
