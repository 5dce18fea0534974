package jares.analysis.fit;

import java.util.List;
import java.util.Set;

/** What is free only on request. */
public enum Extra {
  F_NL,
  OMEGA_M,
  /** The two dilations of the Alcock-Paczynski effect. */
  ALPHA;

  /** Those that {@code --free} names. */
  public static Set<Extra> of(List<String> names) {
    return FitSettings.named(
        names,
        List.of(values()),
        "--free %s: give alpha, f_nl, omega_m, or several of them. The others are always free where the bands measure them");
  }
}
