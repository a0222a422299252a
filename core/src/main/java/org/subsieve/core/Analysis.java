package org.subsieve.core;

import com.google.inject.Module;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.subsieve.api.Alternative;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.Plugin;
import org.subsieve.api.Progress;
import org.subsieve.api.result.Result;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.internal.Numbers;

/**
 * Finds the subgroups that a treatment affects. Immutable and safe to share between threads: each
 * {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Result result = Analysis.withDefaults().withGammas(1, 1.5, 2).run(study);
 * result.selected(1.5).forEach(subgroup -> System.out.println(subgroup.rule()));
 * }</pre>
 *
 * <p>The result depends on the data, the options and the seed, and not on row order, threads,
 * locale or the other methods and Γs of the same analysis. Bad options and data raise an {@link
 * InvalidInputException}.
 */
public final class Analysis {
  /** The largest Γ accepted. Beyond it the chance of a negative sign is lost to rounding. */
  public static final double MAX_GAMMA = 1e4;

  static final String GIVEN_PARTITIONER = "given";

  private final Choices choices;
  private final Assembly assembly;

  private Analysis(Choices choices, Assembly assembly) {
    this.choices = choices;
    this.assembly = assembly;
  }

  /**
   * Returns {@code graded} on {@code ctree} subgroups, at α = 0.1 and Γ = 1, 1.25, 1.5, 2 and 3.
   */
  public static Analysis withDefaults() {
    return new Analysis(new Choices(), new Assembly());
  }

  /** Sets the grid of Γ, in any order. */
  public Analysis withGammas(double... gammas) {
    require(gammas.length > 0, "Give at least one Γ (--gamma).");
    for (double gamma : gammas) {
      require(
          gamma >= 1,
          "Γ (--gamma) must be at least 1, which means no hidden bias, but is "
              + Numbers.exact(gamma)
              + ".");
      require(
          gamma <= MAX_GAMMA,
          "Γ (--gamma) must be at most "
              + Numbers.exact(MAX_GAMMA)
              + ", but is "
              + Numbers.exact(gamma)
              + ".");
    }
    return choosing(
        copy -> copy.gammas = Arrays.stream(gammas).sorted().distinct().boxed().toList());
  }

  /** Sets the FDR level α. */
  public Analysis withAlpha(double alpha) {
    require(
        alpha > 0 && alpha < 1,
        "α (--alpha) must be above 0 and below 1, such as 0.1, but is "
            + Numbers.exact(alpha)
            + ".");
    return choosing(copy -> copy.alpha = alpha);
  }

  /** Sets the methods by name, such as "graded", "np-cc" or "bh". The first is the headline. */
  public Analysis withMethods(String... names) {
    require(names.length > 0, "Give at least one method (--method).");
    return choosing(copy -> copy.methods = Stream.of(names).distinct().toList());
  }

  /** Sets the direction of the effects to look for. */
  public Analysis withAlternative(Alternative alternative) {
    return choosing(copy -> copy.alternative = alternative);
  }

  /** Takes the subgroups from the study's label columns or covariates, in place of a tree. */
  public Analysis withGroups(String... columns) {
    require(columns.length > 0, "Give at least one column of subgroups (--group).");
    return choosing(copy -> copy.groups = Stream.of(columns).distinct().toList())
        .withPartitioner(GIVEN_PARTITIONER);
  }

  /** Tests "the effect is τ₀" in place of "there is no effect"; one value for each outcome. */
  public Analysis withNullEffects(double... effects) {
    require(
        Arrays.stream(effects).allMatch(Double::isFinite),
        "A null effect (--null-effect) must be a finite number.");
    boolean none = Arrays.stream(effects).allMatch(effect -> effect == 0);
    return choosing(
        copy -> copy.nullEffects = none ? List.of() : Arrays.stream(effects).boxed().toList());
  }

  /** Replaces outcomes by their residuals from a regression on the covariates alone. */
  public Analysis withAdjustment(boolean adjust) {
    return choosing(copy -> copy.adjusted = adjust);
  }

  /** Sets whether the headline method's sensitivity intervals are computed; they are by default. */
  public Analysis withIntervals(boolean compute) {
    return choosing(copy -> copy.intervals = compute);
  }

  /**
   * Also reports how often each subgroup is selected over this many consecutive seeds; 0 for not.
   */
  public Analysis withStability(int seeds) {
    require(
        seeds >= 0 && seeds != 1,
        "The number of seeds (--stability) must be at least 2, but is " + seeds + ".");
    return choosing(copy -> copy.stabilitySeeds = seeds);
  }

  /** Sets the seed. The guarantee is for a seed fixed before looking at any result. */
  public Analysis withSeed(long seed) {
    return choosing(copy -> copy.seed = seed);
  }

  /** Sets how many threads may be used; all cores by default. */
  public Analysis withThreads(int threads) {
    require(
        threads >= 1,
        "The number of threads (--threads) must be at least 1, but is " + threads + ".");
    return choosing(copy -> copy.threads = threads);
  }

  /** Sets who is told how far the work has come. */
  public Analysis withProgress(Progress progress) {
    return choosing(copy -> copy.progress = progress);
  }

  /** Chooses the partitioner by name; "ctree" by default. */
  public Analysis withPartitioner(String name) {
    return assembling(copy -> copy.choices.put(PluginKind.PARTITIONER, name));
  }

  /** Chooses the magnitude for the partition and for {@code graded} by name; "np" by default. */
  public Analysis withMagnitude(String name) {
    return assembling(copy -> copy.choices.put(PluginKind.MAGNITUDE, name));
  }

  /** Chooses the scorer by name; "mixture" by default. */
  public Analysis withScorer(String name) {
    return assembling(copy -> copy.choices.put(PluginKind.SCORER, name));
  }

  /** Chooses the test behind p-values and intervals by name; "signed-rank" by default. */
  public Analysis withTest(String name) {
    return assembling(copy -> copy.choices.put(PluginKind.TEST, name));
  }

  /** Chooses the FDP estimator by name; "plus-one" by default. */
  public Analysis withFdpEstimator(String name) {
    return assembling(copy -> copy.choices.put(PluginKind.FDP_ESTIMATOR, name));
  }

  /** Gives a plug-in's setting, such as {@code withSetting("ctree.max-depth", "3")}. */
  public Analysis withSetting(String key, String value) {
    return assembling(copy -> copy.settings.put(key, value));
  }

  /**
   * Makes a plug-in available by its name without a service file: {@code withPlugin(Mine::new)}.
   * The factory should return a new object each time.
   */
  public Analysis withPlugin(Supplier<? extends Plugin> factory) {
    return assembling(copy -> copy.extras.add(factory));
  }

  /** Sets where ServiceLoader looks; by default, the creating thread's context class loader. */
  public Analysis withPluginLoader(ClassLoader loader) {
    return assembling(copy -> copy.loader = loader);
  }

  /** Adds Guice bindings that replace the chosen plug-ins, such as the one for {@code Scorer}. */
  public Analysis withOverrides(Module module) {
    return assembling(copy -> copy.overrides.add(module));
  }

  /** Returns the plug-ins of a kind that can be chosen, in order of name. */
  public List<Plugin> plugins(PluginKind kind) {
    return List.copyOf(assembly.wiring().catalog().of(kind).values());
  }

  /** Returns the version of Subsieve. */
  public static String version() {
    return StudyRunner.VERSION;
  }

  /** Checks every name and setting now, for instance before a large file is read. */
  public void validate() {
    toolkit();
  }

  /** Runs every method at every Γ. */
  public Result run(MatchedStudy study) {
    return new StudyRunner(study, choices, toolkit()).run(assembly.settings);
  }

  /** Starts the headline method's screening at one Γ, for the caller to steer. */
  public InteractiveScreening screenInteractively(MatchedStudy study, double gamma) {
    return new InteractiveScreening(study, withGammas(gamma).choices, toolkit());
  }

  private Toolkit toolkit() {
    return Toolkit.of(assembly.wiring(), choices);
  }

  private Analysis choosing(Consumer<Choices> change) {
    return new Analysis(choices.with(change), assembly);
  }

  private Analysis assembling(Consumer<Assembly> change) {
    return new Analysis(choices, assembly.with(change));
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InvalidInputException(message);
    }
  }
}
