import { InputError } from "../../core/errors.js";

/** Pixels to each unit of the SVG, so that text stays sharp on dense screens. */
const ZOOM = 2;

/** Tried in turn for text whose own fonts the system lacks. The first few have Helvetica's widths. */
const FAMILIES = ["Arial", "Liberation Sans", "Nimbus Sans", "DejaVu Sans", "Noto Sans"];

/** Gives the function that turns SVG into PNG, or says what the system lacks for that. */
export async function loadPngRenderer(): Promise<(svg: string) => Uint8Array> {
  const { Resvg } = await import("@resvg/resvg-js").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "ERR_MODULE_NOT_FOUND" ? "is not installed" : "cannot be loaded";
    throw new InputError(
      "missing-package",
      `PNG output needs the package @resvg/resvg-js, which ${cause}. Run \`npm install @resvg/resvg-js\` ` +
        "(with -g, if halfspace is installed so), or plot to .svg or .html.",
    );
  });

  // For a family that the system lacks, resvg takes any other, or leaves the text out, and says nothing. So see
  // what ink a letter leaves.
  const sample =
    '<svg xmlns="http://www.w3.org/2000/svg" width="12" height="12"><text y="12" font-family="sans-serif">H</text></svg>';
  const inkOf = (font: object): Buffer => new Resvg(sample, { font }).render().pixels;
  const fontOf = (family: string): object => ({ sansSerifFamily: family, defaultFontFamily: family });
  const substitute = inkOf(fontOf("no such family"));
  const font =
    FAMILIES.map(fontOf).find((font) => !inkOf(font).equals(substitute)) ??
    [fontOf("no such family"), {}].find((font) => inkOf(font).some((value) => value > 0));
  if (!font) {
    throw new InputError(
      "missing-font",
      "PNG output needs a font, and this system has none. Install one, such as Liberation Sans, or plot to .svg or .html.",
    );
  }
  return (svg) => new Resvg(svg, { font, fitTo: { mode: "zoom", value: ZOOM } }).render().asPng();
}
