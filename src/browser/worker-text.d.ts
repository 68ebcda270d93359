// scripts/bundle.js writes this module: the source of the bundled worker, as text.
declare const text: string;
export default text;
