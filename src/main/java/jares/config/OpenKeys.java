package jares.config;

import jares.config.syntax.ValueType;
import jares.grid.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a configuration leaves to be fitted to its surveys.
 *
 * @param voxelSize present if that is all that it says of the box
 * @param angles whether the box is to be turned too
 * @param bins whether it has neither {@code NUM_MODES} nor {@code bin_width}
 */
public record OpenKeys(OptionalDouble voxelSize, boolean angles, boolean bins) {
  private static final String ANGLES = "system.box_angles";

  public boolean any() {
    return voxelSize.isPresent() || bins;
  }

  /** The overrides that give a box of this voxel size these cells and corners. */
  public static List<String> ofBox(Box box) {
    List<String> keys = new ArrayList<>();
    for (int a = 0; a < box.axes().size(); a++) {
      keys.add("system.N" + a + "=" + box.axes().get(a).voxels());
      keys.add("system.corner" + a + "=" + box.axes().get(a).corner());
    }
    return keys;
  }

  public static String ofAngles(List<Double> degrees) {
    return ANGLES + "=" + ValueType.REAL.list().format().apply(degrees);
  }

  public static String ofBins(int count) {
    return "system.NUM_MODES=" + count;
  }

  /** The overrides that fill them as they are in a whole configuration. */
  List<String> takenFrom(Config whole) {
    List<String> keys = new ArrayList<>(voxelSize.isPresent() ? ofBox(whole.box()) : List.of());
    if (angles) {
      keys.add(ANGLES + "=" + whole.settings().resolved().getOrDefault(ANGLES, "0, 0, 0"));
    }
    if (bins) {
      keys.add(ofBins(whole.system().numModes()));
    }
    return keys;
  }
}
