package dev.varispeed.cli.audio;

import dev.varispeed.SpeedCurve;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.Metadata;
import dev.varispeed.restore.Recording;
import java.io.IOException;
import java.util.function.UnaryOperator;

/** The {@link Conversion} of an input that a command has already read, such as one whose curve it estimated. */
public final class Render {
    private final AudioInput input;
    private final OutputOptions options;
    private Conversion conversion;
    private double rate;

    public Render(AudioInput input, OutputOptions options) {
        this.input = input;
        this.options = options;
        conversion = input.conversion();
        rate = input.rate();
    }

    /** Reads along a curve; pass its inverse to undo it. */
    public Render curve(SpeedCurve speeds) {
        conversion = conversion.curve(speeds);
        return this;
    }

    public Render rate(double hertz) {
        conversion = conversion.rate(hertz);
        rate = hertz;
        return this;
    }

    /** Cuts or pads the output to a length. */
    public Render frames(long length) {
        conversion = conversion.frames(length);
        return this;
    }

    /** Gives the output another file's rate and length. */
    public Render like(AudioInput model) throws IOException {
        return frames(model.frames()).rate(model.rate());
    }

    /** Inverts the polarity. */
    public Render invert() {
        conversion = conversion.invert(true);
        return this;
    }

    /** Inverts the polarity of these channels, counted from 0. */
    public Render invertChannels(int... indexes) {
        conversion = conversion.invertChannels(indexes);
        return this;
    }

    /** Edits the metadata once it has been moved to the output. */
    public Render metadata(UnaryOperator<Metadata> edit) {
        conversion = conversion.metadata(edit);
        return this;
    }

    /** Writes a file, or standard output for "-". */
    public WrittenAudio to(String out) throws IOException {
        return options.write(out, conversion, input.warned());
    }

    /** The result, computed afresh on each pass and written nowhere: for a plot or a measurement. */
    public Recording asRecording() {
        Conversion shown = options.applyTo(conversion).gainDb(0);
        return new Recording() {
            @Override
            public double rate() {
                return rate;
            }

            @Override
            public int channels() {
                return input.channels();
            }

            @Override
            public Reader open() throws IOException {
                return RecordingAdapters.readerOf(shown.open());
            }
        };
    }
}
