package org.subsieve.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static final Setting<Integer> DEPTH =
      Setting.integer("max-depth", "Depth.")
          .requiring(depth -> depth >= 1, "at least 1")
          .withDefault(4);
  private static final Setting<Double> SHARE = Setting.decimal("share", "Share.");
  private static final Setting<Boolean> LOUD = Setting.flag("loud", "Loud.");
  private static final Setting<String> MODE = Setting.choice("mode", "Mode.", "fast", "slow");

  private static final class Tree implements Plugin {
    @Override
    public String name() {
      return "tree";
    }

    @Override
    public String description() {
      return "A tree.";
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(DEPTH, SHARE, LOUD, MODE);
    }
  }

  @Test
  void givenValuesReplaceDefaults() {
    Settings none = Settings.of(new Tree(), Map.of());
    assertThat(List.of(none.get(DEPTH), none.find(SHARE), none.get(LOUD), none.get(MODE)))
        .isEqualTo(List.of(4, Optional.empty(), false, "fast"));
    Settings all =
        Settings.of(
            new Tree(), Map.of("max-depth", " 7", "share", "1e-2", "loud", "TRUE", "mode", "Slow"));
    assertThat(List.of(all.get(DEPTH), all.get(SHARE), all.get(LOUD), all.get(MODE)))
        .isEqualTo(List.of(7, 0.01, true, "slow"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max-depth|0|tree.max-depth must be a whole number, at least 1",
        "max-depth|2.5|a whole number",
        "share|NaN|must be a number",
        "share|1e999|must be a number",
        "share|1d|must be a number",
        "loud|yes|true or false",
        "mode|quick|one of fast, slow",
        "maxdepth|3|Did you mean 'max-depth'?"
      })
  void badSettingsSayWhatIsExpected(String key, String value, String message) {
    assertThatThrownBy(() -> Settings.of(new Tree(), Map.of(key, value)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
