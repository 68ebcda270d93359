// Remakes the plots in docs/images. Run it from the repository's root, after `npm run build`.
import { mkdir, readFile } from "node:fs/promises";
import { fromCSV } from "arquero";
import * as plot from "halfspace/plot";
import { writePlot } from "../dist/cli/plot/index.js";

const load = async (name) => fromCSV((await readFile(`datasets/${name}.csv`, "utf8")).replaceAll(",NA", ","));

const penguins = (await load("penguins")).rename({
  bill_length_mm: "bill length (mm)",
  bill_depth_mm: "bill depth (mm)",
  flipper_length_mm: "flipper length (mm)",
  body_mass_g: "body mass (g)",
});
const days = (await load("seattle-weather"))
  .filter((d) => d.precipitation > 0)
  .rename({
    temp_max: "highest temperature (°C)",
    precipitation: "precipitation (mm)",
  });
const bills = { columns: ["bill length (mm)", "bill depth (mm)"], width: 400, height: 320 };
const weather = { columns: ["highest temperature (°C)", "precipitation (mm)"], width: 400, height: 320 };

const specs = {
  bagplot: plot.bagplotSpec(days, { ...weather, label: "date", title: "Four years of wet days in Seattle" }),
  contours: plot.contourSpec(penguins, {
    ...bills,
    by: "species",
    layout: "colors",
    title: "Depth contours of penguins' bills",
  }),
  "all-contours": plot.contourSpec(penguins, {
    ...bills,
    levels: "all",
    title: "Every depth contour of the penguins' bills",
  }),
  distances: plot.distanceSpec(
    penguins.filter((d) => d.species === "Gentoo"),
    {
      width: 400,
      height: 240,
      title: "Gentoo penguins, by four measurements",
    },
  ),
  ellipses: plot.ellipseSpec(await load("airports"), {
    columns: ["longitude", "latitude"],
    label: "iata",
    width: 400,
    height: 280,
    title: "Airports of the United States",
  }),
  matrix: plot.bagplotMatrixSpec(penguins, { by: "species", width: 150, height: 150 }),
};

await mkdir("docs/images", { recursive: true });
for (const [name, spec] of Object.entries(specs)) await writePlot(`docs/images/${name}.png`, spec);
