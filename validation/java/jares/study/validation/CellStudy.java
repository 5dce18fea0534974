package jares.study.validation;

import jares.analysis.Estimate;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.ForegroundSettings;
import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.io.AtomicFile;
import jares.report.page.ResultTable;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapFile;
import jares.sky.map.SkyMap;
import jares.study.validation.CellTrial.Treatment;
import jares.survey.FiducialPower;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;

/**
 * Whether patches remove dust that has no template, and shells the deficit of shuffled redshifts.
 */
public final class CellStudy {
  /** The bands that count as the lowest. */
  private static final int LOWEST = 2;

  /** The sky where the dust takes more than this share of the galaxies is masked. */
  private static final double MOST_LOST = 0.6;

  private static final double LEAST_EXCESS = 2;
  private static final double LARGEST_SHIFT = 0.5;
  private static final double LOWEST_PULL = 0.8;
  private static final double HIGHEST_PULL = 1.3;
  private static final double LEAST_CORRELATION = 0.5;

  /** In standard errors of the mean over the mocks. */
  private static final double SIGNIFICANT = 3;

  private final List<CellTrial> mocks;
  private final Scorecard card = new Scorecard();

  private CellStudy(List<CellTrial> mocks) {
    this.mocks = mocks;
  }

  /** Runs the study, writes its results into the folder, and returns whether it passed. */
  public static boolean run(Ensemble dusty, Config narrow, Path folder, Log log) {
    Config config = dusty.config();
    if (config.catalogues().size() != 1
        || narrow.catalogues().size() != 1
        || !(config.catalogues().get(0).source() instanceof CatalogueSource.Galaxies)
        || config.catalogues().get(0).cells().nside() == 0
        || config.catalogues().get(0).templateIds().size() != 1
        || narrow.catalogues().get(0).cells().shellWidth() == 0) {
      throw new InputException(
          "this study needs one catalogue with a template and sky_patches, and one with radial_shells, as in validation/patches.ini and shells.ini");
    }
    Ensemble masked =
        new Ensemble(clearOfThickDust(config, folder), dusty.mocks(), dusty.threads());
    CellStudy study =
        new CellStudy(
            masked.run(
                (mock, seeded, team) ->
                    CellTrial.run(seeded, Ensemble.seeded(narrow, mock), folder, team),
                log));
    study.judgeDust(truth(config));
    study.judgeShells(truth(narrow));
    AtomicFile.writeText(folder.resolve("mocks.tsv"), study.bands(config, narrow).tsv());
    double fewest =
        study.mocks.stream()
            .flatMap(mock -> mock.bands().values().stream())
            .flatMap(List::stream)
            .mapToDouble(band -> band.mixing().effectiveSamples())
            .min()
            .orElseThrow();
    new Findings(
            Text.format(
                "%d mocks of each kind. No band has fewer than %.0f effective samples. A shift is a mean less that of the same field without the fault, over its own sd.",
                dusty.mocks(), fewest),
            study.card.table())
        .write(folder, log);
    return study.card.passed();
  }

  /** Writes the mask, in pixels that lie inside those of a Galactic dust map. */
  private static Config clearOfThickDust(Config config, Path folder) {
    CatalogueSettings catalogue = config.catalogues().get(0);
    ForegroundSettings template = config.foregrounds().get(catalogue.templateIds().get(0));
    SkyMap dust = template.map().open(Frame.GALACTIC);
    SkyMap mask =
        ((CatalogueSource.OnTheSky) catalogue.source()).coverage().mask().open(Frame.GALACTIC);
    double lossOfUnit = catalogue.alpha().get(0) * template.scale();
    Healpix grid = new Healpix(128, Ordering.RING);
    Path file = folder.toAbsolutePath().resolve("mask.fits.gz");
    AtomicFile.createFolder(folder);
    new MapFile(
            grid,
            Frame.GALACTIC,
            "MASK",
            pixel ->
                lossOfUnit * dust.at(grid.centre(pixel)) < MOST_LOST
                    ? mask.at(grid.centre(pixel))
                    : 0)
        .write(file, AtomicFile::publish);
    return config.with("catalog_0.maskdata=" + file);
  }

  private void judgeDust(double[] truth) {
    for (int band = 0; band < LOWEST; band++) {
      double excess = Mean.of(shifts(Treatment.DUST, Treatment.CLEAN, band)).getAsDouble();
      add(
          Treatment.DUST,
          "mean shift of band " + (band + 1),
          excess,
          "over " + LEAST_EXCESS,
          excess > LEAST_EXCESS);
    }
    for (int band = 0; band < LOWEST; band++) {
      double shift = Mean.of(shifts(Treatment.PATCHES, Treatment.CLEAN, band)).getAsDouble();
      add(
          Treatment.PATCHES,
          "mean shift of band " + (band + 1),
          shift,
          "0 within " + LARGEST_SHIFT,
          Math.abs(shift) < LARGEST_SHIFT);
    }
    addPulls(Treatment.PATCHES, truth);
    card.note(Treatment.CLEAN.label, "rms pull", rmsPull(Treatment.CLEAN, truth));
    addErrorGrowth(Treatment.PATCHES, Treatment.CLEAN);
    double correlation = mocks.stream().mapToDouble(CellTrial::correlation).average().orElseThrow();
    add(
        Treatment.PATCHES,
        "the map's correlation with the dust's deficit",
        correlation,
        "over " + LEAST_CORRELATION,
        correlation > LEAST_CORRELATION);
  }

  private void judgeShells(double[] truth) {
    double[] without = shifts(Treatment.SHUFFLED, Treatment.TRUE_RANDOMS, 0);
    double deficit = Mean.of(without).getAsDouble();
    add(
        Treatment.SHUFFLED,
        "mean shift of band 1",
        deficit,
        Text.format("under -%.0f x %.3f", SIGNIFICANT, error(without)),
        deficit < -SIGNIFICANT * error(without));
    double[] with = shifts(Treatment.SHELLS, Treatment.TRUE_RANDOMS, 0);
    double left = Mean.of(with).getAsDouble();
    add(
        Treatment.SHELLS,
        "mean shift of band 1",
        left,
        Text.format("0 within %.0f x %.3f", SIGNIFICANT, error(with)),
        Math.abs(left) < SIGNIFICANT * error(with));
    card.note(
        Treatment.SHELLS.label,
        "that from the true n(z), with shells too",
        Mean.of(shifts(Treatment.SHELLS, Treatment.TRUE_WITH_SHELLS, 0)).getAsDouble());
    addPulls(Treatment.SHELLS, truth);
    addErrorGrowth(Treatment.SHELLS, Treatment.TRUE_RANDOMS);
  }

  private static double[] truth(Config config) {
    double bias = config.catalogues().get(0).bias();
    PowerSpectrum fiducial = FiducialPower.of(config, Log.SILENT);
    KBins bins = config.bins();
    return IntStream.of(bins.belowNyquist())
        .mapToDouble(m -> bias * bias * fiducial.at(bins.meanK(m)))
        .toArray();
  }

  private double[] shifts(Treatment faulty, Treatment sound, int band) {
    return mocks.stream()
        .mapToDouble(mock -> mock.of(faulty).get(band).pull(mock.of(sound).get(band).mean()))
        .toArray();
  }

  private static double error(double[] values) {
    return StandardDeviation.of(values).getAsDouble() / Math.sqrt(values.length);
  }

  private double rmsPull(Treatment treatment, double[] truth) {
    return Math.sqrt(
        mocks.stream()
            .flatMapToDouble(
                mock ->
                    IntStream.range(0, truth.length)
                        .mapToDouble(
                            band -> Math.pow(mock.of(treatment).get(band).pull(truth[band]), 2)))
            .average()
            .orElseThrow());
  }

  private void addPulls(Treatment treatment, double[] truth) {
    double rms = rmsPull(treatment, truth);
    add(
        treatment,
        "rms pull",
        rms,
        LOWEST_PULL + " to " + HIGHEST_PULL,
        rms >= LOWEST_PULL && rms <= HIGHEST_PULL);
  }

  private void addErrorGrowth(Treatment treated, Treatment plain) {
    double growth =
        mocks.stream()
            .mapToDouble(mock -> mock.of(treated).get(0).sd() / mock.of(plain).get(0).sd())
            .average()
            .orElseThrow();
    card.note(treated.label, "band 1's error over that of " + plain.label, growth);
  }

  private void add(Treatment treatment, String figure, double value, String wanted, boolean good) {
    card.judge(treatment.label, figure, value, wanted, good);
  }

  private ResultTable bands(Config dusty, Config narrow) {
    ResultTable all =
        new ResultTable("analysis", "mock", "k", "truth", "mean", "sd", "autocorrelation_time");
    for (Treatment treatment : Treatment.values()) {
      Config config = treatment.compareTo(Treatment.TRUE_RANDOMS) < 0 ? dusty : narrow;
      double[] k = Vectors.pick(config.bins().meanK(), config.bins().belowNyquist());
      double[] truth = truth(config);
      for (int mock = 0; mock < mocks.size(); mock++) {
        for (int band = 0; band < k.length; band++) {
          Estimate e = mocks.get(mock).of(treatment).get(band);
          all.add(
              treatment.label,
              mock,
              k[band],
              truth[band],
              e.mean(),
              e.sd(),
              e.mixing().autocorrelationTime());
        }
      }
    }
    return all;
  }
}
