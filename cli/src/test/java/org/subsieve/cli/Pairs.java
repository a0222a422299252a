package org.subsieve.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;

/** 120 made-up pairs at three sites. The treatment adds 5 at the site "north", and 0 elsewhere. */
final class Pairs {
  static final String ROLES = "--treatment z --outcome y";
  static final int SETS = 120;

  private static final String[] SITES = {"east", "north", "west"};

  private Pairs() {}

  static String csv() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("id,mset,z,y,age,site,wave\n");
    for (int unit = 0; unit < 2 * SETS; unit++) {
      int set = unit / 2;
      int treated = 1 - unit % 2;
      double outcome = 20 + random.nextGaussian() + (set % 3 == 1 ? 5 * treated : 0);
      text.append(
          String.format(
              Locale.ROOT,
              "u%d,%d,%d,%.3f,%d,%s,%d\n",
              unit,
              set + 1,
              treated,
              outcome,
              20 + set % 47,
              SITES[set % 3],
              1 + set % 2));
    }
    return text.toString();
  }

  static Path in(Path folder) throws IOException {
    return in(folder, text -> text);
  }

  static Path in(Path folder, UnaryOperator<String> edit) throws IOException {
    return Files.writeString(folder.resolve("pairs.csv"), edit.apply(csv()));
  }
}
