package jares.survey.catalogue;

import jares.base.InputException;
import jares.cosmology.LengthUnit;
import jares.io.table.Columns;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The three columns of a Cartesian position.
 *
 * @param axes those of x, y and z
 */
record CartesianColumns(Columns columns, int[] axes) {
  static final List<Role> ROLES = List.of(Role.POSX, Role.POSY, Role.POSZ);

  /** The tables give an array of three values a row as NAME.x, NAME.y and NAME.z. */
  static Optional<CartesianColumns> ofArray(Columns columns) {
    int[] found =
        IntStream.range(0, columns.count())
            .filter(column -> columns.name(column).matches("(.*pos.*|coord.*|xyz|x(_.*)?)\\.x"))
            .toArray();
    if (found.length != 1) {
      return Optional.empty();
    }
    String stem = columns.name(found[0]).replaceFirst("x$", "");
    return Optional.of(
        new CartesianColumns(
            columns,
            Stream.of("x", "y", "z").mapToInt(axis -> columns.index(stem + axis)).toArray()));
  }

  /** From their unit to Mpc/h. It is empty if the header states none. */
  Optional<Double> scale(double h) {
    List<Optional<Double>> scales =
        IntStream.of(axes)
            .mapToObj(axis -> LengthUnit.of(columns, axis).map(unit -> unit.inMpcOverH(h)))
            .toList();
    if (scales.stream().map(own -> own.orElse(1.0)).distinct().count() > 1) {
      throw new InputException(
          columns.file() + " does not give its three coordinates the same unit; mend its header");
    }
    return scales.stream().flatMap(Optional::stream).findFirst();
  }
}
