package jares.analysis.fit;

import jares.base.InputException;
import jares.config.Config;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.EisensteinHu;
import jares.cosmology.PowerSpectrum;
import jares.cosmology.SpectrumShape;
import jares.cosmology.SpectrumTable;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The linear spectrum of a fit, with a sigma8 of 1: the table that is given, or else the chain's
 * own fiducial one, or else Eisenstein and Hu's.
 *
 * @param caution why the chain's table is not used, if it has one that is not
 */
record TheorySpectrum(PowerSpectrum unit, Optional<Path> table, Optional<String> caution) {
  static TheorySpectrum of(Config config, Optional<Path> given) {
    CosmologicalParameters cosmology = config.cosmology();
    Optional<Path> table =
        given.or(config.model()::powerTable).filter(own -> !own.equals(FitSettings.FORMULA));
    if (table.isEmpty()) {
      return formula(cosmology, Optional.empty());
    }
    try {
      return new TheorySpectrum(read(table.get(), cosmology), table, Optional.empty());
    } catch (InputException e) {
      if (given.isPresent()) {
        throw e;
      }
      // A prior need not be linear theory.
      return formula(
          cosmology,
          Optional.of(
              "the theory has the Eisenstein-Hu spectrum of [cosmology], since the chain's fiducial table cannot serve. For another, give --linear-power. The reason: "
                  + e.getMessage()));
    }
  }

  static TheorySpectrum formula(CosmologicalParameters cosmology, Optional<String> caution) {
    PowerSpectrum formula = EisensteinHu.withWiggles(cosmology);
    return new TheorySpectrum(
        at -> formula.at(at) / (cosmology.sigma8() * cosmology.sigma8()),
        Optional.empty(),
        caution);
  }

  private static PowerSpectrum read(Path table, CosmologicalParameters cosmology) {
    SpectrumTable read = SpectrumTable.read(table, cosmology.h());
    if (read.lowestK() > 0.01 || read.highestK() < 1) {
      throw new InputException(
          "%s covers k from %.3g to %.3g h/Mpc, but its sigma8 needs 0.01 to 1; extend it",
          table, read.lowestK(), read.highestK());
    }
    SpectrumShape.requireLinear(read, cosmology);
    double variance = Math.pow(read.sigma8(), 2);
    return at -> read.at(at) / variance;
  }
}
