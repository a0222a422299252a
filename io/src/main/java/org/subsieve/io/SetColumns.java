package org.subsieve.io;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subsieve.internal.Names;

/** Finds how a file marks its matched sets, by the habits of each matching program. */
final class SetColumns {
  private SetColumns() {}

  /** Returns the column that is named, or else the only one with a well-known name. */
  static Field find(Frame frame, @Nullable String name, Journal journal) {
    if (name != null) {
      return frame.field(name, "--set").asKey();
    }
    List<Field> known =
        frame.named().stream()
            .filter(field -> KnownNames.isSet(field.name()) || Neighbours.isFirst(frame, field))
            .toList();
    if (known.size() > 1) {
      throw frame.fault(
          "the matched sets could be in any of "
              + Names.list(known.stream().map(Field::name).toList(), 10)
              + ". Choose one with --set.");
    }
    if (known.isEmpty()) {
      List<String> names = frame.named().stream().map(Field::name).toList();
      throw frame.fault(
          "no column is known to hold matched sets. Name it with --set, or match first with"
              + " --match."
              + (names.contains("weights")
                  ? " MatchIt leaves out 'subclass' after matching with replacement, which cannot"
                      + " be analysed: rematch with replace = FALSE."
                  : "")
              + " The columns are: "
              + Names.list(names.stream().map(Text::shorten).toList(), 30)
              + ".");
    }
    journal.note("Took the matched sets from " + Text.quote(known.get(0).name()) + " (--set).");
    return known.get(0).asKey();
  }

  /** Returns the weights whose zeros mark unmatched rows, after MatchIt or Stata's cem. */
  static Optional<Field> weights(Frame frame, Field set) {
    return switch (Text.skeleton(set.name())) {
      case "subclass" -> frame.find("weights");
      case "cemstrata" -> frame.find("cem_weights").or(() -> frame.find("cem_matched"));
      default -> Optional.empty();
    };
  }

  /** Returns the identifier of MatchIt's get_matches(), which lists a reused control again. */
  static Optional<Field> impliedId(Frame frame, Journal journal) {
    List<String> first =
        frame.named().stream().limit(3).map(field -> Text.fold(field.name())).toList();
    if (!first.equals(List.of("id", "subclass", "weights"))) {
      return Optional.empty();
    }
    journal.note(
        "Took 'id' as the units' identifier, as MatchIt's get_matches() writes it (--id).");
    return Optional.of(frame.named().get(0).asKey());
  }
}
