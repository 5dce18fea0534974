package jares.sampler.state;

import jares.model.forward.Catalogue;

/**
 * A change in the galaxies' expected counts that a catalogue's parameters make, and that the field
 * can mimic.
 */
public sealed interface Excess {
  /** Whether it raises a catalogue's counts by the same factor everywhere. */
  default boolean isUniformIn(int catalogue) {
    return false;
  }

  /** The entry of a catalogue's template list whose shape it has, or -1. */
  default int entryIn(Catalogue catalogue) {
    return -1;
  }

  /** The mean densities of all catalogues rise together. */
  record InAllCatalogues() implements Excess {
    @Override
    public boolean isUniformIn(int catalogue) {
      return true;
    }
  }

  /** The mean density of one catalogue rises. */
  record InOneCatalogue(int index) implements Excess {
    @Override
    public boolean isUniformIn(int catalogue) {
      return catalogue == index;
    }
  }

  /** A template's coefficient changes in every catalogue that has it. */
  record OfTemplate(int templateId) implements Excess {
    @Override
    public int entryIn(Catalogue catalogue) {
      return catalogue.entryOf(templateId);
    }
  }
}
