package jares.fuzz;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.io.ascii.HeaderWords;
import jares.io.formats.Tables;
import jares.io.table.Arithmetic;
import jares.io.table.RowSelection;
import jares.io.table.Table;
import jares.io.text.TextLines;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.Maps;
import jares.sky.map.SkyMap;
import jares.sky.map.SkySpec;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parsers that are our own, as a fuzzer calls them. Each may throw only an InputException. */
enum Parser {
  TEXT(Parser::table),
  ECSV(Parser::table),
  CDS(Parser::table),
  IPAC(Parser::table),
  VOTABLE(Parser::table),
  FITS_TABLE(Parser::table),
  HDF5(Parser::table),
  PARQUET(Parser::table),
  FITS_MAP(Parser::map),
  MANGLE(Parser::map),
  INI(file -> Config.read(file, List.of(), Log.SILENT)),
  FORMULA(Parser::formulas);

  private static final int MOST_ROWS = 50;

  private static final Pattern SEVERAL = Pattern.compile("set datakey to one of (.*)\\. For");
  private static final Healpix PROBES = new Healpix(2, Ordering.RING);

  private final Consumer<Path> reader;

  Parser(Consumer<Path> reader) {
    this.reader = reader;
  }

  void readOrRefuse(Path file) {
    orRefuse(() -> reader.accept(file));
  }

  private static void orRefuse(Runnable reading) {
    try {
      reading.run();
    } catch (InputException e) {
      if (e.getMessage().isBlank() || e.getCause() instanceof OutOfMemoryError) {
        throw new AssertionError("the cause is not named", e);
      }
    }
  }

  private static void table(Path file) {
    try {
      table(file, null);
    } catch (InputException e) {
      Matcher keys = SEVERAL.matcher(e.getMessage());
      if (!keys.find()) {
        throw e;
      }
      String[] all = keys.group(1).split(", ", -1);
      // One table for each input keeps a run short. The file's length says which.
      table(file, all[(int) (file.toFile().length() % all.length)].split(" ", -1)[0]);
    }
  }

  /** A column that is refused does not hide the others. */
  private static void table(Path file, String key) {
    try (Table table = Tables.open(file, key)) {
      HeaderWords.account(table.columns());
      BitSet refused = new BitSet();
      for (int row = 0; row < MOST_ROWS && table.next(); row++) {
        for (int column = 0; column < table.columns().count(); column++) {
          try {
            if (!refused.get(column)) {
              table.isSinglePrecision(column);
              table.text(column);
              table.number(column);
            }
          } catch (InputException e) {
            refused.set(column);
          }
        }
      }
    }
  }

  private static void map(Path file) {
    Maps.values(
        SkyMap.open(
            new SkySpec(file.toString(), Frame.EQUATORIAL, Ordering.RING),
            Frame.EQUATORIAL,
            Path::of),
        PROBES);
  }

  /** The file is a table whose first line is also a weight, a selection and a product of shapes. */
  private static void formulas(Path file) {
    String formula;
    try (TextLines lines = TextLines.open(file)) {
      formula = Objects.requireNonNullElse(lines.next(), "");
    }
    orRefuse(
        () -> {
          Arithmetic weight = Arithmetic.parse(formula);
          weight.of(new double[weight.columns().size()]);
        });
    // Any name of a file leads to one that does not exist, so that nothing else is opened.
    orRefuse(
        () ->
            Maps.values(
                SkyMap.open(
                    SkySpec.of(formula), Frame.EQUATORIAL, name -> file.resolveSibling("absent")),
                PROBES));
    try (Table table = Tables.open(file)) {
      RowSelection selection = new RowSelection(formula, table);
      while (table.next()) {
        selection.accepts();
      }
    }
  }
}
