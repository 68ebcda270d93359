// The parts of a workbook that its sheets share.
import { posix } from "node:path";
import type { Archive } from "../../compression/zip.js";
import { kindOfFormat, type NumberKind } from "./dates.js";
import { elementsNamed, isTrue, walkXml } from "./xml.js";

export interface Workbook {
  /** In the order of their tabs. A tab that is only a chart has no `read`. */
  sheets: { name: string; read?: () => Promise<Buffer> }[];
  strings: string[];
  /** What a number is in each cell style. */
  kinds: NumberKind[];
  dateSystem: 1900 | 1904;
  /** Whether its writer asks for the formulas to be worked out, as one does that stores zeros for them. */
  asksForCalculation: boolean;
}

/** A link from one part to another. */
interface Relationship {
  id: string;
  type: string;
  path: string;
}

export async function openWorkbook(archive: Archive): Promise<Workbook> {
  const main = (await relationshipsOf(archive, "")).find(({ type }) => type === "officeDocument")?.path;
  if (!main?.endsWith(".xml")) throw new Error("it holds no workbook in XML. Save it as xlsx or CSV");
  const [xml, links] = [await archive.read(main), await relationshipsOf(archive, main)];
  const [strings, styles] = await Promise.all(
    ["sharedStrings", "styles"].map((wanted) => {
      const link = links.find(({ type, path }) => type === wanted && archive.names.includes(path));
      return link && archive.read(link.path);
    }),
  );
  return {
    sheets: elementsNamed(xml, "sheet", "sheets").map(({ name = "", id }) => {
      const link = links.find((link) => link.id === id && link.type === "worksheet");
      return { name, read: link && (() => archive.read(link.path)) };
    }),
    strings: strings ? readStrings(strings) : [],
    kinds: styles ? readKinds(styles) : [],
    dateSystem: elementsNamed(xml, "workbookPr").some(({ date1904 }) => isTrue(date1904)) ? 1904 : 1900,
    asksForCalculation: elementsNamed(xml, "calcPr").some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
}

/** Gathers the text of a string, which may come in runs, without the phonetic guides of Japanese. */
export class RichText {
  private gathered = "";
  private isText = false;
  private isGuide = false;

  open(name: string): void {
    this.isGuide ||= name === "rPh";
    this.isText = name === "t" && !this.isGuide;
  }

  close(name: string): void {
    this.isGuide &&= name !== "rPh";
    this.isText = false;
  }

  text(text: string): void {
    if (this.isText) this.gathered += text;
  }

  /** Gives the string, and starts the next. Characters that XML forbids are written like _x000D_. */
  take(): string {
    const { gathered } = this;
    this.gathered = "";
    return gathered.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
}

async function relationshipsOf(archive: Archive, part: string): Promise<Relationship[]> {
  const folder = posix.dirname(part);
  const xml = await archive.read(posix.join(folder, "_rels", `${posix.basename(part)}.rels`));
  return elementsNamed(xml, "Relationship").map(({ Id = "", Type = "", Target = "" }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve("/", folder, Target).slice(1),
  }));
}

function readStrings(xml: Buffer): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walkXml(xml, {
    open: (name) => rich.open(name),
    close: (name) => (name === "si" ? strings.push(rich.take()) : rich.close(name)),
    text: (text) => rich.text(text),
  });
  return strings;
}

function readKinds(xml: Buffer): NumberKind[] {
  const formats = elementsNamed(xml, "numFmt", "numFmts");
  const codes = new Map(formats.map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return elementsNamed(xml, "xf", "cellXfs").map(({ numFmtId }) =>
    kindOfFormat(Number(numFmtId), codes.get(numFmtId)),
  );
}
