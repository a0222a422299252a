package org.subsieve.simulation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How one arm is drawn. Colours are Okabe and Ito's, and each also has a marker of its own, so that
 * plots can be read in greyscale. A variant, such as np-cc beside np, is hollow and dashed.
 */
record SeriesStyle(String colour, String marker, int variant) {
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9", "#777777");
  private static final List<String> MARKERS =
      List.of(
          "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
          "m-3.5-3.5h7v7h-7z",
          "m0-4.5l4.3 8h-8.6z",
          "m0-4.7l4.7 4.7l-4.7 4.7l-4.7-4.7z",
          "m0 4.5l4.3-8h-8.6z",
          "m-4.5 0l8-4.3v8.6z",
          "m4.5 0l-8-4.3v8.6z");
  private static final List<String> DASHES = List.of("", "6 3", "1.5 3");

  static Map<String, SeriesStyle> of(List<String> arms) {
    Map<String, SeriesStyle> styles = new LinkedHashMap<>();
    Map<String, SeriesStyle> latestOfFamily = new HashMap<>();
    for (String arm : arms) {
      int next = latestOfFamily.size();
      SeriesStyle fresh =
          new SeriesStyle(
              COLOURS.get(next % COLOURS.size()), MARKERS.get(next % MARKERS.size()), 0);
      styles.put(
          arm,
          latestOfFamily.merge(
              arm.split("[-: ]", 2)[0],
              fresh,
              (earlier, unused) ->
                  new SeriesStyle(
                      earlier.colour,
                      earlier.variant == 0
                          ? earlier.marker
                          : MARKERS.get((MARKERS.indexOf(earlier.marker) + 1) % MARKERS.size()),
                      earlier.variant + 1)));
    }
    return styles;
  }

  void point(Svg svg, double x, double y) {
    svg.shape(x, y, marker, colour, variant == 0 ? colour : "#fff");
  }

  void link(Svg svg, double x1, double y1, double x2, double y2) {
    svg.line(x1, y1, x2, y2, colour, 1.7, DASHES.get(variant % DASHES.size()));
  }

  void errorBar(Svg svg, double x1, double y1, double x2, double y2) {
    svg.line(x1, y1, x2, y2, colour, 1, "");
  }
}
