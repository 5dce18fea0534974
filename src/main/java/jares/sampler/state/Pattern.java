package jares.sampler.state;

import jares.survey.SurveySize;

/**
 * A fixed field v along which the density can move while the catalogues compensate.
 *
 * @param templateId the template that it mimics, or {@link #UNIFORM}, or {@link #uniformIn}
 * @param observed its values on the footprint
 */
public record Pattern(int templateId, double[][][] modes, double[][] observed) {
  public static final int UNIFORM = -1;

  /** In place of a template's id: a uniform excess in one catalogue alone. */
  public static int uniformIn(int catalogue) {
    return UNIFORM - 1 - catalogue;
  }

  /** Whether the pattern of this id mimics a uniform excess in a catalogue. */
  public static boolean isUniformIn(int templateId, int catalogue) {
    return templateId == UNIFORM || templateId == uniformIn(catalogue);
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnGrid(1) + size.bytesOnFootprint(1);
  }
}
