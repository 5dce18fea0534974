package jares.model.parameter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One catalogue's part of a sample.
 *
 * @param nmean galaxies in a voxel whose window is 1
 * @param alpha one coefficient for each entry of the catalogue's template list; never modified
 */
public record CatalogueParameters(double nmean, double bias, double[] alpha) {
  public CatalogueParameters withNmean(double value) {
    return new CatalogueParameters(value, bias, alpha);
  }

  public CatalogueParameters withBias(double value) {
    return new CatalogueParameters(nmean, value, alpha);
  }

  public CatalogueParameters withAlpha(int entry, double value) {
    double[] changed = alpha.clone();
    changed[entry] = value;
    return new CatalogueParameters(nmean, bias, changed);
  }

  /** The values in one array: nmean, bias, then the coefficients. */
  public double[] toArray() {
    return DoubleStream.concat(DoubleStream.of(nmean, bias), Arrays.stream(alpha)).toArray();
  }

  public static CatalogueParameters ofArray(double[] values) {
    return new CatalogueParameters(
        values[0], values[1], Arrays.copyOfRange(values, 2, values.length));
  }

  public static double leastBias(List<CatalogueParameters> values) {
    return values.stream().mapToDouble(CatalogueParameters::bias).min().orElseThrow();
  }

  /** Those of all catalogues, end to end. */
  public static double[] flat(List<CatalogueParameters> values) {
    return values.stream().flatMapToDouble(own -> Arrays.stream(own.toArray())).toArray();
  }
}
