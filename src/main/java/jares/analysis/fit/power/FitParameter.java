package jares.analysis.fit.power;

import java.util.Locale;

/**
 * What a theory depends on, with its prior, and what follows from that. A <em>point</em> has a
 * value for each in this order, and then those of a theory's nameless terms.
 */
public enum FitParameter {
  F_SIGMA8("f\\sigma_8", "f σ8", -1, 2),
  /** That of the reference catalogue. */
  B_SIGMA8("b\\sigma_8", "b σ8", 0, 10),
  SIGMA_V("\\sigma_v", "σv [Mpc/h]", 0, 10),
  F_NL("f_\\mathrm{NL}", "fNL", -2000, 2000),
  OMEGA_M("\\Omega_m", "Ωm", 0.1, 0.7),
  ALPHA_ISO("\\alpha_\\mathrm{iso}", "α iso", 0.8, 1.2),
  ALPHA_AP("\\alpha_\\mathrm{AP}", "α AP", 0.7, 1.3),
  /** A constant power, as a share of the shot noise. */
  SHOT_NOISE("A_\\mathrm{shot}", "extra shot noise", 0.3),
  /**
   * The c of a change -c k^2 in ln P, in (Mpc/h)^2. Bulk flows, non-linear growth and non-linear
   * bias all start so, with either sign, and each is worth about a tenth at k = 0.1 h/Mpc.
   */
  K2_TERM("c_{k^2}", "k² term", 15),
  /** The same with mu^2, beyond what sigma_v gives. */
  K2_MU2_TERM("c_{k^2\\mu^2}", "k² μ² term", 15),
  /** The shot noise's change with (k mu)^2, in (Mpc/h)^2. */
  SHOT_NOISE_MU2("A_{k^2\\mu^2}", "shot noise in k² μ²", 20),
  /** b2 sigma8^2. */
  QUADRATIC_BIAS("b_2\\sigma_8^2", "b2 σ8²", 1),
  /** The tidal bias that the galaxies formed with, times sigma8^2. */
  TIDAL_BIAS("b_s\\sigma_8^2", "bs σ8²", 0.5),
  /** The b sigma8 of a fit of the oscillations, which the broadband leaves uncertain. */
  BAO_AMPLITUDE("B", "B", 0, 5),
  /** Its f / b. */
  BETA("\\beta", "β", 0.1, 0.9),
  /** The oscillations' damping scales over those of the theory, less 1. */
  DAMPING_ALONG("\\delta\\Sigma_\\parallel", "damping along", 0.2),
  DAMPING_ACROSS("\\delta\\Sigma_\\perp", "damping across", 0.2),
  /** It is 1, but for the fit that the oscillations are detected against. */
  WIGGLES("w", "wiggles"),
  ALPHA_PAR("\\alpha_\\parallel", "α par"),
  ALPHA_PERP("\\alpha_\\perp", "α perp"),
  DM_OVER_RD("D_M/r_d", "DM / rd"),
  DH_OVER_RD("D_H/r_d", "DH / rd"),
  DV_OVER_RD("D_V/r_d", "DV / rd");

  public static final int COUNT = values().length;

  /** A normal prior ends at this many sd. */
  private static final double REACH = 5;

  private final String latex;
  private final String label;
  private final double low;
  private final double high;
  private final double sd;

  /** One that follows from others. */
  FitParameter(String latex, String label) {
    this(latex, label, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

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

  public double in(double[] point) {
    return point[place()];
  }

  @SuppressWarnings("EnumOrdinal") // Points are never stored.
  public int place() {
    return ordinal();
  }

  /** That of its prior, which is infinite for a flat one. */
  public double sd() {
    return sd;
  }

  public boolean hasNormalPrior() {
    return Double.isFinite(sd);
  }

  /** Whether the surveys of a joint fit have one value of it. */
  public boolean isShared() {
    return this != B_SIGMA8 && !isNuisance();
  }

  /** Whether it only makes room for what the theory cannot predict. */
  public boolean isNuisance() {
    return this == SIGMA_V || this == BAO_AMPLITUDE || this == BETA || hasNormalPrior();
  }

  public String latex() {
    return latex;
  }

  /** For a figure. */
  public String label() {
    return label;
  }

  public double low() {
    return low;
  }

  public double high() {
    return high;
  }
}
