import type { Config, TopLevelSpec } from "vega-lite";
import { checkObject } from "../core/check.js";
import type { Datum } from "./scene.js";
import { toSVG } from "./svg.js";
import { CONFIG, NOTE_STYLE } from "./theme.js";

/** A Vega-Lite spec: plain JSON that holds its own data. */
export type Spec = TopLevelSpec;

type Layered = Extract<TopLevelSpec, { layer: unknown }>;
type Layer = Extract<Layered["layer"][number], { mark: unknown }>;
type WithAxis<Channel> = Channel extends unknown ? ("axis" extends keyof Channel ? Channel : never) : never;
type Position = WithAxis<NonNullable<Layer["encoding"]>["x"]>;

/** The x or y of a panel. */
export interface AxisSpec {
  field: string;
  type: "quantitative" | "temporal";
  axis: NonNullable<Position["axis"]>;
  /** A scale's `type` only stretches the picture. To analyse logarithms, give the option `log` instead. */
  scale: NonNullable<Position["scale"]>;
}

/** One panel of a picture. The strip that shows a single column has no y axis. */
export interface PanelSpec {
  width: number;
  height: number;
  encoding: { x: AxisSpec; y: AxisSpec };
  /** Each mark's `description` names the part that it draws. */
  layer: (Omit<Layer, "mark"> & { mark: Exclude<Layer["mark"], string> })[];
}

/** The spec of any picture. Only one without facets or a matrix is itself a panel: `panelsOf` finds them in all. */
export type FigureSpec = Spec & { config: Config } & Partial<PanelSpec>;

/** The spec of a picture that has one panel. */
export interface SingleSpec extends Omit<Layered, keyof PanelSpec>, PanelSpec {
  config: Config;
  data: { values: Datum[] };
}

/** The panels of a picture, to be edited in place. Facets that share their axes are all made from one. */
export function panelsOf(spec: Spec): PanelSpec[] {
  const within = (view: Fragment): Fragment[] =>
    view.layer
      ? [view]
      : ([view.spec ?? view.concat ?? view.vconcat ?? view.hconcat ?? []].flat() as Fragment[]).flatMap(
          within,
        );
  return within(checkObject(spec, "the spec") as unknown as Fragment) as unknown as PanelSpec[];
}

/** A part of a spec. Vega-Lite's own types do not compose, so the tests hold specs to its schema. */
export type Fragment = Record<string, unknown>;

/** Completes a spec. As the last value of a cell in Deno's Jupyter kernel, it shows as its picture. */
export function finishSpec(view: Fragment, title: string | undefined, notes: readonly string[]): FigureSpec {
  const heading = title ? { text: titleText(title), subtitle: notes } : { text: notes, ...NOTE_STYLE };
  const whole = {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    ...((title || notes.length > 0) && { title: heading }),
    ...view,
    config: CONFIG,
  };
  // The copy shares nothing with other specs, so the caller may edit it.
  const spec = JSON.parse(JSON.stringify(whole)) as FigureSpec;
  const display = async (): Promise<object> => ({ "image/svg+xml": await toSVG(spec) });
  return Object.defineProperty(spec, Symbol.for("Jupyter.display"), { value: display });
}

/** A picture of depths that are marked as not exact says so. A robust distance rests on no depth. */
export function accuracyNotes(results: readonly unknown[]): string[] {
  const isExact = (results as { exact?: boolean; rule?: string }[]).every(
    ({ exact, rule = "bag" }) => exact !== false || rule !== "bag",
  );
  return isExact ? [] : ["The depths are approximate."];
}

/** Any text as a title. Vega's parser takes strings like "if" and "constructor" for names, unless they are padded. */
export function titleText(text: string): string {
  return text === "if" || text in Object.prototype ? `${text} ` : text;
}

/**
 * Any text as an expression of Vega, padded as a title may be. Vega allows no raw line separator there, and
 * Vega-Lite rewrites "datum.value" even within quotes.
 */
export function literal(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `slice(${JSON.stringify(` ${text}`).replace(/[\u2028\u2029]|(?<=datum)\./g, escape)}, 1)`;
}
