import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// A folder of src may import from its own tier and from the tiers before it.
const tiers = [
  ["core"],
  ["qcp", "cutting", "input"],
  ["arrangement", "covariance"],
  ["implicit"],
  ["depth", "location", "convex", "hyperbolic", "mesh", "mobius", "gamut", "recurrence"],
  ["api", "stats", "robust", "curves", "table", "plot", "marks"],
  ["parallel", "batch", "io"],
  ["cli"],
];
const firstNodeTier = tiers.findIndex((tier) => tier.includes("parallel"));

const importRules = tiers.map((tier, rank) => {
  const later = tiers.slice(rank + 1).flat();
  const patterns = [];
  if (later.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${later.join("|")})/`, message: "Imports point toward core." });
  }
  if (rank < firstNodeTier) patterns.push({ regex: "^node:", message: "This folder runs in browsers too." });
  return {
    files: tier.map((folder) => `src/${folder}/**`),
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  {
    files: ["src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  importRules,
);
