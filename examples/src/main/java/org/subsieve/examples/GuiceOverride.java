package org.subsieve.examples;

import org.subsieve.api.partition.Partitioner;
import org.subsieve.api.result.Result;
import org.subsieve.core.Analysis;
import org.subsieve.examples.plugins.Bands;

/** Replaces a part of the analysis with an object that the application built itself. */
public final class GuiceOverride {
  private GuiceOverride() {}

  /** Prints the twenty-year age bands that withstand a hidden bias of 2. */
  public static void main(String[] args) {
    Partitioner ageBands = new Bands("age", 20);
    Result result =
        Analysis.withDefaults()
            .withOverrides(binder -> binder.bind(Partitioner.class).toInstance(ageBands))
            .run(Embedding.study());
    result.selected(2).forEach(subgroup -> System.out.println(subgroup.rule()));
  }
}
