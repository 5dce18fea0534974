package jares.mock.field;

import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.grid.PlaneVisitor;
import jares.parallel.Team;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A Gaussian field, which is drawn afresh from its key whenever it is read, and so takes no memory.
 *
 * @param variance for each bin, the power over the voxel volume
 */
public record GaussianField(KBins bins, double[] variance, RandomKey key, Team team) {
  /** Writes its modes, slice by slice. */
  public Consumer<ModeSlice> modes() {
    double[] rms = Arrays.stream(variance).map(Math::sqrt).toArray();
    return slice -> {
      slice.clear();
      slice.addNoise(rms, Normals::usual, key);
    };
  }

  /** A mock does not depend on {@code [system] fft}. */
  public Fourier transform(Footprint footprint) {
    return Fourier.of(footprint, bins, team, true);
  }

  /** Collective. */
  public void read(PlaneVisitor reader) {
    transform(Footprint.empty(bins.box(), team)).readVoxels(modes(), reader);
  }
}
