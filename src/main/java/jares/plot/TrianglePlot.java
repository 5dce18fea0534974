package jares.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Quantile;

/**
 * Each quantity's marginal density, and the regions that hold 68% and 95% of each pair.
 *
 * @param marks what the lines at the marks are called
 */
public record TrianglePlot(List<Margin> margins, String marks) implements Panel {
  /**
   * One quantity.
   *
   * @param mark a value to draw a line at, or NaN
   */
  public record Margin(String label, double[] draws, double mark) {
    private Range range() {
      return Range.of(Quantile.withDefaults().withCopy(true).evaluate(draws, 5e-4, 1 - 5e-4));
    }
  }

  private static final int CELLS = 160;

  /** The rms width of the smoothing, in cells. */
  private static final double BLUR = 6;

  /** The opacities of the two regions. */
  private static final double INNER = 0.75;

  private static final double OUTER = 0.3;

  private static final int LEFT = 74;
  private static final int BELOW = 48;
  private static final int GAP = 8;

  @Override
  public void paint(Graphics2D canvas, int width, int height) {
    Graphics2D corner = (Graphics2D) canvas.create(width / 2 - LEFT, 0, width / 2 + LEFT, height);
    double[] none = {};
    Legend.paint(
        corner,
        List.of(
            new Series(
                "68%", Series.Drawing.AREA, none, none, Palette.faded(Palette.series(0), INNER)),
            new Series(
                "95%", Series.Drawing.AREA, none, none, Palette.faded(Palette.series(0), OUTER)),
            new Series(marks, Series.Drawing.LINE, none, none, Palette.series(1))),
        GAP,
        width / 2 + LEFT);
    corner.dispose();
    int count = margins.size();
    int side = Math.min(width - LEFT - GAP, height - BELOW - GAP) / count;
    for (int row = 0; row < count; row++) {
      for (int column = 0; column <= row; column++) {
        Rectangle frame =
            new Rectangle(LEFT + column * side, GAP + row * side, side - GAP, side - GAP);
        Margin x = margins.get(column);
        Margin y = margins.get(row);
        if (row == column) {
          paintDensity(canvas, frame, x);
        } else {
          canvas.drawImage(regions(x, y), frame.x, frame.y, frame.width, frame.height, null);
          paintSide(canvas, frame, y, column == 0);
        }
        paintBase(canvas, frame, x, row == count - 1);
        canvas.setColor(Color.BLACK);
        canvas.draw(frame);
      }
    }
  }

  private static void paintDensity(Graphics2D canvas, Rectangle frame, Margin margin) {
    double[] counts = new double[CELLS];
    IntStream.of(cells(margin)).filter(cell -> cell >= 0).forEach(cell -> counts[cell]++);
    double[] density = blurred(counts);
    double top = 1.1 * Arrays.stream(density).max().orElseThrow();
    Path2D curve = new Path2D.Double();
    curve.moveTo(frame.x, frame.getMaxY());
    for (int cell = 0; cell < CELLS; cell++) {
      curve.lineTo(
          frame.x + frame.getWidth() * cell / (CELLS - 1),
          frame.getMaxY() - frame.height * density[cell] / top);
    }
    curve.lineTo(frame.getMaxX(), frame.getMaxY());
    canvas.setColor(Palette.faded(Palette.series(0), 0.3));
    canvas.fill(curve);
    canvas.setColor(Palette.series(0));
    canvas.draw(curve);
  }

  private static BufferedImage regions(Margin x, Margin y) {
    double[][] counts = new double[CELLS][CELLS];
    int[] across = cells(x);
    int[] up = cells(y);
    IntStream.range(0, up.length)
        .filter(i -> across[i] >= 0 && up[i] >= 0)
        .forEach(i -> counts[across[i]][up[i]]++);
    double[][] once = Stream.of(counts).map(TrianglePlot::blurred).toArray(double[][]::new);
    double[][] density =
        IntStream.range(0, CELLS)
            .mapToObj(j -> blurred(Stream.of(once).mapToDouble(line -> line[j]).toArray()))
            .toArray(double[][]::new);
    double[] atDraws =
        IntStream.range(0, up.length)
            .mapToDouble(i -> across[i] >= 0 && up[i] >= 0 ? density[up[i]][across[i]] : 0)
            .toArray();
    double[] levels = Quantile.withDefaults().evaluate(atDraws, 0.05, 0.32);
    BufferedImage image = new BufferedImage(CELLS, CELLS, BufferedImage.TYPE_INT_ARGB);
    for (int j = 0; j < CELLS; j++) {
      for (int i = 0; i < CELLS; i++) {
        double opacity = density[j][i] > levels[1] ? INNER : density[j][i] > levels[0] ? OUTER : 0;
        image.setRGB(i, CELLS - 1 - j, Palette.faded(Palette.series(0), opacity).getRGB());
      }
    }
    return image;
  }

  /** That of each draw, or -1 outside the range. */
  private static int[] cells(Margin margin) {
    Range range = margin.range();
    return Arrays.stream(margin.draws)
        .map(range::share)
        .mapToInt(share -> share >= 0 && share < 1 ? (int) (share * CELLS) : -1)
        .toArray();
  }

  /** Weighted means, so that a density does not sag where its prior ends. */
  private static double[] blurred(double[] counts) {
    int reach = (int) (3 * BLUR);
    double[] weights =
        IntStream.rangeClosed(0, reach)
            .mapToDouble(cells -> Math.exp(-cells * cells / (2 * BLUR * BLUR)))
            .toArray();
    double[] smooth = new double[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
      double total = 0;
      for (int other = Math.max(0, cell - reach);
          other < Math.min(CELLS, cell + reach + 1);
          other++) {
        double weight = weights[Math.abs(other - cell)];
        total += weight;
        smooth[cell] += weight * counts[other];
      }
      smooth[cell] /= total;
    }
    return smooth;
  }

  private static void paintBase(
      Graphics2D canvas, Rectangle frame, Margin margin, boolean labelled) {
    Range range = margin.range();
    DoubleUnaryOperator place = value -> frame.x + range.share(value) * frame.width;
    for (double tick : range.ticks(Math.max(5, frame.width / 27))) {
      double at = place.applyAsDouble(tick);
      canvas.setColor(Color.BLACK);
      canvas.draw(new Line2D.Double(at, frame.getMaxY(), at, frame.getMaxY() + 3));
      if (labelled && at > frame.x + GAP && at < frame.getMaxX() - GAP) {
        Lettering.draw(
            canvas, Lettering.number(tick), Lettering.SMALL, at, frame.getMaxY() + 12, 0.5);
      }
    }
    if (labelled) {
      Lettering.draw(
          canvas, margin.label, Lettering.LABEL, frame.getCenterX(), frame.getMaxY() + 32, 0.5);
    }
    double at = place.applyAsDouble(margin.mark);
    paintMark(canvas, frame, new Line2D.Double(at, frame.y, at, frame.getMaxY()));
  }

  private static void paintSide(
      Graphics2D canvas, Rectangle frame, Margin margin, boolean labelled) {
    Range range = margin.range();
    DoubleUnaryOperator place = value -> frame.getMaxY() - range.share(value) * frame.height;
    for (double tick : range.ticks(Math.max(5, frame.height / 27))) {
      double at = place.applyAsDouble(tick);
      canvas.setColor(Color.BLACK);
      canvas.draw(new Line2D.Double(frame.x - 3, at, frame.x, at));
      if (labelled) {
        Lettering.draw(canvas, Lettering.number(tick), Lettering.SMALL, frame.x - 6, at, 1);
      }
    }
    if (labelled) {
      Lettering.drawUpwards(canvas, margin.label, Lettering.LABEL, 14, frame.getCenterY());
    }
    double at = place.applyAsDouble(margin.mark);
    paintMark(canvas, frame, new Line2D.Double(frame.x, at, frame.getMaxX(), at));
  }

  private static void paintMark(Graphics2D canvas, Rectangle frame, Line2D line) {
    if (frame.contains((line.getX1() + line.getX2()) / 2, (line.getY1() + line.getY2()) / 2)) {
      canvas.setColor(Palette.series(1));
      canvas.draw(line);
    }
  }
}
