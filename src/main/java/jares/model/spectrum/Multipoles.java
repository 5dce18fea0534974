package jares.model.spectrum;

import jares.base.Vectors;
import jares.config.Config;
import jares.grid.KBins;
import jares.model.forward.PowerPrior;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Bias;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import jares.model.tracer.BiasDepartures;
import jares.model.tracer.GammaDepartures;
import jares.model.tracer.Tracer;
import jares.model.tracer.TracerTerm;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Each catalogue's multipoles in (Mpc/h)^3, at the bins' mean k: with the bias, and without the
 * voxel window. For a band power P, of which U is above the floor, two catalogues have
 *
 * <pre>
 * P0 = p p' (P - U) + U (b b' + gamma gamma' / 5)
 * P2 = U (b gamma' + b' gamma + 2 gamma gamma' / 7),   P4 = 18/35 U gamma gamma'
 * </pre>
 *
 * The bias b differs from the pivot p, and gamma from the common one, only in a {@link Tracer}. A
 * catalogue's own P0 has its own noise too.
 */
public final class Multipoles {
  /** One of them in one band. */
  public record Band(int catalogue, int order, int bin) {
    public String name() {
      return "P" + order + "_" + catalogue + "_" + bin;
    }
  }

  private final Config config;
  private final KBins bins;
  private final VoxelWindow window;
  private final double[] fiducialPower;

  private final double floor;

  /** By bin. */
  private final Map<Integer, Parameter> powers;

  private final Map<Integer, Parameter> gammas;

  /** By catalogue. */
  private final Map<Integer, Tracer> tracers = new HashMap<>();

  private final Map<Integer, Parameter> ownNoise = new HashMap<>();

  /** One catalogue's factors in one band, in each sample. */
  private record Factors(double[] pivot, double[] bias, double[] gamma) {}

  public Multipoles(Config config, KBins bins, VoxelWindow window, double[] fiducialPower) {

    this.config = config;
    this.bins = bins;
    this.window = window;
    this.fiducialPower = fiducialPower;
    this.floor = PowerPrior.floorOf(config.model().whiteFloor(), bins, fiducialPower);
    this.powers = byBin(new BandPowers(config, bins));
    this.gammas = config.model().redshiftSpace() ? byBin(Quadrupoles.of(config, bins)) : Map.of();
    Tracer.all(config, bins).forEach(tracer -> tracers.put(tracer.catalogue(), tracer));
    TracerTerm.ownNoise(config).forEach(term -> ownNoise.put(term.catalogue(), term.parameter()));
  }

  /** The name of a sample's array. */
  public static String name(int order, int catalogue) {
    return "galaxy_P" + order + "_" + catalogue;
  }

  public VoxelWindow window() {
    return window;
  }

  /** What takes the voxel window out of the field's own band power. */
  public double fieldFactor(int bin) {
    return config.hasVoxelWindow(config.reference()) ? window.factors().get(0)[bin] : 1;
  }

  /** The part of every band power that is white, and has no quadrupole. */
  public double floor() {
    return floor;
  }

  /** The fiducial band power, with no bias. */
  public double fiducial(Band band) {
    return fiducialPower[band.bin()];
  }

  public List<Integer> orders() {
    return gammas.isEmpty() ? List.of(0) : List.of(0, 2, 4);
  }

  /** Those that are inferred. */
  public List<Band> bands(int catalogue, int order) {
    int[] own =
        order == 0
            ? powers.keySet().stream().mapToInt(bin -> bin).toArray()
            : gammas.isEmpty() ? new int[0] : bins.wholeShells();
    return IntStream.of(own).mapToObj(bin -> new Band(catalogue, order, bin)).toList();
  }

  /** The sampled parameter that says most about one. */
  public Parameter behind(Band band) {
    return Objects.requireNonNull((band.order() == 0 ? powers : gammas).get(band.bin()));
  }

  /**
   * By bin. Where none is inferred, the monopole is 0, as a band power is, and the others are NaN.
   */
  public double[] of(int catalogue, int order, Parameters sample) {
    double[] values = new double[bins.count()];
    Arrays.fill(values, order == 0 ? 0 : Double.NaN);
    for (Band band : bands(catalogue, order)) {
      values[band.bin()] = draws(band, parameter -> new double[] {sample.get(parameter)})[0];
    }
    return values;
  }

  /**
   * The same for a sample in which every catalogue is a multiple of the field, whatever its other
   * blocks say.
   */
  public double[] ofMultiple(int catalogue, int order, Parameters sample) {
    Parameters plain = sample;
    for (Tracer tracer : tracers.values()) {
      BiasDepartures departures = tracer.biasDepartures();
      plain =
          plain
              .with(departures.name(), departures.ofMultiple(sample.get(tracer.bias())))
              .with(
                  tracer.gammaDepartures().map(GammaDepartures::parameters).orElse(List.of()),
                  parameter -> 0);
    }
    return of(catalogue, order, plain.with(List.copyOf(ownNoise.values()), parameter -> 0));
  }

  /** The draws of one, given those of the sampled parameters. */
  public double[] draws(Band band, Function<Parameter, double[]> sampled) {
    double[] draws = crossDraws(band, band.catalogue(), sampled);
    Parameter noise = ownNoise.get(band.catalogue());
    if (noise != null && band.order() == 0) {
      Vectors.combine(
          1,
          draws,
          windowFactor(band, band.catalogue()),
          sampled.apply(noise),
          draws,
          draws.length);
    }
    return draws;
  }

  /** Those of its cross-spectrum with another catalogue. */
  public double[] crossDraws(Band band, int other, Function<Parameter, double[]> sampled) {
    double[] power = sampled.apply(Objects.requireNonNull(powers.get(band.bin())));
    Factors one = factors(band.catalogue(), band.bin(), sampled);
    Factors two = factors(other, band.bin(), sampled);
    double factor = Math.sqrt(windowFactor(band, band.catalogue()) * windowFactor(band, other));
    return IntStream.range(0, power.length)
        .mapToDouble(i -> factor * onTheGrid(band.order(), power[i] - floor, one, two, i))
        .toArray();
  }

  /**
   * Those of a catalogue's bias in a band: its cross-spectrum with the field, over the field's
   * power.
   */
  public double[] biasDraws(int catalogue, int bin, Function<Parameter, double[]> sampled) {
    double[] power = sampled.apply(Objects.requireNonNull(powers.get(bin)));
    Factors own = factors(catalogue, bin, sampled);
    return IntStream.range(0, power.length)
        .mapToDouble(i -> own.bias[i] + (own.pivot[i] - own.bias[i]) * floor / power[i])
        .toArray();
  }

  private double windowFactor(Band band, int catalogue) {
    return config.hasVoxelWindow(config.catalogues().get(catalogue))
        ? window.factors().get(band.order() / 2)[band.bin()]
        : 1;
  }

  private Factors factors(int catalogue, int bin, Function<Parameter, double[]> sampled) {
    double[] bias =
        sampled.apply(new Bias(config, config.catalogues().get(catalogue)).parameters().get(0));
    Parameter common = gammas.get(bin);
    double[] gamma = common == null ? new double[bias.length] : sampled.apply(common).clone();
    Tracer tracer = tracers.get(catalogue);
    if (tracer == null) {
      return new Factors(bias, bias, gamma);
    }
    if (common != null) {
      Vectors.combine(
          1,
          gamma,
          1,
          sampled.apply(tracer.gammaDepartures().orElseThrow().inBin(bin)),
          gamma,
          gamma.length);
    }
    double pivot = tracer.pivot();
    return new Factors(
        Vectors.filled(bias.length, pivot),
        Arrays.stream(sampled.apply(tracer.biasDepartures().inBin(bin)))
            .map(departure -> pivot + departure)
            .toArray(),
        gamma);
  }

  private double onTheGrid(int order, double above, Factors one, Factors two, int i) {
    double gammas = one.gamma[i] * two.gamma[i];
    return switch (order) {
      case 0 ->
          one.pivot[i] * two.pivot[i] * floor + above * (one.bias[i] * two.bias[i] + gammas / 5);
      case 2 -> above * (one.bias[i] * two.gamma[i] + two.bias[i] * one.gamma[i] + 2 * gammas / 7);
      default -> 18 * above * gammas / 35;
    };
  }

  private static Map<Integer, Parameter> byBin(ParameterBlock block) {
    Map<Integer, Parameter> found = new TreeMap<>();
    block.parameters().forEach(p -> found.put(p.index(), p));
    return found;
  }
}
