package jares.survey.check;

/** What becomes of a galaxy: the first of these that applies. */
public enum GalaxyOutcome {
  BAD_REDSHIFT("zero, negative or NaN redshift"),
  REDSHIFT_CUT("outside zmin to zmax"),
  DISTANCE_CUT("outside file_dmin to file_dmax"),
  NO_MAGNITUDE("no magnitude"),
  APPARENT_CUT("outside the apparent magnitude cuts"),
  MASKED("in masked pixels"),
  ABSOLUTE_CUT("outside the absolute magnitude cuts"),
  NO_SELECTION("where the radial selection is 0"),
  NO_RANDOMS_ON_SKY("in directions that have no randoms"),
  NO_RANDOMS_AT_REDSHIFT("at redshifts that have no randoms"),
  OUTSIDE_BOX("outside the box"),
  UNOBSERVED("in voxels below window_floor or mask_floor, or cut by an edge"),
  KEPT("kept, in observed voxels");

  private final String label;

  GalaxyOutcome(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  boolean passedCuts() {
    return compareTo(ABSOLUTE_CUT) > 0;
  }

  boolean reachedMask() {
    return compareTo(MASKED) >= 0;
  }
}
