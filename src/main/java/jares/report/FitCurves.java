package jares.report;

import jares.analysis.PooledPosterior;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitTerm;
import jares.analysis.fit.MeasuredBands;
import jares.base.Text;
import jares.base.Vectors;
import jares.plot.Palette;
import jares.plot.XyPlot;
import jares.report.page.Labels;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The figure of the bands and their best fit, with the residuals under them. */
record FitCurves(List<PooledPosterior> posteriors, CosmologyFit fit) {
  /** The bands that are drawn reach this many times the highest k that is fitted. */
  private static final double SHOWN = 1.5;

  void addTo(Page page) {
    List<XyPlot> plots = new ArrayList<>();
    for (int survey = 0; survey < fit.surveys().size(); survey++) {
      List<Integer> orders = fit.surveys().get(survey).measurement().orders();
      for (int order : orders) {
        plots.add(curves(survey, order));
      }
      for (int order : orders) {
        plots.add(residuals(survey, order));
      }
    }
    page.figure(
        "fit",
        PanelGrid.PLOTS,
        plots,
        "The bands' medians and 68% intervals, and the best fit averaged over each band's modes. Neighbouring bands are correlated, which the chi^2 allows for.");
  }

  private XyPlot curves(int survey, int order) {
    FitTerm term = fit.main().terms().get(survey);
    MeasuredBands bands = term.measurement();
    String title = order == 0 ? "Monopole" : "Quadrupole";
    XyPlot plot =
        new XyPlot(
            posteriors.isEmpty() ? title : posteriors.get(survey).own(title),
            Labels.K,
            "k P" + order + "(k) [(Mpc/h)²]");
    mark(
        plot,
        "fitted",
        bands,
        order,
        term.bins(),
        (band, power) -> bands.meanK(term.bins()[band]) * power,
        Palette.series(0));
    int[] others =
        IntStream.of(bands.binsIn(0, SHOWN * term.lastK()))
            .filter(bin -> Arrays.binarySearch(term.bins(), bin) < 0)
            .toArray();
    if (others.length > 0) {
      mark(
          plot,
          "not fitted",
          bands,
          order,
          others,
          (band, power) -> bands.meanK(others[band]) * power,
          Color.GRAY);
    }
    double[] k = IntStream.of(term.bins()).mapToDouble(bands::meanK).toArray();
    return plot.line(
        "best fit",
        k,
        Vectors.product(k, fit.main().bestBands(survey)[order / 2]),
        Palette.series(1));
  }

  private XyPlot residuals(int survey, int order) {
    FitTerm term = fit.main().terms().get(survey);
    MeasuredBands bands = term.measurement();
    double[] best = fit.main().bestBands(survey)[order / 2];
    double[] sds =
        IntStream.of(term.bins())
            .mapToObj(bin -> bands.interval(order, bin))
            .mapToDouble(own -> (own[2] - own[1]) / 2)
            .toArray();
    XyPlot plot =
        new XyPlot(
            Text.format(
                "In all, χ² = %.1f for %d degrees of freedom",
                fit.main().chiSquared(), fit.main().freedom()),
            Labels.K,
            "(P" + order + " - best fit) / sd");
    mark(
        plot,
        "fitted",
        bands,
        order,
        term.bins(),
        (band, power) -> (power - best[band]) / sds[band],
        Palette.series(0));
    int[] shown = bands.binsIn(0, SHOWN * term.lastK());
    return plot.line(
        "best fit",
        new double[] {bands.meanK(shown[0]), bands.meanK(shown[shown.length - 1])},
        new double[2],
        Palette.series(1));
  }

  /** {@code height} takes a band's place among these bins, and a value of its multipole. */
  private static void mark(
      XyPlot plot,
      String name,
      MeasuredBands bands,
      int order,
      int[] bins,
      ToDoubleBiFunction<Integer, Double> height,
      Color colour) {
    double[][] heights = new double[3][bins.length];
    for (int band = 0; band < bins.length; band++) {
      double[] interval = bands.interval(order, bins[band]);
      for (int end = 0; end < heights.length; end++) {
        heights[end][band] = height.applyAsDouble(band, interval[end]);
      }
    }
    plot.intervals(
        name,
        IntStream.of(bins).mapToDouble(bands::meanK).toArray(),
        heights[0],
        heights[1],
        heights[2],
        colour);
  }
}
