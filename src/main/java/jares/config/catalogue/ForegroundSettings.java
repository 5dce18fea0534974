package jares.config.catalogue;

import jares.config.syntax.IniPass;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import jares.sky.Frame;
import jares.sky.Ordering;
import java.util.Optional;

/**
 * One {@code [foreground_F]} section.
 *
 * @param cubeKey if present, the map's file is HDF5 and this dataset is the template on the grid
 * @param scale the factor on the map's values
 */
public record ForegroundSettings(int index, MapSource map, Optional<String> cubeKey, double scale) {
  public static final Keys KEYS = new Keys();
  private static final Key<String> MAP =
      KEYS.text(
          "fgmap",
          "The template: a HEALPix, HealSparse or polar dust map, a shape, or with fgkey an HDF5 file.");
  private static final Key<String> CUBE =
      KEYS.text("fgkey", "Dataset in fgmap that holds the template as an N0 x N1 x N2 cube.");
  private static final Key<Frame> FRAME =
      KEYS.add(
          "frame",
          ValueType.choice(Frame.class),
          "Frame of the map. Without it, the header's. A HEALPix map that states none is refused, but beside a catalogue in the C++ ARES's layout or under test_mode, where it has the box's.");
  private static final Key<Ordering> ORDERING =
      KEYS.add(
          "ordering",
          ValueType.choice(Ordering.class),
          "Pixel order of a map whose header has none.");
  private static final Key<Double> SCALE =
      KEYS.add(
          "scale",
          ValueType.REAL.where("a number other than 0", x -> x != 0),
          "1",
          "Factor on the template's values; its coefficients scale inversely.");

  /** The section's name. */
  public String name() {
    return "foreground_" + index;
  }

  public static ForegroundSettings read(IniPass pass, int index) {
    Section section = pass.section("foreground_" + index);
    Optional<String> cube = section.find(CUBE);
    MapSource map =
        cube.isPresent()
            ? MapSource.ofFile(section.get(MAP), section.file(MAP))
            : MapSource.read(section, MAP, FRAME, ORDERING);
    return new ForegroundSettings(index, map, cube, section.get(SCALE));
  }
}
