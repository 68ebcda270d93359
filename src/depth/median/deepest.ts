// The entry to the exact median. A large planar sample is first condensed, if it can be; any other goes to the engine
// whole.
import type { Sample } from "../../core/sample.js";
import { type Controls, Job } from "../job.js";
import { findDeepest } from "./median.js";
import type { Deepest } from "./result.js";
import { mergeIfRepeated } from "../sample/merge.js";
import { zoomToDeepest } from "./zoom.js";

/** The deepest region of a sample. Its frame has the sample's units, but may have fewer points. */
export function deepestOf(sample: Sample, controls: Controls): Deepest {
  const merged = mergeIfRepeated(sample);
  return zoomToDeepest(merged, controls) ?? findDeepest(Job.ofMerged(merged, controls));
}
