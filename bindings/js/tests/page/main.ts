// Answers the vectors in the browser, for `browser.test.ts`.

import { answer } from "./answer.js";

Object.assign(window, { answer });
