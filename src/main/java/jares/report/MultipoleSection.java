package jares.report;

import jares.analysis.BandTrust;
import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.base.InputException;
import jares.base.Text;
import jares.config.catalogue.CatalogueSettings;
import jares.model.spectrum.Multipoles;
import jares.plot.Palette;
import jares.plot.XyPlot;
import jares.report.page.Intervals;
import jares.report.page.Labels;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import jares.report.page.TableColumns;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
            "Posterior medians, with 68%% and 95%% intervals. The bias is in; shot noise and the windows of the survey and the voxels are out. The Nyquist wave number is %.3g h/Mpc. Do not fit the marked bands.%s",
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
    double[] k = bands.stream().mapToDouble(Measured::k).toArray();
    Color colour = Palette.series(0);
    Intervals timesK =
        new Intervals(k, bands.stream().map(own -> own.estimate().times(own.k())).toList());
    double[] median = timesK.medians();
    XyPlot plot =
        new XyPlot(
            posterior.own(catalogue.name() + (order == 0 ? ": monopole" : ": quadrupole")),
            Labels.K,
            "k P" + order + "(k) [(Mpc/h)²]");
    timesK
        .markWithTails(plot, "median and 68%", colour)
        .vertical("Nyquist", nyquist, Intervals.span(timesK.estimates(), 0), Color.BLACK);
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
    return new TableColumns<>(all)
        .add("name", own -> own.band().name())
        .add("catalog", own -> own.band().catalogue())
        .add("ell", own -> own.band().order())
        .add("bin", own -> own.band().bin())
        .add("k", Measured::k)
        .add("k_low", own -> posterior.bins().upperEdge(own.band().bin() - 1))
        .add("k_high", own -> posterior.bins().upperEdge(own.band().bin()))
        .add("mean", own -> own.estimate().mean())
        .add("sd", own -> own.estimate().sd())
        .addQuantiles(Measured::estimate)
        .add("effective_samples", own -> own.estimate().mixing().effectiveSamples())
        .add("truth", Measured::truth)
        .add("trusted", own -> own.doubts().isEmpty())
        .add("doubts", own -> own.doubts().isEmpty() ? "none" : String.join(", ", own.doubts()))
        .table();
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
