package jares.survey.load;

import jares.base.InputException;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.Distances;
import jares.cosmology.Growth;
import jares.grid.Box;
import jares.survey.ObservedPlane;

/** The growth factor, over today's, at the distance of each voxel's centre. */
public record LightCone(Box box, Distances distances, Growth growth) {
  public LightCone(Box box, CosmologicalParameters cosmology) {
    this(box, new Distances(cosmology), new Growth(cosmology));
  }

  public void fill(ObservedPlane plane, int index) {

    for (int i = 0; i < plane.size(); i++) {
      double distance = box.distance(index, plane.voxel()[i]);
      double redshift = distances.redshift(distance);
      if (!Double.isFinite(redshift)) {
        throw new InputException(
            "[model] light_cone: an observed voxel at %.0f Mpc/h lies beyond the horizon; see that the box is in Mpc/h",
            distance);
      }
      plane.growth()[i] = growth.factor(redshift);
    }
  }
}
