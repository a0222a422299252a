package org.subsieve.core;

import static com.google.inject.name.Names.named;

import com.google.inject.Binder;
import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.util.Modules;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.Plugin;

/**
 * Binds every plug-in under its name, and the chosen one of each kind under its interface. The
 * injector holds plug-ins and never data, so nothing injected can leak a sign.
 *
 * <p>Providers and field injection keep Guice from generating classes, which JDK 24 and later warn
 * about.
 */
final class Wiring {
  private final Catalog catalog;
  private final Injector injector;

  Wiring(Assembly assembly) {
    catalog = new Catalog(assembly.loader, assembly.extras, assembly.settings);
    Module defaults =
        binder -> {
          binder.disableCircularProxies();
          for (PluginKind kind : PluginKind.values()) {
            bind(binder, kind, kind.type(), assembly.choices.get(kind));
          }
        };
    try {
      injector =
          Guice.createInjector(
              assembly.overrides.isEmpty()
                  ? defaults
                  : Modules.override(defaults).with(assembly.overrides));
    } catch (CreationException e) {
      throw new InvalidInputException(
          "The Guice overrides cannot be applied. " + e.getMessage(), e);
    }
  }

  Catalog catalog() {
    return catalog;
  }

  <T extends Plugin> T chosen(Class<T> type) {
    return instance(Key.get(type));
  }

  <T extends Plugin> T byName(PluginKind kind, Class<T> type, String name) {
    catalog.require(kind, name);
    return instance(Key.get(type, named(name)));
  }

  private <T> T instance(Key<T> key) {
    try {
      return injector.getInstance(key);
    } catch (ProvisionException | ConfigurationException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InvalidInputException invalid) {
          throw invalid;
        }
      }
      throw new InvalidInputException(
          "A plug-in's @Inject members cannot be filled. " + e.getMessage(), e);
    }
  }

  private <T extends Plugin> void bind(
      Binder binder, PluginKind kind, Class<T> type, @Nullable String choice) {
    Provider<Injector> self = binder.getProvider(Injector.class);
    catalog
        .of(kind)
        .forEach(
            (name, plugin) -> {
              Provider<T> injected =
                  () -> {
                    self.get().injectMembers(plugin);
                    return type.cast(plugin);
                  };
              binder
                  .bind(type)
                  .annotatedWith(named(name))
                  .toProvider(injected)
                  .in(Scopes.SINGLETON);
            });
    if (choice != null) {
      // Resolved on first use, so that a module which is not needed may be left off the class path.
      Provider<T> chosen =
          () -> {
            catalog.require(kind, choice);
            return self.get().getInstance(Key.get(type, named(choice)));
          };
      binder.bind(type).toProvider(chosen).in(Scopes.SINGLETON);
    }
  }
}
