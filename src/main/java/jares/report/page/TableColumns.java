package jares.report.page;

import jares.analysis.Estimate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Makes a {@link ResultTable} with one row for each item, column by column. */
public final class TableColumns<T> {
  private final List<T> items;
  private final Map<String, Function<T, Object>> columns = new LinkedHashMap<>();

  public TableColumns(List<T> items) {
    this.items = items;
  }

  public TableColumns<T> add(String name, Function<T, Object> cell) {
    columns.put(name, cell);
    return this;
  }

  /** The median, and the ends of the 68% and 95% intervals. */
  public TableColumns<T> addQuantiles(Function<T, Estimate> estimate) {
    return add("q2.5", estimate.andThen(Estimate::low95))
        .add("q16", estimate.andThen(Estimate::low68))
        .add("q50", estimate.andThen(Estimate::median))
        .add("q84", estimate.andThen(Estimate::high68))
        .add("q97.5", estimate.andThen(Estimate::high95));
  }

  public ResultTable table() {
    ResultTable table = new ResultTable(columns.keySet().toArray(String[]::new));
    items.forEach(
        item -> table.add(columns.values().stream().map(cell -> cell.apply(item)).toArray()));
    return table;
  }
}
