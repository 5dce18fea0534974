package jares.mock;

import jares.base.Log;
import jares.config.Config;
import jares.grid.PlaneVisitor;
import jares.mock.field.LognormalField;
import jares.random.RandomKey;
import java.util.Map;

/** A lognormal field for each bias, uniform inside the voxels of the analysis. */
final class LognormalUniverse implements MockUniverse {
  private static final double VARIANCE_TOLERANCE = 0.05;

  private final Config config;
  private final LognormalField field;
  private double lastVariance;

  LognormalUniverse(Config config, LognormalField field) {
    this.config = config;
    this.field = field;
  }

  @Override
  public GalaxyDraw.Plane[] draw(Population galaxies, double skyBound, RandomKey key) {
    GalaxyDraw draw = new GalaxyDraw(config, galaxies);
    GalaxyDraw.Plane[] planes = new GalaxyDraw.Plane[config.box().n0()];
    lastVariance = field.draw(galaxies.survey().settings().bias());
    field.readGaussian((x, g) -> planes[x] = draw.plane(x, g, lastVariance, skyBound, key.with(x)));
    return planes;
  }

  /** For the catalogue last drawn. */
  @Override
  public void vet(MockSurvey survey, Log log) {
    double excess = field.varianceRatio(survey.settings().bias(), lastVariance) - 1;
    if (excess > VARIANCE_TOLERANCE) {
      log.warn(
          "[%s]: no lognormal field has exactly this spectrum and bias on this grid; the mock's variance is %.0f%% too high. Larger voxels cure that",
          survey.settings().name(), 100 * excess);
    }
  }

  @Override
  public double growthRate() {
    return 0;
  }

  @Override
  public double gamma() {
    return 0;
  }

  @Override
  public Map<String, double[]> readTruth(PlaneVisitor contrast) {
    return Map.of(MockFiles.REALISED_POWER, field.readContrast(field.draw(1), contrast));
  }
}
