package jares.cosmology;

import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The linear spectra at z = 0 that need no table. Each is normalised to sigma8. */
public enum SpectrumFormula {
  EMULATOR("the emulator of CAMB"),
  EISENSTEIN_HU("Eisenstein-Hu with wiggles"),
  EISENSTEIN_HU_NO_WIGGLES("Eisenstein-Hu without wiggles");

  private final String description;

  SpectrumFormula(String description) {
    this.description = description;
  }

  /** The most accurate one that holds for a cosmology. */
  public static SpectrumFormula bestFor(CosmologicalParameters p) {
    return EMULATOR.holdsFor(p) ? EMULATOR : EISENSTEIN_HU;
  }

  public static Optional<SpectrumFormula> named(String key) {
    return Stream.of(values()).filter(own -> own.key().equalsIgnoreCase(key)).findFirst();
  }

  /** As users type it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String description() {
    return description;
  }

  public boolean holdsFor(CosmologicalParameters p) {
    return this != EMULATOR || TransferEmulator.covers(p);
  }

  public PowerSpectrum of(CosmologicalParameters p) {
    return this == EISENSTEIN_HU_NO_WIGGLES
        ? EisensteinHu.withoutWiggles(p)
        : Sigma8.normalised(p, transfer(p));
  }

  /** With the oscillations, against k in 1/Mpc. */
  DoubleUnaryOperator transfer(CosmologicalParameters p) {
    return this == EMULATOR ? new TransferEmulator(p)::at : new AcousticTransfer(p)::at;
  }
}
