//! Integer AMM math that rounds in a stated direction, to within one unit.
