package jares.survey.outline;

import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.Territory;
import jares.parallel.Team;
import jares.sky.Rotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Those of a configuration's catalogues on the sky. */
public final class Outlines {
  /** Catalogues that are this far apart, in Mpc/h, are as good as independent. */
  private static final double FAR_APART = 300;

  /** They get a box each if that takes at most this share of the voxels. */
  private static final double WORTHWHILE = 0.7;

  /** Points along each side of the lattice on which the observed volume is measured. */
  private static final int LATTICE = 100;

  private final List<Outline> all;
  private final List<double[]> endsOfEach;
  private final double[] ends;
  private final Map<Double, TightestTurn.TurnedBox> tightest = new HashMap<>();

  private Outlines(List<Outline> all, List<double[]> endsOfEach) {
    this.all = all;
    this.endsOfEach = endsOfEach;
    ends = endsOfEach.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** Collective. */
  public static Outlines read(Config config, Team team, Log log) {
    config.settings().requireInputFiles();
    List<Outline> all = new ArrayList<>();
    for (CatalogueSettings catalogue : config.catalogues()) {
      if (catalogue.source() instanceof CatalogueSource.OnTheSky source) {
        all.add(Outline.of(config, catalogue.name(), source, team, log));
      }
    }
    return new Outlines(all, all.stream().map(Outline::ends).toList());
  }

  /** The catalogues of each box, by their places among these. There may be just one. */
  public List<List<Integer>> boxes(double voxelSize) {
    List<List<Integer>> one = List.of(IntStream.range(0, all.size()).boxed().toList());
    if (endsOfEach.stream().anyMatch(own -> own.length == 0)) {
      return one;
    }
    List<List<Integer>> groups = groups();
    return groups.size() > 1
            && groups.stream().mapToDouble(group -> only(group).voxels(voxelSize)).sum()
                < WORTHWHILE * voxels(voxelSize)
        ? groups
        : one;
  }

  boolean isEmpty() {
    return ends.length == 0;
  }

  /** On the axes of a box. */
  Hull hull(Rotation toFrame) {
    return Hull.of(ends, toFrame.inverse());
  }

  TightestTurn.TurnedBox tightest(double voxelSize) {
    return tightest.computeIfAbsent(voxelSize, size -> new TightestTurn(ends, size).find());
  }

  /** At a position on the frame's axes. */
  private boolean observe(double[] at) {
    return all.stream().anyMatch(outline -> outline.observes(at[0], at[1], at[2]));
  }

  /** Catalogues that touch, directly or through others, are in one group. */
  /** That inside a box, in (Mpc/h)^3. */
  public double observedVolume(Box box) {
    Hull hull = hull(box.toFrame());
    if (hull.isEmpty()) {
      return 0;
    }
    double[] start = new double[3];
    double[] step = new double[3];
    for (int a = 0; a < 3; a++) {
      Axis axis = box.axes().get(a);
      double face = axis.corner() - axis.spacing() / 2;
      double low = Math.max(hull.low()[a], face);
      step[a] = Math.max(0, Math.min(hull.high()[a], face + axis.length()) - low) / LATTICE;
      start[a] = low + step[a] / 2;
    }
    long observed = 0;
    for (int point = 0; point < LATTICE * LATTICE * LATTICE; point++) {
      int i = point / (LATTICE * LATTICE);
      int j = point / LATTICE % LATTICE;
      double x = start[0] + i * step[0];
      double y = start[1] + j * step[1];
      double z = start[2] + point % LATTICE * step[2];
      observed += observe(box.toFrame().apply(x, y, z)) ? 1 : 0;
    }
    return (double) observed * step[0] * step[1] * step[2];
  }

  private List<List<Integer>> groups() {
    List<Territory> territories = new ArrayList<>();
    int[] first = IntStream.range(0, all.size()).toArray();
    for (int c = 0; c < first.length; c++) {
      Territory own = new Territory(FAR_APART);
      Outline.walk(endsOfEach.get(c), FAR_APART / 2, own::add);
      for (int other = 0; other < c; other++) {
        if (own.touches(territories.get(other))) {
          int kept = Math.min(first[c], first[other]);
          int joined = Math.max(first[c], first[other]);
          Arrays.setAll(first, i -> first[i] == joined ? kept : first[i]);
        }
      }
      territories.add(own);
    }
    return IntStream.of(first)
        .distinct()
        .mapToObj(
            group ->
                IntStream.range(0, first.length).filter(c -> first[c] == group).boxed().toList())
        .toList();
  }

  private Outlines only(List<Integer> places) {
    return new Outlines(
        places.stream().map(all::get).toList(), places.stream().map(endsOfEach::get).toList());
  }

  private double voxels(double voxelSize) {
    return (double) tightest(voxelSize).box().voxels();
  }
}
