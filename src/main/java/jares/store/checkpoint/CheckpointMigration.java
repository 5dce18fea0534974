package jares.store.checkpoint;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Brings an older checkpoint's state up to date as it is read. The file is left as it is. */
final class CheckpointMigration {
  private CheckpointMigration() {}

  /** Format 1 holds each catalogue's nmean, bias and coefficients by position in one array. */
  static Map<String, double[]> upgrade(Map<String, double[]> stored) {
    Map<String, double[]> state = new TreeMap<>(stored);
    for (int c = 0; state.containsKey("catalogue_" + c); c++) {
      double[] packed = Objects.requireNonNull(state.remove("catalogue_" + c));
      state.put("galaxy_nmean_" + c, new double[] {packed[0]});
      state.put("galaxy_bias_" + c, new double[] {packed[1]});
      state.put(
          "catalog_foreground_coefficient_" + c, Arrays.copyOfRange(packed, 2, packed.length));
    }
    return state;
  }
}
