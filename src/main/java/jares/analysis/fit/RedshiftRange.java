package jares.analysis.fit;

import jares.base.InputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One range of {@code analyse --zbins}. */
public record RedshiftRange(double low, double high) {
  private static final int MOST = 50;

  /** None for no edges. */
  public static List<RedshiftRange> between(List<Double> edges) {
    List<RedshiftRange> ranges =
        IntStream.range(1, edges.size())
            .mapToObj(i -> new RedshiftRange(edges.get(i - 1), edges.get(i)))
            .toList();
    if (edges.size() == 1
        || ranges.size() > MOST
        || ranges.stream()
            .anyMatch(own -> !(own.low >= 0 && own.low < own.high && Double.isFinite(own.high)))) {
      throw new InputException(
          "--zbins %s: give the edges of 1 to %d ranges, from 0 on and increasing, as in 0.4,0.6,0.8",
          edges.stream().map(String::valueOf).collect(Collectors.joining(",")), MOST);
    }
    return ranges;
  }

  /** That of its analysis, inside the one of them all. */
  public String folderName() {
    return "z_" + low + "_" + high;
  }
}
