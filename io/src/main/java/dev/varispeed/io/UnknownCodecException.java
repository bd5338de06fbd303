package dev.varispeed.io;

import java.io.IOException;

/** A WAV or AIFC file holds compressed audio, which is a job for ffmpeg. */
final class UnknownCodecException extends IOException {
    private static final long serialVersionUID = 1;

    UnknownCodecException(String message) {
        super(message);
    }
}
