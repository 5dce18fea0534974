package jares.analysis.fit;

import java.util.Locale;

/** What the theory depends on, with the ends of its prior. */
public enum FitParameter {
  F_SIGMA8("f\\sigma_8", "f σ8", -1, 2),
  /** That of the reference catalogue. */
  B_SIGMA8("b\\sigma_8", "b σ8", 0, 10),
  SIGMA_V("\\sigma_v", "σv [Mpc/h]", 0, 10),
  F_NL("f_\\mathrm{NL}", "fNL", -2000, 2000),
  OMEGA_M("\\Omega_m", "Ωm", 0.1, 0.7),
  /** A constant power, as a share of the shot noise. */
  SHOT_NOISE("A_\\mathrm{shot}", "extra shot noise", 0.3),
  /**
   * The c of a factor exp(-c k^2), in (Mpc/h)^2. Bulk flows, non-linear growth and non-linear bias
   * all start so, with either sign, and each is worth about a tenth at k = 0.1 h/Mpc.
   */
  K2_TERM("c_{k^2}", "k² term", 15);

  /** A normal prior ends at this many sd. */
  private static final double REACH = 5;

  private final String latex;
  private final String label;
  private final double low;
  private final double high;
  private final double sd;

  /** With a flat prior. */
  FitParameter(String latex, String label, double low, double high) {
    this(latex, label, low, high, Double.POSITIVE_INFINITY);
  }

  /** With a normal prior about 0. */
  FitParameter(String latex, String label, double sd) {
    this(latex, label, -REACH * sd, REACH * sd, sd);
  }

  FitParameter(String latex, String label, double low, double high, double sd) {
    this.sd = sd;
    this.latex = latex;
    this.label = label;
    this.low = low;
    this.high = high;
  }

  /** As users type and read it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its value at a point, which has one for each parameter in this order. */
  @SuppressWarnings("EnumOrdinal") // Points are never stored.
  double in(double[] point) {
    return point[ordinal()];
  }

  /** Up to a constant, at a point within the ends. */
  double logPrior(double[] point) {
    return -Math.pow(in(point) / sd, 2) / 2;
  }

  boolean hasNormalPrior() {
    return Double.isFinite(sd);
  }

  /** Whether the surveys of a joint fit have one value of it. */
  boolean isShared() {
    return this == F_SIGMA8 || this == F_NL || this == OMEGA_M;
  }

  /** Whether it only makes room for what linear theory leaves out. */
  public boolean isNuisance() {
    return this == SIGMA_V || hasNormalPrior();
  }

  String latex() {
    return latex;
  }

  /** For a figure. */
  String label() {
    return label;
  }

  public double low() {
    return low;
  }

  public double high() {
    return high;
  }
}
