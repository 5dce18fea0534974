package jares.model.forward;

import jares.grid.Footprint;
import jares.grid.PlaneSums;
import jares.grid.Slab;
import jares.parallel.Team;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Passes over the observed voxels of every catalogue. Their cost does not depend on the grid. */
public final class Observations {
  /** Scratch arrays beyond one for each template. */
  private static final int SPARE_ARRAYS = 8;

  /** One catalogue's work on one plane. The scratch arrays are at least as long as the plane. */
  @FunctionalInterface
  public interface CatalogueTerms {
    void add(CataloguePlane plane, double[][] scratch, double[] sums);
  }

  private final Team team;
  private final Footprint footprint;
  private final CataloguePlane[][] planes;
  private final double[][][] scratch;

  /**
   * Collective.
   *
   * @param withOwnNoise the catalogues whose noise may be changed, and so is a copy
   */
  public Observations(Survey survey, List<Integer> withOwnNoise, Team team) {
    this.team = team;
    this.footprint = new Footprint(survey.box(), team, survey::observed);
    this.planes = new CataloguePlane[survey.catalogues().size()][survey.box().n0()];
    Slab slab = survey.slab();
    for (int c = 0; c < planes.length; c++) {
      for (int x = slab.start(); x < slab.end(); x++) {
        ObservedPlane data = survey.plane(c, x);
        planes[c][x] =
            new CataloguePlane(
                c,
                x,
                data,
                footprint.placesOf(x, data.voxel()),
                data.netCount(),
                withOwnNoise.contains(c) ? data.noise().clone() : data.noise());
      }
    }
    int templates =
        survey.catalogues().stream().mapToInt(c -> c.templateIds().size()).max().orElse(0);
    scratch = footprint.newScratch(SPARE_ARRAYS + templates);
  }

  /** Each observed voxel's place in the footprint. */
  public static double bytes(SurveySize size) {
    return Integer.BYTES * (double) size.observed();
  }

  public Team team() {
    return team;
  }

  public Footprint footprint() {
    return footprint;
  }

  /** What a catalogue observes of a plane of this rank. */
  public CataloguePlane plane(int catalogue, int x) {
    return planes[catalogue][x];
  }

  /**
   * Returns {@code width(c)} sums for each catalogue c, and skips those of width 0. One thread
   * takes all the catalogues of a plane, in order. Collective.
   */
  public double[][] sum(IntUnaryOperator width, CatalogueTerms terms) {
    int[] widths = IntStream.range(0, planes.length).map(width).toArray();
    double[] all =
        PlaneSums.over(
            team,
            footprint.box().n0(),
            Arrays.stream(widths).sum(),
            (worker, x, sums) -> {
              for (int c = 0, first = 0; c < planes.length; first += widths[c++]) {
                if (widths[c] > 0 && planes[c][x].size() > 0) {
                  double[] own = new double[widths[c]];
                  terms.add(planes[c][x], scratch[worker], own);
                  System.arraycopy(own, 0, sums, first, own.length);
                }
              }
            });
    double[][] totals = new double[planes.length][];
    for (int c = 0, first = 0; c < planes.length; first += widths[c++]) {
      totals[c] = Arrays.copyOfRange(all, first, first + widths[c]);
    }
    return totals;
  }

  /** As {@link #sum}, for work that sums nothing. */
  public void forEach(BiConsumer<CataloguePlane, double[][]> work) {
    footprint.forEachPlane(
        (worker, x) -> {
          for (CataloguePlane[] catalogue : planes) {
            work.accept(catalogue[x], scratch[worker]);
          }
        });
  }

  /** A thread's scratch arrays, for work that is no pass of this object. */
  public double[][] scratch(int worker) {
    return scratch[worker];
  }
}
