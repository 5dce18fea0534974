package jares.study;

import jares.store.folder.Outputs;

/** The names that each kind of study may write in its folder. */
public final class StudyOutputs {
  public static final Outputs STUDY =
      new Outputs("summary\\.(md|tsv)|(mocks(_counts|_gaussian)?|bands|ranks)\\.tsv|ranks\\.png");
  public static final Outputs PATCH_STUDY =
      new Outputs("summary\\.(md|tsv)|mocks\\.tsv|mask\\.fits\\.gz");
  public static final Outputs FOOTPRINTS = new Outputs("(north|south)\\.fits\\.gz");
  public static final Outputs TIMING = new Outputs("timing-\\S+-\\d+x\\d+-\\w+\\.tsv");
  public static final Outputs SCALING = new Outputs("scaling\\.(tsv|png)|cost_model\\.txt");

  private StudyOutputs() {}
}
