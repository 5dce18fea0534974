package jares.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.analysis.Estimate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each tolerance is over four times the noise, for false alarms of under 10^-3 in all. */
class WalkersTest {
  @Test
  void theyFindANarrowTiltedPeak() {
    Walkers walkers =
        walkers(
            p ->
                -Math.pow((p[0] - 3) / 0.01, 2) / 2
                    - Math.pow((p[1] - 50 * (p[0] - 3)) / 0.1, 2) / 2,
            new double[] {0, -100},
            new double[] {10, 100});
    List<double[]> points = points(walkers);
    Estimate first = Estimate.of(points.stream().mapToDouble(p -> p[0]).toArray());
    Estimate second = Estimate.of(points.stream().mapToDouble(p -> p[1]).toArray());
    assertThat(first.mean()).isCloseTo(3, within(0.0006));
    assertThat(first.sd()).isCloseTo(0.01, within(0.0005));
    assertThat(second.sd()).isCloseTo(Math.hypot(0.5, 0.1), within(0.025));
    assertThat(walkers.peak().logDensity()).isGreaterThan(-0.01);
  }

  @Test
  void twoPeaksGetTheirShares() {
    Walkers walkers =
        walkers(
            p ->
                Math.log(
                    Math.exp(-Math.pow(p[0] - 20, 2) / 2)
                        + 3 * Math.exp(-Math.pow(p[0] + 5, 2) / 2)),
            new double[] {-30},
            new double[] {30});
    assertThat(points(walkers).stream().mapToDouble(p -> p[0] > 10 ? 1 : 0).average().orElseThrow())
        .isCloseTo(0.25, within(0.04));
  }

  private static List<double[]> points(Walkers walkers) {
    return Stream.of(walkers.draw(300)).flatMap(Stream::of).map(Walkers.Visit::place).toList();
  }

  private static Walkers walkers(
      ToDoubleFunction<double[]> logDensity, double[] low, double[] high) {
    return new Walkers(
        (place, normals) ->
            new Walkers.Visit(
                place, List.of(), logDensity.applyAsDouble(place), logDensity.applyAsDouble(place)),
        low,
        high,
        Optional.empty());
  }
}
