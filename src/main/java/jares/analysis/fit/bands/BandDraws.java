package jares.analysis.fit.bands;

import jares.analysis.FalseMode;
import jares.analysis.GammaRatios;
import jares.analysis.PooledPosterior;
import jares.diagnostics.Mixing;
import jares.model.Model;
import jares.model.parameter.Bias;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.model.parameter.Quadrupoles;
import jares.model.spectrum.Multipoles;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a fit takes from the chains of one problem: the multipoles of its reference catalogue.
 *
 * @param derived what is quoted in place of sampled parameters
 * @param chains each gives a parameter's draws after the burn-in
 */
public record BandDraws(
    Model model,
    Multipoles multipoles,
    List<DerivedBlock> derived,
    List<Function<Parameter, double[]>> chains,
    int burnIn) {
  public static BandDraws of(PooledPosterior posterior) {
    FalseMode.refuse(posterior);
    return new BandDraws(
        posterior.folder().model(),
        posterior.folder().readMultipoles(),
        posterior.folder().readDerived(),
        posterior.pooled().stream()
            .<Function<Parameter, double[]>>map(chain -> chain::draws)
            .toList(),
        posterior.runs().get(0).firstKept());
  }

  /** The first catalogue that holds its bias fixed, or else the first. */
  public int reference() {
    return model.config().reference().index();
  }

  public boolean hasQuadrupole() {
    return model.config().model().redshiftSpace();
  }

  /** As on another machine than the chain's. */
  public boolean lacksFiducialTable() {
    return model
        .config()
        .model()
        .powerTable()
        .filter(table -> !Files.isReadable(table))
        .isPresent();
  }

  public Multipoles.Band band(int order, int bin) {
    return new Multipoles.Band(reference(), order, bin);
  }

  /** All chains' draws, end to end. */
  public double[] of(Parameter parameter) {
    return chains.stream()
        .map(chain -> chain.apply(parameter))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  public double[] multipole(int order, int bin) {
    return multipoles.draws(band(order, bin), this::of);
  }

  public double[] bias(int catalogue) {
    return of(biasOf(catalogue));
  }

  public double[] quotedBias(int catalogue) {
    return DerivedBlock.quoted(derived, biasOf(catalogue), this::of);
  }

  /** Of draws that stand end to end. */
  Mixing mixing(double[] pooled) {
    double[][] parts = new double[chains.size()][];
    for (int i = 0, start = 0; i < parts.length; start += parts[i++].length) {
      parts[i] = Arrays.copyOfRange(pooled, start, start + length(i));
    }
    return Mixing.of(parts);
  }

  /** The samples of each chain that effective sample sizes rest on. */
  public int shortest() {
    return IntStream.range(0, chains.size()).map(this::length).min().orElse(0);
  }

  /** At each draw, the log of the prior's density in P0, or in P0 and P2, up to a constant. */
  double[] logPrior(int bin) {
    double modes = model.config().model().priorModes();
    double fiducial = multipoles.fiducial(band(0, bin)) - multipoles.floor();
    double[] above =
        Arrays.stream(of(multipoles.behind(band(0, bin))))
            .map(power -> power - multipoles.floor())
            .toArray();
    double[] density =
        Arrays.stream(above)
            .map(u -> -(modes / 2 + 1) * Math.log(u) - modes * fiducial / (2 * u))
            .toArray();
    double[] bias = bias(reference());
    if (!hasQuadrupole()) {
      Arrays.setAll(density, i -> density[i] - 2 * Math.log(bias[i]));
      return density;
    }
    Quadrupoles prior = model.quadrupoles();
    Parameter quadrupole = multipoles.behind(band(2, bin));
    double[] gamma = of(quadrupole);
    double[] cut = GammaRatios.of(model, quadrupole, this::of).cut().logDensity();
    for (int i = 0; i < density.length; i++) {
      double g = gamma[i] / bias[i];
      double jacobian = above[i] * Math.pow(bias[i], 3) * (1 + 2 * g / 7 - g * g / 5);
      density[i] -=
          Math.pow((gamma[i] - prior.priorMean()) / prior.priorSd(), 2) / 2
              + Math.log(Math.abs(jacobian))
              - cut[i];
    }
    return density;
  }

  private int length(int chain) {
    return chains.get(chain).apply(biasOf(0)).length;
  }

  private Parameter biasOf(int catalogue) {
    return new Bias(model.config(), model.config().catalogues().get(catalogue)).parameters().get(0);
  }
}
