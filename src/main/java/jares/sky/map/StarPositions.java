package jares.sky.map;

import jares.base.Doubts;
import jares.base.InputException;
import jares.base.Log;
import jares.base.ReadProgress;
import jares.io.formats.Tables;
import jares.io.table.Columns;
import jares.io.table.RowSelection;
import jares.io.table.Table;
import jares.sky.Direction;
import jares.sky.Equinox;
import jares.sky.Frame;
import jares.sky.position.AngleUnit;
import jares.sky.position.AngleValues;
import jares.sky.position.Coordinate;
import jares.sky.position.PositionRules;
import jares.sky.position.Positions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
 * @param equinox null for what the header says, or else J2000
 * @param select row conditions, which may be blank
 */
public record StarPositions(
    Path file,
    @Nullable String key,
    String columns,
    @Nullable AngleUnit unit,
    @Nullable Equinox equinox,
    String select) {

  /** Hands over each star's direction in the given frame, and returns their number. */
  long forEach(Frame frame, Log log, Consumer<Direction> action) {
    long used = 0;
    long unselected = 0;
    long withoutPosition = 0;
    try (Table table = Tables.open(file, key)) {
      Positions positions =
          new Positions(
              table,
              columns.isBlank() ? byHeader(table.columns()) : asNamed(table.columns()),
              new PositionRules(
                  Optional.ofNullable(unit),
                  AngleUnit.DEG,
                  Optional.ofNullable(equinox),
                  true,
                  Doubts.NONE_ACCEPTED),
              frame,
              log);
      RowSelection selection = new RowSelection(select, table);
      ReadProgress progress = new ReadProgress(file.toString(), "rows", table.rows(), log);
      while (table.next()) {
        progress.advance();
        if (!selection.accepts()) {
          unselected++;
          continue;
        }
        Direction star = positions.current();
        if (star == null) {
          withoutPosition++;
        } else {
          action.accept(star);
          used++;
        }
      }
      if (used == 0) {
        throw new InputException(file + " has no row with a position that passes --select");
      }
      positions.finish(log);
      selection.checkPlaceholders(Doubts.NONE_ACCEPTED, log);
      table.warnings().forEach(log::warn);
    }
    log.info(
        "%,d stars counted; %,d rows not selected, %,d without a position",
        used, unselected, withoutPosition);
    return used;
  }

  private Positions.Angles byHeader(Columns table) {
    // A table of stars often has ra beside raj2000; either serves.
    for (String pair :
        List.of(
            "ra dec",
            "_raj2000 _dej2000",
            "raj2000 dej2000",
            "raj2000 decj2000",
            "ra_icrs de_icrs",
            "l b",
            "glon glat")) {
      String[] names = pair.split(" ", -1);
      if (table.find(names[0]).isPresent() && table.find(names[1]).isPresent()) {
        return new Positions.Angles(
            pair.contains("ra") ? Frame.EQUATORIAL : Frame.GALACTIC,
            AngleValues.named(names[0], table),
            AngleValues.named(names[1], table));
      }
    }
    Frame frame = Coordinate.frameIn(table);
    OptionalInt longitude = (frame == Frame.GALACTIC ? Coordinate.L : Coordinate.RA).find(table);
    OptionalInt latitude = (frame == Frame.GALACTIC ? Coordinate.B : Coordinate.DEC).find(table);
    if (longitude.isEmpty() || latitude.isEmpty()) {
      throw new InputException(
          file + " needs --columns ra=NAME,dec=NAME or l=NAME,b=NAME; " + table.listing());
    }
    return new Positions.Angles(
        frame,
        AngleValues.at(longitude.getAsInt(), table),
        AngleValues.at(latitude.getAsInt(), table));
  }

  private Positions.Angles asNamed(Columns table) {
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
    return new Positions.Angles(
        equatorial ? Frame.EQUATORIAL : Frame.GALACTIC,
        AngleValues.named(roles.getOrDefault(equatorial ? "ra" : "l", ""), table),
        AngleValues.named(roles.getOrDefault(equatorial ? "dec" : "b", ""), table));
  }
}
