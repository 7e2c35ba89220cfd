// The package in Chromium, through Vite with no configuration. `CHROMIUM` names a browser that is not on the path.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { build, createServer, preview } from "vite";
import type { Answer, Vector } from "./page/answer.js";
import { assertAgrees } from "./vectors.js";

const root = fileURLToPath(new URL("page", import.meta.url));
const options = { root, logLevel: "warn" } as const;

function executablePath(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = ["chromium", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
  assert.ok(found, "this test needs `chromium` or `google-chrome`");
  return found;
}

async function answerAt(url: string, vectors: Vector[]): Promise<Answer[]> {
  const browser = await chromium.launch({ executablePath: executablePath(), args: ["--disable-quic"] });
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => console.error(error));
    await page.goto(url);
    await page.waitForFunction("window.answer !== undefined");
    // As text, which is many times quicker to pass than objects.
    return JSON.parse(await page.evaluate(`JSON.stringify(${JSON.stringify(vectors)}.map(window.answer))`));
  } finally {
    await browser.close();
  }
}

test("Vite's development server", async (context) => {
  const server = await (await createServer(options)).listen();
  context.after(() => server.close());
  await assertAgrees((vectors) => answerAt(server.resolvedUrls!.local[0], vectors));
});

test("Vite's build", async (context) => {
  await build(options);
  const server = await preview(options);
  context.after(() => server.close());
  await assertAgrees((vectors) => answerAt(server.resolvedUrls!.local[0], vectors));
});
