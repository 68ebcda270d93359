// Writes SVG as text, with the user's words escaped, for the pictures that are not made by Vega.

/** Attributes of an SVG element. Those that are `undefined` are left out. */
export type Attributes = Record<string, string | number | undefined>;

/** A rectangle of the page, in pixels from its top left corner. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A map from the plane, with y up, to the page, with y down. `scale` is in pixels per unit. */
export interface PageMap {
  scale: number;
  toPage(point: ArrayLike<number>): [number, number];
}

/** Makes any string safe as XML text or as an attribute. */
export function escapeXml(text: string): string {
  return withoutForbidden(text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`));
}

/** Replaces the characters that XML forbids with U+FFFD. */
export function withoutForbidden(text: string): string {
  return text.replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

/** An element. Attribute values are escaped; `children` are markup, so make words with `svgText`. */
export function svgElement(name: string, attributes: Attributes, children: readonly string[] = []): string {
  const head = `<${name}${formatAttributes(attributes)}`;
  return children.length === 0 ? `${head}/>` : `${head}>\n${children.join("\n")}\n</${name}>`;
}

/** A `text` element that shows `words` as they are. */
export function svgText(words: string, attributes: Attributes): string {
  return `<text${formatAttributes(attributes)}>${escapeXml(words)}</text>`;
}

/** The `points` attribute of a polygon or polyline, from page coordinates. */
export function svgPoints(points: readonly ArrayLike<number>[]): string {
  return points.map((point) => `${formatNumber(point[0])},${formatNumber(point[1])}`).join(" ");
}

/** A whole SVG file with a white background. */
export function svgDocument(width: number, height: number, children: readonly string[]): string {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${formatNumber(width)} ${formatNumber(height)}`,
    "font-family": "sans-serif",
    "font-size": 13,
  };
  return `${svgElement("svg", attributes, [svgElement("rect", { width, height, fill: "white" }), ...children])}\n`;
}

/** The view that centres `points` in `box`, as large as fits, with equal scales on both axes. */
export function fitView(points: Iterable<ArrayLike<number>>, box: Rectangle): PageMap {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const point of points) {
    left = Math.min(left, point[0]);
    right = Math.max(right, point[0]);
    bottom = Math.min(bottom, point[1]);
    top = Math.max(top, point[1]);
  }
  const largest = Math.min(box.width / (right - left), box.height / (top - bottom));
  const scale = Number.isFinite(largest) ? largest : 1;
  return {
    scale,
    toPage: (point) => [
      box.x + box.width / 2 + (point[0] - (left + right) / 2) * scale,
      box.y + box.height / 2 - (point[1] - (bottom + top) / 2) * scale,
    ],
  };
}

function formatAttributes(attributes: Attributes): string {
  let markup = "";
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    markup += ` ${name}="${typeof value === "number" ? formatNumber(value) : escapeXml(value)}"`;
  }
  return markup;
}

/** Six digits: finer than any screen shows, at any scale. */
function formatNumber(value: number): string {
  return String(Number(value.toPrecision(6)));
}
