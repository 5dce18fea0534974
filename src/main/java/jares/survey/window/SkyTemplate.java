package jares.survey.window;

import jares.base.InputException;
import jares.config.catalogue.ForegroundSettings;
import jares.grid.Box;
import jares.sky.Direction;
import jares.sky.map.SkyMap;
import jares.survey.ObservedPlane;
import jares.survey.voxel.VoxelAverager;

/** A foreground map, and its place in one catalogue's template list. */
public record SkyTemplate(int entry, ForegroundSettings settings, SkyMap map) {
  private static final int POINTS = 128;

  /** The scaled value towards a vector; NaN where the map has none. */
  public double at(double x, double y, double z) {
    return settings.scale() * map.at(x, y, z);
  }

  /**
   * Averages it evenly over the voxels of a catalogue that has no mask to weigh it. The parts of a
   * voxel where the map has no value are left out.
   */
  public void fillEvenly(Box box, String catalogue, ObservedPlane plane, int index) {
    VoxelAverager voxel =
        new VoxelAverager(
            box,
            2,
            (sums, weight, x, y, z) -> {
              double value = at(x, y, z);
              double seen = Double.isFinite(value) ? 1 : 0;
              sums[0] += seen;
              sums[1] += seen > 0 ? value : 0;
              return seen;
            });
    for (int i = 0; i < plane.size(); i++) {
      voxel.moveTo(index, plane.voxel()[i]);
      voxel.sample(POINTS, 1);
      if (voxel.mean(0) == 0) {
        throw unseen(catalogue, voxel.centre()[0], voxel.centre()[1], voxel.centre()[2]);
      }
      plane.templates()[entry][i] = voxel.mean(1) / voxel.mean(0);
    }
  }

  /** The error for a direction in which a catalogue observes and this map has no value. */
  public InputException unseen(String catalogue, double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    Direction direction = new Direction(x / length, y / length, z / length);
    return new InputException(
        "[%s] %s is UNSEEN or NaN inside the footprint of [%s], for instance at %s longitude %.2f, latitude %.2f. Fill those pixels or take them out of the mask, and see that the map's frame and ordering are right",
        settings.name(),
        settings.map().text(),
        catalogue,
        map.view().label(),
        direction.longitudeDegrees(),
        direction.latitudeDegrees());
  }
}
