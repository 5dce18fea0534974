/** From parameters and the field's modes to each voxel's rate and contrast. */
package jares.model.forward;
