//! Stable f64 groundwork for the amm-math reference formulas.
