package jares.config.catalogue;

import jares.base.InputException;
import jares.config.syntax.FileList;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.UsedSetting.NamedFiles;
import jares.io.formats.Tables;
import jares.io.table.Arithmetic;
import jares.io.table.Columns;
import jares.io.table.RowSelection;
import jares.io.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A catalogue's random points, and how to read them.
 *
 * @param galaxies how the galaxies are read, which holds where the randoms have no key of their own
 * @param data their table, if there is one
 * @param totalWeight as in {@link TableSource}
 * @param desi whether the key survey says so
 */
public record RandomFiles(
    List<Path> files,
    Optional<TableSource> data,
    TableSource galaxies,
    Optional<String> dataKey,
    Optional<String> columns,
    Optional<String> select,
    Optional<Arithmetic> weight,
    Optional<String> totalWeight,
    boolean desi) {
  private static final Pattern OPTIONAL_ROLE =
      Pattern.compile("(?i)\\s*(weight|mag)\\s*=\\s*[\"']?(.*?)[\"']?\\s*");
  private static final String NONE = "none";

  public static final Keys KEYS = new Keys();
  private static final Key<String> FILES =
      KEYS.text(
          "randoms",
          "Tables of random points, or patterns such as LRG_NGC_*_clustering.ran.fits. They stand for maskdata and radial_selection.");
  private static final Key<String> COLUMNS =
      KEYS.text("random_columns", "As columns, which it is when absent.");
  private static final Key<String> SELECT =
      KEYS.text(
          "random_select",
          "As select, or none. Without it, those conditions of select whose columns the randoms have.");
  private static final Key<String> DATA_KEY =
      KEYS.text("random_datakey", "Which table, in files that have several.");

  public static boolean areIn(Section section) {
    return section.has(FILES);
  }

  /** How to read one of the files, which has these columns. */
  public TableSource source(Path file, Columns found) {
    requireSamePlaces(found, inheritedWeights(), "weight", "random_weight, which may be 1");
    requireSamePlaces(
        found,
        galaxies.select().filter(all -> select.isEmpty()).stream().flatMap(RowSelection::columnsOf),
        "select",
        "random_select, which may be none");
    Optional<String> roles =
        columns.or(() -> galaxies.columns().map(all -> sharedRoles(all, found)));

    Optional<Arithmetic> sameWeight =
        galaxies
            .weight()
            .filter(same -> !hasOwnWeight() && same.columns().stream().allMatch(found::has));
    sameWeight.ifPresent(inherited -> requireCompleteness(inherited, found));
    return new TableSource(
        file,
        TableSource.Format.AUTO,
        dataKey,
        roles,
        galaxies.angleUnit(),
        galaxies.equinox(),
        select
            .or(() -> galaxies.select().map(all -> RowSelection.restrictedTo(found, all)))
            .filter(conditions -> !conditions.isEmpty() && !conditions.equalsIgnoreCase(NONE)),
        weight.or(() -> sameWeight),
        totalWeight,
        galaxies.doubts(),
        galaxies.cosmology());
  }

  /** {@code like} gives the galaxies' way of reading for any file. */
  static RandomFiles read(
      Section section, Optional<TableSource> data, Function<Path, TableSource> like) {
    List<Path> files = FileList.read(section, FILES);
    Optional<String> own = data.map(table -> NamedFiles.absolute(table.file()));
    boolean sameTable =
        !section.has(DATA_KEY)
            && data.flatMap(TableSource::dataKey).isEmpty()
            && !section.has(SELECT);
    if (sameTable && files.stream().map(NamedFiles::absolute).anyMatch(own.orElse("")::equals)) {
      throw section.fault(
          FILES,
          "this takes in the galaxies' own file, " + own.orElse("") + "; name the randoms alone");
    }
    return new RandomFiles(
        files,
        data,
        like.apply(files.get(0)),
        section.find(DATA_KEY),
        section.find(COLUMNS),
        section.find(SELECT),
        WeightKeys.ofRandoms(section),
        WeightKeys.totalOfRandoms(section),
        WeightKeys.isDesi(section));
  }

  /**
   * DESI puts the completeness of the tiles and the ratio between its regions into the randoms'
   * WEIGHT alone, and eBOSS that of the sectors into their WEIGHT_SYSTOT.
   */
  private void requireCompleteness(Arithmetic inherited, Columns found) {
    boolean isDesi = desi || (found.has("WEIGHT") && found.has("WEIGHT_COMP"));
    String column = isDesi ? "WEIGHT" : "WEIGHT_SYSTOT";
    if (found.has(column)
        && inherited.columns().stream().noneMatch(own -> found.index(own) == found.index(column))) {
      throw new InputException(
          "the randoms of %s would take the galaxies' weight, %s, which lacks their column %s. That holds the survey's completeness, which would pass for clustering. %s, or give random_weight",
          found.file(),
          inherited,
          column,
          isDesi
              ? "To leave out the imaging weight, write weight = WEIGHT / WEIGHT_SYS"
              : "Set survey = eboss");
    }
  }

  private boolean hasOwnWeight() {
    return weight.isPresent()
        || columns.filter(own -> own.matches("(?i)(.*,)?\\s*weight\\s*=.*")).isPresent();
  }

  /** The columns of the galaxies' weight, if the randoms would take it over. */
  private Stream<String> inheritedWeights() {
    Stream<String> listed =
        galaxies.columns().filter(all -> columns.isEmpty()).stream()
            .flatMap(all -> Stream.of(all.split(",")))
            .map(OPTIONAL_ROLE::matcher)
            .filter(role -> role.matches() && role.group(1).equalsIgnoreCase("weight"))
            .map(role -> role.group(2));
    return hasOwnWeight()
        ? Stream.empty()
        : Stream.concat(
            listed, galaxies.weight().stream().flatMap(formula -> formula.columns().stream()));
  }

  /** A position means the same in two tables only if they have the same columns. */
  private void requireSamePlaces(Columns found, Stream<String> inherited, String key, String mend) {
    Optional<String> position =
        inherited.filter(column -> column.matches("[0-9]+") && found.has(column)).findFirst();
    if (position.isEmpty() || data.isEmpty()) {
      return;
    }
    try (Table table = Tables.open(data.get().file(), data.get().dataKey().orElse(null))) {
      Columns own = table.columns();
      if (own.count() != found.count()
          || IntStream.range(0, own.count()).anyMatch(c -> !own.name(c).equals(found.name(c)))) {
        throw new InputException(
            "the galaxies' %s uses column %s by its position, but %s has other columns than theirs; give %s",
            key, position.get(), found.file(), mend);
      }
    }
  }

  /** Randoms need no magnitude, and may have no weight, or one of another key. */
  private String sharedRoles(String roles, Columns found) {
    return Stream.of(roles.split(","))
        .filter(
            pair -> {
              Matcher role = OPTIONAL_ROLE.matcher(pair);
              return !role.matches()
                  || (role.group(1).equalsIgnoreCase("weight")
                      && weight.isEmpty()
                      && (role.group(2).equalsIgnoreCase(NONE) || found.has(role.group(2))));
            })
        .collect(Collectors.joining(","));
  }
}
