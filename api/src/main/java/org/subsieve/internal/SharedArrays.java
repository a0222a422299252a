package org.subsieve.internal;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;

/**
 * The arrays inside variables and units, without the copies that the public API makes. Such an
 * array must never be changed, nor handed to a plug-in or a user.
 */
public final class SharedArrays {
  /** The way into {@code api.study}, which that package supplies when it is first used. */
  public interface Access {
    /** See {@link SharedArrays#numbers}. */
    double[] numbers(Variable variable);

    /** See {@link SharedArrays#codes}. */
    int[] codes(Variable variable);

    /** Returns a variable that keeps the given arrays, one of which is empty. */
    Variable variable(
        String name, Variable.Kind kind, double[] numbers, int[] codes, List<String> levels);

    /** See {@link SharedArrays#treated}. */
    boolean[] treated(Units units);

    /** See {@link SharedArrays#fingerprints}. */
    long[] fingerprints(Units units);

    /** See {@link SharedArrays#units}. */
    Units units(boolean[] treated, int @Nullable [] rows, long[] fingerprints, boolean identified);
  }

  private static volatile @Nullable Access access;

  private SharedArrays() {}

  /** Takes the way in, once. */
  public static synchronized void grant(Access granted) {
    if (access != null) {
      throw new IllegalStateException("Access was already granted");
    }
    access = granted;
  }

  /** Returns the numbers of a numeric variable, NaN where missing; empty for one of levels. */
  public static double[] numbers(Variable variable) {
    return access().numbers(variable);
  }

  /** Returns the codes of a variable of levels; empty for a numeric one. */
  public static int[] codes(Variable variable) {
    return access().codes(variable);
  }

  /** Returns {@link Variable#value} for every row. Only levels take a new array. */
  public static double[] values(Variable variable) {
    if (variable.isNumeric()) {
      return numbers(variable);
    }
    int[] codes = codes(variable);
    double[] values = new double[codes.length];
    for (int row = 0; row < codes.length; row++) {
      values[row] = codes[row] == Variable.MISSING ? Double.NaN : codes[row];
    }
    return values;
  }

  /** Returns whether each unit was treated. */
  public static boolean[] treated(Units units) {
    return access().treated(units);
  }

  /** Returns {@link Units#fingerprint} for every unit; computed anew if none were given. */
  public static long[] fingerprints(Units units) {
    return access().fingerprints(units);
  }

  /** Returns a variable that keeps the numbers, none of which may be infinite or -0.0. */
  public static Variable numeric(String name, double[] numbers) {
    return access().variable(name, Variable.Kind.NUMERIC, numbers, new int[0], List.of());
  }

  /** Returns a variable that keeps valid codes into immutable levels in their final order. */
  public static Variable coded(String name, Variable.Kind kind, int[] codes, List<String> levels) {
    return access().variable(name, kind, new double[0], codes, levels);
  }

  /** Returns units that keep the given treatments, fingerprints and any file rows. */
  public static Units units(
      boolean[] treated, int @Nullable [] rows, long[] fingerprints, boolean identified) {
    return access().units(treated, rows, fingerprints, identified);
  }

  private static Access access() {
    if (access == null) {
      try {
        MethodHandles.lookup().ensureInitialized(Variable.class);
      } catch (IllegalAccessException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
    return requireNonNull(access);
  }
}
