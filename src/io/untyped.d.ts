// The parts that are used of two libraries which come without types.

declare module "lz4js/xxh32.js" {
  export function hash(seed: number, bytes: Uint8Array, start: number, length: number): number;
}

declare module "saxen" {
  export class Parser {
    on(event: "openTag", handle: (name: string, attributes: () => Record<string, string>) => void): this;
    on(event: "closeTag" | "text" | "cdata", handle: (value: string) => void): this;
    on(event: "error", handle: (error: Error) => void): this;
    parse(xml: string): void;
  }
}
