/** Uniform on [0, 1). */
export type Random = () => number;

/** Mulberry32, seeded with the FNV-1a hash of `seed`. For sampling, not for secrets. */
export function seededRandom(seed: string): Random {
  let state = 0x811c9dc5;
  for (let at = 0; at < seed.length; at++) state = Math.imul(state ^ seed.charCodeAt(at), 0x01000193);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A standard normal draw (Box and Muller, 1958). */
export const drawNormal = (random: Random): number =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** The index of a category, drawn with these probabilities. */
export function drawCategory(probabilities: readonly number[], random: Random): number {
  let left = random();
  const drawn = probabilities.findIndex((p) => (left -= p) < 0);
  return drawn < 0 ? probabilities.length - 1 : drawn;
}

export const drawOne = <T>(entries: readonly T[], random: Random): T | undefined =>
  entries[Math.floor(random() * entries.length)];

/** The draws of one step of an attempt, which has had this many answers. */
export const stepRandom = (seed: string, answers: number): Random => seededRandom(`${seed} ${answers}`);
