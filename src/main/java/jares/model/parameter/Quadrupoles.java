package jares.model.parameter;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.cosmology.Growth;
import jares.grid.KBins;
import jares.random.Scalars;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Each band's gamma, the coefficient of L2(mu) beside the bias. Unless {@code
 * quadrupole_past_nyquist} is on, it is 0, and no parameter, in a band that reaches the Nyquist
 * wave number.
 *
 * <p>Its prior is a normal, cut where b + gamma L2 would be negative for some mu and some
 * catalogue. A distant observer's data hold only the square of that factor. So beyond the cut the
 * likelihood has false peaks, where the factor changes sign between the mu of two modes, and a
 * chain cannot leave one.
 *
 * @param growthRate f, today
 */
public record Quadrupoles(Config config, KBins bins, double growthRate, double referenceBias)
    implements BandGains {
  public static final String NAME = "quadrupole_gamma";
  public static final ParameterKind KIND =
      new ParameterKind("quadrupole", "gamma", "\\gamma", "", true);

  /** The ends of gamma / b, since L2 goes from -1/2 to 1. */
  public static final double LOWEST_RATIO = -1;

  public static final double HIGHEST_RATIO = 2;

  /** Whether the prior has room for a gamma beside a bias, and so beside any higher one. */
  public static boolean admits(double gamma, double bias) {
    return bias >= lowestBias(gamma);
  }

  private static double lowestBias(double gamma) {
    return gamma / (gamma < 0 ? LOWEST_RATIO : HIGHEST_RATIO);
  }

  public static Quadrupoles of(Config config, KBins bins) {
    return new Quadrupoles(
        config, bins, new Growth(config.cosmology()).rate(0), config.reference().bias());
  }

  /**
   * Linear theory's ratio of gamma to the direction-averaged bias, today, times the reference bias.
   */
  public double priorMean() {
    return referenceBias() * (2 * growthRate / 3) / (referenceBias() + growthRate / 3);
  }

  @Override
  public double priorMean(int bin, Parameters values, double fiducialPower) {
    return priorMean();
  }

  public double priorSd() {
    return referenceBias() / 2;
  }

  @Override
  public double priorSd(int bin) {
    return priorSd();
  }

  /** A draw from the prior, given the least bias. */
  public double draw(UniformRandomProvider random, double leastBias) {
    return DoubleStream.generate(() -> priorMean() + priorSd() * Scalars.normal(random))
        .filter(gamma -> admits(gamma, leastBias))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public double lowestBiasFor(double gamma) {
    return lowestBias(gamma);
  }

  @Override
  public Parameters withinCut(Parameters values) {
    double bias = CatalogueParameters.leastBias(values.atPivots(config.model().tracers()));
    return values.with(
        parameters(), p -> p.fixed() || admits(values.get(p), bias) ? values.get(p) : start(bias));
  }

  private double pivotOf(CatalogueSettings catalogue) {
    return config.model().tracers().pivotOr(catalogue.index(), catalogue.bias());
  }

  private double start(double leastBias) {
    return admits(priorMean(), leastBias) ? priorMean() : leastBias;
  }

  @Override
  public int[] inferred() {
    return inferredIn(config, bins);
  }

  public static int[] inferredIn(Config config, KBins bins) {
    return config.model().quadrupolePastNyquist()
        ? IntStream.range(0, bins.count()).filter(bins::isInferred).toArray()
        : bins.wholeShells();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int length() {
    return bins.count();
  }

  @Override
  public List<Parameter> parameters() {
    return IntStream.of(inferred())
        .mapToObj(m -> new Parameter(KIND, List.of(m), NAME, m, config.blocked().spectrum(), ""))
        .toList();
  }

  @Override
  public double[] configured(SurveyFacts facts) {
    double[] gamma = new double[length()];
    double start =
        start(config.catalogues().stream().mapToDouble(this::pivotOf).min().orElseThrow());
    IntStream.of(inferred()).forEach(m -> gamma[m] = start);
    return gamma;
  }

  /** Those that the fixed biases set. A free bias that is lower narrows them, sample by sample. */
  @Override
  public Bounds bounds(int element, SurveyFacts facts) {
    double bias =
        config.catalogues().stream()
            .filter(own -> !new Bias(config, own).isInLikelihood())
            .mapToDouble(this::pivotOf)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return new Bounds(LOWEST_RATIO * bias, HIGHEST_RATIO * bias, gamma -> admits(gamma, bias));
  }

  @Override
  public List<String> startKeys() {
    return List.of();
  }
}
