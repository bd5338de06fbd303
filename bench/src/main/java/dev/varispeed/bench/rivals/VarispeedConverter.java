package dev.varispeed.bench.rivals;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.function.DoubleUnaryOperator;

final class VarispeedConverter implements Converter {
    private static final int ROWS = 20_000;

    private final Resampler resampler;
    private final Tape tape;
    private final boolean doubles;
    private final FloatBuffer floatsIn;
    private final FloatBuffer floatsOut;
    private final DoubleBuffer doublesIn;
    private final DoubleBuffer doublesOut;
    private long delivered;

    VarispeedConverter(Case job, DoubleUnaryOperator speed, Tape tape) {
        this.tape = tape;
        doubles = job.usesDoubles();
        Resampler.Builder builder = Resampler.builder(job.inputRate, job.outputRate)
                .channels(tape.channels)
                .quality(doubles ? Quality.BEST : Quality.HIGH);
        resampler = (job.varies() ? builder.curve(curveOf(job, speed)) : builder).build();
        floatsIn = tape.input.asFloatBuffer();
        floatsOut = tape.output.asFloatBuffer();
        doublesIn = tape.input.asDoubleBuffer();
        doublesOut = tape.output.asDoubleBuffer();
    }

    private static SpeedCurve curveOf(Case job, DoubleUnaryOperator speed) {
        double[] times = new double[ROWS];
        double[] speeds = new double[ROWS];
        for (int row = 0; row < ROWS; row++) {
            times[row] = row * (double) ROW_FRAMES / job.outputRate;
            speeds[row] = speed.applyAsDouble(times[row]);
        }
        // Even a held speed must go through the chain that the whole range needs.
        speeds[ROWS - 1] = job.minSpeed();
        return SpeedCurve.of(times, speeds);
    }

    @Override
    public int convertBlock() {
        if (delivered > (ROWS - 20L) * ROW_FRAMES) {
            resampler.reset();
            delivered = 0;
        }
        int from = tape.position() * tape.channels;
        int to = from + tape.available() * tape.channels;
        if (doubles) {
            resampler.process(doublesIn.limit(to).position(from), doublesOut.clear());
        } else {
            resampler.process(floatsIn.limit(to).position(from), floatsOut.clear());
        }
        tape.advance(tape.available());
        int frames = (doubles ? doublesOut.position() : floatsOut.position()) / tape.channels;
        delivered += frames;
        return frames;
    }
}
