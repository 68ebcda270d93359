// The vector kernels, in AssemblyScript. `npm run kernels` compiles them into src/arrangement/kernels/wasm-bytes.ts.
export { sieveEach } from "./groups";
export { arrange, histogram, list, LOWERS, RAYS, records, reserve, RESULTS, scratch, UPPERS } from "./memory";
export { binRun, bins, gather, openBins, run, tallies, VIEW } from "./polar";
export { sieve, UNSETTLED, WORST } from "./sieve";
export { keep, measure, tally } from "./sorting";
export { CHOSEN, walk } from "./walk";
