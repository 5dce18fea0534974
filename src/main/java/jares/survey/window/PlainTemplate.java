package jares.survey.window;

import jares.grid.Box;
import jares.survey.ObservedPlane;

/** Averages a sky template evenly over the voxels of a catalogue that has no mask to weigh it. */
public record PlainTemplate(Box box, String catalogue, SkyTemplate template) {
  private static final int POINTS = 128;

  /** The parts of a voxel where the map has no value are left out. */
  public void fill(ObservedPlane plane, int index) {
    VoxelKernel kernel = VoxelKernel.NEAREST;
    double x = box.x().centre(index);
    for (int i = 0; i < plane.size(); i++) {
      double y = box.y().centre(plane.voxel()[i] / box.n2());
      double z = box.z().centre(plane.voxel()[i] % box.n2());
      double sum = 0;
      int seen = 0;
      for (int point = 0; point < POINTS; point++) {
        double sign = point % 2 == 0 ? 1 : -1;
        double value =
            template.at(
                x + sign * kernel.offset(point / 2, 0) * box.x().spacing(),
                y + sign * kernel.offset(point / 2, 1) * box.y().spacing(),
                z + sign * kernel.offset(point / 2, 2) * box.z().spacing());
        if (Double.isFinite(value)) {
          sum += value;
          seen++;
        }
      }
      if (seen == 0) {
        throw template.unseen(catalogue, x, y, z);
      }
      plane.templates()[template.entry()][i] = sum / seen;
    }
  }
}
