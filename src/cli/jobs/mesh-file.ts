import { checkWholeSize, fileName, openBytes, wholeBytes } from "../../io/source/bytes.js";
import { decode } from "../../io/source/encoding.js";
import { isBinaryGmsh } from "../../mesh/formats/gmsh-binary.js";
import { note } from "../input.js";

/** The text of a file, in any usual encoding, or its bytes if it is a binary Gmsh file. */
export async function readMeshFile(path: string): Promise<string | Uint8Array> {
  const [bytes, file] = [await openBytes(path), fileName(path)];
  if (isBinaryGmsh(bytes.head)) return wholeBytes(bytes, file);
  const onNote = (): void => note(`${file} is not UTF-8, so it is read as Windows-1252.`);
  let text = "";
  for await (const piece of decode(bytes, file, { onNote })) {
    checkWholeSize(text.length + piece.length, file);
    text += piece;
  }
  return text;
}
