package jares.model.tracer;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.KBins;
import jares.model.parameter.Bias;
import jares.model.parameter.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A catalogue whose bias may change with scale. In each band its bias is its fixed pivot p plus a
 * free departure, and its gamma is the common one plus another. With x = (k / 0.1)^2 and g = x / (1
 * + x / 2), the bias scatters about the <em>trend</em>
 *
 * <pre>b + c g + X / (b_r Pfid)</pre>
 *
 * Here b is the bias on large scales. The last term adds the white power X to the cross-spectrum
 * with the reference, whose bias is b_r.
 */
public record Tracer(Config config, KBins bins, int catalogue) {
  /** In h/Mpc. */
  private static final double UNIT_K = 0.1;

  /** The sd of the priors of c, over the pivot, and of X, in (Mpc/h)^3. That of b is flat. */
  private static final double SLOPE_SD = 0.2;

  private static final double COMMON_NOISE_SD = 1000;

  /**
   * One term of the trend.
   *
   * @param precision that of its prior, whose mean is 0
   */
  public record TrendTerm(Parameter parameter, double precision) {}

  public static List<Tracer> all(Config config, KBins bins) {
    return config.model().tracers().pivots().keySet().stream()
        .map(c -> new Tracer(config, bins, c))
        .toList();
  }

  public double pivot() {
    return config.model().tracers().pivotOr(catalogue, settings().bias());
  }

  public BiasDepartures biasDepartures() {
    return new BiasDepartures(this);
  }

  /** Present with {@code redshift_space}. */
  public Optional<GammaDepartures> gammaDepartures() {
    return Optional.of(new GammaDepartures(this)).filter(own -> config.model().redshiftSpace());
  }

  /** The blocks of c and X. */
  public List<TracerTerm> terms() {
    return Stream.of(TracerTerm.SLOPE, TracerTerm.COMMON_NOISE)
        .map(kind -> TracerTerm.of(kind, config, catalogue))
        .toList();
  }

  public Parameter bias() {
    return new Bias(config, settings()).parameters().get(0);
  }

  /** b, c and X. */
  public List<TrendTerm> trend() {
    return List.of(
        new TrendTerm(bias(), 0),
        new TrendTerm(terms().get(0).parameter(), Math.pow(SLOPE_SD * pivot(), -2)),
        new TrendTerm(terms().get(1).parameter(), Math.pow(COMMON_NOISE_SD, -2)));
  }

  /** What each term of the {@link #trend} is multiplied by in a bin. */
  public double[] trendFactors(int bin, double fiducialPower) {
    return new double[] {1, smallness(bin), 1 / (config.reference().bias() * fiducialPower)};
  }

  /** g, which grows as k^2 and then levels off. */
  double smallness(int bin) {
    double x = Math.pow(bins.meanK(bin) / UNIT_K, 2);
    return x / (1 + x / 2);
  }

  CatalogueSettings settings() {
    return config.catalogues().get(catalogue);
  }
}
