/** Reads the text of one field. Whether the values make sense together is for the engine to say. */

/** Its message says what to type instead. */
export class TypingFault extends Error {}

/** Gets text without spaces at its ends. Throws a `TypingFault`. */
export type Parser<T> = (text: string) => T;

export function refuse(text: string, wanted: string): never {
  throw new TypingFault(text === '' ? `Enter ${wanted}.` : `“${text.slice(0, 30)}” is not ${wanted}.`);
}

export function optional<T>(parse: Parser<T>): Parser<T | undefined> {
  return (text) => (text === '' ? undefined : parse(text));
}

export const name: Parser<string> = (text) => text || refuse(text, 'a name');

/** A comma is a decimal mark, except where it could as well separate thousands. */
function withPoint(text: string): string {
  if (/(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d)/.test(text))
    throw new TypingFault(
      `“${text.slice(0, 30)}” has two readings. Leave the comma out, or write a point for decimals.`,
    );
  return text.replaceAll(',', '.').replace('−', '-');
}

export const number: Parser<number> = (text) => {
  const plain = withPoint(text);
  const valid = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain));
  return valid ? Number(plain) : refuse(text, 'a number such as 12 or 2.5');
};

export const integer: Parser<number> = (text) =>
  /^[-−]?\d{1,15}$/.test(text) ? Number(text.replace('−', '-')) : refuse(text, 'a whole number');

export const whole: Parser<number> = (text) =>
  /^\d{1,15}$/.test(text) ? Number(text) : refuse(text, 'a whole number of at least 0');

/** `300` or `5:00`. */
export const minutes: Parser<number> = (text) => {
  const match = /^(?:(\d{1,9}):([0-5]\d)|(\d{1,12}))$/.exec(text) ?? refuse(text, 'a time span such as 300 or 5:00');
  return match[3] ? Number(match[3]) : 60 * Number(match[1]) + Number(match[2]);
};

/** An exact length: the first number over the second. */
type Ratio = [bigint, bigint];

/** The units that a length may be typed in, in tenths of a millimetre. */
const UNITS = new Map(Object.entries({ mm: 10n, cm: 100n, m: 10_000n, in: 254n, '"': 254n, ft: 3048n, "'": 3048n }));
/** A number or a fraction, and perhaps its unit. */
const TERM = String.raw`(?:(\d+)/(0*[1-9]\d*)|(?=\.?\d)(\d*)(?:\.(\d*))?)\s*(mm|cm|m|in|ft|"|')?`;
const TERMS = new RegExp(`${TERM}(?:[\\s-]+|$|(?<=\\D))`, 'gy');
const LENGTH = 'a length such as 2400, 812.5 or 31 7/8';

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

/** Adds up the terms of a length such as `2' 7 1/2"`. A whole number has the unit of the fraction that follows it. */
function ratioOf(text: string, unit: string | undefined): Ratio {
  const plain = withPoint(text)
    .toLowerCase()
    .replace(/[”″]|''/g, '"')
    .replace(/[’′]/g, "'");
  const terms = [...plain.matchAll(TERMS)];
  if (text.length > 40 || !/[^-]$/.test(plain) || terms.map(([all]) => all).join('') !== plain) refuse(text, LENGTH);
  let [above, below] = [0n, 1n];
  for (const [i, [, numerator, denominator, digits, decimals = '', own]] of terms.entries()) {
    const next = terms.at(i + 1);
    const beforeFraction = !own && !numerator && !decimals && next?.[1] !== undefined;
    const mark = beforeFraction ? next[5] : own;
    if (!mark && terms.length > (beforeFraction || numerator ? 2 : 1)) refuse(text, LENGTH);
    if (!mark && (terms.some((term) => term[5]) || (next && !beforeFraction))) refuse(text, LENGTH);
    if (mark && !unit) throw new TypingFault(`“${text}” has a unit, so choose the unit of the list too.`);
    let top = BigInt(numerator ?? digits + decimals);
    let bottom = numerator ? BigInt(denominator) : 10n ** BigInt(decimals.length);
    if (mark) [top, bottom] = [top * UNITS.get(mark)!, bottom * UNITS.get(unit!)!];
    [above, below] = [above * bottom + top * below, below * bottom];
  }
  const common = gcd(above, below);
  return [above / common, below / common];
}

/** As in an instance file: `exact` is there if the number has no short decimal form. */
export interface Length {
  length: number;
  exact?: string;
}

/** A length in the list's `unit`, to which one that is typed with another unit is converted. */
export function lengthIn(unit: string | undefined): Parser<Length> {
  return (text) => {
    const [above, below] = ratioOf(text, unit);
    const decimal = 10n ** 9n % below === 0n;
    return { length: Number(above) / Number(below), exact: decimal ? undefined : `${above}/${below}` };
  };
}
