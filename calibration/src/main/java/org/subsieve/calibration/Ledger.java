package org.subsieve.calibration;

import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.selection.ScreeningRun;
import org.subsieve.api.selection.ScreeningRun.Replay;

/**
 * One subgroup's cost and budget under each pattern; the paper's ζ is their difference. Entries
 * start at their most hopeful, and replays correct them only until the answer is certain.
 */
final class Ledger {
  private final ScreeningRun run;
  private final int group;
  private final Patterns patterns;
  private final double fullBudget;
  private final double[] costs;
  private final double[] budgets;
  private final double leastCost;

  /** The extreme patterns whose cost is still only a lower bound. */
  private final BitSet open = new BitSet();

  /** Takes as the full budget αγ/κ, which a pattern earns if no negative subgroup remains. */
  Ledger(ScreeningRun run, int group, Patterns patterns, double fullBudget, Prospects prospects) {
    this.run = run;
    this.group = group;
    this.patterns = patterns;
    this.fullBudget = fullBudget;
    costs = new double[patterns.count()];
    budgets = new double[patterns.count()];
    leastCost = prospects.leastCost();
    int observed = patterns.observed();
    Sign sign = patterns.isPositive(observed) ? Sign.POSITIVE : Sign.NEGATIVE;
    boolean light = patterns.count() == patterns.blockSize();
    for (int pattern = 0; pattern < costs.length; pattern++) {
      boolean extreme = patterns.isExtreme(pattern);
      if (patterns.isPositive(pattern)) {
        double gain = light ? prospects.mostLightGain(sign, extreme) : prospects.mostGain(extreme);
        budgets[pattern] = Math.max(0, gain);
        costs[pattern] = Math.max(0, -gain);
      } else if (extreme) {
        costs[pattern] = pattern == observed ? prospects.observedCost() : leastCost;
        open.set(pattern, pattern != observed);
      }
    }
  }

  /** Returns whether E ≤ 0. */
  boolean balances() {
    int[] blocks = IntStream.range(0, costs.length / patterns.blockSize()).toArray();
    if (!staysWithinBudget(blocks, this::replayPositives)) {
      return false;
    }
    double[] dearest = costs.clone();
    open.stream().forEach(pattern -> dearest[pattern] = 1);
    return Corners.withinBudget(dearest, budgets, run.gamma())
        || staysWithinBudget(
            open.stream().toArray(),
            pattern -> enter(pattern, run.replay(group, patterns.signs(pattern))));
  }

  /** Corrections only ever raise E, so a check after 0, 1, 2, 4, … of them can stop early. */
  private boolean staysWithinBudget(int[] items, IntConsumer correct) {
    for (int done = 0; done < items.length; done++) {
      if (Integer.bitCount(done) <= 1 && !Corners.withinBudget(costs, budgets, run.gamma())) {
        return false;
      }
      correct.accept(items[done]);
    }
    return Corners.withinBudget(costs, budgets, run.gamma());
  }

  /**
   * A block's positive patterns share one run until the subgroup is revealed. If it is revealed,
   * they earn nothing, and differ only in how many others are then selected.
   */
  private void replayPositives(int block) {
    int end = (block + 1) * patterns.blockSize();
    Replay shared = run.replay(group, patterns.signs(end - 1));
    for (int pattern = block * patterns.blockSize(); pattern < end; pattern++) {
      if (patterns.isPositive(pattern)) {
        enter(pattern, shared);
        if (!shared.positiveAtEarlyStop() && patterns.isExtreme(pattern) && pattern != end - 1) {
          costs[pattern] = leastCost;
          open.set(pattern);
        }
      }
    }
  }

  private void enter(int pattern, Replay replay) {
    if (replay.selected()) {
      costs[pattern] = 1.0 / replay.selections();
    } else {
      costs[pattern] = patterns.isExtreme(pattern) ? 1.0 / (1 + replay.selections()) : 0;
    }
    budgets[pattern] =
        replay.positiveAtEarlyStop() ? fullBudget / (1 + replay.negativesAtEarlyStop()) : 0;
  }
}
