/** The parameters, as named blocks that describe themselves. */
package jares.model.parameter;
