/**
 * The seeded simulator's command line and quick tests. Its packages form layers, and each uses only those before it:
 * {@code model}, {@code run}, {@code law}, {@code check}, {@code generate}, and then this one.
 */
package io.novate.simulator;
