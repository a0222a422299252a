package org.subsieve.matching.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Indices;
import org.subsieve.internal.Orders;

/** Units sorted into classes of equal values, numbered from 0 by value, with missing last. */
public final class Classes {
  private final int[] classOf;
  private final int[] sizes;

  private Classes(int[] classOf, int[] sizes) {
    this.classOf = classOf;
    this.sizes = sizes;
  }

  /** Classifies the given rows by one column. */
  public static Classes of(Variable column, RowOrder rows) {
    if (!column.isNumeric() && column.levels().size() <= rows.size()) {
      return ofFewLevels(column, rows);
    }
    double[] values = rows.valuesOf(column);
    return ofSorted(Orders.ascending(values), unit -> Double.doubleToLongBits(values[unit]));
  }

  /** Classifies the given rows by all the columns together; with no column there is one class. */
  public static Classes of(List<Variable> columns, RowOrder rows) {
    Classes classes = new Classes(new int[rows.size()], new int[] {rows.size()});
    for (Variable column : columns) {
      classes = classes.crossedWith(of(column, rows));
    }
    return classes;
  }

  private static Classes ofFewLevels(Variable column, RowOrder rows) {
    int missing = column.levels().size();
    int[] codes = rows.codesOf(column);
    for (int unit = 0; unit < codes.length; unit++) {
      int code = codes[unit];
      codes[unit] = code == Variable.MISSING ? missing : code;
    }
    return ofCodes(codes, missing + 1);
  }

  /** Takes over codes below a bound, and closes the gaps that unused ones leave. */
  private static Classes ofCodes(int[] codes, int bound) {
    int[] sizes = sizes(codes, bound);
    int[] newCodes = new int[bound];
    int count = 0;
    boolean moved = false;
    for (int code = 0; code < bound; code++) {
      if (sizes[code] > 0) {
        moved |= count < code;
        newCodes[code] = count;
        sizes[count++] = sizes[code];
      }
    }
    return new Classes(moved ? Indices.pick(newCodes, codes) : codes, Arrays.copyOf(sizes, count));
  }

  private static int[] sizes(int[] classOf, int count) {
    int[] sizes = new int[count];
    for (int index : classOf) {
      sizes[index]++;
    }
    return sizes;
  }

  private static Classes ofSorted(int[] order, IntToLongFunction key) {
    int[] classOf = new int[order.length];
    int last = 0;
    for (int i = 1; i < order.length; i++) {
      if (key.applyAsLong(order[i]) != key.applyAsLong(order[i - 1])) {
        last++;
      }
      classOf[order[i]] = last;
    }
    return new Classes(classOf, sizes(classOf, last + 1));
  }

  /** Divides each class by a band from 0 to {@code count} − 1 for each unit. */
  public Classes crossedWith(int[] bands, int count) {
    return crossedWith(new Classes(bands, sizes(bands, count)));
  }

  private Classes crossedWith(Classes other) {
    if (count() == 1) {
      return other;
    }
    if ((long) count() * other.count() <= classOf.length) {
      int[] codes = new int[classOf.length];
      int width = other.count();
      for (int unit = 0; unit < codes.length; unit++) {
        codes[unit] = classOf[unit] * width + other.classOf[unit];
      }
      return ofCodes(codes, count() * width);
    }
    long[] pairs = new long[classOf.length];
    Arrays.setAll(pairs, unit -> (long) classOf[unit] * other.count() + other.classOf[unit]);
    return ofSorted(Orders.ascending(pairs), unit -> pairs[unit]);
  }

  public int count() {
    return sizes.length;
  }

  public int size(int index) {
    return sizes[index];
  }

  int largest() {
    int largest = 0;
    for (int index = 1; index < sizes.length; index++) {
      largest = sizes[index] > sizes[largest] ? index : largest;
    }
    return largest;
  }

  /** Returns each unit's class. */
  public int[] indices() {
    return classOf;
  }

  /** Returns the units of each class, in increasing order. */
  public int[][] members() {
    int[] indices = classOf;
    int[][] members = emptyMembers();
    int[] filled = new int[count()];
    for (int unit = 0; unit < indices.length; unit++) {
      int index = indices[unit];
      members[index][filled[index]++] = unit;
    }
    return members;
  }

  /** Deals out all the units to their classes, keeping the given order. */
  public int[][] members(int[] order) {
    if (count() == 1) {
      return new int[][] {order};
    }
    int[] indices = Indices.pick(classOf, order);
    int[][] members = emptyMembers();
    int[] filled = new int[count()];
    for (int i = 0; i < indices.length; i++) {
      int index = indices[i];
      members[index][filled[index]++] = order[i];
    }
    return members;
  }

  private int[][] emptyMembers() {
    int[][] members = new int[count()][];
    for (int index = 0; index < members.length; index++) {
      members[index] = new int[sizes[index]];
    }
    return members;
  }
}
