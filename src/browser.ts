// The entry of the browser bundle: what `halfspace` exports, and a namespace for each other entry point but the marks.
export * from "./index.js";
export * as batch from "./batch/index.js";
export * as convex from "./convex/index.js";
export * as curves from "./curves/index.js";
export * as cutting from "./cutting/index.js";
export * as gamut from "./gamut/index.js";
export * as hyperbolic from "./hyperbolic/index.js";
export * as implicit from "./implicit/index.js";
export * as location from "./location/index.js";
export * as mesh from "./mesh/index.js";
export * as mobius from "./mobius/index.js";
export * as parallel from "./parallel/index.js";
export * as plot from "./plot/index.js";
export * as qcp from "./qcp/index.js";
export * as recurrence from "./recurrence/index.js";
export * as robust from "./robust/index.js";
export * as stats from "./stats/index.js";
export * as table from "./table/index.js";
