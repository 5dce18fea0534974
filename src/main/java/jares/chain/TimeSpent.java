package jares.chain;

import jares.parallel.Traffic;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A rank's running totals of wall-clock seconds.
 *
 * @param traffic the part of {@code sampling} that went on communication
 * @param moves {@code sampling} by the name of the move
 */
public record TimeSpent(
    double sampling, Traffic traffic, double output, Map<String, Double> moves) {
  public TimeSpent since(TimeSpent earlier) {
    Map<String, Double> later = new LinkedHashMap<>(moves);
    later.replaceAll((name, seconds) -> seconds - earlier.moves.getOrDefault(name, 0.0));
    return new TimeSpent(
        sampling - earlier.sampling,
        traffic.since(earlier.traffic),
        output - earlier.output,
        later);
  }
}
