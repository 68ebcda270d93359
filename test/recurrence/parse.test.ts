import { expect } from "chai";
import { InputError, parseRecurrence } from "../../src/recurrence/index.js";
import { formatCase } from "../../src/recurrence/recurrence.js";

const casesOf = (text) => {
  const recurrence = parseRecurrence(text);
  return recurrence.cases.map((terms) => formatCase(recurrence, terms));
};

describe("parseRecurrence", () => {
  it("gives counts and decreases", () => {
    expect(parseRecurrence("f(n,k) = 2f(n-2,k+1)")).to.deep.equal({
      name: "f",
      variables: ["n", "k"],
      cases: [[{ count: 2, decrease: [2, -1] }]],
      ignored: [],
    });
  });

  for (const text of [
    "T(n,k) = max(2T(n-2,k-1), T(n-1,k) + T(n-4,k-1))",
    "T(n, k) <= max{ 2*T(n - 2, k - 1); T(n-1, k) + T(n-4, k-1) }.",
    "T[n,k] ≤ Max[2·T[n−2,k−1], T[n−1,k] + T[n−4,k−1]]",
    "T(n,k) = max\n  2 T(n-2,k-1)\n  T(n-1,k) + T(n-4,k-1)\n",
    "T(n,k) = max\r\n{\r\n  T(n-2,k-1)*2, // first\r\n\r\n  T(n-1,k)\r\n  + T(n-4,k-1),\r\n}",
    "# two rules\nT(n,k) = 2T(n-2,k-1)\nT(n,k) = T(n-1,k) +\n  T(n-4,k-1)",
    "2T(n-2,k-1)\nT(n-1,k) + T(n-4,k-1)",
    "T(n+1,k) = 2^1 T(n-(3-2),-1+k), T(n,k) = T(n-2/2,k) + T(n-2*2,k-1)",
    "T(n,k) = max(1, 2T(n-2,k-1) if deg(v) = 1, T(n-1,k) + T(n-4,k-1) otherwise)",
    ...["le", "leq", "leqq", "leqslant"].map(
      (sign) => `T(n,k) \\${sign} max(2T(n-2,k-1), T(n-1,k) + T(n-4,k-1))`,
    ),
    String.raw`$T(n,k) \leq \max\left\{ 2 \cdot T(n-2,k-1),\; T(n-1,k) + T\bigl(n-4,k-1\bigr) \right\}$`,
    String.raw`\[ T(n,k) \le \operatorname{max}\lbrace 2^{1} \times T(n-2,k-1), T(n-1,k) + T(n-4,k-1) + \mathcal{O}(n \log n) \rbrace \]`,
    String.raw`T(n,k) = \max \begin{cases} 2\,T(n-2,k-1) & \text{if } d \le 2 \\
      T(n-1,k) + T(n-4,k-1) & \text{otherwise} \end{cases}`,
    String.raw`\begin{align*} T(n,k) &\leq 2T(n-2,k-1) \\ T(n,k) &\leq T(n-1,k) + T(n-4,k-1) \end{align*}`,
  ]) {
    it(`reads ${JSON.stringify(text)}`, () => {
      expect(casesOf(text)).to.deep.equal(["2T(n-2,k-1)", "T(n-1,k) + T(n-4,k-1)"]);
    });
  }

  it("multiplies out brackets and inner maxima", () => {
    expect(casesOf("T(n) = 2(T(n-1) + max(T(n-2), 3T(n-0.5)))")).to.deep.equal([
      "2T(n-1) + 2T(n-2)",
      "2T(n-1) + 6T(n-0.5)",
    ]);
  });

  it("lists what it leaves out", () => {
    const { cases, ignored } = parseRecurrence(
      "T(0) = T(1) = 1\nT(n) = 2T(n-1) + O(n^2) + n log n for n > 1",
    );
    expect(cases).to.deep.equal([[{ count: 2, decrease: [1] }]]);
    expect(ignored).to.deep.equal(["T(0) = T(1) = 1", "O(n^2)", "n log n", "for n > 1"]);
  });

  for (const [text, line, column, message] of [
    ["", 1, 1, /expected a recurrence/],
    ["T(n) = T(n-1) +", 1, 16, /end of the text/],
    ["T(n) = max(\n  T(n-1),\n  2T(n-2 @)\n)", 3, 10, /unexpected "@"/],
    [String.raw`T(n) \geq 2T(n-1)`, 1, 6, /unexpected "\\geq"/],
    ["T(n) = T(n-1\nT(n) = T(n-2)", 1, 13, /end of the line/],
    ["T(n) = max(T(n-1), T(n-2)", 1, 26, /"\)"/],
    ["T(n) = T(n-1) T(n-2)", 1, 15, /expected "\+"/],
    ["T(n) = T(n-1) - T(n-2)", 1, 15, /not subtracted/],
    ["T(n) = 2T(n/2)", 1, 11, /n plus or minus a number/],
    ["T(n,k) = T(k-1,n)", 1, 12, /n plus or minus a number/],
    ["T(n,k) = T(n-1)", 1, 10, /as many arguments/],
    ["T(n) = S(n-1)", 1, 8, /unknown function "S"/],
    ["T(n) = n T(n-1)", 1, 8, /multiplied by a number/],
    ["T(n) = T(n-1) + O(2^n)", 1, 17, /polynomial/],
    ["T(n) = 0.5T(n-1)", 1, 8, /at least 1/],
    ["T(n,n) = T(n-1,n)", 1, 5, /twice/],
    ["T(n) = T(n-1) + process.exit(1)", 1, 17, /"process"/],
    [`T(n) = ${"(".repeat(500)}`, 1, 108, /too deeply/],
  ]) {
    it(`places the fault in ${JSON.stringify(text.slice(0, 40))}`, () => {
      expect(() => parseRecurrence(text))
        .to.throw(InputError, message)
        .that.deep.includes({ place: { line, column } })
        .and.has.property("message")
        .that.includes(`Line ${line}, column ${column}: `);
    });
  }
});
