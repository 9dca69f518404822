package io.novate.simulator.law;

/** One law. An instance follows one run, so it may remember earlier commands. */
interface Law {
    /** Is called after each command, whether it was accepted or not. Throws if the law is broken. */
    void check(Applied command, Run run, Trials trials);
}
