package jares.report;

import jares.analysis.Bands;
import jares.analysis.PooledPosterior;
import jares.base.Text;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameter;
import jares.plot.ColourScale;
import jares.plot.HeatMap;
import jares.plot.HeatMap.Side;
import jares.plot.Palette;
import jares.plot.Panel;
import jares.plot.Range;
import jares.report.page.Labels;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** How the band powers are tied to each other, and to the catalogues' parameters. */
final class CorrelationSection {
  private static final int ROWS_IN_A_PANEL = 24;
  private static final double SMALLEST_SCALE = 0.25;

  private final PooledPosterior posterior;
  private final List<Parameter> bands;
  private final List<Parameter> all;
  private final RealMatrix covariance;
  private final RealMatrix correlation;

  private CorrelationSection(PooledPosterior posterior) {
    this.posterior = posterior;
    this.bands = posterior.sampled(BandPowers.KIND);
    this.all = posterior.sampled();
    double[][] draws = all.stream().map(posterior::quoted).toArray(double[][]::new);
    Covariance moments = new Covariance(MatrixUtils.createRealMatrix(draws).transpose());
    this.covariance = moments.getCovarianceMatrix();
    this.correlation = new PearsonsCorrelation(moments).getCorrelationMatrix();
  }

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    page.heading("Correlations");
    for (PooledPosterior posterior : posteriors) {
      if (posterior.sampled(BandPowers.KIND).isEmpty()) {
        page.note(posterior.own("The spectrum is held fixed."));
      } else {
        new CorrelationSection(posterior).addTo(page);
      }
    }
  }

  private void addTo(Page page) {
    List<Panel> panels = new ArrayList<>(List.of(heatMap("P(k) with itself", bands, kSide())));
    List<Parameter> others = all.subList(bands.size(), all.size());
    for (int first = 0; first < others.size(); first += ROWS_IN_A_PANEL) {
      List<Parameter> rows =
          others.subList(first, Math.min(first + ROWS_IN_A_PANEL, others.size()));
      panels.add(
          heatMap(
              "P(k) with the other parameters",
              rows,
              Side.named("parameter", rows.stream().map(Parameter::name).toList())));
    }
    double effective =
        Arrays.stream(
                Bands.of(posterior)
                    .each(band -> posterior.estimate(band).mixing().effectiveSamples()))
            .min()
            .orElseThrow();
    page.figure(
        posterior.file("correlations"),
        PanelGrid.MATRICES,
        panels,
        Text.format(
            "Posterior correlations. The chain's length leaves each with a noise of up to about %.2f. The diagonal is 1, off the colour scale. Bands without modes are grey.",
            1 / Math.sqrt(effective)));
    page.export(
        posterior.file("correlations"),
        table(correlation, all),
        posterior.own("the correlation matrix of all sampled parameters"));
    page.export(
        posterior.file("power_covariance"),
        table(windowFree(), bands),
        posterior.own(
            "the covariance of the band powers in (Mpc/h)⁶, with all else marginalised, for fits to the means in "
                + posterior.file("power.tsv")));
    if (effective < 3 * bands.size()) {
      page.note(
          posterior.own(
              "With %.0f effective samples for %d bands, the inverse of this covariance is noisy. Fit fewer bands, or run on.",
              Math.floor(effective), bands.size()));
    }
  }

  private RealMatrix windowFree() {
    double[] byBin = Bands.of(posterior).factors();
    RealMatrix factors =
        MatrixUtils.createRealDiagonalMatrix(
            bands.stream().mapToDouble(band -> byBin[band.index()]).toArray());
    return factors
        .multiply(covariance.getSubMatrix(0, bands.size() - 1, 0, bands.size() - 1))
        .multiply(factors);
  }

  private int lastBin() {
    return bands.get(bands.size() - 1).index();
  }

  private Side kSide() {
    return posterior.bins().areEven()
        ? Side.numeric(Labels.K, new Range(0, posterior.bins().upperEdge(lastBin())))
        : Side.numeric("k bin", new Range(0.5, lastBin() + 0.5));
  }

  private Panel heatMap(String title, List<Parameter> rows, Side side) {
    boolean square = rows.equals(bands);
    double[][] cells = new double[lastBin()][square ? lastBin() : rows.size()];
    Arrays.stream(cells).forEach(cell -> Arrays.fill(cell, Double.NaN));
    for (int r = 0; r < rows.size(); r++) {
      int place = all.indexOf(rows.get(r));
      for (int b = 0; b < bands.size(); b++) {
        cells[bands.get(b).index() - 1][square ? rows.get(r).index() - 1 : r] =
            correlation.getEntry(b, place);
      }
    }
    double largest =
        Arrays.stream(cells)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .filter(r -> r < 1)
            .reduce(SMALLEST_SCALE, Math::max);
    ColourScale scale =
        new ColourScale("correlation", Palette.DIVERGING, new Range(-largest, largest));
    return new HeatMap(posterior.own(title), kSide(), side, cells, scale);
  }

  /** The parameters must be the first ones of {@link #all}. */
  private static ResultTable table(RealMatrix matrix, List<Parameter> parameters) {
    return ResultTable.ofMatrix(
        "parameter", parameters.stream().map(Parameter::name).toList(), matrix);
  }
}
