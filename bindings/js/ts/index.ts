// `cargo xtask dist` writes a module for each model of the catalog.
export * as compounding from "./compounding.js";
export * as g3m from "./g3m.js";
export * as gifs from "./gifs.js";
export * as math from "./math.js";
export * as yieldspace from "./yieldspace.js";
export { AmmError, type Format, type Ratios } from "./types.js";
