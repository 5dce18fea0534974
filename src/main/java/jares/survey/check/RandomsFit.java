package jares.survey.check;

import jares.base.Log;
import jares.base.Text;
import jares.base.Vectors;
import jares.config.catalogue.CatalogueSettings;
import jares.cosmology.Distances;
import jares.survey.noise.PyramidLevel;
import jares.survey.noise.WeightTally;
import jares.survey.randoms.RandomsShape;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Compares a catalogue's galaxies with its randoms. Galaxies without randoms are dropped, and only
 * lost. Randoms without galaxies would be taken for a void.
 *
 * @param galaxies those that pass the cuts, wherever they are
 */
public record RandomsFit(
    CatalogueSettings settings, RandomsShape randoms, WeightTally galaxies, Distances distances) {
  /** Randoms for each galaxy. */
  private static final double TOO_FEW = 0.9;

  private static final double FEW = 4;

  /** Shares of the galaxies or of the randoms that have none of the other kind around them. */
  private static final double NOTABLE = 0.01;

  private static final double MOST_GALAXIES_LOST = 0.5;
  private static final double MOST_RANDOMS_ALONE = 0.1;

  /** No void holds so many galaxies' share of the randoms, and this many (Mpc/h)^3 as well. */
  private static final double VOID_GALAXIES = 25;

  private static final double VOID_VOLUME = 2e5;

  /** Independent points never agree so well. */
  private static final double SAME = 1e-6;

  /** Stops or warns. */
  public void judge(GalaxyCensus census, Log log) {
    if (!(galaxies.total() > 0)) {
      throw settings.fault("every galaxy that passes the cuts has the weight 0; mend weight");
    }
    double passed = (double) census.passedCuts();
    List<Finding> findings =
        List.of(
            new Finding(
                (double) census.count(GalaxyOutcome.NO_RANDOMS_ON_SKY) / passed,
                MOST_GALAXIES_LOST,
                "of the galaxies are in directions that have no randoms",
                "See that both are of the same region, with the same columns and unit of angles"),
            new Finding(
                (double) census.count(GalaxyOutcome.NO_RANDOMS_AT_REDSHIFT) / passed,
                MOST_GALAXIES_LOST,
                "of the galaxies are at redshifts that have no randoms",
                redshiftAdvice()),
            new Finding(
                shareAlone(PyramidLevel.of(WeightTally.SKY), WeightTally::onSky),
                MOST_RANDOMS_ALONE,
                "of the randoms are in directions that have no galaxies, which looks like a void",
                "Leave out the randoms of other regions, or cut both with maskdata"),
            new Finding(
                shareAlone(PyramidLevel.line(WeightTally.SHELLS), WeightTally::inShells),
                MOST_RANDOMS_ALONE,
                "of the randoms are at redshifts that have no galaxies, which looks like a void",
                redshiftAdvice()));
    double ratio = (double) randoms.rows().delivered() / passed;
    // Too few randoms leave holes, and randoms of another sample may be few: the worse sign leads.
    for (Finding finding : findings) {
      if (finding.share > (ratio < TOO_FEW ? 1 - NOTABLE : finding.most)) {
        throw settings.fault("%s", finding.text());
      }
    }
    judgeNumber(ratio, census.passedCuts(), log);
    findings.stream()
        .filter(finding -> finding.share > NOTABLE)
        .forEach(finding -> log.warn(settings.about("%s", finding.text())));
  }

  /** A share of one kind that has none of the other, and the most that is let pass. */
  private record Finding(double share, double most, String what, String advice) {
    String text() {
      return Text.format("%.1f%% %s. %s; jares check draws the two", 100 * share, what, advice);
    }
  }

  private void judgeNumber(double ratio, long passed, Log log) {
    String numbers =
        Text.format(
            "%,d randoms and %,d galaxies pass the cuts", randoms.rows().delivered(), passed);
    if (ratio < TOO_FEW) {
      throw settings.fault(
          "%s, which is too few randoms. If datafile and randoms are swapped, swap them back; otherwise give more randoms, ten or more for each galaxy",
          numbers);
    }
    if (randoms.rows().delivered() == passed
        && widestGap(galaxies.onSky(), randoms.tally().onSky()) < SAME) {
      throw settings.fault(
          "the randoms are the galaxies themselves; name the survey's random files");
    }
    if (ratio < FEW) {
      log.warn(
          settings.about(
              "only %s. So few randoms add %.0f%% to the shot noise, which is allowed for, and blur the survey's edges; give ten or more for each galaxy",
              numbers, 100 / ratio));
    }
  }

  /** The share of the randoms that lies in cells of any size which are too empty for a void. */
  private double shareAlone(PyramidLevel grid, Function<WeightTally, double[]> cells) {
    double total = randoms.tally().total();
    double effectiveGalaxies = galaxies.total() * galaxies.total() / galaxies.totalOfSquares();
    double least =
        total * Math.max(VOID_GALAXIES / effectiveGalaxies, VOID_VOLUME / randoms.volume());
    double[] found = cells.apply(galaxies);
    double[] due = cells.apply(randoms.tally());
    double[] alone = new double[due.length];
    for (PyramidLevel level = grid; level.size() > 1; level = level.halved()) {
      for (int cell = 0; cell < due.length; cell++) {
        alone[cell] = found[cell] == 0 && due[cell] > least ? due[cell] : alone[cell];
      }
      int[] parents = level.parents();
      found = level.sumUp(parents, found);
      due = level.sumUp(parents, due);
      alone = level.sumUp(parents, alone);
    }
    return alone[0] / total;
  }

  private String redshiftAdvice() {
    return Text.format(
        "The galaxies run from z = %s, and the randoms from %s. See that they are of the same sample, or set zmin and zmax to the range that they share",
        range(galaxies), range(randoms.tally()));
  }

  private String range(WeightTally tally) {
    double[] shells = tally.inShells();
    int[] filled = IntStream.range(0, shells.length).filter(shell -> shells[shell] > 0).toArray();
    return Text.format(
        "%.3g to %.3g",
        distances.redshift(filled[0] * WeightTally.SHELL_WIDTH),
        distances.redshift((filled[filled.length - 1] + 1) * WeightTally.SHELL_WIDTH));
  }

  /** Kolmogorov's distance. */
  private static double widestGap(double[] first, double[] second) {
    double firstTotal = Vectors.sum(first, first.length);
    double secondTotal = Vectors.sum(second, second.length);
    double gap = 0;
    double widest = 0;
    for (int bin = 0; bin < first.length; bin++) {
      gap += first[bin] / firstTotal - second[bin] / secondTotal;
      widest = Math.max(widest, Math.abs(gap));
    }
    return widest;
  }
}
