package jares.mock;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.ForegroundSettings;
import jares.config.catalogue.MapSource;
import jares.sky.Direction;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.SkyMap;
import jares.survey.TemplateFactor;
import jares.survey.voxel.WindowShape;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The share of a catalogue's galaxies that is seen in each direction. Thread-safe. */
final class MockSky {
  private static final Healpix PROBES = new Healpix(64, Ordering.RING);

  private final String name;
  private final WindowShape completeness;
  private final List<ForegroundSettings> foregrounds;
  private final SkyMap[] templates;
  private final double[] alpha;

  MockSky(
      Config config,
      CatalogueSettings settings,
      WindowShape completeness,
      Function<MapSource, SkyMap> maps) {
    this.name = settings.name();
    this.completeness = completeness;
    this.foregrounds = settings.templateIds().stream().map(config.foregrounds()::get).toList();
    this.templates = foregrounds.stream().map(f -> maps.apply(f.map())).toArray(SkyMap[]::new);
    this.alpha = settings.alpha().stream().mapToDouble(a -> a).toArray();
  }

  /** The completeness times each template's 1 - alpha F, towards a vector in the box's frame. */
  double at(double x, double y, double z) {
    return dimmed(completeness.at(x, y, z), x, y, z);
  }

  /** The same without the templates. */
  double clean(double x, double y, double z) {
    return completeness.at(x, y, z);
  }

  /** The weight that undoes the templates, where there are galaxies. */
  double weight(double x, double y, double z) {
    return 1 / dimmed(1, x, y, z);
  }

  private double dimmed(double clean, double x, double y, double z) {
    double share = clean;
    for (int t = 0; t < templates.length && share > 0; t++) {
      share *= Math.max(0, factor(t, x, y, z));
    }
    return share;
  }

  /** A function's values about a degree apart. */
  static DoubleSummaryStatistics probe(WindowShape sky) {
    return IntStream.range(0, PROBES.pixels())
        .mapToObj(PROBES::centre)
        .mapToDouble(d -> sky.at(d.x(), d.y(), d.z()))
        .summaryStatistics();
  }

  /** Warns of a foreground that leaves less than nothing. */
  void warnIfEmptied(Log log) {

    int inside = 0;
    int emptied = 0;
    for (int pixel = 0; pixel < PROBES.pixels(); pixel++) {
      Direction d = PROBES.centre(pixel);
      if (clean(d.x(), d.y(), d.z()) > 0) {
        inside++;
        emptied += at(d.x(), d.y(), d.z()) > 0 ? 0 : 1;
      }
    }
    if (emptied > 0) {
      log.warn(
          "[%s] fg_map_negative_values: 1 - alpha F is 0 or less on %.2g%% of the footprint. The"
              + " mock has no galaxies there, which neither the model nor a weight can describe; lower the values",
          name, 100.0 * emptied / inside);
    }
  }

  private double factor(int t, double x, double y, double z) {
    double value = foregrounds.get(t).scale() * templates[t].at(x, y, z);
    if (Double.isNaN(value)) {
      throw new InputException(
          "[%s] %s is UNSEEN or NaN inside the footprint of [%s]; `jares check` says where",
          foregrounds.get(t).name(), foregrounds.get(t).map().text(), name);
    }
    return TemplateFactor.of(alpha[t], value);
  }
}
