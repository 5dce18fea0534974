package jares.survey.catalogue;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.TableSource;
import jares.io.ascii.HeaderWords;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.text.FileKind;
import jares.sky.Frame;
import jares.sky.position.AngleUnit;
import jares.sky.position.AngleValues;
import jares.sky.position.Coordinate;
import jares.sky.position.PositionRules;
import jares.sky.position.Positions;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which column plays which role: as the key {@code columns} says, else as the header does, else as
 * in the C++ ARES's layout, whose phi and theta are the angles in the box's own frame.
 */
record GalaxyColumns(Map<Role, Integer> roles, ListedColumns listed, ColumnLayout layout) {
  /** Whether the columns follow the C++ ARES's {@code id phi theta zo m M_abs z [w]}. */
  enum ColumnLayout {
    ORIGINAL_POSITIONS,
    ORIGINAL_NAMES,
    OTHER
  }

  static final List<Role> ROLES =
      List.of(
          Role.RA,
          Role.DEC,
          Role.L,
          Role.B,
          Role.Z,
          Role.CZ,
          Role.MAG,
          Role.WEIGHT,
          Role.POSX,
          Role.POSY,
          Role.POSZ);
  private static final int ORIGINAL_WIDTH = 7;
  private static final Pattern OBSERVED =
      Pattern.compile("(z|redshift)_?(rsd|obs(erved)?|s|pec|red)|(rsd|obs(erved)?)_?(z|redshift)");
  private static final Pattern ANY_REDSHIFT =
      Pattern.compile(OBSERVED + "|(z|redshift)_?(cos(mo)?|true|real|spec|cmb)|true_?(z|redshift)");

  static GalaxyColumns resolve(TableSource source, Columns columns, boolean needsMagnitude) {
    ListedColumns listed = ListedColumns.read(source, ROLES, columns);
    Map<Role, Integer> roles = new EnumMap<>(listed.roles());
    roles.putAll(CartesianTable.roles(columns));
    boolean hasRedshift = roles.containsKey(Role.Z) || roles.containsKey(Role.CZ);
    boolean hasAngle = ROLES.subList(0, 4).stream().anyMatch(roles::containsKey);
    ColumnLayout layout = hasAngle ? ColumnLayout.OTHER : layoutOf(source, columns);
    GalaxyColumns found = new GalaxyColumns(roles, listed, layout);
    if (layout != ColumnLayout.OTHER) {
      found.fillOriginal(columns, hasRedshift);
    } else {
      boolean galactic =
          hasAngle
              ? roles.containsKey(Role.L) || roles.containsKey(Role.B)
              : Coordinate.frameIn(columns) == Frame.GALACTIC;
      found.fill(galactic ? Role.L : Role.RA, columns);
      found.fill(galactic ? Role.B : Role.DEC, columns);
      if (!hasRedshift) {
        refuseCoordinate(columns);
        found.fill(Role.Z.find(columns).isPresent() ? Role.Z : Role.CZ, columns);
      }
      if (needsMagnitude) {
        found.fill(Role.MAG, columns);
      }
      // Whoever lists the columns in full chooses the weight too.
      boolean inFull =
          (hasAngle && hasRedshift && CartesianTable.roles(columns).isEmpty())
              || roles.containsKey(Role.POSX);
      if (!inFull && source.weight().isEmpty()) {
        found.fill(Role.WEIGHT, columns);
      }
    }
    if (!needsMagnitude) {
      roles.remove(Role.MAG);
    }
    if (listed.unweighted() || source.weight().isPresent()) {
      roles.remove(Role.WEIGHT);
    }
    found.requireComplete(columns, needsMagnitude);
    return found;
  }

  int longitude() {
    return either(Role.RA, Role.L);
  }

  int latitude() {
    return either(Role.DEC, Role.B);
  }

  int redshift() {
    return either(Role.Z, Role.CZ);
  }

  boolean has(Role role) {
    return roles.containsKey(role);
  }

  Positions positions(TableSource source, Table table, Frame box, Log log) {
    AngleUnit usual = layout == ColumnLayout.OTHER ? AngleUnit.DEG : AngleUnit.RAD;
    return new Positions(
        table,
        angles(table.columns(), box),
        new PositionRules(source.angleUnit(), usual, source.equinox(), false, source.doubts()),
        box,
        log);
  }

  Weights weights(TableSource source, Table table) {
    return Weights.of(source, table, listed, roles.get(Role.WEIGHT));
  }

  private Positions.Angles angles(Columns columns, Frame box) {
    boolean ownFrame =
        layout != ColumnLayout.OTHER && Role.RA.find(columns).orElse(-1) != longitude();
    return new Positions.Angles(
        ownFrame ? box : has(Role.L) ? Frame.GALACTIC : Frame.EQUATORIAL,
        listed
            .angles()
            .getOrDefault(has(Role.L) ? Role.L : Role.RA, AngleValues.at(longitude(), columns)),
        listed
            .angles()
            .getOrDefault(has(Role.B) ? Role.B : Role.DEC, AngleValues.at(latitude(), columns)));
  }

  /** A line for the log, once a row has been read. */
  String describe(TableSource source, Columns columns, Positions positions, Weights weights) {
    return Text.format(
        "%s: %s%s; %s",
        source.file().getFileName(),
        roles.entrySet().stream()
            .map(role -> role.getKey().label() + " in " + columns.describe(role.getValue()))
            .collect(Collectors.joining(", ")),
        source.weight().map(given -> ", weight " + weights.formula()).orElse(""),
        positions.describe());
  }

  /** A mock's plain z may be that of real space, which has no quadrupole to measure. */
  void requireObservedRedshift(Columns columns) {
    boolean chosen =
        layout != ColumnLayout.OTHER
            || !CartesianTable.roles(columns).isEmpty()
            || listed.roles().containsKey(Role.Z)
            || listed.roles().containsKey(Role.CZ);
    OptionalInt observed = firstCalled(OBSERVED, columns);
    if (!chosen && observed.isPresent()) {
      throw new InputException(
          "%s has %s beside %s, and redshift_space needs the one that includes the velocities. Say which that is, as in: columns = z=%s",
          columns.file(),
          columns.describe(observed.getAsInt()),
          columns.describe(redshift()),
          columns.headings().get(observed.getAsInt()).name());
    }
  }

  /** Whether a column called Z may be the third of X, Y and Z. */
  static boolean hasCoordinates(Columns columns) {
    return Stream.of("x", "y", "z").allMatch(columns::has);
  }

  private static void refuseCoordinate(Columns columns) {
    OptionalInt other = firstCalled(ANY_REDSHIFT, columns);
    if (other.isPresent() && hasCoordinates(columns)) {
      throw new InputException(
          "%s has the columns X, Y and Z, so Z may be a Cartesian coordinate. Say which column is the redshift, as in: columns = z=%s",
          columns.file(), columns.headings().get(other.getAsInt()).name());
    }
  }

  private static OptionalInt firstCalled(Pattern name, Columns columns) {
    return IntStream.range(0, columns.count())
        .filter(column -> name.matcher(columns.name(column)).matches())
        .findFirst();
  }

  private int either(Role first, Role second) {
    return Objects.requireNonNull(roles.get(has(first) ? first : second));
  }

  private static ColumnLayout layoutOf(TableSource source, Columns columns) {
    OptionalInt longitude = Role.RA.find(columns);
    if (longitude.isEmpty()
        && columns.find("phi").isPresent()
        && columns.find("theta").isPresent()) {
      return ColumnLayout.ORIGINAL_NAMES;
    }
    if (columns.count() < ORIGINAL_WIDTH || FileKind.of(source.file()) != FileKind.TEXT) {
      return ColumnLayout.OTHER;
    }
    if (HeaderWords.saysNothingOf(columns)) {
      return ColumnLayout.ORIGINAL_POSITIONS;
    }
    // The C++ ARES's INI files say TXT, and their angles are radians whatever they are called.
    boolean agrees =
        longitude.orElse(-1) == 1
            && Role.DEC.find(columns).orElse(-1) == 2
            && Role.Z.find(columns).orElse(-1) == ORIGINAL_WIDTH - 1;
    return agrees && source.format() == TableSource.Format.TXT
        ? ColumnLayout.ORIGINAL_NAMES
        : ColumnLayout.OTHER;
  }

  private void fillOriginal(Columns columns, boolean hasRedshift) {
    fillOriginal(Role.RA, "phi", 1, columns);
    fillOriginal(Role.DEC, "theta", 2, columns);
    fillOriginal(Role.MAG, "m", 4, columns);
    if (!hasRedshift) {
      fillOriginal(Role.Z, "z", 6, columns);
    }
    fillOriginal(Role.WEIGHT, "w", 7, columns);
  }

  private void fillOriginal(Role role, String name, int position, Columns columns) {
    if (layout == ColumnLayout.ORIGINAL_NAMES) {
      columns.find(name).ifPresent(column -> offer(role, column));
      fill(role, columns);
    } else if (position < columns.count()) {
      offer(role, position);
    }
  }

  private void fill(Role role, Columns columns) {
    if (!has(role)) {
      role.find(columns).ifPresent(column -> offer(role, column));
    }
  }

  private void offer(Role role, int column) {
    if (!roles.containsValue(column)) {
      roles.putIfAbsent(role, column);
    }
  }

  private void requireComplete(Columns columns, boolean needsMagnitude) {
    boolean equatorial = has(Role.RA) && has(Role.DEC) && !has(Role.L) && !has(Role.B);
    boolean galactic = has(Role.L) && has(Role.B) && !has(Role.RA) && !has(Role.DEC);
    String lacking;
    if (!equatorial && !galactic) {
      lacking = "either ra and dec, or l and b";
    } else if (has(Role.Z) == has(Role.CZ)) {
      lacking = "either z, or cz in km/s";
    } else if (needsMagnitude && !has(Role.MAG)) {
      lacking = "mag, because the sample is cut or weighted by magnitude";
    } else {
      return;
    }
    boolean wide =
        columns.count() >= ORIGINAL_WIDTH
            && !has(Role.RA)
            && !has(Role.L)
            && FileKind.of(columns.file()) == FileKind.TEXT;
    throw new InputException(
        "%s needs a column for %s; %s. Name them as in: columns = ra=2, dec=3, z=4, mag=5%s",
        columns.file(),
        lacking,
        HeaderWords.account(columns),
        wide
            ? ". A table that describes its columns is not taken to be in the C++ ARES's layout. If it is, set angle_unit = rad and columns = ra=2, dec=3, mag=5, z=7, with weight=8 if it has weights"
            : "");
  }
}
