import assert from "node:assert/strict";
import { test } from "node:test";
import { AmmError, g3m, math } from "amm-math";
import { answer } from "./page/answer.js";
import { assertAgrees } from "./vectors.js";

const WAD = 10n ** 18n;
const SWAP = { balanceIn: 1000n, weightIn: WAD, balanceOut: 1000n, weightOut: WAD, amount: 500n, fee: 0n };

test("every function gives the bits and the errors of Rust", () => assertAgrees((vectors) => vectors.map(answer)));

test("the declarations refuse what the functions refuse", () => {
  const refused = (call: () => unknown, message: RegExp) => assert.throws(call, { name: "TypeError", message });
  // @ts-expect-error
  refused(() => g3m.outGivenIn({ ...SWAP, amount: 500 }), /`amount` must be a bigint, not the number 500/);
  // @ts-expect-error
  refused(() => g3m.outGivenIn({ ...SWAP, amount: "500" }), /`amount` must be a bigint, not "500"/);
  // @ts-expect-error
  refused(() => math.pow({ x: WAD }), /`y` must be a bigint, not undefined/);
  // @ts-expect-error
  refused(() => math.sqrt({ x: WAD, ratio: "q64" }), /there is no input `ratio`/);
  // @ts-expect-error
  refused(() => math.sqrt({ x: WAD, ratios: "ray" }), /`ratios` must be "wad" or "q64"/);
  // @ts-expect-error
  refused(() => math.sqrt(WAD), /must be \{ x, ratios \}/);
});

test("an error has its kind and values", () => {
  const top = 2n ** 128n;
  for (const [change, kind, values] of [
    [{ fee: WAD }, "invalid_input", { name: "fee", value: WAD, must_be: "below", limit: WAD }],
    [{ amount: -1n }, "invalid_input", { name: "amount", value: -1n, must_be: "at least", limit: 0n }],
    [{ fee: top }, "invalid_input", { name: "fee", value: top, must_be: "at most", limit: top - 1n }],
    [{ balanceIn: 2n ** 256n }, "invalid_input", { name: "balance_in" }],
    [{ amount: 1000n }, "insufficient_reserves", { name: "amount", value: 1000n, limit: 999n }],
  ] as const) {
    assert.throws(() => g3m.inGivenOut({ ...SWAP, ...change }), AmmError);
    assert.throws(() => g3m.inGivenOut({ ...SWAP, ...change }), { kind, values });
  }
});

test("a getter may call a function", () => {
  const swap = {
    ...SWAP,
    get amount() {
      return math.mulDiv({ a: 50n, b: 70n, divisor: 7n }).down;
    },
  };
  // 1000 * 500 / 1500, rounded down.
  assert.equal(g3m.outGivenIn(swap), 333n);
});
