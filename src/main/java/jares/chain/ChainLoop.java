package jares.chain;

import jares.analysis.StoredChain;
import jares.base.Log;
import jares.base.Stopwatch;
import jares.config.Config;
import jares.config.SystemSettings;
import jares.parallel.Team;
import jares.sampler.Sampler;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/** Steps the sampler and records it. The ranks decide together when to checkpoint and to stop. */
final class ChainLoop {
  private final ChainState state;
  private final SampleWriter samples;
  private final RunOptions options;
  private final Team team;
  private final Log log;
  private final Sampler sampler;
  private final boolean furiousSeeding;
  private final Schedule schedule;
  private final ProgressReporter progress;
  private long steps;
  private double samplingSeconds;

  private double outputSeconds;
  private double checkpointSeconds;

  ChainLoop(
      ChainState state,
      SampleWriter samples,
      SystemSettings settings,
      RunOptions options,
      Team team,
      Log log) {
    this.state = state;
    this.samples = samples;
    this.options = options;
    this.team = team;
    this.log = log;
    this.sampler = state.sampler();
    this.furiousSeeding = settings.furiousSeeding();
    this.schedule = new Schedule(settings.savePeriodicity(), secondsLeft());
    this.progress = new ProgressReporter(options.display(), log);
    schedule.noteCheckpoint(state.lastTransferSeconds(), state.cubesAt(sampler.iteration()));
    if (options.deadline().isPresent()) {
      log.info("The time limit is in " + Progress.clock(secondsLeft()) + ".");
    }
  }

  /** Returns false if told to stop before the chain has this length. */
  boolean advanceTo(long length) {
    return advanceTo(length, length, false);
  }

  /** The same, where the progress is shown against a longer chain. */
  private boolean advanceTo(long length, long expected, boolean toFirstTest) {
    while (sampler.iteration() < length) {
      if (sampler.iteration() >= samples.finished()) {
        options.setUpEnds().run();
      }
      int cubes = state.cubesAt(sampler.iteration() + 1);
      double[] votes = {
        options.stopRequested().getAsBoolean() ? 1 : 0,
        team.isRoot() && schedule.timeIsUp(secondsLeft(), cubes) ? 1 : 0,
        team.isRoot() && schedule.checkpointIsDue(cubes) ? 1 : 0
      };
      team.communicator().max(votes);
      if (votes[0] + votes[1] > 0) {
        log.info(votes[0] > 0 ? "Asked to stop." : "The time limit is near.");
        return false;
      }
      if (votes[2] > 0) {
        checkpoint();
      }
      iterate();
      progress.report(
          sampler.iteration(),
          expected,
          toFirstTest,
          steps,
          new TimeSpent(samplingSeconds, outputSeconds, sampler.secondsInMoves()));
    }
    return true;
  }

  /** Returns false if told to stop before the chain has converged, or has the most samples. */
  boolean advanceToConvergence(Config config, Supplier<List<StoredChain>> stored, long most) {
    while (true) {
      samples.sync();
      Milestone next = Milestone.of(stored, team, log).atMost(most);
      if (next.length() <= sampler.iteration()) {
        return true;
      }
      boolean toFirstTest = next.length() < most && next.equals(Milestone.first(config));
      if (!advanceTo(next.length(), next.expected(), toFirstTest)) {
        return false;
      }
    }
  }

  void checkpoint() {
    if (samples.hasUncheckedAfter(sampler.iteration())) {
      return; // A resume from it would take them for its own, and replace them.
    }
    Stopwatch watch = new Stopwatch();
    samples.sync();
    outputSeconds += watch.seconds();
    if (state.save()) {
      double seconds = state.lastTransferSeconds();
      schedule.noteCheckpoint(watch.seconds(), state.cubesAt(sampler.iteration()));
      checkpointSeconds += seconds;
      log.detail("Checkpoint at %d samples, in %.3g s.", sampler.iteration(), seconds);
    }
  }

  RunResult result(boolean finished) {
    return new RunResult(
        finished, samples.finished(), steps, samplingSeconds, outputSeconds, checkpointSeconds);
  }

  private void iterate() {
    Stopwatch watch = new Stopwatch();
    if (furiousSeeding) {
      sampler.reseed(team.numberFromRoot(() -> new SecureRandom().nextLong()));
    }

    sampler.step();

    double stepped = watch.seconds();
    samples.record(sampler);
    double recorded = watch.seconds();
    steps++;
    samplingSeconds += stepped;
    outputSeconds += recorded - stepped;
    schedule.noteIteration(recorded);
  }

  private double secondsLeft() {
    return options
        .deadline()
        .map(deadline -> (double) Duration.between(Instant.now(), deadline).toMillis() / 1000)
        .orElse(Double.POSITIVE_INFINITY);
  }
}
