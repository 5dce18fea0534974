package jares.chain;

import jares.analysis.FalseMode;
import jares.analysis.PooledPosterior;
import jares.analysis.SlowCause;
import jares.analysis.StoredChain;
import jares.analysis.Verdict;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.model.Model;
import jares.model.parameter.Parameter;
import jares.parallel.Team;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;

/**
 * The next length at which chains that run until they converge are judged. Each follows from the
 * verdict at the one before, and so from the samples alone: not from ranks, threads or resumes.
 *
 * @param expected the length at which they are likely to have converged
 * @param converged whether they have, at this very length
 */
public record Milestone(long length, long expected, boolean converged) {
  /** The limit where none is given. */
  public static final int MOST_SAMPLES = 100_000;

  private static final int FIRST_KEPT = 200;

  /** Few verdicts give a chain few chances to pass by luck, and many waste few samples. */
  private static final double LEAST_GROWTH = 1.15;

  private static final double MOST_GROWTH = 1.5;

  /** With so many times its samples still to go, a user may rather change a setting than wait. */
  private static final double FAR_OFF = 20;

  /** With fewer, even a quick chain often has a parameter with one effective sample, by chance. */
  private static final int KEPT_FOR_A_CAUSE = 600;

  static void requireSampled(Model model) {
    if (model.parameters().stream().allMatch(Parameter::fixed)) {
      throw new InputException(
          "--until-converged: every parameter is blocked, so there is nothing to judge by; give --samples alone");
    }
  }

  public static Milestone first(Config config) {
    long length = (long) config.mcmc().firstKept() + FIRST_KEPT;
    return new Milestone(length, length, false);
  }

  /** The first that the chains have not all reached, or that at which they converged. */
  static Milestone after(List<StoredChain> chains, Log log) {
    IntSummaryStatistics lengths =
        chains.stream().mapToInt(chain -> chain.table().samples()).summaryStatistics();
    FalseMode.refuse(PooledPosterior.of(chains)); // No number of further samples would mend it.
    Milestone next = first(chains.get(0).folder().config());
    while (next.length <= lengths.getMin()) {
      int length = (int) next.length;
      PooledPosterior posterior =
          PooledPosterior.of(chains.stream().map(chain -> chain.upTo(length)).toList());
      Verdict verdict = Verdict.of(posterior);
      if (!verdict.converged() && length == lengths.getMin()) {
        log.info("Not converged at " + length + " samples: " + standing(posterior, verdict));
      }
      if (verdict.converged() && length == lengths.getMax()) {
        return new Milestone(length, length, true);
      }
      // A chain that was run past its stop is judged as a whole, as the report will.
      next =
          verdict.converged()
              ? new Milestone(lengths.getMax(), lengths.getMax(), false)
              : next.following(
                  chains.get(0).firstKept(),
                  verdict.weakest().map(Verdict.Weakest::shortfall).orElse(MOST_GROWTH));
    }
    return next;
  }

  private static String standing(PooledPosterior posterior, Verdict verdict) {
    if (verdict.weakest().isEmpty()) {
      return verdict.reasons().get(verdict.reasons().size() - 1);
    }
    Verdict.Weakest weakest = verdict.weakest().get();
    return Text.format(
        "%s has %.0f of the %.0f effective samples that are wanted, and the largest R-hat is %.3f.%s",
        weakest.slowest().name(),
        Math.floor(weakest.wanted() / weakest.shortfall()),
        weakest.wanted(),
        posterior.estimate(weakest.largestRHat()).mixing().rHat(),
        weakest.shortfall() > FAR_OFF && posterior.kept() >= KEPT_FOR_A_CAUSE
            ? SlowCause.of(posterior, weakest).map(cause -> " " + cause).orElse("")
            : "");
  }

  /** Where the slowest parameter needs this many times its effective samples. */
  public Milestone following(int firstKept, double factor) {
    double shortfall = Math.max(LEAST_GROWTH, factor);
    double kept = (double) (length - firstKept);
    return new Milestone(
        firstKept + (long) Math.ceil(kept * Math.min(MOST_GROWTH, shortfall)),
        firstKept + (long) Math.ceil(kept * shortfall),
        false);
  }

  /** Rank 0 reads the folders, and all get its answer. Collective. */
  static Milestone of(Supplier<List<StoredChain>> stored, Team team, Log log) {
    double[] shared = new double[3];
    if (team.isRoot()) {
      Milestone own = after(stored.get(), log);
      shared = new double[] {(double) own.length, (double) own.expected, own.converged ? 1 : 0};
    }
    team.communicator().broadcast(shared);
    return new Milestone((long) shared[0], (long) shared[1], shared[2] > 0);
  }

  Milestone atMost(long samples) {
    return converged
        ? this
        : new Milestone(Math.min(length, samples), Math.min(expected, samples), false);
  }
}
