package dev.varispeed.restore.pitch;

/** A possible fundamental of one frame. Aperiodicity is 0 for an exact period and about 1 for noise. */
record PitchCandidate(double hertz, double aperiodicity) {}
