package org.subsieve.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One typed option of a plug-in. Declare it as a constant and read it with {@link Settings#get}.
 *
 * <pre>{@code
 * static final Setting<Integer> DEPTH =
 *     Setting.integer("max-depth", "Most splits above a leaf.")
 *         .requiring(depth -> depth >= 1, "at least 1")
 *         .withDefault(4);
 * }</pre>
 *
 * @param <T> the type of the value
 */
public final class Setting<T> {
  private final String key;
  private final String description;
  private final String expected;
  private final Function<String, Optional<T>> parser;
  private final @Nullable T defaultValue;

  private Setting(
      String key,
      String description,
      String expected,
      Function<String, Optional<T>> parser,
      @Nullable T defaultValue) {
    this.key = key;
    this.description = description;
    this.expected = expected;
    this.parser = parser;
    this.defaultValue = defaultValue;
  }

  /** Declares a whole number. */
  public static Setting<Integer> integer(String key, String description) {
    return new Setting<>(
        key, description, "a whole number", text -> number(text, Integer::valueOf), null);
  }

  /** Declares a finite number. */
  public static Setting<Double> decimal(String key, String description) {
    return new Setting<>(
        key,
        description,
        "a number",
        text -> number(text, BigDecimal::new).map(BigDecimal::doubleValue).filter(Double::isFinite),
        null);
  }

  /** Declares a switch that is off by default. */
  public static Setting<Boolean> flag(String key, String description) {
    Setting<String> words = choice(key, description, "true", "false");
    return new Setting<>(
        key,
        description,
        "true or false",
        words.parser.andThen(word -> word.map(Boolean::valueOf)),
        false);
  }

  /** Declares free text. */
  public static Setting<String> text(String key, String description) {
    return new Setting<>(key, description, "text", Optional::of, null);
  }

  /** Declares one of a few words; the first is the default. */
  public static Setting<String> choice(String key, String description, String... words) {
    List<String> choices = List.of(words);
    return new Setting<>(
        key,
        description,
        "one of " + String.join(", ", choices),
        text -> choices.stream().filter(text::equalsIgnoreCase).findFirst(),
        choices.get(0));
  }

  /** Returns this setting restricted to valid values; {@code limits} reads like "at least 1". */
  public Setting<T> requiring(Predicate<T> valid, String limits) {
    return new Setting<>(
        key,
        description,
        expected + ", " + limits,
        parser.andThen(value -> value.filter(valid)),
        defaultValue);
  }

  /** Returns this setting with a default. Leave it out where the default depends on the data. */
  public Setting<T> withDefault(T value) {
    return new Setting<>(key, description, expected, parser, value);
  }

  /** Returns the key: what follows the plug-in's name and a dot. */
  public String key() {
    return key;
  }

  /** Returns one sentence on what the setting does. */
  public String description() {
    return description;
  }

  /** Returns the accepted values in words, such as "a whole number, at least 1". */
  public String expected() {
    return expected;
  }

  /** Returns the default, if there is a fixed one. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  Optional<T> parse(String text) {
    return parser.apply(text.strip());
  }

  private static <N> Optional<N> number(String text, Function<String, N> parser) {
    try {
      return Optional.of(parser.apply(text));
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }
}
