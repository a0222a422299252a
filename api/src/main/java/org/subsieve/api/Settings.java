package org.subsieve.api;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.subsieve.internal.Names;

/** The values that a user gave for one plug-in's settings. */
public final class Settings {
  private final Map<String, String> values;

  private Settings(Map<String, String> values) {
    this.values = Map.copyOf(values);
  }

  /**
   * Validates values, by key, against what the plug-in declares.
   *
   * @throws InvalidInputException if a key is unknown or a value is not accepted
   */
  public static Settings of(Plugin plugin, Map<String, String> values) {
    Map<String, Setting<?>> declared = new TreeMap<>();
    plugin.settings().forEach(setting -> declared.put(setting.key(), setting));
    new TreeMap<>(values)
        .forEach(
            (key, value) -> {
              Setting<?> setting = declared.get(key);
              if (setting == null) {
                throw new InvalidInputException(
                    plugin.name()
                        + " has no setting '"
                        + key
                        + "'."
                        + Names.hint(key, declared.keySet()));
              }
              if (setting.parse(value).isEmpty()) {
                throw new InvalidInputException(
                    plugin.name()
                        + "."
                        + key
                        + " must be "
                        + setting.expected()
                        + ", but is '"
                        + value
                        + "'.");
              }
            });
    return new Settings(values);
  }

  /** Returns the given value, or else the default, which the setting must have. */
  public <T> T get(Setting<T> setting) {
    return find(setting)
        .orElseThrow(
            () ->
                new IllegalArgumentException(setting.key() + " has no default; read it with find"));
  }

  /** Returns the given value, or else the default if there is one. */
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable(values.get(setting.key()))
        .flatMap(setting::parse)
        .or(setting::defaultValue);
  }
}
