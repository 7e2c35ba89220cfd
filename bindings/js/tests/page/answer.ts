// Puts a line of `amm vectors` to the package.

import * as library from "amm-math";

export type Vector = Record<string, string>;

/** Each output's digits under its catalog name, or an error's kind and message. */
export type Answer = Record<string, string>;

type Call = (inputs: object) => bigint | Record<string, bigint>;

const camelCase = (name: string) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

export function answer(vector: Vector): Answer {
  const [model, name] = vector.function.split(".");
  const call = (library as unknown as Record<string, Record<string, Call>>)[model][camelCase(name)];
  const keys = Object.keys(vector);
  const names = keys.filter((key) => !key.includes(".") && !["function", "format_version", "ratios"].includes(key));
  const inputs = Object.fromEntries(names.map((key) => [camelCase(key), BigInt(vector[`${key}.raw`] ?? vector[key])]));
  const outputs = keys.filter((key) => key.endsWith(".fixed")).map((key) => key.split(".")[0]);
  try {
    // WAD is the default.
    const result = call(vector.ratios === "wad" ? inputs : { ...inputs, ratios: "q64" });
    const pick = (output: string) => (typeof result === "bigint" ? result : result[camelCase(output)]);
    return Object.fromEntries(outputs.map((output) => [output, `${pick(output)}`]));
  } catch (error) {
    if (!(error instanceof library.AmmError)) throw error;
    return { kind: error.kind, message: error.message };
  }
}
