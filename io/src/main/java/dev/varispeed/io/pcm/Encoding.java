package dev.varispeed.io.pcm;

/** How the bytes of a stored sample stand for its value. Integers fill their bytes from the top. */
public enum Encoding {
    SIGNED,
    UNSIGNED,
    FLOAT,
    ULAW,
    ALAW
}
