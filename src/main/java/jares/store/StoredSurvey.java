package jares.store;

import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.Box;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.survey.CubeNames;
import jares.survey.GriddedCatalogue;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.Survey;
import jares.survey.SurveySize;
import jares.survey.TemplateRange;
import jares.survey.load.LightCone;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The gridded survey that a chain was started on. Reading it needs none of the chain's inputs. */
public final class StoredSurvey {
  /** Relative; far above what rounding does. */
  private static final double TOLERANCE = 1e-9;

  private StoredSurvey() {}

  /** Reads this rank's slab. In {@code test_mode} the counts are the mock's. Collective. */
  public static Survey read(RunFiles files, Config config, Team team) {
    Consumer<SurveySize> guard = MemoryNeed.guard(config, team);
    SurveySize size = SurveySize.ofGrid(config.box());
    guard.accept(size);
    SlabWork work = new SlabWork(config.box(), team);
    List<GriddedCatalogue> catalogues = new ArrayList<>();
    try (StoredRestart restart = StoredRestart.open(files)) {
      for (CatalogueSettings catalogue : config.catalogues()) {
        List<ObservedPlane> planes = planes(restart, config, catalogue, work);
        List<Integer> ids = catalogue.templateIds();
        catalogues.add(
            new GriddedCatalogue(
                planes,
                ids,
                TemplateRange.ofAll(planes, ids.size(), team),
                restart.regions(catalogue.index())));
        size =
            size.plus(config, catalogue, new Survey(config.box(), work.slab(), catalogues), team);
        guard.accept(size);
      }
    }
    return new Survey(config.box(), work.slab(), List.copyOf(catalogues));
  }

  /**
   * Whether two chains with the same settings and inputs have the same gridded survey. They may
   * not, if different releases gridded them.
   */
  public static boolean isShared(RunFolder one, RunFolder other) {
    try (StoredRestart a = StoredRestart.open(one.files());
        StoredRestart b = StoredRestart.open(other.files())) {
      return a.griddedBy().equals(b.griddedBy())
          || one.config().catalogues().stream()
              .allMatch(own -> agree(a, b, own.index(), one.config().box()));
    }
  }

  private static boolean agree(StoredRestart a, StoredRestart b, int catalogue, Box box) {
    CubeNames names = new CubeNames(catalogue);
    return IntStream.range(0, box.n0())
        .allMatch(
            x ->
                agree(a.plane(names.window(), x), b.plane(names.window(), x))
                    && agree(a.plane(names.counts(), x), b.plane(names.counts(), x))
                    && agree(a.noise(catalogue, x), b.noise(catalogue, x)));
  }

  private static boolean agree(double[][] a, double[][] b) {
    for (int y = 0; y < a.length; y++) {
      for (int z = 0; z < a[y].length; z++) {
        if (Math.abs(a[y][z] - b[y][z]) > TOLERANCE * (1 + Math.abs(a[y][z]))) {
          return false;
        }
      }
    }
    return true;
  }

  private static List<ObservedPlane> planes(
      StoredRestart restart, Config config, CatalogueSettings catalogue, SlabWork work) {
    CubeNames names = new CubeNames(catalogue.index());
    List<IntFunction<double[][]>> templates =
        IntStream.range(0, catalogue.templateIds().size())
            .mapToObj(entry -> restart.template(catalogue, entry))
            .toList();
    int length = config.box().n2();
    List<ObservedPlane> planes =
        work.build(
            x -> {
              double[][] window = restart.plane(names.window(), x);
              int[] voxels =
                  IntStream.range(0, window.length * length)
                      .filter(i -> window[i / length][i % length] > 0)
                      .toArray();
              Function<double[][], double[]> observed = rows -> Vectors.pick(rows, voxels);
              return new ObservedPlane(
                  voxels,
                  observed.apply(restart.plane(names.counts(), x)),
                  observed.apply(window),
                  Vectors.filled(voxels.length, 1),
                  templates.stream()
                      .map(own -> observed.apply(own.apply(x)))
                      .toArray(double[][]::new),
                  observed.apply(restart.noise(catalogue.index(), x)),
                  restart.has(names.excess()) && !config.system().testMode()
                      ? observed.apply(restart.plane(names.excess(), x))
                      : new double[0]);
            });
    if (config.model().lightCone()) {
      work.forEach(planes, new LightCone(config.box(), config.cosmology())::fill);
    }
    return planes;
  }
}
