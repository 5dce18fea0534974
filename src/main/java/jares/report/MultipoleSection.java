package jares.report;

import jares.analysis.BandTrust;
import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.base.InputException;
import jares.base.Text;
import jares.config.catalogue.CatalogueSettings;
import jares.model.spectrum.Multipoles;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.correlation.Covariance;

/** Each catalogue's monopole and quadrupole, as theory predicts them, and which bands to trust. */
final class MultipoleSection {
  /** The covariance of more bands than this is written for one catalogue alone. */
  private static final int MOST_IN_COVARIANCE = 1500;

  private static final List<Integer> ORDERS = List.of(0, 2);

  /** {@code truth} is NaN unless a mock's is known. */
  private record Measured(
      Multipoles.Band band, double k, Estimate estimate, double truth, List<String> doubts) {}

  private final PooledPosterior posterior;
  private final Multipoles multipoles;
  private final List<Measured> all = new ArrayList<>();

  private MultipoleSection(PooledPosterior posterior, Multipoles multipoles) {
    this.posterior = posterior;
    this.multipoles = multipoles;
    BandTrust trust = new BandTrust(posterior.folder().model(), multipoles, posterior::draws);
    for (CatalogueSettings catalogue : posterior.config().catalogues()) {
      for (int order : ORDERS) {
        Optional<double[]> truth =
            posterior.truth().map(known -> known.multipole(multipoles, catalogue.index(), order));
        for (Multipoles.Band band : multipoles.bands(catalogue.index(), order)) {
          all.add(
              new Measured(
                  band,
                  posterior.bins().meanK(band.bin()),
                  posterior.estimate(multipoles, band),
                  truth.map(values -> values[band.bin()]).orElse(Double.NaN),
                  trust.doubts(band)));
        }
      }
    }
  }

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    page.heading("Multipoles of the galaxies");
    for (PooledPosterior posterior : posteriors) {
      try {
        new MultipoleSection(posterior, posterior.folder().readMultipoles()).addTo(page);
      } catch (InputException e) {
        page.note(posterior.own("The multipoles are not drawn: " + e.getMessage()));
      }
    }
  }

  private void addTo(Page page) {
    List<XyPlot> panels = new ArrayList<>();
    for (CatalogueSettings catalogue : posterior.config().catalogues()) {
      ORDERS.stream()
          .filter(multipoles.orders()::contains)
          .forEach(order -> panels.add(plot(catalogue, order)));
    }
    page.figure(
        posterior.file("multipoles"),
        PanelGrid.PLOTS,
        panels,
        Text.format(
            "Posterior medians, with 68%% and 95%% intervals. The bias is in; shot noise and the windows of the survey and the voxels are out. The vertical line is the Nyquist wave number, %.3g h/Mpc. Do not fit the marked bands.%s",
            posterior.config().box().nyquist(),
            multipoles.orders().size() > 1 ? "" : " [model] redshift_space adds the quadrupole."));
    page.export(
        posterior.file("multipoles"),
        table(),
        posterior.own("the multipoles in (Mpc/h)³, and whether each band is trusted"));
    boolean many = all.size() > MOST_IN_COVARIANCE;
    page.export(
        posterior.file("multipoles_covariance"),
        covariance(
            all.stream()
                .filter(own -> !many || own.band().catalogue() == 0)
                .map(Measured::band)
                .toList()),
        posterior.own(
            "their covariance in (Mpc/h)⁶, with all else marginalised"
                + (many ? ", for catalog_0 alone" : "")));
  }

  /**
   * Bands past the Nyquist wave number have only the corners of the grid, and stay in the table.
   */
  private XyPlot plot(CatalogueSettings catalogue, int order) {
    double nyquist = posterior.config().box().nyquist();
    List<Measured> bands =
        all.stream()
            .filter(
                own ->
                    own.band().catalogue() == catalogue.index()
                        && own.band().order() == order
                        && own.k() < nyquist)
            .toList();
    Function<ToDoubleFunction<Estimate>, double[]> timesK =
        figure ->
            bands.stream()
                .mapToDouble(own -> own.k() * figure.applyAsDouble(own.estimate()))
                .toArray();
    double[] k = bands.stream().mapToDouble(Measured::k).toArray();
    Color colour = Palette.series(0);
    double[] median = timesK.apply(Estimate::median);
    XyPlot plot =
        new XyPlot(
                posterior.own(catalogue.name() + (order == 0 ? ": monopole" : ": quadrupole")),
                Labels.K,
                "k P" + order + "(k) [(Mpc/h)²]")
            .band(
                "",
                k,
                timesK.apply(Estimate::low95),
                timesK.apply(Estimate::high95),
                Palette.faded(colour, 0.15))
            .band(
                "",
                k,
                timesK.apply(Estimate::low68),
                timesK.apply(Estimate::high68),
                Palette.faded(colour, 0.3))
            .line("", k, median, colour);
    Range span =
        Range.of(timesK.apply(Estimate::low95), timesK.apply(Estimate::high95), new double[] {0});
    plot.dotted(
        "", new double[] {nyquist, nyquist}, new double[] {span.low(), span.high()}, Color.BLACK);
    if (bands.stream().anyMatch(own -> Double.isFinite(own.truth()))) {
      plot.dashed(
          "truth",
          k,
          bands.stream().mapToDouble(own -> own.k() * own.truth()).toArray(),
          Color.BLACK);
    }
    List<String> reasons =
        List.of(BandTrust.NON_LINEAR, BandTrust.ALIASES, BandTrust.PRIOR, BandTrust.FALSE_MODE);
    for (String reason : reasons) {
      double[] marked =
          IntStream.range(0, k.length)
              .mapToDouble(i -> bands.get(i).doubts().indexOf(reason) == 0 ? median[i] : Double.NaN)
              .toArray();
      if (Arrays.stream(marked).anyMatch(Double::isFinite)) {
        plot.points(reason, k, marked, Palette.series(1 + reasons.indexOf(reason)));
      }
    }
    return plot;
  }

  private ResultTable table() {
    ResultTable table =
        new ResultTable(
            "name",
            "catalog",
            "ell",
            "bin",
            "k",
            "k_low",
            "k_high",
            "mean",
            "sd",
            "q2.5",
            "q16",
            "q50",
            "q84",
            "q97.5",
            "effective_samples",
            "truth",
            "trusted",
            "doubts");
    for (Measured own : all) {
      Multipoles.Band band = own.band();
      Estimate e = own.estimate();
      table.add(
          band.name(),
          band.catalogue(),
          band.order(),
          band.bin(),
          own.k(),
          posterior.bins().upperEdge(band.bin() - 1),
          posterior.bins().upperEdge(band.bin()),
          e.mean(),
          e.sd(),
          e.low95(),
          e.low68(),
          e.median(),
          e.high68(),
          e.high95(),
          e.mixing().effectiveSamples(),
          own.truth(),
          own.doubts().isEmpty(),
          own.doubts().isEmpty() ? "none" : String.join(", ", own.doubts()));
    }
    return table;
  }

  private ResultTable covariance(List<Multipoles.Band> bands) {
    double[][] draws =
        bands.stream()
            .map(band -> multipoles.draws(band, posterior::draws))
            .toArray(double[][]::new);
    return ResultTable.ofMatrix(
        "name",
        bands.stream().map(Multipoles.Band::name).toList(),
        new Covariance(MatrixUtils.createRealMatrix(draws).transpose()).getCovarianceMatrix());
  }
}
