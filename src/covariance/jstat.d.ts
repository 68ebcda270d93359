// The part of jstat that is used. It ships no types.
declare module "jstat" {
  const jStat: {
    beta: { inv(p: number, a: number, b: number): number };
    chisquare: { cdf(x: number, freedom: number): number; inv(p: number, freedom: number): number };
    normal: { inv(p: number, mean: number, deviation: number): number };
  };
  export default jStat;
}
