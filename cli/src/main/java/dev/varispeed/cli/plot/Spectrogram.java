package dev.varispeed.cli.plot;

import dev.varispeed.restore.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;

/** Level against time and frequency, in dB from a full-scale sine. Memory does not grow with the signal. */
public final class Spectrogram {
    /** About the pixels of a panel. At this many columns, every other one is dropped and the hop doubles. */
    private static final int MAX_COLUMNS = 1600;

    private static final int MAX_ROWS = 600;

    /** Stands in for the minus infinity of digital silence. */
    private static final int SILENCE_DB = -400;

    /** The colours are scaled to the peak, but not to one so low that rounding noise would look loud. */
    private static final int MIN_PEAK_DB = -100;

    private final double rate;
    private final double[] recent;
    private final double[] window;
    private final int firstBin;
    private final int lastBin;
    private final double rangeDb;
    private final DoubleFFT_1D transform;
    private final List<float[]> columns = new ArrayList<>();
    private long samples;
    private long hop;

    /**
     * @param windowFrames the length of each transform, an even number; longer resolves frequency more finely
     * @param rangeDb how far below the peak the colours reach; the window's side lobes are kept below that
     */
    public Spectrogram(double rate, int windowFrames, double lowHz, double highHz, double rangeDb) {
        this.rate = rate;
        this.rangeDb = rangeDb;
        recent = new double[windowFrames];
        window = window(windowFrames, rangeDb);
        lastBin = (int) Math.max(1, Math.min(windowFrames / 2 - 1, Math.round(highHz / rate * windowFrames)));
        firstBin = (int) Math.max(0, Math.min(lastBin - 1, Math.round(lowHz / rate * windowFrames)));
        transform = new DoubleFFT_1D(windowFrames);
        hop = Math.max(1, windowFrames / 16);
    }

    /** A panel of a recording's channels, mixed, from 0 Hz up, over 80 dB. */
    public static Panel of(String title, Recording recording, double windowSeconds, double highHz) throws IOException {
        int windowFrames = Integer.highestOneBit((int) Math.max(64, 1.5 * windowSeconds * recording.rate()));
        return new Spectrogram(recording.rate(), windowFrames, 0, highHz, 80)
                .add(recording)
                .panel(title);
    }

    /** The "exponential of a semicircle" window, close to Kaiser's: side lobes fall 8.7 dB for each unit of beta. */
    private static double[] window(int length, double rangeDb) {
        double beta = rangeDb / 8.7 + 1;
        double[] window = new double[length];
        Arrays.setAll(window, i -> Math.exp(beta * Math.sqrt(1 - Math.pow((2.0 * i + 1) / length - 1, 2))));
        double gain = Arrays.stream(window).sum() / 2;
        Arrays.setAll(window, i -> window[i] / gain);
        return window;
    }

    /** Adds a recording's channels, mixed. */
    public Spectrogram add(Recording recording) throws IOException {
        int channels = recording.channels();
        float[] block = new float[channels * 1024];
        try (Recording.Reader reader = recording.open()) {
            for (int frames = reader.read(block); frames > 0; frames = reader.read(block)) {
                for (int frame = 0; frame < frames; frame++) {
                    double sum = 0;
                    for (int channel = 0; channel < channels; channel++) {
                        sum += block[frame * channels + channel];
                    }
                    add(sum / channels);
                }
            }
        }
        return this;
    }

    /** Adds mono samples. */
    public Spectrogram add(double[] signal) {
        for (double sample : signal) {
            add(sample);
        }
        return this;
    }

    private void add(double sample) {
        recent[(int) (samples++ % recent.length)] = Double.isFinite(sample) ? sample : 0;
        // Column n is centred on frame n * hop.
        if (samples - recent.length / 2 == columns.size() * hop) {
            columns.add(column());
            if (columns.size() == MAX_COLUMNS) {
                for (int i = 0; i < MAX_COLUMNS / 2; i++) {
                    columns.set(i, columns.get(2 * i));
                }
                columns.subList(MAX_COLUMNS / 2, MAX_COLUMNS).clear();
                hop *= 2;
            }
        }
    }

    private float[] column() {
        double[] spectrum = new double[recent.length];
        Arrays.setAll(spectrum, i -> window[i] * recent[(int) ((samples + i) % recent.length)]);
        transform.realForward(spectrum);
        spectrum[1] = 0; // The transform keeps the Nyquist bin here.
        int bins = lastBin - firstBin + 1;
        float[] levels = new float[Math.min(bins, MAX_ROWS)];
        Arrays.fill(levels, SILENCE_DB);
        for (int i = 0; i < bins; i++) {
            double real = spectrum[2 * (firstBin + i)];
            double imaginary = spectrum[2 * (firstBin + i) + 1];
            int row = (int) ((long) i * levels.length / bins);
            levels[row] = Math.max(levels[row], (float) (10 * Math.log10(real * real + imaginary * imaginary)));
        }
        return levels;
    }

    /** Ends the signal and draws it. Lines added to the panel are in seconds and hertz. */
    public Panel panel(String title) {
        double seconds = samples / rate;
        add(new double[recent.length / 2]);
        float peak = MIN_PEAK_DB;
        for (float[] column : columns) {
            for (float level : column) {
                peak = Math.max(peak, level);
            }
        }
        // The next multiple of 10 dB, unless the peak passes one by less than 1 dB.
        double top = 10 * Math.ceil(peak / 10.0 - 0.1);
        HeatMap levels = HeatMap.levels(columns.toArray(float[][]::new), "Level (dB)", top - rangeDb, top);
        double binHz = rate / recent.length;
        return new Panel(title, "Time (s)", "Frequency (Hz)")
                .heatMap(levels, 0, seconds, Math.max(0, firstBin - 0.5) * binHz, (lastBin + 0.5) * binHz);
    }
}
