package jares.cli;

import jares.base.InputException;
import jares.base.Log;
import jares.cli.console.Verbosity;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapFile;
import jares.store.folder.OutputFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments that say which HEALPix map to write. */
final class MapOutput {
  @Option(
      names = {"--out", "-o"},
      required = true,
      paramLabel = "FILE.fits",
      description = "The new map; gzipped if it ends in .gz.")
  private Path file = Path.of("");

  @Option(
      names = "--nside",
      paramLabel = "N",
      description = "Resolution of the new map; needed unless the source is a HEALPix map.")
  private @Nullable Integer nside;

  @Option(
      names = "--to-frame",
      paramLabel = "FRAME",
      description = "Frame of the new map (default: that of the source map, or equatorial).")
  @Nullable Frame frame;

  @Option(
      names = "--to-ordering",
      paramLabel = "ORDERING",
      description = "Ordering of the new map: ring or nested (default: ring).")
  private Ordering ordering = Ordering.RING;

  @Option(names = "--subsamples", paramLabel = "N", description = "Average N x N points a pixel.")
  int subsamples;

  @Option(names = "--force", description = "Replace a map that jares wrote.")
  private boolean force;

  @Mixin private Verbosity verbosity = new Verbosity();

  Log log() {
    return verbosity.log();
  }

  void refuseToOverwrite() {
    if (Files.isDirectory(file)) {
      throw new InputException("'" + file + "' is a folder; name the file to write");
    }
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
      throw new InputException("the folder of " + file + " does not exist");
    }
    OutputFolder.vetMap(file);
    if (Files.exists(file) && !force) {
      throw new InputException(file + " exists; give --force to replace it");
    }
  }

  /** The source's nside is 0 if it has no pixels. */
  Healpix grid(int sourceNside) {
    if (nside == null && sourceNside == 0) {
      throw new InputException("give the new map's --nside, for instance 512");
    }
    if (nside == null && sourceNside > Healpix.MAX_NSIDE) {
      throw new InputException(
          "the map has nside " + sourceNside + "; give an --nside of up to " + Healpix.MAX_NSIDE);
    }
    return new Healpix(Objects.requireNonNullElse(nside, sourceNside), ordering);
  }

  void write(Healpix grid, Frame mapFrame, String column, IntToDoubleFunction values) {
    new MapFile(grid, mapFrame, column, values)
        .write(file, map -> OutputFolder.publishMap(map, log()));
    log().info("wrote " + file + ": nside " + grid.nside() + ", " + ordering + ", " + mapFrame);
  }
}
