/** The fields that mocks are drawn from, and what they have in their whole boxes. */
package jares.mock.field;
