package jares.survey.window;

import jares.config.catalogue.Coverage;
import jares.grid.Box;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.noise.EdgeVariance;
import jares.survey.noise.PlaneProbe;
import jares.survey.noise.WindowShape;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Finds the voxels that a catalogue observes, with their windows and sky templates. */
public final class MaskedWindow implements WindowSource {
  /** Atlas cells across the farthest voxel. */
  private static final double CELLS_A_VOXEL = 3;

  /**
   * A cell blurs small holes across a voxel's side, which matters where a voxel covers few of them.
   * So a mask from a file gets up to this many cells, while they are wider than FINEST_ANGLE.
   */
  private static final double CELLS_FOR_HOLES = 9;

  private static final double FINEST_ANGLE = 2e-3;

  private final Box box;
  private final SurveySky sky;
  private final VoxelKernel kernel;
  private final RadialTable radial;
  private final SkyAtlas atlas;
  private final double longestSide;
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
    double dx = box.x().spacing();
    double dy = box.y().spacing();
    double dz = box.z().spacing();
    double margin = kernel.reach() * Math.sqrt(dx * dx + dy * dy + dz * dz);
    this.floor = floor;
    double level = floor / Math.max(1, sky.peak());
    this.longestSide = Math.max(dx, Math.max(dy, dz));
    this.nearest = radial.firstAbove(level) - margin;
    this.farthest = radial.lastAbove(level) + margin;
    this.atlas = maps.atlas(sky, cellAngle(sky, Math.min(dx, Math.min(dy, dz)) / farthest));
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
    double[] unused = new double[sky.channels()];
    WindowShape shape =
        (u, v, w) -> {
          double selection = radial.at(Math.sqrt(u * u + v * v + w * w));
          return selection == 0 ? 0 : selection * atlas.addTo(unused, 0, u, v, w);
        };
    PlaneProbe probe = new PlaneProbe(box, shape, edges, x);
    for (int i = 0; i < variance.length; i++) {
      probe.visit(plane.voxel()[i] / box.n2(), plane.voxel()[i] % box.n2());
      variance[i] = probe.edge();
    }
    return variance;
  }

  /** Threads may call this at once. */
  private ObservedPlane plane(int index, int templates) {
    Coverage coverage = sky.coverage();
    VoxelAverager voxel = new VoxelAverager(box, atlas, sky.channels(), radial, kernel);
    PlaneBuilder plane = new PlaneBuilder(templates);
    double[] values = new double[1 + templates];
    double x = box.x().centre(index);
    for (int j = 0; j < box.n1(); j++) {
      double y = box.y().centre(j);
      for (int k = 0; k < box.n2(); k++) {
        double z = box.z().centre(k);
        double distance = Math.sqrt(x * x + y * y + z * z);
        if (distance < nearest || distance > farthest) {
          continue;
        }
        voxel.visit(x, y, z, distance / longestSide);
        if (voxel.meanMask() > coverage.maskFloor() && voxel.window() > floor) {
          values[0] = voxel.window();
          for (int t = 0; t < sky.templates().size(); t++) {
            values[1 + sky.templates().get(t).entry()] = voxel.template(t);
          }
          plane.add(j * box.n2() + k, values);
        }
      }
    }
    return plane.build();
  }

  private static double cellAngle(SurveySky sky, double voxelAngle) {
    double widest = voxelAngle / CELLS_A_VOXEL;
    return sky.coverage().mask().file().isEmpty()
        ? widest
        : Math.min(widest, Math.max(FINEST_ANGLE, voxelAngle / CELLS_FOR_HOLES));
  }
}
