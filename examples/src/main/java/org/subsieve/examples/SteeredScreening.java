package org.subsieve.examples;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.api.screening.GroupView;
import org.subsieve.core.Analysis;
import org.subsieve.core.InteractiveScreening;

/** Steers the screening step by step. The guarantee holds, since the view hides the signs. */
public final class SteeredScreening {
  private SteeredScreening() {}

  /** Removes the subgroup of smallest magnitude until the screening stops. */
  public static void main(String[] args) {
    InteractiveScreening screening =
        Analysis.withDefaults()
            .withMethods("np")
            .withPartitioner("bands")
            .withSetting("bands.width", "2")
            .screenInteractively(Embedding.study(), 1);
    while (!screening.isFinished()) {
      int weakest = weakest(screening.view().groups());
      screening.screen(weakest);
      System.out.println("removed: " + screening.rules().get(weakest));
    }
    screening.selected().forEach(subgroup -> System.out.println("selected: " + subgroup.rule()));
  }

  private static int weakest(List<GroupView> groups) {
    return IntStream.range(0, groups.size())
        .filter(index -> !groups.get(index).isScreened())
        .boxed()
        .min(Comparator.comparingDouble(index -> groups.get(index).group().magnitude()))
        .orElseThrow();
  }
}
