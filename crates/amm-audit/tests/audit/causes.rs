//! The line that rounds, under each of the compiler's settings. A comment in the source marks the right one.

use amm_audit::{Audit, EventKind, Explanation, Report, Rounding};
use serde_json::json;

use crate::{Folder, artifact, fixture, hex, line_with, lines, read, run};

const SETTINGS: [&str; 3] = ["plain", "optimized", "via-ir"];

/// Each check, how its fault rounds, and the functions above the check's own, the innermost first.
const SITES: [(&str, &str, Rounding, &[&str]); 17] = [
    ("shared", "DIV", Rounding::Down, &["mulDown"]),
    ("inlined", "DIV", Rounding::Down, &["mulFast"]),
    ("chained", "DIV", Rounding::Down, &["mulFast"]),
    ("wrapped", "DIV", Rounding::Down, &["mulDown", "scale"]),
    ("once", "DIV", Rounding::Down, &["divDown"]),
    ("looped", "DIV", Rounding::Down, &["mulDown"]),
    ("biased", "DIV", Rounding::Up, &["mulUp"]),
    ("carried", "DIV", Rounding::Up, &["divUp"]),
    ("incremented", "DIV", Rounding::Up, &["ceil"]),
    ("halfUp", "DIV", Rounding::Up, &["nearest"]),
    ("wide", "mulDiv", Rounding::Down, &["mulDiv"]),
    ("shifted", "SHR", Rounding::Down, &[]),
    ("signedShift", "SAR", Rounding::Down, &[]),
    ("signedDivision", "SDIV", Rounding::Up, &[]),
    ("linked", "DIV", Rounding::Down, &["third"]),
    ("created", "DIV", Rounding::Down, &["divDown", "value"]),
    ("spins", "DIV", Rounding::Down, &[]),
];

fn file(setting: &str) -> String {
    let artifact = json!(fixture(&format!("causes/{setting}.json")));
    read("causes/sites.toml").replace("\"plain.json\"", &artifact.to_string())
}

fn open(setting: &str, check: &str) -> Audit {
    Folder::new()
        .open(&file(setting))
        .unwrap()
        .only(&[check])
        .unwrap()
}

fn explanation(report: &Report) -> &Explanation {
    &report.checks[0].findings[0].explanation
}

/// The line whose comment is `mark`, as a frame of `function`.
fn frame<'a>(mark: &str, function: &'a str) -> (&'a str, usize, &'a str) {
    let comment = format!("; // {mark}");
    let has_it = |file: &&str| read(&format!("causes/{file}")).contains(&comment);
    let file = ["Fixed.sol", "Sites.sol"].into_iter().find(has_it).unwrap();
    (
        file,
        line_with(&format!("causes/{file}"), &comment),
        function,
    )
}

#[test]
fn the_one_cause_is_the_call_site_that_is_wrong() {
    for setting in SETTINGS {
        let audit = Folder::new().open(&file(setting)).unwrap();
        let report = run(&audit.only(&SITES.map(|site| site.0)).unwrap(), 200, 1);
        for (name, operation, rounds, callees) in SITES {
            let check = report.checks.iter().find(|check| check.name == name);
            let found = &check.unwrap().findings[0].explanation;
            let [cause] = &found.causes[..] else {
                panic!("{setting}, {name}: {found:?}");
            };
            let stack = Vec::from_iter(callees.iter().chain([&name]).map(|name| frame(name, name)));
            let (division, frames) = (&cause.division, &cause.division.location.stack);
            assert_eq!(lines(&division.location), stack, "{setting}");
            let is_sure = frames.iter().all(|frame| frame.or_lines.is_empty());
            assert_eq!(
                (division.operation, division.rounds, is_sure, cause.cures),
                (operation, rounds, true, true),
                "{setting}, {name}"
            );
        }
    }
}

#[test]
fn a_cause_has_its_operands_and_the_result_of_rounding_the_other_way() {
    // 1000 at a price of 2 is 2000, the bonus is 7, and the fee is 2.5 rounded down.
    let report = open("optimized", "shared")
        .replay(&["amount=1000,price=2e18,fee=25e14"])
        .unwrap();
    let mut cause = json!(report)["checks"][0]["findings"][0]["causes"][0].take();
    cause
        .as_object_mut()
        .unwrap()
        .retain(|key, _| !["address", "pc"].contains(&&key[..]));
    let stack = ["mulDown", "shared"].map(|name| {
        let (file, line, function) = frame(name, name);
        json!({ "file": file, "line": line, "function": function })
    });
    let expected = json!({
        "moves": 1.0, "result": "2004", "cures": true, "times": 1, "operation": "DIV",
        "operands": ["2500000000000000000", "1000000000000000000"],
        "exact": "2.5", "rounded": "2", "rounds": "down", "size": 0.5, "stack": stack,
    });
    assert_eq!(cause, expected);
}

#[test]
fn a_line_in_a_loop_is_turned_each_time() {
    // Rounded down, 1 never grows by a tenth. Rounded up, it goes 2, 3, … 11, 13, 15, 17, 19, 21, 24, 27, 30, 33, 37.
    let report = open("plain", "looped")
        .replay(&["amount=1,rate=1.1e18"])
        .unwrap();
    let cause = &explanation(&report).causes[0];
    assert_eq!(
        (cause.times, cause.result.as_deref(), cause.moves),
        (20, Some("37"), 36.0)
    );
}

#[test]
fn a_case_with_more_roundings_than_time_still_has_its_cause() {
    let report = open("optimized", "long")
        .replay(&["amount=1e6,rate=1.0001e18"])
        .unwrap();
    let location = &explanation(&report).causes[0].division.location;
    assert_eq!(
        lines(location),
        [frame("mulDown", "mulDown"), frame("long", "long")]
    );
}

#[test]
fn an_assertion_has_causes_too() {
    let report = run(&open("optimized", "asserted"), 200, 1);
    let location = &explanation(&report).causes[0].division.location;
    assert_eq!(lines(location)[1], frame("shared", "shared"));
}

#[test]
fn no_rounding_is_blamed_for_another_kind_of_fault() {
    for setting in SETTINGS {
        for check in ["overflows", "wrongFee", "shortSeries", "unpacks"] {
            let report = run(&open(setting, check), 200, 1);
            let found = explanation(&report);
            assert!(found.causes.is_empty(), "{setting}, {check}: {found:?}");
            assert!(
                found
                    .causes_note
                    .as_ref()
                    .unwrap()
                    .starts_with("No rounding explains this")
            );
        }
    }
}

#[test]
fn a_revert_is_placed_where_it_starts() {
    for setting in SETTINGS {
        let (audit, own) = (open(setting, "refuses"), |mark| frame(mark, "refuses"));
        for (case, stack) in [
            ("amount=2", vec![own("requires")]),
            ("amount=4", vec![own("reverts")]),
            ("amount=5", vec![own("underflows")]),
            ("amount=6", vec![frame("strict", "strict"), own("bubbles")]),
        ] {
            let report = audit.replay(&[case]).unwrap();
            let location = explanation(&report).reverted_at.as_ref().unwrap();
            assert_eq!(lines(location), stack, "{setting}, {case}");
        }
    }
}

#[test]
fn a_trace_has_each_call_revert_and_rounding_and_nothing_else() {
    let trace = |setting, check, case| {
        let report = open(setting, check).trace(&[case]).unwrap();
        let events = report.checks[0].trace.iter().map(|event| {
            let text = match &event.kind {
                EventKind::Call { call } => call.clone(),
                EventKind::Return { value } => format!("= {value}"),
                EventKind::Revert { reason, .. } => format!("! {reason}"),
                EventKind::Rounding(division) => format!("{division} by {}", division.size),
                other => panic!("{other:?}"),
            };
            " ".repeat(event.depth) + &text
        });
        Vec::from_iter(events)
    };
    for setting in SETTINGS {
        assert_eq!(
            trace(setting, "once", "amount=250,price=2e18"),
            [
                "Sites.once(amount = 250, price = 2e18)",
                " 2.5075e20 / 1e18 rounds 250.75 up to 251 by 0.25",
                " 2.51e20 / 2e18 rounds 125.5 down to 125 by 0.5",
                " = 125",
            ]
        );
        assert_eq!(
            trace(setting, "refuses", "amount=6"),
            [
                "Sites.refuses(amount = 6)",
                " Oracle.strict(amount = 0)",
                "  ! \"nothing\"",
                " ! \"nothing\""
            ]
        );
        assert_eq!(trace(setting, "unpacks", "amount=1").len(), 2);
        let wide = trace(setting, "wide", "amount=2^140,price=2^141,divisor=3*2^100");
        assert_eq!(wide.len(), 3, "{wide:?}");
    }
}

#[test]
fn the_page_names_the_code_and_leads_with_what_is_worth_most() {
    let file = file("plain")
        .replace("call = \"biased\"", "call = 'biased'\nworth = 'error'")
        .replace(
            "call = \"shifted\"",
            "call = 'shifted'\nworth = '1e6 * error'",
        )
        .replace(
            "\"amount * price / 2^60\"",
            "'''amount * price\n  / 2^60'''",
        );
    let audit = Folder::new().open(&file).unwrap();
    let report = run(
        &audit.only(&["biased", "shifted", "refuses"]).unwrap(),
        300,
        1,
    );
    let html = report.html();

    let at = |text: &str| {
        html.find(text)
            .unwrap_or_else(|| panic!("the page lacks {text}"))
    };
    let hash = &report.contract.as_ref().unwrap().code_hash;
    let order = [
        "<h1>Audit of Sites</h1>",
        hash,
        "<td>shifted<",
        "<td>biased<",
        "<td>refuses<",
        "<th>Verdict",
        "amount * price\n  / 2^60",
        "return <mark>(amount * price) &#62;&#62; 60</mark>; // shifted",
        "<h2>Reverts</h2>",
        "<td>refuses<td>TooMuch",
    ];
    assert!(order.map(at).is_sorted());
    assert_eq!(html.matches("Reverts").count(), 1);
}

#[test]
fn the_code_hash_is_that_of_the_runtime_code() {
    let code = alloy_primitives::hex::decode(hex(&artifact("Faulty"), "deployedBytecode"));
    let hash = alloy_primitives::keccak256(code.unwrap());
    let audit = Audit::open(fixture("planted.toml")).unwrap();
    let contract = run(&audit, 1, 1).contract.unwrap();
    assert_eq!(
        (&contract.name[..], contract.code_hash),
        ("Faulty", hash.to_string())
    );
}
