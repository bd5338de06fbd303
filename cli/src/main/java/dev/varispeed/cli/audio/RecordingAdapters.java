package dev.varispeed.cli.audio;

import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioStream;
import dev.varispeed.restore.Recording;
import java.io.IOException;

/** Joins the estimators' passes, which are in floats, to those of conversions, which are in doubles. */
final class RecordingAdapters {
    private RecordingAdapters() {}

    static Recording.Reader readerOf(AudioStream audio) {
        return new Recording.Reader() {
            private double[] wide = new double[0];

            @Override
            public int read(float[] block) throws IOException {
                wide = wide.length == block.length ? wide : new double[block.length];
                int frames = audio.read(wide);
                for (int i = 0; i < frames * audio.info().channels(); i++) {
                    block[i] = (float) wide[i];
                }
                return frames;
            }

            @Override
            public void close() throws IOException {
                audio.close();
            }
        };
    }

    static AudioStream streamOf(Recording.Reader reader, AudioInfo info) {
        return new AudioStream() {
            private float[] narrow = new float[0];

            @Override
            public AudioInfo info() {
                return info;
            }

            @Override
            public int read(double[] block) throws IOException {
                narrow = narrow.length == block.length ? narrow : new float[block.length];
                int frames = reader.read(narrow);
                for (int i = 0; i < frames * info.channels(); i++) {
                    block[i] = narrow[i];
                }
                return frames;
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
    }
}
