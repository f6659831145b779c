// Usage: node check.mjs MODULE.wasm
import assert from "node:assert";
import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const wasm = instance.exports;

wasm.initialize?.();
wasm.use_every_attribute();

assert.ok(wasm.allocations_of_calls() > 0, "the first calls are planned");
const size = wasm.memory.buffer.byteLength;
for (let round = 0; round < 5000; round++) {
  assert.equal(wasm.allocations_of_calls(), 0, "a warm call stays warm");
}
assert.equal(wasm.memory.buffer.byteLength, size, "no memory leaks");

wasm.read_registry();

if (wasm.initialize) {
  assert.equal(wasm.constructor_runs(), 1, "`initialize` spares the constructors");
} else {
  assert.ok(wasm.constructor_runs() > 0);
}
