package jares.survey.randoms;

import jares.grid.Box;
import jares.sky.CubeCells;
import jares.sky.Direction;
import jares.survey.SlabWork;
import jares.survey.window.SkyTemplate;
import jares.survey.window.SurveySky;
import jares.survey.window.VoxelKernel;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Averages sky templates over voxels, weighted by the randoms' shape. That shape spills a little
 * over the survey's edge, where a survey's own maps have no value, so such places are left out.
 */
final class CellTemplates {
  /** The share of the randoms for which a template may have no value. */
  private static final double TOLERATED = 0.01;

  private static final int FAR_POINTS = 64;
  private static final int NEAR_POINTS = 512;

  /** In voxels from the observer. A nearer voxel covers many cells. */
  private static final double NEAR = 16;

  private final Box box;
  private final RandomsShape shape;
  private final List<SkyTemplate> templates;
  private final CellMap[] maps;

  CellTemplates(SlabWork work, RandomsShape shape, SurveySky sky) {
    this.box = work.box();
    this.shape = shape;
    this.templates = sky.templates();
    this.maps = new CellMap[templates.size()];
    work.team()
        .workers()
        .forEach(0, maps.length, (worker, t) -> maps[t] = onCells(templates.get(t)));
    for (int t = 0; t < maps.length; t++) {
      requireCover(sky.catalogue(), templates.get(t), maps[t]);
    }
  }

  /**
   * Sets each template's entry of {@code values}, which start with the window; false if one has no
   * value in this voxel. Threads may call it at once.
   */
  boolean average(int plane, int voxel, double[] values) {
    if (maps.length == 0) {
      return true;
    }
    double x = box.x().centre(plane);
    double y = box.y().centre(voxel / box.n2());
    double z = box.z().centre(voxel % box.n2());
    double near = NEAR * Math.cbrt(box.voxelVolume());
    return average(x, y, z, x * x + y * y + z * z < near * near ? NEAR_POINTS : FAR_POINTS, values)
        || average(x, y, z, VoxelKernel.POINTS, values);
  }

  private boolean average(
      double centreX, double centreY, double centreZ, int points, double[] values) {
    VoxelKernel kernel = VoxelKernel.NEAREST;
    double dx = box.x().spacing();
    double dy = box.y().spacing();
    double dz = box.z().spacing();
    double[] sums = new double[maps.length];
    double[] weights = new double[maps.length];
    for (int point = 0; point < points; point++) {
      double sign = point % 2 == 0 ? 1 : -1;
      double x = centreX + sign * kernel.offset(point / 2, 0) * dx;
      double y = centreY + sign * kernel.offset(point / 2, 1) * dy;
      double z = centreZ + sign * kernel.offset(point / 2, 2) * dz;
      int cell = shape.sky().cells().cell(x, y, z);
      double weight = shape.sky().in(cell) * shape.radial().at(Math.sqrt(x * x + y * y + z * z));
      for (int t = 0; t < maps.length && weight > 0; t++) {
        double value = maps[t].in(cell);
        if (!Double.isNaN(value)) {
          sums[t] += weight * value;
          weights[t] += weight;
        }
      }
    }
    for (int t = 0; t < maps.length; t++) {
      if (weights[t] == 0) {
        return false;
      }
      values[1 + templates.get(t).entry()] = sums[t] / weights[t];
    }
    return true;
  }

  /** The mean of four points in each cell that has randoms; NaN where none has a value. */
  private CellMap onCells(SkyTemplate template) {
    CubeCells cells = shape.sky().cells();
    float[][] faces =
        Stream.of(shape.sky().faces()).map(face -> new float[face.length]).toArray(float[][]::new);
    shape
        .sky()
        .filled()
        .forEach(
            cell -> {
              double sum = 0;
              int seen = 0;
              for (int point = 0; point < 4; point++) {
                Direction d =
                    cells.towards(cell, point < 2 ? 0.25 : 0.75, point % 2 == 0 ? 0.25 : 0.75);
                double value = template.at(d.x(), d.y(), d.z());
                sum += Double.isFinite(value) ? value : 0;
                seen += Double.isFinite(value) ? 1 : 0;
              }
              faces[cells.face(cell)][cells.inFace(cell)] = (float) (sum / seen);
            });
    return new CellMap(cells, faces);
  }

  private void requireCover(String catalogue, SkyTemplate template, CellMap map) {
    CellMap sky = shape.sky();
    IntToDoubleFunction randoms = cell -> sky.in(cell) * sky.cells().solidAngle(cell);
    int[] unseen = sky.filled().filter(cell -> Double.isNaN(map.in(cell))).toArray();
    if (IntStream.of(unseen).mapToDouble(randoms).sum()
        > TOLERATED * sky.filled().mapToDouble(randoms).sum()) {
      Direction example = sky.cells().centre(unseen[unseen.length / 2]);
      throw template.unseen(catalogue, example.x(), example.y(), example.z());
    }
  }
}
