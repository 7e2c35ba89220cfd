// Every quote of every pool, against arithmetic or the functions that the vectors check.

import assert from "node:assert/strict";
import { test } from "node:test";
import { AmmError, g3m, gifs, yieldspace } from "amm-math";

const YEAR = 365n * 86_400n;
const PAR = 2n ** 96n;

function near(actual: bigint, expected: bigint | number, share = 1e-6): void {
  assert.ok(Math.abs(Number(actual) / Number(expected) - 1) < share, `${actual} is not near ${expected}`);
}

for (const [ratios, one] of [
  ["wad", 10n ** 18n],
  ["q64", 2n ** 64n],
] as const) {
  const fee = one / 64n;

  test(`a weighted pool in ${ratios}`, () => {
    const [weights, supply] = [[one / 2n, one / 4n, one / 4n], 10n ** 9n];
    const pool = new g3m.WeightedPool({ balances: [2000n, 1000n, 4000n], weights, fee, supply, ratios });
    // 4000 * 63 / 1063 is 237.06, and 1000 * 237 / 3763 * 64 / 63 is 63.98.
    const swap = { paidIn: [0n, 64n, 0n], paidOut: [0n, 0n, 237n], minted: 0n, burned: 0n };
    assert.deepEqual(pool.quoteSwapExactIn({ tokenIn: 1, tokenOut: 2, amount: 64n }), swap);
    assert.deepEqual(pool.quoteSwapExactOut({ tokenIn: 1, tokenOut: 2, amount: 237n }), swap);
    const [tenth, none, lpTokens] = [[200n, 100n, 400n], [0n, 0n, 0n], supply / 10n];
    const join = { paidIn: tenth, paidOut: none, minted: lpTokens, burned: 0n };
    assert.deepEqual(pool.quoteJoin(lpTokens), join);
    assert.deepEqual(pool.quoteJoinOffered({ offered: [201n, 100n, 400n], maxUnused: one / 2n }), join);
    assert.deepEqual(pool.quoteExit(lpTokens), { paidIn: none, paidOut: tenth, minted: 0n, burned: lpTokens });

    const side = (amount: bigint) => ({ balance: 2000n, weight: one / 2n, supply, fee, amount, ratios });
    assert.equal(pool.quoteJoinGivenIn({ token: 0, amount: 99n }).minted, g3m.lpOutGivenIn(side(99n)));
    assert.equal(pool.quoteExitGivenOut({ token: 0, amount: 99n }).burned, g3m.lpInGivenOut(side(99n)));
    assert.equal(pool.quoteJoinGivenLpOut({ token: 0, lpTokens }).paidIn[0], g3m.inGivenLpOut(side(lpTokens)));
    assert.equal(pool.quoteExitGivenLpIn({ token: 0, lpTokens }).paidOut[0], g3m.outGivenLpIn(side(lpTokens)));
    const opened = new g3m.WeightedPool({ balances: [4n, 9n], weights: [one / 2n, one / 2n], fee, ratios });
    assert.equal(opened.supply(), 6_000_000n);

    const values = { token: 3n, count: 3n };
    assert.throws(() => pool.quoteJoinGivenIn({ token: 3, amount: 1n }), { kind: "no_such_token", values });
    assert.throws(() => pool.quoteJoinGivenIn({ token: 0.5, amount: 1n }), /`token` must be an integer/);
    // @ts-expect-error
    assert.throws(() => new g3m.WeightedPool({ balances: [4n, 9], weights, fee }), /`balances` must be a bigint/);
  });

  test(`a two-asset pool in ${ratios}`, () => {
    const state = { numeraire: 4000n, risky: 1000n, theta: one / 2n, feeRisky: fee, feeNumeraire: 0n, ratios };
    const pool = new g3m.Pool(state);
    assert.equal(pool.quoteSwapExactIn({ paidIn: "risky", amount: 64n }), 237n);
    assert.equal(pool.quoteSwapExactOut({ paidOut: "numeraire", amount: 237n }), 64n);
    assert.deepEqual(pool.quoteArbitrage(5n * one), g3m.arbitrage({ ...state, price: 5n * one }));
  });

  test(`a YieldSpace pool in ${ratios}`, () => {
    const terms = { shares: 900_000_000n, c: (one * 9n) / 8n, mu: one, g: (one * 15n) / 16n, ratios };
    const state = { ...terms, supply: 10n ** 9n, now: 5n, maturity: YEAR + 5n, timeStretch: 8n * YEAR };
    const pool = new yieldspace.Pool({ ...state, realFy: 200_000_000n });
    assert.deepEqual(pool.curve(), { ...terms, fy: 1_200_000_000n, t: one / 8n });
    near(pool.apr(), ((12 / 9) ** (1 / 8) - 1) * Number(one));
    for (const [quote, formula, amount] of [
      ["quoteSellShares", yieldspace.fyOutForSharesIn, pool.maxSharesIn()],
      ["quoteBuyShares", yieldspace.fyInForSharesOut, pool.maxSharesOut()],
      ["quoteSellFy", yieldspace.sharesOutForFyIn, pool.maxFyIn()],
      ["quoteBuyFy", yieldspace.sharesInForFyOut, pool.maxFyOut()],
    ] as const) {
      assert.equal(pool[quote](amount), formula({ ...pool.curve(), amount }));
      assert.throws(() => pool[quote](amount + 1n), AmmError);
    }
    assert.deepEqual(pool.quoteMint(100n), { shares: 90n, fy: 20n });
    assert.deepEqual(pool.quoteBurn(101n), { shares: 90n, fy: 20n });
    assert.deepEqual(pool.quoteMintFrom({ shares: 99n, fy: 20n }), { lpTokens: 100n, shares: 90n, fy: 20n });
    near(pool.quoteBurnToShares(pool.quoteMintFromShares(10n ** 6n).lpTokens), 10n ** 6n, 0.01);

    const matured = new yieldspace.Pool({ ...state, fy: 1_200_000_000n, now: YEAR + 12n });
    assert.throws(() => matured.quoteSellFy(1n), { kind: "matured", values: { seconds_ago: 7n } });
    assert.throws(() => new yieldspace.Pool(state), /give either/);
  });

  test(`the GIFS pools in ${ratios}`, () => {
    const product = new gifs.ConstantProductPool({ sqrtPrice: 2n * PAR, fee, liquidity: 10n ** 20n, ratios });
    const swap = { reserveIn: 2n * 10n ** 20n, reserveOut: 5n * 10n ** 19n, amount: 10n ** 18n, fee, ratios };
    near(product.quoteExactIn({ token: "y", amount: swap.amount }).amountOut, gifs.outGivenIn(swap), 1e-14);
    near(product.quoteExactOut({ token: "x", amount: swap.amount }).amountIn, gifs.inGivenOut(swap), 1e-14);

    const [limit, liquidity] = [gifs.sqrtPriceAtTick(-60), 10n ** 24n];
    assert.equal(gifs.tickAtSqrtPrice(limit - 1n), -61);
    const market = { sqrtPrice: PAR, fee: 0n, ratios };
    const ticks = [
      { index: 200, liquidityNet: -liquidity },
      { index: -600, liquidityNet: liquidity },
    ];
    const positions = [{ lower: -600, upper: 200, liquidity }];
    const pools = [new gifs.InRangeQuoter({ ...market, ticks }), new gifs.ConcentratedPool({ ...market, positions })];
    for (const pool of pools) {
      const fill = pool.quoteToPrice(limit);
      assert.deepEqual([fill.tokenIn, fill.sqrtPrice, fill.partial], ["x", limit, false]);
      assert.equal(pool.activeLiquidity(), liquidity);
      near(fill.amountIn, 1e24 * (1.0001 ** 30 - 1));
      near(fill.amountOut, 1e24 * (1 - 1.0001 ** -30));
      assert.deepEqual(pool.quoteExactIn({ token: "x", amount: 10n ** 30n, limit }), { ...fill, partial: true });
      assert.throws(() => pool.quoteExactOut({ token: "x", amount: 10n ** 30n }), { kind: "insufficient_reserves" });
    }
    const doubled = new gifs.InRangeQuoter({ ...market, ticks, reinvested: liquidity });
    near(doubled.quoteToPrice(limit).amountIn, 2e24 * (1.0001 ** 30 - 1));
  });
}

test("a pool keeps its state while the memory grows and other pools take its place", () => {
  const [half, balances] = [5n * 10n ** 17n, [1000n, 1000n]];
  const first = new g3m.WeightedPool({ balances, weights: [half, half], fee: 0n });
  balances[1] = 1n;
  const ticks = Array.from({ length: 40_000 }, (_, index) => ({ index, liquidityNet: index % 2 ? -7n : 7n }));
  assert.equal(new gifs.InRangeQuoter({ sqrtPrice: PAR, fee: 0n, ticks }).activeLiquidity(), 7n);
  for (let liquidity = 1n; liquidity < 3000n; liquidity++) {
    assert.equal(new gifs.ConstantProductPool({ sqrtPrice: PAR, fee: 0n, liquidity }).activeLiquidity(), liquidity);
  }
  assert.deepEqual(first.quoteSwapExactIn({ tokenIn: 0, tokenOut: 1, amount: 500n }).paidOut, [0n, 333n]);
});
