/** The sections {@code [catalog_C]} and {@code [foreground_F]}. */
package jares.config.catalogue;
