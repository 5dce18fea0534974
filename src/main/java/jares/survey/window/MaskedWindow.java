package jares.survey.window;

import jares.config.catalogue.CutRange;
import jares.grid.Box;
import jares.grid.Octants;
import jares.sky.CubeMap;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.smooth.FineWindow;
import jares.survey.smooth.SmoothWindow;
import jares.survey.voxel.VoxelAverager;
import jares.survey.voxel.VoxelKernel;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Finds the voxels that a catalogue observes, with their windows and sky templates. */
public final class MaskedWindow implements WindowSource {
  /** Pixels of the smoothed sky across the farthest voxel. */
  private static final double PIXELS_A_VOXEL = 3;

  /**
   * A pixel blurs small holes across a voxel's side, which matters where a voxel covers few of
   * them. So a mask from a file gets up to this many pixels, while they are wider than
   * FINEST_ANGLE.
   */
  private static final double PIXELS_FOR_HOLES = 9;

  private static final double FINEST_ANGLE = 2e-3;

  /**
   * A few points agree best when all miss the holes, so stopping there would fill in a fifth of a
   * veto. So sampling goes on to at least its limit over this.
   */
  private static final int SHARE_FOR_HOLES = 4;

  private final Box box;
  private final SurveySky sky;
  private final VoxelKernel kernel;
  private final RadialTable radial;
  private final CubeMap smoothed;

  private final double floor;

  /** Voxels with centres outside these distances cannot pass the window's floor. */
  private final CutRange observed;

  /** The same for a window above 0. */
  private final CutRange reach;

  public MaskedWindow(
      Box box,
      SurveySky sky,
      DoubleUnaryOperator selection,
      double floor,
      VoxelKernel kernel,
      MapLibrary maps) {
    this.box = box;
    this.sky = sky;
    this.kernel = kernel;
    this.radial = new RadialTable(selection, box);
    double margin = kernel.reach() * box.voxelDiagonal();
    this.floor = floor;
    double level = floor / Math.max(1, sky.peak());

    this.observed =
        new CutRange(radial.firstAbove(level) - margin, radial.lastAbove(level) + margin);
    this.reach = new CutRange(radial.firstAbove(0) - margin, radial.lastAbove(0) + margin);
    this.smoothed =
        maps.smoothed(
            SmoothedSky.of(sky, pixelAngle(sky, box.shortestSpacing() / observed.high())));
  }

  @Override
  public List<ObservedPlane> planes(SlabWork work, int templates) {
    return work.build(x -> plane(x, templates, Optional.empty()));
  }

  @Override
  public SmoothWindow smoothed(SlabWork work, int templates) {
    FineWindow fine = new FineWindow(box, templates, sky.entries());
    List<ObservedPlane> planes = work.build(x -> plane(x, templates, Optional.of(fine)));
    return new SmoothWindow(work, planes, fine, sky.coverage().edgeFloor());
  }

  @Override
  public boolean averagesSkyTemplates() {
    return true;
  }

  /** Threads may call this at once. */
  private ObservedPlane plane(int index, int templates, Optional<FineWindow> fine) {
    double[][] octants = new double[1 + templates][Octants.COUNT];
    double from = fine.isPresent() ? reach.low() : observed.low();
    double to = fine.isPresent() ? reach.high() : observed.high();
    VoxelAverager averager = new VoxelAverager(box, sky.layers() + 1, this::addTo);
    PlaneBuilder plane = new PlaneBuilder(templates);
    double[] values = new double[1 + templates];
    for (int voxel = 0; voxel < box.n1() * box.n2(); voxel++) {
      double distance = averager.moveTo(index, voxel);
      if (distance < from || distance > to) {
        continue;
      }
      double voxelsAway = distance / box.longestSpacing();
      if (fine.isPresent()) {
        average(averager, VoxelKernel.NEAREST, voxelsAway, true);
        addOctants(averager, octants, fine.get(), index, voxel);
      }
      if (fine.isEmpty() || kernel != VoxelKernel.NEAREST) {
        average(averager, kernel, voxelsAway, false);
      }
      values[0] = averager.mean(0);
      if (averager.mean(sky.layers()) > sky.coverage().maskFloor() && values[0] > floor) {
        for (int t = 0; t < sky.templates().size(); t++) {
          values[1 + sky.templates().get(t).entry()] = averager.mean(1 + t) / values[0];
        }
        plane.add(voxel, values);
      }
    }
    return plane.build();
  }

  private void addOctants(
      VoxelAverager averager, double[][] octants, FineWindow fine, int x, int voxel) {
    if (averager.mean(0) > 0) {
      averager.inOctants(0, octants[0]);
      for (int t = 0; t < sky.templates().size(); t++) {
        averager.inOctants(1 + t, octants[1 + sky.templates().get(t).entry()]);
      }
      fine.add(x, voxel, octants);
    }
  }

  /** The window, then the window times each template, and last the mask alone. */
  private double addTo(double[] sums, double weight, double x, double y, double z) {
    double selection = radial.at(Math.sqrt(x * x + y * y + z * z));
    double mask = smoothed.addTo(sums, weight * selection, x, y, z);
    sums[sums.length - 1] += weight * mask;
    return mask * selection;
  }

  /**
   * Takes as many points as the voxel needs. Holes can hide between a few, so those need an even
   * mask. So can an island, whose galaxies the smooth kernel would take to the voxels around it.
   */
  private void average(
      VoxelAverager voxel, VoxelKernel rule, double voxelsAway, boolean seeksIslands) {
    if (voxelsAway < 3) {
      voxel.sample(rule, 1, VoxelKernel.POINTS, VoxelKernel.POINTS);
      return;
    }
    voxel.takeCorners(rule);
    boolean suffice =
        voxel.mean(sky.layers()) == 0
            ? !seeksIslands || smoothed.isEvenOver(voxel.corners())
            : (rule == VoxelKernel.NEAREST
                && smoothed.isEvenOver(voxel.corners())
                && voxel.gaussPointsAgree());
    if (!suffice) {
      int mostPairs = voxelsAway < 12 ? 1024 : 256;
      voxel.sample(rule, 1, mostPairs / SHARE_FOR_HOLES, mostPairs);
    }
  }

  private static double pixelAngle(SurveySky sky, double voxelAngle) {
    double widest = voxelAngle / PIXELS_A_VOXEL;
    return sky.coverage().mask().file().isEmpty()
        ? widest
        : Math.min(widest, Math.max(FINEST_ANGLE, voxelAngle / PIXELS_FOR_HOLES));
  }
}
