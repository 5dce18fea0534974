package jares.study.bench;

import jares.base.Log;
import jares.base.Text;
import jares.chain.TimeSpent;
import jares.config.Config;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How the cost of an iteration grows with the grid, and with the catalogues. */
final class GrowthBench {
  private static final int TEMPLATES = 6;

  private GrowthBench() {}

  /** The first size is the one that the others are compared with. */
  static void sizes(Config config, List<Integer> sizes, TimedChain chain, Path folder, Log log) {
    log.info("One iteration with its output, one core:");
    log.info("   grid   seconds  ns a voxel  over the first");
    double first = 0;
    for (int n : sizes) {
      Config sized = config.with("system.N=" + n);
      int repeats =
          (int) Math.max(1, Math.pow(128.0 / n, 3)); // Small grids need longer to warm up.
      double seconds =
          new TimedChain(repeats * chain.untimed(), repeats * chain.timed())
              .secondsEach(sized, folder, log);
      double each = seconds / (double) sized.box().voxels();
      first = first == 0 ? each : first;
      log.info("  %3d^3 %9.3g %11.0f %15.2f", n, seconds, 1e9 * each, each / first);
    }
  }

  /** Times the moves that belong to catalogues, apart from those that belong to the grid. */
  static void catalogues(
      Config config, List<Integer> sizes, TimedChain chain, Path folder, Log log) {
    log.info("Catalogues with %d templates each, one core:", TEMPLATES);
    log.info(
        "   grid  catalogues  observed voxels  s in all  s in their moves  ns for each observed");
    for (int n : sizes) {
      for (int count : new int[] {4, 16}) {
        Config many = withCatalogues(config.with("system.N=" + n), count);
        Team solo = Team.solo(1);
        long observed =
            SurveyLoader.load(many, solo, MemoryNeed.guard(many, solo), Log.SILENT)
                .size()
                .observed();
        TimeSpent spent = chain.run(many, folder, solo, log, progress -> {}).orElseThrow();
        double own =
            spent.moves().entrySet().stream()
                .filter(move -> !move.getKey().matches(".*(field|modes)"))
                .mapToDouble(move -> move.getValue() / chain.timed())
                .sum();
        log.info(
            "  %3d^3 %11d %16d %9.3g %17.3g %21.0f",
            n,
            count,
            observed,
            spent.sampling() / chain.timed(),
            own,
            1e9 * own / (double) observed);
      }
    }
  }

  /** Wedges of one size in Mpc/h, so a larger box only adds unobserved voxels. */
  private static Config withCatalogues(Config config, int count) {
    List<String> keys =
        new ArrayList<>(
            List.of("run.NCAT=" + count, "system.NFOREGROUNDS=" + TEMPLATES, "system.survey_box="));
    for (int f = 0; f < TEMPLATES; f++) {
      keys.add(Text.format("foreground_%d.fgmap=box(0, 360, %d, %d)", f, 18 * f - 60, 18 * f - 42));
    }
    for (int c = 0; c < count; c++) {
      String section = "catalog_" + c + ".";
      Stream.of(
              "dataformat=NONE",
              Text.format("maskdata=box(%d, %d, -65, 65)", 22 * c, 22 * c + 60),
              "radial_selection=shell",
              "shell_centre=300",
              "shell_width=150",
              "density=4e-4",
              "window_floor=0.01",
              "refbias=" + (c == 0),
              "fg_map_negative_list=0,1,2,3,4,5",
              "fg_map_negative_values=")
          .forEach(key -> keys.add(section + key));
    }
    return config.with(keys.toArray(String[]::new));
  }
}
