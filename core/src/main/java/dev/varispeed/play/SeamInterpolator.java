package dev.varispeed.play;

/**
 * Reads a loop between its samples close to an end of the sound, where the prepared signal rings with the silence beyond.
 * It uses Lagrange's formula on the loop's own samples, repeated, which are unevenly spaced across the seam.
 */
final class SeamInterpolator {
    /** Within -100 dB up to a third of the Nyquist frequency. The cost grows with the square. */
    private static final int NODES = 16;

    /** In frames. Two nodes that are closer across the seam would magnify any mismatch, so one is left out. */
    private static final double MIN_GAP = 0.3;

    private final PreparedSignal<?> signal;
    private final Loop loop;
    private final double[] distances = new double[NODES];
    private final double[] values = new double[NODES];

    SeamInterpolator(PreparedSignal<?> signal, Loop loop) {
        this.signal = signal;
        this.loop = loop;
    }

    /** The signal at a position within the loop. */
    double valueAt(int channel, double position) {
        boolean mirrors = loop.mode == Loop.Mode.PING_PONG;
        int first = (int) Math.ceil(loop.start);
        int last = (int) (mirrors ? Math.floor(loop.end) : Math.ceil(loop.end) - 1);
        int count = last - first + 1;
        int index = (int) position - first - NODES / 2 + 1;
        for (int node = 0; node < NODES; index++) {
            int turns = Math.floorDiv(index, count);
            boolean backward = mirrors && (turns & 1) != 0;
            int frame = backward ? last - (index - turns * count) : first + (index - turns * count);
            double distance = (backward ? loop.start + loop.end - frame : frame) - position + turns * loop.length();
            if (node == 0 || distance - distances[node - 1] >= MIN_GAP) {
                distances[node] = distance;
                values[node++] = signal.sample(channel, frame);
            }
        }
        double sum = 0;
        for (int node = 0; node < NODES; node++) {
            double numerator = 1;
            double denominator = 1;
            for (int other = 0; other < NODES; other++) {
                if (other != node) {
                    numerator *= distances[other];
                    denominator *= distances[other] - distances[node];
                }
            }
            sum += values[node] * numerator / denominator;
        }
        return sum;
    }
}
