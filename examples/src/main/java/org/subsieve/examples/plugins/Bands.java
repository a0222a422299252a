package org.subsieve.examples.plugins;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.Setting;
import org.subsieve.api.Settings;
import org.subsieve.api.partition.Condition;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.partition.Partitioner;
import org.subsieve.api.partition.Rule;
import org.subsieve.api.study.Variable;

/** A partitioner, with settings, that cuts one covariate into bands of equal width. */
public final class Bands implements Partitioner {
  private static final Setting<String> COVARIATE =
      Setting.text("covariate", "The numeric covariate to cut.").withDefault("age");
  private static final Setting<Integer> WIDTH =
      Setting.integer("width", "The width of a band.")
          .requiring(width -> width >= 1, "at least 1")
          .withDefault(10);

  private final String covariate;
  private final int width;

  /** The constructor that ServiceLoader calls. */
  public Bands() {
    this(COVARIATE.defaultValue().orElseThrow(), WIDTH.defaultValue().orElseThrow());
  }

  /** Creates bands that end at the multiples of a width. */
  public Bands(String covariate, int width) {
    this.covariate = covariate;
    this.width = width;
  }

  @Override
  public String name() {
    return "bands";
  }

  @Override
  public String description() {
    return "Cuts one covariate into bands of equal width.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(COVARIATE, WIDTH);
  }

  @Override
  public Bands withSettings(Settings settings) {
    return new Bands(settings.get(COVARIATE), settings.get(WIDTH));
  }

  @Override
  public Partition partition(PartitionInput input) {
    Variable values =
        input.covariates().stream()
            .filter(each -> each.name().equals(covariate) && each.isNumeric())
            .filter(each -> IntStream.range(0, each.size()).noneMatch(each::isMissing))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "'"
                            + covariate
                            + "' is not a complete numeric covariate. Name one with -o"
                            + " bands.covariate=COL."));
    // Adding zero turns -0.0, which would sort as a band of its own, into 0.0.
    double[] topOfSet =
        IntStream.range(0, input.size())
            .mapToDouble(set -> width * Math.ceil(values.value(set) / width) + 0.0)
            .toArray();
    double[] tops = Arrays.stream(topOfSet).distinct().sorted().toArray();
    List<Rule> rules =
        Arrays.stream(tops)
            .mapToObj(
                top -> Rule.of(List.of(new Condition.Range(covariate, top - width, top, false))))
            .toList();
    return Partition.of(
        rules, Arrays.stream(topOfSet).mapToInt(top -> Arrays.binarySearch(tops, top)).toArray());
  }
}
