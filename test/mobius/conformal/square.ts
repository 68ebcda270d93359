export const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** The integral of 1 / sqrt(1 + t^4) from 0 to 1, which is half the complete elliptic integral K(1 / sqrt 2). */
const HALF_SIDE = 1.8540746773013719 / 2;

/** The Schwarz-Christoffel map of the open unit disk onto `SQUARE`, by the series of that integral. */
export function diskToSquare([x, y]) {
  const [radius, angle] = [Math.hypot(x, y), Math.atan2(y, x)];
  const sum = [0, 0];
  for (let k = 0, binomial = 1; k < 200; binomial *= -(2 * k + 1) / (2 * k + 2), k++) {
    const power = 4 * k + 1;
    sum[0] += (binomial * radius ** power * Math.cos(power * angle)) / power;
    sum[1] += (binomial * radius ** power * Math.sin(power * angle)) / power;
  }
  return sum.map((value) => value / HALF_SIDE);
}
