package jares.survey.load;

import jares.base.Log;
import jares.config.Config;
import jares.io.AtomicFile;
import jares.io.text.TestFiles;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapFile;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.log4j.Level;

/** Loads variations on a small survey, and keeps what the loader says. */
final class Surveys implements Log {
  /** 16^3 voxels of 25 Mpc/h around the observer, all of them observed with a window of 1. */
  private static final String BASE =
      """
      [system]
      N = 16
      voxel_size = 25
      NUM_MODES = 12
      test_mode = true
      [mcmc]
      number_to_generate = 1
      [cosmology]
      omega_m = 0.3
      omega_b = 0.05
      h100 = 0.7
      sigma8 = 0.8
      n_s = 0.96
      [catalog_0]
      dataformat = NONE
      maskdata = whole_sky
      radial_selection = uniform
      nmean = 1
      refbias = true
      """;

  final List<String> warnings = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final Path folder;
  private final List<String> overrides = new ArrayList<>();

  Surveys(Path folder) {
    this.folder = folder;
  }

  /** Overrides keys; one without a section is in {@code catalog_0}. */
  Surveys set(String... settings) {
    Stream.of(settings)
        .map(s -> s.matches("\\w+\\.\\w+=.*") ? s : "catalog_0." + s)
        .forEach(overrides::add);
    return this;
  }

  /** Analyses this table instead of a mock. */
  Surveys galaxies(String table) {
    return set(
        "system.test_mode=false",
        "dataformat=",
        "nmean=",
        "datafile=" + TestFiles.write(folder, table));
  }

  Surveys templates(String... maps) {
    List<String> ids = new ArrayList<>();
    for (int f = 0; f < maps.length; f++) {
      set("foreground_" + f + ".fgmap=" + maps[f]);
      ids.add("" + f);
    }
    return set(
        "system.NFOREGROUNDS=" + maps.length, "fg_map_negative_list=" + String.join(",", ids));
  }

  Config config() {
    return Config.parse(BASE, "test.ini", folder, overrides, Log.SILENT);
  }

  LoadedSurvey load() {
    return SurveyLoader.load(
        config(), Team.solo(1), MemoryNeed.guard(config(), Team.solo(1)), this);
  }

  /** The information lines, with runs of spaces folded. */
  String said() {
    return String.join("\n", lines).replaceAll(" +", " ");
  }

  @Override
  public void write(Level level, String message) {
    (level == Level.WARNING ? warnings : lines).add(message);
  }

  /** One array of catalogue 0 on this rank, by [x][y][z] in C order, without its zeros. */
  static Map<Integer, Double> cube(Survey survey, Function<ObservedPlane, double[]> array) {
    Map<Integer, Double> values = new TreeMap<>();
    for (int x = survey.slab().start(); x < survey.slab().end(); x++) {
      ObservedPlane plane = survey.plane(0, x);
      for (int i = 0; i < plane.size(); i++) {
        if (array.apply(plane)[i] != 0) {
          values.put(
              x * survey.box().n1() * survey.box().n2() + plane.voxel()[i], array.apply(plane)[i]);
        }
      }
    }
    return values;
  }

  /** An equatorial map of nside 16. */
  static Path writeMap(Path file, Ordering ordering, ToDoubleFunction<Direction> values) {
    Healpix grid = new Healpix(16, ordering);
    new MapFile(grid, Frame.EQUATORIAL, "T", pixel -> values.applyAsDouble(grid.centre(pixel)))
        .write(file, AtomicFile::publish);
    return file;
  }

  static int voxel(int x, int y, int z) {
    return (x * 16 + y) * 16 + z;
  }
}
