package dev.varispeed.io.format;

import java.io.IOException;

/** A WAV or AIFC file holds compressed audio, which is a job for ffmpeg. */
public final class UnknownCodecException extends IOException {
    private static final long serialVersionUID = 1;

    public UnknownCodecException(String message) {
        super(message);
    }
}
