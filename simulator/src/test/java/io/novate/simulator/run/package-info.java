/** Runs commands, in memory or through a real server, and holds the types that generators and checks share. */
package io.novate.simulator.run;
