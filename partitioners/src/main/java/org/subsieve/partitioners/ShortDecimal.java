package org.subsieve.partitioners;

/** Chooses a readable number to cut at. */
final class ShortDecimal {
  private static final int LARGEST_EXACT_POWER = 22;
  private static final double LARGEST_EXACT_DIGITS = 0x1p53;

  private ShortDecimal() {}

  /**
   * Returns the shortest decimal from {@code low} up to, but not including, {@code high}; the
   * lowest if several are as short. A whole number {@code low} is kept, as "age ≤ 38" claims no
   * more than was seen.
   */
  static double between(double low, double high) {
    if (low == Math.rint(low)) {
      return low;
    }
    if (low < 0 && high > 0) {
      return 0;
    }
    for (int exponent = (int) Math.floor(StrictMath.log10(Math.abs(low))) + 1; ; exponent--) {
      // Two factors, since a power of ten alone may leave the range of a double.
      double digits = Math.rint(low * power(-exponent / 2) * power(-exponent + exponent / 2));
      if (Math.abs(digits) >= LARGEST_EXACT_DIGITS) {
        return low;
      }
      double cut = decimal(digits, exponent);
      if (cut < low) {
        cut = decimal(digits + 1, exponent);
      }
      if (low <= cut && cut < high) {
        return cut;
      }
    }
  }

  /** Returns the double nearest to digits × 10^exponent. */
  private static double decimal(double digits, int exponent) {
    if (Math.abs(exponent) > LARGEST_EXACT_POWER) {
      return Double.parseDouble((long) digits + "E" + exponent);
    }
    return exponent < 0 ? digits / power(-exponent) : digits * power(exponent);
  }

  private static double power(int exponent) {
    double power = 1;
    for (int i = Math.abs(exponent); i > 0; i--) {
      power *= 10;
    }
    return exponent < 0 ? 1 / power : power;
  }
}
