package jares.analysis.fit;

import jares.analysis.BandTrust;
import jares.analysis.Estimate;
import jares.analysis.fit.bands.BandDraws;
import jares.analysis.fit.bands.BandLikelihood;
import jares.analysis.fit.bands.BandNodes;
import jares.analysis.fit.bands.BandVariables;
import jares.analysis.fit.bands.SurveyDepth;
import jares.analysis.fit.power.Doppler;
import jares.analysis.fit.power.Theory;
import jares.analysis.fit.power.TheorySpectrum;
import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.Growth;
import jares.cosmology.PowerSpectrum;
import jares.cosmology.SpectrumFormula;
import jares.diagnostics.Mixing;
import jares.grid.KBins;
import jares.grid.LineOfSight;
import jares.survey.FiducialPower;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.correlation.Covariance;

/** The reference catalogue's multipoles in the chains of one problem. */
record ChainBands(BandDraws draws, SurveyDepth.WindowPlanes windows, FitSettings settings)
    implements Fittable {
  /** Refuses chains that cannot be fitted. */
  ChainBands {
    Config config = draws.model().config();
    if (config.blocked().spectrum()) {
      throw new InputException(
          "the chain holds its band powers fixed, so there is nothing to fit; run it with the field and the spectrum unblocked");
    }
    if (config.reference().source() instanceof CatalogueSource.Halos
        && settings.redshift().isEmpty()) {
      throw new InputException(
          "the chain is of a simulation's box, whose distances do not tell its redshift; give that with `jares fit --redshift Z`");
    }
    if (settings.frees(Extra.F_NL)) {
      Assumption.requireFor(config, settings.assumed());
    }
  }

  @Override
  public CosmologicalParameters cosmology() {
    return config().cosmology();
  }

  @Override
  public boolean hasQuadrupole() {
    return draws.hasQuadrupole();
  }

  @Override
  public Optional<BandDraws> chains() {
    return Optional.of(draws);
  }

  @Override
  public List<Integer> numbers() {
    return config().catalogues().stream().map(CatalogueSettings::number).toList();
  }

  @Override
  public int reference() {
    return draws.reference();
  }

  @Override
  public int[] binsIn(double kMin, double kMax) {
    KBins bins = draws.model().bins();
    return IntStream.of(hasQuadrupole() ? bins.wholeShells() : bins.belowNyquist())
        .filter(bin -> meanK(bin) >= kMin && meanK(bin) <= kMax)
        .toArray();
  }

  @Override
  public double meanK(int bin) {
    return draws.model().bins().meanK(bin);
  }

  @Override
  public double upperEdge(int bin) {
    return draws.model().bins().upperEdge(bin);
  }

  @Override
  public double[] interval(int order, int bin) {
    Estimate estimate = Estimate.of(draws.multipole(order, bin));
    return new double[] {estimate.median(), estimate.low68(), estimate.high68()};
  }

  @Override
  public RealMatrix covariance(int[] bins) {
    double[][] all =
        orders().stream()
            .flatMap(order -> IntStream.of(bins).mapToObj(bin -> draws.multipole(order, bin)))
            .toArray(double[][]::new);
    return new Covariance(MatrixUtils.createRealMatrix(all).transpose()).getCovarianceMatrix();
  }

  /** A mock of test_mode is a Gaussian field with the linear spectrum. */
  @Override
  public Theory usualTheory() {
    return config().system().testMode() ? Theory.LINEAR : Theory.ONE_LOOP;
  }

  @Override
  public double usualKMax(double kMin, Theory theory) {
    BandTrust trust = new BandTrust(draws.model(), draws.multipoles(), draws::of);
    double kMax = FitSettings.LEAST_USUAL_K_MAX;
    for (int bin : binsIn(kMax, theory.usualKMax())) {
      List<String> doubts = trust.doubts(draws.band(0, bin));
      if (doubts.contains(BandTrust.NON_LINEAR) || doubts.contains(BandTrust.ALIASES)) {
        break;
      }
      kMax = meanK(bin);
    }
    for (int[] bins = binsIn(kMin, kMax);
        kMax > FitSettings.LEAST_USUAL_K_MAX && bins.length > 1 && !admits(bins);
        bins = binsIn(kMin, kMax)) {
      kMax = Math.max(FitSettings.LEAST_USUAL_K_MAX, meanK(bins[bins.length - 2]));
    }
    return kMax;
  }

  @Override
  public boolean isOnTheSky() {
    return !(config().reference().source() instanceof CatalogueSource.Halos);
  }

  @Override
  public TheorySpectrum linear(Optional<Path> given) {
    return TheorySpectrum.of(
        cosmology(),
        given,
        config().model().powerTable(),
        config().system().testMode() ? config().model().formula() : SpectrumFormula.EMULATOR);
  }

  @Override
  public SurveyDepth depth(int[] bins) {
    double typical = Mean.of(draws.multipole(0, bins[bins.length * 2 / 3])).getAsDouble();
    SurveyDepth found = SurveyDepth.of(draws, windows, typical, settings.redshift().isEmpty());
    boolean hasDoppler =
        hasQuadrupole()
            && config().model().lineOfSight() == LineOfSight.OBSERVER
            && !config().system().testMode();
    double redshift = settings.redshift().orElse(found.redshift());
    if (!Double.isFinite(redshift)) {
      throw new InputException(
          "the survey reaches beyond the horizon, so it has no effective redshift; give --redshift");
    }
    return new SurveyDepth(
        redshift, found.shotNoise(), hasDoppler ? found.doppler() : Doppler.NONE);
  }

  @Override
  public boolean admits(int[] bins) {
    BandVariables variables = BandVariables.of(draws, bins);
    return BandLikelihood.samplesOf(draws, variables)
        >= BandLikelihood.samplesWanted(variables.count());
  }

  @Override
  public BandLikelihood likelihood(int[] bins) {
    BandVariables variables = BandVariables.of(draws, bins);
    double samples = BandLikelihood.samplesOf(draws, variables);
    double wanted = BandLikelihood.samplesWanted(variables.count());
    if (samples >= wanted) {
      return BandLikelihood.of(draws, variables, samples);
    }
    // A short chain underrates its own autocorrelation time.
    double kept = samples > 0 ? 1.3 * draws.shortest() * wanted / samples : 10 * wanted;
    throw new InputException(
        "too short to fit: the covariance of %d multipoles up to k = %.3g h/Mpc needs %.0f effective samples, and there are %.0f. Run %s on to about %.0f samples%s",
        variables.count(),
        upperEdge(bins[bins.length - 1]),
        wanted,
        Math.floor(samples),
        draws.chains().size() > 1 ? "each chain" : "the chain",
        10 * Math.ceil((draws.burnIn() + kept) / 10),
        wanted > Mixing.FEWEST_EFFECTIVE_SAMPLES ? ", or lower --kmax" : "");
  }

  @Override
  public BandNodes nodes(int[] bins, PowerSpectrum shape, double redshift) {
    BandNodes nodes = BandNodes.of(draws.model().bins(), bins);
    // Only a cube's bands are plain means. A mock's are drawn at their mean k.
    if (config().system().testMode()
        || !(config().reference().source() instanceof CatalogueSource.Cubes)) {
      nodes =
          nodes.atMeanK(
              draws.lacksFiducialTable() ? shape : FiducialPower.of(config(), Log.SILENT));
    }
    return config().model().lightCone()
        ? nodes.scaled(Math.pow(new Growth(cosmology()).factor(redshift), -2))
        : nodes;
  }

  private Config config() {
    return draws.model().config();
  }
}
