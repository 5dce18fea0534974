/**
 * The posterior: {@code Model} describes it from the settings, and {@code Problem} adds the data.
 */
package jares.model;
