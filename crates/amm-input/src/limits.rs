//! Caps on input. Each lies far above real use, and bounds the time and memory that a file can
//! cost.

/// Characters in a number.
pub(crate) const NUMBER_LENGTH: usize = 1_000;
/// The magnitude of a decimal exponent.
pub(crate) const EXPONENT: u16 = 1_000;
/// Bytes in a line, or in a table's row of several lines.
pub(crate) const LINE_BYTES: usize = 1 << 20;
/// Bytes of a longer line that are passed over in search of the next one.
pub(crate) const SKIPPED_BYTES: usize = 256 << 20;
/// Bytes in a file that is read whole.
pub(crate) const FILE_BYTES: usize = 16 << 20;
/// Lines that a quoted cell may span.
pub(crate) const ROW_LINES: usize = 100;
/// Cells in a row.
pub(crate) const COLUMNS: usize = 16_384;
/// Lines at the top of a table from which its layout is learned.
pub(crate) const SAMPLE_LINES: usize = 1_000;
/// Levels of JSON that are read. Deeper values are passed over.
pub(crate) const JSON_DEPTH: usize = 8;
/// Rows in a price history.
pub(crate) const PRICES: usize = 5_000_000;
