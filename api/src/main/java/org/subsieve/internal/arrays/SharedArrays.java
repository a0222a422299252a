package org.subsieve.internal.arrays;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.ArrayAccess;

/**
 * The arrays inside variables, without the copies that the public API makes. Such an array must
 * never be changed, nor handed to a plug-in or a user.
 */
public final class SharedArrays {
  static final ArrayAccess<Variable, Variable.Kind, ?> ACCESS = access();

  private SharedArrays() {}

  /** Returns the numbers of a numeric variable, NaN where missing; empty for one of levels. */
  public static double[] numbers(Variable variable) {
    return ACCESS.numbers(variable);
  }

  /** Returns the codes of a variable of levels; empty for a numeric one. */
  public static int[] codes(Variable variable) {
    return ACCESS.codes(variable);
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

  /** Returns a variable that keeps the numbers, none of which may be infinite or -0.0. */
  public static Variable numeric(String name, double[] numbers) {
    return ACCESS.variable(name, Variable.Kind.NUMERIC, numbers, new int[0], List.of());
  }

  /** Returns a variable that keeps valid codes into immutable levels in their final order. */
  public static Variable coded(String name, Variable.Kind kind, int[] codes, List<String> levels) {
    return ACCESS.variable(name, kind, new double[0], codes, levels);
  }

  @SuppressWarnings("unchecked") // Only Variable grants it.
  private static ArrayAccess<Variable, Variable.Kind, ?> access() {
    try {
      MethodHandles.lookup().ensureInitialized(Variable.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
    return (ArrayAccess<Variable, Variable.Kind, ?>) ArrayAccess.granted();
  }
}
