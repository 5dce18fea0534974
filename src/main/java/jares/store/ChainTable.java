package jares.store;

import jares.io.text.InputFiles;
import jares.model.Model;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.store.SampleLayout.Column;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The whole lines of {@code chain.txt} when it was read. Row i is sample i, burn-in included. */
public final class ChainTable {
  /** The weight and -ln likelihood come before the parameters. */
  static final int LEADING = 2;

  private final List<Column> columns;
  private final List<DerivedBlock> derived;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Long> rowEnds = new ArrayList<>();
  private boolean damaged;

  private ChainTable(List<Column> columns, List<DerivedBlock> derived) {
    this.columns = columns;
    this.derived = derived;
  }

  /** Reads up to the first line that is torn or damaged. A missing file has no rows. */
  public static ChainTable read(RunFiles files, Model model) {
    Path file = files.table();
    ChainTable table;
    try (StoredRestart restart = StoredRestart.open(files)) {
      table = new ChainTable(restart.layout(model).columns(), restart.derived(model));
    }
    try (InputStream in = Files.newInputStream(file)) {
      table.readLines(in);
    } catch (NoSuchFileException e) {
      return table;
    } catch (IOException e) {
      throw InputFiles.failure(file, e);
    }
    return table;
  }

  /** The table as it was at this length. */
  public ChainTable upTo(int samples) {
    ChainTable part = new ChainTable(columns, derived);
    part.rows.addAll(rows.subList(0, samples));
    part.rowEnds.addAll(rowEnds.subList(0, samples));
    return part;
  }

  public int samples() {
    return rows.size();
  }

  /**
   * The sampler's values of a parameter from sample {@code first} on; none if the chain is not yet
   * that long.
   */
  public double[] values(Parameter parameter, int first) {
    return values(
        own -> !own.quoted() && own.parameter().name().equals(parameter.name()),
        parameter.name(),
        first);
  }

  /** Those of a column, by a name such as {@code P_3}. */
  public double[] values(String name, int first) {
    return values(own -> own.name().equals(name), name, first);
  }

  private double[] values(Predicate<Column> wanted, String name, int first) {
    int place =
        IntStream.range(0, columns.size())
            .filter(i -> wanted.test(columns.get(i)))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("the chain has no " + name));
    return series(LEADING + place, first);
  }

  /** The values to quote for a parameter. */
  public double[] quoted(Parameter parameter, int first) {
    return DerivedBlock.quoted(derived, parameter, own -> values(own, first));
  }

  List<Column> columns() {
    return columns;
  }

  public double[] minusLogLikelihood(int first) {
    return series(1, first);
  }

  /** Whether reading ended at a complete line that is not a row. A running chain has none. */
  boolean isDamaged() {
    return damaged;
  }

  double[] row(int sample) {
    return rows.get(sample);
  }

  /** The length of the file's first {@code samples} rows. */
  public long bytes(int samples) {
    return samples == 0 ? 0 : rowEnds.get(samples - 1);
  }

  private double[] series(int place, int first) {
    return rows.stream().skip(first).mapToDouble(row -> row[place]).toArray();
  }

  private void readLines(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    byte[] block = new byte[1 << 16];
    for (int count = in.read(block); count >= 0; count = in.read(block)) {
      for (int i = 0; i < count; i++) {
        if (block[i] != '\n') {
          line.append((char) block[i]);
          continue;
        }
        double[] row = parse(line.toString());
        damaged = row.length != LEADING + columns.size();
        if (damaged) {
          return;
        }
        rowEnds.add(bytes(rows.size()) + line.length() + 1);
        rows.add(row);
        line.setLength(0);
      }
    }
  }

  private static double[] parse(String line) {
    try {
      return Arrays.stream(line.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      return new double[0];
    }
  }
}
