package jares.survey.check;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.TemplateFactor;
import jares.survey.TemplateRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Checks that a catalogue's foreground coefficients can be inferred, and start inside the prior.
 */
public record TemplateAudit(Config config, CatalogueSettings catalogue, Log log) {
  /** A template is degenerate if the others leave less than this share of its mean square. */
  private static final double DEGENERATE = 1e-10;

  private static final double NEARLY_DEGENERATE = 1e-4;

  /** Collective. */
  public void run(SlabWork work, List<ObservedPlane> planes, List<TemplateRange> ranges) {
    List<Integer> sampled = new ArrayList<>();
    for (int entry = 0; entry < catalogue.templateIds().size(); entry++) {
      checkRange(entry, ranges.get(entry));
      if (!config.blocked().coefficient(catalogue.index(), entry)) {
        sampled.add(entry);
      }
    }
    if (!sampled.isEmpty()) {
      checkIndependence(sampled, products(work, planes, sampled));
    }
  }

  private void checkRange(int entry, TemplateRange range) {
    log.info(
        "  %s runs from %.4g to %.4g over the observed voxels",
        name(entry), range.least(), range.most());
    double configured = catalogue.alpha().get(entry);
    for (double alpha :
        new double[] {configured, configured * config.mcmc().initForegroundScaling()}) {
      for (double value : new double[] {range.least(), range.most()}) {
        if (!TemplateRange.admitsAt(alpha, value)) {
          throw new InputException(
              "[%s] fg_map_negative_values: with alpha = %.4g, the factor 1 - alpha F is %.4g where %s is %.4g. It must be above 0 and at most %.0f: bring alpha nearer 0, or set that template's scale",
              catalogue.name(),
              alpha,
              TemplateFactor.of(alpha, value),
              name(entry),
              value,
              TemplateRange.LARGEST_FACTOR);
        }
      }
    }
  }

  /** The inner products, weighted by the window, of a constant and the sampled templates. */
  private static double[][] products(
      SlabWork work, List<ObservedPlane> planes, List<Integer> sampled) {
    int size = 1 + sampled.size();
    double[] flat =
        work.sums(
            planes,
            size * size,
            (plane, x, sums) -> {
              double[] basis = new double[size];
              basis[0] = 1;
              for (int i = 0; i < plane.size(); i++) {
                for (int a = 1; a < size; a++) {
                  basis[a] = plane.templates()[sampled.get(a - 1)][i];
                }
                for (int a = 0; a < size; a++) {
                  for (int b = 0; b < size; b++) {
                    sums[a * size + b] += plane.window()[i] * basis[a] * basis[b];
                  }
                }
              }
            });
    double[][] products = new double[size][];
    Arrays.setAll(products, a -> Arrays.copyOfRange(flat, a * size, (a + 1) * size));
    return products;
  }

  /** Gaussian elimination leaves on the diagonal what the earlier vectors do not explain. */
  private void checkIndependence(List<Integer> sampled, double[][] products) {
    double[] squares = new double[products.length];
    Arrays.setAll(squares, a -> products[a][a]);
    // A constant is degenerate with the mean density only while that is sampled.
    for (int pivot = config.blocked().biasAndDensity() ? 1 : 0; pivot < products.length; pivot++) {
      for (int a = Math.max(pivot, 1); a < products.length; a++) {
        if (products[a][a] <= DEGENERATE * squares[a]) {
          throw degenerate(sampled.get(a - 1), sampled.subList(0, Math.max(0, pivot - 1)));
        }
      }
      if (pivot > 0 && products[pivot][pivot] < NEARLY_DEGENERATE * squares[pivot]) {
        log.warn(
            "[%s]: %s is nearly degenerate: a constant and the templates before it fit it to 1%%, so its coefficient will be poorly measured",
            catalogue.name(), name(sampled.get(pivot - 1)));
      }
      for (int a = pivot + 1; a < products.length; a++) {
        for (int b = pivot + 1; b < products.length; b++) {
          products[a][b] -= products[a][pivot] * products[pivot][b] / products[pivot][pivot];
        }
      }
    }
  }

  private InputException degenerate(int entry, List<Integer> earlier) {
    String reason =
        earlier.isEmpty()
            ? "it is constant over the observed voxels, so nothing tells its coefficient from the mean density"
            : "over the observed voxels it duplicates "
                + String.join(" combined with ", earlier.stream().map(this::name).toList())
                + ", up to a factor and an offset";
    return catalogue.fault(
        "template %s is degenerate: %s. Take it out of fg_map_negative_list", name(entry), reason);
  }

  private String name(int entry) {
    return config.foregrounds().get(catalogue.templateIds().get(entry)).name();
  }
}
