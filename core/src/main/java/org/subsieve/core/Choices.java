package org.subsieve.core;

import java.util.List;
import java.util.function.Consumer;
import org.subsieve.api.Alternative;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.Progress;

/** The options of an analysis apart from its plug-ins. No instance is changed once it is shared. */
final class Choices {
  List<String> methods = List.of("graded");
  List<Double> gammas = List.of(1.0, 1.25, 1.5, 2.0, 3.0);
  double alpha = 0.1;
  Alternative alternative = Alternative.GREATER;
  List<String> groups = List.of();
  List<Double> nullEffects = List.of();
  boolean adjusted;
  boolean intervals = true;
  int stabilitySeeds;
  long seed = KeyedRandom.DEFAULT_SEED;
  int threads = Runtime.getRuntime().availableProcessors();
  Progress progress = Progress.SILENT;

  Choices with(Consumer<Choices> change) {
    Choices copy = new Choices();
    copy.methods = methods;
    copy.gammas = gammas;
    copy.alpha = alpha;
    copy.alternative = alternative;
    copy.groups = groups;
    copy.nullEffects = nullEffects;
    copy.adjusted = adjusted;
    copy.intervals = intervals;
    copy.stabilitySeeds = stabilitySeeds;
    copy.seed = seed;
    copy.threads = threads;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  double nullEffect(int outcome) {
    return nullEffects.isEmpty() ? 0 : nullEffects.get(outcome);
  }
}
