package jares.report.page;

import jares.analysis.Estimate;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.XyPlot;
import java.awt.Color;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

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

  /** Shades the 95% intervals, and the 68% ones more darkly. */
  public void shade(XyPlot plot, Color colour) {
    plot.band("", k, each(Estimate::low95), each(Estimate::high95), Palette.faded(colour, 0.15));
    plot.band("", k, each(Estimate::low68), each(Estimate::high68), Palette.faded(colour, 0.3));
  }

  /** Draws points with 68% bars. */
  public void mark(XyPlot plot, String name, ToDoubleFunction<Estimate> centre, Color colour) {
    plot.intervals(name, k, each(centre), each(Estimate::low68), each(Estimate::high68), colour);
  }

  private double[] each(ToDoubleFunction<Estimate> figure) {
    return estimates.stream().mapToDouble(figure).toArray();
  }
}
