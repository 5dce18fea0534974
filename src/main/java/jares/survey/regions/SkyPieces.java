package jares.survey.regions;

import jares.sky.Direction;
import jares.sky.SkyCube;
import jares.survey.Regions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The connected pieces of a footprint. A pixel outside it goes with the nearest one inside.
 *
 * @param ofPixel for each of {@link Regions#SKY}'s pixels
 * @param borders one for each pair of pieces that face each other, from the narrowest gap
 */
record SkyPieces(int[] ofPixel, int count, List<Border> borders) {
  private static final SkyCube SKY = Regions.SKY;
  private static final int SIDES = 4;

  /** Two pieces, and the chord across the gap between them. */
  record Border(int first, int second, double gap) {}

  /**
   * Friends of friends.
   *
   * @param zones pixels of different zones are in different pieces, even if they touch
   * @param link the chord across the widest gap that a piece may have
   */
  static SkyPieces of(boolean[] covered, int[] zones, double link) {
    int[] nearest = nearest(covered);
    Groups groups = new Groups(SKY.count());
    List<Border> apart = new ArrayList<>();
    for (int pixel = 0; pixel < nearest.length; pixel++) {
      for (int side = 0; side < SIDES; side++) {
        int beside = neighbour(pixel, side);
        int own = nearest[pixel];
        int other = nearest[beside];
        if (own != other) {
          double gap = own == pixel && other == beside ? 0 : chord(own, other);
          if (gap < link && zones[own] == zones[other]) {
            groups.join(own, other);
          } else {
            apart.add(new Border(own, other, zones[own] == zones[other] ? gap : gap + link));
          }
        }
      }
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    int[] ofPixel =
        IntStream.of(nearest)
            .map(pixel -> numbers.computeIfAbsent(groups.of(pixel), group -> numbers.size()))
            .toArray();
    Set<List<Integer>> seen = new HashSet<>();
    List<Border> borders =
        apart.stream()
            .map(pixels -> new Border(ofPixel[pixels.first], ofPixel[pixels.second], pixels.gap))
            .filter(border -> border.first != border.second)
            .sorted(Comparator.comparingDouble(Border::gap))
            .filter(border -> seen.add(List.of(border.first, border.second)))
            .toList();
    return new SkyPieces(ofPixel, numbers.size(), borders);
  }

  /**
   * For each pixel, the covered one that is the fewest steps away. At least one must be covered.
   */
  static int[] nearest(boolean[] covered) {
    int[] nearest = new int[covered.length];
    int[] queue = new int[covered.length];
    int queued = 0;
    for (int pixel = 0; pixel < covered.length; pixel++) {
      nearest[pixel] = covered[pixel] ? pixel : -1;
      if (covered[pixel]) {
        queue[queued++] = pixel;
      }
    }
    for (int next = 0; queued < queue.length; next++) {
      for (int side = 0; side < SIDES; side++) {
        int beside = neighbour(queue[next], side);
        if (nearest[beside] < 0) {
          nearest[beside] = nearest[queue[next]];
          queue[queued++] = beside;
        }
      }
    }
    return nearest;
  }

  /** A point just beyond a side lies in the neighbour, also where that is on another face. */
  private static int neighbour(int pixel, int side) {
    double beyond = side % 2 == 0 ? -0.01 : 1.01;
    Direction d = SKY.towards(pixel, side < 2 ? beyond : 0.5, side < 2 ? 0.5 : beyond);
    return SKY.pixel(d.x(), d.y(), d.z());
  }

  private static double chord(int first, int second) {
    Direction a = SKY.centre(first);
    Direction b = SKY.centre(second);
    return Math.sqrt(2 * Math.max(0, 1 - a.x() * b.x() - a.y() * b.y() - a.z() * b.z()));
  }
}
