/**
 * The slope of the line through the origin of a DD-plot that leaves the least weight of two classes on the
 * wrong side (Li, Cuesta-Albertos and Liu, 2012). `below` should fall under it, and `above` over it. Of equally
 * good lines it is the nearest to the diagonal.
 */
export function separatingSlope(
  xs: Float64Array,
  ys: Float64Array,
  weights: Float64Array,
  below: Int32Array,
  above: Int32Array,
): number {
  // How the errors change as the line turns up past each angle. No line can part the points on the axes.
  const changes = new Map<number, number>([
    [0, 0],
    [Math.PI / 2, 0],
  ]);
  const note = (point: number, sign: number): void => {
    if (xs[point] === 0 || ys[point] === 0) return;
    const angle = Math.atan(ys[point] / xs[point]);
    changes.set(angle, (changes.get(angle) ?? 0) + sign * weights[point]);
  };
  below.forEach((point) => note(point, -1));
  above.forEach((point) => note(point, 1));

  const angles = Float64Array.from(changes.keys()).sort();
  let best = { errors: Infinity, tilt: Infinity, slope: 1 };
  let errors = 0;
  for (let i = 1; i < angles.length; i++) {
    const [from, to] = [angles[i - 1], angles[i]];
    errors += changes.get(from) as number;
    const slope = from < Math.PI / 4 && Math.PI / 4 < to ? 1 : Math.tan((from + to) / 2);
    const tilt = Math.abs(Math.log(slope));
    if (errors < best.errors || (errors === best.errors && tilt < best.tilt)) best = { errors, tilt, slope };
  }
  return best.slope;
}
