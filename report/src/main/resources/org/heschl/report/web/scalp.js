// A sketch of where scalp electrodes lie, from their names in the 10-10 and 10-5 systems.

/** @type {Record<string, number>} */
const ROWS = {
  fp: 4,
  af: 3,
  f: 2,
  fc: 1,
  ft: 1,
  c: 0,
  t: 0,
  cp: -1,
  tp: -1,
  p: -2,
  po: -3,
  o: -4,
  i: -5,
  n: 5,
  nfp: 4.5,
  afp: 3.5,
  aff: 2.5,
  ffc: 1.5,
  fft: 1.5,
  fcc: 0.5,
  ftt: 0.5,
  ccp: -0.5,
  ttp: -0.5,
  cpp: -1.5,
  tpp: -1.5,
  ppo: -2.5,
  poo: -3.5,
  oi: -4.5,
};
/** @type {Record<string, string>} */
const OLDER_NAMES = {
  t3: "t7",
  t4: "t8",
  t5: "p7",
  t6: "p8",
  a1: "t9",
  a2: "t10",
  m1: "tp9",
  m2: "tp10",
};

/** The ring through Fpz, T7, Oz and T8 is at four steps from Cz, and has radius 1. */
const STEPS_TO_RING = 4;

/**
 * {x, y} with the nose up and Cz at the origin, or undefined if the name is not of the system.
 * @param {string} channel
 */
export function onScalp(channel) {
  const name = channel.toLowerCase().replace(/^eeg |\.*(-(ref|le|avg?|[am][12]))?$/g, "");
  const [, letters, number, half] =
    (OLDER_NAMES[name] ?? name).match(/^([a-z]+?)(z|10|[1-9])(h?)$/) ?? [];
  if (!Object.hasOwn(ROWS, letters)) return undefined;
  const row = ROWS[letters];
  if (number === "z") return { x: 0, y: row / STEPS_TO_RING };
  // Each row runs from the midline to the ring, which it meets at 18 degrees for each step.
  const angle = (Math.max(-STEPS_TO_RING, Math.min(STEPS_TO_RING, row)) * Math.PI) / 10;
  const outwards =
    Math.abs(row) >= STEPS_TO_RING
      ? Math.abs(row) / STEPS_TO_RING
      : (Math.ceil(Number(number) / 2) - (half ? 0.5 : 0)) / STEPS_TO_RING;
  const y =
    outwards >= 1
      ? outwards * Math.sin(angle)
      : row / STEPS_TO_RING + outwards ** 2 * (Math.sin(angle) - row / STEPS_TO_RING);
  return { x: (Number(number) % 2 ? -1 : 1) * outwards * Math.cos(angle), y };
}

const HEAD_RADIUS = 1.25;
const around = Array.from({ length: 61 }, (_, i) => (i * Math.PI) / 30);

/** The outline of the head and its nose, as lists of [x, y]. */
export const HEAD_OUTLINE = [
  around.map((angle) => [HEAD_RADIUS * Math.cos(angle), HEAD_RADIUS * Math.sin(angle)]),
  [
    [-0.12, 1.244],
    [0, 1.38],
    [0.12, 1.244],
  ],
];
