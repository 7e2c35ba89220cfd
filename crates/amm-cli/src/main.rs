//! The `amm` command.

fn main() {}
