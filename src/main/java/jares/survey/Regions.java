package jares.survey;

import jares.sky.CubeCells;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A division of the whole sky among the regions of one catalogue, each of which has a free mean
 * density in every shell. One region stands for an n(z) that is free though the sky is undivided.
 *
 * @param ofCell the region of each of {@link #SKY}'s cells, in the box's frame
 * @param descriptions one for each region, for the user
 */
public record Regions(int[] ofCell, List<String> descriptions) {
  /** Run folders hold regions in these cells. */
  public static final CubeCells SKY = new CubeCells(7);

  /** From the result of {@link #runs}. */
  public static Regions ofRuns(int[] runs, List<String> descriptions) {
    int[] ofCell = new int[SKY.count()];
    for (int i = 0, start = 0; i < runs.length; start = runs[i + 1], i += 2) {
      Arrays.fill(ofCell, start, runs[i + 1], runs[i]);
    }
    return new Regions(ofCell, descriptions);
  }

  public int count() {
    return descriptions.size();
  }

  /** The region towards a vector of any length. */
  public int at(double x, double y, double z) {
    return ofCell[SKY.cell(x, y, z)];
  }

  /** For each run of cells in one region: that region, and the first cell after the run. */
  public int[] runs() {
    return IntStream.rangeClosed(1, ofCell.length)
        .filter(end -> end == ofCell.length || ofCell[end] != ofCell[end - 1])
        .flatMap(end -> IntStream.of(ofCell[end - 1], end))
        .toArray();
  }
}
