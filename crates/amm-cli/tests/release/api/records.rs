//! `amm_verify::records`.

use std::io;

use amm_input::Source;
use amm_verify::records::{
    Answered, FileError, Format, Standard, Tolerance, batch, compare, vectors,
};
use amm_verify::{Report, find};

use super::{Debug, Display, FromStr, StdError};

items! {
    FileError::Read: fn(amm_input::Error) -> FileError;
    FileError::Write: fn(io::Error) -> FileError;
    FileError::Function: fn(amm_verify::Error) -> FileError;
}

literals! {
    Standard { tolerance: Option<Tolerance>, exact_ratios: bool }
}

fields! {
    Answered { cases: u64, errors: u64 }
}

variants! {
    Format { Json, JsonLines, Csv, Solidity }
}

traits! {
    [Answered]: [Copy + Debug + Default + Eq];
    [Standard]: [Clone + Debug + Default];
    [Tolerance]: [Clone + Debug + Display];
    [FileError]: [StdError];
    [Format]: [Copy + Debug + Eq];
}

traits! {
    [Tolerance]: [FromStr<Err = amm_verify::Error>];
    [FileError]: [From<amm_input::Error> + From<io::Error> + From<amm_verify::Error>];
}

#[test]
fn files_are_written_and_read_as_they_were() -> Result<(), FileError> {
    let function = find("math.sqrt")?;
    let mut written = Vec::new();
    vectors(function, 20, 1, Format::Csv, &mut written, |_: u64| ())?;
    let table = String::from_utf8_lossy(&written).replace(".fixed", ".result");
    let source = || Source::new("results.csv", io::Cursor::new(table.clone()));

    let standard = Standard {
        tolerance: Some("2".parse()?),
        ..Default::default()
    };
    let report: Report = compare(source(), function, &standard, |_: u64| ())?;
    assert_eq!((report.passed, report.cases), (true, 20));
    let answered = batch(source(), Some(function), &mut io::sink(), |_: Answered| ())?;
    assert_eq!((answered.cases, answered.errors), (20, 0));
    Ok(())
}
