package jares.store;

import jares.base.Vectors;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.Box;
import jares.grid.PlaneSums;
import jares.grid.Slab;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Writer;
import jares.model.Model;
import jares.model.Problem;
import jares.parallel.Team;
import jares.survey.CubeNames;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Writes the gridded survey and the modes' bins as whole cubes. They are 0 where nothing is
 * observed, and planes of zeros are not written, so that they take no room on most file systems.
 */
final class SurveyCubes {
  private static final String KEYS = "scalars/k_keys";

  private final Survey survey;
  private final Model model;
  private final Team team;

  /** For each catalogue, the arrays of its planes by the names of their cubes. */
  private final List<Map<String, Function<ObservedPlane, double[]>>> arrays = new ArrayList<>();

  /** Collective. */
  SurveyCubes(Problem problem) {
    survey = problem.forward().survey();
    model = problem.model();
    team = problem.team();
    model.config().catalogues().forEach(catalogue -> arrays.add(arraysOf(catalogue)));
  }

  void addTo(Hdf5Content content) {
    Box box = survey.box();
    arrays.forEach(
        own -> own.keySet().forEach(name -> content.cube(name, box.n0(), box.n1(), box.n2())));
    for (int f = 0; f < model.config().foregrounds().size(); f++) {
      content.cube(CubeNames.sharedTemplate(f), box.n0(), box.n1(), box.n2());
    }
    content.intCube(KEYS, box.n0(), box.n1(), box.n2() / 2 + 1);
  }

  void write(Hdf5Writer file) {
    double[][][] scratch = new double[team.workers().count()][survey.box().n1()][survey.box().n2()];
    Slab slab = survey.slab();
    slab.forEach(
        team.workers(),
        (worker, x) -> {
          writeCatalogues(file, x, scratch[worker]);
          writeTemplates(file, x, scratch[worker]);
          writeKeys(file, x, scratch[worker]);
        });
  }

  private Map<String, Function<ObservedPlane, double[]>> arraysOf(CatalogueSettings catalogue) {
    CubeNames names = new CubeNames(catalogue.index());
    Map<String, Function<ObservedPlane, double[]>> own = new LinkedHashMap<>();
    own.put(names.counts(), ObservedPlane::count);
    own.put(names.window(), ObservedPlane::window);
    own.put(names.noise(), ObservedPlane::noise);
    if (hasExcess(catalogue.index())) {
      own.put(names.excess(), ObservedPlane::excess);
    }
    IntStream.range(0, catalogue.templateIds().size())
        .filter(entry -> differsFromShared(catalogue.index(), entry))
        .forEach(entry -> own.put(names.ownTemplate(entry), plane -> plane.templates()[entry]));
    return own;
  }

  /** A chain that takes its survey from an earlier release's has what that one has. Collective. */
  private boolean hasExcess(int catalogue) {
    return PlaneSums.of(
            team, survey.box().n0(), (worker, x) -> survey.plane(catalogue, x).excess().length)
        > 0;
  }

  /** Whether an earlier catalogue has another average of the template in some voxel. Collective. */
  private boolean differsFromShared(int catalogue, int entry) {
    int template = survey.catalogues().get(catalogue).templateIds().get(entry);
    double[][][] scratch = new double[team.workers().count()][survey.box().n1()][survey.box().n2()];
    return PlaneSums.of(
            team,
            survey.box().n0(),
            (worker, x) -> {
              fillShared(template, x, scratch[worker]);
              ObservedPlane plane = survey.plane(catalogue, x);
              return Arrays.equals(
                      Vectors.pick(scratch[worker], plane.voxel()), plane.templates()[entry])
                  ? 0
                  : 1;
            })
        > 0;
  }

  private void writeCatalogues(Hdf5Writer file, int x, double[][] rows) {
    for (int c = 0; c < arrays.size(); c++) {
      ObservedPlane plane = survey.plane(c, x);
      if (plane.size() > 0) {
        clear(rows);
        for (var cube : arrays.get(c).entrySet()) {
          file.plane(cube.getKey(), x, scatter(plane, cube.getValue().apply(plane), rows));
        }
      }
    }
  }

  private void writeTemplates(Hdf5Writer file, int x, double[][] rows) {
    for (int f = 0; f < model.config().foregrounds().size(); f++) {
      if (fillShared(f, x, rows)) {
        file.plane(CubeNames.sharedTemplate(f), x, rows);
      }
    }
  }

  /**
   * Each catalogue has its own voxel averages; where they overlap, the first one's are kept.
   * Returns whether any observes the plane.
   */
  private boolean fillShared(int template, int x, double[][] rows) {
    boolean observed = false;
    clear(rows);
    for (int c = survey.catalogues().size() - 1; c >= 0; c--) {
      int entry = survey.catalogues().get(c).templateIds().indexOf(template);
      ObservedPlane plane = survey.plane(c, x);
      if (entry >= 0 && plane.size() > 0) {
        scatter(plane, plane.templates()[entry], rows);
        observed = true;
      }
    }
    return observed;
  }

  private void writeKeys(Hdf5Writer file, int x, double[][] rows) {
    for (int y = 0; y < rows.length; y++) {
      for (int z = 0; z <= rows[y].length / 2; z++) {
        rows[y][z] = model.bins().binOf(x, y, z);
      }
    }
    file.plane(KEYS, x, rows);
  }

  private static void clear(double[][] rows) {
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  private static double[][] scatter(ObservedPlane plane, double[] values, double[][] rows) {
    int length = rows[0].length;
    for (int i = 0; i < values.length; i++) {
      rows[plane.voxel()[i] / length][plane.voxel()[i] % length] = values[i];
    }
    return rows;
  }
}
