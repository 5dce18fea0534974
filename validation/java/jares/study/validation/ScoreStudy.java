package jares.study.validation;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.parallel.Team;
import jares.report.page.ResultTable;
import jares.study.validation.score.ExpectedErrors;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Tabulates the {@link ExpectedErrors} of a survey, for several true spectra. */
public final class ScoreStudy {
  private ScoreStudy() {}

  /** See {@link ExpectedErrors#of} for the lists. */
  public static void run(
      Config config,
      int draws,
      List<Double> excesses,
      List<Double> edgeFactors,
      Team team,
      Path folder,
      Log log) {
    if (draws < 2) {
      throw new InputException(
          "--draws is %d; give 2 or more, so that their scatter can be seen", draws);
    }
    ExpectedErrors study = new ExpectedErrors(config, draws, team, log);
    ResultTable table =
        new ResultTable(
            "small-scale power",
            "edge noise",
            "k / Nyquist",
            "P0 %",
            "P0 noise",
            "P2 % of P0",
            "P2 noise",
            "sd of P0 %");
    for (double excess : excesses) {
      List<List<ExpectedErrors.BandError>> errors = study.of(excess, edgeFactors);
      for (int n = 0; n < errors.size(); n++) {
        for (ExpectedErrors.BandError band : errors.get(n)) {
          table.add(
              Stream.of(
                      excess,
                      edgeFactors.get(n),
                      band.k() / config.box().nyquist(),
                      100 * band.monopole(),
                      100 * band.monopoleNoise(),
                      100 * band.quadrupole(),
                      100 * band.quadrupoleNoise(),
                      100 * band.sd())
                  .map(value -> Text.format("%.2f", value))
                  .toArray());
        }
      }
    }
    new Findings(
            Text.format(
                "The expected errors of the multipoles, from %d draws. The noise is that of the draws.",
                draws),
            table)
        .write(folder, log);
  }
}
