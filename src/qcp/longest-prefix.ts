// The longest intersecting prefix (section 2.5 of the survey): the last length at which a list of sets still meets.

/** What is known once a prefix has been tried. A conflict may rule out shorter prefixes too: all beyond `most`. */
export type Attempt = { meets: true } | { meets: false; most: number };

/**
 * The greatest length from `least` to `most` at which `attempt` meets. Length `least` is taken to meet, and is never
 * tried. The last attempt that meets is at the length returned, so the caller may keep what it found there.
 *
 * The search bisects. With `gallop` it begins at `most` and steps down by growing strides, which takes fewer attempts
 * when the answer is near the top.
 */
export function longestPrefix(
  least: number,
  most: number,
  attempt: (length: number) => Attempt,
  { gallop = false } = {},
): number {
  // Invariant: the prefix of length `least` meets, and none longer than `most` does.
  for (let stride = gallop ? 0 : Infinity; least < most; stride = 4 * stride + 1) {
    const length = Math.max(most - stride, least + 1 + Math.floor((most - least) / 2));
    const found = attempt(length);
    if (found.meets) least = length;
    else most = found.most;
  }
  return least;
}
