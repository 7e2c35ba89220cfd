//! When to reinvest under fees, in integers and in f64.
