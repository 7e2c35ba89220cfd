// The WebAssembly module, and the slots in its memory through which integers pass. `src/lib.rs` is the other side.

import { decompress } from "./fzstd.js";
import { initSync, reserve } from "./glue.js";
import { MODULE } from "./module.js";
import { AmmError } from "./types.js";

/** A slot is four words of a magnitude, the lowest first, and a word for the sign. */
const SLOT = 5;
/** More than any call has results. */
const LEAST_SLOTS = 32;

let memory: WebAssembly.Memory | undefined;
let words = new BigUint64Array(0);
/** The same memory. To test these for zero makes no `bigint`. */
let halves = new Uint32Array(0);
let slots = 0;

/** Undoes what `glue/src/main.rs` has done to the module. */
function unpacked(): BufferSource {
  const text = atob(MODULE);
  const compressed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) compressed[at] = text.charCodeAt(at);
  return decompress(compressed) as BufferSource;
}

/** Makes `words` a view of at least `count` slots. The first call starts the module. */
function view(count: number): void {
  // A view has no length once the memory has grown.
  if (words.length > 0 && count <= slots) return;
  memory ??= initSync({ module: unpacked() }).memory;
  slots = Math.max(slots, count, LEAST_SLOTS);
  const address = reserve(slots);
  words = new BigUint64Array(memory.buffer, address, slots * SLOT);
  halves = new Uint32Array(memory.buffer, address, slots * SLOT * 2);
}

/** Writes a call's integers. `names` has the name of each, for the error if it has more than 256 bits. */
export function write(values: readonly bigint[], names: readonly string[]): void {
  view(values.length);
  for (let slot = 0; slot < values.length; slot++) {
    const at = slot * SLOT;
    const value = values[slot]!;
    for (let half = 2 * (at + 1); half < 2 * (at + SLOT); half++) halves[half] = 0;
    // Every step on a `bigint` is slow, and most values are from 0 to 2^128. Storing keeps the lowest word.
    words[at] = value;
    const high = value >> 64n;
    if (high === 0n) continue;
    words[at + 1] = high;
    if (high >> 64n !== 0n) writeWhole(at, value, names[slot]!);
  }
}

function writeWhole(at: number, value: bigint, name: string): void {
  let rest = value < 0n ? -value : value;
  for (let word = at; word < at + 4; word++, rest >>= 64n) words[word] = rest;
  words[at + 4] = value < 0n ? 1n : 0n;
  if (rest !== 0n) throw new AmmError(`\`${name}\` has more than 256 bits`, "invalid_input", { name });
}

function isZero(word: number): boolean {
  return halves[2 * word] === 0 && halves[2 * word + 1] === 0;
}

/** Reads a call's results. */
export function read(count: number): bigint[] {
  view(count);
  const results = [];
  for (let at = 0; at < count * SLOT; at += SLOT) {
    let word = at + 3;
    while (word > at && isZero(word)) word--;
    let size = words[word]!;
    while (word > at) size = (size << 64n) | words[--word]!;
    results.push(isZero(at + 4) ? size : -size);
  }
  return results;
}

/** The module throws a refusal as lines of text: its kind, its message, and `name=integer` or `name:text`. */
export function refusal(thrown: unknown): unknown {
  if (typeof thrown !== "string") return thrown;
  const [kind = "", message = "", ...lines] = thrown.split("\n");
  const values = lines.map((line) => {
    const end = line.search(/[=:]/);
    const value = line.slice(end + 1);
    return [line.slice(0, end), line[end] === "=" ? BigInt(value) : value] as const;
  });
  return new AmmError(message, kind, Object.fromEntries(values));
}
