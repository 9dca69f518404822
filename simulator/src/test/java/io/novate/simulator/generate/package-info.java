/** Generates the commands of a seed, from templates, the schema and the scenarios. */
package io.novate.simulator.generate;
