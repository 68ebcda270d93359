/** `count` calls on a problem that is smaller by `decrease`: the term count * T(x - decrease). */
export interface Term {
  count: number;
  decrease: number[];
}

/** T(x) is the largest, over the cases, of the sum of a case's terms. */
export interface Recurrence {
  name: string;
  variables: string[];
  cases: Term[][];
  /** Parts of the text that do not enter the growth rate: base cases, conditions and polynomial work. */
  ignored: string[];
}

/** A case in the usual notation, such as "T(n-1,k) + 2T(n-4,k-1)". */
export function formatCase({ name, variables }: Recurrence, terms: readonly Term[]): string {
  const formatShift = (decrease: number): string =>
    decrease === 0 ? "" : `${decrease > 0 ? "-" : "+"}${Math.abs(decrease)}`;
  const formatTerm = ({ count, decrease }: Term): string =>
    `${count === 1 ? "" : count}${name}(${variables.map((variable, i) => variable + formatShift(decrease[i]))})`;
  return terms.map(formatTerm).join(" + ");
}
