package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Series;
import java.util.BitSet;

/** Continues a tone's frequency deviation across the gaps in which it cannot be read. */
final class GapInterpolator {
    /** The spacing of a bridge's points: fine for wow, since flutter cannot be predicted across a gap. */
    private static final double KNOT_SECONDS = 0.008;

    /** The time constant with which a bridge forgets the edge that it left. */
    private static final double MEMORY_SECONDS = 0.15;

    /** High enough that flutter and noise at a gap's edge do not set its slope. */
    private static final int STIFFNESS = 8;

    /** Keeps the equations definite where there is no data. */
    private static final double REGULARISATION = 1e-5;

    private GapInterpolator() {}

    /**
     * Fills the gaps of a series whose mean is zero, in place. A bridge leaves and arrives with the series' own value
     * and slope, and in a long gap it sinks to zero: the likeliest path of a critically damped random motion.
     */
    static void bridge(double[] values, BitSet clear, double rate) {
        int step = (int) Math.max(1, KNOT_SECONDS * rate);
        int knots = values.length / step + 1;
        BandedSystem system = new BandedSystem(knots, 2);
        double[] data = new double[knots];
        for (int i = clear.nextSetBit(0); i >= 0; i = clear.nextSetBit(i + 1)) {
            system.add(i / step, i / step, 1.0 / step);
            data[i / step] += values[i] / step;
        }
        double pole = Math.exp(-step / rate / MEMORY_SECONDS);
        double[] motion = {pole * pole, -2 * pole, 1};
        for (int knot = 0; knot < knots; knot++) {
            system.add(knot, knot, REGULARISATION);
            if (knot + 2 < knots) {
                system.addSquare(knot, motion, STIFFNESS);
            }
        }
        double[] smooth = system.solve(data);
        int first = clear.nextSetBit(0);
        for (int i = clear.nextClearBit(0); i < values.length; i = clear.nextClearBit(i + 1)) {
            // Before the first clear sample and after the last there is no far side to check a slope.
            int inside = Math.max(first, Math.min(clear.length() - 1, i));
            values[i] = Series.at(smooth, (inside + 0.5) / step - 0.5)
                    * Math.exp(-Math.abs(i - inside) / rate / MEMORY_SECONDS);
        }
    }
}
