/** The spectrum of galaxies in redshift space, in perturbation theory. Lengths are in Mpc/h. */
package jares.theory;
