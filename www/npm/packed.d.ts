// scripts/site/package.js writes packed.js.

export const script: Packed["script"];
export const wasm: Packed["wasm"];
