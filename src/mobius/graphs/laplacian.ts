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
  const hubs = groupByRight(network, load.length);
  const total = new Float64Array(load.length);
  for (let i = 0; i < weight.length; i++) {
    total[left[i]] += weight[i];
    total[right[i]] += weight[i];
  }
  const inverse = total.map((sum) => (sum > 0 ? 1 / sum : 0));

  const residual = load.slice(0, leftCount);
  for (let i = 0; i < weight.length; i++) residual[left[i]] += weight[i] * inverse[right[i]] * load[right[i]];
  // Rounding leaves a net load, which no x could carry.
  const excess = residual.reduce((sum, value) => sum + value) / weight.reduce((sum, value) => sum + value);
  for (let v = 0; v < leftCount; v++) residual[v] -= excess * total[v];

  const x = new Float64Array(load.length);
  const direction = new Float64Array(leftCount);
  const image = new Float64Array(leftCount);
  let size = residual.reduce((sum, value, v) => sum + value ** 2 * inverse[v], 0);
  let carry = 0;
  const goal = size * accuracy ** 2;
  for (let round = 0; size > goal && round < 10 * leftCount; round++) {
    for (let v = 0; v < leftCount; v++) {
      direction[v] = residual[v] * inverse[v] + carry * direction[v];
      image[v] = total[v] * direction[v];
    }
    subtractThroughHubs(image, hubs, inverse, direction);
    let energy = 0;
    for (let v = 0; v < leftCount; v++) energy += direction[v] * image[v];
    if (!(energy > 0)) break;
    const step = size / energy;
    const previous = size;
    size = 0;
    for (let v = 0; v < leftCount; v++) {
      x[v] += step * direction[v];
      residual[v] -= step * image[v];
      size += residual[v] ** 2 * inverse[v];
    }
    carry = size / previous;
  }

  for (let i = 0; i < weight.length; i++) x[right[i]] += weight[i] * x[left[i]];
  for (let node = leftCount; node < x.length; node++) x[node] = (x[node] + load[node]) * inverse[node];
  return x;
}

/** The links in the order of their right nodes. Those of a node run from its `start` to that of the next. */
interface Hubs extends Pick<Network, "left" | "weight"> {
  start: Int32Array;
}

function groupByRight({ left, right, weight }: Network, nodeCount: number): Hubs {
  const start = new Int32Array(nodeCount + 1);
  for (let i = 0; i < right.length; i++) start[right[i]]++;
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
  const hubs = { start, left: new Int32Array(left.length), weight: new Float64Array(left.length) };
  for (let i = right.length - 1; i >= 0; i--) {
    const at = --start[right[i]];
    hubs.left[at] = left[i];
    hubs.weight[at] = weight[i];
  }
  return hubs;
}

/** Takes from `image` what flows back to the left nodes if each right node is at the weighted mean of their `values`. */
function subtractThroughHubs(
  image: Float64Array,
  hubs: Hubs,
  inverse: Float64Array,
  values: Float64Array,
): void {
  const { start, left, weight } = hubs;
  for (let node = image.length; node < inverse.length; node++) {
    const first = start[node];
    const end = start[node + 1];
    let mean = 0;
    for (let i = first; i < end; i++) mean += weight[i] * values[left[i]];
    mean *= inverse[node];
    for (let i = first; i < end; i++) image[left[i]] -= weight[i] * mean;
  }
}
