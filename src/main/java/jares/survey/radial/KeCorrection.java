package jares.survey.radial;

import jares.base.InputException;
import jares.io.formats.NumericTable;
import java.nio.file.Path;
import java.util.Optional;

/** The K+E correction against redshift: M = m - distance modulus - correction. Thread-safe. */
@FunctionalInterface
public interface KeCorrection {
  /** In magnitudes. Throws an {@link InputException} for a redshift outside the table. */
  double at(double redshift);

  /** Interpolates the first two columns of a table; 0 everywhere if there is none. */
  static KeCorrection of(Optional<Path> file) {
    if (file.isEmpty()) {
      return redshift -> 0;
    }
    Curve curve = Curve.of(NumericTable.read(file.get(), 2), 0, 1);
    // A cut at the table's very end comes back from distance to redshift slightly changed.
    double slack = 1e-7;
    return redshift -> {
      if (!(redshift >= curve.first() - slack && redshift <= curve.last() + slack)) {
        throw new InputException(
            "%s gives the K+E correction for z from %s to %s, but it is needed at z = %.6g;"
                + " extend the table, or set zmin and zmax within it",
            file.get(), curve.first(), curve.last(), redshift);
      }
      return curve.at(redshift);
    };
  }
}
