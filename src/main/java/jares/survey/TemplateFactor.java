package jares.survey;

/** How a template F with the coefficient alpha multiplies a catalogue's window. */
public final class TemplateFactor {
  private TemplateFactor() {}

  public static double of(double alpha, double template) {
    return 1 - alpha * template;
  }

  /** The derivative of its logarithm by alpha. */
  public static double logSlope(double alpha, double template) {
    return template / (alpha * template - 1);
  }
}
