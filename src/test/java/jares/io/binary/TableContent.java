package jares.io.binary;

import jares.base.InputException;
import jares.io.formats.Tables;
import jares.io.table.Table;
import jares.io.text.Heading;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** What a table holds, for the tests of the binary formats. The key may be null. */
public record TableContent(Path file, String key) {
  public double[] numbers(String name) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    try (Table table = Tables.open(file, key)) {
      int column = table.columns().index(name);
      while (table.next()) {
        numbers.add(table.number(column));
      }
    }
    return numbers.build().toArray();
  }

  public List<String> texts(String name) {
    List<String> texts = new ArrayList<>();
    try (Table table = Tables.open(file, key)) {
      int column = table.columns().index(name);
      while (table.next()) {
        texts.add(table.text(column));
      }
    }
    return texts;
  }

  public List<Heading> headings() {
    try (Table table = Tables.open(file, key)) {
      return table.columns().headings();
    }
  }

  public List<String> warningsAfterReading(String name) {
    try (Table table = Tables.open(file, key)) {
      int column = table.columns().index(name);
      while (table.next()) {
        table.number(column);
      }
      return table.warnings();
    }
  }

  /** Tries every column, so that one that is refused does not hide the others. */
  public void readEachColumn(int mostRows) {
    for (int column = headings().size() - 1; column >= 0; column--) {
      try (Table table = Tables.open(file, key)) {
        for (int row = 0; row < mostRows && table.next(); row++) {
          table.isSinglePrecision(column);
          table.text(column);
          table.number(column);
        }
      } catch (InputException e) {
        if (!e.getMessage().contains(file.toString())) {
          throw new AssertionError("the file is not named", e);
        }
      }
    }
  }
}
