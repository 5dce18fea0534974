package jares.model;

import jares.base.InputException;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.fft.QuadrupoleFft;
import jares.fft.modes.Fourier;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.KBins;
import jares.model.forward.Channel;
import jares.model.forward.DensityChannel;
import jares.model.forward.FieldModel;
import jares.model.forward.ForwardModel;
import jares.model.forward.Observations;
import jares.model.forward.PowerPrior;
import jares.model.forward.QuadrupoleChannel;
import jares.model.forward.TracerChannel;
import jares.model.likelihood.Likelihood;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Bias;
import jares.model.parameter.Bounds;
import jares.model.parameter.Coefficients;
import jares.model.parameter.MeanDensity;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import jares.model.parameter.SurveyFacts;
import jares.model.spectrum.BinnedFiducial;
import jares.model.tracer.Tracer;
import jares.model.tracer.TracerTerm;
import jares.parallel.Team;
import jares.survey.Survey;
import jares.survey.SurveySize;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the settings alone say of a posterior: its likelihood, channels and parameters. */
public record Model(
    Config config,
    KBins bins,
    Likelihood likelihood,
    List<Channel> channels,
    List<ParameterBlock> blocks) {
  /** At the Nyquist wave number this gives P2 / P0 of up to 0.02. */
  private static final double MOST_ELONGATION = 1.02;

  /** The blocks are in the order of {@code chain.txt}, so a new one goes last. */
  public static Model of(Config config) {
    if (config.open().bins()) {
      throw new InputException(
          "this command does not fit the bins; give [system] NUM_MODES or bin_width");
    }
    KBins bins = config.bins();
    requireUsableGrid(config, bins);
    List<ParameterBlock> blocks = new ArrayList<>(List.of(new BandPowers(config, bins)));
    config.catalogues().forEach(catalogue -> blocks.add(new MeanDensity(config, catalogue)));
    config.catalogues().forEach(catalogue -> blocks.add(new Bias(config, catalogue)));
    config.catalogues().forEach(catalogue -> blocks.add(new Coefficients(config, catalogue)));
    List<Channel> channels = new ArrayList<>(List.of(new DensityChannel(bins.count())));
    if (config.model().redshiftSpace()) {
      channels.add(
          new QuadrupoleChannel(Quadrupoles.of(config, bins), config.model().lineOfSight()));
    }
    List<Tracer> tracers = Tracer.all(config, bins);
    tracers.forEach(tracer -> channels.addAll(TracerChannel.of(tracer)));
    channels.forEach(channel -> channel.freeGains().ifPresent(blocks::add));
    tracers.forEach(tracer -> blocks.addAll(tracer.terms()));
    blocks.addAll(TracerTerm.ownNoise(config));
    return new Model(
        config, bins, Likelihood.of(config), List.copyOf(channels), List.copyOf(blocks));
  }

  /** How many channels {@link #of} would list. The bins need not be known yet. */
  public static int channelCount(Config config) {
    return sharedChannels(config) * (1 + config.model().tracers().pivots().size());
  }

  /** How many of them all catalogues see. Each tracer has as many more. */
  public static int sharedChannels(Config config) {
    return config.model().redshiftSpace() ? 2 : 1;
  }

  /** The memory of those channels' transforms. */
  public static double transformBytes(Config config, SurveySize size) {
    int tracers = config.model().tracers().pivots().size();
    return Fourier.bytes(size.voxels())
        + size.bytesOfModes(tracers)
        + (config.model().redshiftSpace()
            ? (1 + tracers) * QuadrupoleFft.bytes(size.voxels(), size.footprint())
            : 0);
  }

  /** The block of a model with {@code redshift_space}. */
  public Quadrupoles quadrupoles() {
    return blocks.stream()
        .filter(Quadrupoles.class::isInstance)
        .map(Quadrupoles.class::cast)
        .findFirst()
        .orElseThrow();
  }

  /** Those of all blocks, fixed ones too. */
  public List<Parameter> parameters() {
    return blocks.stream().flatMap(block -> block.parameters().stream()).toList();
  }

  /**
   * Those that a verdict waits for: the sampled ones, but for those of bands that no result uses.
   */
  public List<Parameter> judged() {
    return parameters().stream()
        .filter(p -> !p.fixed() && !(p.kind().banded() && bins.isPastNyquist(p.index())))
        .toList();
  }

  public Parameters configured(SurveyFacts facts) {
    return Parameters.of(blocks, block -> block.configured(facts));
  }

  /** Collective. */
  public ForwardModel forward(Survey survey, PowerSpectrum fiducial, Team team) {
    return forward(survey, BinnedFiducial.of(config, bins, fiducial), team);
  }

  /** The same for a fiducial spectrum that is given in the bins. Collective. */
  public ForwardModel forward(Survey survey, BinnedFiducial fiducial, Team team) {
    return ForwardModel.of(
        config,
        survey,
        new Observations(survey, config.model().tracers().withOwnNoise(), team),
        field(fiducial));
  }

  public FieldModel field(BinnedFiducial fiducial) {
    PowerPrior prior =
        PowerPrior.of(fiducial.shape(), config.model().priorModes(), fiducial.power());
    return new FieldModel(prior.aboveFloor(config.model().whiteFloor()), channels);
  }

  /** Applies each block's start scaling to its fixed parameters, or to its free ones. */
  Parameters scaled(Parameters values, boolean fixed) {
    return Parameters.of(
        blocks,
        block -> {
          double[] own = values.get(block.name()).clone();
          for (Parameter p : block.parameters()) {
            if (p.fixed() == fixed) {
              own[p.element()] = own[p.element()] * block.startScaling() + 0.0; // No -0.0.
            }
          }
          return own;
        });
  }

  /** Refuses a start outside the priors. {@code mend} says what to do about a block. */
  public void requireInBounds(
      Parameters start, SurveyFacts facts, Function<ParameterBlock, String> mend) {
    for (ParameterBlock block : blocks) {
      for (Parameter parameter : block.parameters()) {
        Bounds bounds = block.bounds(parameter.element(), facts);
        if (!bounds.admits(start.get(parameter))) {
          throw new InputException(
              "%s would start at %.6g, but must be between %.6g and %.6g; %s",
              parameter.name(),
              start.get(parameter),
              bounds.low(),
              bounds.high(),
              mend.apply(block));
        }
      }
    }
  }

  /** Refuses bins and voxels that do not suit each other, or the quadrupole. */
  public static void requireUsableGrid(Config config, KBins bins) {
    List<Double> edges = config.system().kEdges();
    Box box = config.box();
    if (!edges.isEmpty()
        && IntStream.range(0, bins.count())
            .noneMatch(
                m ->
                    bins.isInferred(m)
                        && bins.meanK(m) >= edges.get(0)
                        && bins.meanK(m) < edges.get(edges.size() - 1))) {
      throw new InputException(
          "[system] k_edges goes from %.4g to %.4g, where the grid has no mode. Give h/Mpc, between %.4g and the Nyquist wave number, %.4g",
          edges.get(0), edges.get(edges.size() - 1), box.fundamental(), box.nyquist());
    }
    if (!config.model().redshiftSpace()) {
      return;
    }
    if (bins.wholeShells().length == 0) {
      throw new InputException(
          "[model] redshift_space needs a bin that ends below the Nyquist wave number, %.4g h/Mpc; use smaller voxels or narrower bins",
          box.nyquist());
    }
    DoubleSummaryStatistics sides =
        box.axes().stream().mapToDouble(Axis::spacing).summaryStatistics();
    if (sides.getMax() > MOST_ELONGATION * sides.getMin()
        && config.catalogues().stream().anyMatch(config::hasVoxelWindow)) {
      throw new InputException(
          "[model] redshift_space needs voxels that are cubes, within 2%%, or their window would pass for a quadrupole. They are %.4g x %.4g x %.4g Mpc/h; make L over N the same on each axis",
          box.x().spacing(), box.y().spacing(), box.z().spacing());
    }
  }
}
