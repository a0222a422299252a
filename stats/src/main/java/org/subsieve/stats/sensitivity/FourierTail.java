package org.subsieve.stats.sensitivity;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The exact lower tail of a sum of a few distinct small ranks, each counted by the toss of a coin,
 * for any number of sets.
 *
 * <p>The sum takes whole values, so a finite sum over its characteristic function gives its
 * distribution, with no error but rounding. It is first tilted to have its mean at the value asked
 * for, which keeps the smallest tails precise.
 */
final class FourierTail {
  /** Terms, and stretches of the distribution, below e to minus this power are lost in rounding. */
  private static final double NEGLIGIBLE = 45;

  private static final int HALVINGS = 30;

  /** So many sets with one rank, and with the same odds against being counted. */
  record Coins(long rank, int count, double odds) {
    double chance(double tilt) {
      return 1 / (1 + odds * StrictMath.exp(tilt * (double) rank));
    }
  }

  private final List<Coins> coins;
  private final long total;

  /** By Hoeffding's bound, the sum strays no further from its mean, however it is tilted. */
  private final long reach;

  FourierTail(List<Coins> coins) {
    this.coins = coins;
    total = coins.stream().mapToLong(kind -> kind.rank() * kind.count()).sum();
    double squares =
        coins.stream().mapToDouble(kind -> (double) kind.rank() * kind.rank() * kind.count()).sum();
    reach = (long) Math.ceil(Math.sqrt(NEGLIGIBLE / 2 * squares));
  }

  /** Returns the chance that the sum is at most the given one. */
  double atMost(long sum) {
    if (sum >= Math.min(total, (long) Math.ceil(mean(0)) + reach)) {
      return 1;
    }
    double tilt = tiltTo(Math.max(0.5, (double) sum));
    double logScale = tilt * sum;
    for (int kind = 0; kind < coins.size(); kind++) {
      logScale +=
          coins.get(kind).count()
              * StrictMath.log1p(
                  StrictMath.expm1(-tilt * coins.get(kind).rank()) / (1 + coins.get(kind).odds()));
    }
    double scale = StrictMath.exp(logScale);
    return scale == 0 ? 0 : Math.min(1, scale * discountedTail(sum, tilt));
  }

  /** Returns the sum over j ≥ 0 of exp(−tilt j) times the tilted chance of {@code sum} − j. */
  private double discountedTail(long sum, double tilt) {
    long window = Math.max(0, sum - (long) mean(tilt)) + reach + 1;
    int period = (int) (window + reach + 1) | 1;
    double[] chances = new double[coins.size()];
    Arrays.setAll(chances, kind -> coins.get(kind).chance(tilt));
    double sumOfWaves =
        tilt == 0 ? window : StrictMath.expm1(-tilt * window) / StrictMath.expm1(-tilt);
    double windowDiscount = StrictMath.exp(-tilt * window);
    double stepDiscount = StrictMath.exp(-tilt);
    for (int wave = nextWave(chances, 1, period);
        wave <= period / 2;
        wave = nextWave(chances, wave + 1, period)) {
      Complex series =
          Complex.ONE
              .subtract(turn(wave * window, period).multiply(windowDiscount))
              .divide(Complex.ONE.subtract(turn(wave, period).multiply(stepDiscount)));
      sumOfWaves +=
          2
              * characteristic(chances, wave, period)
                  .multiply(turn(-wave * sum, period))
                  .multiply(series)
                  .getReal();
    }
    return Math.max(0, sumOfWaves / period);
  }

  /**
   * Returns the first wave from a given one that may not be negligible. A coin's factor is at most
   * exp(−2p(1 − p) sin² x), where x is half its angle. The root of the sum of those exponents has a
   * bounded slope, so a wave that is far below the limit clears many after it.
   */
  private int nextWave(double[] chances, int from, int period) {
    long wave = from;
    while (wave <= period / 2) {
      double decay = 0;
      double squaredSlope = 0;
      for (int kind = 0; kind < chances.length; kind++) {
        Coins some = coins.get(kind);
        double weight = 2 * some.count() * chances[kind] * (1 - chances[kind]);
        double turns = (double) (wave * some.rank() % period) / period;
        double half = Math.PI * Math.min(turns, 1 - turns);
        double belowSine = half - half * half * half / 6;
        decay += weight * belowSine * belowSine;
        squaredSlope += weight * some.rank() * some.rank();
      }
      if (!(decay > NEGLIGIBLE)) {
        break;
      }
      double slope = Math.PI * Math.sqrt(squaredSlope) / period;
      wave += 1 + (long) ((Math.sqrt(decay) - Math.sqrt(NEGLIGIBLE)) / slope);
    }
    return (int) wave;
  }

  private Complex characteristic(double[] chances, long wave, int period) {
    double logSize = 0;
    double angle = 0;
    for (int kind = 0; kind < chances.length; kind++) {
      Complex factor =
          turn(wave * coins.get(kind).rank(), period)
              .multiply(chances[kind])
              .add(1 - chances[kind]);
      logSize += coins.get(kind).count() * StrictMath.log(factor.abs());
      angle += coins.get(kind).count() * factor.getArgument();
    }
    return new Complex(StrictMath.cos(angle), StrictMath.sin(angle))
        .multiply(StrictMath.exp(logSize));
  }

  private static Complex turn(long steps, int period) {
    double angle = 2 * Math.PI * Math.floorMod(steps, period) / period;
    return new Complex(StrictMath.cos(angle), StrictMath.sin(angle));
  }

  /** Returns the tilt that lowers the mean to a target; none if it is there already. */
  private double tiltTo(double target) {
    if (mean(0) <= target) {
      return 0;
    }
    double low = 0;
    double high =
        StrictMath.log(
            coins.stream().mapToDouble(kind -> kind.rank() * kind.count() / kind.odds()).sum()
                / target);
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (mean(middle) > target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double mean(double tilt) {
    double mean = 0;
    for (int kind = 0; kind < coins.size(); kind++) {
      mean += coins.get(kind).rank() * coins.get(kind).count() * coins.get(kind).chance(tilt);
    }
    return mean;
  }
}
