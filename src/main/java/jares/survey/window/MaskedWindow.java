package jares.survey.window;

import jares.grid.Box;
import jares.sky.CubeMap;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.voxel.EdgeVariance;
import jares.survey.voxel.VoxelAverager;
import jares.survey.voxel.VoxelCorners;
import jares.survey.voxel.VoxelKernel;
import jares.survey.voxel.WindowShape;
import java.util.List;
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
  private final double nearest;

  private final double farthest;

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

    this.nearest = radial.firstAbove(level) - margin;
    this.farthest = radial.lastAbove(level) + margin;
    this.smoothed =
        maps.smoothed(SmoothedSky.of(sky, pixelAngle(sky, box.shortestSpacing() / farthest)));
  }

  @Override
  public List<ObservedPlane> planes(SlabWork work, int templates) {
    return work.build(x -> plane(x, templates));
  }

  @Override
  public boolean averagesSkyTemplates() {
    return true;
  }

  /** A cloud's weight reaches into other voxels, which the edge variance does not describe. */
  @Override
  public double[] edgeVariance(EdgeVariance edges, ObservedPlane plane, int x) {
    double[] variance = new double[plane.size()];
    if (kernel != VoxelKernel.NEAREST || plane.size() == 0) {
      return variance;
    }
    WindowShape shape =
        (u, v, w) -> {
          double selection = radial.at(Math.sqrt(u * u + v * v + w * w));
          return selection == 0 ? 0 : selection * smoothed.at(u, v, w);
        };
    VoxelAverager averager = new VoxelAverager(box, shape);
    VoxelCorners corners = new VoxelCorners(box, shape);
    for (int i = 0; i < variance.length; i++) {
      averager.moveTo(x, plane.voxel()[i]);
      variance[i] = averager.probe(edges, corners.of(x, plane.voxel()[i]));
    }
    return variance;
  }

  /** Threads may call this at once. */
  private ObservedPlane plane(int index, int templates) {
    VoxelAverager averager = new VoxelAverager(box, sky.layers() + 1, this::addTo);
    PlaneBuilder plane = new PlaneBuilder(templates);
    double[] values = new double[1 + templates];
    for (int voxel = 0; voxel < box.n1() * box.n2(); voxel++) {
      double distance = averager.moveTo(index, voxel);
      if (distance < nearest || distance > farthest) {
        continue;
      }
      average(averager, distance / box.longestSpacing());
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

  /** The window, then the window times each template, and last the mask alone. */
  private double addTo(double[] sums, double weight, double x, double y, double z) {
    double selection = radial.at(Math.sqrt(x * x + y * y + z * z));
    double mask = smoothed.addTo(sums, weight * selection, x, y, z);
    sums[sums.length - 1] += weight * mask;
    return mask * selection;
  }

  /**
   * Takes as many points as the voxel needs. Holes can hide between a few, so those need an even
   * mask.
   */
  private void average(VoxelAverager voxel, double voxelsAway) {
    if (voxelsAway < 3) {
      voxel.sample(kernel, 1, VoxelKernel.POINTS, VoxelKernel.POINTS);
      return;
    }
    voxel.takeCorners(kernel);
    boolean suffice =
        voxel.mean(sky.layers()) == 0
            || (kernel == VoxelKernel.NEAREST
                && smoothed.isEvenOver(voxel.corners())
                && voxel.gaussPointsAgree());
    if (!suffice) {
      int mostPairs = voxelsAway < 12 ? 1024 : 256;
      voxel.sample(kernel, 1, mostPairs / SHARE_FOR_HOLES, mostPairs);
    }
  }

  private static double pixelAngle(SurveySky sky, double voxelAngle) {
    double widest = voxelAngle / PIXELS_A_VOXEL;
    return sky.coverage().mask().file().isEmpty()
        ? widest
        : Math.min(widest, Math.max(FINEST_ANGLE, voxelAngle / PIXELS_FOR_HOLES));
  }
}
