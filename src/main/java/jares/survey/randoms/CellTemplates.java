package jares.survey.randoms;

import jares.grid.Box;
import jares.sky.CubeCells;
import jares.sky.Direction;
import jares.survey.SlabWork;
import jares.survey.TemplateRange;
import jares.survey.window.SkyTemplate;
import jares.survey.window.SurveySky;
import jares.survey.window.VoxelKernel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Averages sky templates over the randoms that lie in a voxel's directions. The smooth window would
 * not do as the weight: it spills over the survey's edge, where a map may hold anything. Nor would
 * the voxel's own few randoms, whose noise would draw the coefficients towards 0.
 */
final class CellTemplates {
  /** The share of the randoms for which a template may have no value. */
  private static final double TOLERATED = 0.01;

  private static final int FAR_POINTS = 64;
  private static final int NEAR_POINTS = 512;

  /** In voxels from the observer. A nearer voxel covers many cells. */
  private static final double NEAR = 16;

  /** A mean is taken from more points unless so many of them meet randoms. */
  private static final int ENOUGH_POINTS = 32;

  /** In voxels: the widest cube that is searched around one whose directions have no random. */
  private static final int WIDEST = 16;

  /** Directions with under this share of the typical density of randoms may have mere strays. */
  private static final double THIN = 0.1;

  /** The share of the randoms that lies beyond either end of a template's usual range. */
  private static final double UNUSUAL = 1e-3;

  /** The most cells from which that range is found. */
  private static final int RANGE_CELLS = 1 << 17;

  private final Box box;
  private final RandomsShape shape;
  private final List<SkyTemplate> templates;

  /** The counted randoms' weight per steradian, over that where a typical one lies. */
  private final CellMap counted;

  private final CellMap[] maps;
  private final TemplateRange[] usual;

  /** Sums over a voxel's points: of each template times the randoms, and of those randoms. */
  private record Sums(double[] products, double[] weights, int met, double density) {}

  /** {@code sums} must have their spots if there are templates. */
  CellTemplates(SlabWork work, RandomsShape shape, SkySums sums, SurveySky sky) {
    this.box = work.box();
    this.shape = shape;
    this.templates = sky.templates();
    this.maps = new CellMap[templates.size()];
    this.usual = new TemplateRange[maps.length];
    this.counted = maps.length == 0 ? shape.sky() : densityOf(sums, shape.sky());
    work.team()
        .workers()
        .forEach(0, maps.length, (worker, t) -> maps[t] = onCells(templates.get(t), sums.spots()));
    for (int t = 0; t < maps.length; t++) {
      requireCover(sky.catalogue(), templates.get(t), maps[t]);
      usual[t] = usualRange(maps[t]);
    }
  }

  /**
   * Sets each template's entry of {@code values}, which start with the window. It is false for a
   * voxel that must be left out: one in which a template has no value, or where a few stray randoms
   * give it an unusual one, which would bound its coefficient. Threads may call it at once.
   */
  boolean average(int plane, int voxel, double[] values) {
    if (maps.length == 0) {
      return true;
    }
    double[] centre = {
      box.x().centre(plane), box.y().centre(voxel / box.n2()), box.z().centre(voxel % box.n2())
    };
    double near = NEAR * Math.cbrt(box.voxelVolume());
    boolean isNear =
        centre[0] * centre[0] + centre[1] * centre[1] + centre[2] * centre[2] < near * near;
    Sums sums = sum(centre, 1, isNear ? NEAR_POINTS : FAR_POINTS);
    if (!isNear && sums.met < ENOUGH_POINTS) {
      sums = sum(centre, 1, NEAR_POINTS);
    }
    boolean thin = !(sums.density >= THIN);
    for (int width = 2; sums.met == 0 && width <= WIDEST; width *= 2) {
      sums = sum(centre, width, NEAR_POINTS);
    }
    for (int t = 0; t < maps.length; t++) {
      double mean = sums.products[t] / sums.weights[t];
      // Rounding can take the mean of equal values past them, but not once it is a float again.
      boolean unusual = (float) mean < usual[t].least() || (float) mean > usual[t].most();
      if (Double.isNaN(mean) || (thin && unusual)) {
        return false;
      }
      values[1 + templates.get(t).entry()] = mean;
    }
    return true;
  }

  /** Over a cube of {@code width} voxels a side. */
  private Sums sum(double[] centre, int width, int points) {
    VoxelKernel kernel = VoxelKernel.NEAREST;
    double dx = width * box.x().spacing();
    double dy = width * box.y().spacing();
    double dz = width * box.z().spacing();
    double[] products = new double[maps.length];
    double[] weights = new double[maps.length];
    int met = 0;
    double inReach = 0;
    double randoms = 0;
    for (int point = 0; point < points; point++) {
      double sign = point % 2 == 0 ? 1 : -1;
      double x = centre[0] + sign * kernel.offset(point / 2, 0) * dx;
      double y = centre[1] + sign * kernel.offset(point / 2, 1) * dy;
      double z = centre[2] + sign * kernel.offset(point / 2, 2) * dz;
      int cell = counted.cells().cell(x, y, z);
      double radial = shape.radial().at(Math.sqrt(x * x + y * y + z * z));
      double weight = counted.in(cell) * radial;
      inReach += radial;
      randoms += weight;
      met += weight > 0 ? 1 : 0;
      for (int t = 0; t < maps.length && weight > 0; t++) {
        double value = maps[t].in(cell);
        if (!Double.isNaN(value)) {
          products[t] += weight * value;
          weights[t] += weight;
        }
      }
    }
    return new Sums(products, weights, met, randoms / inReach);
  }

  /** In the units of the {@code smooth} map, which holds the same total. */
  private static CellMap densityOf(SkySums sums, CellMap smooth) {
    CubeCells cells = sums.cells();
    double scale = smooth.filled().mapToDouble(smooth::integral).sum() / sums.tally().total();
    float[][] faces = new float[CubeCells.FACES][];
    for (int face = 0; face < faces.length; face++) {
      double[] weights = sums.face(face);
      faces[face] = new float[weights.length];
      for (int i = 0; i < weights.length; i++) {
        faces[face][i] = (float) (scale * weights[i] / cells.solidAngle(i));
      }
    }
    return new CellMap(cells, faces);
  }

  /** The mean over the spots of each cell that has randoms; NaN where none has a value. */
  private CellMap onCells(SkyTemplate template, RandomsSpots spots) {
    CubeCells cells = counted.cells();
    float[][] faces =
        Stream.of(counted.faces()).map(face -> new float[face.length]).toArray(float[][]::new);
    counted
        .filled()
        .forEach(
            cell -> {
              double sum = 0;
              int seen = 0;
              for (Direction spot : spots.in(cell)) {
                double value = template.at(spot.x(), spot.y(), spot.z());
                sum += Double.isFinite(value) ? value : 0;
                seen += Double.isFinite(value) ? 1 : 0;
              }
              faces[cells.face(cell)][cells.inFace(cell)] = (float) (sum / seen);
            });
    return new CellMap(cells, faces);
  }

  private void requireCover(String catalogue, SkyTemplate template, CellMap map) {
    int[] unseen = counted.filled().filter(cell -> Double.isNaN(map.in(cell))).toArray();
    if (IntStream.of(unseen).mapToDouble(counted::integral).sum()
        > TOLERATED * counted.filled().mapToDouble(counted::integral).sum()) {
      Direction example = counted.cells().centre(unseen[unseen.length / 2]);
      throw template.unseen(catalogue, example.x(), example.y(), example.z());
    }
  }

  /** From the values at even steps through the randoms' weight. */
  private TemplateRange usualRange(CellMap map) {
    int[] seen = counted.filled().filter(cell -> !Double.isNaN(map.in(cell))).toArray();
    double step = IntStream.of(seen).mapToDouble(counted::integral).sum() / RANGE_CELLS;
    double[] values = new double[RANGE_CELLS];
    double passed = 0;
    int taken = 0;
    for (int cell : seen) {
      passed += counted.integral(cell);
      while (taken < values.length && (taken + 0.5) * step < passed) {
        values[taken++] = map.in(cell);
      }
    }
    Arrays.sort(values);
    int beyond = (int) (UNUSUAL * values.length);
    return new TemplateRange(values[beyond], values[values.length - 1 - beyond]);
  }
}
