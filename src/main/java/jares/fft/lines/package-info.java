/** Transforms along one axis, of many lines at once, in single precision. */
package jares.fft.lines;
