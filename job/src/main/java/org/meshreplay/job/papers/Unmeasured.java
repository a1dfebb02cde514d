package org.meshreplay.job.papers;

/** A claim's figure cannot be had from these results. The message says why, as a sentence. */
final class Unmeasured extends RuntimeException {
    Unmeasured(String why) {
        super(why);
    }
}
