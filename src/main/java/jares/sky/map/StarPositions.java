package jares.sky.map;

import jares.base.InputException;
import jares.base.Text;
import jares.io.formats.Tables;
import jares.io.table.Columns;
import jares.io.table.RowSelection;
import jares.io.table.Table;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Rotation;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A table of directions.
 *
 * @param key the HDF5 dataset or FITS extension, if there are several
 * @param columns {@code ra=NAME, dec=NAME} or {@code l=NAME, b=NAME}; blank to go by the header
 * @param unit null for what the header says, or else degrees
 * @param select row conditions, which may be blank
 */
public record StarPositions(
    Path file, @Nullable String key, String columns, @Nullable Unit unit, String select) {
  /** Of the angles. */
  public enum Unit {
    DEG,
    RAD
  }

  /** What became of the rows. */
  public record RowTotals(long used, long unselected, long withoutPosition) {}

  private record Axes(Frame frame, int longitude, int latitude) {}

  /** Hands over each star's direction in the given frame. */
  RowTotals forEach(Frame frame, Consumer<Direction> action) {
    long used = 0;
    long unselected = 0;
    long withoutPosition = 0;
    boolean beyondRadians = false;
    try (Table table = Tables.open(file, key)) {
      Axes axes = columns.isBlank() ? byHeader(table.columns()) : asNamed(table.columns());
      Unit stated = statedUnit(table.columns(), axes);
      double toDegrees = stated == Unit.RAD ? Math.toDegrees(1) : 1;
      Rotation rotation = axes.frame().to(frame);
      RowSelection selection = new RowSelection(select, table);
      while (table.next()) {
        if (!selection.accepts()) {
          unselected++;
          continue;
        }
        double longitude = table.number(axes.longitude()) * toDegrees;
        double latitude = table.number(axes.latitude()) * toDegrees;
        if (Double.isNaN(longitude + latitude)) {
          withoutPosition++;
          continue;
        }
        checkRange(table, longitude, latitude);
        beyondRadians |= Math.abs(longitude) > 6.29 || Math.abs(latitude) > 1.58;
        action.accept(Direction.ofDegrees(longitude, latitude).rotated(rotation));
        used++;
      }
      if (used == 0) {
        throw new InputException(file + " has no row with a position that passes --select");
      }
      if (stated == null && !beyondRadians) {
        throw new InputException(
            file + " has only angles that could be radians; give --angle-unit rad or deg");
      }
    }
    return new RowTotals(used, unselected, withoutPosition);
  }

  private static void checkRange(Table table, double longitude, double latitude) {
    if (Math.abs(latitude) > 90.001 || Math.abs(longitude) > 360.001) {
      throw table.error(
          Text.format(
              "longitude %.6g and latitude %.6g degrees are no position; check that the columns are"
                  + " not swapped (--columns), and their unit (--angle-unit)",
              longitude, latitude));
    }
  }

  private @Nullable Unit statedUnit(Columns table, Axes axes) {
    String word = table.headings().get(axes.longitude()).unit().toLowerCase(Locale.ROOT);
    if (word.startsWith("h")) {
      throw new InputException(file + " has longitudes in hours; convert them to degrees");
    }
    if (unit != null) {
      return unit;
    }
    return word.startsWith("rad") ? Unit.RAD : word.startsWith("deg") ? Unit.DEG : null;
  }

  private Axes byHeader(Columns table) {
    for (String pair :
        List.of(
            "ra dec",
            "raj2000 dej2000",
            "raj2000 decj2000",
            "ra_icrs de_icrs",
            "l b",
            "glon glat")) {
      String[] names = pair.split(" ", -1);
      OptionalInt longitude = table.find(names[0]);
      OptionalInt latitude = table.find(names[1]);
      if (longitude.isPresent() && latitude.isPresent()) {
        Frame frame = pair.startsWith("ra") ? Frame.EQUATORIAL : Frame.GALACTIC;
        return new Axes(frame, longitude.getAsInt(), latitude.getAsInt());
      }
    }
    throw new InputException(
        file + " needs --columns ra=NAME,dec=NAME or l=NAME,b=NAME; " + table.listing());
  }

  private Axes asNamed(Columns table) {
    Map<String, String> roles = new HashMap<>();
    String[] pieces = columns.split(",", -1);
    for (String piece : pieces) {
      String[] sides = piece.split("=", 2);
      roles.put(sides[0].strip().toLowerCase(Locale.ROOT), sides[sides.length - 1]);
    }
    boolean equatorial = roles.keySet().equals(Set.of("ra", "dec"));
    if (pieces.length != 2 || !(equatorial || roles.keySet().equals(Set.of("l", "b")))) {
      throw new InputException(
          "--columns is '" + columns + "'; write ra=NAME,dec=NAME or l=NAME,b=NAME");
    }
    return new Axes(
        equatorial ? Frame.EQUATORIAL : Frame.GALACTIC,
        table.index(roles.getOrDefault(equatorial ? "ra" : "l", "")),
        table.index(roles.getOrDefault(equatorial ? "dec" : "b", "")));
  }
}
