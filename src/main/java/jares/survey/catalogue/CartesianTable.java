package jares.survey.catalogue;

import jares.base.InputException;
import jares.base.Vectors;
import jares.config.catalogue.TableSource;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.Distances;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.text.Heading;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * A survey that is given as X, Y and Z around the observer, on equatorial axes. It gains three last
 * columns: each row's RA, Dec and redshift.
 */
final class CartesianTable implements Table {
  private static final List<Heading> GAINED =
      List.of(
          new Heading("RA of X, Y, Z", "deg"),
          new Heading("Dec of X, Y, Z", "deg"),
          new Heading("redshift of X, Y, Z", ""));

  private final Table table;
  private final int[] axes;
  private final Optional<Double> scale;
  private final Distances distances;
  private final Columns columns;

  private CartesianTable(Table table, CartesianColumns position, CosmologicalParameters cosmology) {
    this.table = table;
    axes = position.axes();
    scale = position.scale(cosmology.h());
    distances = new Distances(cosmology);
    Columns own = table.columns();
    columns =
        new Columns(
            own.file(),
            Stream.concat(own.headings().stream(), GAINED.stream()).toList(),
            own.remarks(),
            own.positionsAreClear());
  }

  /**
   * The table itself, unless the key columns names a position, or the header has one and no angles.
   */
  static Table ifNeeded(Table table, TableSource source) {
    return position(source, table.columns())
        .<Table>map(found -> new CartesianTable(table, found, source.cosmology()))
        .orElse(table);
  }

  /** The roles of the gained columns; none for any other table. */
  static Map<Role, Integer> roles(Columns columns) {
    int first = columns.headings().indexOf(GAINED.get(0));
    return first < 0 ? Map.of() : Map.of(Role.RA, first, Role.DEC, first + 1, Role.Z, first + 2);
  }

  private static Optional<CartesianColumns> position(TableSource source, Columns columns) {
    Map<Role, Integer> listed = ListedColumns.read(source, GalaxyColumns.ROLES, columns).roles();
    boolean onTheSky =
        listed.keySet().stream()
            .anyMatch(role -> role.isAngle() || role == Role.Z || role == Role.CZ);
    if (CartesianColumns.ROLES.stream().anyMatch(listed::containsKey)) {
      if (onTheSky || !listed.keySet().containsAll(CartesianColumns.ROLES)) {
        throw new InputException(
            "columns = %s: give all of posx, posy and posz, and then neither an angle nor a redshift",
            source.columns().orElse(""));
      }
      return Optional.of(
          new CartesianColumns(
              columns, CartesianColumns.ROLES.stream().mapToInt(listed::get).toArray()));
    }
    if (onTheSky
        || columns.has("phi")
        || Stream.of(Role.RA, Role.DEC, Role.L)
            .anyMatch(angle -> angle.find(columns).isPresent())) {
      return Optional.empty();
    }
    return GalaxyColumns.hasCoordinates(columns)
        ? Optional.of(
            new CartesianColumns(
                columns, Stream.of("x", "y", "z").mapToInt(columns::index).toArray()))
        : CartesianColumns.ofArray(columns);
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public double number(int column) {
    if (isOwn(column)) {
      return table.number(column);
    }
    double x = table.number(axes[0]);
    double y = table.number(axes[1]);
    double z = table.number(axes[2]);
    if (Double.isNaN(x + y + z)) {
      return Double.NaN;
    }
    return switch (column - table.columns().count()) {
      case 0 -> (Math.toDegrees(StrictMath.atan2(y, x)) + 360) % 360;
      case 1 -> Math.toDegrees(StrictMath.atan2(z, StrictMath.hypot(x, y)));
      default -> redshift(scale.orElse(1.0) * Vectors.length(x, y, z));
    };
  }

  @Override
  public String text(int column) {
    return isOwn(column) ? table.text(column) : String.valueOf(number(column));
  }

  @Override
  public boolean isSinglePrecision(int column) {
    return isOwn(column) && table.isSinglePrecision(column);
  }

  @Override
  public List<String> warnings() {
    String guess =
        columns.file()
            + " gives its X, Y and Z no unit, so they are taken to be in Mpc/h. If they are not, write the unit into the header, as in X[Mpc]";
    return Stream.concat(table.warnings().stream(), Stream.of(guess).filter(any -> scale.isEmpty()))
        .toList();
  }

  @Override
  public boolean next() {
    return table.next();
  }

  @Override
  public String place() {
    return table.place();
  }

  @Override
  public OptionalLong rows() {
    return table.rows();
  }

  @Override
  public boolean skipsAtOnce() {
    return table.skipsAtOnce();
  }

  @Override
  public void skip(long count) {
    table.skip(count);
  }

  @Override
  public void requireOnlyTable() {
    table.requireOnlyTable();
  }

  @Override
  public void close() {
    table.close();
  }

  private boolean isOwn(int column) {
    return column < table.columns().count();
  }

  private double redshift(double distance) {
    double redshift = distances.redshift(distance);
    if (Double.isInfinite(redshift)) {
      throw error(
          "this position is %.4g Mpc/h from the observer, which is beyond the horizon; write its unit into the header, as in X[kpc/h]",
          distance);
    }
    return redshift;
  }
}
