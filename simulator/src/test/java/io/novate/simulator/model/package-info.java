/** An independent model of the clearing rules, which uses only the JDK. */
package io.novate.simulator.model;
