package dev.varispeed.play;

/**
 * One cutoff of a {@link FilterBank}, and the steps that it serves. A step is source frames for each output frame.
 *
 * @param octave how many times the audio's rate is halved before the filter
 * @param minStep from here on the level's passband is wide enough
 * @param fadeStep from here on it is cross-faded with the next level, whose {@code minStep} this is
 * @param maxStep beyond here it would alias
 */
record Level<A>(int index, int octave, BlockFilter<A> filter, double minStep, double fadeStep, double maxStep) {
    /** The source frames that one block serves. */
    long blockFrames() {
        return (long) filter.length << octave;
    }

    /** The samples of a block for each source frame. */
    double density() {
        return filter.oversampling / (1 << octave);
    }

    /** The first sample of the octave that a block depends on. */
    long firstInput(long block) {
        return block * filter.length - filter.lead;
    }
}
