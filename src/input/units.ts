// A checked table holds plain numbers and whole weights. Its units say how those came from the caller's values.

/** What a result says of how its table was read. Each field is there only if it applies. */
export interface Units {
  /** The columns that were analysed by their natural logarithms. */
  log?: string[];
  /** The columns of dates, whose values are milliseconds since the start of 1970, UTC. */
  dates?: string[];
  /** The weights were rounded to this many decimals, and the result is that of the rounded weights. */
  weightDigits?: number;
}

export interface TableUnits extends Units {
  /** The decimal point of the weights was moved this many places to make them whole. Absent if all were whole. */
  weightPlaces?: number;
}

/** Whatever came from a table. It has no `units` if its values are the caller's own. */
export interface WithUnits {
  readonly units?: TableUnits;
}

/** The `units` of a table, to be spread into it: those that apply, if any do. */
export function unitsField({ log, dates, weightDigits, weightPlaces }: TableUnits = {}): WithUnits {
  const units = {
    ...(log?.length && { log }),
    ...(dates?.length && { dates }),
    ...(weightDigits !== undefined && { weightDigits }),
    ...(weightPlaces !== undefined && { weightPlaces }),
  };
  return Object.keys(units).length > 0 ? { units } : {};
}

/** The part of a table's units that its results repeat. */
export function unitsOf({ units }: WithUnits): Units {
  return unitsField({ ...units, weightPlaces: undefined }).units ?? {};
}
