package jares.survey.catalogue;

import jares.base.InputException;
import jares.config.catalogue.TableSource;
import jares.io.table.Arithmetic;
import jares.io.table.Placeholders;
import jares.io.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads a table's weights, from one column or from a formula. */
final class Weights {
  private final Table table;
  private final Arithmetic formula;
  private final boolean declared;
  private final int[] columns;
  private final double[] cells;

  private Weights(Table table, Arithmetic formula, boolean declared) {
    this.table = table;
    this.formula = formula;
    this.declared = declared;
    this.columns = formula.columns().stream().mapToInt(this::index).toArray();
    this.cells = new double[columns.length];
  }

  /** {@code column} is the one that has the role of the weight, which a weight key overrules. */
  static Weights of(
      TableSource source, Table table, ListedColumns listed, @Nullable Integer column) {
    if (source.weight().isEmpty()) {

      return new Weights(
          table,
          column == null || listed.unweighted()
              ? Arithmetic.parse("1")
              : Arithmetic.ofColumn(column),
          listed.unweighted());
    }
    Arithmetic formula =
        source
            .totalWeight()
            .filter(table.columns()::has)
            .map(Arithmetic::parse)
            .orElse(source.weight().get());
    if (listed.roles().containsKey(Role.WEIGHT)
        || (listed.unweighted() && !formula.columns().isEmpty())) {
      throw new InputException(
          "%s: its weight is given twice, as %s and in '%s'; take it out of the columns",
          source.file(), formula, source.columns().orElse(""));
    }
    return new Weights(table, formula, true);
  }

  /** The current row's weight; NaN if a cell that it needs is empty. */
  double current() {
    for (int i = 0; i < cells.length; i++) {
      cells[i] = table.number(columns[i]);
      if (Double.isNaN(cells[i])) {
        return Double.NaN;
      }
      if (Placeholders.isBlatant(cells[i]) && (cells[i] > 0 || !isOneColumn())) {
        throw refusal(
            "in " + table.columns().describe(columns[i]),
            cells[i],
            "that is a placeholder for a missing value");
      }
    }
    double weight = formula.of(cells);
    if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
      throw refusal(
          describe(), weight, weight < 0 ? "a weight cannot be negative" : "it divides by 0");
    }
    return weight;
  }

  /** The columns that are read, which are none if every weight is 1. */
  int[] columns() {
    return columns.clone();
  }

  /** Whether the user has chosen the weight, or that there is none, with all columns in view. */
  boolean isDeclared() {
    return declared;
  }

  /** As the user would write it. */
  String formula() {
    return formula.toString();
  }

  /** What follows "the weight" in a message. */
  String describe() {
    return isOneColumn() ? "in " + table.columns().describe(columns[0]) : formula.toString();
  }

  private boolean isOneColumn() {
    return columns.length == 1 && formula.toString().matches("\\$?[\\w.]+");
  }

  private int index(String column) {
    if (!table.columns().has(column)) {
      throw new InputException(
          "%s has no column '%s', which its weight, %s, needs; %s. Mend survey, weight or random_weight, where 1 stands for no weights",
          table.columns().file(), column, formula, table.columns().listing());
    }
    return table.columns().index(column);
  }

  private InputException refusal(String which, double value, String problem) {
    return table.error(
        "the weight %s is %s; %s. Name another column, or leave such rows out with select",
        which, value, problem);
  }
}
