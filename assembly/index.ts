// The vector kernels, in AssemblyScript. `npm run kernels` compiles them into src/cutting/wasm-bytes.ts.
export { arrange, histogram, list, LOWERS, RAYS, records, RESULTS, UPPERS } from "./memory";
export { sieve, UNSETTLED, WORST } from "./sieve";
export { keep, measure, tally } from "./sorting";
