package jares.model.spectrum;

import jares.config.Config;
import jares.config.SystemSettings;
import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.survey.smooth.SmoothKernel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the kernel does to each band, if the spectrum has the fiducial shape. The smooth one needs
 * no factor.
 *
 * @param factors for orders 0, 2 and 4: the multipole at a bin's mean k, over the gridded one
 * @param aliases the share of each gridded band power that is due to aliases
 */
public record VoxelWindow(List<double[]> factors, double[] aliases) {
  private static final List<String> FACTORS =
      Stream.of(0, 2, 4).map(order -> "voxel_window/factor_P" + order).toList();
  private static final String ALIASES = "voxel_window/alias_share";

  public static VoxelWindow of(Config config, KBins bins, PowerSpectrum fiducial) {
    return of(config, bins, fiducial, config.hasSmoothKernel());
  }

  /** For objects that were counted in their voxels. */
  public static VoxelWindow ofPlainVoxels(Config config, KBins bins, PowerSpectrum fiducial) {
    return of(config, bins, fiducial, false);
  }

  private static VoxelWindow of(
      Config config, KBins bins, PowerSpectrum fiducial, boolean isSmooth) {
    int order = config.system().projection() == SystemSettings.Projection.LUMINOSITY_CIC ? 2 : 1;
    double[][] seen =
        VoxelisedSpectrum.parts(
            fiducial.extended(),
            bins,
            isSmooth ? SmoothKernel::response : k -> Math.pow(SmoothKernel.ofCell(k), order));
    Function<IntToDoubleFunction, double[]> byBand =
        value ->
            IntStream.range(0, bins.count())
                .mapToDouble(m -> bins.isInferred(m) ? value.applyAsDouble(m) : 0)
                .toArray();
    return new VoxelWindow(
        Stream.of(seen)
            .limit(FACTORS.size())
            .map(part -> byBand.apply(m -> isSmooth ? 1 : fiducial.at(bins.meanK(m)) / part[m]))
            .toList(),
        byBand.apply(m -> seen[FACTORS.size()][m] / seen[0][m]));
  }

  /** {@code stored} gives a dataset by its name. */
  public static VoxelWindow read(Function<String, double[]> stored) {
    return new VoxelWindow(FACTORS.stream().map(stored).toList(), stored.apply(ALIASES));
  }

  /** By the dataset's name. */
  public Map<String, double[]> stored() {
    Map<String, double[]> stored = new TreeMap<>(Map.of(ALIASES, aliases));
    IntStream.range(0, FACTORS.size()).forEach(i -> stored.put(FACTORS.get(i), factors.get(i)));
    return stored;
  }
}
