// A checked table holds plain numbers and whole weights. Its conversion says how those came from the caller's values.

/** What a result says of how its table was read. Each field is there only if it applies. */
export interface Units {
  /** The columns that were analysed by their natural logarithms. */
  log?: string[];
  /** The columns of dates, whose values are milliseconds since the start of 1970, UTC. */
  dates?: string[];
  /** The weights were rounded to this many decimals, and the result is that of the rounded weights. */
  weightDigits?: number;
}

export interface Conversion extends Units {
  /** The decimal point of the weights was moved this many places to make them whole. Absent if all were whole. */
  weightPlaces?: number;
}

/** Whatever came from a table. It has no `conversion` if its values are the caller's own. */
export interface Converted {
  readonly conversion?: Conversion;
}

/** The `conversion` of a table, to be spread into it. Parts that do not apply are left out, and so is an empty whole. */
export function conversionField({ log, dates, weightDigits, weightPlaces }: Conversion = {}): Converted {
  const conversion = {
    ...(log?.length && { log }),
    ...(dates?.length && { dates }),
    ...(weightDigits !== undefined && { weightDigits }),
    ...(weightPlaces !== undefined && { weightPlaces }),
  };
  return Object.keys(conversion).length > 0 ? { conversion } : {};
}

/** The part of a table's conversion that its results repeat. */
export function unitsOf({ conversion: { log, dates, weightDigits } = {} }: Converted): Units {
  return conversionField({ log, dates, weightDigits }).conversion ?? {};
}
