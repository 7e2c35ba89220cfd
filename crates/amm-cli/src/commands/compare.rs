//! `amm compare`.

use std::path::PathBuf;

use amm_input::{Source, printable};
use amm_verify::records::{self, Standard, Tolerance};

use crate::output::Output;
use crate::ratios::RatiosArg;
use crate::{Status, files, progress, report};

/// Judge the results that a port has recorded, on any chain or in any language
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  amm compare g3m.out_given_in results.csv --ratios wad --tolerance 1e6

FILE has a column for each input and `<output>.result` for the port's raw integer, or `error` for a \
revert. A ratio is typed as usual (0.003, wad:3000000000000000), or stands as a raw integer under \
`<input>.raw`. The output of `amm vectors` with a result column added will do.")]
pub(crate) struct Args {
    /// The function's id, as `amm list` shows it
    id: String,
    /// The inputs and results, as CSV or JSON Lines; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    chosen: RatiosArg,
    /// What the error must be under, in raw units: a number, or a formula such as
    /// '2 + exact * 1e-15'. The wrong side is never allowed [default: our own number contract]
    #[arg(long, value_name = "UNITS")]
    tolerance: Option<Tolerance>,
    /// Take ratios as they are written, not rounded to their format: for a port in basis points
    #[arg(long)]
    exact_ratios: bool,
    /// Also write the report as one self-contained page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let function = args.chosen.ratios.find(&args.id)?;
    files::require_apart(Some(&args.file), args.html.as_deref())?;
    let source = Source::open(&args.file)?;
    let name = printable(source.name()).into_owned();
    let counter = progress::counter("Judged");
    let standard = Standard {
        tolerance: args.tolerance.clone(),
        exact_ratios: args.exact_ratios,
    };
    let report = records::compare(source, function, &standard, |rows| {
        counter.set_position(rows)
    })?;
    drop(counter);

    let tolerance = args
        .tolerance
        .as_ref()
        .map(|units| format!("under {units} raw units"));
    let ratios = if args.exact_ratios {
        "as written".to_owned()
    } else {
        format!("rounded to {}", args.chosen.ratios.title())
    };
    let facts = [
        ("Results", name.as_str()),
        (
            "Tolerance",
            tolerance.as_deref().unwrap_or("amm-math's number contract"),
        ),
        ("Ratios", &ratios),
    ];
    let mut page = report.page(&format!("amm compare: a port of {}", function.id()));
    page.facts.splice(
        0..0,
        facts.map(|(label, text)| (label.to_owned(), text.to_owned())),
    );
    let html = args.html.as_deref().map(|path| (path, page));
    report::deliver(&report, &format!("from {name}"), html, out)
}
