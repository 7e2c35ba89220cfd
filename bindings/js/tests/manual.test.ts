// Type-checks and runs the `ts` blocks of the pages that `cargo xtask bindings` copies beside this folder.
// The comment after a `console.log` is what it prints.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const path = (name: string) => fileURLToPath(new URL(name, import.meta.url));

test("the examples print what they show", () => {
  const blocks = ["../README.md", "../../README.md", "../../packages.md"].flatMap((page) => {
    const found = Array.from(readFileSync(path(page), "utf8").matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code);
    assert.ok(found.length > 0, `${page} has no example`);
    return found;
  });
  const files = blocks.map((_, at) => path(`../example${at}.mts`));
  files.forEach((file, at) => writeFileSync(file, blocks[at]));
  const options = "--strict --module nodenext --target es2020 --lib es2020 --types node --skipLibCheck".split(" ");
  execFileSync("tsc", [...options, ...files], { stdio: "inherit" });
  files.forEach((file, at) => {
    const shown = Array.from(blocks[at].matchAll(/console\.log\(.*; \/\/ (.*\n)/g), ([, line]) => line).join("");
    assert.equal(execFileSync(process.execPath, [file.replace(/ts$/, "js")], { encoding: "utf8" }), shown);
  });
});
