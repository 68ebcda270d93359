import { InputError } from "../../core/errors.js";
import { checkWholeSize, fileName, openBytes } from "./bytes.js";
import { decode, type TextOptions } from "./encoding.js";

/** The whole text of a file, or of standard input for `-`, in any usual encoding, gzipped or not. */
export async function readText(path: string, options: TextOptions = {}): Promise<string> {
  const file = fileName(path);
  let text = "";
  for await (const piece of decode(await openBytes(path), file, options)) {
    checkWholeSize(text.length + piece.length, file);
    text += piece;
  }
  return text;
}

/** The value in a JSON file, which is read as by `readText`. */
export async function readJson(path: string, options: TextOptions = {}): Promise<unknown> {
  return parseJson(await readText(path, options), fileName(path));
}

/** Parses JSON text that begins on line `firstLine` of `file`. */
export function parseJson(text: string, file: string, firstLine = 1): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.trim() === "") throw new InputError("empty-file", `${file} is empty.`, { file });
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const before = position === undefined ? text : text.slice(0, Number(position));
    const isLocated = position !== undefined || !text.includes("\n");
    const line = isLocated ? firstLine + before.split("\n").length - 1 : undefined;
    const reason = message.replace(/ (in JSON )?at position.*| is not valid JSON$/, "").replace(/\s+/g, " ");
    const place = line === undefined ? file : `${file}, line ${line}`;
    throw new InputError("bad-json", `${place}: not valid JSON (${reason}).`, { file, line });
  }
}
