// Flechette numbers the dictionaries that it writes 0, 1, 2 in the order of their columns. But where columns share a
// type object, its schema gives them all the last one's number, and no library can read the file as it stands.

/** The positions of fields in the tables of Arrow's File.fbs, Message.fbs and Schema.fbs. */
const FIELD = { footerSchema: 1, messageHeader: 2, schemaFields: 1, dictionary: 4, id: 0 };

/** A file ends with the length of its footer and ARROW1. A stream starts with a mark and the length of its schema. */
const [FILE_END, STREAM_START] = [10, 8];

/**
 * A copy of an Arrow file or stream whose columns name dictionaries 0, 1, 2 in order; or `undefined` if no two of
 * them named the same one. The copy can be read only if there is just one dictionary for each such column.
 */
export function withOwnDictionaries(original: Buffer): Buffer | undefined {
  const bytes = Buffer.from(original);
  const follow = (at: number): number => at + bytes.readInt32LE(at);
  // Where a FlatBuffers table keeps a field; zero if it has its default value.
  const locate = (table: number, field: number): number => {
    const [layout, slot] = [table - bytes.readInt32LE(table), 4 + 2 * field];
    const offset = slot < bytes.readUInt16LE(layout) ? bytes.readUInt16LE(layout + slot) : 0;
    return offset && table + offset;
  };
  const end = bytes.length - FILE_END;
  const schema =
    bytes.toString("latin1", 0, 6) === "ARROW1"
      ? locate(follow(end - bytes.readInt32LE(end)), FIELD.footerSchema)
      : locate(follow(STREAM_START), FIELD.messageHeader);
  const fields = follow(locate(follow(schema), FIELD.schemaFields));

  const places: number[] = [];
  for (let c = 1; c <= bytes.readUInt32LE(fields); c++) {
    const dictionary = locate(follow(fields + 4 * c), FIELD.dictionary);
    if (dictionary) places.push(locate(follow(dictionary), FIELD.id));
  }
  const ids = new Set(places.map((at) => at && bytes.readInt32LE(at)));
  if (ids.size === places.length || places.lastIndexOf(0) > 0) return undefined;
  places.forEach((at, id) => at && bytes.writeInt32LE(id, at));
  return bytes;
}
