/** FITS tables, and sky maps in FITS files. */
package jares.io.fits;
