package org.subsieve.report.internal.drawing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.StringJoiner;
import org.subsieve.report.internal.drawing.Canvas.Anchor;
import org.subsieve.report.internal.drawing.Canvas.Stroke;

/**
 * Writes drawings as the pages of a vector PDF, with the font embedded and none of the system's.
 */
public final class PdfFigure {
  private static final float POINTS_PER_PIXEL = 0.75f;
  private static final String LACKING_NOTE =
      PdfFont.LACKING + ": not in this font; see the SVG file.";

  /** How far a Bézier curve's control points reach to draw a quarter of a circle. */
  private static final double QUARTER_CIRCLE = 0.5523;

  /** There is no bold face, so bold letters are outlined with a pen this wide. */
  private static final double BOLD_OUTLINE = 0.4;

  private final PdfFont font;
  private final StringBuilder page = new StringBuilder();

  // What the page last chose stays in force.
  private String fill = "";
  private String penColour = "";
  private double penWidth = Double.NaN;
  private String dashes = "";

  private PdfFigure(PdfFont font) {
    this.font = font;
  }

  public static void write(List<Drawing> pages, OutputStream out) throws IOException {
    PdfFile file = new PdfFile();
    PdfFont font = new PdfFont();
    int tree = file.reserve();
    int fontObject = file.reserve();
    String shared =
        ("/Type /Page /Parent " + PdfFile.reference(tree))
            + (" /Resources << /Font << /F1 " + PdfFile.reference(fontObject) + " >> >> ");
    StringJoiner sheets = new StringJoiner(" ");
    for (Drawing drawing : pages) {
      sheets.add(file.add(shared + new PdfFigure(font).addContent(drawing, file)));
    }
    font.embed(file, fontObject);
    file.define(tree, "/Type /Pages /Kids [" + sheets + "] /Count " + pages.size());
    file.finish(
        file.add("/Type /Catalog /Pages " + PdfFile.reference(tree)),
        file.add(
            "/Creator (" + Drawing.SIGNATURE + ") /Title " + PdfFile.text(pages.get(0).title())),
        out);
  }

  /** Adds what one page shows, and returns the entries for its size and its content. */
  private String addContent(Drawing drawing, PdfFile file) throws IOException {
    int lackedBefore = font.lacking();
    for (Drawing.Shape shape : drawing.shapes()) {
      draw(shape);
    }
    boolean lacking = font.lacking() > lackedBefore;
    if (lacking) {
      text(
          new Drawing.Text(
              Canvas.MARGIN,
              drawing.height() + Canvas.MARGIN,
              Anchor.START,
              Palette.MUTED,
              false,
              LACKING_NOTE));
    }
    String width = PdfFile.number(POINTS_PER_PIXEL * (float) drawing.width());
    String height =
        PdfFile.number(
            POINTS_PER_PIXEL * (float) (drawing.height() + (lacking ? Canvas.LINE_HEIGHT : 0)));
    String fromTopLeft = POINTS_PER_PIXEL + " 0 0 " + -POINTS_PER_PIXEL + " 0 " + height + " cm\n";
    String content = file.addStream("", page.insert(0, fromTopLeft).toString().getBytes(US_ASCII));
    return "/MediaBox [0 0 " + width + " " + height + "] /Contents " + content;
  }

  private void draw(Drawing.Shape shape) {
    if (shape instanceof Drawing.Text text) {
      text(text);
    } else if (shape instanceof Drawing.Outline outline) {
      outline(outline);
    } else if (shape instanceof Drawing.Circle circle) {
      circle(circle);
    }
  }

  private void text(Drawing.Text text) {
    PdfFont.Encoded shown = font.encode(text.text());
    double width = shown.width() / 1000f * TextWidths.SIZE;
    double left =
        switch (text.anchor()) {
          case START -> text.x();
          case MIDDLE -> text.x() - width / 2;
          case END -> text.x() - width;
        };
    chooseFill(text.colour());
    if (text.bold()) {
      choosePen(new Stroke(text.colour(), BOLD_OUTLINE, ""));
    }
    page.append(text.bold() ? "BT 2 Tr" : "BT 0 Tr");
    page.append(" /F1 " + (int) TextWidths.SIZE + " Tf 1 0 0 -1 ");
    operate("Tm", (float) left, (float) text.baseline());
    page.append(shown.operand()).append(" Tj ET\n");
  }

  private void outline(Drawing.Outline outline) {
    double[] points = outline.points();
    chooseFill(outline.fill());
    choosePen(outline.stroke());
    for (int at = 0; at < points.length; at += 2) {
      operate(at == 0 ? "m" : "l", (float) points[at], (float) points[at + 1]);
    }
    operate(outline.fill().isEmpty() ? "S" : "b");
  }

  private void circle(Drawing.Circle circle) {
    float x = (float) circle.x();
    float y = (float) circle.y();
    float radius = (float) circle.radius();
    float reach = (float) (QUARTER_CIRCLE * radius);
    chooseFill(circle.fill());
    choosePen(circle.stroke());
    operate("m", x + radius, y);
    for (int side : new int[] {1, -1}) {
      float far = side * radius;
      float near = side * reach;
      operate("c", x + far, y + near, x + near, y + far, x, y + far);
      operate("c", x - near, y + far, x - far, y + near, x - far, y);
    }
    operate("b");
  }

  private void chooseFill(String colour) {
    if (!colour.isEmpty() && !colour.equals(fill)) {
      fill = colour;
      operate("rg", channels(colour));
    }
  }

  private void choosePen(Stroke pen) {
    if (!pen.colour().equals(penColour)) {
      penColour = pen.colour();
      operate("RG", channels(penColour));
    }
    if (pen.width() != penWidth) {
      penWidth = pen.width();
      operate("w", (float) penWidth);
    }
    if (!pen.dashes().equals(dashes)) {
      dashes = pen.dashes();
      page.append('[').append(dashes).append("] 0 d\n");
    }
  }

  private void operate(String operator, float... operands) {
    for (float operand : operands) {
      page.append(PdfFile.number(operand)).append(' ');
    }
    page.append(operator).append('\n');
  }

  private static float[] channels(String colour) {
    int packed = Integer.parseInt(colour, 1, colour.length(), 16);
    return new float[] {(packed >> 16) / 255f, (packed >> 8 & 0xFF) / 255f, (packed & 0xFF) / 255f};
  }
}
