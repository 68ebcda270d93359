import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { escapeXml } from "../../core/svg.js";
import type { Spec } from "../../plot/spec.js";

const STYLE = `
body { margin: 24px; font: 12px Helvetica, Arial, sans-serif; }
#tooltip { position: fixed; padding: 6px 9px; border-radius: 4px; color: white; background: #1f2d3d;
  white-space: pre; pointer-events: none; }`;

// Tooltips are set as text, never as markup.
const SCRIPT = `
const tooltip = document.getElementById("tooltip");
function showTooltip(handler, event, item, text) {
  tooltip.hidden = !text;
  if (!text) return;
  tooltip.textContent = String(text).replaceAll(" · ", "\\n");
  tooltip.style.left = Math.min(event.clientX + 12, innerWidth - tooltip.offsetWidth) + "px";
  tooltip.style.top = Math.min(event.clientY + 12, innerHeight - tooltip.offsetHeight) + "px";
}
const spec = JSON.parse(document.getElementById("spec").textContent);
new vega.View(vega.parse(spec), { renderer: "svg", container: "#plot", tooltip: showTooltip }).runAsync();`;

/** A page that draws a spec, with tooltips. It holds its own copy of Vega, and so needs no network. */
export async function pageOf(spec: Spec): Promise<string> {
  const { compileSpec } = await import("../../plot/vega.js");
  const title = (spec.title as { text?: string } | undefined)?.text || "halfspace";
  // With no "<" left, nothing in the data can end its script element.
  const json = JSON.stringify(compileSpec(spec)).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeXml(String(title))}</title>
<style>${STYLE}
</style>
<div id="plot"></div>
<div id="tooltip" role="tooltip" hidden></div>
<script type="application/json" id="spec">${json}</script>
<script>${await vegaSource()}</script>
<script>${SCRIPT}
</script>
</html>
`;
}

/** Vega's build for browsers, under its licence. */
async function vegaSource(): Promise<string> {
  const build = dirname(createRequire(import.meta.url).resolve("vega"));
  const [licence, code] = await Promise.all(
    ["../LICENSE", "vega.min.js"].map((name) => readFile(join(build, name), "utf8")),
  );
  return `/* Vega. ${licence} */\n${code.replace(/^\/\/# sourceMappingURL=.*$/m, "")}`;
}
