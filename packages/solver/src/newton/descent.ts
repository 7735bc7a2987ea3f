// The part of a Newton step on F̃ that chooses its direction.

/** What a direction is asked to do. */
export interface Request {
  /** ∇F̃, with zeros for the held variables. */
  readonly gradient: Float64Array;
  /** 1 for each variable that must not move. */
  readonly held: Uint8Array;
  /** The residual that may remain, as a share of the gradient. */
  forcing: number;
  /** How far to go, in units, where F̃ curves down and so suggests no length of its own. */
  radius: number;
}

export interface Descent {
  /** Writes a Newton direction that leads downhill, and returns whether it found one. */
  find(request: Request, out: Float64Array): boolean;
  /** Writes a direction along which F̃ does not curve up, and returns whether it found one. */
  findNegativeCurvature(request: Request, out: Float64Array): boolean;
}
