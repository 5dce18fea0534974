package jares.report;

import jares.model.parameter.Parameter;

/** What things are called in figures. */
final class Labels {
  static final String K = "k [h/Mpc]";
  static final String POWER = "P(k) [(Mpc/h)³]";
  static final String RATIO = "P(k) / fiducial";

  private Labels() {}

  /** A quantity's name in {@code chain.txt}, with its unit. */
  static String axis(Parameter parameter) {
    String unit = parameter.kind().unit();
    return parameter.name() + (unit.isEmpty() ? "" : " [" + unit + "]");
  }
}
