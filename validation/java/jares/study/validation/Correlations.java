package jares.study.validation;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/**
 * The size of a set of posterior correlations. A short chain shows large ones by chance, so the
 * true part is told from the noise by what the two halves of the chain agree on.
 *
 * @param rms over the set, without the noise
 * @param noise the Monte Carlo error of one correlation
 * @param largest in size, with the noise
 */
record Correlations(double mean, double rms, double noise, double largest) {
  /** Two quantities' draws. */
  record Pair(double[] x, double[] y) {
    private double over(int from, int to) {
      return new PearsonsCorrelation()
          .correlation(Arrays.copyOfRange(x, from, to), Arrays.copyOfRange(y, from, to));
    }
  }

  static Correlations of(List<Pair> pairs) {
    double sum = 0;
    double products = 0;
    double differences = 0;
    double largest = 0;
    for (Pair pair : pairs) {
      int length = pair.x().length;
      double whole = pair.over(0, length);
      double first = pair.over(0, length / 2);
      double second = pair.over(length / 2, length);
      sum += whole;
      products += first * second;
      differences += (first - second) * (first - second) / 4;
      largest = Math.max(largest, Math.abs(whole));
    }
    int count = pairs.size();
    return new Correlations(
        sum / count,
        Math.sqrt(Math.max(0, products / count)),
        Math.sqrt(differences / count),
        largest);
  }
}
