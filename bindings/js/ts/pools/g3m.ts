import { named } from "../catalogued.js";
import { big, bigs, fields, oneOf, optional, type Reader, small, State } from "../state.js";
import type { Format } from "../types.js";

/** One of a {@link Pool}'s two assets. Prices are quoted in the numéraire. */
export type Asset = "numeraire" | "risky";

/** A two-asset pool. */
export interface PoolState extends Format {
  /** The reserve of the numéraire. */
  readonly numeraire: bigint;
  /** The reserve of the risky asset. */
  readonly risky: bigint;
  /** The risky asset's weight. */
  readonly theta: bigint;
  /** The fee when the risky asset is paid in. */
  readonly feeRisky: bigint;
  /** The fee when the numéraire is paid in. */
  readonly feeNumeraire: bigint;
}

/** A weighted pool of two to eight tokens. */
export interface WeightedPoolState extends Format {
  /** What it holds of each token. */
  readonly balances: readonly bigint[];
  /** Each token's weight. They add up to exactly 1. */
  readonly weights: readonly bigint[];
  /** The swap fee. */
  readonly fee: bigint;
  /** The total supply of LP tokens. Without it, the supply is that of a pool which opens with these balances. */
  readonly supply?: bigint | undefined;
}

/** What an operation of a {@link WeightedPool} moves: an amount of each token each way, and LP tokens. */
export interface Receipt {
  paidIn: bigint[];
  paidOut: bigint[];
  minted: bigint;
  burned: bigint;
}

const asset = oneOf("numeraire", "risky");

/** A two-asset pool with a fee for each direction, in one state. */
export class Pool {
  private readonly state: State;

  constructor(state: PoolState) {
    const readers = { numeraire: big, risky: big, theta: big, feeRisky: big, feeNumeraire: big };
    const opening = fields(state, readers, ["ratios"]);
    this.state = new State("g3m.Pool", state.ratios, opening);
  }

  /** What the pool pays of the other asset, for `amount` of `paidIn`. */
  quoteSwapExactIn(swap: { paidIn: Asset; amount: bigint }): bigint {
    return this.state.one("swap_exact_in", fields(swap, { paidIn: asset, amount: big }));
  }

  /** What the pool takes of the other asset, for `amount` of `paidOut`. */
  quoteSwapExactOut(swap: { paidOut: Asset; amount: bigint }): bigint {
    return this.state.one("swap_exact_out", fields(swap, { paidOut: asset, amount: big }));
  }

  /** The most profitable trade when the risky asset is worth `price` elsewhere. */
  quoteArbitrage(price: bigint): { numeraireDelta: bigint; riskyDelta: bigint; profit: bigint } {
    const results = this.state.read("arbitrage", fields({ price }, { price: big }));
    return named(["numeraireDelta", "riskyDelta", "profit"], results);
  }
}

/** A weighted pool in one state. A token is its index, from 0. A quote is what the pool would do, or its refusal. */
export class WeightedPool {
  private readonly state: State;

  constructor(state: WeightedPoolState) {
    const opening = fields(state, { balances: bigs, weights: bigs, fee: big, supply: optional(big) }, ["ratios"]);
    this.state = new State("g3m.WeightedPool", state.ratios, opening);
  }

  /** The LP tokens in existence, with the million units that belong to nobody. */
  supply(): bigint {
    return this.state.one("supply");
  }

  /** Pays in `amount` of one token, for as much as that buys of another. */
  quoteSwapExactIn(swap: { tokenIn: number; tokenOut: number; amount: bigint }): Receipt {
    return this.quote("swap_exact_in", swap, { tokenIn: small, tokenOut: small, amount: big });
  }

  /** Takes out `amount` of one token, for what that costs in another. */
  quoteSwapExactOut(swap: { tokenIn: number; tokenOut: number; amount: bigint }): Receipt {
    return this.quote("swap_exact_out", swap, { tokenIn: small, tokenOut: small, amount: big });
  }

  /** Mints LP tokens, for their part of every balance. */
  quoteJoin(lpTokens: bigint): Receipt {
    return this.quote("join", { lpTokens }, { lpTokens: big });
  }

  /** The largest such join that the amounts pay for. It is refused if it leaves over `maxUnused` of any one. */
  quoteJoinOffered(offer: { offered: readonly bigint[]; maxUnused: bigint }): Receipt {
    return this.quote("join_offered", offer, { offered: bigs, maxUnused: big });
  }

  /** Burns LP tokens, for their part of every balance. */
  quoteExit(lpTokens: bigint): Receipt {
    return this.quote("exit", { lpTokens }, { lpTokens: big });
  }

  /** Mints as many LP tokens as `amount` of one token pays for, and charges only what they cost. */
  quoteJoinGivenIn(join: { token: number; amount: bigint }): Receipt {
    return this.quote("join_given_in", join, { token: small, amount: big });
  }

  /** Mints LP tokens, for what they cost in one token. */
  quoteJoinGivenLpOut(join: { token: number; lpTokens: bigint }): Receipt {
    return this.quote("join_given_lp_out", join, { token: small, lpTokens: big });
  }

  /** Burns LP tokens, for what they fetch in one token. */
  quoteExitGivenLpIn(exit: { token: number; lpTokens: bigint }): Receipt {
    return this.quote("exit_given_lp_in", exit, { token: small, lpTokens: big });
  }

  /** Burns as few LP tokens as fetch `amount` of one token, and pays all that they fetch. */
  quoteExitGivenOut(exit: { token: number; amount: bigint }): Receipt {
    return this.quote("exit_given_out", exit, { token: small, amount: big });
  }

  private quote(operation: string, inputs: unknown, readers: Record<string, Reader>): Receipt {
    const results = this.state.read(operation, fields(inputs, readers));
    const paid = results.slice(2);
    const [paidIn, paidOut] = [paid.slice(0, paid.length / 2), paid.slice(paid.length / 2)];
    return { paidIn, paidOut, ...named(["minted", "burned"], results) };
  }
}
