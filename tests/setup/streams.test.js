// The sorting of WebAssembly into streams must give any bytes back, wherever it takes the code to be.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { sorted, unsorted } from "../../www/shell/streams.js";

test("bytes come back as they were, though the code ends inside an instruction", () => {
  for (let seed = 0; seed < 300; seed++) {
    const bytes = Uint8Array.from(
      createHash("shake256", { outputLength: seed }).update(`${seed}`).digest(),
    );
    assert.deepEqual(unsorted(sorted(bytes, [seed >> 2, seed - (seed % 3)])), bytes);
  }
});
