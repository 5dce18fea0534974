package jares.analysis.fit;

import jares.analysis.PooledPosterior;
import jares.analysis.Truth;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.catalogue.CatalogueSource;
import jares.cosmology.Growth;
import jares.diagnostics.Mixing;
import jares.grid.KBins;
import jares.store.StoredRestart;
import jares.survey.FiducialPower;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.descriptive.Mean;

/** A fit of the chains of one problem: over the range of k that was asked for, and over others. */
public final class CosmologyFit {
  private static final int LENGTH = 300;
  private static final int SCAN_LENGTH = 100;
  private static final int MOST_IN_SCAN = 7;

  /** The scan goes from this share of the highest k to that. */
  private static final double SCAN_FROM = 0.45;

  private static final double SCAN_TO = 1.5;

  private final BandDraws chains;
  private final FitSettings settings;
  private final TheorySpectrum linear;
  private final SurveyDepth depth;
  private final RangeFit main;
  private final List<RangeFit> scan = new ArrayList<>();

  /** Refuses chains that cannot be fitted, or not yet. */
  public CosmologyFit(BandDraws chains, SurveyDepth.WindowPlanes windows, FitSettings settings) {
    this.chains = chains;
    this.settings = settings;
    if (config().blocked().spectrum()) {
      throw new InputException(
          "the chain holds its band powers fixed, so there is nothing to fit; run it with the field and the spectrum unblocked");
    }
    if (config().reference().source() instanceof CatalogueSource.Halos
        && settings.redshift().isEmpty()) {
      throw new InputException(
          "the chain is of a simulation's box, whose distances do not tell its redshift; give that with `jares fit --redshift Z`");
    }
    if (settings.extras().contains(FitParameter.F_NL)) {
      Assumption.requireFor(config(), settings.assumed());
    }
    linear = TheorySpectrum.of(config(), settings.linearPower());
    int[] bins = requireBands();
    BandLikelihood likelihood = likelihood(bins).orElseThrow(() -> tooShort(bins));
    if (likelihood.whitening().length == 0) {
      throw new InputException(
          "up to --kmax %.3g the bands follow their prior, and not the data; raise it",
          settings.kMax());
    }
    double typical = Mean.of(chains.multipole(0, bins[bins.length * 2 / 3])).getAsDouble();
    SurveyDepth found = SurveyDepth.of(chains, windows, typical, settings.redshift().isEmpty());
    depth = new SurveyDepth(settings.redshift().orElse(found.redshift()), found.shotNoise());
    if (!Double.isFinite(depth.redshift())) {
      throw new InputException(
          "the survey reaches beyond the horizon, so it has no effective redshift; give --redshift");
    }
    main = fit(likelihood, LENGTH);
  }

  public static CosmologyFit of(PooledPosterior posterior, FitSettings settings) {
    if (posterior.config().model().powerTable().filter(Files::isReadable).isPresent()) {
      posterior.folder().requireUnchanged("model.fiducial_power");
    }
    try (StoredRestart restart = StoredRestart.open(posterior.folder().files())) {
      return new CosmologyFit(
          BandDraws.of(posterior), SurveyDepth.WindowPlanes.in(restart), settings);
    }
  }

  public BandDraws chains() {
    return chains;
  }

  public FitSettings settings() {
    return settings;
  }

  /** That of the linear spectrum; empty for Eisenstein and Hu's. */
  public Optional<Path> linearTable() {
    return linear.table();
  }

  TheorySpectrum linear() {
    return linear;
  }

  public SurveyDepth depth() {
    return depth;
  }

  public RangeFit main() {
    return main;
  }

  /**
   * Fits that end at other bands, where the chains are long enough, with the main one among them.
   */
  public List<RangeFit> scan() {
    if (scan.isEmpty()) {
      int[] all = chains.binsIn(settings.kMin(), SCAN_TO * main.lastK());
      int first = Math.max(2, chains.binsIn(settings.kMin(), SCAN_FROM * main.lastK()).length + 1);
      int stride = Math.max(1, (all.length - first + MOST_IN_SCAN) / MOST_IN_SCAN);
      for (int count = 1; count <= all.length; count++) {
        if (count == main.bins().length) {
          scan.add(main);
        } else if (count >= first && (count - main.bins().length) % stride == 0) {
          likelihood(Arrays.copyOf(all, count))
              .filter(own -> own.whitening().length > 0)
              .ifPresent(own -> scan.add(fit(own, SCAN_LENGTH)));
        }
      }
    }
    return List.copyOf(scan);
  }

  /** The f sigma8 of the chain's cosmology, at the effective redshift. */
  public double predictedGrowth() {
    return new Growth(config().cosmology()).rate(depth.redshift()) * sigma8();
  }

  /** What a mock was drawn from, in linear theory; NaN where that is not known. */
  public double trueValue(FitColumn column, Truth truth) {
    if (config().model().powerTable().isPresent()) {
      return Double.NaN;
    }
    double amplitude = config().model().lightCone() ? sigma8() : config().cosmology().sigma8();
    double rate = truth.growthRate(chains.model());
    double averaged = truth.parameters().catalogues().get(column.catalogue()).bias();
    return switch (column.kind()) {
      case F_SIGMA8 -> rate * amplitude;
      case B_SIGMA8 ->
          amplitude
              * (chains.hasQuadrupole()
                  ? averaged - rate / 3
                  : Math.sqrt(averaged * averaged + 4 * rate * rate / 45));
      case F_NL -> 0;
      case OMEGA_M -> config().cosmology().omegaM();
      case SIGMA_V, SHOT_NOISE, K2_TERM -> Double.NaN;
    };
  }

  /** As on another machine than the chain's. */
  boolean lacksFiducialTable() {
    return config().model().powerTable().filter(table -> !Files.isReadable(table)).isPresent();
  }

  private Config config() {
    return chains.model().config();
  }

  private double sigma8() {
    return config().cosmology().sigma8()
        * new Growth(config().cosmology()).factor(depth.redshift());
  }

  private int[] requireBands() {
    int[] bins = chains.binsIn(settings.kMin(), settings.kMax());
    if (bins.length == 0) {
      int[] all = chains.binsIn(0, Double.POSITIVE_INFINITY);
      KBins grid = chains.model().bins();
      throw new InputException(
          Text.format(
                  "no band has its mean k between --kmin %.4g and --kmax %.4g h/Mpc",
                  settings.kMin(), settings.kMax())
              + (all.length == 0
                  ? ", nor below the Nyquist wave number"
                  : Text.format(
                      "; those that can be fitted go from %.4g to %.4g",
                      grid.meanK(all[0]), grid.meanK(all[all.length - 1]))));
    }
    return bins;
  }

  private Optional<BandLikelihood> likelihood(int[] bins) {
    BandVariables variables = BandVariables.of(chains, bins);
    double samples = BandLikelihood.samplesOf(chains, variables);
    return samples >= BandLikelihood.samplesWanted(variables.count())
        ? Optional.of(BandLikelihood.of(chains, variables, samples))
        : Optional.empty();
  }

  private InputException tooShort(int[] bins) {
    BandVariables variables = BandVariables.of(chains, bins);
    double samples = BandLikelihood.samplesOf(chains, variables);
    double wanted = BandLikelihood.samplesWanted(variables.count());
    // A short chain underrates its own autocorrelation time.
    double kept = samples > 0 ? 1.3 * chains.shortest() * wanted / samples : 10 * wanted;
    return new InputException(
        "too short to fit: the covariance of %d multipoles up to k = %.3g h/Mpc needs %.0f effective samples, and there are %.0f. Run %s on to about %.0f samples%s",
        variables.count(),
        settings.kMax(),
        wanted,
        Math.floor(samples),
        chains.chains().size() > 1 ? "each chain" : "the chain",
        10 * Math.ceil((chains.burnIn() + kept) / 10),
        wanted > Mixing.FEWEST_EFFECTIVE_SAMPLES ? ", or lower --kmax" : "");
  }

  private RangeFit fit(BandLikelihood likelihood, int length) {
    BandNodes nodes = BandNodes.of(chains.model().bins(), likelihood.variables().bins());
    // Only a cube's bands are plain means. A mock's are drawn at their mean k.
    if (config().system().testMode()
        || !(config().reference().source() instanceof CatalogueSource.Cubes)) {
      nodes =
          nodes.atMeanK(
              lacksFiducialTable() ? linear.unit() : FiducialPower.of(config(), Log.SILENT));
    }
    if (config().model().lightCone()) {
      nodes = nodes.scaled(Math.pow(config().cosmology().sigma8() / sigma8(), 2));
    }
    KaiserTheory theory =
        new KaiserTheory(
            nodes,
            new LinearShape(config().cosmology(), linear.unit(), nodes.k()),
            sigma8(),
            depth.shotNoise());
    return new RangeFit(chains, likelihood, theory, settings.free(chains.hasQuadrupole()), length);
  }
}
