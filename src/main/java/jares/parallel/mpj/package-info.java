/** Carries messages over a device of MPJ Express, under collective operations of our own. */
package jares.parallel.mpj;
