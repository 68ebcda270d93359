export const T: Record<string, number> = {
  leaf: 9,
  probe: 0.5,
  z: 1,
  front: 20,
  cells: 20000,
  margin: 8,
  splits: 2,
  walk: 1,
  group: 6,
  spread: 1,
  dirs: 32,
  band: 4,
  lines: 32,
  short: 24,
};
(globalThis as Record<string, unknown>).T = T;
