package jares.model.forward;

import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.model.parameter.BandGains;
import jares.model.parameter.Parameters;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * How the field's modes become each catalogue's density contrast. The {@link Channel}s take them to
 * values on the footprint, which all catalogues share. A catalogue's contrast is the growth factor
 * D times the sum of those values, each with its coefficient.
 *
 * <p>If the prior has a fixed white floor, the modes leave it out, and it is added to the values of
 * the first channel alone.
 */
public record FieldModel(PowerPrior prior, List<Channel> channels) {
  /** The variance of a mode in each bin. */
  public double[] variance(Parameters values) {
    return prior.varianceOf(values.power());
  }

  public ChannelFft newTransforms(Fourier fourier) {
    return new ChannelFft(
        fourier, channels.stream().map(channel -> channel.newTransform(fourier.fft())).toList());
  }

  public List<FootprintValues> newValues(Footprint footprint) {
    return FootprintValues.several(footprint, channels.size());
  }

  /** Sets each channel's values from the modes that a task writes. Collective. */
  public void toFootprint(
      ChannelFft transforms,
      Parameters values,
      Consumer<ModeSlice> modes,
      List<FootprintValues> out) {
    List<double[]> gains = channels.stream().map(channel -> channel.gains(values)).toList();
    transforms.writeModes(
        slices -> {
          modes.accept(slices[0]);
          for (int c = 1; c < slices.length; c++) {
            slices[c].set(gains.get(c), slices[0]);
          }
        });
    transforms.store(out);
  }

  /** Adds a mock's draw of the fixed floor to a plane [y][z]. */
  public void addFloor(RandomKey key, int x, double[][] rows) {
    if (prior.floor() > 0) {
      Normals normals = Normals.usual(key.with(x));
      float[] floor = new float[prior.bins().box().n2()];
      for (double[] row : rows) {
        normals.fill((float) Math.sqrt(prior.floor()), floor, 0, floor.length);
        Arrays.setAll(row, z -> row[z] + floor[z]);
      }
    }
  }

  /** Those of the channels, in one catalogue's contrast. */
  public double[] coefficients(int catalogue, double bias) {
    return channels.stream().mapToDouble(channel -> channel.coefficient(catalogue, bias)).toArray();
  }

  /** Sets out to the contrast of galaxies with this bias. */
  public void contrast(
      CataloguePlane plane, double bias, List<FootprintValues> values, double[] out) {
    plane.combine(coefficients(plane.catalogue(), bias), values, out);
  }

  /** Sets out to the derivative of the contrast by the bias. */
  public void perBias(CataloguePlane plane, List<FootprintValues> values, double[] out) {
    double[] weights =
        channels.stream()
            .mapToDouble(channel -> channel.followsBias() ? channel.weight(plane.catalogue()) : 0)
            .toArray();
    plane.combine(weights, values, out);
  }

  /** Those of the channels whose gains are parameters. */
  public List<BandGains> freeGains() {
    return channels.stream().flatMap(channel -> channel.freeGains().stream()).toList();
  }

  /** Values from outside the sampler, brought within what the gains' priors allow. */
  public Parameters admitted(Parameters values) {
    Parameters within = values;
    for (BandGains gains : freeGains()) {
      within = gains.withinCut(within);
    }
    return within;
  }

  /** The lowest bias that the prior allows beside these values. */
  public double lowestBias(Parameters values) {
    return freeGains().stream()
        .flatMapToDouble(gains -> Arrays.stream(values.get(gains.name())).map(gains::lowestBiasFor))
        .reduce(0, Math::max);
  }
}
