// A pool's math as a subject of `amm audit`. Its fee rounds the right way.

import { stdin, stdout } from "node:process";
import { createInterface } from "node:readline";

/** @type {Record<string, (...args: bigint[]) => bigint>} */
const calls = {
  fee: (amount, feeBps) => (amount * feeBps + 9_999n) / 10_000n,
  out_given_in: (reserveIn, reserveOut, amount) => (reserveOut * amount) / (reserveIn + amount),
};

/**
 * @param {{ call: string, args: string[] }} question
 * @returns {{ result: string } | { error: string }}
 */
function answer({ call, args }) {
  try {
    return { result: calls[call](...args.map(BigInt)).toString() };
  } catch (error) {
    // A bigint's division by zero is a refusal. Anything else is a bug, and ends the audit.
    if (error instanceof RangeError) return { error: error.message };
    throw error;
  }
}

for await (const line of createInterface({ input: stdin })) {
  stdout.write(`${JSON.stringify(answer(JSON.parse(line)))}\n`);
}
