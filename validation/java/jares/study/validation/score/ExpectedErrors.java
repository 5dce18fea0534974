package jares.study.validation.score;

import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.cosmology.Distances;
import jares.cosmology.PowerSpectrum;
import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.model.Model;
import jares.model.forward.FieldModel;
import jares.model.forward.PowerPrior;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import jares.model.spectrum.BinnedFiducial;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.survey.FiducialPower;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.noise.FieldVariance;
import jares.survey.noise.LocalNoise;
import jares.survey.radial.RadialSelection;
import jares.survey.radial.RadialSelections;
import jares.survey.radial.WindowFloor;
import jares.survey.smooth.SmoothWindow;
import jares.survey.voxel.VoxelKernel;
import jares.survey.voxel.WindowShape;
import jares.survey.window.MapLibrary;
import jares.survey.window.MaskedWindow;
import jares.survey.window.SurveySky;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.DoubleStatistics;
import org.apache.commons.statistics.descriptive.Statistic;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The error that a chain would make on average in each band of one survey. It is the mean score of
 * the likelihood at the truth, over the Fisher matrix. Each draw of the score is set against that
 * of data which have the same white noise behind them and obey the model, so few draws are needed.
 */
public final class ExpectedErrors {
  /** The growth rate over the bias. */
  private static final double BETA = 0.4;

  /** The Fisher matrix is averaged over so many observed voxels, or over all draws. */
  private static final double VOXELS_FOR_FISHER = 1e5;

  /**
   * One band's errors, over its true monopole, with their Monte Carlo errors.
   *
   * @param sd that of the monopole's posterior
   */
  public record BandError(
      double k,
      double monopole,
      double monopoleNoise,
      double quadrupole,
      double quadrupoleNoise,
      double sd) {}

  /** The scaled counts less their mean, and the white field behind them. */
  private record Draw(RandomKey key, double[][] shotNoise, double[][][] white) {}

  private final Config config;
  private final SlabWork work;
  private final Model model;
  private final PowerSpectrum fiducial;
  private final SmoothWindow smooth;
  private final Footprint footprint;
  private final FineUniverse universe;
  private final double nmean;
  private final double bias;
  private final List<Draw> draws;

  /** The first catalogue must have a mask, a selection and a density. The team has one rank. */
  public ExpectedErrors(Config config, int count, Team team, Log log) {
    CatalogueSettings settings = config.catalogues().get(0);
    if (!(settings.source() instanceof CatalogueSource.Galaxies source
        && config.hasSmoothKernel()
        && config.model().redshiftSpace())) {
      throw settings.fault(
          "this study needs a mask, a radial selection and redshift_space, and neither test_mode nor uniform_voxels");
    }
    this.config = config;
    work = new SlabWork(config.box(), team);
    model = Model.of(config);
    fiducial = FiducialPower.of(config, log).extended();
    MapLibrary maps = new MapLibrary(config.system().frame(), log);
    SurveySky sky =
        new SurveySky(
            settings.name(),
            source.coverage(),
            maps.get("mask", source.coverage().mask()),
            List.of());
    RadialSelection selection =
        RadialSelections.of(source.radial(), source.cuts(), new Distances(config.cosmology()), log);
    double floor = WindowFloor.of(source.coverage(), selection);
    smooth =
        new MaskedWindow(config.box(), sky, selection::at, floor, VoxelKernel.NEAREST, maps)
            .smoothed(work, 0);
    footprint = new Footprint(config.box(), team, this::observed);
    nmean =
        settings
            .nmean()
            .orElseGet(
                () ->
                    config.box().voxelVolume()
                        * selection
                            .peakDensity()
                            .orElseThrow(() -> settings.fault("give its density or nmean")));
    bias = settings.bias();
    WindowShape window =
        (x, y, z) -> {
          double radial = selection.at(Vectors.length(x, y, z));
          return radial == 0 ? 0 : radial * sky.completeness(x, y, z);
        };
    universe = new FineUniverse(work, window, config.model().lineOfSight());
    RandomKey key = RandomKey.of(config.system().mockSeed());
    draws =
        IntStream.range(0, count)
            .mapToObj(key::with)
            .map(
                own ->
                    new Draw(
                        own, smooth.counts(universe.shotNoise(own)), universe.whiteInVoxels(own)))
            .toList();
  }

  /**
   * The bands that have a quadrupole, for each factor on the noise at edges.
   *
   * @param excess the true spectrum over the fiducial one at the Nyquist wave number. It is 1 at k
   *     = 0
   */
  public List<List<BandError>> of(double excess, List<Double> edgeFactors) {
    double exponent = Math.log(excess) / Math.log(1.5);
    double nyquist = config.box().nyquist();
    PowerSpectrum truth =
        k -> fiducial.at(k) * Math.pow(1 + k * k / (k * k + nyquist * nyquist), exponent);
    double gamma = 2 * BETA / (3 + BETA);
    Parameters values =
        new Parameters(
                Map.of(
                    BandPowers.NAME,
                    PowerPrior.inBins(model.bins(), truth),
                    Quadrupoles.NAME,
                    new double[model.bins().count()]))
            .with(model.quadrupoles().parameters(), p -> gamma);

    FieldModel field = model.field(BinnedFiducial.of(config, model.bins(), fiducial));
    List<double[][]> signals =
        draws.stream().map(own -> smooth.counts(universe.signal(truth, gamma, own.key()))).toList();
    return edgeFactors.stream()
        .map(
            factor ->
                errors(
                    field, values, signals, noise(signals.get(0), factor, field.prior().floor())))
        .toList();
  }

  private List<BandError> errors(
      FieldModel field, Parameters values, List<double[][]> signals, FootprintValues noise) {
    BandScores scores = new BandScores(footprint, field, values, noise, work.team());
    int bins = model.bins().count();

    int[] powers = field.prior().inferred();
    int[] parameters =
        IntStream.concat(
                IntStream.of(powers),
                IntStream.of(model.quadrupoles().inferred()).map(m -> bins + m))
            .toArray();
    RealMatrix inverse = MatrixUtils.inverse(fisher(scores, parameters));
    double[][] shifts = new double[draws.size()][2 * bins];
    for (int n = 0; n < shifts.length; n++) {
      double[] shift =
          inverse.operate(Vectors.pick(gap(scores, draws.get(n), signals.get(n)), parameters));
      for (int p = 0; p < parameters.length; p++) {
        shifts[n][parameters[p]] = shift[p];
      }
    }
    double floor = field.prior().floor();
    double[] above = field.variance(values);
    double[] gamma = values.get(Quadrupoles.NAME);
    return IntStream.of(model.bins().wholeShells())
        .mapToObj(
            m ->
                band(
                    m,
                    above[m] / (above[m] + floor),
                    gamma[m],
                    shifts,
                    inverse.getEntry(
                        Arrays.binarySearch(powers, m), Arrays.binarySearch(powers, m))))
        .toList();
  }

  /** {@code share} is that of the band's power which is above the floor. */
  private BandError band(int bin, double share, double gamma, double[][] shifts, double variance) {
    double trueMonopole = 1 + gamma * gamma / 5;
    DoubleStatistics[] errors = {
      DoubleStatistics.of(Statistic.MEAN, Statistic.VARIANCE),
      DoubleStatistics.of(Statistic.MEAN, Statistic.VARIANCE)
    };
    for (double[] shift : shifts) {
      // The model is linear in the shifts, which keeps their scatter out of the mean.
      double grown = share * (1 + shift[bin]);
      double turned = share * shift[model.bins().count() + bin];
      errors[0].accept(
          (1 - share + grown * trueMonopole + 0.4 * gamma * turned) / trueMonopole - 1);
      errors[1].accept(
          ((grown - 1) * (2 * gamma + 2 * gamma * gamma / 7) + (2 + 4 * gamma / 7) * turned)
              / trueMonopole);
    }
    return new BandError(
        model.bins().meanK(bin),
        errors[0].getAsDouble(Statistic.MEAN),
        Math.sqrt(errors[0].getAsDouble(Statistic.VARIANCE) / shifts.length),
        errors[1].getAsDouble(Statistic.MEAN),
        Math.sqrt(errors[1].getAsDouble(Statistic.VARIANCE) / shifts.length),
        share * Math.sqrt(variance));
  }

  /** The score of the true signal and noise, less that of the model's. */
  private double[] gap(BandScores scores, Draw draw, double[][] signal) {
    double[] gap = scores.score(onFootprint(signal, 1, 0));
    List<double[]> others =
        List.of(
            scores.score(onFootprint(draw.shotNoise(), 1 / (bias * Math.sqrt(nmean)), 0)),
            scores.score(scores.signal(draw.white())),
            scores.score(scores.noise(draw.white())));
    Arrays.setAll(gap, a -> gap[a] + others.get(0)[a] - others.get(1)[a] - others.get(2)[a]);
    return gap;
  }

  private RealMatrix fisher(BandScores scores, int[] parameters) {
    double observed = footprint.shareOfBox() * (double) config.box().voxels();
    int count = (int) Math.min(draws.size(), Math.ceil(VOXELS_FOR_FISHER / observed));
    RealMatrix sum = MatrixUtils.createRealMatrix(parameters.length, parameters.length);
    for (int n = 0; n < count; n++) {
      FootprintValues data = scores.signal(draws.get(n).white());
      data.combine(1, 1, scores.noise(draws.get((n + 1) % draws.size()).white()));
      sum = sum.add(MatrixUtils.createRealMatrix(scores.fisher(data, parameters)));
    }
    return sum.add(sum.transpose()).scalarMultiply(0.5 / count);
  }

  /** What a run would make of one draw's counts, as a variance of the field, with the floor. */
  private FootprintValues noise(double[][] signal, double edgeFactor, double floor) {
    double[][] shotNoise = draws.get(1).shotNoise();
    work.forEach(
        smooth.planes(),
        (plane, x) ->
            Arrays.setAll(
                plane.count(),
                i ->
                    nmean * (plane.window()[i] + bias * signal[x][i])
                        + Math.sqrt(nmean) * shotNoise[x][i]));
    FieldVariance usual = FieldVariance.of(config);
    List<ObservedPlane> noisy =
        new LocalNoise(
                work,
                new FieldVariance(usual.ofVoxel(), edgeFactor * usual.ofEdge()),
                nmean,
                Log.SILENT)
            .addTo(
                smooth.planes(),
                (plane, x) -> Vectors.filled(plane.size(), 1),
                1,
                (plane, x) -> new double[plane.size()],
                Optional.of(smooth));
    return onFootprint(
        work.arrays(noisy, (plane, x) -> plane.noise()), 1 / (nmean * bias * bias), floor);
  }

  /** A multiple of each value, over the window, plus a constant. */
  private FootprintValues onFootprint(double[][] values, double scale, double constant) {
    FootprintValues out = new FootprintValues(footprint);
    work.forEach(
        smooth.planes(),
        (plane, x) -> {
          for (int i = 0; i < plane.size(); i++) {
            out.plane(x)[i] = (float) (scale * values[x][i] / plane.window()[i] + constant);
          }
        });
    return out;
  }

  private BitSet observed(int x) {
    BitSet voxels = new BitSet();
    IntStream.of(smooth.planes().get(x).voxel()).forEach(voxels::set);
    return voxels;
  }
}
