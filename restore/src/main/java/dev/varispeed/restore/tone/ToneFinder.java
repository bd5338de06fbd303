package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Windows;
import java.io.IOException;

/**
 * Finds the most persistent component in a band. Each frame of each channel has one vote, shared among its bins by
 * power, so a loud burst counts no more than a quiet moment.
 */
final class ToneFinder {
    private static final double FRAME_SECONDS = 0.06;
    private static final double SPREAD = 0.004;

    /** Where a tone is clearest; a frequency of zero if the band is silent. */
    record Place(int channel, double hertz, double seconds) {}

    private final AudioSource audio;
    private final Fft fft;
    private final double[] window;
    private final int lowestBin;
    private final int highestBin;
    private final double[][] votes;

    private ToneFinder(AudioSource audio, double lowHz, double highHz) {
        this.audio = audio;
        fft = new Fft(Fft.sizeFor((int) Math.max(16, Math.min(1 << 17, audio.rate() * FRAME_SECONDS))));
        window = Windows.hann(fft.size());
        lowestBin = (int) Math.max(1, lowHz / audio.rate() * fft.size());
        highestBin = (int) Math.min(fft.size() / 2.0 - 1, Math.ceil(highHz / audio.rate() * fft.size()));
        votes = new double[audio.channels()][fft.size() / 2 + 1];
    }

    static Place find(AudioSource audio, double lowHz, double highHz) throws IOException {
        ToneFinder finder = new ToneFinder(audio, lowHz, highHz);
        try (AudioSource.Pass pass = audio.open()) {
            return finder.winner(finder.poll(pass) / audio.rate());
        }
    }

    private long poll(AudioSource.Pass source) throws IOException {
        int channels = audio.channels();
        float[] block = new float[Math.max(1, 8192 / channels) * channels];
        double[][] frames = new double[channels][fft.size() + 2];
        long total = 0;
        for (int count = source.read(block); count > 0; count = source.read(block)) {
            for (int frame = 0; frame < count; frame++) {
                int place = (int) (total++ & (fft.size() - 1));
                for (int channel = 0; channel < channels; channel++) {
                    float sample = block[frame * channels + channel];
                    frames[channel][place] = Float.isFinite(sample) ? sample * window[place] : 0;
                    if (place == fft.size() - 1) {
                        vote(frames[channel], votes[channel]);
                    }
                }
            }
        }
        return total;
    }

    private void vote(double[] frame, double[] tally) {
        fft.forwardReal(frame);
        double total = Double.MIN_NORMAL;
        for (int bin = lowestBin; bin <= highestBin; bin++) {
            total += Fft.power(frame, bin);
        }
        for (int bin = lowestBin; bin <= highestBin; bin++) {
            tally[bin] += Fft.power(frame, bin) / total;
        }
    }

    private Place winner(double seconds) {
        Place best = new Place(0, 0, seconds);
        double most = 0;
        for (int channel = 0; channel < votes.length; channel++) {
            for (int bin = lowestBin; bin <= highestBin; bin++) {
                int reach = 1 + (int) (SPREAD * bin);
                double sum = 0;
                double moment = 0;
                for (int near = Math.max(lowestBin, bin - reach); near <= Math.min(highestBin, bin + reach); near++) {
                    sum += votes[channel][near];
                    moment += votes[channel][near] * near;
                }
                if (sum > most) {
                    most = sum;
                    best = new Place(channel, moment / sum * audio.rate() / fft.size(), seconds);
                }
            }
        }
        return best;
    }
}
