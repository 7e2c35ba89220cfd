import { named } from "../catalogued.js";
import { big, fields, optional, State } from "../state.js";
import type { Format } from "../types.js";

/** A running pool, as its contract reports it. Give either `fy` or `realFy`. */
export interface PoolState extends Format {
  /** The vault shares in the pool. */
  readonly shares: bigint;
  /** Its fyTokens, virtual ones included. */
  readonly fy?: bigint | undefined;
  /** The fyTokens that it really holds. */
  readonly realFy?: bigint | undefined;
  /** The LP tokens in existence. */
  readonly supply: bigint;
  /** What a share is worth in base. */
  readonly c: bigint;
  /** The share price that rates are measured from. */
  readonly mu: bigint;
  /** The fee parameter; 1 is no fee. */
  readonly g: bigint;
  /** The time in seconds, such as a block's timestamp. */
  readonly now: bigint;
  /** When the fyTokens mature, on the same clock. */
  readonly maturity: bigint;
  /** The seconds that count as t = 1. */
  readonly timeStretch: bigint;
}

/** A pool as the functions take it: `yieldspace.spot(pool.curve())`. */
export interface Curve extends Format, Record<"shares" | "fy" | "c" | "mu" | "t" | "g", bigint> {}

/** The shares and the real fyTokens that go in for a mint, or come out of a burn. */
export interface Amounts {
  shares: bigint;
  fy: bigint;
}

/** The LP tokens that an offer buys, and what is taken of it. */
export interface Minted extends Amounts {
  lpTokens: bigint;
}

const AMOUNTS = ["shares", "fy"] as const;
const MINTED = ["lpTokens", "shares", "fy"] as const;

/** A YieldSpace market in one state. A quote is what the pool would do, its refusals included. */
export class Pool {
  private readonly state: State;
  private readonly ratios: Format["ratios"];

  constructor(state: PoolState) {
    const reserves = { shares: big, fy: optional(big), realFy: optional(big), supply: big };
    const terms = { c: big, mu: big, g: big, now: big, maturity: big, timeStretch: big };
    const opening = fields(state, { ...reserves, ...terms }, ["ratios"]);
    this.ratios = state.ratios;
    this.state = new State("yieldspace.Pool", this.ratios, opening);
  }

  /** The reserves and the parameters. */
  curve(): Curve {
    const curve = named(["shares", "fy", "c", "mu", "t", "g"], this.state.read("curve"));
    return { ...curve, ratios: this.ratios ?? "wad" };
  }

  /** The marginal rate for a year of 365 days, without a fee and rounded down. */
  apr(): bigint {
    return this.state.one("apr");
  }

  /** The most that {@link quoteSellShares} accepts. */
  maxSharesIn(): bigint {
    return this.state.one("max_shares_in");
  }

  /** The most that {@link quoteBuyShares} accepts. */
  maxSharesOut(): bigint {
    return this.state.one("max_shares_out");
  }

  /** The most that {@link quoteSellFy} accepts. */
  maxFyIn(): bigint {
    return this.state.one("max_fy_in");
  }

  /** The most that {@link quoteBuyFy} accepts. */
  maxFyOut(): bigint {
    return this.state.one("max_fy_out");
  }

  /** The fyTokens that `amount` shares buy. */
  quoteSellShares(amount: bigint): bigint {
    return this.state.one("sell_shares", fields({ amount }, { amount: big }));
  }

  /** The fyTokens that `amount` shares cost. */
  quoteBuyShares(amount: bigint): bigint {
    return this.state.one("buy_shares", fields({ amount }, { amount: big }));
  }

  /** The shares that `amount` fyTokens fetch. */
  quoteSellFy(amount: bigint): bigint {
    return this.state.one("sell_fy", fields({ amount }, { amount: big }));
  }

  /** The shares that `amount` fyTokens cost. */
  quoteBuyFy(amount: bigint): bigint {
    return this.state.one("buy_fy", fields({ amount }, { amount: big }));
  }

  /** What `lpTokens` cost. */
  quoteMint(lpTokens: bigint): Amounts {
    return named(AMOUNTS, this.state.read("mint", fields({ lpTokens }, { lpTokens: big })));
  }

  /** The most LP tokens that an offer pays for, and their cost. */
  quoteMintFrom(offer: Readonly<Amounts>): Minted {
    return named(MINTED, this.state.read("mint_from", fields(offer, { shares: big, fy: big })));
  }

  /** The same for shares alone, part of which buy the fyTokens that the mint needs. */
  quoteMintFromShares(shares: bigint): Minted {
    return named(MINTED, this.state.read("mint_from_shares", fields({ shares }, { shares: big })));
  }

  /** What `lpTokens` fetch. */
  quoteBurn(lpTokens: bigint): Amounts {
    return named(AMOUNTS, this.state.read("burn", fields({ lpTokens }, { lpTokens: big })));
  }

  /** The shares that `lpTokens` fetch, if their fyTokens are sold to the rest of the pool. */
  quoteBurnToShares(lpTokens: bigint): bigint {
    return this.state.one("burn_to_shares", fields({ lpTokens }, { lpTokens: big }));
  }
}
