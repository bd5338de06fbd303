package dev.varispeed.wfs.render;

import dev.varispeed.VariableDelay;

/** What one source sends to one loudspeaker: a reader of the source's delay line, steered piece by piece. */
final class LoudspeakerFeed {
    private static final double FIRST_PIECE_FRAMES = 256;

    private final int speaker;
    private final VariableDelay.Reader reader;
    private double emission;
    private double pieceFrames;
    private long endFrame;
    private boolean sounding;

    LoudspeakerFeed(int speaker, VariableDelay.Reader reader) {
        this.speaker = speaker;
        this.reader = reader;
    }

    /** Stays silent until what is emitted at a time arrives, and follows the source from there. */
    void startAt(DelayGainFit fit, double seconds) {
        emission = seconds;
        pieceFrames = FIRST_PIECE_FRAMES;
        sounding = false;
        endFrame = fit.arrivalFrame(speaker, seconds);
    }

    /** Adds the bus's frames from {@code start} on. */
    void mix(DelayGainFit fit, Bus bus, long start, int frames) {
        for (int done = 0; done < frames; ) {
            long frame = start + done;
            if (frame >= endFrame) {
                takePiece(fit, frame);
            }
            int count = (int) Math.min(frames - done, endFrame - frame);
            if (sounding) {
                bus.add(reader, speaker, done, count);
            }
            done += count;
        }
    }

    private void takePiece(DelayGainFit fit, long frame) {
        while (frame >= endFrame) {
            fit.fit(speaker, emission, pieceFrames);
            emission = fit.end();
            pieceFrames = fit.nextFrames();
            endFrame = fit.endFrame();
        }
        sounding = fit.sounding();
        if (sounding) {
            fit.steer(reader, frame);
        }
    }
}
