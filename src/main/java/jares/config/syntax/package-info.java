/** The INI reader, and the means to declare a key. */
package jares.config.syntax;
