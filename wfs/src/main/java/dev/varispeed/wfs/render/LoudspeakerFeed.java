package dev.varispeed.wfs.render;

import dev.varispeed.VariableDelay;

/** What one source sends to one loudspeaker: a reader of the source's delay line, steered piece by piece. */
final class LoudspeakerFeed {
    private static final double FIRST_PIECE_FRAMES = 256;

    private final int speaker;
    private final VariableDelay.Reader reader;
    private double emission;
    private double pieceFrames = FIRST_PIECE_FRAMES;
    private long endFrame;
    private boolean sounding;

    LoudspeakerFeed(int speaker, VariableDelay line, DelayGainFit piece, double startSeconds) {
        this.speaker = speaker;
        reader = line.newReader();
        emission = startSeconds;
        piece.fit(speaker, emission, 0);
        endFrame = piece.startFrame();
    }

    /** Adds the bus's frames from {@code start} on. */
    void mix(DelayGainFit piece, Bus bus, long start, int frames) {
        for (int done = 0; done < frames; ) {
            long frame = start + done;
            if (frame >= endFrame) {
                takePiece(piece, frame);
            }
            int count = (int) Math.min(frames - done, endFrame - frame);
            if (sounding) {
                bus.add(reader, speaker, done, count);
            }
            done += count;
        }
    }

    private void takePiece(DelayGainFit piece, long frame) {
        while (frame >= endFrame) {
            piece.fit(speaker, emission, pieceFrames);
            emission = piece.end();
            pieceFrames = piece.nextFrames();
            endFrame = piece.endFrame();
        }
        sounding = piece.sounding();
        if (sounding) {
            piece.steer(reader, frame);
        }
    }
}
