package org.subsieve.core;

import com.google.common.base.Suppliers;
import com.google.inject.Module;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.subsieve.api.Plugin;

/** Which plug-ins an analysis uses. Analyses that differ in nothing here share one wiring. */
final class Assembly {
  final Map<PluginKind, String> choices = new EnumMap<>(PluginKind.class);
  final Map<String, String> settings = new TreeMap<>();
  final List<Supplier<? extends Plugin>> extras = new ArrayList<>();
  final List<Module> overrides = new ArrayList<>();
  ClassLoader loader =
      Objects.requireNonNullElse(
          Thread.currentThread().getContextClassLoader(), Assembly.class.getClassLoader());

  private final Supplier<Wiring> wiring = Suppliers.memoize(() -> new Wiring(this));

  Assembly() {
    choices.put(PluginKind.PARTITIONER, "ctree");
    choices.put(PluginKind.MAGNITUDE, "np");
    choices.put(PluginKind.SCORER, "mixture");
    choices.put(PluginKind.TEST, "signed-rank");
    choices.put(PluginKind.FDP_ESTIMATOR, "plus-one");
  }

  /** Returns a changed copy. No assembly is changed once it has been returned. */
  Assembly with(Consumer<Assembly> change) {
    Assembly copy = new Assembly();
    copy.choices.putAll(choices);
    copy.settings.putAll(settings);
    copy.extras.addAll(extras);
    copy.overrides.addAll(overrides);
    copy.loader = loader;
    change.accept(copy);
    return copy;
  }

  Wiring wiring() {
    return wiring.get();
  }
}
