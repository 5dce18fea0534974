package jares.analysis.fit;

import jares.analysis.fit.bands.BandLikelihood;
import jares.analysis.fit.bands.BandNodes;
import jares.analysis.fit.bands.SurveyDepth;
import jares.analysis.fit.power.Theory;
import jares.analysis.fit.power.TheorySpectrum;
import jares.cosmology.PowerSpectrum;
import java.nio.file.Path;
import java.util.Optional;

/** What the fit needs of a {@link MeasuredBands}, beyond what is shown of it. */
interface Fittable extends MeasuredBands {
  /** That which is fitted unless another is asked for. */
  Theory usualTheory();

  /** The highest k up to which the bins can be trusted, but no more than a theory allows. */
  double usualKMax(double kMin, Theory theory);

  /** Whether its distances came from redshifts. */
  boolean isOnTheSky();

  TheorySpectrum linear(Optional<Path> given);

  /** That of the bins that are fitted. */
  SurveyDepth depth(int[] bins);

  /** Whether {@link #likelihood} would take these bins. */
  boolean admits(int[] bins);

  /** It refuses chains that are too short for so many bins. */
  BandLikelihood likelihood(int[] bins);

  /**
   * Those of some bins.
   *
   * @param shape stands for the chain's fiducial spectrum, if that is lost
   * @param redshift the effective one
   */
  BandNodes nodes(int[] bins, PowerSpectrum shape, double redshift);
}
