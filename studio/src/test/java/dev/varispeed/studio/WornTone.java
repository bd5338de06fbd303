package dev.varispeed.studio;

import dev.varispeed.io.AudioReader;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.Metadata;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A solo note on a worn tape, and a measure of wow that shares no code with the product. */
public final class WornTone {
    public static final int RATE = 44_100;
    public static final int SECONDS = 8;
    public static final double HERTZ = 880;
    public static final String TITLE = "<img src=x onerror=\"document.title='run'\"> & co";

    private WornTone() {}

    public static double cents(double seconds) {
        return 16 * Math.sin(2 * Math.PI * 0.7 * seconds)
                + 9 * Math.sin(2 * Math.PI * 1.83 * seconds + 1)
                + 5 * Math.sin(2 * Math.PI * 3.1 * seconds + 2);
    }

    public static Path write(Path file) throws IOException {
        float[] samples = new float[SECONDS * RATE];
        Random random = new Random(18);
        double phase = 0;
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (0.4 * Math.sin(phase) + 0.05 * Math.sin(2 * phase) + 0.0003 * random.nextGaussian());
            phase += 2 * Math.PI * HERTZ / RATE * Math.pow(2, cents((i + 0.5) / RATE) / 1200);
        }
        try (AudioWriter writer = AudioWriter.builder(RATE, 1)
                .format(SampleFormat.S24)
                .metadata(Metadata.NONE.withTags(List.of(new Metadata.Tag("TITLE", TITLE))))
                .create(file)) {
            writer.write(samples);
            writer.commit();
        }
        return file;
    }

    public static float[] read(Path file) throws IOException {
        try (AudioReader reader = AudioReader.open(file)) {
            float[] samples = new float[(int) reader.info().frames()];
            reader.read(samples);
            return samples;
        }
    }

    /** The RMS deviation of the pitch, in cents, from the time that each ten cycles take. */
    public static double wowCents(float[] samples) {
        List<Double> crossings = new ArrayList<>();
        for (int i = 1; i < samples.length; i++) {
            if (samples[i - 1] < 0 && samples[i] >= 0) {
                crossings.add(i - (double) samples[i] / (samples[i] - samples[i - 1]));
            }
        }
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int i = 12; i < crossings.size() - 2; i += 10, count++) {
            double cents = 1200 * Math.log(crossings.get(i) - crossings.get(i - 10)) / Math.log(2);
            sum += cents;
            squares += cents * cents;
        }
        return Math.sqrt(Math.max(0, squares / count - Math.pow(sum / count, 2)));
    }
}
