package jares.report;

import jares.base.InputException;
import jares.io.text.NumberSyntax;
import jares.sky.Direction;
import jares.sky.Frame;
import java.util.Arrays;

/**
 * A named place, to be marked on the slices of the field.
 *
 * @param ra J2000, in degrees, as is {@code dec}
 * @param distance comoving, in Mpc/h
 */
public record Landmark(String name, double ra, double dec, double distance) {
  /** Reads {@code NAME=RA,DEC,DISTANCE}. */
  public static Landmark parse(String text) {
    int equals = text.lastIndexOf('=');
    double[] v =
        Arrays.stream(text.substring(equals + 1).split(",", -1))
            .mapToDouble(cell -> NumberSyntax.parse(cell.strip()).orElse(Double.NaN))
            .toArray();
    if (equals < 1
        || v.length != 3
        || !(Math.abs(v[0]) <= 360 && Math.abs(v[1]) <= 90 && v[2] >= 0)) {
      throw new InputException(
          "--mark '"
              + text
              + "': give NAME=RA,DEC,DISTANCE in degrees and Mpc/h, as in Coma=194.95,27.98,71.6");
    }
    return new Landmark(text.substring(0, equals).strip(), v[0], v[1], v[2]);
  }

  /** Its x, y and z in a box of this frame. */
  double[] position(Frame frame) {
    Direction towards = Direction.ofDegrees(ra, dec).rotated(Frame.EQUATORIAL.to(frame));
    return new double[] {distance * towards.x(), distance * towards.y(), distance * towards.z()};
  }
}
