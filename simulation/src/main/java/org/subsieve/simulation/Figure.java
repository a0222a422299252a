package org.subsieve.simulation;

import java.util.List;
import java.util.Map;

/** Lays out one SVG file: a legend, then a row of FDR and power plots for each panel. */
final class Figure {
  static final int WIDTH = 900;
  static final int MARGIN = 16;
  private static final int LINE_HEIGHT = 20;
  private static final int LONGEST_ARM = 40;

  private Figure() {}

  /** Takes all arms of the experiment, so that each looks the same in every figure. */
  static String draw(String name, List<Performance> cells, List<String> allArms) {
    Svg svg = new Svg();
    Map<String, SeriesStyle> styles = SeriesStyle.of(allArms);
    styles.keySet().retainAll(Cells.arms(cells));
    List<ValueAxis> axes = List.of(ValueAxis.fdr(cells), ValueAxis.power());
    double top = legend(svg, styles);
    for (List<Performance> panel :
        Cells.groupedBy(cells, cell -> List.of(cell.placement().panel(), cell.placement().axis()))
            .values()) {
      Placement place = panel.get(0).cell().placement();
      if (!place.panel().isEmpty()) {
        top += LINE_HEIGHT;
        svg.heading(MARGIN, top, Svg.clipped(place.panel(), 105));
      }
      top =
          place.axis().isEmpty()
              ? new DotPlots(svg, panel, styles, top).draw(axes)
              : new LinePlots(svg, panel, styles, top).draw(axes);
    }
    svg.text(
        MARGIN,
        top + LINE_HEIGHT,
        "start",
        "Means of "
            + Cells.replicates(cells)
            + "; bars span two Monte Carlo standard errors each way.");
    return svg.finish("FDR and power: " + name, WIDTH, (int) top + LINE_HEIGHT + MARGIN);
  }

  /** Returns the legend's lower edge. */
  private static double legend(Svg svg, Map<String, SeriesStyle> styles) {
    double x = MARGIN;
    double y = LINE_HEIGHT;
    for (Map.Entry<String, SeriesStyle> entry : styles.entrySet()) {
      String label = Svg.clipped(entry.getKey(), LONGEST_ARM);
      double width = 48 + Svg.CHARACTER_WIDTH * label.length();
      if (x + width > WIDTH) {
        x = MARGIN;
        y += LINE_HEIGHT;
      }
      entry.getValue().link(svg, x, y, x + 30, y);
      entry.getValue().point(svg, x + 15, y);
      svg.text(x + 35, y + 4, "start", label);
      x += width;
    }
    return y + 14;
  }
}
