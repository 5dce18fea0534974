package jares.survey.check;

import jares.base.Doubts;
import jares.base.Log;
import jares.base.Text;
import jares.sky.Direction;
import jares.survey.catalogue.Galaxy;
import jares.survey.catalogue.RowCounts;
import jares.survey.window.SurveySky;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** What became of one catalogue's galaxies, and where they lie. */
public final class GalaxyCensus {
  /** Losing more than this share of the galaxies to their redshifts or to the box is suspect. */
  private static final double MANY_BAD_REDSHIFTS = 0.05;

  private static final double MANY_OUTSIDE = 0.5;

  private final SurveySky sky;
  private final RadialFit profile;
  private final Optional<RandomsFit> randoms;
  private final DirectionSample sample = new DirectionSample();
  private final Map<GalaxyOutcome, Long> counts = new EnumMap<>(GalaxyOutcome.class);

  /** With randoms, their fit is judged in place of those of the mask and the radial selection. */
  public GalaxyCensus(SurveySky sky, RadialFit profile, Optional<RandomsFit> randoms) {
    this.randoms = randoms;
    this.sky = sky;
    this.profile = profile;
  }

  SurveySky sky() {
    return sky;
  }

  Optional<RandomsFit> randoms() {
    return randoms;
  }

  public RadialFit profile() {
    return profile;
  }

  /** Galaxies that reached the test against the mask. */
  DirectionSample sample() {
    return sample;
  }

  /** A galaxy in the box counts as unobserved until {@link #keep}: only one rank knows better. */
  public void add(Galaxy galaxy, GalaxyOutcome outcome) {
    counts.merge(outcome, 1L, Long::sum);
    if (outcome.reachedMask()) {
      sample.offer(new Direction(galaxy.x(), galaxy.y(), galaxy.z()));
    }
  }

  public void keep(long galaxies) {
    counts.merge(GalaxyOutcome.UNOBSERVED, -galaxies, Long::sum);
    counts.merge(GalaxyOutcome.KEPT, galaxies, Long::sum);
  }

  public long count(GalaxyOutcome outcome) {
    return counts.getOrDefault(outcome, 0L);
  }

  public long passedCuts() {
    return Arrays.stream(GalaxyOutcome.values())
        .filter(GalaxyOutcome::passedCuts)
        .mapToLong(this::count)
        .sum();
  }

  public void report(RowCounts rows, Log log) {
    reportRows(rows, "rows read", log);
    for (GalaxyOutcome outcome : GalaxyOutcome.values()) {
      if (outcome == GalaxyOutcome.NO_SELECTION) {
        log.info(line(passedCuts(), "galaxies pass the cuts"));
      }
      if (outcome == GalaxyOutcome.KEPT) {
        log.info(line(count(outcome), "galaxies " + outcome.label()));
      } else if (count(outcome) > 0
          || outcome == (randoms.isEmpty() ? GalaxyOutcome.MASKED : GalaxyOutcome.NO_RANDOMS_ON_SKY)
          || outcome == GalaxyOutcome.OUTSIDE_BOX) {
        log.info(line(count(outcome), "  dropped: " + outcome.label()));
      }
    }
    warnIfMany(
        GalaxyOutcome.BAD_REDSHIFT,
        MANY_BAD_REDSHIFTS,
        rows.delivered(),
        "see that the right column is read",
        log);
    warnIfMany(
        GalaxyOutcome.OUTSIDE_BOX,
        MANY_OUTSIDE,
        passedCuts(),
        "see that [system] corner0 to corner2 and frame place the box as you meant",
        log);
  }

  /** Holds the mask and the radial selection against the galaxies. */
  public void judge(Doubts doubts, Log log) {
    if (randoms.isEmpty()) {
      new MaskFit(sky, sample).judge(count(GalaxyOutcome.MASKED), doubts, log);
      profile.warnIfPoor(sky.catalogue(), log);
    }
  }

  /** The start of the table, which haloes and randoms share. */
  public static void reportRows(RowCounts rows, String label, Log log) {
    log.info(line(rows.read(), label));
    if (rows.unselected() > 0) {
      log.info(line(rows.unselected(), "  dropped: fail select"));
    }
    if (rows.incomplete() > 0) {
      log.info(line(rows.incomplete(), "  dropped: no position or weight"));
    }
  }

  public static String line(long count, String label) {
    return Text.format("  %10d %s", count, label);
  }

  private void warnIfMany(GalaxyOutcome outcome, double share, long among, String advice, Log log) {
    if ((double) count(outcome) > share * (double) among) {
      log.warn(
          "[%s]: %d of %d galaxies are dropped (%s); %s",
          sky.catalogue(), count(outcome), among, outcome.label(), advice);
    }
  }
}
