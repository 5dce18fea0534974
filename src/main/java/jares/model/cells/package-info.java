/** Sky patches and radial shells, whose free mean densities are integrated out. */
package jares.model.cells;
