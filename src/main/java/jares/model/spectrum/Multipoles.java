package jares.model.spectrum;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.KBins;
import jares.model.forward.PowerPrior;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Bias;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Each catalogue's multipoles in (Mpc/h)^3, at the bins' mean k: with the bias, and without the
 * voxel window. For a band power P, of which U is above the floor,
 *
 * <pre>P0 = b^2 P + U gamma^2 / 5,   P2 = U (2 b gamma + 2 gamma^2 / 7),   P4 = 18/35 U gamma^2
 * </pre>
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

  public Multipoles(Config config, KBins bins, VoxelWindow window, double[] fiducialPower) {
    this.config = config;
    this.bins = bins;
    this.window = window;
    this.fiducialPower = fiducialPower;
    this.floor = PowerPrior.floorOf(config.model().whiteFloor(), bins, fiducialPower);
    this.powers = byBin(new BandPowers(config, bins));
    this.gammas = config.model().redshiftSpace() ? byBin(Quadrupoles.of(config, bins)) : Map.of();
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
    return (order == 0 ? powers : gammas)
        .keySet().stream().map(bin -> new Band(catalogue, order, bin)).toList();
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

  /** The draws of one, given those of the sampled parameters. */
  public double[] draws(Band band, Function<Parameter, double[]> sampled) {
    CatalogueSettings catalogue = config.catalogues().get(band.catalogue());
    double[] power = sampled.apply(Objects.requireNonNull(powers.get(band.bin())));
    double[] bias = sampled.apply(new Bias(config, catalogue).parameters().get(0));
    Parameter quadrupole = gammas.get(band.bin());
    double[] gamma = quadrupole == null ? new double[power.length] : sampled.apply(quadrupole);
    double factor =
        config.hasVoxelWindow(catalogue) ? window.factors().get(band.order() / 2)[band.bin()] : 1;
    return IntStream.range(0, power.length)
        .mapToDouble(i -> factor * onTheGrid(band.order(), power[i], bias[i], gamma[i]))
        .toArray();
  }

  private double onTheGrid(int order, double power, double bias, double gamma) {
    double above = power - floor;
    return switch (order) {
      case 0 -> bias * bias * power + above * gamma * gamma / 5;
      case 2 -> above * (2 * bias * gamma + 2 * gamma * gamma / 7);
      default -> 18 * above * gamma * gamma / 35;
    };
  }

  private static Map<Integer, Parameter> byBin(ParameterBlock block) {
    Map<Integer, Parameter> found = new TreeMap<>();
    block.parameters().forEach(p -> found.put(p.index(), p));
    return found;
  }
}
