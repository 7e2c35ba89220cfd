// Checks what a caller passes, since plain JavaScript and `any` get past the declarations.

export type Given = Readonly<Record<string, unknown>>;

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number") return `the number ${value}`;
  return value === undefined || value === null ? String(value) : `a value of the type ${typeof value}`;
}

export function mistake(name: string, wanted: string, value: unknown): TypeError {
  return new TypeError(`\`${name}\` must be ${wanted}, not ${describe(value)}`);
}

/** `balance_in` for `balanceIn`. */
export function rustName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function bigint(name: string, value: unknown): bigint {
  if (typeof value !== "bigint") throw mistake(name, "a bigint", value);
  return value;
}

/** An object with no keys but `names`. A misspelt `ratios` or `limit` would otherwise go unnoticed. */
export function object(inputs: unknown, names: readonly string[]): Given {
  if (typeof inputs !== "object" || inputs === null) throw mistake("inputs", `{ ${names.join(", ")} }`, inputs);
  let at = 0;
  for (const key in inputs) {
    // Most callers write them in order.
    if (key === names[at++] || names.includes(key)) continue;
    throw new TypeError(`there is no input \`${key}\`; the inputs are ${names.join(", ")}`);
  }
  return inputs as Given;
}

export function isWad(ratios: unknown): boolean {
  if (ratios === undefined || ratios === "wad") return true;
  if (ratios === "q64") return false;
  throw mistake("ratios", '"wad" or "q64"', ratios);
}
