package jares.analysis.fit;

import jares.analysis.PooledPosterior;
import jares.analysis.fit.bands.BandDraws;
import jares.analysis.fit.bands.BandLikelihood;
import jares.analysis.fit.bands.BandNodes;
import jares.analysis.fit.bands.SurveyDepth;
import jares.analysis.fit.power.GalaxyPower;
import jares.analysis.fit.power.GalaxySample;
import jares.analysis.fit.power.Templates;
import jares.analysis.fit.power.Theory;
import jares.analysis.fit.power.TheorySpectrum;
import jares.base.InputException;
import jares.base.Text;
import jares.cosmology.Growth;
import jares.cosmology.TransferEmulator;
import jares.store.StoredRestart;
import java.nio.file.Files;
import java.util.Optional;

/** One survey's measurement, with what a theory needs to know of it. */
public final class FittedSurvey {
  /** In h/Mpc. Perturbation theory fails well before this, at any redshift that surveys reach. */
  private static final double HIGHEST_LOOP_K = 0.5;

  private final Fittable measurement;
  private final Theory theory;
  private final double kMin;
  private final int[] bins;
  private final TheorySpectrum linear;
  private final SurveyDepth depth;
  private final GalaxySample galaxies;
  private final Templates templates;
  private final FitTerm term;

  /** Refuses what cannot be fitted, or not yet. */
  FittedSurvey(Fittable measurement, FitSettings settings) {
    this.measurement = measurement;
    theory = settings.theory().orElse(measurement.usualTheory());
    linear = measurement.linear(settings.linearPower());
    kMin = settings.kMin().orElse(theory.usualKMin());
    double kMax = settings.kMax().orElseGet(() -> measurement.usualKMax(kMin, theory));
    bins = requireBands(kMax);
    BandLikelihood likelihood = measurement.likelihood(bins);
    if (likelihood.whitening().length == 0) {
      throw new InputException(
          "up to --kmax %.3g the bands follow their prior, and not the data; raise it", kMax);
    }
    depth = measurement.depth(bins);
    Growth growth = new Growth(measurement.cosmology());
    galaxies =
        new GalaxySample(
            measurement.cosmology().sigma8() * growth.factor(depth.redshift()),
            growth.rate(depth.redshift()),
            depth.shotNoise(),
            depth.doppler(),
            measurement.hasQuadrupole(),
            settings.fNlP());
    int[] scanned = scannedBins();
    templates =
        new Templates(
            linear,
            depth.redshift(),
            measurement.upperEdge(scanned[scanned.length - 1]),
            settings.frees(Extra.ALPHA),
            measurement.isOnTheSky());
    if (settings.frees(Extra.OMEGA_M) && templates.densities()[0] == templates.densities()[1]) {
      throw new InputException(
          "--free omega_m: the spectrum's change with it is not known around %s, since %s",
          measurement.cosmology().omegaM(), TransferEmulator.range(measurement.cosmology()));
    }
    term = termOf(likelihood);
  }

  static FittedSurvey of(PooledPosterior posterior, FitSettings settings) {
    if (posterior.config().model().powerTable().filter(Files::isReadable).isPresent()) {
      posterior.folder().requireUnchanged("model.fiducial_power");
    }
    try (StoredRestart restart = StoredRestart.open(posterior.folder().files())) {
      return new FittedSurvey(
          new ChainBands(BandDraws.of(posterior), SurveyDepth.WindowPlanes.in(restart), settings),
          settings);
    }
  }

  public MeasuredBands measurement() {
    return measurement;
  }

  public Theory theory() {
    return theory;
  }

  /** The linear spectrum's table, or its formula. */
  public String linearSource() {
    return linear
        .table()
        .map(table -> "that of " + table.file())
        .orElse("from " + linear.formula().description());
  }

  public SurveyDepth depth() {
    return depth;
  }

  /** The f sigma8 of the cosmology, at the effective redshift. */
  public double predictedGrowth() {
    return galaxies.growthRate() * galaxies.sigma8();
  }

  TheorySpectrum linear() {
    return linear;
  }

  GalaxySample galaxies() {
    return galaxies;
  }

  /** The share of a joint fit's information that it has, in any unit. */
  double weight() {
    double[] monopole = measurement.interval(0, bins[bins.length * 2 / 3]);
    return Math.pow(monopole[0] / (monopole[2] - monopole[1]), 2);
  }

  /** That of the bands which were asked for. */
  FitTerm term() {
    return term;
  }

  /** The fitted bins, and those after them that a scan of the highest k takes. */
  int[] scannedBins() {
    double last = measurement.meanK(bins[bins.length - 1]);
    return measurement.binsIn(
        kMin, Math.max(last, Math.min(HIGHEST_LOOP_K, CosmologyFit.SCAN_TO * last)));
  }

  /** That of the bands up to another k, unless the chains are too short or say nothing there. */
  Optional<FitTerm> termUpTo(double kMax) {
    return Optional.of(measurement.binsIn(kMin, kMax))
        .filter(some -> some.length > 0 && measurement.admits(some))
        .map(measurement::likelihood)
        .filter(own -> own.whitening().length > 0)
        .map(this::termOf);
  }

  private int[] requireBands(double kMax) {
    int[] found = measurement.binsIn(kMin, kMax);
    if (found.length == 0) {
      int[] all = measurement.binsIn(0, Double.POSITIVE_INFINITY);
      throw new InputException(
          Text.format(
                  "no band has its mean k between --kmin %.4g and --kmax %.4g h/Mpc", kMin, kMax)
              + (all.length == 0
                  ? ", nor below the Nyquist wave number"
                  : Text.format(
                      "; those that can be fitted go from %.4g to %.4g",
                      measurement.meanK(all[0]), measurement.meanK(all[all.length - 1]))));
    }
    if (theory == Theory.ONE_LOOP && measurement.meanK(found[found.length - 1]) > HIGHEST_LOOP_K) {
      throw new InputException(
          "--kmax %s: the one-loop theory takes no band past %s h/Mpc, and holds to about %s; lower it",
          kMax, HIGHEST_LOOP_K, theory.usualKMax());
    }
    return found;
  }

  private FitTerm termOf(BandLikelihood likelihood) {
    BandNodes nodes =
        measurement.nodes(
            likelihood.variables().bins(), templates.fiducial().linear().whole(), depth.redshift());
    return new FitTerm(measurement, likelihood, nodes, templates, GalaxyPower.of(theory, galaxies));
  }
}
