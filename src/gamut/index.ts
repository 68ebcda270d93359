export { InputError } from "../core/errors.js";
export { commonGamut, type CommonGamut, type GamutOptions } from "./common.js";
export type { ColorDistance } from "./distance.js";
export type { AffineMap, Corner, Gamut } from "./gamut.js";
export type { Color, Display, MeasuredDisplay, SpecifiedDisplay } from "./input.js";
