//! Runs compiled EVM code in process and judges it against real-number formulas.
