// JSON that keeps what plain JSON loses: typed arrays, NaN, the infinities and minus zero.
import { createRequire } from "node:module";

/** The version of the package. A queue exchanges jobs only within one. */
export const { version: VERSION } = createRequire(import.meta.url)("../../package.json") as {
  version: string;
};

const ARRAYS = { $float64: Float64Array, $int32: Int32Array };

export function encode(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === "number") {
      if (Object.is(item, -0)) return { $number: "-0" };
      return Number.isFinite(item) ? item : { $number: String(item) };
    }
    if (!(item instanceof Float64Array || item instanceof Int32Array)) return item;
    const bytes = Buffer.from(item.buffer, item.byteOffset, item.byteLength);
    return { [item instanceof Float64Array ? "$float64" : "$int32"]: bytes.toString("base64") };
  });
}

/** Throws if the text is not such JSON. */
export function decode(text: string): unknown {
  return revive(JSON.parse(text));
}

function revive(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const fields = value as Record<string, unknown>;
  for (const key of Object.keys(fields)) {
    const item = fields[key];
    if (typeof item === "object") fields[key] = revive(item);
    else if (typeof item !== "string") continue;
    else if (key === "$number") return Number(item);
    else if (key === "$float64" || key === "$int32")
      return new ARRAYS[key](new Uint8Array(Buffer.from(item, "base64")).buffer);
  }
  return value;
}
