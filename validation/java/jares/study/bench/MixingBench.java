package jares.study.bench;

import jares.base.Log;
import jares.chain.Posterior;
import jares.config.Config;
import jares.diagnostics.Mixing;
import jares.model.Model;
import jares.model.Problem;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Effective samples of P(k) for each CPU-second, under both schemes, on one thread. */
final class MixingBench {
  /** A shorter chain underestimates its own autocorrelation time. */
  private static final int AUTOCORRELATION_TIMES = 30;

  /** Fewer would give no autocorrelation time to go by. */
  private static final int FEWEST_SAMPLES = 100;

  private record Result(double secondsEach, double medianTime, double worstTime) {}

  private MixingBench() {}

  /** Each chain has at least {@code fewest} samples, and goes on until it is long enough. */
  static void run(Config config, int fewest, Log log) {
    log.info("Mixing of ln P(k), one core:");
    log.info("  sampler  samples  ms each  time: median   worst  effective/CPU-s: median    worst");
    Result fast = measure(config, "fast", fewest, log);
    Result gibbs = measure(config, "gibbs", fewest, log);
    double cost = gibbs.secondsEach() / fast.secondsEach();
    log.info(
        "  fast over gibbs: %.0f times in the median bin, %.0f times in the worst",
        cost * gibbs.medianTime() / fast.medianTime(), cost * gibbs.worstTime() / fast.worstTime());
  }

  private static Result measure(Config config, String scheme, int fewest, Log log) {
    Config chosen = config.with("mcmc.sampler=" + scheme);
    Problem problem = Posterior.load(chosen, Model::of, Team.solo(1), Log.SILENT).problem();
    Sampler sampler = Samplers.start(problem, Log.SILENT);
    int[] bins = problem.prior().inferred();
    while (sampler.iteration() < config.mcmc().warmUp() + fewest / 10) {
      sampler.step();
    }
    double[][] series = new double[bins.length][0];
    double[] times = {0};
    double cpuSeconds = 0;
    int length = 0;
    while (length < Math.max(fewest, AUTOCORRELATION_TIMES * times[times.length - 1])) {
      if (length > 0) {
        log.info(
            "    (%s goes on: %d samples are only %.0f of its longest times)",
            scheme, length, length / times[times.length - 1]);
      }
      int longer = Math.max(Math.max(fewest, FEWEST_SAMPLES), length + length / 4);
      Arrays.setAll(series, b -> Arrays.copyOf(series[b], longer));
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      for (; length < longer; length++) {
        sampler.step();
        double[] power = sampler.parameters().power();
        for (int b = 0; b < bins.length; b++) {
          series[b][length] = Math.log(power[bins[b]]);
        }
      }
      cpuSeconds += (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) * 1e-9;
      times =
          Arrays.stream(series)
              .mapToDouble(s -> Mixing.of(s).autocorrelationTime())
              .sorted()
              .toArray();
    }
    Result result = new Result(cpuSeconds / length, Timed.median(times), times[times.length - 1]);
    log.info(
        "  %-7s %8d %8.2f %13.1f %7.1f %24.3g %8.3g",
        scheme,
        length,
        1e3 * result.secondsEach(),
        result.medianTime(),
        result.worstTime(),
        1 / (result.secondsEach() * result.medianTime()),
        1 / (result.secondsEach() * result.worstTime()));
    return result;
  }
}
