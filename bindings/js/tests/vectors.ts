// The lines of `amm vectors` for every function in both formats, and what each must be answered with.
// `cargo xtask bindings` writes the two files beside this folder.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Answer, Vector } from "./page/answer.js";

function lines<Line>(name: string): Line[] {
  const text = readFileSync(new URL(`../../${name}`, import.meta.url), "utf8");
  return text.trimEnd().split("\n").map((line) => JSON.parse(line));
}

const vectors = lines<Vector>("vectors.jsonl");
const batch = lines<{ error?: { kind: string; message: string } }>("answers.jsonl");

function expected(vector: Vector, at: number): Answer {
  const outputs = Object.entries(vector).filter(([key]) => key.endsWith(".fixed"));
  if (outputs[0][1] === "error") return { kind: batch[at].error!.kind, message: batch[at].error!.message };
  return Object.fromEntries(outputs.map(([key, digits]) => [key.split(".")[0], digits]));
}

export async function assertAgrees(answerAll: (vectors: Vector[]) => Answer[] | Promise<Answer[]>): Promise<void> {
  const answers = await answerAll(vectors);
  assert.ok(vectors.length > 0);
  vectors.forEach((vector, at) => assert.deepEqual([vector, answers[at]], [vector, expected(vector, at)]));
}
