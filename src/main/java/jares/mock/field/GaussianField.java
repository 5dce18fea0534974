package jares.mock.field;

import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.grid.PlaneVisitor;
import jares.grid.SubBands;
import jares.parallel.Team;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A Gaussian field, which is drawn afresh from its key whenever it is read, and so takes no memory.
 *
 * @param variance for each bin or sub-band, the power over the voxel volume
 */
public record GaussianField(SubBands subBands, double[] variance, RandomKey key, Team team) {
  public GaussianField(KBins bins, double[] variance, RandomKey key, Team team) {
    this(SubBands.whole(bins), variance, key, team);
  }

  public KBins bins() {
    return subBands.bins();
  }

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
    return Fourier.of(footprint, subBands, team, true);
  }

  /** Collective. */
  public void read(PlaneVisitor reader) {
    transform(Footprint.empty(bins().box(), team)).readVoxels(modes(), reader);
  }
}
