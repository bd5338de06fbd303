package dev.varispeed.studio.audio;

import dev.varispeed.restore.Recording;
import dev.varispeed.restore.signal.AudioSource;
import java.io.IOException;

/** A stretch of the open file, as the estimators read it. */
public final class Excerpt implements Recording {
    private final AudioStore audio;
    private final long first;
    private final long frames;

    public Excerpt(AudioStore audio, double fromSeconds, double toSeconds) {
        this.audio = audio;
        first = Math.round(fromSeconds * audio.rate());
        frames = Math.max(0, Math.round(toSeconds * audio.rate()) - first);
    }

    @Override
    public double rate() {
        return audio.rate();
    }

    @Override
    public int channels() {
        return audio.info().channels();
    }

    public long frames() {
        return frames;
    }

    @Override
    public Reader open() {
        return new Reader() {
            private long done;

            @Override
            public int read(float[] block) throws IOException {
                int count = (int) Math.min(block.length / channels(), frames - done);
                audio.read(first + done, block, count);
                done += count;
                return count;
            }
        };
    }

    /** The same audio, for the estimators that are not exported. */
    public AudioSource asSource() {
        return new AudioSource() {
            @Override
            public double rate() {
                return Excerpt.this.rate();
            }

            @Override
            public int channels() {
                return Excerpt.this.channels();
            }

            @Override
            public Pass open() {
                Reader reader = Excerpt.this.open();
                return new Pass() {
                    @Override
                    public int read(float[] block) throws IOException {
                        return reader.read(block);
                    }

                    @Override
                    public void close() throws IOException {
                        reader.close();
                    }
                };
            }
        };
    }
}
