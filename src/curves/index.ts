export { type CurveBoxplot, curveBoxplot, type CurveBoxplotOptions, type Envelope } from "./boxplot.js";
export {
  bandDepth,
  type BandDepthOptions,
  trackDepth,
  type TrackDepthOptions,
  type TrackDepths,
} from "./depth.js";
export type { CurveOptions } from "./read.js";
