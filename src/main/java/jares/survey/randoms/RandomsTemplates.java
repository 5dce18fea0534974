package jares.survey.randoms;

import jares.grid.Box;
import jares.grid.Octants;
import jares.sky.CubeMap;
import jares.sky.Direction;
import jares.sky.SkyCube;
import jares.survey.SlabWork;
import jares.survey.TemplateRange;
import jares.survey.voxel.VoxelAverager;
import jares.survey.window.SkyTemplate;
import jares.survey.window.SurveySky;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Averages sky templates over the randoms that lie in a voxel's directions. The smooth window would
 * not do as the weight: it spills over the survey's edge, where a map may hold anything. Nor would
 * the voxel's own few randoms, whose noise would draw the coefficients towards 0.
 */
final class RandomsTemplates {
  /** The share of the randoms for which a template may have no value. */
  private static final double TOLERATED = 0.01;

  private static final int FAR_POINTS = 64;
  private static final int NEAR_POINTS = 512;

  /** In voxels from the observer. A nearer voxel covers many pixels. */
  private static final double NEAR = 16;

  /** A mean is taken from more points unless so many of them meet randoms. */
  private static final int ENOUGH_POINTS = 32;

  /** In voxels: the widest cube that is searched around one whose directions have no random. */
  private static final int WIDEST = 16;

  /** Directions with under this share of the typical density of randoms may have mere strays. */
  private static final double THIN = 0.1;

  /** The share of the randoms that lies beyond either end of a template's usual range. */
  private static final double UNUSUAL = 1e-3;

  /** The most pixels from which that range is found. */
  private static final int RANGE_PIXELS = 1 << 17;

  /**
   * What is averaged. For each template there follow its product with the randoms, and those
   * randoms.
   */
  private static final int RANDOMS = 0;

  private static final int IN_REACH = 1;
  private static final int MET = 2;
  private static final int TEMPLATES = 3;

  private final Box box;
  private final RandomsShape shape;
  private final List<SkyTemplate> templates;

  /** The counted randoms' weight per steradian, over that where a typical one lies. */
  private final CubeMap counted;

  private final CubeMap[] maps;
  private final TemplateRange[] usual;

  /** {@code sums} must have their spots if there are templates. */
  RandomsTemplates(SlabWork work, RandomsShape shape, SkySums sums, SurveySky sky) {
    this.box = work.box();
    this.shape = shape;
    this.templates = sky.templates();
    this.maps = new CubeMap[templates.size()];
    this.usual = new TemplateRange[maps.length];
    this.counted = maps.length == 0 ? shape.sky() : densityOf(sums, shape.sky());
    work.team()
        .workers()
        .forEach(0, maps.length, (worker, t) -> maps[t] = onPixels(templates.get(t), sums));
    for (int t = 0; t < maps.length; t++) {
      requireCover(sky.catalogue(), templates.get(t), maps[t]);
      usual[t] = usualRange(maps[t]);
    }
  }

  /**
   * Sets each template's entry of {@code values}, which start with the window. It is false for a
   * voxel that must be left out: one in which a template has no value, or where a few stray randoms
   * give it an unusual one, which would bound its coefficient. Threads may call it at once.
   *
   * @param octants gets the same in each octant, even for a voxel that is left out
   */
  boolean average(int plane, int voxel, double[] values, double[][] octants) {
    if (maps.length == 0) {
      return true;
    }
    VoxelAverager averager = new VoxelAverager(box, TEMPLATES + 2 * maps.length, this::addTo);
    boolean isNear = averager.moveTo(plane, voxel) < NEAR * Math.cbrt(box.voxelVolume());
    averager.sample(isNear ? NEAR_POINTS : FAR_POINTS, 1);
    if (!isNear && averager.mean(MET) * FAR_POINTS < ENOUGH_POINTS) {
      averager.sample(NEAR_POINTS, 1);
    }
    boolean thin = !(averager.mean(RANDOMS) / averager.mean(IN_REACH) >= THIN);
    for (int width = 2; averager.mean(MET) == 0 && width <= WIDEST; width *= 2) {
      averager.sample(NEAR_POINTS, width);
    }
    boolean isUsable = true;
    double[] weights = new double[Octants.COUNT];
    for (int t = 0; t < maps.length; t++) {
      double mean = averager.mean(TEMPLATES + 2 * t) / averager.mean(TEMPLATES + 2 * t + 1);
      // Rounding can take the mean of equal values past them, but not once it is a float again.
      boolean unusual = (float) mean < usual[t].least() || (float) mean > usual[t].most();
      double[] own = octants[1 + templates.get(t).entry()];
      if (Double.isNaN(mean) || (thin && unusual)) {
        isUsable = false;
        Arrays.fill(own, (usual[t].least() + usual[t].most()) / 2);
      } else {
        values[1 + templates.get(t).entry()] = mean;
        averager.inOctants(TEMPLATES + 2 * t, own);
        averager.inOctants(TEMPLATES + 2 * t + 1, weights);
        Arrays.setAll(own, o -> weights[o] > 0 ? own[o] / weights[o] : mean);
      }
    }
    return isUsable;
  }

  private double addTo(double[] sums, double weight, double x, double y, double z) {
    int pixel = counted.cube().pixel(x, y, z);
    double radial = weight * shape.radial().at(Math.sqrt(x * x + y * y + z * z));
    double randoms = counted.in(pixel) * radial;
    sums[RANDOMS] += randoms;
    sums[IN_REACH] += radial;
    sums[MET] += randoms > 0 ? weight : 0;
    for (int t = 0; t < maps.length && randoms > 0; t++) {
      double value = maps[t].in(pixel);
      if (!Double.isNaN(value)) {
        sums[TEMPLATES + 2 * t] += randoms * value;
        sums[TEMPLATES + 2 * t + 1] += randoms;
      }
    }
    return randoms / weight;
  }

  /** In the units of the {@code smooth} map, which holds the same total. */
  private static CubeMap densityOf(SkySums sums, CubeMap smooth) {
    SkyCube cube = sums.cube();
    double scale = smooth.filled().mapToDouble(smooth::integral).sum() / sums.tally().total();
    float[][] faces = new float[SkyCube.FACES][];
    for (int face = 0; face < faces.length; face++) {
      double[] weights = sums.face(face);
      faces[face] = new float[weights.length];
      for (int i = 0; i < weights.length; i++) {
        faces[face][i] = (float) (scale * weights[i] / cube.solidAngle(i));
      }
    }
    return new CubeMap(cube, faces);
  }

  /** The mean over the spots of each pixel that has randoms; NaN where none has a value. */
  private CubeMap onPixels(SkyTemplate template, SkySums sums) {
    SkyCube cube = counted.cube();
    float[][] faces =
        IntStream.range(0, SkyCube.FACES)
            .mapToObj(face -> new float[sums.face(face).length])
            .toArray(float[][]::new);
    counted
        .filled()
        .forEach(
            pixel -> {
              double sum = 0;
              int seen = 0;
              for (Direction spot : sums.spots().in(pixel)) {
                double value = template.at(spot.x(), spot.y(), spot.z());
                sum += Double.isFinite(value) ? value : 0;
                seen += Double.isFinite(value) ? 1 : 0;
              }
              faces[cube.face(pixel)][cube.inFace(pixel)] = (float) (sum / seen);
            });
    return new CubeMap(cube, faces);
  }

  private void requireCover(String catalogue, SkyTemplate template, CubeMap map) {
    int[] unseen = counted.filled().filter(pixel -> Double.isNaN(map.in(pixel))).toArray();
    if (IntStream.of(unseen).mapToDouble(counted::integral).sum()
        > TOLERATED * counted.filled().mapToDouble(counted::integral).sum()) {
      Direction example = counted.cube().centre(unseen[unseen.length / 2]);
      throw template.unseen(catalogue, example.x(), example.y(), example.z());
    }
  }

  /** From the values at even steps through the randoms' weight. */
  private TemplateRange usualRange(CubeMap map) {
    int[] seen = counted.filled().filter(pixel -> !Double.isNaN(map.in(pixel))).toArray();
    double step = IntStream.of(seen).mapToDouble(counted::integral).sum() / RANGE_PIXELS;
    double[] values = new double[RANGE_PIXELS];
    double passed = 0;
    int taken = 0;
    for (int pixel : seen) {
      passed += counted.integral(pixel);
      while (taken < values.length && (taken + 0.5) * step < passed) {
        values[taken++] = map.in(pixel);
      }
    }
    Arrays.sort(values);
    int beyond = (int) (UNUSUAL * values.length);
    return new TemplateRange(values[beyond], values[values.length - 1 - beyond]);
  }
}
