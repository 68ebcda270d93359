/** A bipartite graph with positive weights: link i joins `left[i]` to `right[i]`. */
export interface Network {
  /** Nodes below this number are on the left, and the rest on the right. */
  leftCount: number;
  left: Int32Array;
  right: Int32Array;
  weight: Float64Array;
}

/**
 * Solves L x = load, where L is the Laplacian of a network, until the residual has shrunk by the factor
 * `accuracy`. The load sums to zero, and the network is connected but for unloaded nodes with no links.
 * The right nodes are eliminated, since none is linked to another; conjugate gradients solve for the left ones.
 */
export function solveLaplacian(network: Network, load: Float64Array, accuracy: number): Float64Array {
  const { leftCount, left, right, weight } = network;
  const total = new Float64Array(load.length);
  for (let i = 0; i < weight.length; i++) {
    total[left[i]] += weight[i];
    total[right[i]] += weight[i];
  }
  const inverse = total.map((sum) => (sum > 0 ? 1 / sum : 0));
  const share = weight.map((w, i) => w * inverse[right[i]]);

  /** Sets each right node to the weighted mean of its neighbours. */
  const average = (values: Float64Array): void => {
    values.fill(0, leftCount);
    for (let i = 0; i < weight.length; i++) values[right[i]] += share[i] * values[left[i]];
  };

  const residual = load.slice(0, leftCount);
  for (let i = 0; i < weight.length; i++) residual[left[i]] += share[i] * load[right[i]];
  // Rounding leaves a net load, which no x could carry.
  const excess = residual.reduce((sum, value) => sum + value) / weight.reduce((sum, value) => sum + value);
  for (let v = 0; v < leftCount; v++) residual[v] -= excess * total[v];

  const x = new Float64Array(load.length);
  const direction = new Float64Array(load.length);
  const image = new Float64Array(leftCount);
  const residualSize = (): number => {
    let sum = 0;
    for (let v = 0; v < leftCount; v++) sum += residual[v] ** 2 * inverse[v];
    return sum;
  };
  let size = residualSize();
  let carry = 0;
  const goal = size * accuracy ** 2;
  for (let round = 0; size > goal && round < 10 * leftCount; round++) {
    for (let v = 0; v < leftCount; v++) {
      direction[v] = residual[v] * inverse[v] + carry * direction[v];
      image[v] = total[v] * direction[v];
    }
    average(direction);
    for (let i = 0; i < weight.length; i++) image[left[i]] -= weight[i] * direction[right[i]];
    let energy = 0;
    for (let v = 0; v < leftCount; v++) energy += direction[v] * image[v];
    if (!(energy > 0)) break;
    const step = size / energy;
    for (let v = 0; v < leftCount; v++) {
      x[v] += step * direction[v];
      residual[v] -= step * image[v];
    }
    const previous = size;
    size = residualSize();
    carry = size / previous;
  }

  average(x);
  for (let node = leftCount; node < x.length; node++) x[node] += load[node] * inverse[node];
  return x;
}
