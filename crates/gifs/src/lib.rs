//! AMM fees by scaling liquidity (GIFS), in integers and in f64.
