package jares.study.bench;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Stopwatch;
import jares.config.Config;
import jares.io.AtomicFile;
import jares.parallel.Team;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapFile;
import jares.sky.map.SkyMap;
import jares.sky.map.SkySpec;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Memory, and the wait for the first sample, on all cores. */
final class ResourceBench {
  /** That of the maps, over the grid's side: 2048 at 256^3. */
  private static final int NSIDE_A_VOXEL = 8;

  private ResourceBench() {}

  /** The peak is the whole process's, so it means something only if nothing ran before. */
  static void memory(Config config, TimedChain chain, Path folder, Team team, Log log) {
    List<Double> live = new ArrayList<>();
    long last = (long) chain.untimed() + chain.timed();
    chain.run(
        config,
        folder,
        team,
        log,
        progress -> {
          if (progress.done() == chain.untimed() || progress.done() == last) {
            System.gc();
            live.add((double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            live.add(status("VmRSS:"));
          }
        });
    double peak = status("VmHWM:");
    log.info(
        "Memory at %d^3: peak resident %.0f MB, or %.0f bytes a voxel",
        config.box().n0(), peak / 1e6, peak / (double) config.box().voxels());
    log.info(
        "  over %d iterations the live heap went from %.1f to %.1f MB, and resident from %.0f to %.0f MB",
        chain.timed(), live.get(0) / 1e6, live.get(2) / 1e6, live.get(1) / 1e6, live.get(3) / 1e6);
  }

  /** Turns every mask and template into a HEALPix file first, which is not timed. */
  static void startUp(Config config, Path folder, Team team, Log log) {
    double launch = ManagementFactory.getRuntimeMXBean().getUptime() * 1e-3;
    try (ScratchFolder maps = ScratchFolder.in(folder, log)) {
      int nside = NSIDE_A_VOXEL * Integer.highestOneBit(Math.min(256, config.box().n0()));
      Map<String, Path> files = new HashMap<>();
      String[] overrides =
          config.settings().resolved().entrySet().stream()
              .filter(key -> key.getKey().matches(".*\\.(maskdata|fgmap)"))
              .map(
                  key ->
                      key.getKey()
                          + "="
                          + files.computeIfAbsent(
                              key.getValue(), shape -> write(shape, nside, maps.path())))
              .toArray(String[]::new);
      Stopwatch watch = new Stopwatch();
      new TimedChain(1, 0)
          .run(
              config.with(overrides),
              folder,
              team,
              log,
              progress ->
                  log.info(
                      "To the first sample at %d^3, with %d maps of nside %d, on %d threads: %.1f s",
                      config.box().n0(),
                      files.size(),
                      nside,
                      team.workers().count(),
                      launch + watch.seconds()));
    }
  }

  private static Path write(String shape, int nside, Path folder) {
    Path file = folder.resolve(Integer.toHexString(shape.hashCode()) + ".fits").toAbsolutePath();
    SkyMap map = SkyMap.open(SkySpec.of(shape), Frame.EQUATORIAL, Path::of);
    Healpix grid = new Healpix(nside, Ordering.RING);
    new MapFile(grid, Frame.EQUATORIAL, "VALUE", pixel -> map.at(grid.centre(pixel)))
        .write(file, AtomicFile::publish);
    return file;
  }

  /** A size in bytes from Linux's account of this process. */
  private static double status(String field) {
    try {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith(field))
          .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      throw new InputException("jares bench memory reads /proc/self/status, so it needs Linux", e);
    }
  }
}
