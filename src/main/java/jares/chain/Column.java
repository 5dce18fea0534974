package jares.chain;

import jares.config.Blocked;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.KBins;
import jares.model.Parameters;
import java.util.ArrayList;
import java.util.List;

/**
 * One parameter of {@code chain.txt}.
 *
 * @param index the k bin of a band power, else the catalogue
 * @param entry the place of a coefficient in its catalogue's template list, else 0
 */
public record Column(Kind kind, int index, int entry) {
  /** In the order of the file. */
  public enum Kind {
    POWER,
    NMEAN,
    BIAS,
    ALPHA
  }

  /** Every inferred bin and every catalogue's parameters, fixed ones too. */
  public static List<Column> all(KBins bins, List<CatalogueSettings> catalogues) {
    List<Column> columns = new ArrayList<>();
    for (int bin = 0; bin < bins.count(); bin++) {
      if (bins.isInferred(bin)) {
        columns.add(new Column(Kind.POWER, bin, 0));
      }
    }
    catalogues.forEach(c -> columns.add(new Column(Kind.NMEAN, c.index(), 0)));
    catalogues.forEach(c -> columns.add(new Column(Kind.BIAS, c.index(), 0)));
    for (CatalogueSettings catalogue : catalogues) {
      for (int entry = 0; entry < catalogue.templateIds().size(); entry++) {
        columns.add(new Column(Kind.ALPHA, catalogue.index(), entry));
      }
    }
    return List.copyOf(columns);
  }

  public String name() {
    return switch (kind) {
      case POWER -> "P_" + index;
      case NMEAN -> "nmean_" + index;
      case BIAS -> "bias_" + index;
      case ALPHA -> "alpha_" + index + "_" + entry;
    };
  }

  public double valueIn(Parameters sample) {
    return switch (kind) {
      case POWER -> sample.power()[index];
      case NMEAN -> sample.catalogues().get(index).nmean();
      case BIAS -> sample.catalogues().get(index).bias();
      case ALPHA -> sample.catalogues().get(index).alpha()[entry];
    };
  }

  /** Whether the chain moves it, or a setting holds it fixed. */
  public boolean isSampled(Config config) {
    Blocked blocked = config.blocked();
    return switch (kind) {
      case POWER -> !blocked.spectrum();
      case NMEAN -> !blocked.biasAndDensity();
      case BIAS -> !blocked.biasAndDensity() && !config.catalogues().get(index).refBias();
      case ALPHA -> !blocked.coefficient(index, entry);
    };
  }

  String latex() {
    return switch (kind) {
      case POWER -> "P_{" + index + "}";
      case NMEAN -> "\\bar{N}_{" + index + "}";
      case BIAS -> "b_{" + index + "}";
      case ALPHA -> "\\alpha_{" + index + "," + entry + "}";
    };
  }
}
