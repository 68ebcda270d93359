// The vector kernels, in AssemblyScript. `npm run kernels` compiles them into src/arrangement/kernels/wasm-bytes.ts.
export { deepen } from "./deepening";
export { searchGroup } from "./groups";
export { CORNERS, gatherWeights, lowerCell, measureCell, SCALES } from "./heights";
export { HEAP, reserve } from "./memory";
export { openDigits } from "./orientation";
export { binRun, bins, gather, openBins, run, tallies, VIEW } from "./polar";
export { openRanks, rankAlong } from "./ranks";
export { openRecords, RAYS } from "./records";
export { ABOVE, PLANES, screen } from "./screen";
export { STALLED } from "./routes";
export { sieve, WITNESS } from "./sieve";
export { CHOSEN, walk } from "./walk";
