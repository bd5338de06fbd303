package dev.varispeed.plan;

/**
 * Where a stage that follows the track stands in its chain.
 *
 * @param inputExponent its input has two to this power samples to a frame of the stream's input
 * @param density its outputs to a frame of the stream's output, in quarters; whole on a live track
 * @param ringing the input samples before time zero that earlier filters ring into
 */
public record Placement(int inputExponent, double density, int ringing) {
    /** The only stage of its chain. */
    public static final Placement ALONE = new Placement(0, 1, 0);

    @Override
    public String toString() {
        return density == 1 ? "to the output rate" : "to " + density + " times the output rate";
    }
}
