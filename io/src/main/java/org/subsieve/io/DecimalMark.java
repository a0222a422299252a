package org.subsieve.io;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.subsieve.api.InvalidInputException;

/**
 * The decimal mark of a file.
 *
 * @param mark a point or a comma
 * @param basis how it is known
 */
record DecimalMark(char mark, Basis basis) {
  enum Basis {
    /** The user named it. */
    GIVEN,
    /** Numbers in the file can be read in only one way. */
    SHOWN,
    /** Nothing shows it. */
    ASSUMED
  }

  static char named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case ".", "point" -> '.';
      case ",", "comma" -> ',';
      default ->
          throw new InvalidInputException(
              "--decimal must be point or comma, but is " + Text.quote(name) + ".");
    };
  }

  /** Takes the mark that is given, or else the one that more columns show. */
  static DecimalMark of(Table table, Request request, Journal journal) {
    if (request.decimalMark != null) {
      journal.option("decimal", request.decimalMark == '.' ? "point" : "comma");
      return new DecimalMark(request.decimalMark, Basis.GIVEN);
    }
    // Set labels such as optmatch's "1.1" have a point in every locale.
    List<Column> columns =
        IntStream.range(0, table.columns().size())
            .filter(index -> !isSet(table.names().get(index), request))
            .mapToObj(table.columns()::get)
            .toList();
    long points = columns.stream().filter(column -> shows(column, '.', ',')).count();
    long commas = columns.stream().filter(column -> shows(column, ',', '.')).count();
    if (commas > points || (commas > 0 && commas == points && table.delimiter() == ';')) {
      journal.option("decimal", "comma");
      journal.note("Took the comma as the decimal mark (--decimal).");
      return new DecimalMark(',', Basis.SHOWN);
    }
    return new DecimalMark('.', points > 0 ? Basis.SHOWN : Basis.ASSUMED);
  }

  private static boolean isSet(String name, Request request) {
    return KnownNames.isSet(name)
        || (request.set != null && Text.fold(name).equals(Text.fold(request.set)));
  }

  private static boolean shows(Column column, char mark, char other) {
    return column.sawDecimal(mark)
        || IntStream.range(0, column.textCount())
            .mapToObj(column::storedText)
            .filter(text -> text.indexOf(mark) >= 0)
            .map(Text::tidy)
            .anyMatch(
                text ->
                    !Double.isNaN(NumberText.parse(text, mark))
                        && Double.isNaN(NumberText.parse(text, other)));
  }
}
