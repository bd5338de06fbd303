package dev.varispeed.bench.rivals;

/**
 * A contender's worst levels on single tones, in dB. The libraries glide between ratios each in its own way, so a
 * varying case is measured with its speed held at the top of its range.
 *
 * @param errorDb what is left of a passband tone once the best-fitting sinusoid is taken out
 * @param aliasDb the same for tones above the passband, or their whole level where they lie above the new Nyquist
 */
record Accuracy(double errorDb, double aliasDb) {
    private static final int FRAMES = 8192;
    private static final int SKIPPED = 4096;

    static Accuracy of(Contender contender, Case job) {
        double step = job.maxSpeed() * job.inputRate / job.outputRate;
        double nyquist = 0.5 / Math.max(1, step);
        double passband = job.usesDoubles() ? 0.95 : 0.91;
        double error = Double.NEGATIVE_INFINITY;
        double alias = Double.NEGATIVE_INFINITY;
        for (double share : new double[] {0.013, 0.37, 0.71, 0.99}) {
            double kept = share * passband * nyquist;
            error = Math.max(error, residualDb(play(contender, job, kept), kept * step));
            double low = step > 1 ? nyquist : passband / 2;
            double risky = low + share * (0.5 - low);
            double[] out = play(contender, job, risky);
            alias = Math.max(alias, step > 1 ? levelDb(out) : residualDb(out, risky * step));
        }
        return new Accuracy(error, alias);
    }

    private static double[] play(Contender contender, Case job, double cyclesPerFrame) {
        Tape tape = new Tape(1, job.usesDoubles(), 24, frame -> 0.5 * Math.sin(2 * Math.PI * cyclesPerFrame * frame));
        double[] out = new double[FRAMES];
        try (Converter converter = contender.open(job, seconds -> job.maxSpeed(), tape)) {
            int filled = -SKIPPED;
            while (filled < FRAMES) {
                int frames = converter.convertBlock();
                for (int frame = Math.max(0, -filled); frame < Math.min(frames, FRAMES - filled); frame++) {
                    out[filled + frame] = tape.outputAt(frame);
                }
                filled += frames;
            }
        }
        return out;
    }

    /** Fits the tone with a linear drift of amplitude and phase, which forgives a ratio that a library has rounded. */
    private static double residualDb(double[] samples, double cyclesPerFrame) {
        double[][] basis = new double[4][FRAMES];
        for (int i = 0; i < FRAMES; i++) {
            basis[0][i] = Math.cos(2 * Math.PI * cyclesPerFrame * i);
            basis[1][i] = Math.sin(2 * Math.PI * cyclesPerFrame * i);
            basis[2][i] = basis[0][i] * i;
            basis[3][i] = basis[1][i] * i;
        }
        for (int k = 0; k < basis.length; k++) {
            for (int later = k + 1; later < basis.length; later++) {
                removeAlong(basis[k], basis[later]);
            }
            removeAlong(basis[k], samples);
        }
        return levelDb(samples);
    }

    private static void removeAlong(double[] direction, double[] samples) {
        double share = dot(direction, samples) / dot(direction, direction);
        for (int i = 0; i < FRAMES; i++) {
            samples[i] -= share * direction[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < FRAMES; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double levelDb(double[] samples) {
        return 10 * Math.log10(dot(samples, samples) / FRAMES / 0.125);
    }
}
