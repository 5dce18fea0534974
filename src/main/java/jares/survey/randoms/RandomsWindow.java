package jares.survey.randoms;

import jares.base.Floats;
import jares.base.Log;
import jares.base.Vectors;
import jares.grid.Box;
import jares.grid.Octants;
import jares.grid.PlaneSums;
import jares.grid.Slab;
import jares.grid.VoxelSums;
import jares.sky.SkyCube;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.noise.WeightTally;
import jares.survey.radial.WindowFloor;
import jares.survey.smooth.Clouds;
import jares.survey.smooth.FineWindow;
import jares.survey.smooth.SmoothWindow;
import jares.survey.voxel.VoxelAverager;
import jares.survey.voxel.VoxelCorners;
import jares.survey.window.PlaneBuilder;
import jares.survey.window.SurveySky;
import jares.survey.window.WindowSource;
import java.util.List;
import java.util.Optional;

/**
 * The window of a catalogue with randoms: their {@link RandomsShape} times the {@link DepthRatio},
 * over the density around a typical random. The counted randoms would not do, since their noise
 * would enter the response. They are kept for the mean of the counts, which they alone get right in
 * any survey.
 */
public final class RandomsWindow implements WindowSource {
  /** Pixels on the sky across the farthest voxel, within the limits on their level. */
  private static final double PIXELS_A_VOXEL = 2;

  private static final int FINEST_LEVEL = 10;

  /** The planes that a thread takes at a time. */
  private static final int RUN = 8;

  private final RandomsShape shape;
  private final DepthRatio depth;
  private final RandomsTemplates templates;
  private final double floor;
  private final SurveySky sky;
  private final Optional<VoxelSums> clouds;

  /** By x. {@link #planes} narrows them to the observed voxels. */
  private final ShapePlane[] planes;

  /** The depth ratio around a typical random. */
  private final double typical;

  /**
   * Reads and grids the randoms, and with {@code asClouds} for the smooth kernel too. Collective.
   */
  public RandomsWindow(RandomsSample sample, SlabWork work, boolean asClouds, Log log) {
    Box box = work.box();
    sky = sample.sky();
    clouds = asClouds ? Optional.of(Clouds.newSums(work)) : Optional.empty();
    RandomsPass pass = new RandomsPass(sample, work.team(), log, log);
    CopiedDirections.check(sample, log);
    VoxelSums counted = new VoxelSums(box, work.team().communicator());
    SkySums onSky = new SkySums(pixelsFor(box, sample), !sample.sky().templates().isEmpty());
    shape = pass.run(onSky, Optional.of(counted), clouds);
    planes = new ShapePlane[box.n0()];
    Slab slab = work.slab();
    work.team()
        .workers()
        .forEach(
            0,
            (slab.planes() + RUN - 1) / RUN,
            (worker, run) -> {
              int first = slab.start() + run * RUN;
              VoxelAverager averager = new VoxelAverager(box, shape);
              VoxelCorners corners = new VoxelCorners(box, shape);
              for (int x = first; x < Math.min(slab.end(), first + RUN); x++) {
                planes[x] = ShapePlane.of(x, averager, corners, counted.take(x));
              }
            });
    depth = DepthRatio.of(work, planes, shape, pass.quanta());
    double[] sums =
        PlaneSums.over(
            work.team(),
            box.n0(),
            2,
            (worker, x, out) -> {
              for (int i = 0; i < planes[x].size(); i++) {
                double smooth = smooth(box, x, i);
                out[0] += smooth * smooth / planes[x].shape()[i];
                out[1] += smooth;
              }
            });
    typical = sums[0] / sums[1];
    templates = new RandomsTemplates(work, shape, onSky, sample.sky());
    floor = WindowFloor.of(sample.sky().coverage(), shape.radial());
  }

  public RandomsShape shape() {
    return shape;
  }

  /** What the shape is multiplied by, in the voxel with these indices, to give the window. */
  public double depth(int i, int j, int k) {
    return depth.at(i, j, k) / typical;
  }

  @Override
  public List<ObservedPlane> planes(SlabWork work, int entries) {
    return narrowedTo(work, work.build(x -> observed(work.box(), x, entries, Optional.empty())));
  }

  @Override
  public SmoothWindow smoothed(SlabWork work, int entries) {
    FineWindow fine = new FineWindow(work.box(), entries, sky.entries());
    List<ObservedPlane> all = work.build(x -> observed(work.box(), x, entries, Optional.of(fine)));
    SmoothWindow smooth = new SmoothWindow(work, all, fine, sky.coverage().edgeFloor());
    narrowedTo(work, smooth.planes());
    return smooth;
  }

  /** The randoms, if they were read as clouds. */
  public Octants clouds() {
    return clouds.orElseThrow()::read;
  }

  @Override
  public boolean averagesSkyTemplates() {
    return true;
  }

  /** The weight of the randoms in each observed voxel of a plane. */
  public double[] counted(int x) {
    return planes[x].counted();
  }

  private List<ObservedPlane> narrowedTo(SlabWork work, List<ObservedPlane> observed) {
    work.forEach(observed, (plane, x) -> planes[x] = planes[x].only(plane.voxel()));
    return observed;
  }

  private ObservedPlane observed(Box box, int x, int entries, Optional<FineWindow> fine) {
    ShapePlane all = planes[x];
    PlaneBuilder plane = new PlaneBuilder(entries);
    double[] values = new double[1 + entries];
    double[][] octants = new double[1 + entries][Octants.COUNT];
    for (int i = 0; i < all.size(); i++) {
      int voxel = all.voxel()[i];
      values[0] = smooth(box, x, i) / typical;
      if (values[0] <= floor && fine.isEmpty()) {
        continue;
      }
      if (templates.average(x, voxel, values, octants) && values[0] > floor) {
        plane.add(voxel, values);
      }
      if (fine.isPresent()) {
        Floats.widen(all.octants(), Octants.COUNT * i, octants[0], Octants.COUNT);
        Vectors.scale(values[0] / all.shape()[i], octants[0], octants[0], Octants.COUNT);
        for (int layer = 1; layer < octants.length; layer++) {
          Vectors.multiply(octants[layer], octants[0], octants[layer], Octants.COUNT);
        }
        fine.get().add(x, voxel, octants);
      }
    }
    return plane.build();
  }

  private double smooth(Box box, int x, int i) {
    int voxel = planes[x].voxel()[i];
    return planes[x].shape()[i] * depth.at(x, voxel / box.n2(), voxel % box.n2());
  }

  private static SkyCube pixelsFor(Box box, RandomsSample sample) {
    double reach = Math.min(box.reach(), sample.distances().comoving(sample.redshift().high()));

    int level = Math.getExponent(2 * PIXELS_A_VOXEL * reach / box.shortestSpacing()) + 1;
    return new SkyCube(Math.max(WeightTally.SKY.level(), Math.min(FINEST_LEVEL, level)));
  }
}
