package jares.study.bench;

import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.CutRange;
import jares.config.syntax.FileList;
import jares.cosmology.Distances;
import jares.io.formats.Tables;
import jares.io.table.Table;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.sky.Direction;
import jares.study.FitsRows;
import jares.survey.SlabWork;
import jares.survey.catalogue.RandomsReader;
import jares.survey.randoms.RandomsSample;
import jares.survey.randoms.RandomsWindow;
import jares.survey.window.SurveySky;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** The way from a FITS file of randoms to their window, against merely reading that file. */
final class RandomsBench {
  private static final List<String> COLUMNS = List.of("RA", "DEC", "Z", "WEIGHT");
  private static final List<String> RIVALS =
      List.of(
          "reading their positions and weights",
          "that reading, shared by the threads",
          "decoding the bare cells, shared likewise");
  private static final int ROUNDS = 5;
  private static final long WATCH_MILLISECONDS = 50;

  /** The footprint and the depth are those of BOSS's northern CMASS sample, roughly. */
  private static final String SURVEY =
      """
      [system]
      N = %d
      L0 = 3600
      L1 = 3600
      L2 = 3600
      NUM_MODES = 100
      test_mode = true
      [run]
      NCAT = 1
      [cosmology]
      omega_m = 0.31
      omega_b = 0.049
      h100 = 0.68
      sigma8 = 0.81
      n_s = 0.97
      [catalog_0]
      dataformat = NONE
      randoms = randoms.fits
      survey = desi
      zmin = 0.43
      zmax = 0.7
      refbias = true
      """;

  private RandomsBench() {}

  static void run(int side, long rows, Path folder, Team team, Log log) {
    try (ScratchFolder scratch = ScratchFolder.in(folder, log)) {
      Path file = scratch.path().resolve("randoms.fits");
      Config config =
          Config.parse(
              Text.format(SURVEY, side),
              "bench",
              scratch.path(),
              List.of("catalog_0.randoms=" + FileList.item("" + file.toAbsolutePath())),
              log);
      Runnable grid = () -> grid(config, team);
      write(file, rows / 10);
      double heapOfTenth = mostLiveBytes(grid);
      write(file, rows);
      double heap = mostLiveBytes(grid);
      int threads = team.workers().count();
      double[] seconds =
          Timed.medians(
              List.of(
                  Timed.of(grid),
                  Timed.of(
                      () ->
                          inParts(
                              Team.solo(1),
                              rows,
                              (first, count) -> readRandoms(config, file, first, count))),
                  Timed.of(
                      () ->
                          inParts(
                              team,
                              rows,
                              (first, count) -> readRandoms(config, file, first, count))),
                  Timed.of(
                      () -> inParts(team, rows, (first, count) -> readCells(file, first, count)))),
              ROUNDS);
      log.info(
          "%,d randoms in FITS to their window at %d^3, on %d threads: %.2f s",
          rows, side, threads, seconds[0]);
      for (int rival = 0; rival < RIVALS.size(); rival++) {
        log.info(
            "  %.2f times the %.2f s of %s",
            seconds[0] / seconds[1 + rival], seconds[1 + rival], RIVALS.get(rival));
      }
      log.info(
          "  the live heap reached %.0f MB, and %.0f MB with a tenth as many",
          heap / 1e6, heapOfTenth / 1e6);
    }
  }

  private static void write(Path file, long rows) {
    UniformRandomProvider random = RandomKey.of(1).with("randoms").generator();
    FitsRows.write(
        file,
        COLUMNS,
        rows,
        row -> {
          row[0] = random.nextDouble(110, 260);
          row[1] = Math.toDegrees(Math.asin(random.nextDouble(-0.05, 0.85)));
          row[2] = random.nextDouble(0.43, 0.53) + random.nextDouble(0, 0.17);
          row[3] = random.nextDouble(0.8, 1.3);
        });
  }

  /**
   * Gives each thread its share of the rows. A sum that is used keeps the work from being left out.
   */
  private static void inParts(Team team, long rows, ToDoubleBiFunction<Long, Long> sumOfRows) {
    int threads = team.workers().count();
    team.workers()
        .forEach(
            0,
            threads,
            (worker, part) -> {
              if (Double.isNaN(sumOfRows.applyAsDouble(rows / threads * part, rows / threads))) {
                throw new IllegalStateException("the randoms have an empty cell");
              }
            });
  }

  private static double readRandoms(Config config, Path file, long first, long rows) {
    Distances distances = new Distances(config.cosmology());
    double sum = 0;
    try (RandomsReader reader =
        RandomsReader.open(
            source(config).randoms(), file, config.system().frame(), CutRange.ALL, Log.SILENT)) {
      reader.restrict(first, rows);
      while (reader.next()) {
        Direction d = reader.direction();
        sum += reader.weight() * distances.comoving(reader.redshift()) * (d.x() + d.y() + d.z());
      }
    }
    return sum;
  }

  private static CatalogueSource.WithRandoms source(Config config) {
    return (CatalogueSource.WithRandoms) config.catalogues().get(0).source();
  }

  private static double readCells(Path file, long first, long rows) {
    double sum = 0;
    try (Table table = Tables.open(file)) {
      table.skip(first);
      for (long row = 0; row < rows && table.next(); row++) {
        for (int column = 0; column < COLUMNS.size(); column++) {
          sum += table.number(column);
        }
      }
    }
    return sum;
  }

  private static void grid(Config config, Team team) {
    CatalogueSource.WithRandoms source = source(config);
    SurveySky sky =
        new SurveySky(
            "catalog_0",
            source.coverage(),
            source.coverage().mask().open(config.system().frame()),
            List.of());
    SlabWork work = new SlabWork(config.box(), team);

    RandomsWindow window =
        new RandomsWindow(RandomsSample.of(config, source, sky), work, true, Log.SILENT);
    window.smoothed(work, 0).counts(window.clouds());
  }

  /** Collects the garbage again and again while the work goes on. */
  private static double mostLiveBytes(Runnable work) {
    AtomicLong most = new AtomicLong();
    ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
    Future<?> watching =
        watch.scheduleWithFixedDelay(
            () -> {
              System.gc();
              long live =
                  ManagementFactory.getMemoryPoolMXBeans().stream()
                      .filter(pool -> pool.getType() == MemoryType.HEAP)
                      .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                      .sum();
              most.accumulateAndGet(live, Math::max);
            },
            0,
            WATCH_MILLISECONDS,
            TimeUnit.MILLISECONDS);
    try {
      work.run();
    } finally {
      watching.cancel(false);
      watch.shutdown();
    }
    return most.doubleValue();
  }
}
