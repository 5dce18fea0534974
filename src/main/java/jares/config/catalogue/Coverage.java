package jares.config.catalogue;

import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import jares.sky.Frame;
import jares.sky.Ordering;
import java.util.Optional;

/**
 * Where a catalogue counts as observed.
 *
 * @param skyThreshold mask values below this are 0
 * @param maskFloor a voxel's mean mask must be above this
 * @param windowFloor a voxel's window must be above this; if empty, it follows from the selection
 * @param edgeFloor under local noise, the least share of a voxel that an edge may leave
 */
public record Coverage(
    MapSource mask,
    double skyThreshold,
    double maskFloor,
    Optional<Double> windowFloor,
    double edgeFloor) {

  private static final String WHOLE_SKY = "whole_sky";

  public static final Keys KEYS = new Keys();
  private static final Key<String> MASK =
      KEYS.text(
          "maskdata",
          "Completeness on the sky: a HEALPix or HealSparse map, a MOC, MANGLE polygons, a shape, or a product with ! before each veto, as in window.ply * !stars.ply.");
  private static final Key<Frame> FRAME =
      KEYS.add(
          "mask_frame",
          ValueType.choice(Frame.class),
          "Frame of the mask. Without it, the header's; else that of the box, but equatorial for HealSparse and MOC files. In a product, the frame of the factors that state none.");
  private static final Key<Ordering> ORDERING =
      KEYS.add(
          "mask_ordering",
          ValueType.choice(Ordering.class),
          "Pixel order of a mask, or of its factors, whose header has none.");
  private static final Key<Double> THRESHOLD =
      KEYS.add(
          "sky_threshold",
          ValueType.NON_NEGATIVE,
          "0",
          "Mask values below this become 0, as do UNSEEN and NaN.");
  private static final Key<Double> MASK_FLOOR =
      KEYS.add(
          "mask_floor",
          ValueType.FRACTION,
          "0.5",
          "A voxel whose mean mask is not above this is unobserved. It does not apply with randoms.");
  private static final Key<Double> WINDOW_FLOOR =
      KEYS.add(
          "window_floor",
          ValueType.FRACTION,
          "A voxel whose window is not above this is unobserved. Without it, the floor is 0.01, or as much lower as keeps 99% of the galaxies that the radial selection expects.");

  private static final Key<Double> EDGE_FLOOR =
      KEYS.add(
          "edge_floor",
          ValueType.FRACTION,
          "0.67",
          "A voxel is unobserved if its window is more uneven than that of one cut down to this share. Slivers raise the power on large scales.");

  /** Whether the mask cuts nothing. */
  public boolean isWholeSky() {
    return mask.text().equals(WHOLE_SKY) && skyThreshold <= 1;
  }

  /** The completeness for a value of the mask, which may be NaN. */
  public double completeness(double maskValue) {
    return maskValue >= skyThreshold ? maskValue : 0;
  }

  static Coverage read(Section section) {
    return new Coverage(
        MapSource.read(section, MASK, FRAME, ORDERING),
        section.get(THRESHOLD),
        section.get(MASK_FLOOR),
        section.find(WINDOW_FLOOR),
        section.get(EDGE_FLOOR));
  }

  static Coverage besideRandoms(Section section) {
    return new Coverage(
        MapSource.read(section, MASK.withFallback(WHOLE_SKY), FRAME, ORDERING),
        section.get(THRESHOLD),
        0,
        section.find(WINDOW_FLOOR),
        section.get(EDGE_FLOOR));
  }
}
