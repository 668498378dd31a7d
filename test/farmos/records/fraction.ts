export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

const gcd = (a: bigint, b: bigint): bigint => (b ? gcd(b, a % b) : a < 0n ? -a : a);

/** `12.50` is 1250/100: farmOS does not reduce it. */
export function fromDecimal(text: string): Fraction {
  const [whole = '', part = ''] = text.split('.');
  return { numerator: BigInt(whole + part), denominator: 10n ** BigInt(part.length) };
}

export function add(a: Fraction, b: Fraction, sign: bigint): Fraction {
  const numerator = a.numerator * b.denominator + sign * b.numerator * a.denominator;
  const denominator = a.denominator * b.denominator;
  const common = gcd(numerator, denominator);
  return { numerator: numerator / common, denominator: denominator / common };
}

function placesOf({ numerator, denominator }: Fraction) {
  const digits = String(denominator).length;
  if (denominator % 10n === 0n) return digits - 1;
  const reduced = denominator / gcd(numerator, denominator);
  for (let places = 0; places < 32; places++) if (10n ** BigInt(places) % reduced === 0n) return places;
  return digits;
}

/** Rounded as farmOS does, to about as many places as the denominator has digits: 1/3 reads "0.3". */
export function toDecimal(fraction: Fraction): string {
  const { numerator, denominator } = fraction;
  const places = placesOf(fraction);
  const size = numerator < 0n ? -numerator : numerator;
  const digits = String((size * 10n ** BigInt(places) * 2n + denominator) / (denominator * 2n)).padStart(
    places + 1,
    '0',
  );
  return (numerator < 0n ? '-' : '') + (places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits);
}
