package jares.sampler.state;

import jares.survey.SurveySize;

/**
 * A fixed field v along which the density can move while the catalogues compensate.
 *
 * @param templateId the template that it mimics, or {@link #UNIFORM}
 * @param observed its values on the footprint
 */
public record Pattern(int templateId, double[][][] modes, double[][] observed) {
  public static final int UNIFORM = -1;

  public static double bytes(SurveySize size) {
    return size.bytesOnGrid(1) + size.bytesOnFootprint(1);
  }
}
