/** Real numbers as BigInt fixed point, far more precise than the D format that they judge. */

const POINT = 400n;
export const ONE = 1n << POINT;

export const abs = (x: bigint) => (x < 0n ? -x : x);
export const times = (a: bigint, b: bigint) => (a * b) >> POINT;
export const over = (a: bigint, b: bigint) => (a << POINT) / b;
const bitLength = (x: bigint) => BigInt(abs(x).toString(2).length);

/** The value of a double's 64 bits. */
export function valueOf(bits: bigint) {
  const exponent = (bits >> 55n) & 0o377n;
  const size = ((bits & ((1n << 55n) - 1n)) | (1n << 55n)) << (POINT + exponent - 128n - 56n);
  return exponent === 0n ? 0n : bits >> 63n ? -size : size;
}

/** How far a double is from the true value, in units of its last place. */
export function ulps(bits: bigint, truth: bigint) {
  return Number((abs(valueOf(bits) - truth) * 1000n) >> (bitLength(truth) - 56n)) / 1000;
}

export function fromDecimal(text: string) {
  const [, sign, whole, fraction, exponent] = /^(-?)(\d*)\.?(\d*)(?:e(.*))?$/.exec(text)!;
  const power = BigInt(Number(exponent ?? 0) - fraction.length);
  const digits = BigInt(sign + whole + fraction) * ONE;
  return power < 0n ? digits / 10n ** -power : digits * 10n ** power;
}

export function sqrt(x: bigint) {
  let root = 1n << ((bitLength(x) + POINT) / 2n + 1n);
  for (let next; (next = (root + over(x, root)) >> 1n) < root;) root = next;
  return root;
}

/** The sum of first, next(first, 1), next(that, 2) and so on, each weighted. */
function series(
  first: bigint,
  next: (term: bigint, n: bigint) => bigint,
  weight: (n: bigint) => bigint = () => 1n,
) {
  let sum = 0n;
  for (let n = 0n, term = first; abs(term) > 1n; term = next(term, ++n)) sum += term / weight(n);
  return sum;
}

export function exp(x: bigint): bigint {
  if (abs(x) < ONE) return series(ONE, (term, n) => times(term, x) / n);
  const half = exp(x / 2n);
  return times(half, half);
}

export function log(x: bigint): bigint {
  if (abs(x - ONE) > ONE / 4n) return 2n * log(sqrt(x));
  const z = over(x - ONE, x + ONE);
  return (
    2n *
    series(
      z,
      (term) => times(term, times(z, z)),
      (n) => 2n * n + 1n,
    )
  );
}

export function atan(x: bigint): bigint {
  if (abs(x) > ONE / 4n) return 2n * atan(over(x, ONE + sqrt(ONE + times(x, x))));
  return series(
    x,
    (term) => -times(term, times(x, x)),
    (n) => 2n * n + 1n,
  );
}

export const PI = 4n * atan(ONE);

export function sin(angle: bigint) {
  const x = angle % (2n * PI);
  return series(x, (term, n) => -times(term, times(x, x)) / (2n * n * (2n * n + 1n)));
}

export const cos = (x: bigint) => sin(x + PI / 2n);
export const asin = (x: bigint) => atan(over(x, sqrt(ONE - times(x, x))));
