package jares.analysis;

import jares.survey.TemplateFactor;
import java.util.Arrays;

/**
 * The posterior of a catalogue's effective completeness, the mask times the product of 1 - alpha F,
 * in each pixel. It is NaN outside the mask.
 */
public record Completeness(double[] mean, double[] sd) {
  /** {@code templates} is indexed [entry][pixel], and {@code alpha} [entry][sample]. */
  public static Completeness of(double[] mask, double[][] templates, double[][] alpha) {
    double[] mean = new double[mask.length];
    double[] sd = new double[mask.length];
    double[] values = new double[alpha.length == 0 ? 1 : alpha[0].length];
    for (int pixel = 0; pixel < mask.length; pixel++) {
      if (mask[pixel] <= 0) {
        mean[pixel] = Double.NaN;
        sd[pixel] = Double.NaN;
        continue;
      }
      Arrays.fill(values, mask[pixel]);
      for (int entry = 0; entry < alpha.length; entry++) {
        double template = templates[entry][pixel];
        for (int sample = 0; sample < values.length; sample++) {
          values[sample] *= TemplateFactor.of(alpha[entry][sample], template);
        }
      }
      double sum = 0;
      double squares = 0;
      for (double value : values) { // Taken from the first value, so that nothing cancels.
        sum += value - values[0];
        squares += (value - values[0]) * (value - values[0]);
      }
      mean[pixel] = values[0] + sum / values.length;
      sd[pixel] = Math.sqrt((squares - sum * sum / values.length) / values.length);
    }
    return new Completeness(mean, sd);
  }
}
