package jares.survey.catalogue;

import jares.base.InputException;
import jares.base.Log;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.HaloCuts;
import jares.config.catalogue.TableSource;
import jares.io.ascii.HeaderWords;
import jares.io.table.Columns;
import jares.io.table.CutEdges;
import jares.io.table.Placeholders;
import jares.io.table.Table;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Streams the haloes of a simulation that pass their cuts. */
public final class HaloReader {
  /** In the C++ ARES's text layout these follow the id; three velocities and a weight come next. */
  private static final List<Role> ORIGINAL_ORDER =
      List.of(Role.MASS, Role.RADIUS, Role.SPIN, Role.POSX, Role.POSY, Role.POSZ);

  private static final List<Role> ROLES =
      List.of(Role.POSX, Role.POSY, Role.POSZ, Role.MASS, Role.RADIUS, Role.SPIN, Role.WEIGHT);

  private static final int ORIGINAL_WIDTH = 10;

  private final TableSource source;
  private final Table table;
  private final Map<Role, Integer> roles;
  private final boolean byPosition;
  private final Weights weights;
  private final WeightAudit weightAudit;

  /** From the unit of the positions to Mpc/h. */
  private final double scale;

  private HaloReader(TableSource source, Table table, double h, Log log) {
    this.source = source;
    this.table = table;
    Columns columns = table.columns();
    ListedColumns given = ListedColumns.read(source, ROLES, columns);
    roles = new EnumMap<>(given.roles());
    boolean listed = roles.containsKey(Role.POSX);
    byPosition = !listed && columns.count() >= ORIGINAL_WIDTH && HeaderWords.saysNothingOf(columns);
    for (Role role : ORIGINAL_ORDER) {
      if (!roles.containsKey(role)) {
        (byPosition ? OptionalInt.of(1 + ORIGINAL_ORDER.indexOf(role)) : role.find(columns))
            .ifPresent(column -> roles.put(role, column));
      }
    }
    if (!roles.containsKey(Role.POSX)) {
      CartesianColumns.ofArray(columns)
          .ifPresent(
              array ->
                  CartesianColumns.ROLES.forEach(
                      axis -> roles.put(axis, array.axes()[CartesianColumns.ROLES.indexOf(axis)])));
    }
    if (byPosition && columns.count() > ORIGINAL_WIDTH) {
      roles.putIfAbsent(Role.WEIGHT, ORIGINAL_WIDTH);
    } else if (!listed) {
      Role.WEIGHT.find(columns).ifPresent(column -> roles.putIfAbsent(Role.WEIGHT, column));
      columns.find("w").ifPresent(column -> roles.putIfAbsent(Role.WEIGHT, column));
    }
    weights = Weights.of(source, table, given, roles.get(Role.WEIGHT));
    weightAudit = new WeightAudit(columns, weights, source.doubts());
    scale =
        new CartesianColumns(
                columns, CartesianColumns.ROLES.stream().mapToInt(this::column).toArray())
            .scale(h)
            .orElse(1.0);
    if (scale != 1) {
      log.info("  positions are multiplied by %.6g, from the unit in the header to Mpc/h", scale);
    }
  }

  /** The Hubble parameter {@code h} converts positions that are said to be in Mpc. */
  public static RowCounts read(
      TableSource source, HaloCuts cuts, double h, Log log, Consumer<Halo> consumer) {
    return SelectedRows.read(
        source,
        log,
        rows -> new HaloReader(source, rows.table(), h, log).stream(rows, cuts, log, consumer));
  }

  private RowCounts stream(SelectedRows rows, HaloCuts cuts, Log log, Consumer<Halo> consumer) {
    Placeholders nowhere = new Placeholders();
    RepeatedRows repeats = new RepeatedRows();
    CutRange masses =
        new CutRange(
            StrictMath.pow(10, cuts.logMass().low()), StrictMath.pow(10, cuts.logMass().high()));
    long incomplete = 0;
    long cut = 0;
    while (rows.next()) {
      if (byPosition) {
        SelectedRows.requireId(table);
      }
      double x = value(Role.POSX);
      double y = value(Role.POSY);
      double z = value(Role.POSZ);
      double weight = weights.current();
      weightAudit.add(weight);
      if (Double.isNaN(x + y + z + weight)) {
        incomplete++;
      } else if (x == y && x == z && Placeholders.isBlatant(x)) {
        nowhere.add(x);
        incomplete++;
      } else if (passesMass(cuts.logMass(), masses)
          && passes(Role.RADIUS, cuts.radius())
          && passes(Role.SPIN, cuts.spin())) {
        repeats.add(x, y, z, 0);
        consumer.accept(new Halo(scale * x, scale * y, scale * z, weight));
      } else {
        cut++;
      }
    }
    if (nowhere.count() > 0) {
      log.warn(
          nowhere.summary(table.columns(), column(Role.POSX))
              + " and in the other coordinates. That is taken as a placeholder for a missing position, and they are dropped");
    }
    weightAudit.finish(log);
    repeats.check(source, "position", log);
    return rows.counts(incomplete, cut);
  }

  private boolean passes(Role role, CutRange range) {
    return !range.isBounded()
        || range.holds(range.snap(value(role), table.isSinglePrecision(column(role))));
  }

  /** The cut is on the logarithm, but a float was rounded from an end of {@code masses}. */
  private boolean passesMass(CutRange logMass, CutRange masses) {
    if (!logMass.isBounded()) {
      return true;
    }
    boolean single = table.isSinglePrecision(column(Role.MASS));
    double mass = value(Role.MASS);
    return CutEdges.isOn(masses.low(), mass, single)
        || (logMass.holds(StrictMath.log10(mass)) && !CutEdges.isOn(masses.high(), mass, single));
  }

  private double value(Role role) {
    return table.number(column(role));
  }

  private int column(Role role) {
    Integer column = roles.get(role);
    if (column == null) {
      throw new InputException(
          table.columns().file()
              + " needs a column for the haloes' "
              + role.label()
              + "; "
              + HeaderWords.account(table.columns())
              + ". Name them as in: columns = posx=1, posy=2, posz=3, mass=4");
    }
    return column;
  }
}
