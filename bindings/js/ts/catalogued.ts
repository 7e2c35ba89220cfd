// Calls a function of the catalog.

import { Catalogued } from "./glue.js";
import { bigint, isWad, object, rustName } from "./inputs.js";
import { read, refusal, write } from "./memory.js";

/** The function `id`, whose inputs are `names`. It returns its outputs in the catalog's order. */
export function catalogued(id: string, names: readonly string[]): (inputs: unknown) => bigint[] {
  const keys = [...names, "ratios"];
  const rustNames = names.map(rustName);
  let wad: Catalogued | undefined;
  let q64: Catalogued | undefined;
  return (inputs) => {
    // All is read before any is written, as a getter may itself call a function.
    const given = object(inputs, keys);
    const inWad = isWad(given["ratios"]);
    write(names.map((name) => bigint(name, given[name])), rustNames);
    try {
      const inFormat = inWad ? (wad ??= new Catalogued(id, true)) : (q64 ??= new Catalogued(id, false));
      return read(inFormat.call());
    } catch (thrown) {
      throw refusal(thrown);
    }
  };
}

/** An object with a key for each result. */
export function named<Name extends string>(names: readonly Name[], results: readonly bigint[]): Record<Name, bigint> {
  return Object.fromEntries(names.map((name, at) => [name, results[at]])) as Record<Name, bigint>;
}
