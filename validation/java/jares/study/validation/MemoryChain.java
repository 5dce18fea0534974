package jares.study.validation;

import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitSettings;
import jares.analysis.fit.bands.BandDraws;
import jares.analysis.fit.bands.SurveyDepth;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Vectors;
import jares.chain.Milestone;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.diagnostics.Mixing;
import jares.model.DerivedValues;
import jares.model.Model;
import jares.model.Problem;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.model.spectrum.VoxelWindow;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A chain that writes no files, for studies that run many. */
public record MemoryChain(
    DerivedValues derived, List<Parameters> samples, Map<String, double[]> amplitudeSums) {
  private static final int FEWEST_KEPT = 10;
  private static final int MOST_GROWTH = 20;

  /** The {@link #quoted} draws of a new chain. */
  static Map<Parameter, double[]> run(
      Model model, Survey survey, PowerSpectrum fiducial, Team team) {
    return of(model, survey, fiducial, team).quoted();
  }

  /** Runs one, and keeps its samples after the burn-in. */
  public static MemoryChain of(Model model, Survey survey, PowerSpectrum fiducial, Team team) {
    return until(chain -> true, model, survey, fiducial, team);
  }

  /** The same, made longer by a half at a time until it is long enough, or twenty times as long. */
  static MemoryChain until(
      Predicate<MemoryChain> isEnough,
      Model model,
      Survey survey,
      PowerSpectrum fiducial,
      Team team) {
    Config config = model.config();
    int firstKept = config.mcmc().firstKept();
    int kept = config.mcmc().samples() - firstKept;
    if (kept < FEWEST_KEPT) {
      throw new InputException(
          "[mcmc] number_to_generate must be at least "
              + (firstKept + FEWEST_KEPT)
              + ", to leave samples after the burn-in");
    }
    Problem problem = Problem.of(model, model.forward(survey, fiducial, team), Log.SILENT);
    Sampler sampler = Samplers.start(problem, Log.SILENT);
    MemoryChain chain = afterBurnIn(sampler, problem, fiducial, firstKept);
    chain.extend(sampler, kept);
    while (chain.samples.size() < MOST_GROWTH * kept && !isEnough.test(chain)) {
      chain.extend(sampler, chain.samples.size() / 2);
    }
    return chain;
  }

  /** One that stops where {@code run --until-converged} would. */
  public static MemoryChain untilConverged(Problem problem, PowerSpectrum fiducial) {
    int firstKept = problem.config().mcmc().firstKept();
    Sampler sampler = Samplers.start(problem, Log.SILENT);
    MemoryChain chain = afterBurnIn(sampler, problem, fiducial, firstKept);
    Milestone next = Milestone.first(problem.config());
    while (true) {
      chain.extend(sampler, (int) (next.length() - sampler.iteration()));
      List<Mixing> all =
          problem.model().judged().stream().map(p -> Mixing.of(chain.draws(p))).toList();
      double fewest = all.stream().mapToDouble(Mixing::fewestSamples).min().orElseThrow();
      if (next.length() >= Milestone.MOST_SAMPLES
          || all.stream().allMatch(own -> own.isLongEnough(1) && own.agrees())) {
        return chain;
      }
      next = next.following(firstKept, Mixing.FEWEST_EFFECTIVE_SAMPLES / fewest);
    }
  }

  private static MemoryChain afterBurnIn(
      Sampler sampler, Problem problem, PowerSpectrum fiducial, int firstKept) {
    IntStream.range(0, firstKept).forEach(place -> sampler.step());
    VoxelWindow window = VoxelWindow.of(problem.config(), problem.model().bins(), fiducial);
    return new MemoryChain(DerivedValues.of(problem, window), new ArrayList<>(), new TreeMap<>());
  }

  private void extend(Sampler sampler, int count) {
    for (int n = 0; n < count; n++) {
      sampler.step();
      samples.add(sampler.parameters());
      sampler
          .amplitudes()
          .forEach(
              (name, values) -> {
                double[] sums =
                    amplitudeSums.computeIfAbsent(name, absent -> new double[values.length]);
                Vectors.combine(1, sums, 1, values, sums, sums.length);
              });
    }
  }

  /** Fits it, on a survey that one rank holds whole. */
  public CosmologyFit fit(Survey survey, FitSettings settings) {

    SurveyDepth.WindowPlanes windows =
        (catalogue, x) -> {
          int length = survey.box().n2();
          double[][] rows = new double[survey.box().n1()][length];
          ObservedPlane plane = survey.plane(catalogue, x);
          for (int i = 0; i < plane.size(); i++) {
            rows[plane.voxel()[i] / length][plane.voxel()[i] % length] =
                plane.window()[i] / plane.noise()[i];
          }
          return rows;
        };
    return new CosmologyFit(bands(), windows, settings);
  }

  public double[] draws(Parameter parameter) {
    return samples.stream().mapToDouble(sample -> sample.get(parameter)).toArray();
  }

  /**
   * Each sampled quantity's draws, in the order of {@code chain.txt}. Where a derived one is to be
   * quoted in its place, they are its draws.
   */
  public Map<Parameter, double[]> quoted() {
    Map<Parameter, double[]> draws = new LinkedHashMap<>();
    for (Parameter sampled :
        derived.model().parameters().stream().filter(p -> !p.fixed()).toList()) {
      draws.put(sampled, DerivedBlock.quoted(derived.blocks(), sampled, this::draws));
    }
    return draws;
  }

  public BandDraws bands() {
    Model model = derived.model();
    return new BandDraws(
        model,
        derived.multipoles(),
        derived.blocks(),
        List.of(this::draws),
        model.config().mcmc().firstKept());
  }
}
