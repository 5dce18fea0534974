package jares.config;

import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.CellSettings;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.SpectrumFormula;
import jares.cosmology.TransferEmulator;
import jares.grid.LineOfSight;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The {@code [model]} section.
 *
 * @param powerTable the fiducial spectrum; if empty it is that of the formula
 * @param priorModes nu, the weight of the band powers' prior
 * @param localNoise whether a count's variance over its mean may differ from voxel to voxel
 * @param redshiftSpace whether each band has a quadrupole
 * @param quadrupolePastNyquist whether the bands that reach the Nyquist wave number have one too
 * @param lineOfSight that of the quadrupole
 * @param whiteFloor the share of the least fiducial band power that has none, and no bias that
 *     changes with scale; 0 if the model has neither
 * @param uniformVoxels whether the density is the same all over a voxel
 */
public record ModelSettings(
    LikelihoodName likelihood,
    Optional<Path> powerTable,
    SpectrumFormula formula,
    double priorModes,
    boolean lightCone,
    boolean localNoise,
    boolean redshiftSpace,
    boolean quadrupolePastNyquist,
    LineOfSight lineOfSight,
    double whiteFloor,
    boolean uniformVoxels,
    TracerSettings tracers) {
  /** The noise model. */
  public enum LikelihoodName {
    GAUSSIAN,
    COUNTS
  }

  public static final int USUAL_PRIOR_MODES = 2;

  static final Keys KEYS = new Keys();
  private static final Key<LikelihoodName> LIKELIHOOD =
      KEYS.add(
          "likelihood",
          ValueType.choice(LikelihoodName.class),
          "counts",
          "The error bars of counts hold for Poisson noise. The paper's is gaussian, which suits only its own mocks. It is the default under test_mode, unless the quadrupole, patches or shells need counts.");
  private static final Key<String> POWER =
      KEYS.add(
          "fiducial_power",
          ValueType.TEXT,
          SpectrumFormula.EMULATOR.key(),
          "Spectrum of the prior, the start and mocks: emulator, eisenstein_hu, eisenstein_hu_no_wiggles, or a file with the columns k [h/Mpc] and P [(Mpc/h)^3]. The default is eisenstein_hu outside the emulator's range, under test_mode, and for cubes.");
  private static final Key<Double> PRIOR_MODES =
      KEYS.add(
          "power_prior_modes",
          ValueType.NON_NEGATIVE,
          String.valueOf(USUAL_PRIOR_MODES),
          "The prior on each band power is worth this many modes of the fiducial spectrum. 0 is the Jeffreys prior.");
  private static final Key<Boolean> LIGHT_CONE =
      KEYS.flag(
          "light_cone", false, "Scale the field by the growth factor at each voxel's distance.");

  private static final Key<Boolean> LOCAL_NOISE =
      KEYS.flag(
          "local_noise",
          true,
          "The noise follows the weights, the randoms and the survey's edges from voxel to voxel. With false, each catalogue has one noise level.");
  private static final Key<Boolean> REDSHIFT_SPACE =
      KEYS.flag(
          "redshift_space",
          false,
          "Each band has a quadrupole about each voxel's own line of sight. It needs the counts likelihood and the fast sampler.");
  private static final Key<Boolean> QUADRUPOLE_PAST_NYQUIST =
      KEYS.flag(
          "quadrupole_past_nyquist",
          true,
          "With redshift_space, the modes past the Nyquist wave number have a quadrupole too, or the bands below would make up for theirs. The default is false under test_mode and uniform_voxels, and for cubes.");
  private static final Key<LineOfSight> LINE_OF_SIGHT =
      KEYS.add(
          "line_of_sight",
          ValueType.choice(LineOfSight.class),
          "observer",
          "With redshift_space: from the observer to each voxel, or along one axis of the box. For a simulation's box with no corner keys the default is z.");
  private static final Key<Boolean> UNIFORM_VOXELS =
      KEYS.flag(
          "uniform_voxels",
          false,
          "The density is uniform inside each voxel, as in a mock that was drawn on this grid. There is then no voxel window to take out of the multipoles, and no noise or slivers at edges.");

  private static final Key<Double> WHITE_FLOOR =
      KEYS.add(
          "white_floor",
          ValueType.FRACTION.where("a number above 0 and below 1", share -> share > 0),
          "0.25",
          "With redshift_space or general tracers, this share of the least fiducial band power is white and has no quadrupole, and no band can fall below it. It is lowered if the counts scatter less than the reference bias says.");

  /** {@code placed} says whether the file says where the observer is. */
  static ModelSettings read(
      Section model,
      CosmologicalParameters cosmology,
      boolean testMode,
      boolean placed,
      List<CatalogueSettings> catalogues,
      McmcSettings mcmc,
      Blocked blocked) {
    boolean alongAxis = !placed && catalogues.get(0).source() instanceof CatalogueSource.Halos;
    boolean redshiftSpace = model.get(REDSHIFT_SPACE);
    boolean likeThePaper =
        testMode
            && !redshiftSpace
            && !TracerSettings.areAskedFor(model)
            && catalogues.stream().noneMatch(own -> own.cells().any());
    boolean hasCubes =
        catalogues.stream().anyMatch(own -> own.source() instanceof CatalogueSource.Cubes);
    boolean drawnOnTheGrid = testMode || hasCubes || model.get(UNIFORM_VOXELS);
    LikelihoodName likelihood =
        model.get(likeThePaper ? LIKELIHOOD.withFallback("gaussian") : LIKELIHOOD);
    TracerSettings tracers =
        TracerSettings.read(
            model, catalogues, testMode || hasCubes, obstacleToTracers(likelihood, mcmc, blocked));
    SpectrumFormula usual =
        testMode || hasCubes ? SpectrumFormula.EISENSTEIN_HU : SpectrumFormula.bestFor(cosmology);
    Optional<SpectrumFormula> formula =
        SpectrumFormula.named(model.get(POWER.withFallback(usual.key())));
    if (formula.filter(own -> !own.holdsFor(cosmology)).isPresent()) {
      throw model.fault(
          POWER, TransferEmulator.range(cosmology) + "; give a table, or eisenstein_hu");
    }
    return new ModelSettings(
        likelihood,
        formula.isPresent() ? Optional.empty() : Optional.of(model.file(POWER)),
        formula.orElse(usual),
        model.get(PRIOR_MODES),
        model.get(LIGHT_CONE),
        model.get(LOCAL_NOISE),
        redshiftSpace,
        redshiftSpace
            && model.get(
                drawnOnTheGrid
                    ? QUADRUPOLE_PAST_NYQUIST.withFallback("false")
                    : QUADRUPOLE_PAST_NYQUIST),
        redshiftSpace
            ? model.get(alongAxis ? LINE_OF_SIGHT.withFallback("z") : LINE_OF_SIGHT)
            : LineOfSight.OBSERVER,
        redshiftSpace || tracers.any() ? model.get(WHITE_FLOOR) : 0,
        model.get(UNIFORM_VOXELS),
        tracers);
  }

  /** Whether the moves that marginalise patches and shells serve this model. */
  boolean admitsCells(McmcSettings mcmc) {
    return likelihood == LikelihoodName.COUNTS && mcmc.sampler() == McmcSettings.SamplerName.FAST;
  }

  /** Refuses what the moves of the quadrupole, the patches and the shells do not serve. */
  void requireSupport(Section model, List<Section> catalogues, McmcSettings mcmc, Blocked blocked) {
    String obstacle = obstacle(likelihood, mcmc, redshiftSpace && blocked.field());
    if (obstacle.isEmpty()) {
      return;
    }
    String problem = "this cannot go with " + obstacle;
    if (redshiftSpace) {
      throw model.fault(REDSHIFT_SPACE, problem);
    }
    for (Section own : catalogues) {
      if (CellSettings.areIn(own)) {
        throw own.fault(
            own.has(CellSettings.PATCHES) ? CellSettings.PATCHES : CellSettings.SHELLS, problem);
      }
    }
  }

  /** A setting that rules out further channels and cells, with its mend; or empty. */
  private static String obstacle(
      LikelihoodName likelihood, McmcSettings mcmc, boolean fieldBlocked) {
    if (likelihood != LikelihoodName.COUNTS) {
      return "[model] likelihood = gaussian; use counts";
    }
    if (mcmc.sampler() != McmcSettings.SamplerName.FAST) {
      return "[mcmc] sampler = gibbs; use fast";
    }
    return fieldBlocked ? "[system] messenger_signal_blocked; remove that key" : "";
  }

  private static String obstacleToTracers(
      LikelihoodName likelihood, McmcSettings mcmc, Blocked blocked) {
    return blocked.spectrum() || blocked.biasAndDensity()
        ? "a blocked spectrum or blocked biases; remove those keys from [system]"
        : obstacle(likelihood, mcmc, blocked.field());
  }
}
