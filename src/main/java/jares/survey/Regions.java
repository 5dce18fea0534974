package jares.survey;

import jares.sky.SkyCube;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A division of the whole sky among the regions of one catalogue, each of which has a free mean
 * density in every shell. One region stands for an n(z) that is free though the sky is undivided.
 *
 * @param ofPixel the region of each of {@link #SKY}'s pixels, in the box's frame
 * @param descriptions one for each region, for the user
 */
public record Regions(int[] ofPixel, List<String> descriptions) {
  /** Run folders hold regions in these pixels. */
  public static final SkyCube SKY = new SkyCube(7);

  /** From the result of {@link #runs}. */
  public static Regions ofRuns(int[] runs, List<String> descriptions) {
    int[] ofPixel = new int[SKY.count()];
    for (int i = 0, start = 0; i < runs.length; start = runs[i + 1], i += 2) {
      Arrays.fill(ofPixel, start, runs[i + 1], runs[i]);
    }
    return new Regions(ofPixel, descriptions);
  }

  public int count() {
    return descriptions.size();
  }

  /** The region towards a vector of any length. */
  public int at(double x, double y, double z) {
    return ofPixel[SKY.pixel(x, y, z)];
  }

  /** For each run of pixels in one region: that region, and the first pixel after the run. */
  public int[] runs() {
    return IntStream.rangeClosed(1, ofPixel.length)
        .filter(end -> end == ofPixel.length || ofPixel[end] != ofPixel[end - 1])
        .flatMap(end -> IntStream.of(ofPixel[end - 1], end))
        .toArray();
  }
}
