/** The least of the turns from each edge of a polygon to a point: negative outside. */
export const inwardness = (polygon, [x, y]) =>
  Math.min(
    ...polygon.map(
      ([bx, by], i) => (bx - polygon.at(i - 1)[0]) * (y - by) - (by - polygon.at(i - 1)[1]) * (x - bx),
    ),
  );
