package dev.varispeed.restore.align.coarse;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Windows;
import java.io.IOException;

/** The power in each bin over a range of frames. Frame k is centred k hops into the recording. */
final class PowerSpectrogram {
    static final int WINDOW = 1024;
    static final int HOP = 256;

    /** Up to 4.9 kHz, where the working rate's passband ends. */
    static final int BINS = 420;

    private static final int BATCH_FRAMES = 64;
    private static final Fft FFT = new Fft(WINDOW);
    private static final double[] HANN = Windows.hann(WINDOW);

    private final float[][] power;
    private final int firstFrame;
    private final int recordingFrames;

    PowerSpectrogram(float[][] power, int firstFrame, int recordingFrames) {
        this.power = power;
        this.firstFrame = firstFrame;
        this.recordingFrames = recordingFrames;
    }

    /** Scaled so that the recording's mean level is about one, which keeps any level within a float's range. */
    static PowerSpectrogram of(MonoCache audio, int firstFrame, int frames) throws IOException {
        PowerSpectrogram spectrogram = new PowerSpectrogram(new float[frames][BINS], firstFrame, framesIn(audio));
        double scale = 1 / (WINDOW * audio.meanLevel() * audio.meanLevel() + Double.MIN_NORMAL);
        double[] samples = new double[(BATCH_FRAMES - 1) * HOP + WINDOW];
        double[] spectrum = new double[WINDOW + 2];
        for (int frame = 0; frame < frames; frame++) {
            if (frame % BATCH_FRAMES == 0) {
                audio.read((long) (firstFrame + frame) * HOP - WINDOW / 2, samples);
            }
            if (spectrogram.isWhole(frame)) {
                System.arraycopy(samples, frame % BATCH_FRAMES * HOP, spectrum, 0, WINDOW);
                transform(spectrum, scale, spectrogram.frame(frame));
            }
        }
        return spectrogram;
    }

    static int framesIn(MonoCache audio) {
        return (int) (audio.length() / HOP);
    }

    int firstFrame() {
        return firstFrame;
    }

    /** The time of the middle frame. */
    double centre() {
        return (firstFrame + (power.length - 1) / 2.0) * HOP;
    }

    int frames() {
        return power.length;
    }

    /** A frame's bins, counting frames from the first one here. They are zero unless the frame is whole. */
    float[] frame(int frame) {
        return power[frame];
    }

    /** Whether a frame's window lies inside the recording. */
    boolean isWhole(int frame) {
        int margin = WINDOW / HOP / 2;
        return firstFrame + frame >= margin && firstFrame + frame < recordingFrames - margin;
    }

    private static void transform(double[] spectrum, double scale, float[] power) {
        for (int i = 0; i < WINDOW; i++) {
            spectrum[i] *= HANN[i];
        }
        FFT.forwardReal(spectrum);
        for (int bin = 0; bin < BINS; bin++) {
            power[bin] = (float) (scale * Fft.power(spectrum, bin));
        }
    }
}
