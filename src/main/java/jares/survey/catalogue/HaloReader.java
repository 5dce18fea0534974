package jares.survey.catalogue;

import jares.base.InputException;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.HaloCuts;
import jares.config.catalogue.TableSource;
import jares.io.table.Columns;
import jares.io.table.Table;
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

  private final Table table;
  private final Map<Role, Integer> roles;
  private final boolean byPosition;

  private HaloReader(TableSource source, Table table) {
    this.table = table;
    Columns columns = table.columns();
    roles = Role.assign(source.columns().orElse(""), ROLES, columns);
    boolean listed = roles.containsKey(Role.POSX);
    byPosition =
        !listed
            && columns.count() >= ORIGINAL_WIDTH
            && (!columns.areNamed()
                || (source.format() == TableSource.Format.TXT
                    && Role.POSX.find(columns).isEmpty()));
    for (Role role : ORIGINAL_ORDER) {
      if (!roles.containsKey(role)) {
        (byPosition ? OptionalInt.of(1 + ORIGINAL_ORDER.indexOf(role)) : role.find(columns))
            .ifPresent(column -> roles.put(role, column));
      }
    }
    if (byPosition && columns.count() > ORIGINAL_WIDTH) {
      roles.putIfAbsent(Role.WEIGHT, ORIGINAL_WIDTH);
    } else if (!listed) {
      Role.WEIGHT.find(columns).ifPresent(column -> roles.putIfAbsent(Role.WEIGHT, column));
      columns.find("w").ifPresent(column -> roles.putIfAbsent(Role.WEIGHT, column));
    }
  }

  public static RowCounts read(TableSource source, HaloCuts cuts, Consumer<Halo> consumer) {
    try (Table table = SelectedRows.open(source)) {
      return new HaloReader(source, table).stream(new SelectedRows(source, table), cuts, consumer);
    }
  }

  private RowCounts stream(SelectedRows rows, HaloCuts cuts, Consumer<Halo> consumer) {
    long incomplete = 0;
    long cut = 0;
    while (rows.next()) {
      if (byPosition) {
        rows.requireId();
      }
      Halo halo =
          new Halo(
              value(Role.POSX),
              value(Role.POSY),
              value(Role.POSZ),
              rows.weight(roles.get(Role.WEIGHT)));
      if (Double.isNaN(halo.x() + halo.y() + halo.z() + halo.weight())) {
        incomplete++;
      } else if (passes(Role.MASS, cuts.logMass())
          && passes(Role.RADIUS, cuts.radius())
          && passes(Role.SPIN, cuts.spin())) {
        consumer.accept(halo);
      } else {
        cut++;
      }
    }
    return rows.counts(incomplete, cut);
  }

  private boolean passes(Role role, CutRange range) {
    return !range.isBounded()
        || range.holds(role == Role.MASS ? StrictMath.log10(value(role)) : value(role));
  }

  private double value(Role role) {
    Integer column = roles.get(role);
    if (column == null) {
      throw new InputException(
          table.columns().file()
              + " needs a column for the haloes' "
              + role.label()
              + "; "
              + table.columns().listing()
              + ". Name them as in: columns = posx=1, posy=2, posz=3, mass=4");
    }
    return table.number(column);
  }
}
