import { formatJson } from "../../io/output/format.js";
import type { Section } from "./findings.js";
import type { Subject } from "./subject.js";

/** An object for the table; or, as the other commands give, a list with an object for each group. */
export function reportJson(subject: Subject, sections: readonly Section[]): string {
  if (subject.by.length === 0) return formatJson(fieldsOf(subject, sections[0]));
  const byKey = new Map(sections.map((section) => [section.key, section]));
  return formatJson(
    subject.groups.map(({ key: group, rows }) =>
      byKey.has(group)
        ? { group, rows, ...fieldsOf(subject, byKey.get(group)!) }
        : { group, error: { code: "no-rows", message: "No row is left to use." } },
    ),
  );
}

/** Row numbers are those of the whole input. */
function fieldsOf({ columns, leftOut, label, labelOf }: Subject, { rows, findings }: Section): object {
  const { median, mean, standardDeviation, covariance, outliers, notes } = findings;
  const inInput = (places: number[]): number[] => places.map((place) => rows[place]);
  return {
    ...{ columns, n: median.n, dropped: median.dropped, leftOut, label, median, mean, standardDeviation },
    covariance: covariance && { ...covariance, raw: { rows: inInput(covariance.raw.rows) } },
    outliers: outliers && {
      ...outliers,
      outliers: inInput(outliers.outliers),
      reasons: outliers.reasons.map((reason) => ({ ...reason, row: rows[reason.row] })),
    },
    outlierNames: labelOf ? inInput(outliers?.outliers ?? []).map(labelOf) : null,
    notes,
  };
}
