package org.subsieve.report.internal.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import org.subsieve.api.Alternative;
import org.subsieve.api.result.Division;
import org.subsieve.api.result.Division.Role;
import org.subsieve.internal.result.StoredDivision;

/** Stores a discovery's division by column, in about eight bytes a row. */
final class DivisionJson {

  private DivisionJson() {}

  static void write(JsonOutput json, Division division) throws IOException {
    json.text("sets", JsonOutput.word(division.sets()));
    json.flag("learned", division.learned());
    json.texts("modifiers", division.modifiers());
    json.texts("directions", division.directions().stream().map(Alternative::label).toList());
    json.wholeNumber("offeredSets", division.offeredSets());
    json.wholeNumber("straddlingSets", division.straddlingSets());
    int size = division.size();
    json.text("roles", letters(division));
    json.wholeNumbers(
        "rowSteps",
        size,
        index -> division.row(index) - (index == 0 ? 0 : division.row(index - 1)));
    json.wholeNumbers(
        "subgroupOfRow", size, index -> division.subgroup(index).orElse(StoredDivision.NONE));
    json.wholeNumbers("setOfRow", size, index -> division.set(index).orElse(StoredDivision.NONE));
  }

  private static String letters(Division division) {
    byte[] letters = new byte[division.size()];
    for (int index = 0; index < letters.length; index++) {
      letters[index] =
          switch (division.role(index)) {
            case LEARN -> 'L';
            case TEST -> 'T';
            case UNUSED -> 'U';
          };
    }
    return new String(letters, US_ASCII);
  }

  static Division read(JsonValue json, int subgroups, int sets) {
    Role[] roles = roles(json.get("roles"));
    long[] numbers =
        json.get("rowSteps").listFor(roles.length, "row", JsonValue::wholeNumber).stream()
            .mapToLong(Long::longValue)
            .toArray();
    for (int index = 1; index < numbers.length; index++) {
      numbers[index] += numbers[index - 1];
    }
    int offered = json.get("offeredSets").count();
    return new StoredDivision(
        json.get("sets").oneOf(Division.Sets.values(), JsonOutput::word),
        json.get("learned").flag(),
        json.get("modifiers").texts(),
        json.get("directions").listFor(subgroups, "subgroup", JsonValue::direction),
        offered,
        json.get("straddlingSets").between(0, offered),
        new StoredDivision.Rows(
            numbers,
            roles,
            json.get("subgroupOfRow").indicesFor(roles.length, "row", subgroups),
            json.get("setOfRow").indicesFor(roles.length, "row", sets)));
  }

  private static Role[] roles(JsonValue json) {
    return json.text()
        .chars()
        .mapToObj(
            letter ->
                switch (letter) {
                  case 'L' -> Role.LEARN;
                  case 'T' -> Role.TEST;
                  case 'U' -> Role.UNUSED;
                  default -> throw json.mismatch("should hold only the letters L, T and U");
                })
        .toArray(Role[]::new);
  }
}
