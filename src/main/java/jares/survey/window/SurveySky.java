package jares.survey.window;

import jares.config.catalogue.Coverage;
import jares.sky.Direction;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.SkyMap;
import java.util.List;

/** A catalogue's mask and sky templates. Its layers are the mask, then the mask times each. */
public record SurveySky(
    String catalogue, Coverage coverage, SkyMap mask, List<SkyTemplate> templates) {
  private static final Healpix PROBES = new Healpix(32, Ordering.RING);

  int layers() {
    return 1 + templates.size();
  }

  public double completeness(double x, double y, double z) {
    return coverage.completeness(mask.at(x, y, z));
  }

  /** Adds the layers' values to {@code sums}, towards a vector where the mask is above 0. */
  void addTo(double[] sums, double completeness, double x, double y, double z) {
    sums[0] += completeness;
    for (int t = 0; t < templates.size(); t++) {
      double value = templates.get(t).at(x, y, z);
      if (!Double.isFinite(value)) {
        throw templates.get(t).unseen(catalogue, x, y, z);
      }
      sums[1 + t] += completeness * value;
    }
  }

  /** The mask's largest value in directions about two degrees apart. */
  public double peak() {
    double peak = 0;
    for (int pixel = 0; pixel < PROBES.pixels(); pixel++) {
      Direction direction = PROBES.centre(pixel);
      peak = Math.max(peak, completeness(direction.x(), direction.y(), direction.z()));
    }
    return peak;
  }

  /** The templates' places in the catalogue's list. */
  public List<Integer> entries() {
    return templates.stream().map(SkyTemplate::entry).toList();
  }
}
