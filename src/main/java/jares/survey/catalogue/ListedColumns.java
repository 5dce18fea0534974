package jares.survey.catalogue;

import jares.base.InputException;
import jares.config.catalogue.TableSource;
import jares.io.table.Columns;
import jares.sky.position.AngleValues;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the key {@code columns} says, such as {@code ra=RA, dec=5:6:7, z=3, weight=none}.
 *
 * @param roles each role's column, or the first of its parts
 * @param unweighted whether the user has said that there are no weights
 */
record ListedColumns(Map<Role, Integer> roles, Map<Role, AngleValues> angles, boolean unweighted) {
  static ListedColumns read(TableSource source, List<Role> allowed, Columns columns) {
    String text = source.columns().orElse("");
    Map<Role, Integer> roles = new EnumMap<>(Role.class);
    Map<Role, AngleValues> angles = new EnumMap<>(Role.class);
    boolean unweighted = false;
    for (String pair : text.split(",", -1)) {
      if (pair.isBlank()) {
        continue;
      }
      String[] sides = pair.split("=", -1);
      Role role =
          allowed.stream()
              .filter(r -> sides.length == 2 && r.label().equalsIgnoreCase(sides[0].strip()))
              .findFirst()
              .orElseThrow(() -> notAPair(text, pair, allowed));
      String reference = sides[1].strip().replaceAll("^[\"']|[\"']$", "");
      if (role == Role.WEIGHT
          && reference.equalsIgnoreCase("none")
          && columns.find(reference).isEmpty()) {
        unweighted = true;
        continue;
      }
      int column =
          role.isAngle()
              ? angles.computeIfAbsent(role, angle -> AngleValues.named(reference, columns)).whole()
              : columns.index(reference);
      if (roles.containsValue(column) || roles.put(role, column) != null) {
        throw new InputException(
            "columns = " + text + ": '" + pair.strip() + "' repeats a role or a column");
      }
    }
    return new ListedColumns(roles, angles, unweighted);
  }

  private static InputException notAPair(String text, String pair, List<Role> allowed) {
    return new InputException(
        "columns = %s: write '%s' as role=column, with commas between pairs; the roles are %s",
        text, pair.strip(), allowed.stream().map(Role::label).collect(Collectors.joining(" ")));
  }
}
