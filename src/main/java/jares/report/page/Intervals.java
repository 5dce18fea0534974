package jares.report.page;

import jares.analysis.Estimate;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.XyPlot;
import java.awt.Color;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A curve's posterior: an estimate at each of some wave numbers. */
public record Intervals(double[] k, List<Estimate> estimates) {
  public double[] medians() {
    return each(Estimate::median);
  }

  /** That of the 95% intervals, widened to hold some further values. */
  public static Range span(List<Estimate> estimates, double... further) {
    return Range.of(
        estimates.stream().flatMapToDouble(e -> DoubleStream.of(e.low95(), e.high95())).toArray(),
        further);
  }

  /** Draws the medians as points on 68% bars, over fainter bars for 95%. */
  public XyPlot markWithTails(XyPlot plot, String name, Color colour) {
    Color faint = Palette.faded(colour, 0.35);
    IntStream.range(0, k.length)
        .forEach(
            i ->
                plot.line(
                    i == 0 && !name.isEmpty() ? "95%" : "",
                    new double[] {k[i], k[i]},
                    new double[] {estimates.get(i).low95(), estimates.get(i).high95()},
                    faint));
    mark(plot, name, Estimate::median, colour);
    return plot;
  }

  /** Draws points with 68% bars. */
  public void mark(XyPlot plot, String name, ToDoubleFunction<Estimate> centre, Color colour) {
    plot.intervals(name, k, each(centre), each(Estimate::low68), each(Estimate::high68), colour);
  }

  private double[] each(ToDoubleFunction<Estimate> figure) {
    return estimates.stream().mapToDouble(figure).toArray();
  }
}
