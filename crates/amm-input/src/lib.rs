//! Reads numbers, tables and price histories as people and spreadsheets write them.
