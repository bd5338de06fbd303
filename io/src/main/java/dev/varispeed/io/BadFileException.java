package dev.varispeed.io;

import dev.varispeed.io.format.Warnings;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file cannot be read or written. The message is one line, fit to show a user: {@code file: place: cause}. */
public final class BadFileException extends IOException {
    private static final long serialVersionUID = 1;

    /**
     * The problem starts with its place where it has one, as in {@code line 3: speed 0 is too low}.
     *
     * @param name what the user calls the file
     * @param problem what is wrong with it
     */
    public BadFileException(String name, String problem) {
        super(Warnings.line(name, problem));
    }

    /**
     * The problem starts with its place where it has one, as in {@code line 3: speed 0 is too low}.
     *
     * @param file its path
     * @param problem what is wrong with it
     */
    public BadFileException(Path file, String problem) {
        this(file.toString(), problem);
    }

    /**
     * Words any failure of input or output for a user. One that is already of this class is returned as it is.
     *
     * @param name what the user calls the file
     * @param failure the cause
     * @return the exception to throw
     */
    public static BadFileException of(String name, IOException failure) {
        if (failure instanceof BadFileException worded) {
            return worded;
        }
        BadFileException worded = new BadFileException(name, reasonFor(failure));
        worded.initCause(failure);
        return worded;
    }

    private static String reasonFor(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}
