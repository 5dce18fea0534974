package jares.survey;

import jares.parallel.Team;
import java.util.List;
import java.util.stream.IntStream;

/** The extremes of a template where a catalogue observes it, which bound its coefficient. */
public record TemplateRange(double least, double most) {
  /** The prior on alpha is flat where every voxel has 0 &lt; 1 - alpha F &lt;= this. */
  public static final double LARGEST_FACTOR = 100;

  /** Those of each entry of a catalogue's template list. Collective. */
  public static List<TemplateRange> ofAll(List<ObservedPlane> planes, int entries, Team team) {
    return IntStream.range(0, entries).mapToObj(entry -> of(planes, entry, team)).toList();
  }

  private static TemplateRange of(List<ObservedPlane> planes, int entry, Team team) {
    double[] extremes = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (ObservedPlane plane : planes) {
      for (double value : plane.templates()[entry]) {
        extremes[0] = Math.max(extremes[0], -value);
        extremes[1] = Math.max(extremes[1], value);
      }
    }
    team.communicator().max(extremes);
    return new TemplateRange(-extremes[0], extremes[1]);
  }

  /** The lowest alpha at which every factor 1 - alpha F is from {@code floor} to the largest. */
  public double lowestAlpha(double floor) {
    return -new TemplateRange(-most, -least).highestAlpha(floor);
  }

  public double highestAlpha(double floor) {
    return Math.min(
        most > 0 ? (1 - floor) / most : Double.POSITIVE_INFINITY,
        least < 0 ? (1 - LARGEST_FACTOR) / least : Double.POSITIVE_INFINITY);
  }

  /** The most that ln(1 - alpha F) changes in any voxel between two coefficients. */
  public double largestLogChange(double from, double to) {
    return Math.max(
        Math.abs(Math.log(TemplateFactor.of(to, least) / TemplateFactor.of(from, least))),
        Math.abs(Math.log(TemplateFactor.of(to, most) / TemplateFactor.of(from, most))));
  }

  /** Whether the prior allows a coefficient. */
  public boolean admits(double alpha) {
    return admitsAt(alpha, least) && admitsAt(alpha, most);
  }

  /** Whether it does as far as one value of the template goes. */
  public static boolean admitsAt(double alpha, double template) {
    double factor = TemplateFactor.of(alpha, template);
    return factor > 0 && factor <= LARGEST_FACTOR;
  }
}
