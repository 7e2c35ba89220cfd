// A pool's state, and the arguments of its methods.

import { Pool } from "./glue.js";
import { bigint, isWad, mistake, object, rustName } from "./inputs.js";
import { read, refusal, write } from "./memory.js";

/** Each argument as the module takes it: a list of integers, which is empty if it is left out. */
export type Arguments = Record<string, readonly bigint[]>;

/** Checks one argument, and converts it. */
export type Reader = (name: string, value: unknown) => bigint[];

export const big: Reader = (name, value) => [bigint(name, value)];

/** A tick or a token's index, which a `number` holds exactly. */
export const small: Reader = (name, value) => {
  if (typeof value === "bigint") return big(name, value);
  if (!Number.isSafeInteger(value)) throw mistake(name, "an integer", value);
  return [BigInt(value as number)];
};

export function optional(reader: Reader): Reader {
  return (name, value) => (value === undefined ? [] : reader(name, value));
}

export function oneOf(...choices: readonly string[]): Reader {
  return (name, value) => {
    const at = choices.indexOf(value as string);
    if (at < 0) throw mistake(name, choices.map((choice) => `"${choice}"`).join(" or "), value);
    return [BigInt(at)];
  };
}

export function items(name: string, value: unknown): unknown[] {
  if (!Array.isArray(value)) throw mistake(name, "an array", value);
  // A hole becomes `undefined`, which is then refused.
  return Array.from(value);
}

export const bigs: Reader = (name, value) => items(name, value).map((item) => bigint(name, item));

/** Reads an object that has these fields, and no others but `others`. */
export function fields(inputs: unknown, readers: Record<string, Reader>, others: readonly string[] = []): Arguments {
  const given = object(inputs, [...Object.keys(readers), ...others]);
  return Object.fromEntries(Object.entries(readers).map(([name, reader]) => [name, reader(name, given[name])]));
}

/** Reads an array of objects, as a list for each of these fields. The objects may have more. */
export function columns(name: string, value: unknown, readers: Record<string, Reader>): Arguments {
  const rows = items(name, value) as (Record<string, unknown> | undefined)[];
  const column = (field: string, reader: Reader) => rows.flatMap((row) => reader(field, row?.[field]));
  return Object.fromEntries(Object.entries(readers).map(([field, reader]) => [field, column(field, reader)]));
}

/** Writes the arguments, and runs `call` with their layout. */
export function request<T>(given: Arguments, call: (layout: string) => T): T {
  const integers = [];
  const names = [];
  const layout = [];
  for (const [key, values] of Object.entries(given)) {
    const name = rustName(key);
    layout.push(`${name}:${values.length}`);
    for (const value of values) {
      integers.push(value);
      names.push(name);
    }
  }
  write(integers, names);
  try {
    return call(layout.join(" "));
  } catch (thrown) {
    throw refusal(thrown);
  }
}

/** The most pools that stay open in the module's memory, where no garbage is collected. */
const MOST_OPEN = 1024;
/** Oldest first. One that has made room is opened again when it is next asked. */
const open = new Map<State, Pool>();

export class State {
  private readonly inWad: boolean;

  /** Throws if the pool refuses these arguments. */
  constructor(
    private readonly kind: string,
    ratios: unknown,
    private readonly opening: Arguments,
  ) {
    this.inWad = isWad(ratios);
    this.pool();
  }

  read(method: string, given: Arguments = {}): bigint[] {
    const pool = this.pool();
    return request(given, (layout) => read(pool.read(method, layout)));
  }

  /** The same, for a method with one result. */
  one(method: string, given: Arguments = {}): bigint {
    return this.read(method, given)[0]!;
  }

  private pool(): Pool {
    let pool = open.get(this);
    if (pool === undefined) {
      pool = request(this.opening, (layout) => new Pool(this.kind, this.inWad, layout));
      for (const [oldest, its] of open) {
        if (open.size < MOST_OPEN) break;
        open.delete(oldest);
        its.free();
      }
      open.set(this, pool);
    }
    return pool;
  }
}
