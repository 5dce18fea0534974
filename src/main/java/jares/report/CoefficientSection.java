package jares.report;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.analysis.Thinning;
import jares.model.parameter.Coefficients;
import jares.model.parameter.Parameter;
import jares.plot.Palette;
import jares.plot.Panel;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** The marginals of each pair of a catalogue's foreground coefficients. */
final class CoefficientSection {
  private static final int MOST_POINTS = 600;
  private static final int HISTOGRAM_BINS = 20;

  private CoefficientSection() {}

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    if (posteriors.stream().allMatch(own -> own.sampled(Coefficients.KIND).isEmpty())) {
      return;
    }
    page.heading("Foreground coefficients");
    for (PooledPosterior posterior : posteriors) {
      List<Parameter> all = posterior.sampled(Coefficients.KIND);
      List<Panel> panels = new ArrayList<>();
      for (Parameter x : all) {
        List<Parameter> siblings =
            all.stream().filter(other -> other.index() == x.index()).toList();
        if (siblings.size() == 1) {
          panels.add(histogram(posterior, x));
        }
        siblings.stream()
            .filter(y -> y.element() > x.element())
            .forEach(y -> panels.add(marginal(posterior, x, y)));
      }
      if (all.isEmpty()) {
        page.note(posterior.own("No coefficient is sampled."));
      }
      page.figure(
          posterior.file("coefficients"),
          PanelGrid.SMALL_PLOTS,
          panels,
          posterior.own(
              "Samples of the coefficients α, by which a template F multiplies the window with 1 − αF. The ellipses hold 68% and 95% of a Gaussian with their covariance."));
    }
  }

  private static Panel marginal(PooledPosterior posterior, Parameter x, Parameter y) {
    double[] xs = posterior.draws(x);
    double[] ys = posterior.draws(y);
    XyPlot plot = new XyPlot("catalog_" + x.index(), label(x), label(y));
    plot.points(
        "",
        Thinning.to(MOST_POINTS, xs),
        Thinning.to(MOST_POINTS, ys),
        Palette.faded(Palette.series(posterior.number()), 0.2));
    Estimate a = posterior.estimate(x);
    Estimate b = posterior.estimate(y);
    double phase = Math.acos(new PearsonsCorrelation().correlation(xs, ys));
    double[] angles = IntStream.rangeClosed(0, 90).mapToDouble(i -> Math.PI * i / 45).toArray();
    for (double share : new double[] {0.68, 0.95}) {
      double radius = Math.sqrt(-2 * Math.log(1 - share));
      plot.line(
          "",
          Arrays.stream(angles).map(t -> a.mean() + radius * a.sd() * Math.cos(t)).toArray(),
          Arrays.stream(angles)
              .map(t -> b.mean() + radius * b.sd() * Math.cos(t + phase))
              .toArray(),
          Palette.series(posterior.number()).darker());
    }
    if (posterior.truth().isPresent()) {
      Range across = Range.of(xs, new double[] {posterior.trueValue(x)});
      Range up = Range.of(ys, new double[] {posterior.trueValue(y)});
      plot.vertical("truth", posterior.trueValue(x), up, Color.BLACK);
      plot.horizontal("", across, posterior.trueValue(y), Color.BLACK);
    }
    return plot;
  }

  private static Panel histogram(PooledPosterior posterior, Parameter alpha) {
    double[] draws = posterior.draws(alpha);
    Range range = Range.of(draws);
    double[] shares = new double[HISTOGRAM_BINS];
    for (double draw : draws) {
      shares[Math.min(HISTOGRAM_BINS - 1, (int) (range.share(draw) * HISTOGRAM_BINS))] +=
          1.0 / draws.length;
    }
    XyPlot plot = new XyPlot("catalog_" + alpha.index(), label(alpha), "share of the samples");
    plot.bars("", range, shares, Palette.faded(Palette.series(posterior.number()), 0.5));
    if (posterior.truth().isPresent()) {
      plot.vertical(
          "truth", posterior.trueValue(alpha), Range.of(shares, new double[1]), Color.BLACK);
    }
    return plot;
  }

  private static String label(Parameter alpha) {
    return "α of " + alpha.subject();
  }
}
