import { Parser } from "saxen";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefixes, which differ from one writer to the next. */
export interface XmlHandler {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const ENTITIES: Attributes = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Calls the handler for each tag and text of a document, in order. */
export function walkXml(bytes: Buffer, handler: XmlHandler): void {
  const parser = new Parser();
  parser.on("openTag", (name, attributes) => handler.open(localName(name), attributes));
  parser.on("closeTag", (name) => handler.close?.(localName(name)));
  parser.on("text", (text) => handler.text?.(decodeEntities(text)));
  parser.on("cdata", (text) => handler.text?.(text));
  parser.on("error", (error) => {
    throw error;
  });
  parser.parse(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes));
}

/** The attributes of each element with the given name; only of those within a `parent`, if one is named. */
export function elementsNamed(bytes: Buffer, wanted: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  let isWithin = parent === undefined;
  walkXml(bytes, {
    open(name, attributes) {
      isWithin ||= name === parent;
      if (!isWithin || name !== wanted) return;
      const entries = Object.entries(attributes());
      found.push(Object.fromEntries(entries.map(([key, value]) => [localName(key), decodeEntities(value!)])));
    },
    close: (name) => (isWithin &&= name !== parent),
  });
  return found;
}

/** XML Schema spells truth in two ways. */
export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** saxen's own decoder cuts characters to 16 bits, which would merge labels. */
function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(#?)(\w+);/g, (entity, isCode, name) =>
    isCode ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES[name] ?? entity),
  );
}
