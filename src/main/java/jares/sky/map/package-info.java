/** Masks and templates: reading, describing, resampling and saving them. */
package jares.sky.map;
