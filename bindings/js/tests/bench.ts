// Times a weighted swap beside `@balancer-labs/balancer-maths`. `cargo xtask bindings --bench` runs it.

import { _computeOutGivenExactIn, SwapKind, Vault } from "@balancer-labs/balancer-maths";
import { g3m } from "amm-math";

const WAD = 10n ** 18n;
const PASSES = 41;
// Balancer has no power to take where the weights' ratio is 1, 2 or 4.
const WEIGHTS = {
  "any whole percent": Array.from({ length: 81 }, (_, at) => at + 10),
  "60/40": [60, 40],
  "20 in, 80 out": [20],
  "80 in, 20 out": [80],
  "50/50": [50],
};

type Case = g3m.OutGivenInInputs;

/** Makes a case ready, and returns the call to time. */
type Side = (inputs: Case) => () => bigint;

const ours: Side = (inputs) => () => g3m.outGivenIn(inputs);

/** Their formula alone, after the fee as their vault takes it. */
const formula: Side = (x) => () => {
  const net = x.amount - ((x.amount * x.fee - 1n) / WAD + 1n);
  return _computeOutGivenExactIn(x.balanceIn, x.weightIn, x.balanceOut, x.weightOut, net);
};

const VAULT = new Vault();

/** The whole swap, as their `Vault` makes it. */
const vault: Side = (x) => {
  const swap = { amountRaw: x.amount, tokenIn: "a", tokenOut: "b", swapKind: SwapKind.GivenIn };
  const pool = {
    poolType: "WEIGHTED",
    poolAddress: "pool",
    tokens: ["a", "b"],
    weights: [x.weightIn, x.weightOut],
    balancesLiveScaled18: [x.balanceIn, x.balanceOut],
    scalingFactors: [1n, 1n],
    tokenRates: [WAD, WAD],
    swapFee: x.fee,
    aggregateSwapFee: 0n,
    totalSupply: WAD,
    supportsUnbalancedLiquidity: true,
  };
  return () => VAULT.swap(swap, pool);
};

let seed = 1;

/** By Park and Miller's generator, so that every run has the same cases. */
function uniform(min: number, max: number): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return min + ((max - min) * seed) / 2_147_483_647;
}

/** Reserves of 10^3 to 10^9 tokens, and a trade of 10^-9 to 0.1 of one. */
function draw(percents: number[]): Case {
  const [balanceIn, balanceOut] = [BigInt(10 ** uniform(21, 27)), BigInt(10 ** uniform(21, 27))];
  const weightIn = (BigInt(percents[Math.floor(uniform(0, percents.length))]) * WAD) / 100n;
  const amount = BigInt(Math.floor(Number(balanceIn) * 10 ** uniform(-9, -1)));
  return { balanceIn, weightIn, balanceOut, weightOut: WAD - weightIn, amount, fee: 3n * 10n ** 15n };
}

/** Of the processor, which other programs disturb less than the clock. */
function nanoseconds(calls: (() => bigint)[]): number {
  const start = process.cpuUsage();
  const results = calls.map((call) => call());
  const { user, system } = process.cpuUsage(start);
  return ((user + system) * 1000) / results.length;
}

const median = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 1];

for (const [name, percents] of Object.entries(WEIGHTS)) {
  const cases = Array.from({ length: 2000 }, () => draw(percents));
  const differs = (x: Case, side: Side) => Math.abs(Number(ours(x)() - side(x)())) > Number(x.balanceOut) / 1e13;
  if (cases.some((x) => differs(x, formula) || differs(x, vault))) throw new Error("they compute different swaps");
  const sides = [ours, formula, vault].map((side) => cases.map(side));
  const passes = Array.from({ length: PASSES }, () => sides.map(nanoseconds));
  const [our, ...theirs] = sides.map((_, side) => median(passes.map((pass) => pass[side])));
  const [byFormula, byVault] = theirs.map((their) => `${their.toFixed(0)} ns (ratio ${(their / our).toFixed(1)})`);
  console.log(`Node, ${name}: ours ${our.toFixed(0)} ns, their formula ${byFormula}, their vault ${byVault}`);
}
