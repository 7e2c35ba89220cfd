//! Races the histories of `amm audit` against forge's invariant tests, on the same handlers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

use crate::solidity::forge;
use crate::workspace::{build_folder, json_of, median, release_amm, root, run};

const HISTORIES: &str = "crates/amm-audit/tests/contracts/histories";
const EXAMPLES: &str = "examples/audit";
const TESTS: &str = "xtask/race";

/// Each fault, and the folder of its audit file, which has its name in lower case.
/// Its invariant test has its name followed by `Test`.
const FAULTS: [(&str, &str); 5] = [
    ("Lending", HISTORIES),
    ("Drained", HISTORIES),
    ("Withdrawals", HISTORIES),
    ("Interest", HISTORIES),
    ("Shares", EXAMPLES),
];

const SEEDS: [&str; 5] = ["1", "2", "3", "4", "5"];

/// What an invariant test reverts with when its property does not hold.
const VIOLATED: &str = "violated";

/// How forge chooses its calls.
#[derive(Clone, Copy, PartialEq)]
enum Search {
    /// At random and from its dictionary, as by default.
    Random,
    /// By mutating a corpus of the sequences that reached new branches.
    Guided,
}

/// One tool's run on one seed. Times are in seconds.
struct Lap {
    time: f64,
    steps: f64,
    /// The time to its first find.
    find: Option<f64>,
}

/// Runs each tool on each fault and seed, one at a time, and prints a line a fault.
pub(crate) fn hold() -> Result<()> {
    let (amm, project) = (release_amm(root(), &build_folder("")?)?, build_project()?);
    let row = |[fault, time, amm, random, guided, our_pace, their_pace]: [&str; 7]| {
        println!(
            "{fault:<12}{time:>10}{amm:>16}{random:>16}{guided:>16}{our_pace:>14}{their_pace:>14}"
        );
    };
    row([
        "Fault",
        "Time",
        "amm",
        "forge",
        "forge, guided",
        "amm steps/s",
        "forge steps/s",
    ]);
    for (fault, folder) in FAULTS {
        let file = root().join(format!("{folder}/{}.toml", fault.to_lowercase()));
        let [mut ours, mut random, mut guided] = [const { Vec::new() }; 3];
        for seed in SEEDS {
            let lap = audit(&amm, &file, seed)?;
            random.push(fuzz(&project, fault, seed, lap.time, Search::Random)?);
            guided.push(fuzz(&project, fault, seed, lap.time, Search::Guided)?);
            ours.push(lap);
        }
        let time = median_time(ours.iter().map(|lap| lap.time).collect());
        let [a, b, c] = [&ours, &random, &guided].map(|laps| score(laps));
        row([fault, &time, &a, &b, &c, &pace(&ours), &pace(&random)]);
    }
    println!(
        "\nTime is the median wall time of `amm audit`. On each seed forge has as long as it took.\n\
         A cell has the seeds that found the fault, and their median time to the first find.\n\
         Guided is forge with a corpus, which turns on its coverage guidance.\n\
         Our steps are those that are judged; one that a history takes over from another counts once."
    );
    Ok(())
}

/// Gathers the invariant tests and their handlers into a Foundry project, and compiles it.
fn build_project() -> Result<PathBuf> {
    let (project, tests) = (build_folder("race")?, build_folder("race/test")?);
    fs::remove_dir_all(&tests)?;
    fs::create_dir(&tests)?;
    for folder in [HISTORIES, EXAMPLES, TESTS] {
        for entry in fs::read_dir(root().join(folder))? {
            let entry = entry?;
            if entry.path().extension().is_some_and(|end| end == "sol") {
                fs::copy(entry.path(), tests.join(entry.file_name()))?;
            }
        }
    }
    let settings = root().join(TESTS).join("foundry.toml");
    fs::copy(settings, project.join("foundry.toml"))?;
    run(forge(&project)?.arg("build").stdout(std::io::stderr()))?;
    Ok(project)
}

fn audit(amm: &Path, file: &Path, seed: &str) -> Result<Lap> {
    let started = Instant::now();
    let report = json_of(
        Command::new(amm)
            .arg("audit")
            .arg(file)
            .args(["--seed", seed]),
    )?;
    let time = started.elapsed().as_secs_f64();

    let history = &report["histories"][0];
    let cases = history["cases"].as_f64();
    let cases = cases.with_context(|| format!("{} ran no history", file.display()))?;
    let findings = history["findings"].as_array().into_iter().flatten();
    let first = findings
        .filter_map(|finding| finding["first_case"].as_f64())
        .reduce(f64::min);
    ensure!(
        first.is_some() || history["passed"] == true,
        "{} fails on seed {seed}, but no finding has a first case",
        file.display()
    );
    Ok(Lap {
        time,
        steps: history["judged"]
            .as_f64()
            .context("the report counts no steps")?,
        find: first.map(|first| time * first / cases),
    })
}

/// Gives forge `time` to break the invariant of `fault`.
fn fuzz(project: &Path, fault: &str, seed: &str, time: f64, search: Search) -> Result<Lap> {
    // Forge would replay the failures and the corpus of an earlier run.
    let memory = tempfile::tempdir()?;
    let mut forge = forge(project)?;
    forge
        .args(["test", "--fuzz-seed", seed, "--match-contract"])
        .arg(format!("^{fault}Test$"))
        .env("FOUNDRY_INVARIANT_RUNS", u32::MAX.to_string())
        // The limit is in whole seconds, so a find after `time` is left out below.
        .env("FOUNDRY_INVARIANT_TIMEOUT", time.ceil().to_string())
        .env(
            "FOUNDRY_INVARIANT_FAILURE_PERSIST_DIR",
            memory.path().join("failures"),
        );
    if search == Search::Guided {
        forge.env("FOUNDRY_INVARIANT_CORPUS_DIR", memory.path().join("corpus"));
    }
    let suites = json_of(&mut forge)?;
    let result = suites[format!("test/{fault}.t.sol:{fault}Test")]["test_results"]
        .as_object()
        .and_then(|results| results.values().next())
        .with_context(|| format!("forge ran no test of {fault}"))?;
    let (has_found, reason) = (result["status"] != "Success", &result["reason"]);
    ensure!(
        !has_found || reason == VIOLATED,
        "{fault}Test fails with {reason}"
    );
    let duration = result["duration"].as_str();
    let taken = seconds(duration.context("forge gave no duration")?)?;
    let calls = result["kind"]["Invariant"]["calls"].as_f64();
    Ok(Lap {
        time: taken,
        steps: calls.context("forge counted no calls")?,
        find: (has_found && taken <= time).then_some(taken),
    })
}

/// Reads a duration as forge writes it, such as `1s 20ms 300us`.
fn seconds(duration: &str) -> Result<f64> {
    let read = |part: &str| {
        let unit = part.trim_start_matches(|c: char| c.is_ascii_digit());
        let size = match unit {
            "h" => 3600.0,
            "m" => 60.0,
            "s" => 1.0,
            "ms" => 1e-3,
            "us" | "µs" => 1e-6,
            "ns" => 1e-9,
            _ => bail!("cannot read the duration {duration:?}"),
        };
        Ok(part.trim_end_matches(unit).parse::<f64>()? * size)
    };
    duration.split_whitespace().map(read).sum()
}

/// A tool's cell in the table.
fn score(laps: &[Lap]) -> String {
    let finds = Vec::from_iter(laps.iter().filter_map(|lap| lap.find));
    format!("{}/{} {:>9}", finds.len(), laps.len(), median_time(finds))
}

/// Its steps a second, over all seeds.
fn pace(laps: &[Lap]) -> String {
    let total = |part: fn(&Lap) -> f64| laps.iter().map(part).sum::<f64>();
    format!("{:.0}", total(|lap| lap.steps) / total(|lap| lap.time))
}

fn median_time(times: Vec<f64>) -> String {
    median(times).map_or("–".to_owned(), |time| format!("{time:.3} s"))
}
