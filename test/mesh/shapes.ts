// Meshes for tests and benchmarks.
import { seededRandom } from "../../src/core/random.js";

/** A grid of `columns` by `rows` cells, placed by `at(column, row)`, as triangles or quadrilaterals. */
export function grid(columns, rows, at, quadrilaterals = false) {
  const vertices: number[][] = [];
  const faces: number[][] = [];
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      vertices.push(at(i, j));
      if (i === columns || j === rows) continue;
      const a = j * (columns + 1) + i;
      const [b, c, d] = [a + 1, a + columns + 2, a + columns + 1];
      faces.push(
        ...(quadrilaterals
          ? [[a, b, c, d]]
          : [
              [a, b, c],
              [a, c, d],
            ]),
      );
    }
  }
  return { vertices, faces };
}

/** A grid of unit cells whose inner vertices are shaken, though not enough to invert anything. */
export function shakenGrid(columns, rows, { quadrilaterals = false, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const shake = (i, j) => (i % columns && j % rows ? 0.48 * (random() - 0.5) : 0);
  return grid(columns, rows, (i, j) => [i + shake(i, j), j + shake(i, j)], quadrilaterals);
}

/** The arch of the survey's Figure 7: a regular mesh of half a ring. */
export function arch(quadrilaterals = false) {
  const at = (i, j) => {
    const [radius, angle] = [3 + j / 6, (Math.PI * i) / 16];
    return [-radius * Math.cos(angle), radius * Math.sin(angle)];
  };
  return grid(16, 6, at, quadrilaterals);
}

/** A shaken cube of `n` cells a side, each cut into six tetrahedra. */
export function shakenCube(n, seed = 1) {
  const random = seededRandom(seed);
  const strides = [1, n + 1, (n + 1) ** 2];
  const vertices: number[][] = [];
  const tetrahedra: number[][] = [];
  for (let v = 0; v < (n + 1) ** 3; v++) {
    const cell = strides.map((stride) => Math.floor(v / stride) % (n + 1));
    const inner = cell.every((i) => i % n);
    vertices.push(cell.map((i) => i + (inner ? 0.3 * (random() - 0.5) : 0)));
    if (cell.includes(n)) continue;
    const far = v + strides[0] + strides[1] + strides[2];
    for (let k = 0; k < 3; k++) {
      const [a, b] = [strides[k], strides[(k + 1) % 3]];
      tetrahedra.push([v, v + a, v + a + b, far], [v, v + a + b, v + b, far]);
    }
  }
  return { vertices, tetrahedra };
}
