package dev.varispeed.bench.rivals;

import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.function.DoubleUnaryOperator;

final class VarispeedConverter implements Converter {
    private static final int ROWS = 20_000;

    private final Resampler resampler;
    private final Case job;
    private final DoubleUnaryOperator speed;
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
        this.job = job;
        this.speed = speed;
        Resampler.Builder builder = job.builder().channels(tape.channels);
        resampler = (job.followsCurve() ? builder.curve(curveOf(job, speed)) : builder).build();
        if (job.use == Case.Use.DRIFT || job.use == Case.Use.SHUTTLE) {
            resampler.setSpeed(speed.applyAsDouble(0));
        }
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
        if (job.followsCurve() && delivered > (ROWS - 20L) * ROW_FRAMES) {
            resampler.reset();
            delivered = 0;
        }
        if (job.use == Case.Use.DECK) {
            resampler.rampSpeed(speed.applyAsDouble((double) delivered / job.outputRate), job.rampFrames());
        }
        int from = tape.position() * tape.channels;
        int to = from + job.callFrames() * tape.channels;
        if (doubles) {
            resampler.process(doublesIn.limit(to).position(from), doublesOut.clear());
        } else {
            resampler.process(floatsIn.limit(to).position(from), floatsOut.clear());
        }
        tape.advance(job.callFrames());
        int frames = (doubles ? doublesOut.position() : floatsOut.position()) / tape.channels;
        delivered += frames;
        return frames;
    }
}
