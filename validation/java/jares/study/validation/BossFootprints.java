package jares.study.validation;

import jares.base.Log;
import jares.io.AtomicFile;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapFile;
import jares.sky.map.SkyMap;
import jares.sky.map.SkySpec;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Masks like those of BOSS: where SDSS has imaging, in each Galactic cap, clear of thick dust. */
public final class BossFootprints {
  private static final Healpix GRID = new Healpix(256, Ordering.RING);
  private static final double HIGHEST_REDDENING = 0.15;

  private BossFootprints() {}

  /**
   * Writes {@code north.fits.gz} and {@code south.fits.gz}.
   *
   * @param stars SDSS star counts, NESTED and equatorial, which are 0 where there is no imaging
   * @param dust E(B-V), Galactic
   */
  public static void write(Path stars, Path dust, Path folder, Log log) {
    SkyMap imaging = open(new SkySpec(stars.toString(), Frame.EQUATORIAL, Ordering.NESTED));
    SkyMap reddening = open(new SkySpec(dust.toString(), Frame.GALACTIC, null));
    AtomicFile.createFolder(folder);
    write(folder.resolve("north.fits.gz"), "box(110, 260, -3, 62)", imaging, reddening, log);
    write(folder.resolve("south.fits.gz"), "box(317, 45, -11, 33)", imaging, reddening, log);
  }

  private static void write(Path file, String box, SkyMap imaging, SkyMap reddening, Log log) {
    SkyMap cap = open(SkySpec.of(box + " * galactic_cut(30)"));
    IntToDoubleFunction mask =
        pixel -> {
          Direction at = GRID.centre(pixel);
          return imaging.at(at) > 0 && reddening.at(at) < HIGHEST_REDDENING ? cap.at(at) : 0;
        };
    new MapFile(GRID, Frame.EQUATORIAL, "MASK", mask).write(file, AtomicFile::publish);
    double area = IntStream.range(0, GRID.pixels()).mapToDouble(mask).sum() * GRID.pixelArea();
    log.info("%s: %.0f square degrees", file, Math.toDegrees(Math.toDegrees(area)));
  }

  private static SkyMap open(SkySpec spec) {
    return SkyMap.open(spec, Frame.EQUATORIAL, Path::of);
  }
}
