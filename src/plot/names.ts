// Writes names beside outliers. The farthest outlier chooses first, among places on rings round it, and takes
// none that would cover another name or symbol. An outlier that finds no room keeps its name in its tooltip.
import { type Datum, nextCorner } from "./scene.js";
import { NAME_SIZE } from "./theme.js";

export interface Pixel {
  x: number;
  y: number;
}

/** A rectangle in pixels, by its centre and half of its size. */
interface Box extends Pixel {
  rx: number;
  ry: number;
}

/** The size of a panel, and the pixel of each datum, from the top left. */
export interface Canvas {
  width: number;
  height: number;
  pixelOf(datum: Datum): Pixel;
}

const MOST_LETTERS = 26;
const SYMBOL_RADIUS = 4.5;
/** Pixels from an outlier to its name. Beyond the first, a line joins them. */
const RINGS = [7, 18, 30, 44, 60];
/** Degrees clockwise from the right, best first. */
const ANGLES = [0, 180, 270, 90, 315, 225, 45, 135, 338, 202, 22, 158, 292, 248, 68, 112];
/** A name goes this many pixels further to uncover a row or a dot of a line, and one for each step down `ANGLES`. */
const INK_COST = 8;
/** Pixels between the dots that stand for a line. */
const DOT_SPACING = 4;
/** More names than one for so many square pixels would crowd out the picture. */
const AREA_PER_NAME = 5000;

/** The data of one panel, where each outlier that has room for its `label` has a `tag`. */
export function withTags(data: Datum[], canvas: Canvas): Datum[] {
  const named = data.filter(({ part, label }) => part === "outlier" && label);
  if (named.length === 0) return data;
  const boxesOf = (parts: string[], r: number): Box[] =>
    data.filter(({ part }) => parts.includes(part)).map((d) => ({ ...canvas.pixelOf(d), rx: r, ry: r }));
  const symbols = boxesOf(["outlier", "median"], SYMBOL_RADIUS);
  const edges = data.flatMap((datum, i) => {
    const next = nextCorner(data, i);
    return next ? dotsAlong(canvas.pixelOf(datum), canvas.pixelOf(next)) : [];
  });
  const ink = [...boxesOf(["point"], 1), ...edges];
  const taken: Box[] = [];
  const leaders: Box[] = [];
  const tags = new Map<Datum, Datum["tag"]>();

  named.sort((a, b) => (b.distance ?? 0) - (a.distance ?? 0));
  for (const datum of named.slice(0, Math.ceil((canvas.width * canvas.height) / AREA_PER_NAME))) {
    const text = shortened(datum.label!);
    const at = canvas.pixelOf(datum);
    let best: (Place & { cost: number }) | undefined;
    for (const place of placesRound(at, widthOf(text))) {
      const { box, leader, effort } = place;
      if (best && effort >= best.cost) continue;
      const isBlocked =
        !isWithin(box, canvas) ||
        [taken, leaders, symbols].some((others) => others.some((other) => overlap(box, other))) ||
        leader.some((dot) => taken.some((other) => overlap(dot, other)));
      const cost = isBlocked ? Infinity : effort + INK_COST * ink.filter((dot) => overlap(box, dot)).length;
      if (cost < (best?.cost ?? Infinity)) best = { ...place, cost };
    }
    if (!best) continue;
    taken.push(best.box);
    leaders.push(...best.leader);
    tags.set(datum, { text, ...best.tag });
  }
  return data.map((datum) => (tags.has(datum) ? { ...datum, tag: tags.get(datum) } : datum));
}

interface Place {
  box: Box;
  /** Dots along the line from the outlier to its name, if it needs one. */
  leader: Box[];
  effort: number;
  tag: Omit<NonNullable<Datum["tag"]>, "text">;
}

/** The text is anchored at its end nearest the outlier, so a font that is narrower than expected leaves no gap. */
function placesRound({ x, y }: Pixel, width: number): Place[] {
  const [rx, ry] = [width / 2, NAME_SIZE / 2 + 0.5];
  return RINGS.flatMap((ring) =>
    ANGLES.map((angle, rank) => {
      const [dx, dy] = [Math.cos, Math.sin].map((of) => Math.round(ring * of((angle * Math.PI) / 180)));
      const [side, level] = [Math.sign(dx), Math.sign(dy)];
      const leader = ring > RINGS[0] ? dotsAlong({ x, y }, { x: x + dx, y: y + dy }) : [];
      const align = ["right", "center", "left"][side + 1];
      return {
        box: { x: x + dx + side * rx, y: y + dy + level * ry, rx, ry },
        leader,
        effort: ring + rank,
        tag: { dx, dy: dy + level * ry, align, ...(leader.length > 0 && { reach: [dx, dy] }) },
      };
    }),
  );
}

function dotsAlong(from: Pixel, to: Pixel): Box[] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Number.isFinite(dx + dy) ? Math.round(Math.hypot(dx, dy) / DOT_SPACING) : 0;
  return Array.from({ length }, (_, i) => ({
    x: from.x + (dx * i) / length,
    y: from.y + (dy * i) / length,
    rx: 1,
    ry: 1,
  }));
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < a.rx + b.rx && Math.abs(a.y - b.y) < a.ry + b.ry;
}

function isWithin({ x, y, rx, ry }: Box, { width, height }: Canvas): boolean {
  return x >= rx && x + rx <= width && y >= ry && y + ry <= height;
}

function shortened(label: string): string {
  const letters = [...label.replace(/\s+/g, " ").trim()];
  return letters.length > MOST_LETTERS ? `${letters.slice(0, MOST_LETTERS - 1).join("")}…` : letters.join("");
}

/** No font is at hand, so this allows for the widest of the common ones, DejaVu Sans. */
function widthOf(text: string): number {
  const ems = (letter: string): number =>
    /[ijlftrI .,:;'()-]/.test(letter)
      ? 0.4
      : /[a-ln-vx-z\d]/.test(letter)
        ? 0.64
        : /[A-LN-VX-Z]/.test(letter)
          ? 0.78
          : 1;
  return NAME_SIZE * [...text].reduce((sum, letter) => sum + ems(letter), 0);
}
