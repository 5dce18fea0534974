/** Maps made of pixels, and how each format's file becomes one. */
package jares.sky.pixel;
