package jares.chain;

import jares.base.Vectors;
import jares.config.Config;
import jares.config.ModelSettings;
import jares.config.catalogue.CatalogueSettings;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import jares.model.CatalogueParameters;
import jares.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Under the counts likelihood the signal is V b s, with V the fitted rate. So a sampled bias leaves
 * out the cosmic variance of the mean densities. This puts it back, sample by sample: b V / lambda,
 * over the reference catalogue's V / lambda.
 */
public final class BiasRescaling {
  private static final String FIT = "counts_fit/parameters_";
  private static final String TEMPLATE_MEANS = "counts_fit/template_means_";

  private final Fit own;
  private final Fit reference;

  /** The fitted values, and each template's mean over the window. */
  private record Fit(int catalogue, CatalogueParameters values, double[] templateMeans) {
    static Fit read(Hdf5Reader restart, int c) {
      return new Fit(
          c,
          CatalogueParameters.ofArray(restart.doubles(FIT + c)),
          restart.has(TEMPLATE_MEANS + c) ? restart.doubles(TEMPLATE_MEANS + c) : new double[0]);
    }

    /** V / lambda in each sample, where every template has its mean. */
    double[] ratios(Function<Column, double[]> draws) {
      double[] ratios = draws.apply(new Column(Column.Kind.NMEAN, catalogue, 0)).clone();
      Arrays.setAll(ratios, i -> values.nmean() / ratios[i]);
      for (int e = 0; e < templateMeans.length; e++) {
        double[] alpha = draws.apply(new Column(Column.Kind.ALPHA, catalogue, e));
        double mean = templateMeans[e];
        double fitted = 1 - values.alpha()[e] * mean;
        Arrays.setAll(ratios, i -> ratios[i] * fitted / (1 - alpha[i] * mean));
      }
      return ratios;
    }
  }

  private BiasRescaling(Fit own, Fit reference) {
    this.own = own;
    this.reference = reference;
  }

  /** Present for a bias that was sampled under the counts likelihood, beside a fixed one. */
  public static Optional<BiasRescaling> of(RunFolder folder, Column column) {
    if (column.kind() != Column.Kind.BIAS) {
      return Optional.empty();
    }
    try (Hdf5Reader restart = Hdf5Reader.open(folder.files().restart())) {
      return restart.has(FIT + column.index())
          ? of(folder.config(), column, c -> Fit.read(restart, c))
          : Optional.empty();
    }
  }

  /** The same for a chain that has no folder. Collective. */
  public static Optional<BiasRescaling> of(Config config, Problem problem, Column column) {
    return of(config, column, c -> fits(problem).get(c));
  }

  private static Optional<BiasRescaling> of(Config config, Column column, IntFunction<Fit> fits) {
    return config.catalogues().stream()
        .filter(CatalogueSettings::refBias)
        .findFirst()
        .filter(
            fixed ->
                isCounts(config) && column.kind() == Column.Kind.BIAS && column.isSampled(config))
        .map(fixed -> new BiasRescaling(fits.apply(column.index()), fits.apply(fixed.index())));
  }

  /** Records the fit in a restart file, if the likelihood has one. Collective. */
  static void addTo(Hdf5Content restart, Config config, Problem problem) {
    for (Fit fit : isCounts(config) ? fits(problem) : List.<Fit>of()) {
      restart.doubles(FIT + fit.catalogue(), fit.values().toArray());
      if (fit.templateMeans().length > 0) {
        restart.doubles(TEMPLATE_MEANS + fit.catalogue(), fit.templateMeans());
      }
    }
  }

  private static boolean isCounts(Config config) {
    return config.model().likelihood() == ModelSettings.LikelihoodName.COUNTS;
  }

  private static List<Fit> fits(Problem problem) {
    List<CatalogueParameters> values = problem.typical();
    double[][] sums =
        problem
            .observations()
            .sum(
                c -> 1 + values.get(c).alpha().length,
                (plane, scratch, out) -> {
                  double[] window = plane.data().window();
                  out[0] = Vectors.sum(window, plane.size());
                  for (int e = 1; e < out.length; e++) {
                    out[e] = Vectors.dot(window, plane.data().templates()[e - 1], plane.size());
                  }
                });
    return IntStream.range(0, sums.length)
        .mapToObj(
            c ->
                new Fit(
                    c,
                    values.get(c),
                    Arrays.stream(sums[c]).skip(1).map(sum -> sum / sums[c][0]).toArray()))
        .toList();
  }

  public String name() {
    return "rescaled_bias_" + own.catalogue();
  }

  /** Its values from sample {@code first} on. */
  public double[] values(ChainTable table, int first) {
    return values(column -> table.values(column, first));
  }

  /** Its values, given each parameter's. */
  public double[] values(Function<Column, double[]> draws) {
    double[] bias = draws.apply(new Column(Column.Kind.BIAS, own.catalogue(), 0)).clone();
    double[] ownRatios = own.ratios(draws);
    double[] referenceRatios = reference.ratios(draws);
    Arrays.setAll(bias, i -> bias[i] * ownRatios[i] / referenceRatios[i]);
    return bias;
  }
}
