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
import java.util.Optional;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Variance;

/** The chains of one problem, as a fit takes them. */
public final class FittedSurvey {
  private final BandDraws chains;
  private final FitSettings settings;
  private final TheorySpectrum linear;
  private final SurveyDepth depth;
  private final BandLikelihood likelihood;
  private final double weight;

  /** Refuses chains that cannot be fitted, or not yet. */
  public FittedSurvey(BandDraws chains, SurveyDepth.WindowPlanes windows, FitSettings settings) {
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
    likelihood = likelihood(bins).orElseThrow(() -> tooShort(bins));
    if (likelihood.whitening().length == 0) {
      throw new InputException(
          "up to --kmax %.3g the bands follow their prior, and not the data; raise it",
          settings.kMax());
    }
    double[] monopole = chains.multipole(0, bins[bins.length * 2 / 3]);
    double typical = Mean.of(monopole).getAsDouble();
    weight = typical * typical / Variance.of(monopole).getAsDouble();
    SurveyDepth found = SurveyDepth.of(chains, windows, typical, settings.redshift().isEmpty());
    depth = new SurveyDepth(settings.redshift().orElse(found.redshift()), found.shotNoise());
    if (!Double.isFinite(depth.redshift())) {
      throw new InputException(
          "the survey reaches beyond the horizon, so it has no effective redshift; give --redshift");
    }
  }

  static FittedSurvey of(PooledPosterior posterior, FitSettings settings) {
    if (posterior.config().model().powerTable().filter(Files::isReadable).isPresent()) {
      posterior.folder().requireUnchanged("model.fiducial_power");
    }
    try (StoredRestart restart = StoredRestart.open(posterior.folder().files())) {
      return new FittedSurvey(
          BandDraws.of(posterior), SurveyDepth.WindowPlanes.in(restart), settings);
    }
  }

  public BandDraws chains() {
    return chains;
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

  /** The share of a joint fit's information that it has, in any unit. */
  double weight() {
    return weight;
  }

  /** That of the bands which were asked for. */
  FitTerm term() {
    return termOf(likelihood);
  }

  /** That of the bands up to another k, unless the chains are too short or say nothing there. */
  Optional<FitTerm> termUpTo(double kMax) {
    return Optional.of(chains.binsIn(settings.kMin(), kMax))
        .filter(bins -> bins.length > 0)
        .flatMap(this::likelihood)
        .filter(own -> own.whitening().length > 0)
        .map(this::termOf);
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

  Config config() {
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

  private FitTerm termOf(BandLikelihood bands) {
    BandNodes nodes = BandNodes.of(chains.model().bins(), bands.variables().bins());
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
    return new FitTerm(chains, bands, theory);
  }
}
