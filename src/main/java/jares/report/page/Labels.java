package jares.report.page;

import jares.model.parameter.Parameter;

/** What things are called in figures. */
public final class Labels {
  public static final String K = "k [h/Mpc]";
  public static final String POWER = "P(k) [(Mpc/h)³]";
  public static final String RATIO = "P(k) / fiducial";

  private Labels() {}

  /** A quantity's name in {@code chain.txt}, with its unit. */
  public static String axis(Parameter parameter) {
    String unit = parameter.kind().unit();
    return parameter.name() + (unit.isEmpty() ? "" : " [" + unit + "]");
  }
}
