package jares.plot;

import jares.base.Vectors;
import jares.plot.Series.Drawing;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;

/**
 * Lines, bands and points, drawn by XChart in the order given. Data with an empty name stay out of
 * the legend. Points that are not finite, or not positive on a logarithmic axis, are left out.
 */
public final class XyPlot implements Panel {
  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Series> all = new ArrayList<>();
  private boolean logX;
  private boolean logY;
  private @Nullable Range yRange;
  private @Nullable ColourScale colourBar;

  public XyPlot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  public XyPlot logX() {
    logX = true;
    return this;
  }

  public XyPlot logY() {
    logY = true;
    return this;
  }

  public XyPlot yRange(Range range) {
    yRange = range;
    return this;
  }

  /** Gives plots that stand side by side one range of y. */
  public static void shareY(List<XyPlot> plots) {
    Range range =
        span(
            plots.stream().flatMap(plot -> plot.all.stream().map(plot::drawable)).toList(),
            Series::y);
    plots.forEach(plot -> plot.yRange(range));
  }

  /** Adds a bar that explains the colours of the lines. */
  public XyPlot colourBar(ColourScale scale) {
    colourBar = scale;
    return this;
  }

  public XyPlot line(String name, double[] x, double[] y, Color colour) {
    return add(new Series(name, Drawing.LINE, x, y, colour));
  }

  public XyPlot dashed(String name, double[] x, double[] y, Color colour) {
    return add(new Series(name, Drawing.DASHED, x, y, colour));
  }

  /** A dotted line at one x. */
  public XyPlot vertical(String name, double x, Range y, Color colour) {
    double[] ends = {y.low(), y.high()};
    return add(new Series(name, Drawing.DOTTED, new double[] {x, x}, ends, colour));
  }

  /** A dotted line at one y. */
  public XyPlot horizontal(String name, Range x, double y, Color colour) {
    double[] ends = {x.low(), x.high()};
    return add(new Series(name, Drawing.DOTTED, ends, new double[] {y, y}, colour));
  }

  public XyPlot points(String name, double[] x, double[] y, Color colour) {
    return add(new Series(name, Drawing.POINTS, x, y, colour));
  }

  /** Points, each on a vertical line from low to high. */
  public XyPlot intervals(
      String name, double[] x, double[] y, double[] low, double[] high, Color colour) {
    IntStream.range(0, x.length)
        .forEach(i -> line("", new double[] {x[i], x[i]}, new double[] {low[i], high[i]}, colour));
    return points(name, x, y, colour);
  }

  /** Fills the space between two curves; give it a {@link Palette#faded} colour. */
  public XyPlot band(String name, double[] x, double[] low, double[] high, Color colour) {
    double[] aroundX = new double[2 * x.length];
    double[] aroundY = new double[2 * x.length];
    for (int i = 0; i < x.length; i++) {
      aroundX[i] = x[i];
      aroundY[i] = low[i];
      aroundX[aroundX.length - 1 - i] = x[i];
      aroundY[aroundY.length - 1 - i] = high[i];
    }
    return add(new Series(name, Drawing.AREA, aroundX, aroundY, colour));
  }

  /** A histogram whose bins divide the range evenly. */
  public XyPlot bars(String name, Range range, double[] heights, Color colour) {
    double[] x = new double[2 * heights.length];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> range.at(Math.ceil(i / 2.0) / heights.length));
    Arrays.setAll(y, i -> heights[i / 2]);
    return band(name, x, new double[x.length], y, colour);
  }

  @Override
  public void paint(Graphics2D canvas, int width, int height) {
    Lettering.drawTitle(canvas, title, width);
    int top = Lettering.TITLE_HEIGHT + Legend.paint(canvas, all, Lettering.TITLE_HEIGHT, width);
    int chartWidth = width - (colourBar == null ? 8 : ColourScale.WIDTH);
    List<Series> shown = all.stream().map(this::drawable).filter(s -> s.x().length > 0).toList();
    if (shown.isEmpty()) {
      Lettering.draw(canvas, "no data", Lettering.LABEL, width / 2.0, height / 2.0, 0.5);
      return;
    }
    XYChart chart = new XYChart(chartWidth, height - top);
    chart.setXAxisTitle(Lettering.fit(canvas, xLabel, Lettering.LABEL, chartWidth - 80));
    chart.setYAxisTitle(Lettering.fit(canvas, yLabel, Lettering.LABEL, height - top - 50));
    Range x = span(shown, Series::x);
    Range y = yRange != null ? yRange : span(shown, Series::y);
    style(chart.getStyler(), x, y);
    // XChart puts its ticks on the data if they are evenly spaced; these unseen points are not.
    double[] unevenX = {x.low(), x.at(0.3), x.high()};
    double[] unevenY = {y.low(), y.at(0.3), y.high()};
    new Series("", Drawing.POINTS, unevenX, unevenY, Palette.faded(Color.WHITE, 0))
        .addTo(chart, "ticks");
    for (int i = 0; i < shown.size(); i++) {
      shown.get(i).addTo(chart, "series " + i);
    }
    Graphics2D part = (Graphics2D) canvas.create(0, top, chartWidth, height - top);
    chart.paint(part, chartWidth, height - top);
    part.dispose();
    if (colourBar != null) {
      colourBar.paintBar(canvas, chartWidth, top + 8, height - top - 64);
    }
  }

  private XyPlot add(Series series) {
    all.add(series);
    return this;
  }

  private Series drawable(Series series) {
    double[] x = series.x();
    double[] y = series.y();
    int[] kept =
        IntStream.range(0, x.length)
            .filter(i -> Double.isFinite(x[i]) && (!logX || x[i] > 0))
            .filter(i -> Double.isFinite(y[i]) && (!logY || y[i] > 0))
            .toArray();
    return new Series(
        series.name(),
        series.kind(),
        Vectors.pick(x, kept),
        Vectors.pick(y, kept),
        series.colour());
  }

  private static Range span(List<Series> shown, Function<Series, double[]> values) {
    return Range.of(shown.stream().map(values).toArray(double[][]::new));
  }

  private void style(XYStyler styler, Range x, Range y) {
    // A short logarithmic axis would have hardly a tick, and looks much like a linear one.
    boolean wideX = logX && x.high() > 3 * x.low();
    boolean wideY = logY && y.high() > 3 * y.low();
    styler.setChartBackgroundColor(Color.WHITE).setChartPadding(8).setMarkerSize(6);
    styler.setChartTitleVisible(false).setLegendVisible(false).setPlotContentSize(0.95);
    styler.setAxisTitleFont(Lettering.LABEL).setAxisTickLabelsFont(Lettering.SMALL);
    styler.setAxisTitlePadding(8).setPlotGridLinesColor(new Color(0xe6e6e6));
    styler.setYAxisLabelAlignment(TextAlignment.Right);
    styler.setXAxisTickMarkSpacingHint(85).setYAxisTickMarkSpacingHint(45);
    styler.setXAxisLogarithmic(wideX).setXAxisMin(x.low()).setXAxisMax(x.high());
    styler.setYAxisLogarithmic(wideY).setYAxisMin(y.low()).setYAxisMax(y.high());
    styler.setXAxisLogarithmicDecadeOnly(false).setYAxisLogarithmicDecadeOnly(false);
    styler.setXAxisTickLabelsFormattingFunction(value -> tickLabel(value, x, wideX));
    styler.setYAxisTickLabelsFormattingFunction(value -> tickLabel(value, y, wideY));
  }

  /** A logarithmic axis has nine ticks a decade: the wider it is, the fewer get a label. */
  private static String tickLabel(double value, Range range, boolean logarithmic) {
    if (!logarithmic) {
      return Lettering.number(Math.abs(range.share(value) - range.share(0)) < 1e-9 ? 0 : value);
    }
    double decades = Math.log10(range.high() / range.low());
    long digit = Math.round(value / Math.pow(10, Math.floor(Math.log10(value) + 1e-9)));
    boolean labelled = digit == 1 || decades < 0.7 || (decades < 2.5 && (digit == 2 || digit == 5));
    return labelled ? Lettering.number(value) : " ";
  }
}
