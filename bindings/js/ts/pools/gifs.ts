// A price is of x in units of y, and is given as its square root in Q64.96, as on Uniswap v3.

import { named } from "../catalogued.js";
import { convertPrice } from "../glue.js";
import { read } from "../memory.js";
import { type Arguments, big, columns, fields, oneOf, optional, request, small, State } from "../state.js";
import type { Format } from "../types.js";

/** One of a pool's tokens: Uniswap's `token0` or its `token1`. */
export type Token = "x" | "y";

/** An order for an amount. It is filled or refused, or stops at the price `limit`. */
export interface Order {
  readonly token: Token;
  readonly amount: bigint;
  readonly limit?: bigint | undefined;
}

/** The outcome of an order. */
export interface Fill {
  /** The token that the trader pays. */
  tokenIn: Token;
  /** What the trader pays, rounded up. */
  amountIn: bigint;
  /** What the trader gets, rounded down. */
  amountOut: bigint;
  /** The price after the trade. */
  sqrtPrice: bigint;
  /** Whether the trade stopped at its limit, short of its amount. */
  partial: boolean;
}

/** What every pool has. */
export interface Market extends Format {
  /** The square root of the price, in Q64.96. */
  readonly sqrtPrice: bigint;
  /** The target fee. */
  readonly fee: bigint;
}

/** An initialized tick. */
export interface Tick {
  readonly index: number;
  /** The liquidity that starts here less that which ends here, as the price rises. */
  readonly liquidityNet: bigint;
}

/** Liquidity between two ticks. */
export interface Position {
  readonly lower: number;
  readonly upper: number;
  readonly liquidity: bigint;
}

function convert(given: Arguments): bigint {
  return request(given, (layout) => read(convertPrice(layout)))[0]!;
}

/** The square root of the price 1.0001^`tick`, in Q64.96. */
export function sqrtPriceAtTick(tick: number): bigint {
  return convert(fields({ tick }, { tick: small }));
}

/** The highest tick whose price is not above this one. */
export function tickAtSqrtPrice(sqrtPrice: bigint): number {
  return Number(convert(fields({ sqrtPrice }, { sqrtPrice: big })));
}

const MARKET = { sqrtPrice: big, fee: big };
const ORDER = { token: oneOf("x", "y"), amount: big, limit: optional(big) };

/** The quotes that every pool gives in one state. */
export abstract class Quoter {
  private readonly state: State;

  protected constructor(kind: string, market: Market, opening: Record<string, readonly bigint[]>) {
    this.state = new State(kind, market.ratios, opening);
  }

  /** The liquidity of the positions whose range holds the price. */
  activeLiquidity(): bigint {
    return this.state.one("active_liquidity");
  }

  /** Pays `amount` of `token`, fee included. */
  quoteExactIn(order: Order): Fill {
    return this.quote({ ...fields(order, ORDER), isOut: [0n] });
  }

  /** Gets `amount` of `token`. */
  quoteExactOut(order: Order): Fill {
    return this.quote({ ...fields(order, ORDER), isOut: [1n] });
  }

  /** Moves the pool to a price. */
  quoteToPrice(sqrtPrice: bigint): Fill {
    return this.quote(fields({ sqrtPrice }, { sqrtPrice: big }));
  }

  private quote(order: Arguments): Fill {
    const fill = named(["tokenIn", "amountIn", "amountOut", "sqrtPrice", "partial"], this.state.read("quote", order));
    return { ...fill, tokenIn: fill.tokenIn === 0n ? "x" : "y", partial: fill.partial !== 0n };
  }
}

/** Concentrated liquidity in which only the liquidity that trades earns. */
export class InRangeQuoter extends Quoter {
  /** Takes every initialized tick, and the full-range liquidity that fees have bought. */
  constructor(state: Market & { readonly ticks: readonly Tick[]; readonly reinvested?: bigint | undefined }) {
    const market = fields(state, { ...MARKET, reinvested: optional(big) }, ["ticks", "ratios"]);
    const ticks = columns("ticks", state.ticks, { index: small, liquidityNet: big });
    super("gifs.InRangeQuoter", state, { ...market, ...ticks });
  }
}

/** A constant-product pool that has just been opened with `liquidity`. */
export class ConstantProductPool extends Quoter {
  constructor(state: Market & { readonly liquidity: bigint }) {
    super("gifs.ConstantProductPool", state, fields(state, { ...MARKET, liquidity: big }, ["ratios"]));
  }
}

/** Concentrated liquidity under pool-wide GIFS, which has just been opened with `positions`. */
export class ConcentratedPool extends Quoter {
  constructor(state: Market & { readonly positions: readonly Position[] }) {
    const market = fields(state, MARKET, ["positions", "ratios"]);
    const positions = columns("positions", state.positions, { lower: small, upper: small, liquidity: big });
    super("gifs.ConcentratedPool", state, { ...market, ...positions });
  }
}
