package jares.analysis.fit.power;

import jares.base.InputException;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.PowerSpectrum;
import jares.cosmology.SpectrumFormula;
import jares.cosmology.SpectrumShape;
import jares.cosmology.SpectrumTable;
import jares.cosmology.TransferEmulator;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The linear spectrum of a fit, whose amplitude does not count: the table that is given, or else
 * the chain's own, or else a formula.
 *
 * @param formula with a table, it continues that past its ends, and gives its change with omega_m
 * @param caution why the chain's table is not used, if it has one that is not
 */
public record TheorySpectrum(
    CosmologicalParameters cosmology,
    SpectrumFormula formula,
    Optional<SpectrumTable> table,
    Optional<String> caution) {
  /**
   * It refuses a table that is given and cannot serve, and a formula that does not hold.
   *
   * @param own the chain's fiducial table
   * @param usual the formula that serves if there is no table, and none is asked for
   */
  public static TheorySpectrum of(
      CosmologicalParameters cosmology,
      Optional<Path> given,
      Optional<Path> own,
      SpectrumFormula usual) {
    Optional<SpectrumFormula> named = given.flatMap(name -> SpectrumFormula.named(name.toString()));
    Optional<Path> file = given.or(() -> own);
    if (named.isPresent() || file.isEmpty()) {
      return ofFormula(cosmology, named.orElse(usual), Optional.empty());
    }
    try {
      return new TheorySpectrum(
          cosmology,
          SpectrumFormula.bestFor(cosmology),
          Optional.of(read(file.get(), cosmology)),
          Optional.empty());
    } catch (InputException e) {
      if (given.isPresent()) {
        throw e;
      }
      // A prior need not be linear theory.
      return ofFormula(
          cosmology,
          usual,
          Optional.of(
              "the theory has the spectrum of [cosmology], since the chain's fiducial table cannot serve. For another, give --linear-power. The reason: "
                  + e.getMessage()));
    }
  }

  /** That of a cosmology that differs in omega_m, with a sigma8 of 1. */
  public PowerSpectrum unit(CosmologicalParameters other) {
    PowerSpectrum moved = formula.of(other);
    double variance = cosmology.sigma8() * cosmology.sigma8();
    if (table.isEmpty()) {
      return k -> moved.at(k) / variance;
    }
    SpectrumTable known = table.get();
    PowerSpectrum fiducial = formula.of(cosmology);
    double tabulated = Math.pow(known.sigma8(), 2);
    return k -> {
      double inside = Math.max(known.lowestK(), Math.min(known.highestK(), k));
      return moved.at(k) * known.at(inside) / (tabulated * fiducial.at(inside));
    };
  }

  private static TheorySpectrum ofFormula(
      CosmologicalParameters cosmology, SpectrumFormula formula, Optional<String> caution) {
    if (!formula.holdsFor(cosmology)) {
      throw new InputException(
          TransferEmulator.range(cosmology)
              + ". Give `jares fit` a table from CAMB or CLASS with --linear-power; or --linear-power eisenstein_hu, which is several percent off");
    }
    return new TheorySpectrum(cosmology, formula, Optional.empty(), caution);
  }

  private static SpectrumTable read(Path file, CosmologicalParameters cosmology) {
    SpectrumTable table = SpectrumTable.read(file, cosmology.h());
    if (table.lowestK() > 0.01 || table.highestK() < 1) {
      throw new InputException(
          "%s covers k from %.3g to %.3g h/Mpc, but its sigma8 needs 0.01 to 1; extend it",
          file, table.lowestK(), table.highestK());
    }
    SpectrumShape.requireLinear(table, cosmology);
    return table;
  }
}
