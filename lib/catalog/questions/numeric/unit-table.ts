/* Sizes are those of the SI Brochure (9th edition) and of NIST Special Publication 811. */

/** Powers of length, mass, time, current, temperature, amount, luminous intensity, angle and information. */
export type Dimension = readonly number[];

export const QUANTITIES = {
  length: [1],
  mass: [0, 1],
  time: [0, 0, 1],
  current: [0, 0, 0, 1],
  temperature: [0, 0, 0, 0, 1],
  amount: [0, 0, 0, 0, 0, 1],
  luminous_intensity: [0, 0, 0, 0, 0, 0, 1],
  angle: [0, 0, 0, 0, 0, 0, 0, 1],
  information: [0, 0, 0, 0, 0, 0, 0, 0, 1],
  area: [2],
  volume: [3],
  speed: [1, 0, -1],
  acceleration: [1, 0, -2],
  frequency: [0, 0, -1],
  density: [-3, 1],
  concentration: [-3, 0, 0, 0, 0, 1],
  momentum: [1, 1, -1],
  force: [1, 1, -2],
  pressure: [-1, 1, -2],
  energy: [2, 1, -2],
  power: [2, 1, -3],
  charge: [0, 0, 1, 1],
  voltage: [2, 1, -3, -1],
  resistance: [2, 1, -3, -2],
  capacitance: [-2, -1, 4, 2],
  inductance: [2, 1, -2, -2],
  magnetic_flux: [2, 1, -2, -1],
  flux_density: [0, 1, -2, -1],
} satisfies Record<string, Dimension>;

export type Quantity = keyof typeof QUANTITIES;

interface Entry {
  quantity: Quantity;
  /** In SI units. */
  size: number;
  symbols: string[];
  /** In the singular and in small letters. */
  names: string[];
  takesPrefix: boolean;
}

const words = (list: string) => list.split(" ").filter(Boolean);

const metric = (quantity: Quantity, size: number, symbols: string, names = ""): Entry => ({
  quantity,
  size,
  symbols: words(symbols),
  names: words(names),
  takesPrefix: true,
});

const other = (...entry: Parameters<typeof metric>): Entry => ({ ...metric(...entry), takesPrefix: false });

export const UNITS: readonly Entry[] = [
  metric("length", 1, "m", "metre meter"),
  other("length", 1e-10, "Å", "angstrom"),
  other("length", 0.0254, "in", "inch inches"),
  other("length", 0.3048, "ft", "foot feet"),
  other("length", 0.9144, "yd", "yard"),
  other("length", 1609.344, "mi", "mile"),
  other("length", 149_597_870_700, "au AU"),
  other("length", 9_460_730_472_580_800, "ly"),
  metric("mass", 0.001, "g", "gram gramme"),
  other("mass", 1000, "t", "tonne"),
  other("mass", 0.45359237, "lb lbs", "pound"),
  other("mass", 0.028349523125, "oz", "ounce"),
  metric("time", 1, "s", "second sec"),
  other("time", 60, "min", "minute min"),
  other("time", 3600, "h", "hour hr"),
  other("time", 86_400, "d", "day"),
  other("time", 604_800, "wk", "week"),
  metric("current", 1, "A", "ampere amp"),
  metric("temperature", 1, "K", "kelvin"),
  other("temperature", 1, "°C degC", "celsius"),
  other("temperature", 5 / 9, "°F degF", "fahrenheit"),
  metric("amount", 1, "mol", "mole"),
  metric("luminous_intensity", 1, "cd", "candela"),
  metric("angle", 1, "rad", "radian"),
  other("angle", Math.PI / 180, "° deg", "degree"),
  metric("information", 1, "bit", "bit"),
  metric("information", 8, "B", "byte"),
  other("area", 10_000, "ha", "hectare"),
  other("area", 4046.8564224, "", "acre"),
  metric("volume", 0.001, "L l", "litre liter"),
  other("volume", 1e-6, "cc"),
  other("speed", 0.44704, "mph"),
  other("speed", 1 / 3.6, "kph kmh"),
  other("speed", 1852 / 3600, "kn", "knot"),
  metric("frequency", 1, "Hz", "hertz"),
  metric("concentration", 1000, "M"),
  metric("force", 1, "N", "newton"),
  metric("pressure", 1, "Pa", "pascal"),
  metric("pressure", 100_000, "bar", "bar"),
  other("pressure", 101_325, "atm", "atmosphere"),
  other("pressure", 133.322387415, "mmHg"),
  other("pressure", 6894.757293168362, "psi"),
  metric("energy", 1, "J", "joule"),
  metric("energy", 4.184, "cal", "calorie"),
  metric("energy", 1.602176634e-19, "eV", "electronvolt"),
  metric("energy", 3600, "Wh"),
  metric("power", 1, "W", "watt"),
  metric("charge", 1, "C", "coulomb"),
  metric("charge", 3600, "Ah"),
  metric("voltage", 1, "V", "volt"),
  metric("resistance", 1, "Ω", "ohm"),
  metric("capacitance", 1, "F", "farad"),
  metric("inductance", 1, "H", "henry"),
  metric("magnetic_flux", 1, "Wb", "weber"),
  metric("flux_density", 1, "T", "tesla"),
];

/** What must be added to a temperature on a scale to count it from absolute zero. */
export const ZEROS = new Map([
  ["°C", 273.15],
  ["°F", 459.67],
]);

export const PREFIXES: readonly [symbol: string, name: string, size: number][] = [
  ["T", "tera", 1e12],
  ["G", "giga", 1e9],
  ["M", "mega", 1e6],
  ["k", "kilo", 1e3],
  ["h", "hecto", 100],
  ["da", "deca", 10],
  ["d", "deci", 0.1],
  ["c", "centi", 0.01],
  ["m", "milli", 1e-3],
  ["μ", "micro", 1e-6],
  ["u", "micro", 1e-6],
  ["n", "nano", 1e-9],
  ["p", "pico", 1e-12],
  ["f", "femto", 1e-15],
];
