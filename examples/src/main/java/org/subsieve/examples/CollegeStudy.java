package org.subsieve.examples;

import java.nio.file.Path;
import org.subsieve.api.result.Result;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;
import org.subsieve.core.Analysis;
import org.subsieve.io.Studies;
import org.subsieve.matching.Matching;

/** For whom does college pay? Reads unmatched rows, matches them and analyses the pairs. */
public final class CollegeStudy {
  private CollegeStudy() {}

  /** Takes the path of examples/data/college.csv.gz, whose source college.R credits. */
  public static void main(String[] args) {
    Result result = Analysis.withDefaults().withGammas(1, 2, 4).run(matched(Path.of(args[0])));
    result.selected(4).forEach(subgroup -> System.out.println(subgroup.rule()));
  }

  static MatchedStudy matched(Path file) {
    Units men =
        Studies.read(file)
            .treatment("college")
            .outcome("wage")
            .covariates("experience", "ethnicity", "smsa", "region", "parttime")
            .loadUnits();
    return Matching.withDefaults()
        .withExact("ethnicity", "smsa", "region", "parttime")
        .withCaliper(0.02)
        .run(men)
        .study();
  }
}
