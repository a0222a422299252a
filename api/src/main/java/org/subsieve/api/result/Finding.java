package org.subsieve.api.result;

import java.util.List;
import org.subsieve.api.InvalidInputException;
import org.subsieve.internal.Names;
import org.subsieve.internal.Numerals;

/**
 * The result for one study, or for one {@code by} value.
 *
 * @param by the {@code by} value; empty if there is none
 * @param sets the labels of the analysed sets, sorted; a set that was split has a label for each
 *     part, such as "7/1" and "7/2"
 * @param grouping the subgroups learned from masked data, or given
 * @param methods what each method selected, in the order asked for
 */
public record Finding(String by, List<String> sets, Grouping grouping, List<MethodResult> methods) {
  /** Copies the lists. */
  public Finding {
    sets = Numerals.copyOf(sets);
    methods = List.copyOf(methods);
  }

  /** Returns the result of a method that was run. */
  public MethodResult method(String name) {
    for (MethodResult result : methods) {
      if (result.method().equals(name)) {
        return result;
      }
    }
    throw new InvalidInputException(
        "The method '"
            + name
            + "' was not run."
            + Names.hint(name, methods.stream().map(MethodResult::method).toList()));
  }
}
